"""The two real branches of the Lambert W function."""

import math

from viraly import checks
from viraly.errors import ArgumentError
from viraly.numerics.exponentials import exp_remainder

# 1/e as a float, and what that float lacks. Near −1/e, W depends on the square root of so small a difference.
_INVERSE_E = 0.36787944117144233
_INVERSE_E_REST = -1.2428753672788363e-17
# Newton's method doubles its digits, so the step after one this small would change nothing.
_SETTLED = 1e-9


def lambert_w(x: float, branch: int = 0) -> float:
    """The Lambert W function: the w for which w eʷ = x.

    Args:
        x: At least −1/e; on branch −1, also below 0. The float nearest to −1/e gives −1.
        branch: 0 for W₀, the solution above −1; or −1 for W₋₁, the one below.

    Raises:
        ArgumentError: There is no such real branch, or it is not defined at `x`.
    """
    branch = checks.whole("branch", branch, -1, 0)
    x = checks.number("x", x, -math.inf)
    if x < -_INVERSE_E or (branch and x >= 0):
        raise ArgumentError("x", x, "at least −1/e and below 0 on branch −1" if branch else "at least −1/e")
    if x < -0.25:
        return near_branch_point(max(math.e * (x + _INVERSE_E + _INVERSE_E_REST), 0.0), branch) - 1
    if x == 0:
        return x
    size = math.log(abs(x))
    w = size - math.log(-size) if branch else math.log1p(x)
    while True:
        # Newton's method on w = ln(x/w), which cannot overflow. On branch −1, x/w could underflow.
        step = (w - (size - math.log(-w) if branch else math.log(x / w))) * (w / (1 + w))
        w -= step
        if abs(step) <= _SETTLED * abs(w):
            return w


def near_branch_point(gap: float, branch: int) -> float:
    """1 + W(x), given the `gap` 1 + e x, from 0 to ½. Neither sum is formed, so no digits are lost."""
    p = math.sqrt(2 * gap) * (-1 if branch else 1)
    u = p * (1 - p / 3 + 11 / 72 * p * p)
    while u:
        # Newton's method on 1 + (u − 1)eᵘ = gap.
        step = -exp_remainder(-u) - gap / u * math.exp(-u)
        u -= step
        if abs(step) <= _SETTLED * abs(u):
            break
    return u
