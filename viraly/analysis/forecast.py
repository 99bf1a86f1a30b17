"""A short forecast of new cases, with a band sized by the method's own recent errors."""

import math
from dataclasses import dataclass
from operator import mul
from typing import NamedTuple

from viraly import checks
from viraly.analysis.counts import MAX_COUNT, WEEK, Cases, as_counts
from viraly.analysis.generation import Generation, as_generation
from viraly.analysis.rt import MAX_WINDOW, prepare
from viraly.analysis.treatment import Treated, stretches
from viraly.analysis.weekdays import FLAT, find_weekdays
from viraly.analysis.weekly import to_days, to_weeks
from viraly.errors import ViralyError
from viraly.model.durations import Duration

MAX_FORECAST = 1_000
# The share of ln R that a damped forecast keeps from one day to the next.
DAMPING = 0.9
# The band looks back at this many days of forecasts. One more week, with this error in ln(total), stands for the
# drift that a short or calm history has not shown yet.
_TRIAL_DAYS = 56
_PRIOR_ERROR = 0.25
# The normal distribution's 95th percentile, and its standard deviation over its mean absolute deviation.
_Z = 1.6448536269514722
_SD_PER_ERROR = math.sqrt(math.pi / 2)
# The longest stretch without counts that a forecast will cross, in days.
_LONGEST_WAIT = 28


class Band(NamedTuple):
    """A forecast of one number.

    Attributes:
        median: The central forecast.
        low: The lower end of its 90% band.
        high: The upper end.
    """

    median: float
    low: float
    high: float


@dataclass(frozen=True)
class Forecast:
    """New cases after the end of a series. Each list has one value a day, or a week if the series is weekly.

    Attributes:
        median: The central forecast, with the series' weekday pattern if it has a clear one.
        low: The lower end of the 90% band.
        high: Its upper end.
        trend: The central forecast without the weekday pattern.
        next_week: The total of the next seven days, with its own 90% band.
        r: The R that the forecast starts from.
        damped: Whether R moves towards 1.
        step: The days that each value covers: 1 or 7.
    """

    median: list[float]
    low: list[float]
    high: list[float]
    trend: list[float]
    next_week: Band
    r: float
    damped: bool
    step: int


def forecast(
    cases: Cases,
    duration: int | Duration = 5,
    days: int = 14,
    *,
    window: int = 7,
    latent: int = 1,
    damped: bool = False,
    step: int | None = None,
    treat: bool = True,
) -> Forecast:
    """Continue a series of new cases by n_{t+1} = R·n̄_t, where the activity n̄_t is the mean of the last T days.

    R is the last window's cases over its activity, Σn / Σn̄, or 1 if there was no activity. A clear weekday pattern
    is taken out first and put back after. The 90% band allows for Poisson noise, for the series' extra scatter,
    and for drift in R, judged by how far the same forecast missed over the last eight weeks. Nothing is random.

    Args:
        cases: New cases, oldest first: a list, a NumPy array, a pandas series or the result of `read_cases`.
            None and NaN are missing.
        duration: The days T that a case is active, or any `Duration` that ends.
        days: How far to forecast, from 1 to 1,000 days. Weekly counts round it up to whole weeks.
        window: The days that R is estimated from, from 1 to 1,000. Weekly counts round it up to whole weeks.
        latent: The days from an infection to the new case. 1 is the plain model.
        damped: Let ln R shrink by a tenth each day, rather than hold R. This does better on real counts.
        step: 1 for daily counts, 7 for weekly ones. By default the series' own, or else 1.
        treat: Mend pauses in reporting and short gaps first, as `estimate_rt` does.

    Returns:
        The median and a 90% band for each day after the series' last entry, and for the next seven days' total.

    Raises:
        ViralyError: If the series is too short to estimate R from, or ends in over four weeks without counts.
    """
    counts, step = as_counts(cases, step)
    method = Method(
        as_generation(duration, latent), checks.whole("window", window, 1, MAX_WINDOW), checks.flag("damped", damped)
    )
    return forecast_treated(prepare(counts, step, treat), method, checks.whole("days", days, 1, MAX_FORECAST), step)


