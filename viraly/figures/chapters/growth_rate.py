"""Extrapolation, the growth rate and Lambert's W."""

import math
from functools import cache

from viraly.analysis.continuous import approximate_growth_rate, lambert_growth_rate
from viraly.analysis.fit import fit_growth
from viraly.analysis.forecast import forecast
from viraly.analysis.growth import growth_rate
from viraly.figures.kit import Axis, Choice, Number, Panel, Plot, Rule, Stat, Trace, colours, line, points, usual
from viraly.figures.kit.traces import Dash
from viraly.figures.registry import live
from viraly.model.chance import simulate_stochastic

R = usual.R0.at(2, name="r", symbol="R")
DURATION = 10

# Each way to find g: its name, colour and dash.
FORMS: dict[str, tuple[str, colours.Colour, Dash]] = {
    "exact": ("Exact", colours.RT, "solid"),
    "lambert": ("Lambert", colours.SECOND, "solid"),
    "square-root": ("Square root", colours.THIRD, "dash"),
    "linear": ("Linear", colours.GUIDE, "dot"),
    "large-r": ("Large R", colours.EXPOSED, "dashdot"),
}


@cache
def _epidemic() -> list[float]:
    return simulate_stochastic(beta=0.15, duration=DURATION, population=1e6, initial=100, days=200, seed=1).new


@live(
    "extrapolation",
    title="Two ways to extrapolate",
    caption="""An epidemic with chance in it, $R_0 = 1.5$ and $T = 10$, among a million people. Both methods see only
    the dots. Neither foresees the peak, and both run well above what is to come. Move today back to day 40 and turn on
    the log scale: there they follow it closely.""",
    controls=[
        Number("today", "Today", 70, 30, 160, symbol="t", unit="day", whole=True),
        Number("window", "Window", 14, 3, 28, symbol="w", unit="days", whole=True),
        usual.DAYS.at(21, label="Days ahead", low=1, high=40),
        usual.LOG,
    ],
)
def extrapolation(today: int, window: int, days: int, log: bool) -> Plot:
    """A log-linear fit and the forecast at constant R, against what the epidemic goes on to do."""
    new, end = _epidemic(), today + days
    known = new[: today + 1]
    fit = fit_growth(known, window)
    held = forecast(known, DURATION, days, window=window, treat=False).trend
    fitted = range(today - window + 1, end + 1)
    traces = [
        # The cases of day 0 were given, not transmitted, so the dots start on day 1.
        points("Counted", list(range(1, today + 1)), known[1:], colours.NEW, size=4.5),
        line("To come", list(range(today, len(new))), new[today:], colours.NEW, width=1.5, opacity=0.7),
        line("Fit", list(fitted), [fit.at(day) for day in fitted], colours.RT),
        line("Held R", list(range(today + 1, end + 1)), held, colours.SECOND, dash="dash"),
    ]
    y = Axis("New (people a day)", log=log, limits=(3, 1e5) if log else (0, 30_000))
    pace = min(fit.doubling_time, fit.halving_time)
    return Plot(
        [Panel("cases", usual.DAY_AXIS, y, traces, rules=[Rule("Today", x=today)], height=320)],
        [
            Stat("growth_rate", "Fitted g", fit.rate, note="per day"),
            Stat("doubling_or_halving", "Doubles in" if fit.rate >= 0 else "Halves in", pace, "days"),
            Stat("fit_error", "Fit's error", fit.at(end) / new[end] - 1, "percent", f"on day {end}"),
            Stat("held_error", "Held R's error", held[-1] / new[end] - 1, "percent", f"on day {end}"),
        ],
    )


