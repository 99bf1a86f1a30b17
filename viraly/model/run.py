"""The result of a run."""

import math
import os
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import TYPE_CHECKING, Any

from viraly.model.scenario import Scenario

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

COLUMNS = (
    "day", "active", "new", "outgoing", "susceptible", "exposed", "removed", "cumulative", "recovered", "deaths",
    "beta", "rt",
)  # fmt: skip


@dataclass(frozen=True)
class Summary:
    """A run in a few numbers.

    Attributes:
        peak_day: The first day on which active cases are at their highest.
        peak_active: The active cases on that day.
        total_cases: Every case up to the last day, the initial ones included.
        transmissions: The cases after day 0, imported ones included.
        reach: `total_cases` as a share of the population.
        recoveries: The cases that have recovered by the last day.
        deaths: The cases that have died by the last day.
        r0: β times the mean duration, before any change, season or immunity.
    """

    peak_day: int
    peak_active: float
    total_cases: float
    transmissions: float
    reach: float
    recoveries: float
    deaths: float
    r0: float


class Run:
    """The course of an outbreak. Each series is a list with one value a day, from day 0.

    Attributes:
        scenario: The checked arguments that the run came from.
        new: The cases n_t that became active that day.
        active: The active cases N_t.
        susceptible: The people m_t who can still be infected.
        infected: The people infected that day. They are `new` once their latent period is over.
    """

    def __init__(
        self,
        scenario: Scenario,
        *,
        new: list[float],
        active: list[float],
        susceptible: list[float],
        infected: list[float],
        outgoing: list[float] | None = None,
    ) -> None:
        self.scenario = scenario
        self.new = new
        self.active = active
        self.susceptible = susceptible
        self.infected = infected
        if outgoing is not None:
            self.outgoing = outgoing

    def __repr__(self) -> str:
        peak = self.summary
        return (
            f"<Run of days 0 to {self.scenario.days}: {peak.peak_active:,.6g} active at the peak, day {peak.peak_day}>"
        )

    @cached_property
    def day(self) -> list[int]:
        """The days 0, 1, 2, …"""
        return list(range(len(self.new)))

    @property
    def beta(self) -> list[float]:
        """The transmission rate β_t, which drives the step to the next day."""
        return self.scenario.rates

    @cached_property
    def outgoing(self) -> list[float]:
        """The cases O_t that stopped being active that day, recovered or dead."""
        return self.scenario.duration.outgoing(self.new)

    @cached_property
    def exposed(self) -> list[float]:
        """The people who are infected but not yet active."""
        waiting = self.scenario.latent - 1
        return [math.fsum(self.infected[max(day + 1 - waiting, 0) : day + 1]) for day in self.day]

    @cached_property
    def cumulative(self) -> list[float]:
        """The accumulated cases A_t, the initial ones included."""
        return list(accumulate(self.new))

    @cached_property
    def removed(self) -> list[float]:
        """The accumulated outgoing cases."""
        return list(accumulate(self.outgoing))

    @cached_property
    def deaths(self) -> list[float]:
        """The outgoing cases that died that day."""
        return [self.scenario.fatality * count for count in self.outgoing]

    @cached_property
    def recovered(self) -> list[float]:
        """The outgoing cases that recovered that day."""
        return [(1 - self.scenario.fatality) * count for count in self.outgoing]

    @cached_property
    def rt(self) -> list[float]:
        """The reproduction number R_t = β_t T̄ m_t / M. It is infinite where cases spread and never leave."""
        mean, population = self.scenario.duration.mean_days, self.scenario.population
        if mean == math.inf:
            return [mean if rate and left else 0.0 for rate, left in zip(self.beta, self.susceptible, strict=True)]
        return [rate * mean * (left / population) for rate, left in zip(self.beta, self.susceptible, strict=True)]

    @cached_property
    def summary(self) -> Summary:
        """The peak, the totals and R_0."""
        setup, peak, total = self.scenario, max(self.active), math.fsum(self.new)
        removed = math.fsum(self.outgoing)
        return Summary(
            peak_day=self.active.index(peak),
            peak_active=peak,
            total_cases=total,
            transmissions=math.fsum(self.new[1:]),
            reach=min(total / setup.population, 1.0),
            recoveries=(1 - setup.fatality) * removed,
            deaths=setup.fatality * removed,
            r0=setup.base_rate * setup.duration.mean_days if setup.base_rate else 0.0,
        )

    def to_dict(self) -> dict[str, list[float]]:
        """The series by name, ready for `pandas.DataFrame`."""
        return {name: list(getattr(self, name)) for name in COLUMNS}

    def to_numpy(self) -> "dict[str, NDArray[np.float64]]":
        """The series by name, as NumPy arrays."""
        import numpy as np

        return {name: np.array(series) for name, series in self.to_dict().items()}

    def to_csv(self, path: str | os.PathLike[str] | None = None) -> str:
        """The series as CSV at full precision, a row a day. With a `path`, also write them there."""
        rows = zip(*self.to_dict().values(), strict=True)
        text = "".join(",".join(map(str, row)) + "\n" for row in (COLUMNS, *rows))
        if path is not None:
            with open(path, "w", encoding="utf-8", newline="") as file:
                file.write(text)
        return text

    def plot(self, *series: str, log: bool = False) -> Any:
        """A plotly `Figure`, which shows by itself in a notebook.

        Args:
            series: The names of the series to draw; by default active, new and outgoing cases.
            log: Use a logarithmic axis.
        """
        from viraly.figures.runs import plot_run

        return plot_run(self, series, log=log)
