"""R_0, R_t and herd immunity."""

import math

from viraly.analysis import thresholds
from viraly.analysis.growth import growth_rate
from viraly.figures.kit import Axis, Number, Panel, Plot, Rule, Stat, band, colours, line, points, text, usual
from viraly.figures.registry import live
from viraly.model.engine import simulate
from viraly.model.run import Run
from viraly.model.schedule import Change, Schedule

COUNTRY = 10_000_000
DURATION = usual.DURATION.at(10, low=3, high=20)
# The active share at which measures begin, and the least one that the plane shows.
ALARM, SMALLEST = 0.01, 1e-5


def _whole_outbreak(r0: float, duration: int, population: int, initial: int) -> Run:
    """A free epidemic, for long enough to rise and to fall again."""
    rise = math.log(population / initial) / growth_rate(r=r0, duration=duration)
    days = math.ceil(2 * rise) + 5 * duration
    return simulate(beta=r0 / duration, duration=duration, population=population, initial=initial, days=days)


@live(
    "rules-of-thumb",
    title="Three rules of thumb",
    caption="""An epidemic from 100 cases among 10 million people. New cases peak (the diamond) before $R_t$ crosses 1,
    and active cases (the dot) after it. Lower $R_0$ towards 1: the marks close in on the crossing, and the three
    numbers near their rules.""",
    controls=[usual.R0.at(2, low=1.1, high=6, step=0.001), DURATION],
)
def rules_of_thumb(r0: float, duration: int) -> Plot:
    """R_t along an epidemic, with the two peaks marked on it."""
    run = _whole_outbreak(r0, duration, COUNTRY, 100)
    new_peak, peak = run.new.index(max(run.new)), run.summary.peak_day
    end = next(day for day in run.day[peak:] if run.active[day] < 0.003 * run.active[peak]) + 1
    days = run.day[:end]
    crossing = [Rule(x=next(day - (1 - r) / (run.rt[day - 1] - r) for day, r in enumerate(run.rt) if r < 1))]
    cases = [
        line("Active", days, run.active[:end], colours.ACTIVE, fill=True),
        line("New", days, run.new[:end], colours.NEW),
        points("Peak of new", [new_peak], [run.new[new_peak]], colours.NEW, size=10, symbol="diamond", legend=False),
        points("Peak of active", [peak], [run.active[peak]], colours.ACTIVE, size=10, legend=False),
    ]
    growth = [
        line("R_t", days, run.rt[:end], colours.RT),
        points("Peak of new", [new_peak], [run.rt[new_peak]], colours.NEW, size=10, symbol="diamond"),
        points("Peak of active", [peak], [run.rt[peak]], colours.ACTIVE, size=10),
    ]
    so_far = run.cumulative[new_peak] / run.cumulative[-1]
    threshold = text.percent(thresholds.herd_immunity_threshold(r0=r0))
    return Plot(
        [
            Panel("cases", usual.DAY_AXIS, Axis("Cases (people)"), cases, rules=crossing, height=210),
            Panel("rt", usual.DAY_AXIS, Axis("R_t (cases per case)"), growth, rules=[*crossing, Rule(y=1)], height=210),
        ],
        [
            Stat("share_at_new_peak", "Cases by new peak", so_far, "percent", "rule: 50% of all"),
            Stat(
                "immune_at_peak",
                "Immune at active peak",
                run.cumulative[peak] / COUNTRY,
                "percent",
                f"rule: {threshold}",
            ),
            Stat("rt_at_peak", "R_t at active peak", run.rt[peak], note="rule: 1"),
        ],
    )


