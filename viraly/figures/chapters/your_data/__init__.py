"""R_t from the reader's own case counts."""

import datetime
import math
from collections.abc import Mapping
from typing import Any

from viraly.analysis.period import When
from viraly.analysis.report import RtReport, report_rt
from viraly.cases import CaseSeries
from viraly.errors import ArgumentError
from viraly.figures.chapters.your_data import examples, panels, reading
from viraly.figures.kit import Choice, Day, Number, Plot, Stat, Upload, text, usual
from viraly.figures.registry import live

_WHOLE_RANGE = {"start": None, "end": None}


@live(
    "your-data",
    title="R_t from case counts",
    caption=r"""Above, the counts and their forecast; below, $R_t$. Cases grow while $R_t$ is above the dotted line.
    Move *Last day* back to see what you would have concluded then, and change $T$ to see how much rests on it.""",
    controls=[
        Upload("file", "Your file", None, implies=_WHOLE_RANGE),
        Choice(
            "example",
            "Example",
            "baltimore-1918",
            {name: example.label for name, example in examples.EXAMPLES.items()},
            implies={
                name: {"file": None, "duration": one.duration, **_WHOLE_RANGE}
                for name, one in examples.EXAMPLES.items()
            },
        ),
        usual.DURATION.at(examples.EXAMPLES["baltimore-1918"].duration, high=40),
        usual.LATENT,
        Number("window", "Window", 7, 1, 28, symbol="w", unit="days", whole=True),
        Day("start", "First day", None),
        Day("end", "Last day", None, last=True),
        Number("days", "Forecast length", 14, 0, 42, unit="days", whole=True),
        Choice("forecast", "In the forecast, R", "damped", {"damped": "moves towards 1", "constant": "stays constant"}),
        usual.LOG,
    ],
    wide=True,
)
def your_data(
    file: Mapping[str, Any] | None,
    example: str,
    duration: int,
    latent: int,
    window: int,
    start: int | None,
    end: int | None,
    days: int,
    forecast: str,
    log: bool,
) -> Plot:
    """The counts with their forecast, and R_t with its interval."""
    chosen = examples.EXAMPLES[example]
    series, truth = (reading.read(file), None) if file else chosen.load()
    last = (len(series) - 1) * series.step
    first_day, last_day = min(start or 0, last), last if end is None else min(end, last)
    if first_day > last_day:
        raise ArgumentError("start", start, f"no later than the last day ({last_day})")
    report = report_rt(
        series, duration, window, latent,
        start=_when(series, first_day), end=_when(series, last_day), days=days, damped=forecast == "damped",
    )  # fmt: skip
    understood = reading.understood(series.reading, file["options"]) if file else {"credit": chosen.credit}
    span = {"origin": series.dates[0].isoformat() if series.dates else None, "last": last}
    return Plot(
        panels.draw(report, truth, log=log),
        _statistics(report),
        message=report.sentence,
        unused=["example"] if file else [],
        notes=[*series.notes, *report.notes],
        details={"file": understood, "start": span, "end": span},
    )


def _when(series: CaseSeries, day: int) -> When:
    """The entry that holds a day, counted from the series' start."""
    day -= day % series.step
    return series.dates[0] + datetime.timedelta(day) if series.dates else day


def _statistics(report: RtReport) -> list[Stat]:
    at, estimate = report.latest, report.estimate
    interval = "" if at is None else f"95%: {text.number(estimate.low[at], 3)} to {text.number(estimate.high[at], 3)}"
    week = report.forecast.next_week if report.forecast else None
    band = f"90%: {text.count(round(week.low))} to {text.count(round(week.high))}" if week else ""
    return [
        Stat("rt", "Latest R_t", math.nan if at is None else estimate.mean[at], note=interval),
        Stat("growth_rate", "Growth rate g", report.growth_rate, note="per day"),
        Stat("halving_time", "Halving time", report.halving_time, "days")
        if report.growth_rate < 0
        else Stat("doubling_time", "Doubling time", report.doubling_time, "days"),
        Stat("next_week", "Cases next week", week.median if week else math.nan, "count", band),
    ]