@dataclass(frozen=True)
class Method:
    """The checked settings of a forecast."""

    generation: Generation
    window: int
    damped: bool

    def project(self, new: list[float], r: float, days: int) -> list[float]:
        """The `days` days that follow `new`."""
        weights, latent = self.generation.weights, self.generation.latent
        recent = new[: -len(weights) - latent : -1]  # newest first
        for _ in range(days):
            if self.damped:
                r **= DAMPING
            recent.insert(0, min(r * sum(map(mul, weights, recent[latent - 1 :])), MAX_COUNT))
        return recent[days - 1 :: -1]


def forecast_treated(treated: Treated, method: Method, days: int, step: int, ongoing: bool = False) -> Forecast:
    """`forecast`, for arguments that are already checked and treated."""
    generation, window = method.generation, step * math.ceil(method.window / step)
    start, stop = (stretches(treated.values) or [(0, 0)])[-1]
    # As for the estimate: the window must lie after the first entry or, with unknown days before it, the start-up.
    lead = step * math.ceil(generation.memory / step) if ongoing or start > 0 else step
    shortest = max(lead + window, math.floor(generation.mean) + 1)
    wait = (len(treated.values) - stop) * step
    _require_history((stop - start) * step, shortest, wait)

    values = treated.values[start:stop]
    counts = values if step == 1 else to_days(values)
    weekdays = find_weekdays(counts) if step == 1 else FLAT
    new = [count / weekdays.factors[day % WEEK] for day, count in enumerate(counts)]

    # Drift: try the method on the recent past, and see by how much it missed each following week's total.
    activity, errors = generation.activity(new), []
    for origin in range(len(new) - WEEK, max(len(new) - WEEK - _TRIAL_DAYS, shortest - 1), -step):
        if step == 1:
            known, exposure = new[:origin], activity[:origin]
        else:  # A week's days lean towards the next week's total, which the trial must not see.
            known = to_days(values[: origin // step])
            exposure = generation.activity(known)
        predicted = sum(method.project(known, _pooled_r(known, exposure, window), WEEK))
        errors.append(abs(math.log1p(sum(new[origin : origin + WEEK])) - math.log1p(predicted)))
    drift = _SD_PER_ERROR * (step * sum(errors) + WEEK * _PRIOR_ERROR) / (step * len(errors) + WEEK)

    def band(median: float, middle: float, scatter: float) -> Band:
        # An error in R compounds with the days since last week's middle: 7 of them to next week's.
        variance = (drift * (wait + middle + 3) / WEEK) ** 2 + scatter + 1 / (median + 1)
        factor = math.exp(min(_Z * math.sqrt(variance), 700))
        return Band(median, max(0.0, (median + 1) / factor - 1), max(median, min((median + 1) * factor - 1, MAX_COUNT)))

    r, entries = _pooled_r(new, activity, window), math.ceil(days / step)
    trend = method.project(new, r, wait + max(WEEK, entries * step))[wait:]
    median = [value * weekdays.factors[day % WEEK] for day, value in enumerate(trend, len(new) + wait)]
    next_week = band(sum(median[:WEEK]), 4, 0.0)
    if step == WEEK:
        trend = median = to_weeks(trend)
    bands = [band(median[entry], entry * step + (step + 1) / 2, weekdays.scatter) for entry in range(entries)]
    low, high = [each.low for each in bands], [each.high for each in bands]
    return Forecast(median[:entries], low, high, trend[:entries], next_week, r, method.damped, step)


def _pooled_r(new: list[float], activity: list[float], window: int) -> float:
    exposure = sum(activity[-window:])
    return min(sum(new[-window:]) / exposure, MAX_COUNT) if exposure > 0 else 1.0


def _require_history(known: int, shortest: int, wait: int) -> None:
    if known < shortest:
        raise ViralyError(
            f"a forecast with this duration and window needs cases for {shortest:,} days in a row; "
            f"the series ends with {known:,}"
        )
    if wait > _LONGEST_WAIT:
        raise ViralyError(f"a forecast needs recent cases; the last {wait:,} days of the series have no count")
