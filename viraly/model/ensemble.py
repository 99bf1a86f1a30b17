"""Many stochastic runs of one scenario."""

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.chance import Lottery
from viraly.model.durations import Duration
from viraly.model.run import COLUMNS, Run
from viraly.model.schedule import Beta

MAX_RUNS = 100_000
MAX_RUN_DAYS = 10_000_000


class Ensemble:
    """Independent stochastic runs of one scenario.

    Attributes:
        runs: The runs. The first is the one that `simulate_stochastic` gives for the same seed.
    """

    def __init__(self, runs: list[Run]) -> None:
        self.runs = runs
        self._sorted: dict[str, list[list[float]]] = {}

    def __repr__(self) -> str:
        return f"<Ensemble of {len(self.runs):,} runs of days 0 to {self.runs[0].scenario.days}>"

    def mean(self, series: str = "active") -> list[float]:
        """The mean over the runs, day by day.

        Args:
            series: The name of a series of `Run`.
        """
        return [sum(values) / len(values) for values in self._by_day(series)]

    def quantile(self, share: float, series: str = "active") -> list[float]:
        """The value below which a share of the runs lies, day by day, interpolated linearly between runs.

        Args:
            share: From 0 to 1; 0.5 gives the median.
            series: The name of a series of `Run`.
        """
        position = checks.share("share", share) * (len(self.runs) - 1)
        below = int(position)
        above, part = min(below + 1, len(self.runs) - 1), position - below
        return [values[below] + part * (values[above] - values[below]) for values in self._by_day(series)]

    def band(self, level: float = 0.9, series: str = "active") -> tuple[list[float], list[float]]:
        """The lower and upper edges of the band that holds the middle runs, day by day.

        Args:
            level: The share of the runs inside the band; 0.9 gives the 5% and 95% quantiles.
            series: The name of a series of `Run`.
        """
        outside = (1 - checks.share("level", level)) / 2
        return self.quantile(outside, series), self.quantile(1 - outside, series)

    def died_out(self, max_cases: float | None = None) -> float:
        """The share of the runs in which nobody is active or exposed on the last day.

        Args:
            max_cases: Count only the runs with at most this many cases in all. In a long run even a large epidemic
                ends, for lack of susceptible people; this leaves those that died out by luck.
        """
        limit = self.runs[0].scenario.population if max_cases is None else checks.number("max_cases", max_cases)
        ended = sum(sum(run.outgoing) == run.new[0] + sum(run.infected) <= limit for run in self.runs)
        return ended / len(self.runs)

    def _by_day(self, series: str) -> list[list[float]]:
        if checks.one_of("series", series, COLUMNS) not in self._sorted:
            days = zip(*(getattr(run, series) for run in self.runs), strict=True)
            self._sorted[series] = [sorted(values) for values in days]
        return self._sorted[series]


def ensemble(
    *,
    beta: Beta,
    duration: int | Duration,
    population: float,
    initial: float,
    days: int,
    runs: int,
    seed: int,
    latent: int = 1,
    immune: float = 0.0,
    fatality: float = 0.0,
    imported: float = 0.0,
) -> Ensemble:
    """Draw many runs of `simulate_stochastic`. Asking for more runs or more days extends the ones drawn before.

    Args:
        beta: The transmission rate, from 0 to 1,000 a day: a number, a `Schedule`, or a rate for each day.
        duration: How long a case is active: a whole number of days, or a `Fixed`, `Gaussian` or `Geometric`.
        population: The number of people M, a whole number up to 1e15.
        initial: The cases N_0 on day 0, a whole number.
        days: The last day, at most 100,000.
        runs: The number of runs, at most 100,000; `runs` × `days` is at most 10 million.
        seed: Chooses the runs: a whole number from 0 to 4,294,967,295.
        latent: The days from a contact to the new case that it causes, from 1 (the plain model) to 1,000.
        immune: The share of the population that is immune from the start, rounded to whole people.
        fatality: The chance that an outgoing case dies.
        imported: The mean number of infections a day that come from outside.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    lottery = Lottery(beta, duration, population, initial, days, seed, latent, immune, fatality, imported)
    runs, days = checks.whole("runs", runs, 1, MAX_RUNS), lottery.setup.days
    if runs * days > MAX_RUN_DAYS:
        raise ArgumentError("runs", runs, f"at most {MAX_RUN_DAYS // days:,} for runs of {days:,} days")
    return Ensemble([lottery.draw(index) for index in range(runs)])
