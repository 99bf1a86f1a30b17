"""The exact relation between the reproduction number R and the daily growth rate g."""

import math
from collections.abc import Callable

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.durations import Duration, Fixed, Gaussian, Geometric, as_duration
from viraly.model.limits import MAX_LATENT
from viraly.numerics.exponentials import log_mean_exp
from viraly.numerics.solve import find_root


def growth_rate(*, r: float, duration: int | Duration, latent: int = 1) -> float:
    """The daily rate g at which cases grow, as e^(gt), while the reproduction number stays at R.

    It solves 1 = (R/T̄) Σ s_k e^(−g(k + ℓ)), where s_k is the surviving share at age k and T̄ = Σ s_k. For a fixed
    duration and ℓ = 1 that is R = T(e^g − 1)/(1 − e^(−gT)), and e^g is the dominant root λ₊.

    Args:
        r: The reproduction number R, 0 or more.
        duration: How long a case is active: a whole number of days, or a `Fixed`, `Gaussian` or `Geometric`.
        latent: The days ℓ from a contact to the new case that it causes.

    Returns:
        The rate g, which has the sign of R − 1. At R = 0 it is the fastest fall there can be: ln(1 − 1/T) for a
        geometric duration, and −∞ for the others.

    Raises:
        ArgumentError: An argument is outside its range, or the duration is one that some cases never leave.
    """
    r = checks.number("r", r)
    duration, latent = ending(duration), checks.whole("latent", latent, 1, MAX_LATENT)
    if r == 0:
        return _fastest_fall(duration)
    target, discount = math.log(r), log_discount(duration)
    # |ln R| ≥ ℓ|g| bounds the root. Twice the bound is safe from rounding.
    return find_root(lambda g: g * latent - discount(g) - target, 0.0, 2 * target / latent)


def reproduction_number(*, rate: float, duration: int | Duration, latent: int = 1) -> float:
    """The reproduction number at which cases grow as e^(gt): R = T̄ / Σ s_k e^(−g(k + ℓ)).

    This is the inverse of `growth_rate`.

    Args:
        rate: The daily growth rate g, negative for a fall.
        duration: How long a case is active: a whole number of days, or a `Fixed`, `Gaussian` or `Geometric`.
        latent: The days ℓ from a contact to the new case that it causes.

    Raises:
        ArgumentError: An argument is outside its range; the duration is one that some cases never leave; or no R
            gives this rate, as when cases fall faster than a geometric duration lets them leave.
    """
    rate = _rate(rate)
    duration, latent = ending(duration), checks.whole("latent", latent, 1, MAX_LATENT)
    floor = _fastest_fall(duration)
    if rate < floor:
        reason = "with this geometric duration, cases fall no faster even at R = 0"
        raise ArgumentError("rate", rate, f"at least {floor:.12g} ({reason})")
    if rate < -746 or rate == floor:  # R ≤ e^g underflows.
        return 0.0
    try:
        math.exp(rate)  # R ≥ e^g.
        return math.exp(rate * latent - log_discount(duration)(rate))
    except OverflowError:
        raise ArgumentError("rate", rate, "small enough for R to stay below 1e308") from None


def doubling_time(*, rate: float) -> float:
    """The days in which cases double: ln 2 / g. It is infinite if they do not grow.

    Args:
        rate: The daily growth rate g. In model 1 it is ln(1 + β).
    """
    rate = _rate(rate)
    return math.log(2) / rate if rate > 0 else math.inf


def halving_time(*, rate: float) -> float:
    """The days in which cases halve: ln 2 / (−g). It is infinite if they do not fall.

    Args:
        rate: The daily growth rate g.
    """
    rate = _rate(rate)
    return math.log(2) / -rate if rate < 0 else math.inf


def ending(duration: object) -> Fixed | Gaussian | Geometric:
    """Read a `duration` argument that every case must leave."""
    result = as_duration(duration)
    if isinstance(result, Gaussian) and not result.truncate:
        reason = "in the published form a share Φ(−T/L) of the cases never leaves, so R is infinite"
        raise ArgumentError("duration", duration, f"a Gaussian with truncate=True ({reason})")
    if not isinstance(result, (Fixed, Gaussian, Geometric)):
        raise ArgumentError("duration", duration, "a whole number of days, or a Fixed, Gaussian or Geometric")
    return Fixed(1) if result == Geometric(1) else result


def log_discount(duration: Fixed | Gaussian | Geometric) -> Callable[[float], float]:
    """The function g ↦ ln(Σ s_k e^(−gk) / T̄), in forms that keep their relative precision as g nears 0."""
    mean = duration.mean_days
    if isinstance(duration, Fixed):
        return lambda g: log_mean_exp(-g * mean) - log_mean_exp(-g)

    if isinstance(duration, Geometric):
        floor = _fastest_fall(duration)

        def geometric(g: float) -> float:
            excess = (1 - mean) * math.expm1(-g) if g > floor else -1
            return -math.log1p(excess) if excess > -1 else math.inf

        return geometric

    weights = [duration.survival(age) / mean for age in range(duration.longest)]

    def summed(g: float) -> float:
        largest = max(-g * (len(weights) - 1), 0.0)
        if largest < 700:
            excess = math.fsum([weight * math.expm1(-g * age) for age, weight in enumerate(weights)])
            if excess > -0.5:
                return math.log1p(excess)
        terms = [weight * math.exp(-g * age - largest) for age, weight in enumerate(weights)]
        return largest + math.log(math.fsum(terms))

    return summed


def _fastest_fall(duration: Duration) -> float:
    return math.log1p(-1 / duration.mean) if isinstance(duration, Geometric) else -math.inf


def _rate(rate: float) -> float:
    """Check a growth rate. It may be −∞, which `growth_rate` gives at R = 0."""
    return rate if isinstance(rate, float) and rate == -math.inf else checks.number("rate", rate, -math.inf)
