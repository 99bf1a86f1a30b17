"""Quantiles of the gamma and normal distributions, since the browser has no SciPy."""

import math
from functools import lru_cache

_STEPS = 200
_EPSILON = 1e-16
# The logarithm of the smallest positive float.
_UNDERFLOW = -745.0


@lru_cache(maxsize=64)
def normal_quantile(p: float) -> float:
    """The z for which a standard normal variable is below z with probability `p`, from 1e-300 to below 1."""
    if not 1e-300 <= p < 1:
        raise ValueError(f"p must be from 1e-300 to below 1, not {p!r}")
    if p > 0.5:
        return -normal_quantile(1 - p)
    # ln Φ is concave, so Newton's method climbs to the root from this lower bound without overshooting.
    z = -math.sqrt(-2 * math.log(2 * p))
    for _ in range(_STEPS):
        tail = 0.5 * math.erfc(-z / math.sqrt(2))
        step = math.log(p / tail) * tail * math.sqrt(2 * math.pi) / math.exp(-z * z / 2)
        z += step
        if abs(step) < 1e-10:
            break
    return z


# A window's shape is 1 + its cases, whatever the duration: dragging that slider asks for the same quantiles again.
@lru_cache(maxsize=8192)
def gamma_quantile(shape: float, p: float) -> float:
    """The x for which a gamma variable of this shape and rate 1 is below x with probability `p`.

    Args:
        shape: Finite and above 0.
        p: From 1e-300 to below 1.

    Returns:
        The quantile; 0 where it is too small for a float.
    """
    if not 0 < shape < math.inf:
        raise ValueError(f"shape must be finite and above 0, not {shape!r}")
    z = normal_quantile(p)
    if shape > 80 * (1 + z * z):
        return _cornish_fisher(shape, z)
    # P(a, x) ≤ x^a / Γ(a + 1), which bounds the quantile from below, and tends to it as x → 0.
    log_x = (math.log(p) + math.lgamma(shape + 1)) / shape
    if log_x < _UNDERFLOW:
        return 0.0
    if shape > 1 + z * z / 2:
        log_x = math.log(max(_cornish_fisher(shape, z), math.exp(log_x)))
    return math.exp(_refine(shape, p, log_x))


def _cornish_fisher(shape: float, z: float) -> float:
    """The quantile's expansion in powers of 1/√shape. Its relative error falls as 1/shape⁴."""
    root, q = math.sqrt(shape), z * z
    tail = -z * (((3753 * q + 4353) * q - 289517) * q - 289717) / 146966400
    tail = tail / root + (((12 * q - 243) * q - 923) * q + 1472) / 204120
    tail = tail / root + z * ((9 * q + 256) * q - 433) / 38880
    tail = tail / root - ((3 * q + 7) * q - 16) / 810
    tail = tail / root + z * (q - 7) / 36
    return shape + z * root + (q - 1) / 3 + tail / root


def _refine(shape: float, p: float, log_x: float) -> float:
    """Newton's method on the logarithm of the nearer tail, which is concave in ln x."""
    upper = p > 0.5
    target = math.log1p(-p) if upper else math.log(p)
    log_gamma = math.lgamma(shape)
    for _ in range(_STEPS):
        x = math.exp(log_x)
        log_density = shape * log_x - x - log_gamma  # of ln x
        below = x < shape + 1
        log_tail = log_density + math.log(_lower_series(shape, x) if below else _upper_fraction(shape, x))
        if below == upper:
            log_tail = math.log(max(-math.expm1(log_tail), 1e-300))
        step = (target - log_tail) * math.exp(min(log_tail - log_density, 700))
        # The upper tail falls as e^(−x): a long step to the right would take many steps to undo.
        log_x += min(-step, max(1.0, -log_x)) if upper else step
        if abs(step) < 1e-8:
            break
    return log_x


def _lower_series(shape: float, x: float) -> float:
    """P(a, x) over x^a e^(−x) / Γ(a), by the series of DLMF 8.7.1."""
    total = term = 1 / shape
    while term > total * _EPSILON:
        shape += 1
        term *= x / shape
        total += term
    return total


def _upper_fraction(shape: float, x: float) -> float:
    """Q(a, x) over x^a e^(−x) / Γ(a), by Legendre's continued fraction, summed as a series of its increments."""
    denominator = x + 1 - shape
    total = term = ratio = 1 / denominator
    k = 0
    while abs(term) > total * _EPSILON:
        k += 1
        denominator += 2
        carried = k * (shape - k) * ratio
        ratio = 1 / (denominator + carried)
        term *= -carried * ratio
        total += term
    return total
