"""From weekly totals to days."""

import math

from viraly.analysis.counts import WEEK


def to_days(weeks: list[float]) -> list[float]:
    """Share each week's total among its days, along the growth from the week before to the week after.

    Totals are kept, and steady growth or decay is recovered exactly. An even split would instead put a step at each
    week's start, and bias R_t towards 1 whenever the duration is not a whole number of weeks.
    """
    days = []
    for week, total in enumerate(weeks):
        first, last = max(0, week - 1), min(len(weeks) - 1, week + 1)
        before, after = weeks[first], weeks[last]
        if not (before and after):  # Half a case stands in for none, which has no logarithm.
            before, after = before + 0.5, after + 0.5
        rate = (math.log(after) - math.log(before)) / (WEEK * max(1, last - first))
        shape = [math.exp(rate * (day - 3)) for day in range(WEEK)]
        whole = sum(shape)
        days.extend([total * (part / whole) for part in shape])
    return days


def to_weeks(days: list[float]) -> list[float]:
    """The total of each seven days."""
    return [sum(days[start : start + WEEK]) for start in range(0, len(days), WEEK)]
