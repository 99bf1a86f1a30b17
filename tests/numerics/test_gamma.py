import math

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import special

from viraly.numerics.gamma import gamma_quantile, normal_quantile

LEVELS = [1e-300, 1e-30, 1e-6, 0.025, 0.3, 0.5, 0.7, 0.975, 1 - 1e-6, 1 - 1e-15]


def scipy_quantile(shape, p):
    return special.gammaincinv(shape, p) if p <= 0.5 else special.gammainccinv(shape, 1 - p)


@pytest.mark.parametrize("p", LEVELS)
def test_normal_quantile_matches_scipy(p):
    assert normal_quantile(p) == pytest.approx(special.ndtri(p), rel=1e-13, abs=1e-15)


@pytest.mark.parametrize("p", LEVELS)
def test_matches_scipy_from_tiny_to_large_shapes(p):
    for exponent in range(-80, 101):
        shape = 10 ** (exponent / 20)
        assert gamma_quantile(shape, p) == pytest.approx(scipy_quantile(shape, p), rel=1e-10, abs=1e-300), shape


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.floats(0.01, 2000), st.floats(1e-9, 1 - 1e-9))
def test_matches_scipy_anywhere(shape, p):
    assert gamma_quantile(shape, p) == pytest.approx(scipy_quantile(shape, p), rel=1e-10, abs=1e-300)


@pytest.mark.parametrize("shape", [1e6, 1e9, 1e12])
@pytest.mark.parametrize("p", [0.025, 0.975])
def test_huge_shapes_match_the_integral_of_the_density(shape, p):
    x = gamma_quantile(shape, p)
    with mpmath.workdps(30):
        a = mpmath.mpf(shape)
        scale = mpmath.loggamma(a)
        points = mpmath.linspace(a - 12 * mpmath.sqrt(a), x, 4)
        area = mpmath.quad(lambda t: mpmath.exp((a - 1) * mpmath.log(t) - t - scale), points)
    assert float(area) == pytest.approx(p, abs=1e-10)


def test_shape_one_is_the_exponential_distribution():
    assert gamma_quantile(1, 0.975) == pytest.approx(-math.log(0.025), rel=1e-13)


def test_the_ends_of_the_float_range():
    assert gamma_quantile(1e300, 0.025) == pytest.approx(1e300)
    assert gamma_quantile(1e-300, 0.975) == 0


@pytest.mark.parametrize(("shape", "p"), [(0, 0.5), (-1, 0.5), (math.inf, 0.5), (math.nan, 0.5), (1, 0), (1, 1)])
def test_bad_arguments_are_refused(shape, p):
    with pytest.raises(ValueError, match="must be"):
        gamma_quantile(shape, p)
