"""The equations of "Extrapolation and the growth rate"."""

import math
from functools import cache

import numpy as np
from scipy.optimize import brentq

import viraly
from tests.equations.harness import checks, each, over


@cache
def large(R, duration=10, latent=1):
    """A run in which the susceptible never run out."""
    mean = duration if isinstance(duration, int) else duration.mean_days
    return viraly.simulate(beta=R / mean, duration=duration, population=1e300, initial=1, days=400, latent=latent)


def settled(R, T, latent=1):
    """The growth rate that the engine settles into."""
    new = large(R, T, latent).new
    return math.log(new[-1] / new[-2])


@cache
def continuous(R, T):
    """The root of R = gT/(1 − e^(−gT)), found without W."""
    bracket = (1e-9, 2 * R) if R > 1 else (-50, -1e-9)
    return brentq(lambda x: x / -math.expm1(-x) - R, *bracket, xtol=1e-14) / T


@checks("activity-step")
def test_activity_step(eq):
    for R in (0.7, 1.8):
        eq.on_run(large(R, 6), R=R, t=range(40))


@checks("steady-growth")
def test_steady_growth(eq):
    for R in over(0.5, 3, 7):
        eq.within(0.001).holds(
            n=large(R).new, g=viraly.growth_rate(r=R, duration=10), t=range(60, 72), k=range(0, 40, 3)
        )


@checks("growth-fit")
def test_growth_fit(eq):
    counts = [3, 1, 4, 2, 6, 5, 9, 7, 12, 8, 15, 11]
    values = {"n": counts, "t": each(8, 10), "w": each(3, 6), "t_bar": lambda t, w: t - (w - 1) / 2}
    eq.holds(g=lambda t, w: np.polyfit(range(w), np.log(counts[t - w + 1 : t + 1]), 1)[0], **values)
    eq.holds(g=lambda t, w: viraly.fit_growth(counts[: t + 1], w).rate, **values)


@checks("doubling-or-halving")
def test_doubling_or_halving(eq):
    eq.holds(
        g=each(-0.3, -0.02, 0.05, 0.4),
        D=lambda g: brentq(lambda days: math.exp(g * days) - (2 if g > 0 else 0.5), 0, 100),
    )


@checks("growth-balance")
def test_growth_balance(eq):
    eq.holds(R=each(0.5, 1, 1.353, 3), T=each(1, 4, 10), g=settled)


@checks("exact-growth")
def test_exact_growth(eq):
    eq.holds(R=each(0.5, 1.353, 3), T=each(1, 4, 10), g=settled)
    eq.holds(R=each(0.2, 1, 6.15), T=15, g=lambda R, T: viraly.growth_rate(r=R, duration=T))


@checks("general-growth")
def test_general_growth(eq):
    for duration in (viraly.Fixed(5), viraly.Gaussian(8, 2), viraly.Geometric(4)):
        for latent in (1, 3):
            eq.holds(
                beta_prime=1.6 / duration.mean_days, ell=latent, g=settled(1.6, duration, latent),
                s=lambda age, duration=duration: duration.survival(age) if age >= 0 else 0.0,
            )  # fmt: skip


@checks("growth-integral")
def test_growth_integral(eq):
    eq.holds(g=each(-0.2, 0.05, 0.4), T=each(1, 10))


@checks("continuous-growth")
def test_continuous_growth(eq):
    eq.within(0.051).holds(
        g=over(-0.1, 0.1, 10), T=each(1, 10, 60), R=lambda g, T: viraly.reproduction_number(rate=g, duration=T)
    )


@checks("lambert-w")
def test_lambert_w(eq):
    eq.holds(x=over(-1 / math.e, 5), W=viraly.lambert_w)
    eq.holds(x=over(-1 / math.e, -0.001), W=lambda x: viraly.lambert_w(x, -1))


@checks("lambert-growth")
def test_lambert_growth(eq):
    values = {"R": each(0.1, 0.5, 0.95, 1.05, 1.353, 6.15), "T": each(1, 10)}
    eq.holds(g_tilde=continuous, **values)
    eq.holds(g_tilde=lambda R, T: viraly.lambert_growth_rate(r=R, duration=T), **values)


@checks("lambert-final-size")
def test_lambert_final_size(eq):
    eq.holds(R_0=over(1.1, 6), z=lambda R_0: brentq(lambda z: 1 - math.exp(-R_0 * z) - z, 1e-6, 1))


@checks("growth-square-root")
def test_growth_square_root(eq):
    eq.within(0.04).holds(R=over(0.8, 1.2), T=10, g_tilde=continuous)
    eq.within(0.14).holds(R=over(0.5, 6), T=10, g_tilde=continuous)


@checks("growth-linear")
def test_growth_linear(eq):
    eq.within(0.08).holds(R=over(0.8, 1.2), T=10, g_tilde=continuous)


@checks("growth-large")
def test_growth_large(eq):
    eq.within(0.011).holds(R=each(*over(3, 10), 100), T=10, g_tilde=continuous)


@checks("lambert-error")
def test_lambert_error(eq):
    eq.within(0.02).holds(R=over(0.5, 1.5), T=10, g=settled, g_tilde=continuous)
