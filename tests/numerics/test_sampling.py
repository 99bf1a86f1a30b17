import math

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

from viraly.numerics.sampling import Multinomial, binomial, log_mass_ratio, stream


@pytest.mark.parametrize(
    ("n", "p"),
    [(1, 0.3), (7, 0.5), (19, 0.5), (20, 0.5), (100, 0.099), (100, 0.1), (60, 0.97), (1000, 0.8), (10**7, 0.02),
     (10**15, 3e-15), (10**15, 2e-14), (10**15, 0.4)],
)  # fmt: skip
def test_draws_follow_the_binomial_distribution(n, p):
    uniform = stream(1)
    draws = np.array([binomial(uniform, n, p) for _ in range(40_000)])
    sd = math.sqrt(n * p * (1 - p))
    edges = np.unique(np.floor(n * p + sd * np.linspace(-3, 3, 25)).clip(0, n - 1))
    law = stats.binom(n, p) if sd < 1e6 else stats.norm(n * p, sd)
    expected = np.diff([0, *law.cdf(edges), 1]) * len(draws)
    assert stats.chisquare(np.bincount(np.searchsorted(edges, draws)), expected).pvalue > 1e-3


@pytest.mark.parametrize(("n", "p"), [(20, 0.5), (100, 0.1), (10**7, 0.3), (10**15, 2e-14), (10**15, 0.4)])
def test_the_acceptance_ratio_keeps_its_digits(n, p):
    def log_mass(k):
        return mp.log(mp.binomial(n, k)) + k * mp.log(p) + (n - k) * mp.log1p(-p)

    sd = math.sqrt(n * p * (1 - p))
    with mp.workdps(50):
        for k in (min(max(round(n * p + z * sd), 0), n) for z in range(-6, 7)):
            expected = float(log_mass(k) - log_mass(math.floor((n + 1) * p)))
            assert log_mass_ratio(n, p, k) == pytest.approx(expected, abs=1e-13 + 4e-15 * sd)


@pytest.mark.parametrize("n", [100, 10**15])
def test_a_draw_takes_few_random_numbers_however_large(n):
    uniform, used = stream(2), []
    for _ in range(1000):
        binomial(lambda: used.append(1) or uniform(), n, 0.3)
    assert len(used) < 3000


def test_certain_outcomes():
    assert [binomial(stream(0), n, p) for n, p in [(0, 0.3), (9, 0), (9, 1), (9, 2.5)]] == [0, 0, 9, 9]


@pytest.mark.parametrize("n", [5, 60, 10**6])
def test_multinomial_means_and_variances(n):
    shares, uniform = np.array([0.1, 0, 0.6, 0.3]), stream(3)
    law, draws = Multinomial(dict(enumerate(7 * shares))), [[0] * 4 for _ in range(4000)]
    for counts in draws:
        law.add(uniform, n, counts, 0)
    variance = n * shares * (1 - shares)
    assert {sum(counts) for counts in draws} == {n}
    assert all(abs(np.mean(draws, axis=0) - n * shares) <= 4 * np.sqrt(variance / 4000))
    assert np.var(draws, axis=0) == pytest.approx(variance, rel=0.1)
