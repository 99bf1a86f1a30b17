"""How long a case stays active.

A duration is described by its survival s_k, the share of a day's cases still active k days later. Active cases are
always summed over the surviving cohorts, never kept by subtracting those who leave: subtraction leaves a rounding
residue, which later grows into an epidemic of its own.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from operator import mul

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.limits import MAX_DEVIATION, MAX_DURATION

Counter = Callable[[float], float]
"""Called once a day with that day's new cases; returns a weighted sum over the cohorts so far."""

# Beyond this many standard deviations, less than 1e-18 of a cohort remains: below a float's precision.
_TAIL = 9

# Python 3.12 and later, the browser's included, have a built-in dot product that is several times faster.
_dot: Callable[[Sequence[float], Sequence[float]], float] = getattr(math, "sumprod", lambda a, b: sum(map(mul, a, b)))


class Duration(ABC):
    """The common interface of `Fixed`, `Gaussian` and `Geometric`."""

    @property
    @abstractmethod
    def mean_days(self) -> float:
        """The mean number of whole days that a case is active, among the cases that do leave."""

    @property
    def leak(self) -> float:
        """The share of each cohort that never leaves."""
        return 0.0

    @abstractmethod
    def survival(self, age: int) -> float:
        """The share of a cohort that is still active `age` days after it was new."""

    @abstractmethod
    def active_counter(self) -> Counter:
        """Start counting active cases: N_t = Σ s_k n_{t−k}."""

    @abstractmethod
    def outgoing(self, new: Sequence[float]) -> list[float]:
        """The cases that leave on each day: O_t = Σ (s_{k−1} − s_k) n_{t−k}."""


@dataclass(frozen=True)
class Fixed(Duration):
    """Every case is active for exactly `days` days.

    Args:
        days: The duration T, a whole number from 1 to 10,000.
    """

    days: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "days", checks.whole("duration", self.days, 1, MAX_DURATION))

    @property
    def mean_days(self) -> float:
        return float(self.days)

    def survival(self, age: int) -> float:
        return 1.0 if age < self.days else 0.0

    def active_counter(self) -> Counter:
        cohorts: list[float] = []
        oldest = -self.days

        def count(new: float) -> float:
            cohorts.append(new)
            return sum(cohorts[oldest:])

        return count

    def outgoing(self, new: Sequence[float]) -> list[float]:
        return [*[0.0] * self.days, *new][: len(new)]


@dataclass(frozen=True)
class Geometric(Duration):
    """A share 1/`mean` of the active cases leaves each day, as in the textbook SIR model.

    Args:
        mean: The mean duration T in days, from 1 to 10,000.
    """

    mean: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "mean", checks.number("duration mean", self.mean, 1, MAX_DURATION))

    @property
    def mean_days(self) -> float:
        return self.mean

    def survival(self, age: int) -> float:
        return (1 - 1 / self.mean) ** age

    def active_counter(self) -> Counter:
        staying, active = 1 - 1 / self.mean, 0.0

        def count(new: float) -> float:
            nonlocal active
            active = active * staying + new
            return active

        return count

    def outgoing(self, new: Sequence[float]) -> list[float]:
        return [0.0, *(active / self.mean for active in map(self.active_counter(), new))][: len(new)]


@dataclass(frozen=True)
class Gaussian(Duration):
    """Durations follow a bell curve, rounded up to whole days.

    Rounding up makes `mean_days` about `mean` + ½.

    Args:
        mean: The centre T of the bell curve, in days: above 0, at most 10,000.
        sd: Its standard deviation L, in days: above 0, at most 1,000.
        truncate: Rescale the curve to positive durations, so that every case leaves. False gives the published
            form, in which a share Φ(−T/L) of each cohort stays active for ever.
    """

    mean: float
    sd: float
    truncate: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "mean", checks.number("duration mean", self.mean, 0, MAX_DURATION, above=True))
        object.__setattr__(self, "sd", checks.number("duration sd", self.sd, 0, MAX_DEVIATION, above=True))
        object.__setattr__(self, "truncate", checks.flag("truncate", self.truncate))

    @property
    def mean_days(self) -> float:
        return math.fsum(self._longer) / self._longer[0]

    @property
    def leak(self) -> float:
        return 0.0 if self.truncate else self._shorter_than(0)

    @property
    def longest(self) -> int:
        """The age by which every case that leaves has left, to a float's precision."""
        return math.floor(self.mean + _TAIL * self.sd) + 1

    def survival(self, age: int) -> float:
        return self._survival[age] if age < self.longest else self.leak

    def active_counter(self) -> Counter:
        survival, leak = self._survival, self.leak
        recent = [0.0] * len(survival)  # newest first
        older = 0.0

        def count(new: float) -> float:
            nonlocal older
            recent.insert(0, new)
            older += recent.pop()
            return _dot(survival, recent) + leak * older

        return count

    def outgoing(self, new: Sequence[float]) -> list[float]:
        scale = self._longer[0] if self.truncate else 1.0
        longer = [*self._longer, 0.0]
        # Each difference is taken in the nearer tail, where both terms are small and nothing cancels.
        leaving = [
            self._shorter_than(age) - self._shorter_than(age - 1) if age < self.mean else longer[age - 1] - longer[age]
            for age in range(1, len(longer))
        ]
        oldest_first, span = [share / scale for share in reversed(leaving)], len(leaving)
        cohorts = [*[0.0] * span, *new]
        return [_dot(oldest_first, cohorts[day : day + span]) for day in range(len(new))]

    def _shorter_than(self, days: float) -> float:
        return 0.5 * math.erfc((self.mean - days) / self.sd / math.sqrt(2))

    @cached_property
    def _longer(self) -> list[float]:
        """The area of the bell curve to the right of each age."""
        return [0.5 * math.erfc((age - self.mean) / self.sd / math.sqrt(2)) for age in range(self.longest)]

    @cached_property
    def _survival(self) -> list[float]:
        if self.truncate:
            return [area / self._longer[0] for area in self._longer]
        leak = self.leak
        return [1.0, *(area + leak for area in self._longer[1:])]


def as_duration(duration: object) -> Duration:
    """Read a `duration` argument: a plain number of days means `Fixed`."""
    if isinstance(duration, Duration):
        return duration
    try:
        return Fixed(checks.whole("duration", duration, 1, MAX_DURATION))
    except ArgumentError as error:
        raise ArgumentError("duration", duration, f"{error.allowed}, or a Fixed, Gaussian or Geometric") from None
