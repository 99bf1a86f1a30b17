"""What a user should know about a series before trusting an estimate from it."""

import math
from collections.abc import Sequence
from datetime import date
from itertools import groupby

from viraly.cases.errors import counted


def describe(values: Sequence[float], dates: Sequence[date] | None, step: int, skip: int = 0) -> list[str]:
    """Report gaps, negative corrections and lumps. The first `skip` values are not expected."""
    unit = "week" if step == 7 else "day"

    def when(places: Sequence[int]) -> str:
        shown = ", ".join(str(dates[at]) if dates else f"day {at * step}" for at in places[:3])
        return shown + (", …" if len(places) > 3 else "")

    notes = []
    if missing := [at for at in range(skip, len(values)) if math.isnan(values[at])]:
        longest = max(len(list(run)) for gap, run in groupby(values[skip:], math.isnan) if gap)
        notes.append(
            f"The count is missing, not zero, for {counted(len(missing), unit)} ({when(missing)}). "
            f"The longest gap is {counted(longest, unit)}."
        )
    if negative := [at for at, value in enumerate(values) if value < 0]:
        notes.append(
            f"The count is negative, a correction of earlier ones, for {counted(len(negative), unit)} "
            f"({when(negative)}). The lowest is {min(values[at] for at in negative):,.12g}."
        )
    if lumps := _lumps(values):
        notes.append(
            f"Zeros are followed by a lump {counted(len(lumps), 'time')} ({when(lumps)}), "
            "as when a weekend's cases are reported late."
        )
    return notes


def _lumps(values: Sequence[float]) -> list[int]:
    """The counts that end a run of zeros which chance would not explain, and that stand above their neighbours."""
    found, zeros = [], 0
    for at, value in enumerate(values):
        if value > 0 and 0 < zeros < at:
            near = [*values[max(0, at - zeros - 7) : at - zeros], *values[at + 1 : at + 8]]
            near = [count for count in near if count >= 0]
            level = sum(near) / len(near) if near else 0
            if level * zeros >= 5 and value >= max(10, 1.4 * level):
                found.append(at)
        zeros = zeros + 1 if value == 0 else 0
    return found
