"""The outbreaks that the page offers before the reader has brought one."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from viraly.cases import CaseSeries
from viraly.model.chance import simulate_stochastic
from viraly.model.schedule import Change, Schedule

# Daily onsets, as distributed with the R package EpiEstim 2.2.4 (data sets Flu1918 and SARS2003).
_BALTIMORE = (
    5, 1, 6, 15, 2, 3, 8, 7, 2, 15, 4, 17, 4, 10, 31, 11, 13, 36, 13, 33, 17, 15, 32, 27, 70, 58, 32, 69, 54, 80,
    405, 192, 243, 204, 280, 229, 304, 265, 196, 372, 158, 222, 141, 172, 553, 148, 95, 144, 85, 143, 87, 73, 70,
    62, 116, 44, 38, 60, 45, 60, 27, 51, 34, 22, 16, 11, 18, 11, 10, 8, 13, 3, 3, 6, 6, 13, 5, 6, 6, 5, 5, 1, 2, 2,
    3, 8, 4, 1, 2, 3, 1, 0,
)  # fmt: skip
_HONG_KONG = (
    1, 0, 0, 1, 0, 0, 2, 0, 2, 2, 1, 1, 1, 0, 0, 0, 4, 1, 2, 4, 13, 23, 35, 26, 12, 17, 19, 17, 28, 23, 27, 27, 11,
    21, 21, 25, 31, 103, 96, 69, 58, 48, 33, 25, 43, 37, 30, 29, 28, 34, 34, 32, 24, 17, 16, 23, 18, 15, 11, 19,
    16, 9, 17, 14, 6, 4, 8, 9, 11, 11, 11, 6, 13, 3, 8, 2, 4, 4, 6, 4, 5, 4, 8, 2, 3, 2, 5, 3, 3, 4, 3, 1, 2, 0, 1,
    3, 3, 1, 1, 1, 1, 1, 1, 1, 0, 2, 0,
)  # fmt: skip


class Example(NamedTuple):
    """An outbreak.

    Attributes:
        duration: The T whose mean gap between generations, (T + 1)/2, is nearest to the disease's.
        load: Gives the counts, and the true R_t where it is known.
    """

    label: str
    credit: str
    duration: int
    load: Callable[[], tuple[CaseSeries, list[float] | None]]


@cache
def _simulated() -> tuple[CaseSeries, list[float]]:
    beta = Schedule(0.32, [Change(35, 0.15, ramp=7), Change(70, 0.26, ramp=10)])
    run = simulate_stochastic(beta=beta, duration=5, population=1_000_000, initial=10, days=105, seed=1)
    # A day's cases were caused the day before, so they tell of that day's R_t.
    return CaseSeries(run.new), [math.nan, *run.rt[:-1]]


EXAMPLES = {
    "baltimore-1918": Example(
        "Influenza, Baltimore 1918",
        "Influenza in Baltimore, 1918, by day of onset. Collected by Frost and Sydenstricker (1919); "
        "taken from the R package EpiEstim.",
        4,
        lambda: (CaseSeries(list(_BALTIMORE)), None),
    ),
    "hong-kong-2003": Example(
        "SARS, Hong Kong 2003",
        "SARS in Hong Kong, 2003, by day of onset. From Cori and others (2009); taken from the R package EpiEstim.",
        16,
        lambda: (CaseSeries(list(_HONG_KONG)), None),
    ),
    "simulated": Example(
        "Simulated, with its true R",
        "A simulated outbreak with T = 5: it grows, is curbed from day 35, and returns from day 70.",
        5,
        _simulated,
    ),
}
