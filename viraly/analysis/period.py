"""Choosing a period of a series, by date or by day."""

import datetime

from viraly import checks
from viraly.errors import ArgumentError, ViralyError

When = datetime.date | int
"""A date or, in a series without dates, the days since its first entry."""


def select_range(when: list[When], step: int, start: object, end: object) -> tuple[int, int]:
    """The first entry that the range touches, and the one after its last."""
    origin = _number(when[0])
    first = 0 if start is None else (_bound("start", start, when[0]) - origin) // step
    last = len(when) - 1 if end is None else (_bound("end", end, when[0]) - origin) // step
    if first >= len(when):
        raise ArgumentError("start", _shown(start), f"no later than the series' last entry, {when[-1]}")
    if last < 0:
        raise ArgumentError("end", _shown(end), f"no earlier than the series' first entry, {when[0]}")
    if last < first:
        raise ArgumentError("end", _shown(end), f"no earlier than start, {start}")
    return max(0, first), min(len(when), last + 1)


def _bound(name: str, value: object, like: When) -> int:
    dated = not isinstance(like, int)
    try:
        if not dated:
            return checks.whole(name, int(value) if isinstance(value, str) else value)
        if isinstance(value, (datetime.date, str)):
            return (datetime.date.fromisoformat(value) if isinstance(value, str) else value).toordinal()
    except ValueError:
        pass
    allowed = f"a date such as {like}" if dated else "a day from 0, since the series has no dates"
    raise ArgumentError(name, _shown(value), allowed)


def _shown(value: object) -> object:
    return str(value) if isinstance(value, datetime.date) else value


def _number(when: When) -> int:
    return when if isinstance(when, int) else when.toordinal()


def later(when: When, days: int) -> When:
    """The date or day that comes `days` days after `when`."""
    if isinstance(when, int):
        return when + days
    if (datetime.date.max - when).days < days:
        raise ViralyError("it would run past the year 9999")
    return when + datetime.timedelta(days)
