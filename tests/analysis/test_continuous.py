import math

import mpmath as mp
import pytest

from viraly import ArgumentError, approximate_growth_rate, growth_rate, lambert_growth_rate, lambert_reproduction_number

POINTS = [5e-324, 1e-300, 1e-3, 0.2, 0.3, 1 - 1e-7, 1 - 2**-53, 1 + 2**-52, 1 + 1e-7, 1.9, 2.6, 2.7, 30, 800, 1e300]


@pytest.mark.parametrize(
    ("r", "span", "rate"), [(0.5, 10, -0.125643121), (1.353, 10, 0.063850843), (6.15, 15, 0.409113564)]
)
def test_quoted_rates(r, span, rate):
    assert lambert_growth_rate(r=r, duration=span) == pytest.approx(rate, abs=5e-10)


def test_is_eleven_percent_high():
    assert round(lambert_growth_rate(r=1.353, duration=10) / growth_rate(r=1.353, duration=10), 2) == 1.11


@pytest.mark.parametrize("r", POINTS)
def test_both_branches_match_mpmath(r):
    proper = 0 if r > 1 else -1
    with mp.workdps(80):
        expected = float((r + mp.lambertw(-r * mp.exp(-r), proper).real) / 10)
        root = float(r - mp.mpf(1) + mp.sign(r - 1) * mp.sqrt(2 * (1 - r * mp.exp(1 - mp.mpf(r)))))
    rate = lambert_growth_rate(r=r, duration=10)
    assert rate == lambert_growth_rate(r=r, duration=10, branch=proper) == pytest.approx(expected, rel=2e-15, abs=0)
    assert lambert_growth_rate(r=r, duration=10, branch=-1 - proper) == 0
    assert lambert_reproduction_number(rate=rate, duration=10) == pytest.approx(r, rel=1e-12, abs=0)
    assert approximate_growth_rate(r=r, duration=1, method="square-root") == pytest.approx(root, rel=2e-15, abs=0)


def test_r_of_one_and_of_zero():
    assert [lambert_growth_rate(r=r, duration=10) for r in (1, 0)] == [0, -math.inf]
    assert lambert_reproduction_number(rate=0, duration=10) == 1


@pytest.mark.parametrize(("method", "r", "expected"), [("linear", 1.2, 0.04), ("large-r", 3, 0.3 * (1 - math.exp(-3)))])
def test_the_simple_approximations(method, r, expected):
    assert approximate_growth_rate(r=r, duration=10, method=method) == pytest.approx(expected)


def test_refuses():
    with pytest.raises(ArgumentError, match="method must be one of square-root, linear, large-r"):
        approximate_growth_rate(r=2, duration=10, method="cubic")
    with pytest.raises(ArgumentError, match="branch must"):
        lambert_growth_rate(r=2, duration=10, branch=1)
    with pytest.raises(ArgumentError, match="duration must"):
        lambert_reproduction_number(rate=1, duration=0)
