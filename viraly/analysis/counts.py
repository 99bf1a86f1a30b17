"""Reading a `cases` argument: a list, a NumPy array, a pandas series or a `CaseSeries`."""

import math
from collections.abc import Iterable, Mapping, Set
from itertools import pairwise
from typing import Any

from viraly import checks
from viraly.errors import ArgumentError

Cases = Iterable[float | None]
"""New cases, oldest first, one entry a day or a week. None and NaN are missing."""

WEEK = 7
MAX_COUNT = 1e300
_SERIES = "a series of counts, such as a list, an array or the result of read_cases"


def as_counts(cases: object, step: object = None) -> tuple[list[float], int]:
    """The counts as floats, NaN where missing, and the days that each covers: 1 or 7."""
    if isinstance(cases, (str, bytes, Mapping, Set)) or getattr(cases, "ndim", 1) != 1:
        raise ArgumentError("cases", cases, _SERIES)
    entries = cases.tolist() if hasattr(cases, "tolist") else cases
    if not isinstance(entries, Iterable):
        raise ArgumentError("cases", cases, _SERIES)
    values = [_as_count(position, entry) for position, entry in enumerate(entries)]
    if not values:
        raise ArgumentError("cases", values, "a series of one count or more")
    own = _own_step(cases)
    if step is None:
        return values, own or 1
    if step is True or step not in (1, WEEK):
        raise ArgumentError("step", step, "1 for daily counts or 7 for weekly ones")
    if own not in (None, step):
        raise ArgumentError("step", step, f"{own}, as the series itself says")
    return values, checks.whole("step", step)


def dates_of(cases: Any) -> list[Any] | None:
    """The dates that a `CaseSeries` or a pandas series carries, if any."""
    if hasattr(cases, "dates") and hasattr(cases, "step"):
        return None if cases.dates is None else list(cases.dates)
    index = getattr(cases, "index", None)
    if index is None or callable(index):
        return None
    labels = [getattr(label, "start_time", label) for label in index]  # a pandas Period has a start
    if not all(hasattr(label, "toordinal") for label in labels):
        return None
    if any(label != label for label in labels):
        raise ArgumentError("the index of cases", "NaT", "a date on every row")
    return [label.date() if hasattr(label, "date") else label for label in labels]


def _own_step(cases: Any) -> int | None:
    if hasattr(cases, "dates") and hasattr(cases, "step"):
        return int(cases.step)
    dates = dates_of(cases)
    if dates is None or len(dates) < 2:
        return None
    step = WEEK if (dates[1] - dates[0]).days == WEEK else 1
    for before, after in pairwise(dates):
        if (after - before).days != step:
            allowed = "consecutive days or weeks, oldest first (sort_index and asfreq make it so)"
            raise ArgumentError("the index of cases", f"{before} then {after}", allowed)
    return step


def _as_count(position: int, entry: Any) -> float:
    if type(entry) in (float, int) and -MAX_COUNT <= entry <= MAX_COUNT:
        return float(entry)
    if entry is None or type(entry).__name__ == "NAType" or (entry != entry) is True:
        return math.nan
    try:
        return checks.number("cases", entry, -MAX_COUNT, MAX_COUNT)
    except ArgumentError:
        if hasattr(entry, "is_integer") and entry != entry:  # NumPy's own NaNs
            return math.nan
        raise ArgumentError(f"cases[{position}]", entry, "a finite number, or None where it is missing") from None
