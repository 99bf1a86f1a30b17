"""Everything that the data page and `viraly rt` say about a series."""

import datetime
import math
from dataclasses import dataclass, fields

from viraly import checks
from viraly.analysis import wording
from viraly.analysis.counts import WEEK, Cases, as_counts, dates_of
from viraly.analysis.forecast import MAX_FORECAST, Forecast, Method, forecast_treated
from viraly.analysis.generation import as_generation
from viraly.analysis.growth import doubling_time, growth_rate, halving_time
from viraly.analysis.period import When, later, select_range
from viraly.analysis.rt import MAX_WINDOW, RtEstimate, estimate_treated
from viraly.analysis.treatment import treat_counts
from viraly.errors import ViralyError
from viraly.model.durations import Duration

Row = dict[str, str | float | None]

# A series that opens with a week of this many cases a day, and no day without, did not see its outbreak begin.
_UNDER_WAY = 20


@dataclass(frozen=True, repr=False)
class RtReport:
    """Where an outbreak stands. The lists have one value for each entry in the chosen range, NaN where unknown.

    Attributes:
        sentence: The state of things in one plain sentence.
        notes: What was treated, and why anything is left out.
        when: Each entry's date, or its day from 0 if the series has no dates. A week has its first day's.
        step: The days that each entry covers: 1 or 7.
        reported: The counts as given.
        average: The mean of the treated counts over the week centred on each day. Weekly counts are their own.
        estimate: R_t with its interval and flags, and the treated counts.
        latest: The position of the estimate that the sentence quotes, or None if there is no current one.
        growth_rate: The growth rate g per day that this estimate implies.
        doubling_time: The days in which cases double at that rate; infinite if they do not grow.
        halving_time: The days in which they halve; infinite if they do not fall.
        forecast: The cases after the range's end, or None if none were asked for or none can be forecast.
        forecast_when: The date, or day, of each value in the forecast.
        duration: The duration that was assumed.
        latent: The latent period that was assumed.
    """

    sentence: str
    notes: list[str]
    when: list[When]
    step: int
    reported: list[float]
    average: list[float]
    estimate: RtEstimate
    latest: int | None
    growth_rate: float
    doubling_time: float
    halving_time: float
    forecast: Forecast | None
    forecast_when: list[When]
    duration: Duration
    latent: int

    def __repr__(self) -> str:
        return f"<RtReport: {self.sentence}>"

    def rows(self) -> list[Row]:
        """The results as a table: a row for each entry, then one for each value of the forecast.

        Every row has the same keys. Dates are ISO text, and what is unknown is None.
        """
        estimate, ahead = self.estimate, self.forecast
        rates = [_rate(mean, self.duration, self.latent) for mean in estimate.mean]
        past = {
            "reported": self.reported, "treated": estimate.cases, "average": self.average, "ratio": estimate.ratio,
            "rt": estimate.mean, "rt_low": estimate.low, "rt_high": estimate.high, "growth_rate": rates,
        }  # fmt: skip
        coming = (ahead.median, ahead.low, ahead.high) if ahead else ([], [], [])
        future = dict(zip(("forecast", "forecast_low", "forecast_high"), coming, strict=True))
        flags = {"few_cases": estimate.few_cases, "startup": estimate.startup}
        key = "day" if isinstance(self.when[0], int) else "date"

        def row(when: When, columns: dict[str, list[float]], entry: int) -> Row:
            cells: Row = dict.fromkeys([key, *past, "flags", *future])
            cells[key] = when if isinstance(when, int) else when.isoformat()
            cells.update((name, values[entry]) for name, values in columns.items() if math.isfinite(values[entry]))
            return cells

        table = [row(when, past, entry) for entry, when in enumerate(self.when)]
        for entry, cells in enumerate(table):
            cells["flags"] = " ".join(name for name, marks in flags.items() if marks[entry]) or None
        return table + [row(when, future, entry) for entry, when in enumerate(self.forecast_when)]


