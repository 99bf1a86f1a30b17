"""The four models side by side, and what a change of behaviour does."""

import math

from viraly.figures import published
from viraly.figures.kit import Axis, Number, Panel, Plot, Rule, Stat, Switch, colours, line, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve, cut_off
from viraly.model.durations import Gaussian
from viraly.model.permanent import exponential, logistic
from viraly.model.schedule import Change, Schedule

_CONTAINMENT = Change(day=24, beta=0.04)


@live(
    "models-compared",
    title="Four models, one outbreak",
    caption=r"""The four curves start together. Model 1 is cut off where it reaches the population, model 2 levels off
    there, and only models 3 and 4 come down again. Turn on containment, which sets $\beta$ to 0.04 from day 24:
    models 1 and 2 keep growing, while models 3 and 4 die away.""",
    controls=[
        usual.BETA.at(0.41),
        usual.DURATION.at(15),
        Switch("contain", "Contain from day 24", False),
        usual.LOG,
    ],
)
def models_compared(beta: float, duration: int, contain: bool, log: bool) -> Plot:
    """Active cases in each model, in the setting of the published runs."""
    rate = Schedule(beta, [_CONTAINMENT] if contain else [])
    population, initial, days = published.POPULATION, published.INITIAL, published.LAST_DAY
    first = exponential(beta=rate, initial=initial, days=days)
    second = logistic(beta=rate, population=population, initial=initial, days=days)
    third, fourth = published.run(rate, duration), published.run(rate, Gaussian(duration, 3))
    clipped = [population if cases > population else cases for cases in cut_off(first.active, population)]
    traces = [
        line("Model 1", first.day, clipped, colours.GUIDE, dash="dash"),
        line("Model 2", second.day, second.active, colours.SECOND),
        curve(third, "active", "Model 3"),
        line("Model 4", fourth.day, fourth.active, colours.THIRD, dash="dot"),
    ]
    rules = [Rule(x=_CONTAINMENT.day)] if contain else []
    return Plot(
        [Panel("active", usual.DAY_AXIS, Axis("Active cases (people)", log=log), traces, rules=rules)],
        [
            Stat("peak_logistic", "Highest, model 2", max(second.active), "count"),
            Stat("peak_fixed", "Highest, model 3", max(third.active), "count"),
            Stat("peak_gaussian", "Highest, model 4", max(fourth.active), "count"),
        ],
    )


@live(
    "containment",
    title="Containment",
    caption=r"""The published run with a change of behaviour at the dotted line. New cases drop the next day, but
    active cases rise for nine days, until the outgoing overtake the new. Move the change two days later, and the peak
    nearly doubles. Raise $p_2$ to 0.035, and the outbreak is slowed but no longer stopped.""",
    controls=[
        usual.H.at(4.1, label="Contacts before"),
        usual.P.at(0.1, label="Chance before"),
        usual.H.at(2, name="h2", label="Contacts after", symbol="h_2"),
        usual.P.at(0.02, name="p2", label="Chance after", symbol="p_2"),
        Number("change_day", "Day of the change", 24, 0, published.LAST_DAY, symbol="d", unit="day", whole=True),
    ],
)
def containment(h: float, p: float, h2: float, p2: float, change_day: int) -> Plot:
    """Model 4 in its published form, with one step in the transmission rate."""
    run = published.run(Schedule(h * p, [Change(change_day, h2 * p2)]))
    traces = [curve(run, "active", fill=True), curve(run, "new", "New that day"), curve(run, "outgoing", dash="dash")]
    peak = max(run.active)
    return Plot(
        [Panel("cases", usual.DAY_AXIS, Axis("Cases (people)"), traces, rules=[Rule(x=change_day)])],
        [
            Stat("peak_active", "Peak active", peak, "count"),
            Stat("peak_day", "Reached on", run.active.index(peak), "day"),
            Stat("total_cases", "Cases in all", math.fsum(run.new), "count"),
        ],
    )
