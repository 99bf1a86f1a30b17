"""Models 1 and 2, in which a case stays active for ever."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from viraly.errors import ArgumentError
from viraly.model.durations import Counter, Duration
from viraly.model.engine import advance
from viraly.model.limits import MAX_POPULATION
from viraly.model.run import Run
from viraly.model.scenario import scenario
from viraly.model.schedule import Beta


@dataclass(frozen=True)
class Permanent(Duration):
    """Nobody leaves."""

    @property
    def mean_days(self) -> float:
        return math.inf

    @property
    def leak(self) -> float:
        return 1.0

    def survival(self, age: int) -> float:
        return 1.0

    def active_counter(self) -> Counter:
        active = 0.0

        def count(new: float) -> float:
            nonlocal active
            active += new
            return active

        return count

    def outgoing(self, new: Sequence[float]) -> list[float]:
        return [0.0] * len(new)


def exponential(*, beta: Beta, initial: float, days: int) -> Run:
    """Run model 1, a permanent infection in an infinite population: N_t = N_{t−1}(1 + β).

    The run's `susceptible` is infinite, and so is its `rt` while β is positive.

    Args:
        beta: The transmission rate: a number, a `Schedule`, or a rate for each day.
        initial: The cases N_0 on day 0.
        days: The last day.

    Raises:
        ArgumentError: An argument is outside its range, or the cases overflow a float before the last day.
    """
    setup = replace(scenario(beta, Permanent(), MAX_POPULATION, initial, days), population=math.inf)
    new, active = [setup.initial], [setup.initial]
    for day, rate in enumerate(setup.rates[:-1]):
        new.append(rate * active[-1])
        active.append(active[-1] + new[-1])
        if active[-1] == math.inf:
            raise ArgumentError("days", days, f"at most {day} here (a day later, model 1 overflows: over 1e308 cases)")
    return Run(setup, new=new, active=active, susceptible=[math.inf] * len(new), infected=[0.0, *new[1:]])


def logistic(*, beta: Beta, population: float, initial: float, days: int) -> Run:
    """Run model 2, a permanent infection in a finite population: N_t = N_{t−1}(1 + β(1 − N_{t−1}/M)).

    For β > 1 that map would overshoot M, so new cases are capped at the susceptible who are left.

    Args:
        beta: The transmission rate: a number, a `Schedule`, or a rate for each day.
        population: The number of people M.
        initial: The cases N_0 on day 0.
        days: The last day.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    return advance(scenario(beta, Permanent(), population, initial, days))
