"""The engine's recurrence over many scenarios at once. It needs NumPy, so only `sweep` imports it, when called.

Scenarios form a table: a row for each duration and latent period, a column for each combination of the rest. The
table is stepped a block at a time, small enough for the cohorts still active to stay in the processor's cache.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from viraly.model.durations import Duration, Fixed, Gaussian, Geometric
from viraly.model.schedule import Schedule

Array = NDArray[np.float64]
Rate = float | Schedule | list[float]

# The most values in a block's active cohorts, in one of its days, and in its whole history.
_CACHE, _WIDTH, _HISTORY = 80_000, 2_500, 4_000_000
# Days this close to the peak count as ties: the order of a sum must not pick a later day of a level stretch.
_TIE = 1 - 4e-15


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
    shape = tuple(map(len, (rates, populations, initials, immunes, fatalities, imports)))
    places = np.indices(shape).reshape(len(shape), -1)
    population, initial = np.array(populations)[places[1]], np.array(initials)[places[2]]
    susceptible = np.maximum(population * (1 - np.array(immunes)[places[3]]) - initial, 0.0)
    settings = np.array([population, initial, susceptible, np.array(imports)[places[5]]])

    results = np.empty((3, len(rows), len(population)))
    history = np.empty((2, max(min(_WIDTH * (days + 1), _HISTORY), days + 1) + _WIDTH * max(latents)))
    with np.errstate(under="ignore"):
        for chosen, columns in _blocks([duration for duration, _ in rows], len(population), days):
            daily = _daily(rates, places[0, columns], days)
            results[:, chosen, columns] = _advance([rows[i] for i in chosen], daily, settings[:, columns], history)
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
            size = min(max(_CACHE // max(spans[rows[0]], 1), _WIDTH // 4), _WIDTH, _HISTORY // (days + 1))
            height = max(size // columns, 1)
            width = -(-columns // -(-columns // size))  # Equal parts, none above the size.
            for start in range(0, columns, width):
                yield rows[:height], slice(start, start + width)
            rows = rows[height:]


def _daily(rates: list[Rate], wanted: NDArray[np.int_], days: int) -> Array:
    """β by day and column, for the rates with the `wanted` indices, which are in order."""
    used, wanted = rates[wanted[0] : wanted[-1] + 1], wanted - wanted[0]
    if all(isinstance(rate, float) for rate in used):
        return np.broadcast_to(np.array(used)[wanted], (days + 1, len(wanted)))
    table = np.empty((len(used), days + 1))
    for index, rate in enumerate(used):
        table[index] = rate.values(days) if isinstance(rate, Schedule) else rate
    return table.T.take(wanted, axis=1)


def _advance(rows: Sequence[tuple[Duration, int]], rates: Array, settings: Array, history: Array) -> Array:
    """Step one block from day 0 to the last. `history` is scratch space, which saves fresh pages for each block."""
    days, shape = len(rates) - 1, (len(rows), rates.shape[1])
    population, initial, left, imported = (np.tile(setting, (len(rows), 1)) for setting in settings)
    delays = np.array([latent - 1 for _, latent in rows])
    delay, mixed, importing, each = int(delays.max()), np.ptp(delays) > 0, imported.any(), np.arange(len(rows))
    cohorts = history[0, : (days + 1 + delay) * left.size].reshape(-1, *shape)
    active = history[1, : (days + 1) * left.size].reshape(-1, *shape)
    cohorts[: delay + 1] = 0
    cohorts[0] = active[0] = initial

    span = _span(rows[0][0], days)
    if span:
        oldest_first = range(span - 1, -1, -1)
        weights = np.array([list(map(duration.survival, oldest_first)) for duration, _ in rows])[:, None]
    else:
        staying = np.repeat([duration.survival(1) for duration, _ in rows], shape[1]).reshape(shape)
    leak = np.array([[duration.leak] for duration, _ in rows])
    leaking, older, scratch, spare = leak.any(), np.zeros(shape), np.empty(shape), np.empty(shape)
    by_row, sums = cohorts.transpose(1, 0, 2), active[:, :, None]

    for day in range(1, days + 1):
        infected = spare if mixed else cohorts[day + delay]
        np.multiply(rates[day - 1], active[day - 1], out=infected)
        infected *= np.divide(left, population, out=scratch)
        if importing:
            infected += imported
        np.minimum(infected, left, out=infected)
        left -= infected
        if mixed:
            cohorts[day + delays, each] = infected
        if not span:
            np.add(np.multiply(active[day - 1], staying, out=scratch), cohorts[day], out=active[day])
        elif day < span:
            np.matmul(weights[:, :, span - 1 - day :], by_row[:, : day + 1], out=sums[day])
        else:
            np.matmul(weights, by_row[:, day + 1 - span : day + 1], out=sums[day])
            if leaking:
                older += cohorts[day - span]
                active[day] += np.multiply(leak, older, out=scratch)

    peak = active.max(axis=0)
    reach = np.minimum(cohorts[: days + 1].sum(axis=0) / population, 1.0)
    return np.array([peak, (active >= peak * _TIE).argmax(axis=0), reach])
