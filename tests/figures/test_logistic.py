"""The figures of model 2."""

import math

import pytest

from viraly.figures import statistics
from viraly.figures.chapters.logistic import logistic, logistic_overshoot


def series(figure, panel=0, **values):
    return {trace.name: trace.y for trace in figure.draw(values).panels[panel].traces}


def test_the_models_start_together_and_model_2_levels_off():
    drawn = series(logistic)
    assert drawn["Model 1"][:60] == pytest.approx([100 * 1.2**day for day in range(60)])
    assert drawn["Model 2"][:20] == pytest.approx(drawn["Model 1"][:20], rel=1e-3)
    assert 0.9999e7 < drawn["Model 2"][-1] < 1e7
    assert math.isnan(drawn["Model 1"][-1])


def test_new_cases_peak_as_half_are_infected():
    active, new, stats = series(logistic)["Model 2"], series(logistic, 1)["Model 2"], statistics("logistic")
    half = stats["half_day"]
    assert active[half - 1] < 5e6 <= active[half]
    assert new.index(max(new)) in (half, half + 1)
    assert 0.99 * 0.2e7 / 4 < stats["peak_new"] <= 0.2e7 / 4


def test_a_larger_population_only_delays_the_bend():
    delay = statistics("logistic", population=1e8)["half_day"] - statistics("logistic")["half_day"]
    assert delay == pytest.approx(math.log(10) / math.log(1.2), abs=1)


def test_the_slowest_outbreak_still_has_its_statistics():
    stats = statistics("logistic", beta=0.05, population=1e10, initial=1)
    assert stats["half_day"] == pytest.approx(math.log(1e10) / math.log(1.05), abs=2)


def test_the_cap_stops_at_the_population_where_the_formula_overshoots():
    drawn, day = series(logistic_overshoot), statistics("logistic-overshoot")["full_day"]
    assert drawn["Without the cap"][day - 1] < 1000 < drawn["Without the cap"][day]
    assert drawn["With the cap"][day:] == pytest.approx([1000] * (26 - day))


def test_the_swings_fade_only_below_2():
    def last_gap(beta):
        return max(abs(value - 1000) for value in series(logistic_overshoot, beta=beta)["Without the cap"][-2:])

    assert last_gap(2.4) > 100
    assert last_gap(1.7) < 1


def test_at_1_the_cap_does_nothing():
    drawn = series(logistic_overshoot, beta=1)
    assert drawn["With the cap"] == pytest.approx(drawn["Without the cap"])
    assert statistics("logistic-overshoot", beta=1)["full_day"] == math.inf
