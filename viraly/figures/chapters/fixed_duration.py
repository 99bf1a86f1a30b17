"""Model 3: every case is active for exactly T days."""

import math
from collections.abc import Sequence

from viraly.figures.kit import Axis, Number, Panel, Plot, Stat, bars, colours, line, points, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve, cut_off, levels_and_flows
from viraly.model.engine import simulate
from viraly.model.permanent import logistic
from viraly.model.schedule import Change, Schedule

POPULATION, INITIAL = 10_000_000, 100
COHORT_DAYS = 20
PAUSE_DAY, PAUSE_DURATION = 40, 10


@live(
    "cohorts",
    title="Active cases as a stack of cohorts",
    caption=r"""Each block is one cohort. It joins the top of the stack, keeps its size, and drops out of the bottom
    $T$ days later: follow the blue one. Until day $T$, when the first cases leave, the stack is as tall as model 2.
    Here $N_0 = 100$ and $M$ is ten million.""",
    controls=[
        usual.BETA.at(0.25),
        usual.DURATION.at(5, high=10),
        Number("cohort", "Cohort to follow", 8, 0, COHORT_DAYS, symbol="j", unit="day", whole=True),
    ],
)
def cohorts(beta: float, duration: int, cohort: int) -> Plot:
    """The first days of model 3, with each day's active cases split by the day on which they were new."""
    run = simulate(beta=beta, duration=duration, population=POPULATION, initial=INITIAL, days=COHORT_DAYS)
    permanent = logistic(beta=beta, population=POPULATION, initial=INITIAL, days=COHORT_DAYS)
    traces = []
    for day, size in enumerate(run.new):
        stay = run.day[day : day + duration]
        if day == cohort:
            traces.append(bars(f"Cohort {day}", stay, [size] * len(stay), colours.SECOND, opacity=0.95))
        elif later := stay[1:]:
            shade = 0.3 if day % 2 else 0.6
            traces.append(
                bars(f"Cohort {day}", later, [size] * len(later), colours.ACTIVE, opacity=shade, legend=False)
            )
    others = [day for day in run.day if day != cohort]
    top = 1.12 * max(run.active)
    traces += [
        bars("New", others, [run.new[day] for day in others], colours.NEW, opacity=0.9),
        points("Active", run.day, run.active, colours.ACTIVE, size=6),
        line("Model 2", run.day, cut_off(permanent.active, top), colours.GUIDE, dash="dash", width=1.6),
    ]
    return Plot(
        [Panel("cohorts", usual.DAY_AXIS, Axis("Active cases (people)", limits=(0, top)), traces, height=320)],
        [
            Stat("cohort_size", "Size of the cohort", run.new[cohort], "count"),
            Stat("leaving_day", "It leaves on", cohort + duration, "day"),
            Stat("final_active", f"Active on day {COHORT_DAYS}", run.active[-1], "count"),
        ],
    )


@live(
    "epidemic-curve",
    title="The epidemic curve",
    caption=r"""Below, the outgoing cases repeat the new ones $T$ days later. Where those two curves cross, at the
    dotted line, the active cases peak. Above, the susceptible level off well short of 0. Here $N_0 = 100$ and $M$ is
    ten million.""",
    controls=[usual.BETA, usual.DURATION.at(10, high=30), usual.DAYS.at(150), usual.LOG],
)
def epidemic_curve(beta: float, duration: int, days: int, log: bool) -> Plot:
    """A whole outbreak of model 3: the people in each state, and the daily flows between them."""
    run = simulate(beta=beta, duration=duration, population=POPULATION, initial=INITIAL, days=days)
    summary = run.summary
    return Plot(
        levels_and_flows(run, [curve(run, "susceptible"), curve(run, "cumulative", "Accumulated")], log=log),
        [
            Stat("peak_active", "Most active at once", summary.peak_active, "count"),
            Stat("peak_day", "Peak", summary.peak_day, "day"),
            Stat("reach", f"Reach by day {days}", summary.reach, "percent"),
        ],
    )


def by_subtraction(rates: Sequence[float], duration: int) -> list[float]:
    """Active cases kept as a running balance, which the engine avoids. It stops if they run away below −M."""
    new, active, left = [float(INITIAL)], [float(INITIAL)], float(POPULATION - INITIAL)
    for day, rate in enumerate(rates[:-1], start=1):
        new.append(rate * active[-1] * left / POPULATION)
        left -= new[day]
        active.append(active[-1] + new[day] - (new[day - duration] if day >= duration else 0))
        if active[-1] < -POPULATION:
            break
    return active


@live(
    "rounding-residue",
    title="An epidemic made of rounding error",
    caption=r"""Transmission stops on day 40, and resumes after the pause. The sum of the cohorts falls to exactly 0,
    off the foot of the log scale. The running balance keeps a residue, which grows into a second wave. Move $\beta$
    and the residue changes erratically; if it is negative, its size is drawn.""",
    controls=[
        usual.BETA.at(0.3, low=0.2, high=0.35),
        Number("pause", "Length of the pause", 40, 0, 100, unit="days", whole=True),
    ],
)
def rounding_residue(beta: float, pause: int) -> Plot:
    """Model 3 through a pause in transmission, computed in two ways that algebra cannot tell apart."""
    changes = [Change(PAUSE_DAY, 0), Change(PAUSE_DAY + pause, beta)] if pause else []
    run = simulate(
        beta=Schedule(beta, changes), duration=PAUSE_DURATION, population=POPULATION, initial=INITIAL, days=365
    )
    balance = by_subtraction(run.beta, PAUSE_DURATION)
    empty_day = PAUSE_DAY + PAUSE_DURATION
    ran_away = balance[-1] < -POPULATION
    sizes = [abs(value) for value in balance]
    traces = [
        curve(run, "active", "Sum of cohorts", width=3),
        line("Running balance", run.day[: len(sizes)], sizes, colours.SECOND, dash="dash"),
    ]
    axis = Axis("Active cases (people)", log=True, limits=(1e-15, 1e8))
    return Plot(
        [Panel("active", usual.DAY_AXIS, axis, traces)],
        [
            Stat("summed", "Sum", run.active[empty_day], "count", f"on day {empty_day}"),
            Stat("subtracted", "Balance", balance[empty_day], "count", f"on day {empty_day}"),
            Stat(
                "later_peak",
                "Balance's peak",
                math.nan if ran_away else max(balance[empty_day:]),
                "count",
                "runs away below 0" if ran_away else f"from day {empty_day} on",
            ),
        ],
    )
