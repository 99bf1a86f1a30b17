"""Mending the marks that reporting leaves on a series of counts.

No rule gives a day more than was reported on a day near it, so none invents a spike. docs/reference/forecast.md
states the rules for users.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from viraly.analysis.counts import WEEK

# Zeros can be chance until this many cases were to be expected in them: e^(−10) is 1 in 22,000.
_UNLIKELY = 10
_LONGEST_PAUSE = 27
# How long a pause in reporting makes the next one likely, in days.
_HABIT = 28
_LONGEST_FILL = {1: 6, WEEK: 2}


@dataclass
class Treated:
    """A series after treatment. The lists of changes hold positions in it.

    Attributes:
        values: The counts: never negative, NaN where still unknown.
        corrections: Negative counts, and the spikes that they took back.
        spread: Entries that share a lump.
        pending: Zeros at the end, taken as not yet reported.
        filled: Entries interpolated from their neighbours.
        opening: The first entries, up to a lump that covers days before the series.
    """

    values: list[float]
    corrections: list[int] = field(default_factory=list)
    spread: list[int] = field(default_factory=list)
    pending: list[int] = field(default_factory=list)
    filled: list[int] = field(default_factory=list)
    opening: list[int] = field(default_factory=list)


def treat_counts(counts: list[float], step: int) -> Treated:
    """Set corrections aside, spread lumps over the pauses before them, and fill short gaps."""
    treated = Treated(list(counts))
    _drop_corrections(treated)
    if step == 1:
        _spread_lumps(treated, counts)
    _fill_gaps(treated, _LONGEST_FILL[step])
    return treated


def stretches(values: list[float]) -> list[tuple[int, int]]:
    """The start and stop of each run of known values."""
    return list(_runs([not math.isnan(value) for value in values]))


def likely_backlogs(values: list[float]) -> list[int]:
    """The days of 50 cases or more that double every other within a week. They may be real, so none is changed."""
    return [
        day
        for day in range(WEEK, len(values))
        if values[day] >= 50
        and not any(2 * other > values[day] for other in values[day - WEEK : day] + values[day + 1 : day + WEEK + 1])
    ]


def _runs(marks: list[bool]) -> Iterator[tuple[int, int]]:
    start = 0
    for mark, group in groupby(marks):
        stop = start + len(list(group))
        if mark:
            yield start, stop
        start = stop


def _level(values: list[float], stop: int) -> float:
    """The mean of the known counts among the seven before `stop`."""
    known = [value for value in values[max(0, stop - WEEK) : stop] if value >= 0]
    return sum(known) / len(known) if known else 0.0


def _drop_corrections(treated: Treated) -> None:
    """A negative count hides that day's cases. If it takes back a spike beside it, that day's are hidden too."""
    values = treated.values
    dropped = {day for day, value in enumerate(values) if value < 0}
    for day in sorted(dropped):
        level = _level(values, max(0, day - 1))
        for beside in (day - 1, day + 1):
            if 0 <= beside < len(values) and 3 * level < values[beside] <= 2 * (level - values[day]) and level > 0:
                dropped.add(beside)
    treated.corrections = sorted(dropped)
    for day in dropped:
        values[day] = math.nan


def _spread_lumps(treated: Treated, counts: list[float]) -> None:
    values = treated.values
    blank = [not value > 0 for value in values]
    for start, stop in _runs(blank):
        length, level = stop - start, _level(values, start)
        if length > _LONGEST_PAUSE or level * length < _UNLIKELY:
            continue
        zeros = [day for day in range(start, stop) if values[day] == 0]
        habit = bool(treated.spread) and start - treated.spread[-1] <= _HABIT
        if stop == len(values):
            if habit:
                treated.pending = zeros
                values[start:] = [math.nan] * length
            continue
        lump, share = values[stop], values[stop] / (length + 1)
        usual = max(level, values[start - 1], *(value for value in values[stop + 1 : stop + 2] if value > 0))
        if zeros:
            # A lone zero is no evidence of a pause, unless pauses are a habit or it falls on the same day each week.
            paused = habit or _repeats(blank, start, stop) or (length > 1 and lump > usual)
        else:
            # Days without a row count as a pause only if the next count is nearer to all their cases than to its own.
            paused = lump > usual * (1 + length / 2) and not any(value < 0 for value in counts[start:stop])
            # On the last day nothing shows whether the count falls back, as after a lump, or is simply growing.
            paused = paused and (habit or stop + 1 < len(values))
        if paused and share * length >= _UNLIKELY:
            values[start : stop + 1] = [share] * (length + 1)
            treated.spread.extend(range(start, stop + 1))
    _drop_first_lump(treated, blank)


def _repeats(blank: list[bool], start: int, stop: int) -> bool:
    """Whether the same weekdays, and only those, are blank a week earlier or later."""
    pattern = blank[start - 1 : stop + 1]
    return any(blank[at - 1 : at + stop - start + 1] == pattern for at in (start - WEEK, start + WEEK) if at > 0)


def _drop_first_lump(treated: Treated, blank: list[bool]) -> None:
    """A series that opens on its weekly lump does not say how many days that lump covers."""
    if all(blank[:WEEK]):
        return
    values, first = treated.values, blank.index(False)
    later = first + WEEK
    if later in treated.spread and blank[later - 1] and not blank[later] and values[first] > 1.5 * values[later]:
        treated.opening = list(range(first + 1))
        values[: first + 1] = [math.nan] * (first + 1)


def _fill_gaps(treated: Treated, longest: int) -> None:
    values = treated.values
    for start, stop in _runs([math.isnan(value) for value in values]):
        if start == 0 or stop == len(values) or stop - start > longest:
            continue
        (left, before), (right, after) = _anchor(values, start - 1, -1), _anchor(values, stop, 1)
        for day in range(start, stop):
            part = (day - left) / (right - left)
            # A straight line on a log scale, which is exact for steady growth; a plain one where an end is 0.
            straight = before + (after - before) * part
            values[day] = min(straight, before ** (1 - part) * after**part) if before and after else straight
        treated.filled.extend(range(start, stop))


def _anchor(values: list[float], edge: int, away: int) -> tuple[int, float]:
    """A point to fill a gap from: the median of the three counts beside it, so that a backlog is not copied in."""
    middle = edge + away
    three = values[middle - 1 : middle + 2] if middle > 0 else []
    if len(three) == 3 and not any(map(math.isnan, three)):
        return middle, sorted(three)[1]
    return edge, values[edge]
