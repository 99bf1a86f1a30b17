"""R_t from case counts."""

import math
from dataclasses import dataclass

from viraly import checks
from viraly.analysis.counts import Cases, as_counts
from viraly.analysis.generation import Generation, as_generation
from viraly.analysis.treatment import Treated, stretches, treat_counts
from viraly.analysis.weekly import to_days, to_weeks
from viraly.model.durations import Duration
from viraly.numerics.gamma import gamma_quantile

MAX_WINDOW = 1_000
# A gamma prior of mean 5 and standard deviation 5, as in EpiEstim.
PRIOR_SHAPE, PRIOR_RATE = 1.0, 0.2
# With fewer cases in its window, an estimate's standard deviation is about 30% of its mean, or more.
FEW_CASES = 12


@dataclass(frozen=True, repr=False)
class RtEstimate:
    """Estimates of R_t. Each list has one value for each entry of the series, and NaN where it is unknown.

    Attributes:
        ratio: That entry's cases over the activity that caused them.
        mean: The posterior mean over the window that ends with that entry.
        low: The lower end of the posterior's 95% interval.
        high: Its upper end. The interval covers Poisson noise alone.
        few_cases: Whether the estimate rests on fewer than 12 cases.
        startup: Whether its window holds start-up days. Their activity lacks any cases before the first one
            counted, so the estimate may be too high.
        cases: The counts that were used, after treatment.
    """

    ratio: list[float]
    mean: list[float]
    low: list[float]
    high: list[float]
    few_cases: list[bool]
    startup: list[bool]
    cases: list[float]

    def __repr__(self) -> str:
        known = [entry for entry, mean in enumerate(self.mean) if not math.isnan(mean)]
        latest = "none known"
        if known:
            latest = f"latest {self.mean[known[-1]]:.3g} ({self.low[known[-1]]:.3g} to {self.high[known[-1]]:.3g})"
        return f"<RtEstimate of {len(self.mean):,} entries: {latest}>"


def estimate_rt(
    cases: Cases,
    duration: int | Duration = 5,
    window: int = 7,
    latent: int = 1,
    *,
    step: int | None = None,
    ongoing: bool = False,
    treat: bool = True,
) -> RtEstimate:
    """Estimate R_t from new cases, by inverting the model.

    The ratio is R = n_t / n̄_{t−1}, where the activity n̄_{t−1} is the mean of the T days before t. On the model's
    own output, `ratio[t]` is `run.rt[t − latent]`. Over a window, R has the posterior Gamma(shape 1 + Σn,
    rate 0.2 + Σn̄) of Cori et al. (2013), doi:10.1093/aje/kwt133, with a generation interval uniform on 1 to T.

    The posterior is unknown until its window lies after the first entry and a mean generation interval has passed.
    Both are unknown where there is no activity to divide by.

    Args:
        cases: New cases, oldest first: a list, a NumPy array, a pandas series or the result of `read_cases`.
            None and NaN are missing.
        duration: The days T that a case is active, or any `Duration` that ends.
        window: The days that each estimate pools, from 1 to 1,000. Weekly counts round it up to whole weeks.
        latent: The days from an infection to the new case. 1 is the plain model.
        step: 1 for daily counts, 7 for weekly ones. By default the series' own, or else 1.
        ongoing: The series starts mid-epidemic, so the days before it are unknown rather than 0. A series whose
            first entry is missing is always taken so.
        treat: Spread a lump over the pause in reporting before it, and fill short gaps. With False, zeros stand,
            and missing or negative counts stay unknown.

    Returns:
        The ratio, and the posterior's mean and 95% interval, for each entry.
    """
    counts, step = as_counts(cases, step)
    generation = as_generation(duration, latent)
    window = checks.whole("window", window, 1, MAX_WINDOW)
    return estimate_treated(prepare(counts, step, treat), generation, window, step, checks.flag("ongoing", ongoing))


def prepare(counts: list[float], step: int, treat: object) -> Treated:
    """The counts as the argument `treat` asks for them."""
    if checks.flag("treat", treat):
        return treat_counts(counts, step)
    return Treated([count if count >= 0 else math.nan for count in counts])


def estimate_treated(treated: Treated, generation: Generation, window: int, step: int, ongoing: bool) -> RtEstimate:
    """`estimate_rt`, for arguments that are already checked and treated."""
    values, size = treated.values, len(treated.values)
    ratio, mean, low, high = ([math.nan] * size for _ in range(4))
    few_cases, startup = [False] * size, [False] * size
    reported = [True] * size
    for entry in treated.filled:
        reported[entry] = False
    width, memory = math.ceil(window / step), math.ceil(generation.memory / step)

    for start, stop in stretches(values):
        new = values[start:stop]
        activity = generation.activity(new) if step == 1 else to_weeks(generation.activity(to_days(new)))
        # The first entry whose activity can be trusted, and the first that is past the start-up.
        usable = memory if ongoing or start > 0 else 1
        settled = memory + next((t for t, count in enumerate(new) if count > 0), 0)
        for t in range(usable, len(new)):
            entry, first = start + t, t - width + 1
            if reported[entry] and activity[t] > 0 and new[t] / activity[t] < math.inf:
                ratio[entry] = new[t] / activity[t]
            if first < usable or (t + 1) * step <= generation.mean:
                continue
            # Filled entries keep the weekdays in balance, but are no evidence: the sums shrink to the share reported.
            share = sum(reported[start + first : entry + 1]) / width
            total, exposure = share * sum(new[first : t + 1]), share * sum(activity[first : t + 1])
            if exposure > 0:
                shape, rate = PRIOR_SHAPE + total, PRIOR_RATE + exposure
                mean[entry] = shape / rate
                low[entry] = gamma_quantile(shape, 0.025) / rate
                high[entry] = gamma_quantile(shape, 0.975) / rate
                few_cases[entry], startup[entry] = total < FEW_CASES, first < settled
    return RtEstimate(ratio, mean, low, high, few_cases, startup, values)
