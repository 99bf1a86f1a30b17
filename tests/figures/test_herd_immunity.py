"""The figures of "R_0, R_t and herd immunity"."""

import numpy as np
import pytest
from scipy.optimize import brentq

import viraly
from viraly.figures import registry, statistics


def traces(name, panel=0, **values):
    return {trace.name: trace for trace in registry.find(name).draw(values).panels[panel].traces}


def classic(r0, immune=0.0):
    return brentq(lambda z: (1 - immune) * (1 - np.exp(-r0 * z)) - z, 1e-6, 1)


@pytest.mark.parametrize(("r0", "expected"), [(1.353, (0.516, 0.273, 0.983)), (3, (0.573, 0.765, 0.705))])
def test_the_rules_have_their_known_errors(r0, expected):
    assert tuple(statistics("rules-of-thumb", r0=r0).values()) == pytest.approx(expected, abs=5e-4)


def test_the_peaks_lie_either_side_of_the_crossing_and_close_in_on_it():
    far, near = (traces("rules-of-thumb", 1, r0=r0) for r0 in (2, 1.1))
    assert far["Peak of new"].y[0] > near["Peak of new"].y[0] > 1
    assert far["Peak of active"].y[0] < near["Peak of active"].y[0] < 1
    assert 4 <= far["Peak of active"].x[0] - far["Peak of new"].x[0] <= 6  # about T/2


def test_the_classic_reach_falls_short_of_the_models_by_under_one_and_a_half_percent():
    for r0 in np.linspace(1.1, 6, 30).tolist():
        run = viraly.simulate(beta=r0 / 10, duration=10, population=1e7, initial=100, days=1500)
        assert 0.985 < statistics("overshoot", r0=r0)["reach"] / run.summary.reach < 1


@pytest.mark.parametrize("immune", [0, 0.3])
def test_the_overshoot_is_the_gap_above_the_threshold(immune):
    drawn = traces("overshoot", immune=immune)
    at = drawn["Overshoot"].x.index(3)
    reach = classic(3, immune)
    assert drawn["Immune at the end"].y[at] == pytest.approx(immune + reach)
    assert drawn["Threshold"].y[at] == pytest.approx(2 / 3)
    assert drawn["Overshoot"].y[at] == pytest.approx(immune + reach - 2 / 3)
    expected = {"threshold": 2 / 3, "reach": reach, "overshoot": immune + reach - 2 / 3}
    assert statistics("overshoot", r0=3, immune=immune) == pytest.approx(expected)


def test_prior_immunity_at_the_threshold_leaves_no_overshoot():
    assert statistics("overshoot", immune=0.49)["overshoot"] > 0
    assert statistics("overshoot", immune=0.5)["overshoot"] == 0


def test_the_town_follows_the_path_of_the_country():
    drawn = traces("state-and-growth")
    country, town = drawn["Country"], drawn["Town"]
    for share, rt in zip(town.x[20:], town.y[20:], strict=True):
        if share > 0.01:
            assert share == pytest.approx(np.interp(rt, country.y[::-1], country.x[::-1]), rel=0.05)


def test_measures_cut_rt_once_one_percent_are_active():
    path = traces("state-and-growth")["Country, with measures"]
    alarm = next(day for day, share in enumerate(path.x) if share >= 0.01)
    assert path.y[alarm - 1] == pytest.approx(2.5, rel=0.02)
    assert path.y[alarm] == pytest.approx(2.5 * 0.3, rel=0.02)
