"""What R_0 says about a whole outbreak: where it turns, how far it reaches, and whether it starts at all."""

import math

from viraly import checks
from viraly.analysis.continuous import lambert_growth_rate
from viraly.analysis.growth import ending, log_discount
from viraly.model.durations import Duration, Fixed, Geometric
from viraly.numerics.exponentials import log_mean_exp
from viraly.numerics.solve import find_root


def herd_immunity_threshold(*, r0: float) -> float:
    """The immune share above which cases fall: 1 − 1/R₀, or 0 if R₀ ≤ 1.

    Args:
        r0: The basic reproduction number R₀, 0 or more.
    """
    r0 = checks.number("r0", r0)
    return (r0 - 1) / r0 if r0 > 1 else 0.0


def final_size(*, r0: float, immune: float = 0.0) -> float:
    """The share z of a population that an outbreak from a few cases infects: z = (1 − ε)(1 − e^(−R₀z)).

    This is the classic final size. The day-by-day model reaches somewhat further, so for `simulate` it is a lower
    bound. It is 0 if R₀(1 − ε) ≤ 1.

    Args:
        r0: The basic reproduction number R₀, 0 or more.
        immune: The share ε that is immune from the start.
    """
    r0 = checks.number("r0", r0)
    r = r0 * (1 - checks.share("immune", immune))
    return lambert_growth_rate(r=r, duration=1) / r0 if r > 1 else 0.0


def overshoot(*, r0: float, immune: float = 0.0) -> float:
    """The share infected beyond the herd-immunity threshold: ε + z − (1 − 1/R₀), with z the `final_size`.

    It is 0 if there is no outbreak.

    Args:
        r0: The basic reproduction number R₀, 0 or more.
        immune: The share ε that is immune from the start.
    """
    r0 = checks.number("r0", r0)
    r = r0 * (1 - checks.share("immune", immune))
    if r <= 1:
        return 0.0
    exponent = lambert_growth_rate(r=r, duration=1)
    # Two forms of 1 + W₀(−R e^(−R)). The first cancels for a large R, the second near R = 1.
    return (exponent - (r - 1) if r < 2 else 1 - r * math.exp(-exponent)) / r0


def extinction_probability(*, r0: float, initial: int = 1, duration: int | Duration | None = None) -> float:
    """The chance q^N₀ that an outbreak in a large population dies out by luck. It is 1 if R₀ ≤ 1.

    With a fixed duration, each case infects a Poisson number of others, and q = −W₀(−R₀ e^(−R₀))/R₀. With a
    duration D that varies, q is the least solution of q = E[e^(−βD(1 − q))], and is larger.

    Args:
        r0: The basic reproduction number R₀, 0 or more.
        initial: The number N₀ of first cases.
        duration: A `Gaussian` or `Geometric`. By default the duration is fixed, and its length does not matter.

    Raises:
        ArgumentError: An argument is outside its range, or the duration is one that some cases never leave.
    """
    r0, initial = checks.number("r0", r0), checks.whole("initial", initial)
    duration = ending(1 if duration is None else duration)
    if r0 <= 1:
        return 1.0
    if isinstance(duration, Fixed):
        return math.exp(-lambert_growth_rate(r=r0, duration=1) * initial)
    # With x = β(1 − q), the equation reads 1 = β Σ s_k e^(−xk) (1 − e^(−x))/x, which is free of the solution q = 1.
    beta, discount = r0 / duration.mean_days, log_discount(duration)
    if beta > 750:  # q is about e^(−β) at most, which underflows.
        return 0.0 if initial else 1.0
    x = find_root(lambda x: math.log(r0) + discount(x) + log_mean_exp(-x), 0.0, 2 * beta)
    if x / beta < 0.999:
        return (1 - x / beta) ** initial
    # So small a q has cancelled in 1 − x/β. E[e^(−xD)] keeps its digits.
    if isinstance(duration, Geometric):
        return (math.exp(-x) / (1 + (1 - duration.mean) * math.expm1(-x))) ** initial
    leaving = duration.outgoing([1.0] + [0.0] * duration.longest)
    return math.fsum(share * math.exp(-x * age) for age, share in enumerate(leaving)) ** initial
