"""Model 4: durations that follow a bell curve."""

import math

from viraly.figures import published
from viraly.figures.kit import Axis, Panel, Plot, Rule, Stat, Switch, Trace, bars, colours, line, points, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve, levels_and_flows
from viraly.model.durations import Gaussian

_AGES = range(41)
_SHOWN = (-8, 30)


@live(
    "duration-shape",
    title="The shape of a duration",
    caption=r"""Each bar is the area under the bell over one day. The shaded tail left of 0 gets no bar, so the share
    still active never falls to 0. Raise $T$ or lower $L$ and this leak shrinks; rescale, and it is gone.""",
    controls=[
        usual.DURATION.at(5, label="Centre of the bell", low=0.5, high=20, step=0.5, whole=False),
        usual.DEVIATION.at(3, high=5),
        Switch("truncate", "Rescale, so that every case leaves", False),
    ],
)
def duration_shape(duration: float, sd: float, truncate: bool) -> Plot:
    """When the cases of one cohort leave, and how many of them are left."""
    shape = Gaussian(duration, sd, truncate)
    leaving = shape.outgoing([float(age == 0) for age in _AGES])
    # The bar of age k stands over the durations from k − 1 to k, which it gathers.
    days = bars("Leaving", [age - 0.5 for age in _AGES[1:]], leaving[1:], colours.OUTGOING, opacity=0.7)
    surviving = points("Still active, s_k", _AGES, [shape.survival(age) for age in _AGES], colours.ACTIVE, size=6)
    return Plot(
        [
            Panel(
                "leaving",
                Axis("Duration (days)", limits=_SHOWN),
                Axis("Share per day", kind="percent"),
                [days, *_bell(shape)],
                height=200,
            ),
            Panel(
                "surviving",
                Axis("Age k (days)", limits=_SHOWN),
                Axis("Share of the cohort", kind="percent", limits=(-0.05, 1.08)),
                [surviving],
                rules=[Rule(y=shape.leak)],
                height=200,
            ),
        ],
        [
            Stat("leak", "Never leave", shape.leak, "percent"),
            Stat("mean_duration", "Mean stay of the rest", shape.mean_days, "days"),
        ],
    )


def _bell(shape: Gaussian) -> list[Trace]:
    """The bell curve, and in the published form its tail of negative durations."""

    def height(days: float) -> float:
        return math.exp(-(((days - shape.mean) / shape.sd) ** 2) / 2) / (shape.sd * math.sqrt(2 * math.pi))

    whole = [shape.mean + shape.sd * step / 10 for step in range(-45, 46)]
    traces = [line("Bell curve", whole, list(map(height, whole)), colours.INK, width=1.5)]
    if not shape.truncate:
        tail = [*(days for days in whole if days < 0), 0.0]
        traces.append(line("Leak", tail, list(map(height, tail)), colours.ACTIVE, fill=True))
    return traces


@live(
    "free-epidemic",
    title="A free epidemic",
    caption=r"""The published run, in which nobody changes their ways. Below, the outgoing curve is a later, wider
    copy of the new cases. Where the two cross, at the dotted line, active cases peak. Change $L$ and the peak's day
    hardly moves; halve $h$ and the peak comes more than a month later.""",
    controls=[
        usual.H,
        usual.P,
        usual.DURATION.at(15, label="Centre of the bell"),
        usual.DEVIATION,
        usual.LOG,
    ],
)
def free_epidemic(h: float, p: float, duration: int, sd: float, log: bool) -> Plot:
    """Model 4 in its published form, at a constant transmission rate."""
    run = published.run(h * p, Gaussian(duration, sd, truncate=False))
    summary = run.summary
    return Plot(
        levels_and_flows(run, [curve(run, "susceptible")], log=log),
        [
            Stat("peak_active", "Peak active", summary.peak_active, "count"),
            Stat("peak_day", "Reached on", summary.peak_day, "day"),
            Stat("total_cases", "Cases in all", summary.total_cases, "count"),
            Stat("deaths", "Deaths, at 3%", summary.deaths, "count"),
        ],
    )
