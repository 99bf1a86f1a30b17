"""The checked arguments of one run."""

from dataclasses import dataclass

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.durations import Duration
from viraly.model.limits import MAX_DAYS, MAX_LATENT, MAX_POPULATION
from viraly.model.schedule import Beta, Schedule, daily_rates


@dataclass(frozen=True)
class Scenario:
    """Everything that decides a run. The fields are `simulate`'s arguments, but for the first two.

    Attributes:
        rates: β on each day.
        base_rate: β before any change or season, from which R_0 follows.
    """

    rates: list[float]
    base_rate: float
    duration: Duration
    population: float
    initial: float
    latent: int = 1
    immune: float = 0.0
    fatality: float = 0.0
    imported: float = 0.0

    @property
    def days(self) -> int:
        """The last day."""
        return len(self.rates) - 1

    @property
    def susceptible(self) -> float:
        """m_0 = M(1 − immune) − N_0."""
        return max(self.population * (1 - self.immune) - self.initial, 0.0)


def scenario(
    beta: Beta,
    duration: Duration,
    population: float,
    initial: float,
    days: int,
    latent: int = 1,
    immune: float = 0.0,
    fatality: float = 0.0,
    imported: float = 0.0,
) -> Scenario:
    """Check `simulate`'s arguments, alone and against each other."""
    rates = daily_rates(beta, checks.whole("days", days, 0, MAX_DAYS))
    population = checks.number("population", population, 0, MAX_POPULATION, above=True)
    immune = checks.share("immune", immune)
    initial = checks.number("initial", initial)
    room = population * (1 - immune)
    # 1 − immune is rounded, so an exact fit such as 10 cases among 100 people, 90% immune, needs this slack.
    if initial > min(room + population * 1e-15, population):
        whom = "the people who are not immune" if immune else "the population"
        raise ArgumentError("initial", initial, f"at most {whom} ({room:,.12g})")
    return Scenario(
        rates=rates,
        base_rate=beta.beta if isinstance(beta, Schedule) else rates[0],
        duration=duration,
        population=population,
        initial=initial,
        latent=checks.whole("latent", latent, 1, MAX_LATENT),
        immune=immune,
        fatality=checks.share("fatality", fatality),
        imported=checks.number("imported", imported, 0, MAX_POPULATION),
    )
