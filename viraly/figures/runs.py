"""Plots of a `Run`, in the site's colours."""

import math
from collections.abc import Sequence
from typing import Any

from viraly import checks
from viraly.figures.export import to_plotly
from viraly.figures.kit import Axis, Panel, Plot, Rule, Trace, colours, line, usual
from viraly.model.run import Run

# Each series' name, colour and unit.
SERIES = {
    "active": ("Active", colours.ACTIVE, "people"),
    "new": ("New", colours.NEW, "people"),
    "outgoing": ("Outgoing", colours.OUTGOING, "people"),
    "susceptible": ("Susceptible", colours.SUSCEPTIBLE, "people"),
    "exposed": ("Exposed", colours.EXPOSED, "people"),
    "removed": ("Removed", colours.OUTGOING, "people"),
    "cumulative": ("Accumulated cases", colours.CUMULATIVE, "people"),
    "recovered": ("Recovered", colours.OUTGOING, "people"),
    "deaths": ("Deaths", colours.DEATHS, "people"),
    "beta": ("Transmission rate β", colours.RT, "per day"),
    "rt": ("R_t", colours.RT, "cases per case"),
}


def curve(run: Run, series: str, name: str = "", **style: Any) -> Trace:
    """One of a run's series as a `line`, in its own colour and by default under its usual name."""
    usual_name, colour, _ = SERIES[checks.one_of("series", series, SERIES)]
    values = getattr(run, series)
    if math.inf in values:
        values = [value if value < math.inf else math.nan for value in values]
    return line(name or usual_name, run.day, values, colour, **style)


def cut_off(values: Sequence[float], ceiling: float) -> list[float]:
    """Unbounded growth as far as its first value above `ceiling`, so that it runs off a plot; NaN after that."""
    kept = next((day + 1 for day, value in enumerate(values) if value > ceiling), len(values))
    return [*values[:kept], *[math.nan] * (len(values) - kept)]


def parting_day(ahead: Sequence[float], behind: Sequence[float]) -> float:
    """The first day on which one series exceeds another by more than 10%; NaN if it never does."""
    pairs = enumerate(zip(ahead, behind, strict=True))
    return next((day for day, (more, fewer) in pairs if more > 1.1 * fewer), math.nan)


def levels_and_flows(run: Run, levels: Sequence[Trace], *, log: bool) -> list[Panel]:
    """Active cases and other `levels`, above the new and outgoing cases, with a line through both at the peak."""
    peak = [Rule(x=run.summary.peak_day)]
    people = [curve(run, "active", fill=not log), *levels]
    flows = [curve(run, "new"), curve(run, "outgoing", dash="dash")]
    return [
        Panel("people", usual.DAY_AXIS, Axis("People", log=log), people, rules=peak, height=210),
        Panel("daily", usual.DAY_AXIS, Axis("People a day", log=log), flows, rules=peak, height=210),
    ]


def plot_panels(run: Run, groups: Sequence[Sequence[str]], *, log: bool = False) -> Any:
    """A plotly `Figure` with a panel for each group of series."""
    panels = []
    for group in groups:
        traces = [curve(run, series) for series in group]
        units = ", ".join(dict.fromkeys(SERIES[series][2] for series in group))
        panels.append(Panel("-".join(group), usual.DAY_AXIS, Axis(units.capitalize(), log=log), traces))
    return to_plotly(Plot(panels))


def plot_run(run: Run, series: Sequence[str] = (), *, log: bool = False) -> Any:
    """A plotly `Figure` of some series; by default active, new and outgoing cases."""
    return plot_panels(run, [series or ("active", "new", "outgoing")], log=log)
