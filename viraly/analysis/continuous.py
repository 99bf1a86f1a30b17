"""The continuous-time relation between R and the growth rate, its inverse by Lambert's W, and approximations."""

import math

from viraly import checks
from viraly.errors import ArgumentError
from viraly.model.limits import MAX_DURATION
from viraly.numerics.exponentials import exp_remainder, log_mean_exp
from viraly.numerics.lambert import lambert_w, near_branch_point

APPROXIMATIONS = ("square-root", "linear", "large-r")


def lambert_growth_rate(*, r: float, duration: float, branch: int | None = None) -> float:
    """The growth rate in continuous time: g = (R + W(−R e^(−R)))/T.

    It inverts R = gT/(1 − e^(−gT)), in which an integral stands for the model's sum over days. `growth_rate` is
    the exact rate.

    Args:
        r: The reproduction number R, 0 or more. At 0 the rate is −∞.
        duration: The duration T in days, from 1 to 10,000.
        branch: The branch of W, 0 or −1. By default it is the one that gives the growth rate: W₀ for R > 1 and W₋₁
            for R < 1. The other gives g = 0.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    r, duration = checks.number("r", r), _days(duration)
    proper = 0 if r > 1 else -1
    if branch is not None and checks.whole("branch", branch, -1, 0) != proper:
        return 0.0
    if r == 0:
        return -math.inf
    gap = _gap(r)
    if gap < 0.5:
        return (r - 1 + near_branch_point(gap, proper)) / duration
    return (r + lambert_w(-r * math.exp(-r), proper)) / duration


def lambert_reproduction_number(*, rate: float, duration: float) -> float:
    """The reproduction number in continuous time: R = gT/(1 − e^(−gT)), the inverse of `lambert_growth_rate`.

    Args:
        rate: The daily growth rate g.
        duration: The duration T in days, from 1 to 10,000.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    exponent = checks.number("rate", rate, -math.inf) * _days(duration)
    if math.isinf(exponent):
        raise ArgumentError("rate", rate, "small enough for rate × duration to stay within ±1e308")
    return exponent / -math.expm1(-exponent) if exponent > 1 else math.exp(-log_mean_exp(-exponent))


def approximate_growth_rate(*, r: float, duration: float, method: str) -> float:
    """An approximation to `lambert_growth_rate` that needs no W.

    | method | gT | good for |
    |---|---|---|
    | `"square-root"` | R − 1 + sign(R − 1) √(2(1 − R e^(1−R))) | R near 1 |
    | `"linear"` | 2(R − 1) | R near 1 |
    | `"large-r"` | R(1 − e^(−R)) | large R |

    Args:
        r: The reproduction number R, 0 or more.
        duration: The duration T in days, from 1 to 10,000.
        method: A name from the table.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    r, duration = checks.number("r", r), _days(duration)
    match checks.one_of("method", method, APPROXIMATIONS):
        case "square-root":
            return (r - 1 + math.copysign(math.sqrt(2 * _gap(r)), r - 1)) / duration
        case "linear":
            return 2 * (r - 1) / duration
        case _:
            return -r * math.expm1(-r) / duration


def _gap(r: float) -> float:
    """1 − R e^(1−R), without cancellation near R = 1."""
    excess = r - 1
    return excess * exp_remainder(excess) * math.exp(-excess) if abs(excess) < 1 else 1 - r * math.exp(-excess)


def _days(duration: float) -> float:
    return checks.number("duration", duration, 1, MAX_DURATION)
