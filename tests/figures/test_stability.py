"""The figures of the chapter on stability, against the theory and their captions."""

import numpy as np
import pytest

from viraly.figures import registry


def draw(name, **values):
    plot = registry.find(name, "viraly.figures.chapters.stability").draw(values)
    traces = {trace.name: trace for panel in plot.panels for trace in panel.traces}
    return traces, {one.name: one.value for one in plot.stats} | {"message": plot.message}


@pytest.mark.parametrize(("beta", "T"), [(0.5, 5), (0.05, 1), (0.05, 10), (0.6, 1), (0.6, 10)])
def test_the_curve_is_p_and_the_marks_lie_on_it(beta, T):
    traces, stats = draw("characteristic-polynomial", beta=beta, duration=T)
    p = np.polymul([1, -1], [1, *[-beta] * T])
    for trace in traces.values():
        assert trace.y == pytest.approx(np.polyval(p, trace.x), abs=1e-9)
    curve, root, lowest = traces["P(λ)"], stats["dominant_root"], stats["minimum_at"]
    assert (curve.x[0], curve.y[0]) == (0, beta)
    assert curve.x[-1] > max(root, 1)
    assert traces["Minimum"].y[0] <= min(curve.y) + 1e-12
    assert min(1, root) < lowest < max(1, root)
    assert root == pytest.approx(max(np.roots([1, *[-beta] * T]).real))


def test_the_three_marks_meet_at_the_threshold():
    traces, stats = draw("characteristic-polynomial", beta=0.2)
    assert [traces[name].x[0] for name in ("Root 1", "Root λ_+", "Minimum")] == pytest.approx([1, 1, 1])
    assert stats["message"].endswith("cases level off.")
    assert draw("characteristic-polynomial", beta=0.195)[1]["dominant_root"] < 1


def test_the_stable_region_ends_where_beta_t_is_1():
    traces, _ = draw("stable-region")
    stable = traces["Dies out"]
    assert [x * y for x, y in zip(stable.x, stable.y, strict=True) if x >= 2] == pytest.approx([1] * 191)
    assert traces["Grows"].low == stable.y
    assert (traces["Your choice"].x, traces["Your choice"].y) == ([10], [0.13])


@pytest.mark.parametrize(
    ("beta", "T", "fate"), [(0.13, 10, "grow"), (0.4, 20, "grow"), (0.08, 10, "die out"), (0.13, 7, "die out")]
)
def test_the_cases_stay_within_bounds_that_they_touch(beta, T, fate):
    traces, stats = draw("stable-region", beta=beta, duration=T)
    cases, bounds = np.array(traces["Active"].y), traces["Bounds"]
    assert min(cases / bounds.low) == pytest.approx(1)
    assert max(cases / bounds.y) == pytest.approx(1)
    assert cases[T - 1] == pytest.approx(100 * (1 + beta) ** (T - 1)) == bounds.y[T - 1]
    assert stats["message"].endswith(f"cases {fate}.")
    assert (stats["final_active"] < 100) == (fate == "die out")
