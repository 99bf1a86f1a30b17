"""Model 1: a permanent infection in an infinite population."""

import math

from viraly.figures.kit import Axis, Panel, Plot, Stat, colours, points, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve
from viraly.model.permanent import exponential


@live(
    "growth",
    title="Exponential growth",
    caption=r"""Each dot marks a doubling, and the dots are evenly spaced in time. Halve $\beta$ and they move about
    twice as far apart; change $N_0$ and they keep their days. On the log scale the curve is a straight line.""",
    controls=[usual.BETA.at(0.1), usual.INITIAL.at(4), usual.DAYS.at(60, high=365), usual.LOG],
)
def growth(beta: float, initial: int, days: int, log: bool) -> Plot:
    """Model 1, with a mark at each doubling."""
    run = exponential(beta=beta, initial=initial, days=days)
    doubling = math.log(2) / math.log1p(beta) if beta else math.inf
    doublings = range(1, math.floor(days / doubling) + 1)
    marks = points("Doublings", [k * doubling for k in doublings], [initial * 2.0**k for k in doublings], colours.INK)
    return Plot(
        [Panel("cases", usual.DAY_AXIS, Axis("Active cases (people)", log=log), [curve(run, "active"), marks])],
        [
            Stat("doubling_time", "Doubling time", doubling, "days"),
            Stat("final_active", "Cases on the last day", run.active[-1], "count"),
        ],
    )
