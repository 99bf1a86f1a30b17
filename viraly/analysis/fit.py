"""The growth rate of a series, by regression on its logarithm."""

import math
from dataclasses import dataclass

from viraly import checks
from viraly.analysis import growth
from viraly.analysis.counts import Cases, as_counts
from viraly.errors import ViralyError


@dataclass(frozen=True)
class GrowthFit:
    """The curve n_t = n_0·e^(g·t) that best fits a series on a log scale. Day 0 is the series' first entry.

    Attributes:
        rate: The growth rate g, per day. It is negative for decay.
        error: Its standard error; NaN if there are only two points.
        log_initial: ln n_0.
        points: How many counts were fitted.
    """

    rate: float
    error: float
    log_initial: float
    points: int

    @property
    def initial(self) -> float:
        """The curve's value n_0 on day 0."""
        return self.at(0)

    @property
    def doubling_time(self) -> float:
        """The days in which cases double: ln 2 / g. It is infinite if they do not grow."""
        return growth.doubling_time(rate=self.rate)

    @property
    def halving_time(self) -> float:
        """The days in which cases halve: ln 2 / (−g). It is infinite if they do not fall."""
        return growth.halving_time(rate=self.rate)

    def at(self, day: float) -> float:
        """The curve's value on any day, within the series or beyond it."""
        try:
            return math.exp(self.log_initial + self.rate * checks.number("day", day, -math.inf))
        except OverflowError:
            return math.inf


def fit_growth(cases: Cases, window: int | None = None, *, step: int | None = None) -> GrowthFit:
    """Fit n_t ≈ n_0·e^(g·t) by least squares on ln n_t.

    Missing, negative and zero counts have no logarithm and are left out. Leaving zeros out flattens the fit, so
    it suits counts that stay well above 0.

    Args:
        cases: New cases, oldest first: a list, a NumPy array, a pandas series or the result of `read_cases`.
        window: Fit only this many days at the end of the series. By default, all of it.
        step: 1 for daily counts, 7 for weekly ones. By default the series' own, or else 1. The rate is per day
            either way; a weekly curve gives the total of the week that starts on a day.

    Returns:
        The growth rate, its standard error, the doubling time and the fitted curve.

    Raises:
        ViralyError: If fewer than two counts are above 0.
    """
    counts, step = as_counts(cases, step)
    first = 0 if window is None else len(counts) - math.ceil(checks.whole("window", window, 2) / step)
    points = [(entry * step, math.log(count)) for entry, count in enumerate(counts) if entry >= first and count > 0]
    size = len(points)
    if size < 2:
        where = "the series" if window is None else "the window"
        raise ViralyError(f"cases must hold at least two counts above 0 to fit a growth rate; {where} has {size}")
    mean_day = math.fsum(day for day, _ in points) / size
    mean_log = points[0][1] + math.fsum(log - points[0][1] for _, log in points) / size
    centred = [(day - mean_day, log - mean_log) for day, log in points]
    spread = math.fsum(day * day for day, _ in centred)
    rate = math.fsum(day * log for day, log in centred) / spread
    residual = math.fsum((log - rate * day) ** 2 for day, log in centred)
    error = math.sqrt(residual / (size - 2) / spread) if size > 2 else math.nan
    return GrowthFit(rate, error, mean_log - rate * mean_day, size)
