"""The figures of model 3."""

import math

import pytest

from viraly.figures import statistics
from viraly.figures.chapters.fixed_duration import cohorts, epidemic_curve, rounding_residue


def traces(figure, **values):
    return {trace.name: trace for panel in figure.draw(values).panels for trace in panel.traces}


@pytest.mark.parametrize(("duration", "cohort"), [(1, 0), (2, 20), (5, 8), (10, 3)])
def test_the_blocks_stack_up_to_the_active_cases(duration, cohort):
    drawn, heights = traces(cohorts, duration=duration, cohort=cohort), [0.0] * 21
    for trace in drawn.values():
        if trace.style.get("type") == "bar":
            for day, size in zip(trace.x, trace.y, strict=True):
                heights[day] += size
    assert heights == pytest.approx(drawn["Active"].y)


def test_the_followed_cohort_keeps_its_size_for_t_days():
    drawn = traces(cohorts)
    assert drawn["Cohort 8"].x == [8, 9, 10, 11, 12]
    assert drawn["Cohort 8"].y == pytest.approx([0.25 * drawn["Active"].y[7]] * 5, rel=1e-3)
    assert statistics("cohorts")["leaving_day"] == 13


def test_the_stack_is_model_2_until_the_first_cases_leave():
    drawn = traces(cohorts)
    gaps = [two - three for two, three in zip(drawn["Model 2"].y, drawn["Active"].y, strict=True)]
    assert gaps[:6] == pytest.approx([0, 0, 0, 0, 0, 100], abs=1e-9)


def test_the_epidemic_curve_has_the_known_peak_and_reach():
    stats = statistics("epidemic-curve")
    assert (round(stats["peak_active"]), stats["peak_day"], round(stats["reach"], 3)) == (2_866_653, 81, 0.807)


def test_active_cases_peak_where_new_and_outgoing_cross():
    drawn = traces(epidemic_curve)
    new, outgoing = drawn["New"].y, drawn["Outgoing"].y
    assert outgoing[10:] == new[:-10]
    assert new[81] > outgoing[81]
    assert new[82] < outgoing[82]
    assert drawn["Susceptible"].y[-1] > 1.9e6


def test_only_the_running_balance_has_a_second_wave():
    stats = statistics("rounding-residue")
    assert set(traces(rounding_residue)["Sum of cohorts"].y[50:]) == {0}
    assert 0 < stats["subtracted"] < 1e-8
    assert round(stats["later_peak"], -5) == 3_600_000


def test_a_pause_shorter_than_the_duration_leaves_a_real_wave():
    drawn = traces(rounding_residue, pause=9)
    assert max(drawn["Sum of cohorts"].y[50:]) > 1e6
    assert drawn["Running balance"].y == pytest.approx(drawn["Sum of cohorts"].y, abs=1e-4)


def test_a_negative_residue_is_drawn_by_its_size_and_stays_finite():
    stats, sizes = statistics("rounding-residue", beta=0.295), traces(rounding_residue, beta=0.295)["Running balance"].y
    assert stats["subtracted"] < 0
    assert math.isnan(stats["later_peak"])
    assert all(0 <= size < 1e8 for size in sizes)
