"""The recurrence that serves every model with a finite population."""

from viraly.model.durations import Duration, as_duration
from viraly.model.run import Run
from viraly.model.scenario import Scenario, scenario
from viraly.model.schedule import Beta


def simulate(
    *,
    beta: Beta,
    duration: int | Duration,
    population: float,
    initial: float,
    days: int,
    latent: int = 1,
    immune: float = 0.0,
    fatality: float = 0.0,
    imported: float = 0.0,
) -> Run:
    """Run the general model, of which models 3 and 4 are special cases.

    Each day, min(β N m / M + imported, m) people are infected. They become active `latent` − 1 days later, and
    stay so as `duration` says. The time taken grows linearly with `days`.

    Args:
        beta: The transmission rate, from 0 to 1,000 a day: a number, a `Schedule`, or a rate for each day.
        duration: How long a case is active: a whole number of days, or a `Fixed`, `Gaussian` or `Geometric`.
        population: The number of people M, at most 1e300.
        initial: The cases N_0 on day 0.
        days: The last day, at most 100,000. Every series holds days 0 to `days`.
        latent: The days from a contact to the new case that it causes, from 1 (the plain model) to 1,000.
        immune: The share of the population that is immune from the start.
        fatality: The share of outgoing cases that die.
        imported: Infections a day that come from outside, drawn from the susceptible.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    return advance(scenario(beta, as_duration(duration), population, initial, days, latent, immune, fatality, imported))


def advance(setup: Scenario) -> Run:
    """Step a checked scenario from day 0 to its last day."""
    population, imported = setup.population, setup.imported
    count_active = setup.duration.active_counter()
    left, carriers = setup.susceptible, count_active(setup.initial)
    # An infection joins the end of this list, and is reached when its latent period is over.
    cohorts = [setup.initial] + [0.0] * (setup.latent - 1)
    active, susceptible = [carriers], [left]
    for day, rate in enumerate(setup.rates[:-1], start=1):
        infected = rate * carriers * (left / population) + imported
        if infected > left:
            infected = left
        left -= infected
        cohorts.append(infected)
        carriers = count_active(cohorts[day])
        active.append(carriers)
        susceptible.append(left)
    return Run(
        setup,
        new=cohorts[: len(active)],
        active=active,
        susceptible=susceptible,
        infected=[0.0, *cohorts[setup.latent :]],
    )
