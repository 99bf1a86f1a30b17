"""The figures of the chapter on chance, against the theory and their captions."""

import math
from itertools import groupby

import numpy as np
import pytest
from scipy.special import lambertw

from viraly.figures import registry


def draw(name, **values):
    plot = registry.find(name, "viraly.figures.chapters.chance").draw(values)
    return [panel.traces for panel in plot.panels], {one.name: one.value for one in plot.stats}


def runs_of(trace):
    return [list(run) for gap, run in groupby(trace.y, math.isnan) if not gap]


def q(r0):
    return -lambertw(-r0 * math.exp(-r0)).real / r0 if r0 > 1 else 1


def test_runs_that_take_off_share_a_shape_but_not_a_day():
    [(drawn, mean, smooth)], stats = draw("ensemble")
    runs = runs_of(drawn)
    large = [run for run in runs if max(run) > 500]
    assert len(runs) == 50
    assert stats["died_out"] == pytest.approx(1 - len(large) / 50)
    assert stats["died_out"] == pytest.approx(q(2), abs=2 * math.sqrt(q(2) * (1 - q(2)) / 50))
    assert [max(run) for run in large] == pytest.approx([stats["peak_active"]] * len(large), rel=0.1)
    assert np.ptp([np.argmax(run) for run in large]) > 20

    assert mean.y == pytest.approx(np.mean([run + [0] * (161 - len(run)) for run in runs], axis=0))
    assert stats["peak_of_mean"] == max(mean.y) < min(map(max, large))
    widths = [sum(value > max(curve.y) / 2 for value in curve.y) for curve in (mean, smooth)]
    assert widths[0] > widths[1]


def test_many_first_cases_close_the_ranks_and_a_large_population_does_not():
    def scatter(**values):
        [(drawn, _, _)], _ = draw("ensemble", **values)
        return np.std([np.argmax(run) for run in runs_of(drawn) if max(run) > 500])

    assert scatter(initial=100) < scatter() / 5
    assert scatter(population=1_000_000) == pytest.approx(scatter(), rel=0.3)


@pytest.mark.parametrize(("r0", "initial"), [(1.5, 1), (1.5, 3), (3, 1), (1.2, 2), (0.5, 10)])
def test_the_simulated_share_agrees_with_the_derived_chance(r0, initial):
    [(derived, geometric, dot), (band, _, tally)], stats = draw("extinction", r0=r0, initial=initial)
    chance = q(r0) ** initial
    error = math.sqrt(chance * (1 - chance) / 300)
    assert (stats["derived"], stats["standard_error"]) == pytest.approx((chance, error))
    assert stats["simulated"] == pytest.approx(chance, abs=3 * error)
    assert stats["simulated"] == dot.y[0] == tally.y[-1]
    assert (band.low[-1], band.y[-1]) == pytest.approx((chance - 2 * error, chance + 2 * error))
    assert derived.y == pytest.approx([q(r) ** initial for r in derived.x])
    assert all(varying > fixed for r, varying, fixed in zip(derived.x, geometric.y, derived.y, strict=True) if r > 1)


def test_the_simulation_falls_short_at_the_threshold():
    _, stats = draw("extinction", r0=1)
    assert 0.85 < stats["simulated"] < stats["derived"] == 1
