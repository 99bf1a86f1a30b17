"""The playground's statistics, and their differences from the pinned scenario's."""

import math
from collections.abc import Sequence
from dataclasses import replace
from operator import mul

from viraly.analysis.growth import doubling_time, growth_rate, reproduction_number
from viraly.analysis.thresholds import herd_immunity_threshold
from viraly.figures.chapters.playground.envelope import TOLERANCE, Envelope
from viraly.figures.chapters.playground.outbreak import Outbreak
from viraly.figures.chapters.playground.words import Words
from viraly.figures.kit import Stat, text
from viraly.model.durations import Gaussian
from viraly.model.schedule import Change, Schedule
from viraly.numerics.solve import find_root

# The logarithms of the slowest and the fastest daily growth that is looked for.
_SLOWEST, _FASTEST = -30.0, 2.0


def measure(outbreak: Outbreak, words: Words, contact_cost: float) -> list[Stat]:
    """The statistics of one scenario."""
    settings, summary = outbreak.settings, outbreak.run.summary
    share = f"{text.percent(summary.transmissions / settings.population)} of all"
    stats = [
        Stat("beta", "Rate β, per day", settings.h * settings.p),
        Stat("r0", "R_0", settings.r0),
        Stat("threshold", words["threshold"], herd_immunity_threshold(r0=settings.r0), "percent"),
        Stat("peak_active", words["peak_active"], summary.peak_active, "count"),
        Stat("peak_day", "Peak on", summary.peak_day, "day"),
        Stat("transmissions", words["transmissions"], summary.transmissions, "count", share),
        Stat("recoveries", words["recoveries"], summary.recoveries, "count"),
        Stat("deaths", words["deaths"], summary.deaths, "count"),
        Stat("doubling_time", "Doubling at start", doubling_time(rate=_early_growth(outbreak)), "days"),
    ]
    if words.costed:
        cost = contact_cost * _contacts(outbreak)
        stats += [
            Stat("cost", "Cost in all", cost, "count"),
            Stat("cost_per_customer", "Cost per customer", cost / summary.deaths if summary.deaths else math.nan),
        ]
    return stats


def compare(stats: Sequence[Stat], pinned: Sequence[Stat]) -> list[Stat]:
    """The statistics, each with its difference from the pinned one in its note."""
    return [
        replace(stat, note="; ".join(filter(None, [stat.note, _difference(stat, before.value)])))
        for stat, before in zip(stats, pinned, strict=True)
    ]


def sentence(outbreak: Outbreak, envelope: Envelope | None) -> str:
    """Where the run starts and ends, and a warning if its band could not be sampled finely enough."""
    rt, days = outbreak.run.rt, outbreak.settings.days
    said = f"R_t starts at {text.number(rt[0], 3)}, and is {text.number(round(rt[-1], 4), 3)} on day {days:,}."
    if envelope and envelope.error > 2 * TOLERANCE:
        said += " The band is rough, and too narrow in places: show fewer days, or give p a narrower range."
    return said


def _difference(stat: Stat, before: float) -> str:
    change = stat.value - before
    if stat.value == before or math.isclose(stat.value, before, rel_tol=1e-12):
        return "as pinned"
    if not math.isfinite(change):
        return f"pinned: {text.show(before, stat.kind)}"
    if stat.kind == "percent":
        size = f"{text.number(100 * abs(change), 3)} points"
    else:
        size = text.show(abs(change), "days" if stat.kind == "day" else stat.kind)
    return f"{'+' if change > 0 else '−'}{size} on pinned"


def _contacts(outbreak: Outbreak) -> float:
    """The contacts that active people make, on each day that drives a step. A season acts on p, not on these."""
    settings = outbreak.settings
    daily = Schedule(settings.h, [Change(stage.day, stage.h, stage.ramp) for stage in settings.stages])
    return math.fsum(map(mul, daily.values(settings.days - 1), outbreak.run.active))


def _early_growth(outbreak: Outbreak) -> float:
    """The exact growth rate of a small outbreak, were the conditions of day 0 to last."""
    duration, latent = outbreak.settings.duration, outbreak.settings.latent
    effective, leak = outbreak.run.beta[0] * (1 - outbreak.settings.immune), duration.leak
    if not isinstance(duration, Gaussian) or duration.truncate:
        # Rounded, so that an R of 1 but for the last bit does not double in 1e16 days.
        return growth_rate(r=round(effective * duration.mean_days, 14), duration=duration, latent=latent)
    leavers = Gaussian(duration.mean, duration.sd)

    def excess(log_rate: float) -> float:
        """β′ Σ s_k e^(−g(k + ℓ)) − 1, the sum split between the cases that leave and those that never do."""
        rate = math.exp(log_rate)
        leaving = leavers.mean_days / reproduction_number(rate=rate, duration=leavers, latent=latent)
        staying = math.exp(-rate * latent) / -math.expm1(-rate)
        return effective * ((1 - leak) * leaving + leak * staying) - 1

    return math.exp(find_root(excess, _SLOWEST, _FASTEST)) if excess(_SLOWEST) > 0 else 0.0
