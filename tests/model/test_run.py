"""A run's summary and exports, on a run small enough to work out by hand."""

import csv
import math
from dataclasses import asdict

import numpy as np
import pytest

import viraly

BY_HAND = {
    "day": [0, 1, 2],
    "active": [20, 28, 18.08],
    "new": [20, 8, 10.08],
    "outgoing": [0, 0, 20],
    "susceptible": [80, 72, 61.92],
    "exposed": [0, 0, 0],
    "removed": [0, 0, 20],
    "cumulative": [20, 28, 38.08],
    "recovered": [0, 0, 15],
    "deaths": [0, 0, 5],
    "beta": [0.5, 0.5, 0.5],
    "rt": [0.8, 0.72, 0.6192],
}


@pytest.fixture
def run():
    return viraly.simulate(beta=0.5, duration=2, population=100, initial=20, days=2, fatality=0.25)


def test_summary(run):
    assert asdict(run.summary) == pytest.approx(
        {"peak_day": 1, "peak_active": 28, "total_cases": 38.08, "transmissions": 18.08, "reach": 0.3808}
        | {"recoveries": 15, "deaths": 5, "r0": 1}
    )
    assert repr(run) == "<Run of days 0 to 2: 28 active at the peak, day 1>"


def test_dictionary_and_arrays_are_copies(run):
    for export in (run.to_dict(), run.to_numpy()):
        assert list(export) == list(BY_HAND)
        for name, values in BY_HAND.items():
            assert list(export[name]) == pytest.approx(values), name
        export["active"][0] = -1
        assert run.active[0] == 20
    assert isinstance(run.to_numpy()["active"], np.ndarray)


def test_csv_keeps_every_digit(run, tmp_path):
    path = tmp_path / "run.csv"
    assert run.to_csv(path).encode() == path.read_bytes()
    columns = zip(*csv.reader(path.read_text().splitlines()), strict=True)
    assert {name: list(map(float, values)) for name, *values in columns} == run.to_dict()


def test_plot_draws_the_series_asked_for(run):
    assert [trace.name for trace in run.plot().data] == ["Active", "New", "Outgoing"]
    figure = run.plot("susceptible", log=True)
    assert list(figure.data[0].y) == pytest.approx(BY_HAND["susceptible"])
    assert figure.layout.yaxis.type == "log"
    with pytest.raises(viraly.ArgumentError, match=r"series must be one of active.*not 'sick'"):
        run.plot("sick")


@pytest.mark.parametrize("beta", [0, 0.5])
def test_permanent_infections_hold_no_nan(beta):
    common = {"beta": beta, "initial": 1, "days": 3}
    for run in (viraly.exponential(**common), viraly.logistic(population=1, **common)):
        values = [*asdict(run.summary).values(), *(value for series in run.to_dict().values() for value in series)]
        assert all(value >= 0 for value in values)
        assert run.summary.r0 == (math.inf if beta else 0)
