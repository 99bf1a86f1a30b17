"""The least and the greatest value of each series, day by day, over a range of p.

A larger p brings the peak forward, so the highest curve on a given day often comes from inside the range. The range
is therefore sampled, most finely where the series bend most with p.
"""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from viraly.figures.chapters.playground.outbreak import Counts, Settings, counts, outbreak
from viraly.model.durations import Gaussian
from viraly.model.engine import advance

TOLERANCE = 0.005
"""The error at which sampling stops, as a share of a series' highest value."""

# The series that bend most sharply with p. The others are sums of these, or follow them.
_PROBES = ("new", "active", "rt")
# The work allowed, in days simulated. It keeps a redraw prompt, and is the same on every machine.
_BUDGET = 130_000
_MOST_RUNS = 250
# So many terms of a Gaussian's daily sum take as long as the rest of a day's work.
_TERMS_PER_DAY = 100


class Envelope(NamedTuple):
    """The band around each series.

    Attributes:
        members: The series at five values of p, from one end of the range to the other.
        error: An estimate of how far the band falls short, as a share of a series' highest value.
    """

    low: Counts
    high: Counts
    members: list[Counts]
    error: float


@lru_cache(maxsize=1)
def envelope(settings: Settings, uncertainty: float) -> Envelope:
    """The band when every p is multiplied by one factor within `uncertainty` of 1, and none passes 1."""
    central = outbreak(settings)
    scenario = central.run.scenario
    runs = {1.0: central.counts}

    def sample(factor: float) -> Counts:
        if factor not in runs:
            run = advance(replace(scenario, rates=[factor * rate for rate in scenario.rates]))
            # The balance of active cases spares a second sum over the cohorts. Its rounding feeds back into nothing.
            balance = zip(run.active, run.new[1:], run.active[1:], strict=False)
            outgoing = [left if (left := before + new - after) > 0 else 0.0 for before, new, after in balance]
            runs[factor] = counts(run, [0.0, *outgoing])
        return runs[factor]

    highest = max([settings.p, *(one.p for one in settings.stages)])
    least, most = 1 - uncertainty, 1 + uncertainty if highest * (1 + uncertainty) <= 1 else 1 / highest
    grid = [least, (least + 1) / 2, 1.0, (1 + most) / 2, most]
    members = [sample(factor) for factor in grid]
    heights = {name: max(max(member[name]) for member in members) or 1.0 for name in _PROBES}

    def halve(left: float, right: float) -> list[tuple[float, float, float]]:
        """The two halves of a gap, each led by its error. Halving a gap leaves a quarter of its bend."""
        middle = (left + right) / 2
        bend = max(_bend(name, sample(middle), runs[left], runs[right]) / heights[name] for name in _PROBES)
        return [(bend / 4, left, middle), (bend / 4, middle, right)]

    gaps = [half for left, right in pairwise(grid) for half in halve(left, right)]
    for _ in range(_runs_allowed(settings) - len(runs)):
        gaps.sort()
        if gaps[-1][0] <= TOLERANCE:
            break
        _, left, right = gaps.pop()
        gaps += halve(left, right)

    low, high = {}, {}
    for name in central.counts:
        days = list(map(sorted, zip(*(run[name] for run in runs.values()), strict=True)))
        low[name], high[name] = [day[0] for day in days], [day[-1] for day in days]
    return Envelope(low, high, members, max(gaps)[0])


def _runs_allowed(settings: Settings) -> int:
    terms = settings.duration.longest if isinstance(settings.duration, Gaussian) else 0
    return min(int(_BUDGET / (settings.days * (1 + terms / _TERMS_PER_DAY))), _MOST_RUNS)


def _bend(name: str, middle: Counts, left: Counts, right: Counts) -> float:
    """The furthest that `middle` lies from the mean of its neighbours, on the days when the series may turn there.

    The parabola through three values turns between the outer two if they differ by less than 4 times this distance.
    Twice that is allowed, since a series is no parabola.
    """
    days = zip(middle[name], left[name], right[name], strict=True)
    return max((bend for x, a, b in days if abs(b - a) < 8 * (bend := abs(x - (a + b) / 2))), default=0.0)
