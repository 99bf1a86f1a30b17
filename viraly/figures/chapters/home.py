"""The home page's figure."""

from viraly.figures.kit import Axis, Panel, Plot, Stat, area, colours, usual
from viraly.figures.registry import live
from viraly.model.engine import simulate

_POPULATION, _DURATION = 1_000_000, 10


@live(
    "outbreak",
    title="One outbreak in a city of a million",
    caption=r"""It starts with 100 cases, each active for ten days. Drag $R_0$ down: the peak comes later and lower,
    and more people escape. Below 1 there is no outbreak at all.""",
    controls=[usual.R0.at(2, low=0.5, high=4, label="People that one case infects at first", unit="on average")],
)
def outbreak(r0: float) -> Plot:
    """Model 3, as the shares of the population in each state."""
    run = simulate(beta=r0 / _DURATION, duration=_DURATION, population=_POPULATION, initial=100, days=200)
    layers = [
        area(name, run.day, [people / _POPULATION for people in series], colour, opacity=opacity)
        for name, series, colour, opacity in (
            ("Active", run.active, colours.ACTIVE, 0.9),
            ("Removed", run.removed, colours.OUTGOING, 0.45),
            ("Susceptible", run.susceptible, colours.SUSCEPTIBLE, 0.16),
        )
    ]
    summary = run.summary
    return Plot(
        [Panel("shares", usual.DAY_AXIS, Axis("Share of the population", kind="percent", limits=(0, 1)), layers)],
        [
            Stat("peak_active", "Active at the peak", summary.peak_active, "count"),
            Stat("peak_day", "Peak", summary.peak_day, "day"),
            Stat("reach", "Reached by day 200", summary.reach, "percent"),
        ],
    )