@live(
    "lambert-w",
    title="The two branches of W",
    caption=r"""The upright line at $x = -R\,\mathrm{e}^{-R}$ meets the curve twice. One meeting, the ring, is always at
    $W = -R$; the other gives the growth rate. Drag $R$ through 1, and they swap branches. Then insist on one branch,
    and see the rate stick at 0 on one side.""",
    controls=[
        R.at(2, low=0.1, high=4.5),
        Choice("branch", "Branch", "proper", {"proper": "As R needs", "upper": "Always W₀", "lower": "Always W₋₁"}),
    ],
)
def lambert_w(r: float, branch: str) -> Plot:
    """W as the mirror image of W e^W, with the two solutions for one R."""
    x = -r * math.exp(-r)
    exponent = lambert_growth_rate(r=r, duration=1, branch={"upper": 0, "lower": -1}.get(branch))
    chosen = exponent - r
    upper, lower = [step / 50 - 1 for step in range(61)], [-1 - step / 25 for step in range(101)]
    traces = [
        line("W₀", [w * math.exp(w) for w in upper], upper, colours.RT),
        line("W₋₁", [w * math.exp(w) for w in lower], lower, colours.SECOND),
        points("W = −R", [x], [-r], colours.INK, size=14, symbol="circle-open"),
        points("Solution used", [x], [chosen], colours.ACTIVE, size=9),
    ]
    axes = Axis("x (a pure number)", limits=(-0.42, 0.2)), Axis("W(x) (a pure number)", limits=(-5, 0.5))
    return Plot(
        [Panel("branches", *axes, traces, rules=[Rule(x=x), Rule("W = −1", y=-1)], height=340)],
        [
            Stat("x", "x", x),
            Stat("w", "W(x)", chosen),
            Stat("exponent", "R + W(x)", exponent, note="the rate times T"),
        ],
    )


def _rates(r: float, duration: int) -> dict[str, float]:
    """The growth rate in each of the forms."""
    rates = {"exact": growth_rate(r=r, duration=duration), "lambert": lambert_growth_rate(r=r, duration=duration)}
    return rates | {
        method: approximate_growth_rate(r=r, duration=duration, method=method)
        for method in FORMS
        if method not in rates
    }


def _errors(rates: dict[str, float], against: str) -> dict[str, float]:
    """Each form's relative error. It is unknown at R = 1, where the rate is 0."""
    return {form: rate / rates[against] - 1 if rates[against] else math.nan for form, rate in rates.items()}


def _curves(grid: list[float], values: list[dict[str, float]]) -> list[Trace]:
    traces = []
    for form, (name, colour, dash) in FORMS.items():
        # The large-R form has the wrong sign below R = 1, and is left out there.
        y = [row[form] if form != "large-r" or r > 1.1 else math.nan for r, row in zip(grid, values, strict=True)]
        traces.append(line(name, grid, y, colour, dash=dash, width=2.2 if dash == "solid" else 1.8))
    return traces


@live(
    "growth-rate",
    title="The growth rate, exact and approximate",
    caption="""Above, $g$ by each formula; below, its error. Lambert's rate is always too far from 0, and less so as $T$
    grows. Measure the errors against Lambert's rate to see where each of its three approximations is good.""",
    controls=[
        R.at(1.353, low=0.2, high=6, step=0.001),
        usual.DURATION.at(10, high=30),
        Choice("against", "Errors against", "exact", {"exact": "The exact rate", "lambert": "Lambert's rate"}),
    ],
)
def growth_rates(r: float, duration: int, against: str) -> Plot:
    """g(R) in five forms, with their errors."""
    grid = [0.2 * 30 ** (step / 70) for step in range(71)]
    rates = [_rates(each, duration) for each in grid]
    here = _rates(r, duration)
    missed = _errors(here, against)
    marked = [form for form in FORMS if form != "large-r" or r > 1.1]
    above = [*_curves(grid, rates), points("Your R", [r], [here["exact"]], colours.INK, legend=False)]
    errors = [_errors(row, against) for row in rates]
    below = [
        *_curves(grid, errors),
        points("Your R", [r] * len(marked), [missed[form] for form in marked], colours.INK, size=5, legend=False),
    ]
    x = Axis("R (cases per case)", limits=(0, 6.1))
    # The short cuts may run off the plot; the exact rate and Lambert's, furthest apart at the largest R, may not.
    limits = min(-0.25, 1.2 * errors[-1]["exact"]), max(0.45, 1.2 * errors[-1]["lambert"])
    error_axis = Axis("Error in g", kind="percent", limits=limits)
    return Plot(
        [
            Panel("rate", x, Axis("g (per day)"), above, rules=[Rule(x=r)], height=250),
            Panel("error", x, error_axis, below, rules=[Rule(x=r)], height=250),
        ],
        [
            Stat("exact", "Exact g", here["exact"], note="per day"),
            Stat("lambert", "Lambert's rate", here["lambert"], note="per day"),
            Stat("lambert_error", "Lambert's error", _errors(here, "exact")["lambert"], "percent", "against the exact"),
        ],
    )
