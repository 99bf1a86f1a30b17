import datetime
import math
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from viraly.analysis.counts import as_counts, dates_of
from viraly.errors import ArgumentError


@pytest.mark.parametrize(
    "cases",
    [
        [3, None, -2],
        (3.0, math.nan, -2.0),
        [np.int64(3), np.float32("nan"), np.float32(-2)],
        np.array([3, np.nan, -2], dtype="float32"),
        np.ma.masked_equal([3, 9, -2], 9),
        pd.Series([3, None, -2], index=[10, 20, 5]),
        pd.Series([3, pd.NA, -2], dtype="Int64"),
        pd.Series([3, None, -2], index=pd.date_range("2021-03-27", periods=3, tz="Europe/Lisbon")),
    ],
)
def test_every_kind_of_series_reads_alike(cases):
    values, step = as_counts(cases)
    np.testing.assert_array_equal(values, [3, np.nan, -2])
    assert step == 1
    assert {type(value) for value in values} == {float}


@pytest.mark.parametrize("make_index", [pd.date_range, pd.period_range])
def test_a_weekly_index_makes_weekly_counts(make_index):
    series = pd.Series([1, 2, 3], index=make_index("2021-01-03", periods=3, freq="W"))
    assert as_counts(series)[1] == 7
    assert type(dates_of(series)[0]) is datetime.date


def test_a_range_is_not_weekly_for_having_a_step():
    assert as_counts(range(0, 21, 7)) == ([0, 7, 14], 1)


@pytest.mark.parametrize("dates", [["2021-01-01", "2021-01-03"], ["2021-01-02", "2021-01-01"], ["2021-01-01", None]])
def test_an_irregular_index_is_refused_rather_than_closed_up(dates):
    with pytest.raises(ArgumentError, match="index of cases"):
        as_counts(pd.Series([1, 2], index=pd.to_datetime(dates)))


@pytest.mark.parametrize(
    ("cases", "message"),
    [
        ("cases.csv", "series of counts"),
        (5, "series of counts"),
        ({"a": 1}, "series of counts"),
        (np.ones((2, 2)), "series of counts"),
        (pd.DataFrame({0: [1]}), "series of counts"),
        ([], "one count or more"),
        ([1, "2"], r"cases\[1\] must be a finite number.*'2'"),
        ([1, 2, math.inf], r"cases\[2\]"),
        ([True], r"cases\[0\]"),
        ([10**400], r"cases\[0\]"),
        ([np.ones(2)], r"cases\[0\]"),
    ],
)
def test_bad_series_are_named(cases, message):
    with pytest.raises(ArgumentError, match=message):
        as_counts(cases)


def test_step_is_1_or_7_and_agrees_with_the_series():
    weekly = SimpleNamespace(tolist=lambda: [1, 2], dates=None, step=7)
    assert as_counts(weekly) == as_counts([1, 2], 7) == ([1, 2], 7)
    with pytest.raises(ArgumentError, match="step must be 7"):
        as_counts(weekly, 1)
    with pytest.raises(ArgumentError, match="step must be 1 for daily"):
        as_counts([1, 2], 3)
