"""An R_t report in plain words: its one sentence, and its notes on what was treated."""

import math
from collections.abc import Callable

from viraly.analysis.treatment import Treated, likely_backlogs

# A doubling or halving time beyond this many days says more about the noise than about the trend.
_LEVEL_DAYS = 100


def plural(count: int, noun: str) -> str:
    """A count with its noun: 1 day, 2 days."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def state_of(mean: float, low: float, high: float, factor_two_days: float) -> str:
    """Where things stand, without a full stop. Cases double or halve in `factor_two_days`."""
    if low <= 1 <= high:
        trend = "No clear growth or decline"
    elif factor_two_days > _LEVEL_DAYS:
        trend = "Roughly level"
    else:
        trend = "Growing, doubling" if mean > 1 else "Shrinking, halving"
        days = round(factor_two_days)
        if factor_two_days < 0.75:
            trend += " in less than a day"
        else:
            trend += " about every day" if days == 1 else f" about every {days} days"
    # One decimal will do if it tells the three numbers apart, from each other and from 0 and 1.
    digits = 1 if len({0, 1, round(low, 1), round(mean, 1), round(high, 1)}) == 5 else 2
    return f"{trend}: R_t {mean:,.{digits}f} ({low:,.{digits}f} to {high:,.{digits}f})"


def caveat(few_cases: bool, startup: bool) -> str:
    """A clause on why the latest estimate is weak, if it is."""
    if startup:
        return f"; it rests on {'few cases and on ' if few_cases else ''}the start-up days, so it may be too high"
    return "; it rests on few cases" if few_cases else ""


def treatment_notes(treated: Treated, first: int, unit: str, label: Callable[[int], str]) -> list[str]:
    """A note for each flaw found in the entries from `first` on. `label` names an entry."""
    explained = {*treated.pending, *treated.opening}
    unknown = [entry for entry, value in enumerate(treated.values) if math.isnan(value) and entry not in explained]
    changes = [
        (treated.corrections, "Negative corrections, and any spike that one takes back, were treated as missing"),
        (treated.spread, "Lumps were spread evenly over the pauses in reporting before them"),
        (treated.filled, "Short gaps were filled from the counts on either side"),
        (treated.opening, "The opening lump was left out, since it covers days before the series"),
        (treated.pending, "The last zeros were taken as not yet reported, since this series often pauses"),
        (unknown, "R_t is unknown where counts are missing, and until enough new ones have built up"),
    ]
    if unit == "day":
        text = "Counts far above their neighbours may be backlogs, which inflate R_t; they stand as reported"
        changes.append((likely_backlogs(treated.values), text))
    notes = []
    for entries, text in changes:
        if shown := [entry for entry in entries if entry >= first]:
            span = label(shown[0]) if len(shown) == 1 else f"between {label(shown[0])} and {label(shown[-1])}"
            notes.append(f"{text} ({plural(len(shown), unit)}, {span}).")
    return notes
