"""The figures of the SIR chapter."""

import math
from itertools import pairwise

import pytest

from viraly.figures import statistics
from viraly.figures.chapters.sir import fixed_or_geometric, ladder


def rungs(**values):
    return {trace.name[1]: trace.y for trace in ladder.draw(values).panels[0].traces}


def test_a_fixed_duration_peaks_sooner_and_higher_for_the_same_reach():
    stats = statistics("fixed-or-geometric")
    assert (round(stats["fixed_peak"]), round(stats["geometric_peak"])) == (2_866_653, 1_571_097)
    assert (round(stats["fixed_reach"], 3), round(stats["geometric_reach"], 3)) == (0.807, 0.802)
    assert [trace.y.index(max(trace.y)) for trace in fixed_or_geometric.draw({}).panels[0].traces] == [81, 118]


def test_both_durations_have_the_same_mean():
    fixed, geometric = fixed_or_geometric.draw({}).panels[1].traces
    assert sum(fixed.y) == 10
    beyond_the_plot = 10 * 0.9 ** len(geometric.y)
    assert sum(geometric.y) + beyond_the_plot == pytest.approx(10)


def test_the_durations_agree_at_one_day():
    fixed, geometric = fixed_or_geometric.draw({"beta": 0.9, "duration": 1}).panels[0].traces
    assert fixed.y == pytest.approx(geometric.y)


def test_with_a_constant_rate_three_rungs_are_one_curve():
    drawn = rungs(decline=0)
    assert drawn["b"] == pytest.approx(drawn["a"], abs=1e-5)
    assert drawn["d"] == drawn["a"]


def test_rung_c_settles_at_the_known_level():
    assert round(statistics("ladder", decline=0)["final_slow_susceptible"]) == 5_046_126


@pytest.mark.parametrize("decline", [0, 0.2])
def test_rung_c_never_comes_down(decline):
    assert all(after >= before - 1e-6 for before, after in pairwise(rungs(decline=decline)["c"]))


def test_rung_b_follows_the_exact_curve_but_keeps_cases():
    drawn = rungs()
    assert max(drawn["b"]) == pytest.approx(max(drawn["a"]), rel=0.15)
    assert drawn["b"][-1] > 100 * drawn["a"][-1]


def test_rung_e_is_linear_and_runs_off_the_top():
    early = rungs()["e"]
    assert early[11:60] == pytest.approx([1.2 * early[day] - 0.2 * early[day - 10] for day in range(10, 59)])
    assert math.isnan(early[-1])


@pytest.mark.parametrize(("beta", "turns"), [(0.2, 1), (0.4, 1), (0.08, 0)])
def test_a_constant_rate_gives_one_wave_or_a_decay(beta, turns):
    rising = [after > before for before, after in pairwise(rungs(beta=beta)["d"][25:])]
    assert sum(before != after for before, after in pairwise(rising)) == turns
    assert not rising[-1]
