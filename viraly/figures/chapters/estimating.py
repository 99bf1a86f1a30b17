"""Estimating R_t from case counts."""

import math
from collections.abc import Sequence
from functools import cache

from viraly.analysis.rt import PRIOR_RATE, PRIOR_SHAPE, estimate_rt
from viraly.figures.kit import Axis, Number, Panel, Plot, Rule, Stat, Switch, band, bars, colours, line, points, usual
from viraly.figures.registry import live
from viraly.model.chance import simulate_stochastic
from viraly.model.engine import simulate
from viraly.model.run import Run
from viraly.model.schedule import Change, Schedule
from viraly.numerics.gamma import gamma_quantile

WINDOW = Number("window", "Window", 7, 1, 14, symbol="w", unit="days", whole=True)
R_AXIS = "R (cases per case)"

TRUE_DURATION = 5
FIRST_SHOWN = 20
# The share of each weekday's cases that is reported, relative to the week's mean.
WEEKDAYS = (1.25, 1.2, 1.15, 1.1, 1.1, 0.7, 0.5)
# The days by which a report can be late, each as likely as the others.
DELAYS = range(2, 9)


def _gamma_density(shape: float, rate: float, values: Sequence[float]) -> list[float]:
    scale = shape * math.log(rate) - math.lgamma(shape)
    return [math.exp(scale + (shape - 1) * math.log(r) - rate * r) for r in values]


@live(
    "posterior",
    title="What the counts say about R",
    caption="""The prior is nearly flat. The posterior peaks close to cases over activity, and 95% of its area is
    shaded. Make both sums four times as large: the peak barely moves, and the interval is about half as wide.""",
    controls=[
        Number("cases", "Cases in the window", 15, 0, 400, symbol=r"\Sigma n", unit="people", whole=True),
        Number("activity", "Activity in the window", 10, 1, 400, symbol=r"\Sigma \bar n", unit="people", step=1),
    ],
)
def posterior(cases: int, activity: float) -> Plot:
    """The gamma prior and posterior of R."""
    shape, rate = PRIOR_SHAPE + cases, PRIOR_RATE + activity
    start, low, high, stop = (gamma_quantile(shape, p) / rate for p in (1e-5, 0.025, 0.975, 1 - 1e-5))
    right = max(4.0, stop)
    # Most points go where the posterior is, however narrow.
    grid = [start / 2, *(start + (stop - start) * step / 150 for step in range(151)), right]
    inside = [low + (high - low) * step / 80 for step in range(81)]
    everywhere = [right * max(step, 0.01) / 100 for step in range(101)]
    traces = [
        line("Prior", everywhere, _gamma_density(PRIOR_SHAPE, PRIOR_RATE, everywhere), colours.GUIDE, dash="dash"),
        line("Posterior", grid, _gamma_density(shape, rate, grid), colours.RT),
        band("95% interval", inside, [0.0] * len(inside), _gamma_density(shape, rate, inside), colours.RT),
    ]
    return Plot(
        [Panel("belief", Axis(R_AXIS, limits=(0, right)), Axis("Density (per unit of R)"), traces, rules=[Rule(x=1)])],
        [
            Stat("mean", "Posterior mean", shape / rate),
            Stat("low", "Interval, from", low),
            Stat("high", "Interval, to", high),
        ],
    )


@cache
def _outbreak(noise: bool) -> Run:
    """R starts at 1.5, drops to 0.7 on day 40, and climbs to 1.3 from day 70 to day 80."""
    changes = [Change(40, 0.7 / TRUE_DURATION), Change(70, 1.3 / TRUE_DURATION, ramp=10)]
    beta = Schedule(1.5 / TRUE_DURATION, changes)
    if noise:
        return simulate_stochastic(beta=beta, duration=TRUE_DURATION, population=1e9, initial=10, days=105, seed=1)
    return simulate(beta=beta, duration=TRUE_DURATION, population=1e9, initial=10, days=105)


def _reported(new: list[float], weekdays: bool, delay: bool) -> list[float]:
    if delay:
        new = [sum(new[day - late] for late in DELAYS if late <= day) / len(DELAYS) for day in range(len(new))]
    return [count * WEEKDAYS[day % 7] for day, count in enumerate(new)] if weekdays else new