@live(
    "overshoot",
    title="Threshold, reach and overshoot",
    caption=r"""With no prior immunity, the share immune at the end is the classic reach. The shaded gap above the
    threshold is the overshoot, which the dashed curve draws again from 0. Raise the prior immunity $\varepsilon_0$ to
    the threshold, and the overshoot at your $R_0$ vanishes.""",
    controls=[
        usual.R0.at(2, low=0.5, high=6),
        Number("immune", "Immune at the start", 0, 0, 0.9, symbol=r"\varepsilon_0", unit="0 to 1", step=0.01),
    ],
)
def overshoot(r0: float, immune: float) -> Plot:
    """The classic final size against R_0, beside the herd-immunity threshold."""
    # The curves have corners where an outbreak becomes possible, so those points join the grid.
    grid = sorted({*(step / 25 for step in range(12, 151)), min(1 / (1 - immune), 6)})
    threshold = [thresholds.herd_immunity_threshold(r0=r) for r in grid]
    final = [immune + thresholds.final_size(r0=r, immune=immune) for r in grid]
    needed = [min(pair) for pair in zip(threshold, final, strict=True)]
    excess = [end - enough for end, enough in zip(final, needed, strict=True)]
    level = thresholds.herd_immunity_threshold(r0=r0)
    reach, beyond = thresholds.final_size(r0=r0, immune=immune), thresholds.overshoot(r0=r0, immune=immune)
    traces = [
        band("Beyond the threshold", grid, needed, final, colours.ACTIVE, opacity=0.14, legend=False),
        line("Immune at the end", grid, final, colours.CUMULATIVE),
        line("Threshold", grid, threshold, colours.OUTGOING),
        line("Overshoot", grid, excess, colours.ACTIVE, dash="dash"),
        points("Your R_0", [r0] * 3, [immune + reach, level, beyond], colours.INK, legend=False),
    ]
    x = Axis("R_0 (cases per case)", limits=(0.5, 6.05))
    y = Axis("Share of the population", kind="percent", limits=(-0.02, 1.02))
    return Plot(
        [Panel("shares", x, y, traces, rules=[Rule(x=r0)], height=340)],
        [
            Stat("threshold", "Threshold", level, "percent"),
            Stat("reach", "Classic reach z", reach, "percent"),
            Stat("overshoot", "Overshoot", beyond, "percent"),
        ],
    )


def _path(run: Run) -> tuple[list[float], list[float]]:
    """The active share and R_t, on the days when that share is large enough to show."""
    population = run.scenario.population
    days = [day for day in run.day if run.active[day] > SMALLEST / 10 * population]
    return [run.active[day] / population for day in days], [run.rt[day] for day in days]


@live(
    "state-and-growth",
    title="The state-and-growth plane",
    caption="""Each epidemic starts from one case, runs to the right along the top, turns, and returns along the bottom.
    The town, with a dot for each day, soon follows the path of a country of 10 million. On the dashed path the country
    cuts its transmission once 1% are active.""",
    controls=[
        usual.R0.at(2.5, low=1.3, high=6),
        usual.POPULATION.at(10_000, label="Population of the town", high=100_000),
        Number("cut", "Cut in transmission", 0.7, 0, 1, unit="0 to 1", step=0.01),
        usual.LOG.at(True),
    ],
)
def state_and_growth(r0: float, population: int, cut: float, log: bool) -> Plot:
    """Epidemics as paths in the plane of N_t/M and R_t, for T = 10."""
    duration = 10
    country, town = (_whole_outbreak(r0, duration, size, 1) for size in (COUNTRY, population))
    alarm = next(day for day in country.day if country.active[day] >= ALARM * COUNTRY)
    measures = Schedule(r0 / duration, [Change(alarm, (1 - cut) * r0 / duration)])
    contained = simulate(beta=measures, duration=duration, population=COUNTRY, initial=1, days=alarm + 1000)
    traces = [
        line("Country", *_path(country), colours.RT),
        points("Town", *_path(town), colours.ACTIVE, size=5),
        line("Country, with measures", *_path(contained), colours.SECOND, dash="dash"),
    ]
    x = Axis("Active share of the population", kind="percent", log=log, limits=(SMALLEST, 1.3) if log else None)
    return Plot(
        [Panel("plane", x, Axis("R_t (cases per case)"), traces, rules=[Rule(y=1)], height=320)],
        [
            Stat("peak_country", "Peak, country", max(country.active) / COUNTRY, "percent"),
            Stat("peak_town", "Peak, town", max(town.active) / population, "percent"),
            Stat("peak_contained", "Peak, with measures", max(contained.active) / COUNTRY, "percent"),
        ],
    )
