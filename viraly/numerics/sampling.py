"""Exact random counts that a seed reproduces on every platform and every version of Python.

Python promises to keep only the stream of `Random.random`, so everything is built on that, with portable arithmetic.
Published seeds depend on every draw here and on its order.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Mapping
from itertools import accumulate
from random import Random

from viraly.numerics.portable import exp, log, log1p

Uniform = Callable[[], float]
"""Returns the next random number, at least 0 and below 1."""

# Up to this many people are quicker to place one at a time than by a binomial draw for each outcome.
_FEW = 40


def stream(*key: int) -> Uniform:
    """The random numbers that belong to a key of 32-bit words."""
    seed = 1  # Keeps the length fixed: the Mersenne Twister can confuse keys of different lengths.
    for word in key:
        seed = seed << 32 | word
    return Random(seed).random


def binomial(uniform: Uniform, n: int, p: float) -> int:
    """Draw the number of successes in `n` trials, each with chance `p`. The time taken does not grow with `n`."""
    if p > 0.5:
        return n if p >= 1 else n - binomial(uniform, n, 1 - p)
    mean = n * p
    if mean >= 10:
        return _by_rejection(uniform, n, p)
    if mean == 0:
        return 0
    while True:
        u = uniform()
        if u < 1 - mean:  # (1 − p)ⁿ is at least this.
            return 0
        k, mass, odds = 0, exp(n * log1p(-p)), p / (1 - p)
        # Rounding can leave u above the sum of all the masses. They then run out, and the draw is repeated.
        while mass:
            if u < mass:
                return k
            u -= mass
            mass *= odds * (n - k) / (k + 1)
            k += 1


class Multinomial:
    """Shares people out among numbered outcomes, in proportion to their weights."""

    def __init__(self, weights: Mapping[int, float]) -> None:
        ranked = sorted((weight, outcome) for outcome, weight in weights.items() if weight > 0)
        self._outcomes = [outcome for _, outcome in ranked]
        self._weights = [weight for weight, _ in ranked]
        self._totals = list(accumulate(self._weights))

    def add(self, uniform: Uniform, n: int, counts: list[int], offset: int) -> None:
        """Draw an outcome for each of `n` people, and count it in `counts[offset + outcome]`."""
        outcomes, totals = self._outcomes, self._totals
        # The likeliest outcomes go first, so that few people are soon left.
        last = len(totals) - 1
        while n > _FEW:
            drawn = binomial(uniform, n, self._weights[last] / totals[last])
            counts[offset + outcomes[last]] += drawn
            n -= drawn
            last -= 1
        total = totals[last]
        for _ in range(n):
            counts[offset + outcomes[bisect_right(totals, uniform() * total, 0, last)]] += 1


def _by_rejection(uniform: Uniform, n: int, p: float) -> int:
    """Transformed rejection, for p ≤ ½ and np ≥ 10. The constants are Hörmann's (1993), of his method BTRS."""
    sd = math.sqrt(n * p * (1 - p))
    b = 1.15 + 2.53 * sd
    a = -0.0873 + 0.0248 * b + 0.01 * p
    while True:
        u, v = uniform() - 0.5, 1 - uniform()
        edge = 0.5 - abs(u)
        if edge == 0:
            continue
        k = math.floor((2 * a / edge + b) * u + n * p + 0.5)
        if not 0 <= k <= n:
            continue
        if edge >= 0.07 and v <= 0.92 - 4.2 / b:
            return k
        if log(v * (2.83 + 5.1 / b) * sd / (a / (edge * edge) + b)) <= log_mass_ratio(n, p, k):
            return k


def log_mass_ratio(n: int, p: float, k: int) -> float:
    """ln of the binomial chance of `k` over that of the mode, arranged so that no terms of size n cancel."""
    mode = math.floor((n + 1) * p)
    shift = k - mode
    return (
        shift * log((n - k + 1) * p / ((k + 1) * (1 - p)))
        - (mode + 0.5) * log1p(shift / (mode + 1))
        - (n - mode + 0.5) * log1p(-shift / (n - mode + 1))
        + (_stirling_rest(mode) + _stirling_rest(n - mode) - _stirling_rest(k) - _stirling_rest(n - k))
    )


def _stirling_rest(k: int) -> float:
    """ln k! − ((k + ½) ln(k + 1) − (k + 1) + ½ ln 2π)."""
    if k < len(_SMALL_RESTS):
        return _SMALL_RESTS[k]
    x = 1 / (k + 1)
    return x * (1 / 12 - x * x * (1 / 360 - x * x * (1 / 1260 - x * x / 1680)))


_SMALL_RESTS = [log(math.factorial(k)) - (k + 0.5) * log(k + 1) + k + 1 - log(2 * math.pi) / 2 for k in range(18)]
