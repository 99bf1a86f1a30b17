"""The equations of "Estimating R_t from case counts"."""

from functools import cache

import numpy as np
import pytest
from scipy import stats

import viraly
from tests.equations.harness import checks, each, over

BETA = viraly.Schedule(0.4, [viraly.Change(12, 0.1, ramp=8), viraly.Change(30, 0.5)])
RUN = viraly.simulate(beta=BETA, duration=6, population=1e4, initial=10, days=50)
COUNTS = [3, 1, 4, 2, 6, 5, 9, 7, 12, 8, 15, 11]
ACTIVITY = [sum(COUNTS[max(day - 2, 0) : day + 1]) / 3 for day in range(len(COUNTS))]


@checks("activity")
def test_activity(eq):
    eq.on_run(RUN)


@checks("rt-ratio")
def test_rt_ratio(eq):
    eq.on_run(RUN)
    eq.on_run(RUN, R=viraly.estimate_rt(RUN.new, duration=6, treat=False).ratio[1:])


@checks("rt-ratio-latent")
def test_rt_ratio_latent(eq):
    for latent in (1, 4):
        eq.on_run(viraly.simulate(beta=BETA, duration=6, population=1e4, initial=10, days=50, latent=latent))


@checks("count-chance", equivalent={"t => t+1": "it holds for any day whose expected count is μ"})
def test_count_chance(eq):
    for mu in (0.1, 3, 10):
        chances = stats.binom.pmf(range(21), 10**6, mu / 10**6)
        eq.within(0.001).holds(t=1, mu=mu, k=range(21), Pr_n=lambda t, k, chances=chances: chances[k])


@checks("gamma-density")
def test_gamma_density(eq):
    for a, b in ((1, 0.2), (2.5, 3), (16, 10.2)):
        eq.holds(a=a, b=b, R=each(0.3, 1.5, 4), density=stats.gamma(a, scale=1 / b).pdf)


@checks("gamma-moments")
def test_gamma_moments(eq):
    eq.holds(
        a=each(1, 16),
        b=each(0.2, 10.2),
        mean=lambda a, b: stats.gamma.mean(a, scale=1 / b),
        sd=lambda a, b: stats.gamma.std(a, scale=1 / b),
    )


@cache
def by_bayes(t, w):
    """The shape and rate that match the moments of prior × Poisson likelihood, multiplied out on a grid."""
    r = np.linspace(1e-9, 25, 20_001)
    belief = stats.expon.pdf(r, scale=5)
    for day in range(t - w + 1, t + 1):
        belief *= stats.poisson.pmf(COUNTS[day], r * ACTIVITY[day - 1])
    mean = np.average(r, weights=belief)
    variance = np.average((r - mean) ** 2, weights=belief)
    assert viraly.estimate_rt(COUNTS, duration=3, window=w, treat=False).mean[t] == pytest.approx(mean)
    return mean**2 / variance, mean / variance


@checks("rt-posterior")
def test_rt_posterior(eq):
    eq.tolerance(1e-6).holds(
        n=COUNTS, n_bar=ACTIVITY, t=each(7, 9), w=each(1, 4),
        a=lambda t, w: by_bayes(t, w)[0], b=lambda t, w: by_bayes(t, w)[1],
    )  # fmt: skip


@checks("rt-interval")
def test_rt_interval(eq):
    eq.within(0.02).holds(
        a=each(100, 300, 1e4, 1e7),
        b=each(50, 700),
        R_minus=lambda a, b: stats.gamma.ppf(0.025, a) / b,
        R_plus=lambda a, b: stats.gamma.ppf(0.975, a) / b,
    )


@cache
def misjudged(R, T_hat):
    new = viraly.simulate(beta=R / 5, duration=5, population=1e300, initial=1, days=80).new
    return viraly.estimate_rt(new, duration=T_hat, treat=False).ratio[-1]


@checks("wrong-duration")
def test_wrong_duration(eq):
    eq.within(0.04).holds(T=5, T_hat=range(3, 11), R=over(0.9, 1.1, 4), R_hat=misjudged)


@checks("start-up")
def test_start_up(eq):
    ratios = {days: viraly.estimate_rt([100] * 15, duration=days).ratio for days in (3, 10)}
    eq.holds(T=each(3, 10), t=range(1, 15), ratio=lambda T, t: ratios[T][t])
