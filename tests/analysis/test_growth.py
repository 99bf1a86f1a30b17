import math

import mpmath as mp
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from viraly import (
    ArgumentError,
    Fixed,
    Gaussian,
    Geometric,
    doubling_time,
    growth_rate,
    halving_time,
    reproduction_number,
    simulate,
)

DURATIONS = [Fixed(1), Fixed(10), Fixed(200), Gaussian(15, 3), Gaussian(5, 3), Geometric(1), Geometric(7.5)]


@pytest.mark.parametrize(
    ("r", "span", "rate"), [(0.5, 10, -0.116039886220), (1.353, 10, 0.057435343895), (6.15, 15, 0.341864292764)]
)
def test_quoted_rates(r, span, rate):
    assert growth_rate(r=r, duration=span) == pytest.approx(rate, abs=5e-13)


@pytest.mark.parametrize("duration", DURATIONS, ids=repr)
@pytest.mark.parametrize("latent", [1, 4])
@pytest.mark.parametrize("r", [1e-3, 0.5, 1 - 1e-8, 1 - 2**-53, 1 + 2**-52, 1 + 1e-8, 1.01, 3, 1e6, 1e300])
def test_solves_the_renewal_equation(r, duration, latent):
    def residual(g):
        if isinstance(duration, Geometric):
            mean, total = duration.mean, 1 / (1 - (1 - 1 / mp.mpf(duration.mean)) * mp.exp(-g))
        else:
            shares = [share for share in map(duration.survival, range(200)) if share]
            mean, total = mp.fsum(shares), mp.fsum(share * mp.exp(-g * k) for k, share in enumerate(shares))
        return r * total / mean * mp.exp(-g * latent) - 1

    rate = growth_rate(r=r, duration=duration, latent=latent)
    with mp.workdps(50):
        assert residual(mp.mpf(rate) * (1 - 1e-14)) * residual(mp.mpf(rate) * (1 + 1e-14)) < 0
    assert reproduction_number(rate=rate, duration=duration, latent=latent) == pytest.approx(r, rel=1e-12, abs=0)


@pytest.mark.parametrize("duration", [Fixed(10), Gaussian(5, 3), Geometric(7.5)], ids=repr)
@pytest.mark.parametrize(("r", "latent"), [(0.6, 1), (0.6, 3), (2, 1), (2, 3)])
def test_is_the_rate_at_which_the_model_grows(duration, r, latent):
    beta = r / duration.mean_days
    new = simulate(beta=beta, duration=duration, latent=latent, population=1e300, initial=1, days=600).new
    assert growth_rate(r=r, duration=duration, latent=latent) == pytest.approx(math.log(new[-1] / new[-2]), rel=1e-9)


@settings(derandomize=True, deadline=None, database=None)
@given(
    size=st.floats(-700, 700),
    duration=st.integers(1, 10_000) | st.builds(Gaussian, st.floats(1e-3, 60), st.floats(1e-3, 20)),
    latent=st.integers(1, 1000),
)
def test_round_trip(size, duration, latent):
    rate = growth_rate(r=math.exp(size), duration=duration, latent=latent)
    assert math.log(reproduction_number(rate=rate, duration=duration, latent=latent)) == pytest.approx(size, abs=1e-11)


@pytest.mark.parametrize("duration", DURATIONS, ids=repr)
def test_r_of_one_and_of_zero(duration):
    assert growth_rate(r=1, duration=duration) == 0
    assert reproduction_number(rate=0, duration=duration) == 1
    floor = growth_rate(r=0, duration=duration)
    assert floor == pytest.approx(math.log(6.5 / 7.5) if duration == Geometric(7.5) else -math.inf)
    assert reproduction_number(rate=floor, duration=duration) == 0


@pytest.mark.parametrize("mean", [1.001, 2, 7.5, 10, 10_000])
def test_a_tiny_r_stays_within_what_a_geometric_duration_allows(mean):
    for r in (1e-300, 1e-20, 1e-16):
        rate = growth_rate(r=r, duration=Geometric(mean))
        assert reproduction_number(rate=rate, duration=Geometric(mean)) == pytest.approx(0, abs=1e-14)


def test_slope_at_r_one():
    assert growth_rate(r=1 + 2**-30, duration=10) / 2**-30 == pytest.approx(2 / 11, rel=1e-8)


def test_doubling_and_halving():
    assert [doubling_time(rate=math.log(2) / 3), halving_time(rate=-math.log(2) / 3)] == pytest.approx([3, 3])
    assert {doubling_time(rate=0), doubling_time(rate=-1), halving_time(rate=0), halving_time(rate=1)} == {math.inf}
    assert halving_time(rate=-math.inf) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: growth_rate(r=2, duration=Gaussian(15, 3, truncate=False)), "never leaves"),
        (lambda: reproduction_number(rate=0.1, duration=Gaussian(15, 3, truncate=False)), "never leaves"),
        (lambda: growth_rate(r=-1, duration=5), "r must be a number of 0 or more"),
        (lambda: growth_rate(r=1, duration=5, latent=0), "latent must"),
        (lambda: reproduction_number(rate=-0.2, duration=Geometric(10)), "at least -0.105"),
        (lambda: reproduction_number(rate=1e308, duration=5, latent=9), "small enough"),
        (lambda: doubling_time(rate=math.nan), "rate must"),
    ],
)
def test_refuses(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
