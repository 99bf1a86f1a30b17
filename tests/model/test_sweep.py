import itertools
import subprocess
import sys

import numpy as np
import pytest

from viraly import ArgumentError, Change, Gaussian, Geometric, Schedule, Season, simulate, sweep

BASE = {"beta": 0.3, "duration": 10, "population": 1e6, "initial": 10, "days": 100}


def assert_equals_a_loop(stride=1, **changes):
    arguments = BASE | changes
    result = sweep(**arguments)
    assert result.reach.shape == tuple(map(len, result.axes.values()))
    for place in itertools.islice(np.ndindex(result.reach.shape), 0, None, stride):
        chosen = {name: values[i] for (name, values), i in zip(result.axes.items(), place, strict=True)}
        run = simulate(**arguments | chosen)
        expected = run.summary
        # Steady imports lead to a plateau, on which rounding picks the day.
        tied = [day for day, active in enumerate(run.active) if active >= expected.peak_active * (1 - 1e-14)]
        assert result.peak_day[place] in (tied if run.scenario.imported else [expected.peak_day]), chosen
        found = [result.peak_active[place], result.reach[place]]
        assert found == pytest.approx([expected.peak_active, expected.reach], rel=1e-12, abs=0), chosen


def test_every_option_as_an_axis():
    assert_equals_a_loop(
        beta=[0, 0.25, Schedule(0.5, [Change(20, 0.05, ramp=7)], Season(0.4)), np.linspace(0.4, 0, 61)],
        duration=[1, 10, Geometric(8), Gaussian(5, 3), Gaussian(5, 3, truncate=False), 300, Geometric(1)],
        population=[1e4, 1e7],
        initial=[0, 10],
        latent=[1, 4, 90],
        immune=[0, 0.3],
        fatality=[0.1],
        imported=[0, 2.5],
        days=60,
        stride=5,
    )


@pytest.mark.parametrize("duration", [10, Geometric(8), Gaussian(15, 3), Gaussian(5, 3, truncate=False)], ids=repr)
def test_rows_longer_than_a_block(duration):
    assert_equals_a_loop(beta=np.linspace(0, 0.5, 2001), duration=duration, immune=[0, 0.1, 0.2], latent=3, stride=61)


def test_more_rows_than_a_block():
    assert_equals_a_loop(beta=np.linspace(0.01, 0.1, 100), duration=range(1, 101), stride=97)


def test_a_level_peak_is_dated_by_its_first_day():
    assert_equals_a_loop(beta=[0, 7.3, 1000], duration=range(20, 60), population=1234567.89, initial=3.3)


@pytest.mark.parametrize("days", [0, 1, 5000])
def test_a_single_scenario(days):
    assert_equals_a_loop(days=days)


def test_to_dict_has_a_row_for_each_scenario():
    table = sweep(beta=[0, 1], duration=5, population=100, initial=(10, 50), days=1).to_dict()
    assert table == {
        "beta": [0, 0, 1, 1],
        "initial": [10, 50, 10, 50],
        "peak_active": [10, 50, 19, 75],
        "peak_day": [0, 0, 1, 1],
        "reach": [0.1, 0.5, 0.19, 0.75],
    }


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"beta": []}, "beta must be one value, or a list"),
        ({"beta": itertools.count()}, "beta must be one value, or a list"),
        ({"beta": [0.1, -1]}, "beta must be a number"),
        ({"beta": [[0.1, 0.2]]}, "101 rates"),
        ({"duration": "10"}, "duration must"),
        ({"days": [1, 2]}, "days must"),
        ({"population": [100, 1e6], "immune": [0, 0.95]}, "initial must be at most the people who are not immune"),
        ({"beta": range(1001), "duration": range(1, 1001)}, "beta × duration must be at most 1,000,000 scenarios"),
        ({"beta": [0.1] * 10_001, "days": 100_000}, "at most 10,000 scenarios"),
    ],
)
def test_refuses(changes, message):
    with pytest.raises(ArgumentError, match=message):
        sweep(**BASE | changes)


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, viraly; print({'numpy', 'plotly', 'viraly.figures', 'viraly.cases'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
