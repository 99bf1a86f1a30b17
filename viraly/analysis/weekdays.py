"""The weekday pattern of daily counts, and their scatter around it."""

import math
from dataclasses import dataclass

from viraly.analysis.counts import WEEK

_WEEKS = 6
# Variance between weekdays over variance within them. Chance alone passes 4 less than 2 times in 100.
_CLEAR = 4.0


@dataclass(frozen=True)
class Weekdays:
    """How single days differ from their week.

    Attributes:
        factors: Day t reports `factors[t % 7]` times its due. They average 1.
        scatter: The variance of ln(count) that neither the factors nor Poisson noise explain.
    """

    factors: list[float]
    scatter: float


FLAT = Weekdays([1.0] * WEEK, 0.0)


def find_weekdays(new: list[float]) -> Weekdays:
    """Compare each day of the last six weeks with the week centred on it. Without a clear pattern, factors are 1."""
    groups: list[list[float]] = [[] for _ in range(WEEK)]
    poisson = 0.0
    for day in range(max(3, len(new) - 3 - _WEEKS * WEEK), len(new) - 3):
        around = sum(new[day - 3 : day + 4]) / WEEK
        if around >= 1:
            groups[day % WEEK].append(math.log((new[day] + 0.5) / (around + 0.5)))
            poisson += 1 / (around + 0.5)
    size = sum(map(len, groups))
    if size < 2:
        return FLAT
    overall = sum(map(sum, groups)) / size
    variance = sum((value - overall) ** 2 for group in groups for value in group) / (size - 1)
    factors = FLAT.factors
    if min(map(len, groups)) >= 2:
        means = [sum(group) / len(group) for group in groups]
        within = sum((value - mean) ** 2 for group, mean in zip(groups, means, strict=True) for value in group)
        between = (variance * (size - 1) - within) / (WEEK - 1)
        within /= size - WEEK
        # The floor keeps rounding in a smooth curve from passing as a pattern.
        if between > _CLEAR * within + 1e-4:
            sizes = [math.exp(mean) for mean in means]
            factors = [value * WEEK / sum(sizes) for value in sizes]
            variance = within * (1 + WEEK / size)  # The factors are estimates too.
    # A day is a seventh of the week that it is compared with, which hides a seventh of its variance.
    return Weekdays(factors, max(0.0, variance * WEEK / (WEEK - 1) - poisson / size))
