"""Model 2: a permanent infection in a finite population."""

import math

from viraly.figures.kit import Axis, Panel, Plot, Rule, Stat, colours, line, points, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve, cut_off, parting_day
from viraly.model import permanent

DAYS_SHOWN = 120
# Long enough for the slowest outbreak that the controls allow to pass half way.
DAYS_RUN = 500
VILLAGE = 1000


@live(
    "logistic",
    title="Model 2 beside model 1",
    caption=r"""The two models start together. Then model 1 runs off the top, while model 2 bends and levels off at
    $M$. Its new cases peak as it passes $M/2$, at the upright line. Make $M$ ten times larger: the bend keeps its
    shape, and comes only a little later.""",
    controls=[usual.BETA.at(0.2, low=0.05), usual.POPULATION.at(10_000_000, low=1e4), usual.INITIAL, usual.LOG],
)
def logistic(beta: float, population: int, initial: int, log: bool) -> Plot:
    """Active and new cases in models 1 and 2."""
    free = permanent.exponential(beta=beta, initial=initial, days=DAYS_RUN)
    run = permanent.logistic(beta=beta, population=population, initial=initial, days=DAYS_RUN)
    half_day = next(day for day in run.day if run.active[day] >= population / 2)
    days, fastest = run.day[: DAYS_SHOWN + 1], beta * population / 4

    def panel(series: str, title: str, colour: colours.Colour, rule: Rule, level: float) -> Panel:
        shown, top = slice(DAYS_SHOWN + 1), level * (8 if log else 1.25)
        traces = [
            line("Model 2", days, getattr(run, series)[shown], colour, fill=not log),
            line("Model 1", days, cut_off(getattr(free, series)[shown], top), colours.SECOND, dash="dash"),
        ]
        axis = Axis(title, log=log, limits=(0.5 if log else 0, top))
        return Panel(series, usual.DAY_AXIS, axis, traces, rules=[rule, *halfway], height=210)

    halfway = [Rule(x=half_day)] if half_day <= DAYS_SHOWN else []
    return Plot(
        [
            panel("active", "Active (people)", colours.ACTIVE, Rule("M", y=population), population),
            panel("new", "New (people a day)", colours.NEW, Rule("βM/4", y=fastest), fastest),
        ],
        [
            Stat("parting_day", "Models 10% apart", parting_day(free.active, run.active), "day"),
            Stat("half_day", "Half are infected", half_day, "day"),
            Stat("peak_new", "Most new in a day", max(run.new[1:]), "count"),
        ],
    )


@live(
    "logistic-overshoot",
    title="Overshooting the population",
    caption=r"""A village of 1,000. Left to itself, the formula jumps past $M$ and swings about it; with the cap, the
    count stops at $M$. Bring $\beta$ below 2 and the swings fade; bring it down to 1 and the two agree.""",
    controls=[usual.BETA.at(2.4, low=0.5, high=2.9, step=0.01), usual.INITIAL.at(10, high=500)],
)
def logistic_overshoot(beta: float, initial: int) -> Plot:
    """The logistic map as it stands, and with new cases capped at the susceptible who are left."""
    run = permanent.logistic(beta=beta, population=VILLAGE, initial=initial, days=25)
    bare = [float(initial)]
    for _ in run.day[1:]:
        bare.append(bare[-1] + beta * bare[-1] * (1 - bare[-1] / VILLAGE))
    # For β ≤ 1 the count only approaches M, though rounding may bring it there.
    full_day = run.susceptible.index(0) if beta > 1 and 0 in run.susceptible else math.inf
    traces = [
        curve(run, "active", "With the cap", fill=True),
        line("Without the cap", run.day, bare, colours.SECOND, width=1.4),
        points("Without the cap", run.day, bare, colours.SECOND, size=5, legend=False),
    ]
    axis = Axis("Active cases (people)", limits=(0, 1.4 * VILLAGE))
    return Plot(
        [Panel("active", usual.DAY_AXIS, axis, traces, rules=[Rule(y=VILLAGE)])],
        [
            Stat("uncapped_peak", "Highest without the cap", max(bare), "count"),
            Stat("full_day", "Capped count reaches M", full_day, "day"),
        ],
    )
