"""Elementary functions that give the same bits on every platform.

`math.log` and its kin come from the platform's C library, and their last digit varies with it. One such digit can
turn a random draw, and with it the rest of a seeded run. These use only operations whose result IEEE 754 fixes.
Published seeds depend on every operation here and on its order.
"""

import math

_LN2 = 0.6931471805599453
_ROOT_HALF = math.sqrt(0.5)


def log(x: float) -> float:
    """ln x, for a finite x above 0."""
    fraction, power = math.frexp(x)
    if fraction < _ROOT_HALF:
        fraction, power = 2 * fraction, power - 1
    return power * _LN2 + _log_ratio((fraction - 1) / (fraction + 1))


def log1p(x: float) -> float:
    """ln(1 + x), accurate for a small x too."""
    return _log_ratio(x / (2 + x)) if -0.29 < x < 0.41 else log(1 + x)


def exp(x: float) -> float:
    """eˣ, for a finite x up to 709, with a relative error below 4e-16 (1 + |x|)."""
    power = math.floor(x / _LN2 + 0.5)
    r = x - power * _LN2
    high = 1 / 40320 + r * (1 / 362880 + r * (1 / 3628800 + r * (1 / 39916800 + r * (1 / 479001600 + r / 6227020800))))
    middle = 1 / 24 + r * (1 / 120 + r * (1 / 720 + r * (1 / 5040 + r * high)))
    return math.ldexp(1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * middle))), power)


def cos_turns(turns: float) -> float:
    """cos(2π `turns`), to within 1e-15."""
    angle = 2 * math.pi * (turns - math.floor(turns + 0.5))
    total = 1.0
    for order in range(30, 0, -2):
        total = 1 - total * angle * angle / (order * (order - 1))
    return max(total, -1.0)


def normal_tail(z: float) -> float:
    """1 − Φ(z), the area of the standard bell curve to the right of z, to a relative 1e-12."""
    if z < 0:
        return 1 - normal_tail(-z)
    if z > 40:
        return 0.0
    density = exp(-z * z / 2) / math.sqrt(2 * math.pi)
    if z < 3:
        series = 1.0
        for odd in range(71, 1, -2):
            series = 1 + series * z * z / odd
        return 0.5 - density * z * series
    fraction = z
    for depth in range(50, 0, -1):
        fraction = z + depth / fraction
    return density / fraction


def _log_ratio(s: float) -> float:
    """ln((1 + s)/(1 − s)) by its series, for |s| up to 0.172."""
    z = s * s
    high = 1 / 11 + z * (1 / 13 + z * (1 / 15 + z * (1 / 17 + z / 19)))
    return 2 * s * (1 + z * (1 / 3 + z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * high)))))
