"""The figures of "Extrapolation and the growth rate"."""

import math

import numpy as np
import pytest
from scipy.special import lambertw

from viraly.figures import registry, statistics


def traces(name, panel=0, **values):
    return {trace.name: trace for trace in registry.find(name).draw(values).panels[panel].traces}


@pytest.mark.parametrize("today", [30, 40, 80, 100, 160])
def test_both_extrapolations_follow_from_the_dots_alone(today):
    drawn = traces("extrapolation", today=today)
    counts = list(drawn["Counted"].y)
    fit = np.polyfit(drawn["Counted"].x[-14:], np.log(counts[-14:]), 1)
    assert drawn["Fit"].y == pytest.approx(np.exp(np.polyval(fit, drawn["Fit"].x)))
    r = sum(counts[-14:]) / sum(np.mean(counts[-back - 10 : -back]) for back in range(1, 15))
    for _ in range(21):
        counts.append(r * np.mean(counts[-10:]))
    assert drawn["Held R"].y == pytest.approx(counts[-21:])


def test_extrapolation_works_early_and_overshoots_the_peak():
    early, late = statistics("extrapolation", today=40), statistics("extrapolation")
    for error in ("fit_error", "held_error"):
        assert 0 < early[error] < 0.1
        assert late[error] > 0.5


def test_the_fit_still_rises_just_after_the_peak():
    counted = traces("extrapolation", today=100)["Counted"]
    assert 90 < counted.x[np.argmax(counted.y)] < 100
    assert statistics("extrapolation", today=100)["growth_rate"] > 0


@pytest.mark.parametrize(
    ("r", "duration", "exact", "lambert"),
    [(0.5, 10, -0.116039886220, -0.125643121), (1.353, 10, 0.057435343895, 0.063850843)],
)
def test_the_rates_have_their_known_values(r, duration, exact, lambert):
    expected = {"exact": exact, "lambert": lambert, "lambert_error": lambert / exact - 1}
    assert statistics("growth-rate", r=r, duration=duration) == pytest.approx(expected, rel=1e-6)


def test_lamberts_rate_is_too_far_from_zero_and_less_so_for_a_long_duration():
    short, long = (np.array(traces("growth-rate", 1, duration=days)["Lambert"].y) for days in (10, 30))
    assert np.all(short > long)
    assert np.all(long > 0)


def test_errors_can_be_measured_against_lamberts_rate():
    linear = traces("growth-rate", 1, against="lambert")["Linear"]
    r = np.array(linear.x)
    exponent = r + lambertw(-r * np.exp(-r), np.where(r > 1, 0, -1)).real
    assert linear.y == pytest.approx(2 * (r - 1) / exponent - 1)


def test_the_curves_are_the_two_branches():
    drawn = traces("lambert-w")
    for name, branch in (("W₀", 0), ("W₋₁", -1)):
        assert drawn[name].y[1:] == pytest.approx(lambertw(drawn[name].x[1:], branch).real, abs=1e-9)


@pytest.mark.parametrize(("r", "right", "wrong", "index"), [(2, "upper", "lower", 0), (0.5, "lower", "upper", -1)])
def test_the_wrong_branch_gives_no_growth(r, right, wrong, index):
    expected = r + lambertw(-r * math.exp(-r), index).real
    for branch in ("proper", right):
        assert statistics("lambert-w", r=r, branch=branch)["exponent"] == pytest.approx(expected)
    assert statistics("lambert-w", r=r, branch=wrong)["exponent"] == 0
