"""The two plots of a report. All their series share one time axis, and so one table."""

import datetime
import math
from collections.abc import Sequence
from dataclasses import replace

from viraly.analysis.period import When
from viraly.analysis.report import RtReport
from viraly.figures.kit import Axis, Panel, Rule, Trace, band, bars, colours, line, points, usual

_EPOCH = datetime.date(1970, 1, 1)
_MILLISECONDS_A_DAY = 86_400_000
# More bars than this are too thin to see, and slow to draw.
_MOST_BARS = 160


def draw(report: RtReport, truth: Sequence[float] | None, *, log: bool) -> list[Panel]:
    """The counts, and R_t. `truth` is the true R_t on each day from 0, where it is known."""
    x = [_position(when) for when in (*report.when, *report.forecast_when)]
    dated = not isinstance(report.when[0], int)
    margin = report.step * (_MILLISECONDS_A_DAY if dated else 1)
    axis = Axis("Date", kind="date", time=True) if dated else usual.DAY_AXIS
    axis = replace(axis, limits=(x[0] - margin, x[-1] + margin))
    unit = "day" if report.step == 1 else "week"
    rt = _rt(report, x)
    if truth is not None:
        known = [truth[int(day)] for day in x[: len(report.when)]]
        rt.append(line("True R_t", x, _past(report, known), colours.INK, dash="dash", width=1.5))
    return [
        Panel("counts", axis, Axis(f"New cases (per {unit})", log=log), _counts(report, x), title="Cases", height=270),
        Panel(
            "rt", axis, Axis("R_t (cases per case)", limits=(0, _ceiling(report))), rt,
            title="Reproduction number", rules=[Rule(y=1)], height=270,
        ),
    ]  # fmt: skip


def _counts(report: RtReport, x: list[float]) -> list[Trace]:
    reported = _past(report, report.reported)
    traces = [
        bars("Reported", x, reported, colours.NEW, opacity=0.55)
        if len(x) <= _MOST_BARS
        else line("Reported", x, reported, colours.NEW, width=1, opacity=0.7)
    ]
    average = "7-day average" if report.step == 1 else "As used"
    traces.append(line(average, x, _past(report, report.average), colours.INK, width=1.8))
    if ahead := report.forecast:
        before = [math.nan] * len(report.when)
        traces.append(band("90% band", x, before + ahead.low, before + ahead.high, colours.SECOND, opacity=0.25))
        traces.append(line("Forecast", x, before + ahead.median, colours.SECOND))
    return traces


def _rt(report: RtReport, x: list[float]) -> list[Trace]:
    estimate = report.estimate
    traces = [
        band("95% interval", x, _past(report, estimate.low), _past(report, estimate.high), colours.RT),
        line("R_t", x, _past(report, estimate.mean), colours.RT),
    ]
    for name, flags, symbol in (
        ("Start-up", estimate.startup, "x-thin-open"),
        ("Few cases", estimate.few_cases, "circle-open"),
    ):
        marked = [mean if flag else math.nan for mean, flag in zip(estimate.mean, flags, strict=True)]
        if not all(map(math.isnan, marked)):
            traces.append(points(name, x, _past(report, marked), colours.INK, symbol=symbol))
    return traces


def _ceiling(report: RtReport) -> float:
    """The top of the R_t axis. The wild first estimates of an outbreak must not flatten all the others."""
    highs = sorted(high for high in report.estimate.high if not math.isnan(high))
    return max(2, min(highs[-1] * 1.05, 1.5 * highs[int(0.9 * len(highs))], 10)) if highs else 2


def _past(report: RtReport, values: Sequence[float]) -> list[float]:
    return [*values, *[math.nan] * len(report.forecast_when)]


def _position(when: When) -> float:
    return when if isinstance(when, int) else (when - _EPOCH).days * _MILLISECONDS_A_DAY
