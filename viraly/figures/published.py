"""The setting of the slides' published runs, which several figures share."""

from viraly.model.durations import Duration, Gaussian
from viraly.model.engine import simulate
from viraly.model.run import Run
from viraly.model.schedule import Beta

POPULATION = 10_276_617
INITIAL = 4
LAST_DAY = 119
FATALITY = 0.03
DURATION = Gaussian(15, 3, truncate=False)


def run(beta: Beta, duration: int | Duration = DURATION) -> Run:
    """A run in that setting."""
    return simulate(
        beta=beta, duration=duration, population=POPULATION, initial=INITIAL, days=LAST_DAY, fatality=FATALITY
    )
