"""The engine's recurrence over many scenarios at once. It needs NumPy, so only `sweep` imports it, when called.

Scenarios form a table: a row for each duration and latent period, a column for each combination of the rest. The
table is stepped a block at a time, small enough for the cohorts still active to stay in the processor's cache.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, repeat

import numpy as np
from numpy.typing import NDArray

from viraly.model.durations import Duration, Fixed, Gaussian, Geometric
from viraly.model.schedule import Schedule

Array = NDArray[np.float64]
Rate = float | Schedule | list[float]

# The most values in a block's active cohorts, in one of its days, and in its table of daily rates.
_CACHE, _WIDTH, _TABLE = 100_000, 5_000, 4_000_000


def run_grid(
    rates: list[Rate],
    durations: list[Duration],
    populations: list[float],
    initials: list[float],
    latents: list[int],
    immunes: list[float],
    fatalities: list[float],
    imports: list[float],
    days: int,
) -> Array:
    """The peak, the peak day and the reach, along a first dimension. Each list adds one more, in this order."""
    rows = [(duration, latent) for duration in durations for latent in latents]
    shape = len(rates), len(populations), len(initials), len(immunes), len(fatalities), len(imports)
    places = np.indices(shape).reshape(len(shape), -1)
    population, initial = np.array(populations)[places[1]], np.array(initials)[places[2]]
    susceptible = np.maximum(population * (1 - np.array(immunes)[places[3]]) - initial, 0.0)
    settings = np.array([population, initial, susceptible, np.array(imports)[places[5]]])

    results = np.empty((3, len(rows), len(population)))
    with np.errstate(under="ignore"):
        for chosen, columns in _blocks([duration for duration, _ in rows], len(population), days):
            daily = _daily(rates, places[0, columns], len(chosen), days)
            results[:, chosen, columns] = _advance([rows[i] for i in chosen], daily, settings[:, columns], days)
    return results.reshape(3, len(durations), len(latents), *shape).transpose(0, 3, 1, 4, 5, 2, 6, 7, 8)


def _span(duration: Duration, days: int) -> int:
    """How many cohorts need a weight of their own: none for a geometric duration, which has no memory."""
    if isinstance(duration, Geometric):
        return 0
    if isinstance(duration, Fixed):
        return min(duration.days, days + 1)
    return min(duration.longest, days + 1) if isinstance(duration, Gaussian) else days + 1


def _blocks(durations: list[Duration], columns: int, days: int) -> Iterator[tuple[list[int], slice]]:
    """Cut the table into blocks whose rows have like spans."""
    spans = [_span(duration, days) for duration in durations]
    for _, group in groupby(sorted(range(len(spans)), key=spans.__getitem__, reverse=True), lambda i: spans[i] > 0):
        rows = list(group)
        while rows:
            size = min(max(_CACHE // max(spans[rows[0]], 1), _WIDTH // 5), _WIDTH, _TABLE // (days + 1))
            height = max(size // columns, 1)
            width = -(-columns // -(-columns // size))  # Equal parts, none above the size.
            for start in range(0, columns, width):
                yield rows[:height], slice(start, start + width)
            rows = rows[height:]


def _daily(rates: list[Rate], wanted: NDArray[np.int_], height: int, days: int) -> Iterable[Array]:
    """β on each day, for columns whose indices into `rates` are `wanted`, in rising order."""
    used, wanted = rates[wanted[0] : wanted[-1] + 1], wanted - wanted[0]
    if all(isinstance(rate, float) for rate in used):
        return repeat(np.tile(np.array(used)[wanted], (height, 1)), days)
    table = np.empty((len(used), days + 1))
    for index, rate in enumerate(used):
        table[index] = rate.values(days) if isinstance(rate, Schedule) else rate
    return (today[wanted] for today in table.T[:days])


def _advance(rows: Sequence[tuple[Duration, int]], rates: Iterable[Array], settings: Array, days: int) -> Array:
    """Step one block from day 0 to the last, and return its peaks, peak days and reaches."""
    population, active, left, imported = (np.tile(setting, (len(rows), 1)) for setting in settings)
    durations, delays = [duration for duration, _ in rows], np.array([min(latent - 1, days) for _, latent in rows])
    span, delay = _span(durations[0], days), int(delays.max())
    leak = np.array([[duration.leak] for duration in durations])
    mixed, importing, leaking = delays.min() < delay, imported.any(), leak.any()

    # The cohort of day t sits in slot t % slots. The cohorts stay in place, and the weights turn.
    slots = span + delay + 1
    cohorts = np.zeros((slots, *active.shape))
    cohorts[0] = active
    by_row, each, sums = cohorts.transpose(1, 0, 2), np.arange(len(rows)), active[:, None]
    weights = np.zeros((len(rows), 1, slots))
    weights[:, 0, slots - span :] = [list(map(duration.survival, reversed(range(span)))) for duration in durations]
    weights = np.tile(weights, 2)
    staying = np.repeat([duration.survival(1) for duration in durations], active.shape[1]).reshape(active.shape)

    total, peak, peak_day = active.copy(), active.copy(), np.zeros(active.shape, dtype=np.int32)
    older, scratch, spare = np.zeros((3, *active.shape))
    rising = np.empty(active.shape, dtype=bool)
    for day, rate in enumerate(rates, start=1):
        infected = np.multiply(rate, active, out=spare if mixed else cohorts[(day + delay) % slots])
        infected *= np.divide(left, population, out=scratch)
        if importing:
            infected += imported
        np.minimum(infected, left, out=infected)
        left -= infected
        if mixed:
            cohorts[(day + delays) % slots, each] = infected
        new = cohorts[day % slots]
        total += new
        if span:
            turn = -(day + 1) % slots
            np.matmul(weights[:, :, turn : turn + slots], by_row, out=sums)
        else:
            active *= staying
            active += new
        if leaking and day >= span:
            older += cohorts[(day - span) % slots]
            active += np.multiply(leak, older, out=scratch)
        if np.count_nonzero(np.greater(active, peak, out=rising)):
            np.maximum(peak, active, out=peak)
            np.copyto(peak_day, day, where=rising)
    return np.array([peak, peak_day, np.minimum(total / population, 1.0)])
