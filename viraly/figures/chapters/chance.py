"""Chance: model 3 with whole people."""

import math
from itertools import accumulate

from viraly.analysis.thresholds import extinction_probability
from viraly.figures.kit import Axis, Panel, Plot, Stat, band, colours, line, points, usual
from viraly.figures.registry import live
from viraly.model.durations import Geometric
from viraly.model.engine import simulate
from viraly.model.ensemble import Ensemble, ensemble

_FEW_CASES = 500
"""An outbreak that ends within this many cases has died out by luck, and not for lack of susceptible people."""

_RUNS, _RUN_DURATION, _RUN_DAYS = 50, 10, 160
_TRIALS, _TRIAL_DURATION, _TRIAL_DAYS, _TRIAL_POPULATION = 300, 4, 60, 1_000_000


@live(
    "ensemble",
    title="Fifty outbreaks, one set of rules",
    caption=r"""Each thin line is one run, with $T = 10$. Those that take off have nearly the same shape, but come early
    or late, so the mean of the runs is lower and wider than the curve without chance. Raise $N_0$ to 100 and they
    close ranks. The log scale shows the runs that die out.""",
    controls=[
        usual.BETA.at(0.2, low=0.05, high=0.5),
        usual.INITIAL.at(1, high=100),
        usual.POPULATION.at(10_000, low=10_000, high=1_000_000),
        usual.SEED,
        usual.LOG,
    ],
)
def many_runs(beta: float, initial: int, population: int, seed: int, log: bool) -> Plot:
    """Stochastic runs around the deterministic one."""
    smooth = simulate(beta=beta, duration=_RUN_DURATION, population=population, initial=initial, days=_RUN_DAYS)
    drawn = ensemble(
        beta=beta, duration=_RUN_DURATION, population=population, initial=initial, days=_RUN_DAYS, runs=_RUNS, seed=seed
    )
    # One trace with gaps redraws far faster than fifty. Each run stops on its first day without a case.
    days: list[float] = []
    active: list[float] = []
    for run in drawn.runs:
        length = run.active.index(0) + 1 if run.active[-1] == 0 else len(run.active)
        days += [*range(length), length - 1]
        active += [*run.active[:length], math.nan]
    mean = drawn.mean()
    traces = [
        line("Runs", days, active, colours.ACTIVE, width=1, opacity=0.4),
        line("Their mean", smooth.day, mean, colours.SECOND, dash="dash"),
        line("Without chance", smooth.day, smooth.active, colours.INK),
    ]
    return Plot(
        [Panel("cases", Axis(usual.DAY_AXIS.title), Axis("Active cases (people)", log=log), traces)],
        [
            Stat("died_out", "Died out early", drawn.died_out(max_cases=_FEW_CASES), "percent"),
            Stat("peak_active", "Peak without chance", max(smooth.active), "count"),
            Stat("peak_of_mean", "Peak of the mean", max(mean), "count"),
        ],
    )


@live(
    "extinction",
    title="Dying out by luck",
    caption=r"""Above: the derived chance of extinction, and the share of 300 simulated outbreaks that died out. Below:
    that share as the trials come in, with a band of two standard errors round the derived value. Change the seed for
    another 300; raise $N_0$ and extinction soon becomes rare.""",
    controls=[usual.R0.at(1.5, low=0.5, high=3), usual.INITIAL.at(1, high=10, log=False), usual.SEED],
)
def extinction(r0: float, initial: int, seed: int) -> Plot:
    """The share of short trials that die out, against q to the power N_0."""
    trials = ensemble(
        beta=r0 / _TRIAL_DURATION,
        duration=_TRIAL_DURATION,
        population=_TRIAL_POPULATION,
        initial=initial,
        days=_TRIAL_DAYS,
        runs=_TRIALS,
        seed=seed,
    )
    counts = range(1, _TRIALS + 1)
    ended = accumulate(Ensemble([run]).died_out(max_cases=_FEW_CASES) for run in trials.runs)
    shares = [total / count for total, count in zip(ended, counts, strict=True)]
    derived = extinction_probability(r0=r0, initial=initial)
    errors = [math.sqrt(derived * (1 - derived) / count) for count in counts]

    grid = [0.5, *(1 + 2 * (step / 30) ** 2 for step in range(31))]
    geometric = Geometric(_TRIAL_DURATION)
    varying = [extinction_probability(r0=r, initial=initial, duration=geometric) for r in grid]
    chances = [
        line("Derived", grid, [extinction_probability(r0=r, initial=initial) for r in grid], colours.RT),
        line("If geometric", grid, varying, colours.SECOND, dash="dash", width=1.6),
        points("Simulated", [r0], shares[-1:], colours.ACTIVE, size=10),
    ]
    low, high = [max(derived - 2 * e, 0.0) for e in errors], [min(derived + 2 * e, 1.0) for e in errors]
    tally = [
        band("Derived", counts, low, high, colours.RT, legend=False),
        line("Derived", [1, _TRIALS], [derived, derived], colours.RT, width=1.6),
        line("Simulated", counts, shares, colours.ACTIVE),
    ]
    share = Axis("Died out (share)", kind="percent", limits=(-0.04, 1.06))
    return Plot(
        [
            Panel("chance", Axis("R_0 (cases per case)", limits=(0.45, 3.05)), share, chances, height=215),
            Panel("trials", Axis("Trials so far"), share, tally, height=200),
        ],
        [
            Stat("derived", "Derived", derived, "percent"),
            Stat("simulated", "Simulated", shares[-1], "percent"),
            Stat("standard_error", "Standard error", errors[-1], "percent"),
        ],
    )
