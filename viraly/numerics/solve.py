"""Root finding in one real variable."""

import math
from collections.abc import Callable

from viraly.errors import ViralyError


def find_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Find where `function` changes sign between `low` and `high`, to a float's relative precision.

    This is Chandrupatla's method (1997): inverse quadratic interpolation where the last three points make it safe,
    and bisection elsewhere. The function may be infinite at either end.

    Raises:
        ViralyError: The function has the same sign at both ends.
    """
    # The root lies between a, the newest point, and b. The point last dropped is c.
    a, b, fa, fb = low, high, function(low), function(high)
    if not (fa <= 0 <= fb or fb <= 0 <= fa):
        raise ViralyError(f"the function does not change sign between {low!r} and {high!r}")
    step = 0.5
    while True:
        best = a if abs(fa) < abs(fb) else b
        if fa == 0 or fb == 0 or abs(b - a) <= 2 * math.ulp(best):
            return best
        margin = math.ulp(best) / abs(b - a)
        x = a + min(max(step, margin), 1 - margin) * (b - a)
        if not min(a, b) < x < max(a, b):
            x = a + (b - a) / 2
        fx = function(x)
        if (fx < 0) == (fa < 0):
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        position, height = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if height * height < position and (1 - height) * (1 - height) < 1 - position:
            step = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        else:
            step = 0.5
