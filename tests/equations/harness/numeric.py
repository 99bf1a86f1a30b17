"""Compiles SymPy expressions to Python, and decides relations between numbers."""

import cmath
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import count
from typing import Any

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from tests.equations.harness.claims import APPROXIMATE, Relation
from tests.equations.harness.errors import CheckError, Unbound

Point = Mapping[str, Any]

_ROUNDING = 1e-13  # of the size of the terms, which may cancel
_BLOCK = 400
_MOST_TERMS = 100_000


class PastTheEnd(Exception):
    """A series was asked for a value after its last."""


@dataclass(frozen=True)
class Tolerance:
    relative: float
    absolute: float = 0.0


def _whole(value: float) -> int:
    if value != int(value):
        raise ValueError(f"{value} is not a whole number")
    return int(value)


def _real(value: complex) -> float:
    if abs(value.imag) > 1e-9 * abs(value):
        raise ValueError(f"{value} is not real")
    return value.real


def _sum(term: Callable[[int], complex], low: float, high: float, stops: bool) -> complex:
    """An endless sum runs until a whole block of terms adds nothing."""
    if high != math.inf:
        return sum(map(term, range(_whole(low), _whole(high) + 1)))
    total: complex = 0
    block = 0.0
    for done, index in enumerate(count(_whole(low)), 1):
        try:
            value = term(index)
        except PastTheEnd:
            if stops and done > 1:
                return total
            raise
        except OverflowError:
            # Such as k! in a denominator, long after the terms have vanished.
            if done > 20 and abs(value) <= 1e-17 * abs(total):
                return total
            raise
        total += value
        block += abs(value)
        if done % _BLOCK == 0:
            if block <= 1e-17 * abs(total) and (total or done > _BLOCK):
                return total
            if done >= _MOST_TERMS or not cmath.isfinite(total):
                break
            block = 0.0
    raise ValueError("the sum does not converge")


def _limit(function: Callable[[float], complex], target: float, name: str, point: Point) -> complex:
    """Towards infinity, the check says how far to go, by giving the variable a value."""
    if math.isinf(target):
        if name not in point:
            raise Unbound(f"give {name} a value that is far enough towards its limit")
        return function(point[name])
    return (function(target + 1e-5) + function(target - 1e-5)) / 2


def _either(real: Callable[[float], float], imaginary: Callable[[complex], complex]) -> Callable[[Any], complex]:
    return lambda x: imaginary(x) if isinstance(x, complex) else real(x)


def _lambert(branch: int) -> Callable[[float], complex]:
    def function(x: float) -> complex:
        value = complex(mpmath.lambertw(x, branch))
        return value if value.imag else value.real

    return function


STANDARD = {
    "W": _lambert(0), "W_0": _lambert(0), "W_minus1": _lambert(-1), "Gamma": math.gamma,
    "Phi": lambda x: math.erfc(-x / math.sqrt(2)) / 2, "phi": lambda x: math.exp(-x * x / 2) / math.sqrt(2 * math.pi),
}  # fmt: skip
_RUNTIME = {
    "exp": _either(math.exp, cmath.exp), "log": _either(math.log, cmath.log), "cos": _either(math.cos, cmath.cos),
    "sin": _either(math.sin, cmath.sin), "erf": math.erf, "Abs": abs, "floor": math.floor, "ceiling": math.ceil,
    "re": lambda x: x.real, "sign": lambda x: (_real(x) > 0) - (_real(x) < 0), "Min": min, "Max": max,
    "factorial": lambda x: math.gamma(x + 1), "binomial": lambda n, k: math.comb(_whole(n), _whole(k)),
    "total": _sum, "limit": _limit, "inf": math.inf, "nan": math.nan,
    "product": lambda term, low, high, _: math.prod(map(term, range(_whole(low), _whole(high) + 1))),
    "integral": lambda function, low, high: mpmath.fp.quad(function, [low, high]),
}  # fmt: skip


def _variable(dummy: sp.Dummy) -> str:
    return f"x{dummy.dummy_index}"


def _source(node: sp.Expr, size: bool = False) -> str:
    """Python for the expression; with `size`, for the expression with every term made positive."""
    if node.is_Add or node.is_Mul:
        return "(" + ("+" if node.is_Add else "*").join(_source(part, size) for part in node.args) + ")"
    if isinstance(node, sp.Sum | sp.Product | sp.Integral):
        code = _source(node.function, size)
        for dummy, low, high in node.limits:
            arguments = f"lambda {_variable(dummy)}: {code}, {_source(low)}, {_source(high)}"
            if isinstance(node, sp.Integral):
                code = f"integral({arguments})"
            else:
                code = f"{'total' if isinstance(node, sp.Sum) else 'product'}({arguments}, {dummy.name == 'every'})"
        return code
    if size:
        return f"abs({_source(node)})"
    if isinstance(node, sp.Limit):
        body, dummy, target, _ = node.args
        return f"limit(lambda {_variable(dummy)}: {_source(body)}, {_source(target)}, {dummy.name!r}, point)"
    if node.is_Symbol:
        return _variable(node) if node.is_Dummy else f"point[{node.name!r}]"
    if node.is_Atom:
        return f"({int(node) if node.is_Integer else float(node) if node.is_extended_real else complex(node)!r})"
    arguments = [_source(part) for part in node.args]
    if node.is_Pow:
        return f"(({arguments[0]}+0.0)**{arguments[1]})"
    if isinstance(node, AppliedUndef):
        return f"point[{node.name + '()'!r}]({','.join(arguments)})"
    if type(node).__name__ not in _RUNTIME:
        raise CheckError(f"cannot evaluate {node}")
    return f"{type(node).__name__}({','.join(arguments)})"


@cache
def compiled(expression: sp.Expr, size: bool = False) -> Callable[[Point], Any]:
    """A function of a point, which maps a symbol's name to its value and `name()` to a function."""
    return eval(f"lambda point: {_source(expression, size)}", dict(_RUNTIME))


def decide(relation: Relation, point: Point, exact: Tolerance, rough: Tolerance | None) -> bool:
    """Whether the relation holds at this point. Raises `ValueError` or `ArithmeticError` where it is undefined."""
    left, right = compiled(relation.left)(point), compiled(relation.right)(point)
    if cmath.isnan(left) or cmath.isnan(right):
        raise ValueError("a side is not a number")
    if relation.op in ("<", ">"):
        return _real(left) < _real(right) if relation.op == "<" else _real(left) > _real(right)
    if relation.op in (r"\le", r"\ge") and (_real(left) < _real(right)) == (relation.op == r"\le"):
        return True
    tolerance = rough if rough and relation.op in APPROXIMATE else exact
    close = left == right
    if not close and cmath.isfinite(left) and cmath.isfinite(right):
        gap = abs(left - right) - tolerance.relative * abs(left) - tolerance.absolute - 1e-300
        close = gap <= 0 or gap <= _ROUNDING * sum(
            abs(compiled(side, size=True)(point)) for side in (relation.left, relation.right)
        )
    return close != (relation.op == r"\ne")
