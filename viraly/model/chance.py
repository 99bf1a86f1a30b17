"""Seeded stochastic runs, in whole people.

A seed must give the same run everywhere and for good. So no function of the platform's C library enters a draw (see
`viraly.numerics.portable`), and the order of the draws must never change.
"""

from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import cast

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.durations import Duration, Fixed, Gaussian, Geometric, as_duration
from viraly.model.run import Run, Summary
from viraly.model.scenario import Scenario, scenario
from viraly.model.schedule import YEAR, Beta, Schedule
from viraly.numerics.portable import cos_turns, normal_tail
from viraly.numerics.sampling import Multinomial, binomial, stream

MAX_PEOPLE = 10**15
MAX_SEED = 2**32 - 1

# Deaths have a stream of their own, so that the fatality does not change the course of a seeded outbreak.
_SPREAD, _DEATHS = 0, 1


def simulate_stochastic(
    *,
    beta: Beta,
    duration: int | Duration,
    population: float,
    initial: float,
    days: int,
    seed: int,
    latent: int = 1,
    immune: float = 0.0,
    fatality: float = 0.0,
    imported: float = 0.0,
) -> Run:
    """Run the general model with whole people and chance.

    Each day's infections are drawn from Binomial(m, min(1, βN/M + imported/m)), whose mean is what `simulate`
    takes. Each case draws its own duration, and whether it dies. A seed gives the same run on every platform and
    every version of Python, the browser's included.

    Args:
        beta: The transmission rate, from 0 to 1,000 a day: a number, a `Schedule`, or a rate for each day.
        duration: How long a case is active: a whole number of days, or a `Fixed`, `Gaussian` or `Geometric`.
        population: The number of people M, a whole number up to 1e15.
        initial: The cases N_0 on day 0, a whole number.
        days: The last day, at most 100,000.
        seed: Chooses the run: a whole number from 0 to 4,294,967,295.
        latent: The days from a contact to the new case that it causes, from 1 (the plain model) to 1,000.
        immune: The share of the population that is immune from the start, rounded to whole people.
        fatality: The chance that an outgoing case dies.
        imported: The mean number of infections a day that come from outside.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    return Lottery(beta, duration, population, initial, days, seed, latent, immune, fatality, imported).draw(0)


class Lottery:
    """A checked scenario and a seed, from which any number of independent runs can be drawn."""

    def __init__(
        self,
        beta: Beta,
        duration: int | Duration,
        population: float,
        initial: float,
        days: int,
        seed: int,
        latent: int,
        immune: float,
        fatality: float,
        imported: float,
    ) -> None:
        population, initial = checks.whole("population", population, 1, MAX_PEOPLE), checks.whole("initial", initial)
        duration = as_duration(duration)
        if not isinstance(duration, (Fixed, Gaussian, Geometric)):
            raise ArgumentError("duration", duration, "a whole number of days, or a Fixed, Gaussian or Geometric")
        setup = scenario(beta, duration, population, initial, days, latent, immune, fatality, imported)
        self.setup = replace(setup, rates=_portable_rates(beta, setup))
        self.seed = checks.whole("seed", seed, 0, MAX_SEED)
        self._stays = _stays(duration) if isinstance(duration, Gaussian) else None

    def draw(self, index: int) -> Run:
        """The run with this index. It does not depend on which others are drawn."""
        setup, stays = self.setup, self._stays
        duration, population, imported, length = setup.duration, setup.population, setup.imported, setup.days + 1
        uniform = stream(self.seed, index, _SPREAD)
        fixed = duration.days if isinstance(duration, Fixed) else 0
        leaving = 1 / duration.mean if isinstance(duration, Geometric) else 0.0

        left, carriers, unfinished = round(setup.susceptible), 0, int(setup.initial)
        cohorts = [unfinished] + [0] * (length + setup.latent - 1)
        outgoing = [0] * (length + (duration.longest if isinstance(duration, Gaussian) else fixed))
        active: list[int] = []
        susceptible: list[int] = []
        for day, rate in enumerate(setup.rates):
            new = cohorts[day]
            if fixed:
                outgoing[day + fixed] = new
            elif stays is None:
                outgoing[day] = binomial(uniform, carriers, leaving)
            elif new:
                due = outgoing[day]
                stays.add(uniform, new, outgoing, day)
                outgoing[day] = due  # Drops those who never leave.
            carriers += new - outgoing[day]  # Whole numbers leave no rounding residue.
            unfinished -= outgoing[day]
            active.append(carriers)
            susceptible.append(left)
            if not (unfinished or imported):
                break
            if left:
                infected = binomial(uniform, left, rate * carriers / population + imported / left)
                cohorts[day + setup.latent] = infected
                left -= infected
                unfinished += infected
        quiet = length - len(active)
        return _DrawnRun(
            setup,
            (self.seed, index),
            new=cohorts[:length],
            active=active + [0] * quiet,
            susceptible=susceptible + [left] * quiet,
            infected=[0, *cohorts[setup.latent : setup.latent + setup.days]],
            outgoing=outgoing[:length],
        )


class _DrawnRun(Run):
    """A run whose deaths and recoveries are whole people too."""

    def __init__(self, setup: Scenario, key: tuple[int, int], **series: list[int]) -> None:
        super().__init__(setup, **cast("dict[str, list[float]]", series))
        self._key = key

    @cached_property
    def deaths(self) -> list[float]:
        uniform, fatality = stream(*self._key, _DEATHS), self.scenario.fatality
        return [binomial(uniform, int(count), fatality) for count in self.outgoing]

    @cached_property
    def recovered(self) -> list[float]:
        return [count - dead for count, dead in zip(self.outgoing, self.deaths, strict=True)]

    @cached_property
    def summary(self) -> Summary:
        return replace(super().summary, recoveries=sum(self.recovered), deaths=sum(self.deaths))


def _portable_rates(beta: Beta, setup: Scenario) -> list[float]:
    """The scenario's rates, with the cosine of `Season.factor` replaced by a portable one."""
    if not isinstance(beta, Schedule) or beta.season is None:
        return setup.rates
    amplitude, peak = beta.season.amplitude, beta.season.peak_day
    plain = replace(beta, season=None).values(setup.days)
    return [rate * (1 - amplitude * (1 - cos_turns((day - peak) / YEAR)) / 2) for day, rate in enumerate(plain)]


def _stays(duration: Gaussian) -> Multinomial:
    """The chances of each length of stay. Those who never leave have the length 0."""
    longer = [normal_tail((age - duration.mean) / duration.sd) for age in range(duration.longest)]
    never = 0.0 if duration.truncate else normal_tail(duration.mean / duration.sd)
    return Multinomial(dict(enumerate([never, *(before - after for before, after in pairwise([*longer, 0.0]))])))
