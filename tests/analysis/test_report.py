import datetime
import json
import math

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from viraly import ArgumentError, Gaussian, Geometric
from viraly.analysis.forecast import forecast
from viraly.analysis.report import report_rt


def dated(counts, freq="D"):
    return pd.Series(counts, index=pd.date_range("2021-03-01", periods=len(counts), freq=freq))


def doubling(every, last=100, days=40):
    return [last * 2 ** ((day - days + 1) / every) for day in range(days)]


def test_steady_growth():
    result = report_rt(doubling(9, last=1e7), duration=10)
    g = math.log(2) / 9
    assert result.estimate.mean[result.latest] == pytest.approx(10 * math.expm1(g) / -math.expm1(-10 * g))
    assert (result.growth_rate, result.doubling_time, result.halving_time) == pytest.approx((g, 9, math.inf))
    assert result.average[10] == pytest.approx(sum(result.reported[7:14]) / 7)


@pytest.mark.parametrize(
    ("counts", "sentence"),
    [
        (doubling(9, last=110), "Growing, doubling about every 9 days: R_t 1.3 (1.2 to 1.4)."),
        (doubling(-7, last=1e6), "Shrinking, halving about every 7 days: R_t 0.74 (0.74 to 0.74)."),
        ([100] * 30, "No clear growth or decline: R_t 1.00 (0.93 to 1.08)."),
        (doubling(200, last=1e6), "Roughly level: R_t 1.01 (1.01 to 1.01)."),
        ([1] * 30, "No clear growth or decline: R_t 1.1 (0.5 to 2.0); it rests on few cases."),
        ([0] * 30, "R_t is unknown: there are no cases in this period."),
        ([9, *[0] * 30], "R_t is unknown: there are no cases in the last 30 days."),
        ([None] * 3, "R_t is unknown: this period has no usable counts."),
        ([1, 2, 3], "R_t is unknown: too few days in a row have cases for this duration and window."),
    ],
)
def test_the_sentence(counts, sentence):
    assert report_rt(counts).sentence == sentence


def test_the_sentence_warns_of_the_start_up():
    assert report_rt([5] * 9).sentence.endswith("it rests on the start-up days, so it may be too high.")


def test_a_series_that_starts_mid_epidemic_shows_no_spike():
    result = report_rt([5000] * 30)
    assert max(mean for mean in result.estimate.mean if not math.isnan(mean)) == pytest.approx(1, abs=1e-3)
    assert "mid-epidemic" in result.notes[0]


def test_each_treatment_is_noted_with_its_dates():
    result = report_rt(dated([1, *[100] * 9, 0, 0, 300, 100, -7, 100, 100, 0, None]))
    assert [note.partition(" (")[2] for note in result.notes[-4:]] == [
        "1 day, 2021-03-15).",
        "3 days, between 2021-03-11 and 2021-03-13).",
        "1 day, 2021-03-15).",
        "1 day, 2021-03-18).",
    ]
    assert result.notes[0] == "The series is cut at its last count, on 2021-03-18."
    assert " as of 2021-03-17" in result.sentence
    assert result.reported[14] == -7


def test_a_backlog_stands_and_is_noted():
    result = report_rt([*[100] * 20, 900, *[100] * 20])
    assert result.estimate.cases[20] == 900
    assert result.notes[-1].endswith("they stand as reported (1 day, day 20).")
    assert not any("backlog" in note for note in report_rt([900, 100, 100, 100, 100, 100, 100] * 6).notes)


def test_a_range_uses_earlier_days_and_no_later_ones():
    counts = [*doubling(9), 1e6, 1e6]
    result = report_rt(dated(counts), start="2021-03-21", end=datetime.date(2021, 4, 9))
    whole = report_rt(counts[:40])
    assert (result.when[0], result.forecast_when[0]) == (datetime.date(2021, 3, 21), datetime.date(2021, 4, 10))
    assert result.estimate.mean == whole.estimate.mean[20:]
    assert result.forecast == forecast(counts[:40], damped=True)
    assert report_rt(counts, start="20", end=39).estimate == result.estimate


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"start": "March"}, "start must be a date such as 2021-03-01, not 'March'"),
        ({"start": 3}, "start must be a date"),
        ({"start": "2022-01-01"}, "no later than the series' last entry, 2021-03-30"),
        ({"end": "2020-01-01"}, "no earlier than the series' first entry"),
        ({"start": "2021-03-09", "end": "2021-03-08"}, "no earlier than start"),
    ],
)
def test_bad_ranges(bad, message):
    with pytest.raises(ArgumentError, match=message):
        report_rt(dated([5] * 30), **bad)


def test_weekly_rows():
    result = report_rt(dated([1e6 * 2**week for week in range(8)], "7D"), damped=False)
    rows = result.rows()
    assert [row["date"] for row in rows[-3:]] == ["2021-04-19", "2021-04-26", "2021-05-03"]
    assert [row["forecast"] for row in rows[-3:]] == [None, pytest.approx(256e6), pytest.approx(512e6)]
    assert rows[7]["growth_rate"] == pytest.approx(math.log(2) / 7)
    assert len({tuple(row) for row in rows}) == 1


def test_no_forecast():
    assert report_rt([5] * 30, days=0).forecast is None
    assert report_rt([5] * 3).notes[-1].startswith("No forecast: ")


COUNTS = st.sampled_from([0, 0, None, 1e-300, 1e300, 5e-324]) | st.integers(-20, 500)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(
    st.lists(COUNTS, min_size=1, max_size=12),
    st.integers(1, 6),
    st.sampled_from([1, 5, 30, Gaussian(4, 2), Geometric(3)]),
    st.integers(1, 9),
    st.integers(1, 4),
    st.sampled_from([1, 7]),
    st.booleans(),
)
def test_any_series_gives_a_sentence_and_a_table(counts, repeats, duration, window, latent, step, damped):
    result = report_rt(counts * repeats, duration, window, latent, step=step, damped=damped)
    assert "R_t" in result.sentence
    for row in json.loads(json.dumps(result.rows(), allow_nan=False)):
        assert row["rt"] is None or 0 <= row["rt_low"] <= row["rt"] <= row["rt_high"]
        assert row["reported"] is None or row["forecast"] is None
    if ahead := result.forecast:
        assert all(0 <= a <= b <= c < math.inf for a, b, c in zip(ahead.low, ahead.median, ahead.high, strict=True))
