import math
from datetime import date

import numpy as np
import pandas as pd
import pytest

from viraly.cases import read_cases
from viraly.errors import ViralyError


@pytest.mark.parametrize(
    "source",
    [
        [5, None, 3],
        np.array([5, np.nan, 3]),
        np.ma.array([5, 9, 3], mask=[0, 1, 0]),
        pd.Series([5, pd.NA, 3], dtype="Int64"),
        pd.Series([3, 5], index=pd.to_datetime(["2021-03-03", "2021-03-01"])),
        pd.DataFrame({"date": pd.date_range("2021-03-01", periods=3), "cases": [5, None, 3]}),
        {date(2021, 3, 1): 5, date(2021, 3, 3): 3},
    ],
)
def test_values_in_memory(source):
    first, gap, last = read_cases(source)
    assert (first, math.isnan(gap), last) == (5, True, 3)


def test_an_index_gives_dates():
    series = read_cases(pd.Series([5, 3], index=pd.period_range("2021-03-03", periods=2, freq="W")))
    assert (series.dates, series.step) == ([date(2021, 3, 1), date(2021, 3, 8)], 7)


def test_rising_values_are_new_cases_unless_said():
    rising = [2**day for day in range(15)]
    assert read_cases(rising).values == rising
    assert read_cases(rising, counts="cumulative")[1:] == rising[:-1]
    assert read_cases(rising, weekly=True).step == 7


@pytest.mark.parametrize(
    ("source", "message"),
    [([], "no counts"), ([1, "x"], "Item 1"), ([math.inf], "Item 0"), (np.ones((2, 2)), "one dimension"), (5, "path")],
)
def test_bad_values_are_named(source, message):
    with pytest.raises(ViralyError, match=message):
        read_cases(source)
