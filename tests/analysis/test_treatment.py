import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from viraly.analysis.rt import estimate_rt
from viraly.analysis.treatment import treat_counts

NAN = math.nan
STEADY = [100.0] * 14


def treated(*counts, step=1):
    return treat_counts([*STEADY, *counts, *STEADY], step)


@pytest.mark.parametrize(
    "flaw",
    [
        [NAN],
        [NAN] * 6,
        [-5000],
        [0, 0, 300],
        [NAN, NAN, 300],
        [0, NAN, 0, 400],
        [0, 0, 300, 100, 100, 100, 100] * 4,
        [0, 200, 100, 100, 100, 100, 100] * 4,
        [0, 0, 0, 0, 0, 0, 700] * 4,
        [9100, -8900],
        [-8900, 9100],
    ],
)
def test_a_flaw_in_a_steady_series_leaves_no_trace(flaw):
    assert treated(*flaw).values == pytest.approx([100] * (28 + len(flaw)))


def test_changes_are_recorded():
    result = treated(0, 0, 300, -4, 100, NAN)
    assert (result.spread, result.corrections, result.filled) == ([14, 15, 16], [17], [17, 19])


@pytest.mark.parametrize(
    "counts",
    [
        [1, 0, 0, 3, 1, 2, 1, 1, 0, 0, 4, 1, 0, 2],  # small counts have zeros by chance
        [*STEADY, 0, 200, *STEADY],  # a lone zero
        [*STEADY, 0, 0, 0, 40, 48],  # a real halt: no lump follows
        [*STEADY, 0, 0],  # no habit of pausing
        [0, 0, 0, 0, 80, 20, 30],  # the outbreak's first cluster
    ],
)
def test_zeros_that_may_be_real_stand(counts):
    assert treat_counts(counts, 1).values == counts


def test_weekly_zeros_stand():
    assert treated(0, 0, 300, step=7).values[14:17] == [0, 0, 300]


def test_a_gap_is_filled_along_steady_growth():
    assert treat_counts([20, NAN, NAN, 160], 1).values == pytest.approx([20, 40, 80, 160])
    assert treat_counts([5, 10, 20, NAN, NAN, 160, 320, 640], 1).values[3:5] == pytest.approx([40, 80])


def test_a_backlog_is_not_copied_into_the_gap_beside_it():
    assert treated(9000, -5).values[14:16] == pytest.approx([9000, 100])


@pytest.mark.parametrize(("step", "longest"), [(1, 6), (7, 2)])
def test_a_long_gap_stays_unknown(step, longest):
    assert not any(map(math.isnan, treated(*[NAN] * longest, step=step).values))
    assert sum(map(math.isnan, treated(*[NAN] * (longest + 1), step=step).values)) == longest + 1


def test_last_zeros_are_pending_where_pauses_are_a_habit():
    result = treat_counts([*STEADY, 0, 0, 300, 100, 100, 100, 100, 0, 0], 1)
    assert result.pending == [21, 22]
    assert all(map(math.isnan, result.values[21:]))


@pytest.mark.parametrize("week", [[700, 0, 0, 0, 0, 0, 0], [0, 300, 100, 100, 100, 100, 0]])
def test_an_opening_lump_is_no_spike(week):
    known = [value for value in treat_counts(week * 5, 1).values if not math.isnan(value)]
    assert len(known) >= 28
    assert set(known) == {100}


def test_treatment_can_be_turned_off():
    counts = [*STEADY, 0, 0, 300, *STEADY]
    assert estimate_rt(counts).ratio[16] == 1
    assert estimate_rt(counts, treat=False).ratio[16] == 300 / 60


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.sampled_from([0, 0, NAN]) | st.integers(-50, 5000), min_size=1, max_size=60))
def test_no_count_is_negative_or_above_those_reported(counts):
    highest = max([0, *(count for count in counts if count > 0)])
    values = treat_counts(counts, 1).values
    assert len(values) == len(counts)
    assert all(math.isnan(value) or 0 <= value <= highest for value in values)