def _mean_error(estimates: Sequence[float], truth: Sequence[float]) -> float:
    """The mean distance from the truth, less the rounding of the arithmetic."""
    errors = [abs(one - true) for one, true in zip(estimates, truth, strict=True)]
    return round(sum(errors) / len(errors), 12)


@live(
    "recovering-rt",
    title="Recovering a known R_t",
    caption="""The counts come from model 3 with $T = 5$. Each estimate is drawn one day before its last count, on the
    day that it describes. With perfect counts every dot lies on the true line, and the window's estimate trails it.
    Spoil the counts, and see which of the two holds up.""",
    controls=[
        usual.DURATION.at(TRUE_DURATION, label="Assumed duration", symbol=r"\hat T", high=12),
        WINDOW,
        Switch("noise", "Noise", False),
        Switch("weekdays", "Weekday reporting", False),
        Switch("delay", "Reporting delay", False),
    ],
)
def recovering_rt(noise: bool, weekdays: bool, delay: bool, duration: int, window: int) -> Plot:
    """The ratio and the posterior, from the model's own output as a health service might report it."""
    run = _outbreak(noise)
    counts = _reported(run.new, weekdays, delay)
    estimate = estimate_rt(counts, duration, window, treat=False)
    days, truth = run.day[FIRST_SHOWN:-1], run.rt[FIRST_SHOWN:-1]
    ratio, mean, low, high = (
        series[FIRST_SHOWN + 1 :] for series in (estimate.ratio, estimate.mean, estimate.low, estimate.high)
    )
    covered = sum(least <= true <= most for least, true, most in zip(low, truth, high, strict=True)) / len(truth)
    cases = [bars("Reported new cases", days, counts[FIRST_SHOWN:-1], colours.NEW)]
    estimates = [
        band("95% interval", days, low, high, colours.SECOND, opacity=0.25, legend=False),
        line("True R_t", days, truth, colours.RT),
        points("Ratio", days, ratio, colours.INK, size=4),
        line("Window, with 95% interval", days, mean, colours.SECOND),
    ]
    time = Axis(usual.DAY_AXIS.title, time=True, limits=(days[0] - 1, days[-1] + 1))
    r_axis = Axis("R_t (cases per case)", limits=(0, max(2.0, 1.05 * max(ratio))))
    return Plot(
        [
            Panel("cases", time, Axis("Cases (people)"), cases, height=170),
            Panel("rt", time, r_axis, estimates, rules=[Rule(y=1)], height=250),
        ],
        [
            Stat("ratio_error", "Ratio's error", _mean_error(ratio, truth), note="mean over the days"),
            Stat("window_error", "Window's error", _mean_error(mean, truth), note="mean over the days"),
            Stat("coverage", "Truth in the interval", covered, "percent", "of the days"),
        ],
    )


@live(
    "start-up-bias",
    title="Counting that starts late",
    caption="""Counting begins on day 0, with 100 cases, in an epidemic that is already under way. The ratio is too high
    until day $T$, and the window's estimate until day $T + w - 1$, however narrow its interval.""",
    controls=[
        usual.R0.at(1, name="r", label="True value", symbol="R", low=0.7, high=2),
        usual.DURATION.at(10, low=3, high=15),
        WINDOW,
    ],
)
def start_up_bias(r: float, duration: int, window: int) -> Plot:
    """Estimates from a series whose earlier days were never counted."""
    missed, days = 100, list(range(31))
    new = simulate(beta=r / duration, duration=duration, population=usual.ENDLESS, initial=1, days=missed + 30).new
    estimate = estimate_rt([100 * count / new[missed] for count in new[missed:]], duration, window, treat=False)
    first = next(day for day in days if not math.isnan(estimate.mean[day]))
    traces = [
        band("95% interval", days, estimate.low, estimate.high, colours.SECOND, opacity=0.25, legend=False),
        line("True R", days, [r] * len(days), colours.RT),
        points("Ratio", days, estimate.ratio, colours.INK, size=5),
        line("Window, with 95% interval", days, estimate.mean, colours.SECOND),
    ]
    return Plot(
        [Panel("rt", Axis(usual.DAY_AXIS.title, time=True, limits=(0, 30.5)), Axis(R_AXIS, log=True), traces)],
        [
            Stat("first_ratio", "First ratio", estimate.ratio[1], note="on day 1"),
            Stat("first_mean", "First window's estimate", estimate.mean[first], note=f"on day {first}"),
        ],
    )
