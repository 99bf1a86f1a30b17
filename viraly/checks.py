"""Argument checks. Each returns the value as a plain Python type, or raises `ArgumentError`."""

import math
from collections.abc import Collection
from numbers import Real

from viraly.errors import ArgumentError


def number(name: str, value: object, low: float = 0, high: float = math.inf, *, above: bool = False) -> float:
    """Require a finite number from `low` to `high`; with `above`, `low` itself is refused."""
    result = _as_float(value)
    if math.isfinite(result) and (low < result if above else low <= result) and result <= high:
        return result
    raise ArgumentError(name, value, _allowed("a number", low, high, above))


def whole(name: str, value: object, low: float = 0, high: float = math.inf) -> int:
    """Require a whole number from `low` to `high`. A float such as 15.0 counts as whole."""
    result = _as_float(value)
    if result.is_integer() and low <= result <= high:
        return value if isinstance(value, int) else int(result)
    raise ArgumentError(name, value, _allowed("a whole number", low, high, False))


def share(name: str, value: object) -> float:
    """Require a probability, or a fraction of 1."""
    return number(name, value, 0, 1)


def flag(name: str, value: object) -> bool:
    """Require True or False (1 and 0 will do)."""
    if isinstance(value, int) and value in (0, 1):
        return bool(value)
    raise ArgumentError(name, value, "True or False")


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    """Require one of a few words."""
    if isinstance(value, str) and value in choices:
        return value
    raise ArgumentError(name, value, "one of " + ", ".join(choices))


def _as_float(value: object) -> float:
    """The value as a float, or NaN where it is no real number."""
    if isinstance(value, bool) or not isinstance(value, (float, int, Real)):
        return math.nan
    try:
        return float(value)
    except OverflowError:
        return math.nan


def _allowed(kind: str, low: float, high: float, above: bool) -> str:
    if high == math.inf:
        if low == -math.inf:
            return f"{kind} that is finite"
        return f"{kind} above {low:,.12g}" if above else f"{kind} of {low:,.12g} or more"
    if above:
        return f"{kind} above {low:,.12g} and at most {high:,.12g}"
    return f"{kind} from {low:,.12g} to {high:,.12g}"
