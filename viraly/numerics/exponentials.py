"""Expressions in eˣ whose plain forms cancel near x = 0."""

import math


def exp_remainder(x: float) -> float:
    """(eˣ − 1 − x)/x, which is about x/2 near 0."""
    if abs(x) > 0.5:
        return (math.expm1(x) - x) / x
    total = 0.0
    for order in range(16, 1, -1):
        total = (1 + total) * x / order
    return total


def log_mean_exp(x: float) -> float:
    """ln((eˣ − 1)/x), the logarithm of the mean of eᵘ from u = 0 to x. It does not overflow."""
    if abs(x) <= 1:
        return math.log1p(exp_remainder(x))
    return max(x, 0.0) + math.log(-math.expm1(-abs(x)) / abs(x))
