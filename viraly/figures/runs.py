"""Plots of a `Run`, in the site's colours."""

import math
from collections.abc import Sequence
from typing import Any

from viraly import checks
from viraly.figures.export import to_plotly
from viraly.figures.kit import Axis, Panel, Plot, Trace, colours, line, usual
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
