"""A grid of scenarios, each reduced to its peak and its reach."""

import math
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.durations import Duration, as_duration
from viraly.model.limits import MAX_BETA, MAX_DAYS, MAX_LATENT, MAX_POPULATION
from viraly.model.scenario import scenario
from viraly.model.schedule import Beta, Schedule, daily_rates

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

MAX_SCENARIOS = 1_000_000
MAX_SCENARIO_DAYS = 1_000_000_000


@dataclass(frozen=True, eq=False)
class Sweep:
    """The outcome of each scenario of a grid, in arrays with one dimension for each of the `axes`.

    Attributes:
        axes: The values of each argument that was given as a list, in the order of `sweep`'s signature.
        peak_active: The highest number of active cases.
        peak_day: The first day on which it is reached.
        reach: Every case up to the last day, as a share of the population.
    """

    axes: dict[str, list[Any]]
    peak_active: "NDArray[np.float64]"
    peak_day: "NDArray[np.int64]"
    reach: "NDArray[np.float64]"

    def to_dict(self) -> dict[str, list[Any]]:
        """One row a scenario, as columns by name, ready for `pandas.DataFrame`."""
        import numpy as np

        places = zip(self.axes.items(), np.indices(self.reach.shape), strict=True)
        columns = {name: [values[i] for i in place.flat] for (name, values), place in places}
        return columns | {name: getattr(self, name).ravel().tolist() for name in ("peak_active", "peak_day", "reach")}


def sweep(
    *,
    beta: Beta | Iterable[Beta],
    duration: int | Duration | Iterable[int | Duration],
    population: float | Iterable[float],
    initial: float | Iterable[float],
    days: int,
    latent: int | Iterable[int] = 1,
    immune: float | Iterable[float] = 0.0,
    fatality: float | Iterable[float] = 0.0,
    imported: float | Iterable[float] = 0.0,
) -> Sweep:
    """Run `simulate` for every combination of some values of its arguments, all at once with NumPy.

    Any argument but `days` may be a list, a range or an array, which becomes an axis of the grid. The results are
    those of each run's `summary`, up to rounding: where active cases level off, rounding also decides which day of
    the plateau is the peak. A grid holds at most 1 million scenarios, and 1,000 million scenarios × days.

    Args:
        beta: Transmission rates or `Schedule`s. A list of numbers is an axis; a rate for each day is a list within it.
        duration: Whole numbers of days, or any mix of `Fixed`, `Gaussian` and `Geometric`.
        population: The number of people M.
        initial: The cases N_0 on day 0.
        days: The last day of every run.
        latent: The days from a contact to the new case that it causes.
        immune: The share of the population that is immune from the start.
        fatality: The share of outgoing cases that die. It changes neither the peak nor the reach.
        imported: Infections a day that come from outside.

    Raises:
        ArgumentError: A value is outside its range, a list is empty, or the grid is too large.
    """
    from viraly.model.batch import run_grid

    days = checks.whole("days", days, 0, MAX_DAYS)
    given = {
        "beta": beta, "duration": duration, "population": population, "initial": initial, "latent": latent,
        "immune": immune, "fatality": fatality, "imported": imported,
    }  # fmt: skip
    axes = {name: axis for name, value in given.items() if (axis := _axis(name, value))}
    size, limit = math.prod(map(len, axes.values())), min(MAX_SCENARIOS, MAX_SCENARIO_DAYS // max(days, 1))
    if size > limit:
        raise ArgumentError(" × ".join(axes), size, f"at most {limit:,} scenarios for runs of {days:,} days")
    grid: dict[str, list[Any]] = {name: axes.get(name, [value]) for name, value in given.items()}

    rates = [_rate(value, days) for value in grid["beta"]]
    durations = [as_duration(value) for value in grid["duration"]]
    populations = [checks.number("population", value, 0, MAX_POPULATION, above=True) for value in grid["population"]]
    initials = [checks.number("initial", value) for value in grid["initial"]]
    latents = [checks.whole("latent", value, 1, MAX_LATENT) for value in grid["latent"]]
    immunes = [checks.share("immune", value) for value in grid["immune"]]
    fatalities = [checks.share("fatality", value) for value in grid["fatality"]]
    imports = [checks.number("imported", value, 0, MAX_POPULATION) for value in grid["imported"]]
    # If the first cases fit into the most crowded scenario, they fit into all.
    scenario(0, durations[0], min(populations), max(initials), 0, immune=max(immunes))

    results = run_grid(rates, durations, populations, initials, latents, immunes, fatalities, imports, days)
    shape = tuple(map(len, axes.values()))
    peak, peak_day, reach = (result.reshape(shape) for result in results)
    return Sweep(axes, peak, peak_day.astype("int64"), reach)


def _listed(value: object) -> bool:
    if isinstance(value, (float, int, str, bytes, Mapping, Set)):
        return False
    return isinstance(value, Iterable) and getattr(value, "ndim", 1) > 0


def _axis(name: str, value: Any) -> list[Any]:
    """The values of an argument that is an axis, or none if it is a single value."""
    if not _listed(value):
        return []
    values = list(islice(value, MAX_SCENARIOS + 1))
    if not 0 < len(values) <= MAX_SCENARIOS:
        raise ArgumentError(name, value, f"one value, or a list of 1 to {MAX_SCENARIOS:,} values")
    return values


def _rate(beta: Any, days: int) -> float | Schedule | list[float]:
    if _listed(beta):
        return daily_rates(beta, days)
    return beta if isinstance(beta, Schedule) else checks.number("beta", beta, 0, MAX_BETA)