def report_rt(
    cases: Cases,
    duration: int | Duration = 5,
    window: int = 7,
    latent: int = 1,
    *,
    start: datetime.date | int | str | None = None,
    end: datetime.date | int | str | None = None,
    days: int = 14,
    damped: bool = True,
    step: int | None = None,
) -> RtReport:
    """Estimate R_t, the growth rate and a forecast from new cases, and say what they mean.

    A series that is too short, or has no cases, gives a report whose sentence says so.

    Args:
        cases: New cases, oldest first: a list, a NumPy array, a pandas series or the result of `read_cases`.
            None and NaN are missing.
        duration: The days T that a case is active, or any `Duration` that ends.
        window: The days that each estimate pools, from 1 to 1,000.
        latent: The days from an infection to the new case. 1 is the plain model.
        start: The first date to show, as a date or as YYYY-MM-DD; a day from 0 if the series has no dates.
            Earlier counts still serve as activity, so a range has no start-up bias of its own.
        end: The last date to use. Later counts are not looked at, and the forecast starts here.
        days: How far to forecast, from 0 to 1,000 days.
        damped: Let the forecast's R move towards 1, rather than hold it.
        step: 1 for daily counts, 7 for weekly ones. By default the series' own, or else 1.

    Returns:
        The sentence, the notes, the estimate, the forecast and their table.
    """
    counts, step = as_counts(cases, step)
    generation = as_generation(duration, latent)
    method = Method(generation, checks.whole("window", window, 1, MAX_WINDOW), checks.flag("damped", damped))
    days = checks.whole("days", days, 0, MAX_FORECAST)
    when: list[When] = dates_of(cases) or list(range(0, len(counts) * step, step))
    first, stop = select_range(when, step, start, end)
    unit, notes = "day" if step == 1 else "week", []

    def label(entry: int) -> str:
        return f"day {when[entry]}" if isinstance(when[entry], int) else str(when[entry])

    last = next((entry for entry in reversed(range(first, stop)) if not math.isnan(counts[entry])), stop - 1)
    if last < stop - 1:
        notes.append(f"The series is cut at its last count, on {label(last)}.")
    treated = treat_counts(counts[: last + 1], step)
    opening = treated.values[: WEEK // step]
    ongoing = min(opening) > 0 and sum(opening) >= _UNDER_WAY * WEEK
    if first == 0 and (ongoing or math.isnan(opening[0])):
        notes.append("The series may start mid-epidemic, so its first days serve only as activity for the later ones.")
    notes += wording.treatment_notes(treated, first, unit, label)

    whole = estimate_treated(treated, generation, method.window, step, ongoing)
    estimate = RtEstimate(*(getattr(whole, field.name)[first:] for field in fields(whole)))
    latest = _latest(estimate)
    rate = math.nan if latest is None else _rate(estimate.mean[latest], generation.duration, generation.latent)
    times = (math.nan, math.nan) if latest is None else (doubling_time(rate=rate), halving_time(rate=rate))
    if latest is None:
        sentence = _why_unknown(estimate.cases, unit, math.ceil(method.window / step))
    else:
        sentence = wording.state_of(estimate.mean[latest], estimate.low[latest], estimate.high[latest], min(times))
        sentence += f" as of {label(first + latest)}" if first + latest < last else ""
        sentence += wording.caveat(estimate.few_cases[latest], estimate.startup[latest]) + "."

    ahead, ahead_when = None, []
    if days and any(count > 0 for count in estimate.cases):
        try:
            ahead = forecast_treated(treated, method, days, step, ongoing)
            ahead_when = [later(when[last], step * (entry + 1)) for entry in range(len(ahead.median))]
        except ViralyError as error:
            ahead = None
            notes.append(f"No forecast: {error}.")
    average = treated.values if step == WEEK else _centred_average(treated.values)
    shown = slice(first, last + 1)
    return RtReport(
        sentence, notes, when[shown], step, counts[shown], average[shown], estimate, latest, rate, *times, ahead,
        ahead_when, generation.duration, generation.latent,
    )  # fmt: skip


def _latest(estimate: RtEstimate) -> int | None:
    """The position of the last count, if R_t is known there."""
    known = [entry for entry, count in enumerate(estimate.cases) if not math.isnan(count)]
    return known[-1] if known and not math.isnan(estimate.mean[known[-1]]) else None


def _why_unknown(counts: list[float], unit: str, width: int) -> str:
    known = [count for count in counts if not math.isnan(count)]
    if not known:
        return "R_t is unknown: this period has no usable counts."
    if not any(known):
        return "R_t is unknown: there are no cases in this period."
    quiet = next(entry for entry, count in enumerate(reversed(known)) if count > 0)
    if quiet >= width:
        return f"R_t is unknown: there are no cases in the last {wording.plural(quiet, unit)}."
    return f"R_t is unknown: too few {unit}s in a row have cases for this duration and window."


def _rate(r: float, duration: Duration, latent: int) -> float:
    return math.nan if math.isnan(r) else growth_rate(r=r, duration=duration, latent=latent)


def _centred_average(counts: list[float]) -> list[float]:
    inner = range(3, len(counts) - 3)
    return [sum(counts[day - 3 : day + 4]) / WEEK if day in inner else math.nan for day in range(len(counts))]
