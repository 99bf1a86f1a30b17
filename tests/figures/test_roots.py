"""The figures of the chapter on the roots, against the theory and their captions."""

import math

import numpy as np
import pytest

from viraly.figures import registry


def draw(name, **values):
    plot = registry.find(name, "viraly.figures.chapters.roots").draw(values)
    traces = {trace.name: trace for panel in plot.panels for trace in panel.traces if trace.legend}
    return traces, {one.name: one.value for one in plot.stats}


def places(*traces):
    return np.array([complex(x, y) for trace in traces for x, y in zip(trace.x, trace.y, strict=True)])


@pytest.mark.parametrize(("beta", "T"), [(0.25, 10), (0.09, 10), (0.001, 2), (0.5, 7), (0.25, 200), (0.001, 200)])
def test_the_dots_are_the_roots_and_lie_in_the_annulus(beta, T):
    traces, stats = draw("roots", beta=beta, duration=T)
    shown, expected = places(traces["Other roots"], traces["Root λ_+"]), np.roots([1, *[-beta] * T])
    assert len(shown) == T
    assert abs(shown[:, None] - expected).min(axis=0).max() < 1e-9
    assert (stats["inner_radius"] < stats["dominant_root"] < 1) == (beta * T < 1)

    ring, radii, inner = traces["Annulus"], abs(places(traces["Other roots"])), stats["inner_radius"]
    assert inner ** (T + 1) + (1 + beta) * inner**T == pytest.approx(beta)
    assert np.hypot(ring.x, ring.y) == pytest.approx(1)
    assert np.hypot(ring.x, ring.low).min() == pytest.approx(inner)
    assert inner - 1e-12 <= radii.min() <= radii.max() == pytest.approx(stats["next_radius"])
    assert radii.max() < 1


def test_the_annulus_narrows_to_a_thread():
    assert draw("roots", duration=200)[1]["inner_radius"] > 0.98


def test_one_day_has_no_other_root():
    traces, stats = draw("roots", duration=1)
    assert (traces["Other roots"].x, stats["dominant_root"]) == ([], 0.25)
    assert math.isnan(stats["next_radius"])


@pytest.mark.parametrize(("beta", "T"), [(0.11, 10), (0.02, 2), (0.02, 20), (0.3, 7)])
def test_all_the_waves_make_up_the_fading_difference(beta, T):
    traces, _ = draw("modes", beta=beta, duration=T, waves=T // 2)
    difference = np.subtract(traces["Active"].y, traces["Dominant mode"].y)
    assert traces["Difference"].y == pytest.approx(difference, abs=1e-5)
    assert traces["Sum of the waves"].y == pytest.approx(difference, abs=1e-5)
    assert abs(difference[-T:]).max() < abs(difference[:T]).max() / 4
    fewer, _ = draw("modes", beta=beta, duration=T, waves=T // 2 - 1)
    assert fewer["Sum of the waves"].y != pytest.approx(difference, abs=0.1)


def test_the_slowest_wave_alone_fits_the_later_days():
    traces, _ = draw("modes")
    assert traces["Sum of the waves"].y[22:] == pytest.approx(traces["Difference"].y[22:], abs=1)


@pytest.mark.parametrize("T", range(3, 21))
def test_the_slowest_wave_has_a_period_a_little_under_t(T):
    _, stats = draw("modes", duration=T)
    slowest = min((root for root in np.roots([1, *[-0.11] * T]) if root.imag > 0), key=np.angle)
    assert stats["period"] == pytest.approx(2 * math.pi / np.angle(slowest))
    assert 0.8 * T < stats["period"] < T
    assert abs(slowest) ** stats["halving_time"] == pytest.approx(0.5)


def test_at_the_threshold_the_dominant_mode_is_level():
    traces, stats = draw("modes", beta=0.1)
    assert stats["dominant_constant"] == pytest.approx(2 * 100 * 10 / 11)
    assert traces["Dominant mode"].y == pytest.approx([2 * 100 * 10 / 11] * 51)
