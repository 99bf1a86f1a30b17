"""Model 1: a permanent infection in an infinite population."""

import math

from viraly.analysis.growth import doubling_time
from viraly.figures.kit import Axis, Panel, Plot, Stat, colours, line, points, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve
from viraly.model.permanent import exponential


@live(
    "growth",
    title="Exponential growth",
    caption=r"""Each dot marks a doubling, and the dots are evenly spaced in time. Halve $\beta$ and they move about
    twice as far apart; change $N_0$ and they keep their days. On the log scale the two curves are parallel straight
    lines.""",
    controls=[usual.BETA.at(0.1), usual.INITIAL.at(4), usual.DAYS.at(60, high=365), usual.LOG],
)
def growth(beta: float, initial: int, days: int, log: bool) -> Plot:
    """Model 1, with a mark at each doubling."""
    run = exponential(beta=beta, initial=initial, days=days)
    rate = math.log1p(beta)
    doubling = doubling_time(rate=rate)
    doublings = range(1, math.floor(days / doubling) + 1)
    traces = [
        curve(run, "active", fill=not log),
        # The cases of day 0 were given, not transmitted, so the curve of new cases starts on day 1.
        line("New that day", run.day[1:], run.new[1:], colours.NEW),
        points("Doublings", [k * doubling for k in doublings], [initial * 2.0**k for k in doublings], colours.INK),
    ]
    return Plot(
        [Panel("cases", usual.DAY_AXIS, Axis("Cases (people)", log=log, floor=0.001), traces)],
        [
            Stat("doubling_time", "Doubling time", doubling, "days"),
            Stat("growth_rate", "Daily growth rate g", rate),
            Stat("final_active", f"Active on day {days}", run.active[-1], "count"),
        ],
    )
