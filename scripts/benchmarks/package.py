"""The package's speed, on this computer's Python."""

import datetime
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import viraly
from scripts.benchmarks.result import Result

Task = Callable[[], object]


def measure() -> Iterator[Result]:
    """Each row in turn."""
    fixed, gaussian = partial(_simulate, 15, 365), partial(_simulate, viraly.Gaussian, 365)
    yield Result("`simulate`, fixed duration; a bare loop", *_times(fixed, _bare_loop, 300), "ms", "times", 10)
    yield Result("`simulate`, Gaussian; a bare loop", *_times(gaussian, _bare_loop, 300), "ms", "times", 40)
    yield from _scaling("36,500 days; 3,650", *(partial(_simulate, viraly.Gaussian, days) for days in (36_500, 3_650)))
    with tempfile.TemporaryDirectory() as folder:
        reads = (partial(viraly.read_cases, _table(Path(folder), regions), sum=True) for regions in (300, 30))
        yield from _scaling("300,000 rows summed; 30,000", *reads)
    betas, durations = [0.05 + step / 1000 for step in range(500)], list(range(5, 25))

    def sweep() -> object:
        return viraly.sweep(beta=betas, duration=durations, population=1e7, initial=4, days=365)

    def loop() -> object:
        return [
            viraly.simulate(beta=beta, duration=duration, population=1e7, initial=4, days=365).summary
            for beta in betas
            for duration in durations
        ]

    yield Result("`sweep` of 10,000; a loop over `simulate`", *_times(sweep, loop, 3), "ms", "sooner", 30)


def _bare_loop() -> list[float]:
    """Model 3 with as little as will do: a running total, and no series but the new cases."""
    beta, duration, population = 0.2, 15, 1e7
    new, active, susceptible = [4.0], 4.0, population - 4
    for day in range(1, 366):
        cases = beta * active * susceptible / population
        new.append(cases)
        susceptible -= cases
        active += cases - (new[day - duration] if day >= duration else 0)
    return new


def _simulate(duration: int | type[viraly.Gaussian], days: int) -> object:
    """A Gaussian is made anew each time, so that its weights are timed too. Imports keep a long run going."""
    run = viraly.simulate(
        beta=0.2, duration=duration if isinstance(duration, int) else duration(15, 3),
        population=1e7, initial=4, days=days, imported=float(days > 365),
    )  # fmt: skip
    return run.active, run.new, run.outgoing


def _table(folder: Path, regions: int) -> Path:
    days = (datetime.date(2020, 1, 1) + datetime.timedelta(day) for day in range(1000))
    rows = (
        f"{day},Region {region},{(day.toordinal() * 37 + region * 101) % 500}\n"
        for day in days
        for region in range(regions)
    )
    path = folder / f"{regions}.csv"
    path.write_text("date,region,cases\n" + "".join(rows))
    return path


def _scaling(what: str, large: Task, small: Task) -> Iterator[Result]:
    yield Result(f"Time for {what}", *_times(large, small, 7), "ms", "times", 12)
    yield Result(f"Memory for {what}", _peak(large), _peak(small), "MB", "times", 12)


def _times(first: Task, second: Task, rounds: int) -> tuple[float, float]:
    """The best time of each in milliseconds, taken in turns so that both meet the same conditions."""

    def once(task: Task) -> float:
        start = time.perf_counter()
        task()
        return 1000 * (time.perf_counter() - start)

    pairs = [(once(first), once(second)) for _ in range(rounds)]
    return min(one for one, _ in pairs), min(other for _, other in pairs)


def _peak(task: Task) -> float:
    tracemalloc.start()
    task()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
