"""The general model: a latent period, changes of behaviour, seasons and imported cases."""

from viraly.analysis.growth import doubling_time, growth_rate
from viraly.figures.kit import Axis, Number, Panel, Plot, Rule, Stat, colours, line, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve
from viraly.model.engine import simulate
from viraly.model.schedule import YEAR, Change, Schedule, Season

_POPULATION, _INITIAL = 10_000_000, 100
_OPEN_RATE, _LOCKDOWN_DAY, _DURATION = 0.2, 60, 10


@live(
    "latent-period",
    title="A latent period",
    caption=r"""An outbreak from 100 cases among ten million people. Raise $\ell$: the wave comes later and lower, yet
    reaches almost as many people, so long as it ends within the year. At $\ell = 1$ nobody waits, and the two active
    curves are one.""",
    controls=[usual.LATENT.at(5, high=14), usual.BETA.at(0.2), usual.DURATION.at(10, high=30), usual.LOG],
)
def latent_period(latent: int, beta: float, duration: int, log: bool) -> Plot:
    """One outbreak with a latent period, and without."""
    run, plain = (
        simulate(beta=beta, duration=duration, population=_POPULATION, initial=_INITIAL, days=YEAR, latent=wait)
        for wait in (latent, 1)
    )
    traces = [
        curve(run, "active", fill=not log),
        curve(run, "exposed"),
        line("Active if ℓ = 1", plain.day, plain.active, colours.GUIDE, dash="dash", width=1.6),
    ]
    rate = growth_rate(r=beta * duration, duration=duration, latent=latent)
    return Plot(
        [Panel("cases", usual.DAY_AXIS, Axis("People", log=log), traces)],
        [
            Stat("doubling_time", "Doubling time", doubling_time(rate=rate), "days"),
            Stat("peak_active", "Peak active", run.summary.peak_active, "count"),
            Stat("peak_day", "Reached on", run.summary.peak_day, "day"),
            Stat("reach", "Reach in a year", run.summary.reach, "percent"),
        ],
    )


@live(
    "stages-and-seasons",
    title="Lockdown, reopening and the seasons",
    caption=r"""The upright lines mark the lockdown and the reopening. Each wave grows while $R_t$ is above 1, and turns
    soon after it falls below. The reopening comes in the low season, so the second wave waits for the next high season.
    Set $\sigma$ to 0, and it comes about 80 days sooner.""",
    controls=[
        usual.BETA.at(
            0.05, name="lockdown_beta", label="Rate in lockdown", symbol=r"\beta_{\text{new}}", high=_OPEN_RATE
        ),
        Number("reopen_day", "Day of reopening", 150, _LOCKDOWN_DAY + 1, 600, unit="day", whole=True),
        Number("ramp", "Ramp of each change", 14, 0, 90, symbol=r"\tau", unit="days", whole=True),
        Number("amplitude", "Seasonal swing", 0.6, 0, 1, symbol=r"\sigma", unit="0 to 1", step=0.01),
        Number("imported", "Imported cases", 5, 0, 200, symbol="u", unit="per day", step=1),
    ],
)
def stages_and_seasons(lockdown_beta: float, reopen_day: int, ramp: int, amplitude: float, imported: float) -> Plot:
    """Two years, with a lockdown and a return to the first behaviour."""
    changes = [Change(_LOCKDOWN_DAY, lockdown_beta, ramp), Change(reopen_day, _OPEN_RATE, ramp)]
    run = simulate(
        beta=Schedule(_OPEN_RATE, changes, Season(amplitude)),
        duration=_DURATION,
        population=_POPULATION,
        initial=_INITIAL,
        days=2 * YEAR,
        imported=imported,
    )
    marks = [Rule(x=change.day) for change in changes]
    unchecked = [rate * _DURATION for rate in run.beta]
    rates = [curve(run, "rt"), line("If nobody were immune", run.day, unchecked, colours.GUIDE, dash="dash", width=1.4)]
    return Plot(
        [
            Panel(
                "active",
                usual.DAY_AXIS,
                Axis("People"),
                [curve(run, "active", "Active cases", fill=True)],
                rules=marks,
                height=200,
            ),
            Panel(
                "rt",
                usual.DAY_AXIS,
                Axis("Cases per case", limits=(0, 2.1)),
                rates,
                rules=[*marks, Rule(y=1)],
                height=200,
            ),
        ],
        [
            Stat("peak_active", "Peak active", run.summary.peak_active, "count"),
            Stat("peak_day", "Reached on", run.summary.peak_day, "day"),
            Stat("reach", "Reach in two years", run.summary.reach, "percent"),
        ],
    )
