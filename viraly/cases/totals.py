"""Telling new cases from a running total."""

import math
from collections.abc import Sequence
from itertools import pairwise

from viraly.cases.errors import AmbiguityError
from viraly.cases.job import Job
from viraly.cases.words import meanings
from viraly.errors import quote


def shape(values: Sequence[float]) -> str:
    """What counts in time order look like: "total", "new", "either", or "brief" if they rise, but are very few."""
    known = [value for value in values if not math.isnan(value)]
    changes = [b - a for a, b in pairwise(known) if a > 0]
    rises = [b - a for a, b in pairwise(known) if b > a]
    falls = [-change for change in changes if change < 0]
    if not rises or min(known) < 0:
        return "new"
    steps = len(changes)
    if not falls:
        return "brief" if steps < 4 else "either" if steps < 9 else "total"
    # A total falls only when it is corrected: seldom, by little, and not day after day.
    small = sum(falls) <= sum(rises) / 4 and known[-1] >= 0.75 * max(known)
    declines = any(max(three) < 0 for three in zip(changes, changes[1:], changes[2:], strict=False))
    if steps < 9:
        return "brief" if small and len(falls) == 1 else "new"
    if len(falls) <= max(1, steps / 20) and not declines:
        return "total" if small or (len(rises) >= 20 * len(falls) and known[-1] >= 0.75 * max(known)) else "either"
    return "either" if small and len(falls) <= 0.15 * steps else "new"


def is_cumulative(values: Sequence[float], name: str, said: frozenset[str], job: Job) -> bool:
    """Decide from the option, else from the meanings of the counts' name, else from their shape.

    Args:
        values: The counts in time order.
        name: Their column; empty in a wide table.
        said: What its name, and the labels of the selected rows, say.
        job: The reading under way.
    """
    if job.counts is not None:
        return job.counts == "cumulative"
    looks, subject = shape(values), f"The counts in {quote(name)}" if name else "The counts"
    if "cumulative" in said:
        known = [value for value in values if not math.isnan(value)]
        if sum(b < a for a, b in pairwise(known)) <= max(2, len(known) / 4):
            return True
    elif "new" in said:
        if looks == "total":
            job.note(f"{subject} hardly ever fall, but are read as new cases, as their name says.")
        return False
    elif looks == "total" or ("total" in said and looks != "new"):
        return True
    elif looks != "either":
        if looks == "brief":
            job.note(f"{subject} rise, but are too few to show a running total, and are read as new cases.")
        elif "total" in said:
            job.note(f"{subject} do not build up as a running total does, and are read as new cases.")
        return False
    raise AmbiguityError(
        f"{subject} could be new cases or a running total.",
        option="counts", column=name or None, choices=("daily", "cumulative"),
    )  # fmt: skip


def adds_up_to(new: Sequence[float], total: Sequence[float]) -> bool:
    """Whether one column is, on nearly all days with cases, the rise in another."""
    days = [
        (count, after - before)
        for count, (before, after) in zip(new[1:], pairwise(total), strict=True)
        if not math.isnan(count + after + before) and (count or after != before)
    ]
    return len(days) > 1 and sum(math.isclose(count, rise) for count, rise in days) >= 0.8 * len(days)


def says_total(name: str) -> bool:
    said = meanings(name)
    return "cumulative" in said or ("total" in said and "new" not in said)
