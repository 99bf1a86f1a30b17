"""The figures of the containment chapter, against the published run and their captions."""

import math
from itertools import pairwise

import pytest

from viraly.figures.chapters.containment import containment, models_compared

POPULATION = 10_276_617


def curves(figure, **values):
    return {trace.name: trace.y for trace in figure.draw(values).panels[0].traces}


def stats(figure, **values):
    return {stat.name: stat.value for stat in figure.draw(values).stats}


def test_containment_opens_on_the_published_run():
    published = {"peak_active": 18161.206978689457, "peak_day": 33, "total_cases": 34881.88671629874}
    assert stats(containment) == pytest.approx(published, rel=1e-12)
    assert len(curves(containment)["Active"]) == 120


def test_no_change_gives_the_published_free_run():
    assert stats(containment, h2=4.1, p2=0.1)["peak_active"] == pytest.approx(9158122.132366545, rel=1e-12)


def test_new_cases_drop_the_day_after_the_change():
    new = curves(containment)["New that day"]
    assert new[24] > new[23]
    assert new[25] < new[24] / 5


def test_two_days_of_delay_double_the_peak():
    assert stats(containment, change_day=26)["peak_active"] == pytest.approx(2 * 18161.2, rel=0.02)


def test_a_weak_change_does_not_stop_the_outbreak():
    assert stats(containment, p2=0.035)["peak_day"] == 119


def test_the_models_start_together_and_only_two_come_down():
    models = curves(models_compared)
    for active in models.values():
        assert active[:6] == pytest.approx([4 * 1.41**day for day in range(6)], rel=1e-3)
    reached = math.ceil(math.log(POPULATION / 4, 1.41))
    assert models["Model 1"][reached] == POPULATION
    assert all(map(math.isnan, models["Model 1"][reached + 1 :]))
    assert models["Model 2"][-1] == pytest.approx(POPULATION)
    assert models["Model 3"][-1] < 10
    assert models["Model 4"][-1] < 10


def test_containment_stops_only_the_models_in_which_cases_leave():
    models = curves(models_compared, contain=True)
    assert models["Model 1"][-1] == pytest.approx(4 * 1.41**24 * 1.04**95)
    assert all(before < after for before, after in pairwise(models["Model 2"]))
    for name in ("Model 3", "Model 4"):
        assert models[name][-1] < max(models[name]) / 50


def test_active_cases_peak_where_the_outgoing_overtake_the_new():
    shown = curves(containment)
    assert [day for day in range(25, 120) if shown["New that day"][day] > shown["Outgoing"][day]] == list(range(25, 34))
