import math

import mpmath as mp
import numpy as np
import pytest

from viraly import (
    ArgumentError,
    Gaussian,
    Geometric,
    extinction_probability,
    final_size,
    herd_immunity_threshold,
    overshoot,
    simulate,
)


@pytest.mark.parametrize(
    ("r0", "rules", "sizes"),
    [(1.353, [0.516, 0.273, 0.261, 0.983], [0.4756, 0.4719]), (3, [0.573, 0.765, 0.667, 0.705], [0.9520, 0.9405])],
)
def test_quoted_rules_of_thumb(r0, rules, sizes):
    run = simulate(beta=r0 / 10, duration=10, population=1e7, initial=100, days=1000)
    peak = run.summary.peak_day
    at_new_peak = run.cumulative[run.new.index(max(run.new))] / run.summary.total_cases
    found = [at_new_peak, run.cumulative[peak] / 1e7, herd_immunity_threshold(r0=r0), run.rt[peak]]
    assert found == pytest.approx(rules, abs=5e-4)
    assert [run.summary.reach, final_size(r0=r0)] == pytest.approx(sizes, abs=5e-5)


def test_quoted_extinction():
    assert extinction_probability(r0=1.5) == pytest.approx(0.4172, abs=5e-5)


@pytest.mark.parametrize("r0", [1 + 2**-52, 1 + 1e-8, 1.5, 2, 18, 200, 1e300])
def test_matches_mpmath(r0):
    with mp.workdps(400):
        q = -mp.lambertw(-r0 * mp.exp(-r0)).real / r0
        expected = [float(value) for value in (1 - q, 1 / mp.mpf(r0) - q, q**3)]
    found = [final_size(r0=r0), overshoot(r0=r0), extinction_probability(r0=r0, initial=3)]
    assert found == pytest.approx(expected, rel=1e-13, abs=0)


@pytest.mark.parametrize("r0", [0, 0.5, 1])
def test_no_outbreak(r0):
    assert herd_immunity_threshold(r0=r0) == final_size(r0=r0) == overshoot(r0=r0) == 0
    assert extinction_probability(r0=r0) == 1


def test_prior_immunity():
    z = final_size(r0=3, immune=0.4)
    reach = simulate(beta=3 / 200, duration=200, population=1e7, initial=10, immune=0.4, days=8000).summary.reach
    assert z < reach < z + 1e-3
    assert overshoot(r0=3, immune=0.4) == pytest.approx(0.4 + z - 2 / 3)
    assert final_size(r0=3, immune=0.7) == overshoot(r0=3, immune=0.7) == 0


@pytest.mark.parametrize("duration", [Gaussian(5, 3), Geometric(10)], ids=repr)
@pytest.mark.parametrize("r0", [1.1, 1.5, 4, 300])
def test_extinction_with_a_duration_that_varies(duration, r0):
    ages = np.arange(1, 500)
    chances, q = -np.diff([duration.survival(age) for age in range(500)]), 0
    for _ in range(600):
        q = chances @ np.exp(-r0 / duration.mean_days * ages * (1 - q))
    assert extinction_probability(r0=r0, initial=2, duration=duration) == pytest.approx(q**2, rel=1e-10, abs=0)


@pytest.mark.parametrize("function", [herd_immunity_threshold, final_size, overshoot, extinction_probability])
@pytest.mark.parametrize("r0", [-1, math.inf, "2"])
def test_refuses_a_bad_r0(function, r0):
    with pytest.raises(ArgumentError, match="r0 must"):
        function(r0=r0)
