"""The transmission rate β over time."""

import math
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.limits import MAX_BETA, MAX_DAYS

YEAR = 365


@dataclass(frozen=True)
class Change:
    """A change of behaviour. β on day t drives the step to day t + 1, so a change first shows the day after.

    Args:
        day: The day on which the change starts.
        beta: The transmission rate that it leads to.
        ramp: The days it takes. β moves in a straight line from its value on `day`; 0 is a step.
    """

    day: int
    beta: float
    ramp: float = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "day", checks.whole("day", self.day, 0, MAX_DAYS))
        object.__setattr__(self, "beta", checks.number("beta", self.beta, 0, MAX_BETA))
        object.__setattr__(self, "ramp", checks.number("ramp", self.ramp, 0, MAX_DAYS))

    def value(self, start: float, day: int) -> float:
        """β on `day`, given that it was `start` when this change began."""
        if day >= self.day + self.ramp:
            return self.beta
        return start + (self.beta - start) * ((day - self.day) / self.ramp)


@dataclass(frozen=True)
class Season:
    """A yearly swing: β is multiplied by 1 on `peak_day`, and by 1 − `amplitude` half a year later.

    Args:
        amplitude: The share by which β falls in the low season, from 0 to 1.
        peak_day: A day on which transmission is at its highest.
    """

    amplitude: float
    peak_day: float = 0

    def __post_init__(self) -> None:
        object.__setattr__(self, "amplitude", checks.share("amplitude", self.amplitude))
        object.__setattr__(self, "peak_day", checks.number("peak_day", self.peak_day, -MAX_DAYS, MAX_DAYS))

    def factor(self, day: int) -> float:
        """What β is multiplied by on `day`."""
        return 1 - self.amplitude * (1 - math.cos(2 * math.pi * (day - self.peak_day) / YEAR)) / 2


@dataclass(frozen=True)
class Schedule:
    """A transmission rate that changes with behaviour and with the seasons.

    Args:
        beta: The rate at the start, from 0 to 1,000 a day.
        changes: Changes of behaviour, each on a later day than the last. One that starts during another's ramp
            takes over from the value reached.
        season: A yearly swing, applied on top of the changes.
    """

    beta: float
    changes: Sequence[Change] = ()
    season: Season | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "beta", checks.number("beta", self.beta, 0, MAX_BETA))
        changes = tuple(self.changes) if isinstance(self.changes, Iterable) else None
        if changes is None or not all(isinstance(change, Change) for change in changes):
            raise ArgumentError("changes", self.changes, "a list of Change(day, beta, ramp)")
        days = [change.day for change in changes]
        if days != sorted(set(days)):
            raise ArgumentError("changes", days, "in order, each on a later day than the one before")
        object.__setattr__(self, "changes", changes)
        if self.season is not None and not isinstance(self.season, Season):
            raise ArgumentError("season", self.season, "a Season(amplitude, peak_day), or None")

    def values(self, days: int) -> list[float]:
        """β on each of the days 0 to `days`."""
        rates: list[float] = []
        start, current = self.beta, Change(0, self.beta)
        for following in (*self.changes, None):
            end = days + 1 if following is None else min(following.day, days + 1)
            settled = min(end, math.ceil(current.day + current.ramp))
            rates += [current.value(start, day) for day in range(len(rates), settled)]
            rates += [current.beta] * (end - len(rates))
            if following is not None:
                start, current = current.value(start, following.day), following
        if self.season is None:
            return rates
        return [rate * self.season.factor(day) for day, rate in enumerate(rates)]


Beta = float | Schedule | Iterable[float]
"""What a `beta` argument may be: one rate, a `Schedule`, or a rate for each day."""


def daily_rates(beta: Beta, days: int) -> list[float]:
    """Read a `beta` argument as one rate for each of the days 0 to `days`."""
    if isinstance(beta, Schedule):
        return beta.values(days)
    single = isinstance(beta, (str, bytes, Mapping, Set)) or getattr(beta, "ndim", None) == 0
    if isinstance(beta, Iterable) and not single:
        rates = [checks.number(f"beta[{day}]", rate, 0, MAX_BETA) for day, rate in enumerate(beta)]
        if len(rates) != days + 1:
            raise ArgumentError("beta", beta, f"a number, a Schedule, or {days + 1} rates, for days 0 to {days}")
        return rates
    return [checks.number("beta", beta, 0, MAX_BETA)] * (days + 1)
