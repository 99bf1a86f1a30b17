"""The figures of "Estimating R_t from case counts"."""

import numpy as np
import pytest
from scipy import stats

from viraly.figures import registry, statistics


def traces(name, **values):
    """Each trace of the last panel, as a dict from x to y."""
    panel = registry.find(name).draw(values).panels[-1]
    return {trace.name: dict(zip(trace.x, trace.y, strict=True)) for trace in panel.traces}


def test_the_posterior_is_scipys_gamma_with_95_percent_shaded():
    gamma, drawn = stats.gamma(16, scale=1 / 10.2), traces("posterior")
    assert list(drawn["Posterior"].values()) == pytest.approx(gamma.pdf(list(drawn["Posterior"])))
    assert list(drawn["Prior"].values()) == pytest.approx(stats.expon.pdf(list(drawn["Prior"]), scale=5))
    shaded = drawn["95% interval"]
    assert np.trapezoid(list(shaded.values()), list(shaded)) == pytest.approx(0.95, abs=1e-3)
    assert list(statistics("posterior").values()) == pytest.approx([gamma.mean(), *gamma.interval(0.95)])


def test_four_times_the_counts_halve_the_interval():
    few, many = statistics("posterior"), statistics("posterior", cases=60, activity=40)
    assert (many["high"] - many["low"]) / (few["high"] - few["low"]) == pytest.approx(0.5, abs=0.02)


def test_perfect_counts_give_the_true_rt_and_the_window_trails_it():
    drawn = traces("recovering-rt")
    assert drawn["Ratio"] == pytest.approx(drawn["True R_t"], rel=1e-12)
    assert [drawn["Ratio"][day] for day in (39, 40, 75, 80)] == pytest.approx([1.5, 0.7, 1, 1.3], rel=1e-3)
    window = drawn["Window, with 95% interval"]
    assert window[45] > 0.75
    assert window[46] == pytest.approx(0.7, rel=1e-3)


def test_a_delay_makes_a_change_late_but_spares_steady_growth():
    ratio = traces("recovering-rt", delay=True)["Ratio"]
    assert [ratio[day] for day in (35, 41, 68)] == pytest.approx([1.5, 1.5, 0.7], rel=0.01)
    assert 42 < next(day for day, value in ratio.items() if value < 1.1) < 48  # between the least and the most delay


def test_a_wrong_duration_stretches_the_distance_from_one():
    short, long = (traces("recovering-rt", duration=days)["Ratio"] for days in (3, 10))
    assert 1 < short[35] < 1.5 < long[35]
    assert 1 > short[65] > 0.7 > long[65]


def test_the_best_window_depends_on_the_flaw():
    def error(window, **flaws):
        return statistics("recovering-rt", noise=True, window=window, **flaws)["window_error"]

    assert error(3) < min(error(1), error(14))
    assert error(7, weekdays=True) < error(3, weekdays=True)


def test_the_start_up_bias_ends_when_the_caption_says():
    drawn = traces("start-up-bias")
    assert [drawn["Ratio"][day] for day in range(1, 13)] == pytest.approx([max(10 / day, 1) for day in range(1, 13)])
    window = drawn["Window, with 95% interval"]
    assert window[15] > 1.01
    assert window[16] == pytest.approx(701 / 700.2)


def test_a_late_start_can_make_a_decline_look_like_certain_growth():
    interval = registry.find("start-up-bias").draw({"r": 0.8}).panels[0].traces[0]
    assert interval.low[7] > 1
