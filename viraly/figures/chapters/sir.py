"""Model 3 beside the textbook SIR model, and beside its own simplifications."""

from viraly.figures.kit import Axis, Number, Panel, Plot, Stat, colours, line, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve, cut_off, parting_day
from viraly.model.durations import Fixed, Geometric
from viraly.model.engine import simulate
from viraly.model.run import Run
from viraly.model.schedule import Beta, Change, Schedule

POPULATION, INITIAL = 10_000_000, 100
LADDER_DAYS, DECLINE_DAYS = 200, 100


@live(
    "fixed-or-geometric",
    title="Fixed or geometric duration",
    caption=r"""Both outbreaks have the same $\beta$ and the same mean duration, so the two curves of the lower panel
    have the same sum. Yet the fixed duration peaks sooner and higher, while the reach is nearly the same. Here
    $N_0 = 100$ and $M$ is ten million.""",
    controls=[usual.BETA, usual.DURATION.at(10, high=30, label="Mean duration"), usual.DAYS.at(300), usual.LOG],
)
def fixed_or_geometric(beta: float, duration: int, days: int, log: bool) -> Plot:
    """Two outbreaks that differ only in the shape of the duration."""
    shapes = {"fixed": Fixed(duration), "geometric": Geometric(duration)}
    ages = list(range(max(4 * duration, 40) + 1))
    active, surviving, peaks, reaches = [], [], [], []
    for (name, shape), colour in zip(shapes.items(), (colours.ACTIVE, colours.SECOND), strict=True):
        run = simulate(beta=beta, duration=shape, population=POPULATION, initial=INITIAL, days=days)
        summary, label = run.summary, name.capitalize()
        active.append(line(label, run.day, run.active, colour, fill=not log))
        surviving.append(line(label, ages, [shape.survival(age) for age in ages], colour, fill=True))
        peaks.append(Stat(f"{name}_peak", f"{label} peak", summary.peak_active, "count", f"on day {summary.peak_day}"))
        reaches.append(Stat(f"{name}_reach", f"{label} reach", summary.reach, "percent", f"by day {days}"))
    share = Axis("Still active (%)", kind="percent", limits=(0, 1.05))
    return Plot(
        [
            Panel("active", usual.DAY_AXIS, Axis("Active (people)", log=log), active, height=220),
            Panel("survival", Axis("Age of the cohort (days)"), share, surviving, height=180),
        ],
        [*peaks, *reaches],
    )


def rung(exact: Run, duration: int, *, slow_susceptible: bool) -> list[float]:
    """Active cases on rung (b), or with `slow_susceptible` on rung (c), continued from the exact days 0 to T."""
    active, left = exact.active[: duration + 1], exact.susceptible[: duration + 1]
    for day in exact.day[duration:-1]:
        rate, then = exact.beta[day] / POPULATION, day - duration
        new = rate * active[day] * left[day]
        outgoing = rate * active[then] * left[day if slow_susceptible else then]
        # The rungs are running balances, so rounding can take one that has died out just below 0.
        active.append(max(active[day] + new - outgoing, 0.0))
        left.append(left[day] - new)
    return active


@live(
    "ladder",
    title="The rungs side by side",
    caption=r"""Here $\beta$ falls steadily until day 100. Rung (b) follows the exact curve but keeps cases that should
    have left; (c) never comes down; (d) and (e) hold $\beta$ at its first value, and (e) runs off the top. Set the
    fall to 0, and (a), (b) and (d) become one curve.""",
    controls=[
        usual.BETA.at(0.2, low=0.05, high=0.5, label="Rate on day 0"),
        usual.DURATION.at(10, high=20),
        Number("decline", "Fall in β by day 100", 0.2, 0, 0.5, unit="share", step=0.01),
        usual.LOG,
    ],
)
def ladder(beta: float, duration: int, decline: float, log: bool) -> Plot:
    """Model 3 under a slowly falling β, and its four simplifications."""

    def outbreak(rate: Beta, population: float = POPULATION) -> Run:
        return simulate(beta=rate, duration=duration, population=population, initial=INITIAL, days=LADDER_DAYS)

    exact = outbreak(Schedule(beta, [Change(0, beta * (1 - decline), DECLINE_DAYS)]))
    behaviour = rung(exact, duration, slow_susceptible=False)
    susceptible = rung(exact, duration, slow_susceptible=True)
    constant, early = outbreak(beta).active, outbreak(beta, usual.ENDLESS).active
    top = max(*exact.active, *behaviour, *susceptible, *constant) * (4 if log else 1.15)
    traces = [
        curve(exact, "active", "(a) exact", width=3, fill=not log),
        line("(b) slow β", exact.day, behaviour, colours.INK, dash="dash", width=1.6),
        line("(c) slow β′", exact.day, susceptible, colours.SECOND),
        line("(d) constant β", exact.day, constant, colours.THIRD, dash="dashdot"),
        line("(e) early", exact.day, cut_off(early, top), colours.GUIDE, dash="dot"),
    ]
    axis = Axis("Active cases (people)", log=log, limits=(0.5 if log else 0, top))
    return Plot(
        [Panel("active", usual.DAY_AXIS, axis, traces, height=330)],
        [
            Stat("peak_active", "Peak of (a)", exact.summary.peak_active, "count", f"on day {exact.summary.peak_day}"),
            Stat("final_slow_behaviour", "End of (b)", behaviour[-1], "count", f"on day {LADDER_DAYS}"),
            Stat("final_slow_susceptible", "End of (c)", susceptible[-1], "count", f"on day {LADDER_DAYS}"),
            Stat("parting_day", "(e) leaves (d)", parting_day(early, constant), "day", "by more than 10%"),
        ],
    )
