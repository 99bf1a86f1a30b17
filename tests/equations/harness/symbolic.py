"""Substitutes definitions, and proves identities."""

import random
from collections.abc import Callable

import sympy as sp
from sympy.core.function import AppliedUndef

from tests.equations.harness.claims import Relation
from tests.equations.harness.errors import CheckError, Mismatch
from tests.equations.harness.expressions import INTEGERS
from tests.equations.harness.numeric import STANDARD, Tolerance, decide

_SIGNED = ("lam", "lam_minus", "g", "x", "z")
_STANDARD = {
    "W": sp.LambertW, "W_0": sp.LambertW, "W_minus1": lambda x: sp.LambertW(x, -1), "Gamma": sp.gamma,
    "Phi": lambda x: (1 + sp.erf(x / sp.sqrt(2))) / 2, "phi": lambda x: sp.exp(-(x**2) / 2) / sp.sqrt(2 * sp.pi),
}  # fmt: skip


def defines(relation: Relation) -> bool:
    return relation.op == "=" and isinstance(relation.left, sp.Symbol | AppliedUndef)


def substitute(sides: list[sp.Expr], definition: Relation) -> list[sp.Expr]:
    """Apply a definition once. N_t = … serves every index; a recurrence replaces only the latest term."""
    left, right = definition.left, definition.right
    if left.is_Symbol or not left.free_symbols:
        return [side.xreplace({left: right}) for side in sides]
    variables = left.free_symbols
    variable = next(iter(variables)) if len(variables) == 1 else sp.Symbol("t")
    offset = left.args[0] - variable
    if len(left.args) > 1 or offset.has(variable):
        return [side.xreplace({left: right}) for side in sides]

    def value(call: sp.Expr) -> sp.Expr:
        body = sp.diff(right, variable, call.name.count("_prime") - left.name.count("_prime"))
        return body.xreplace({variable: call.args[0] - offset})

    if any(call.name == left.name and call.has(variable) for call in right.atoms(AppliedUndef)):
        calls = [call for side in sides for call in side.atoms(left.func) if call.has(variable)]
        latest = [a for a in calls if not any((b.args[0] - a.args[0]).xreplace(_ones(a, b)) > 0 for b in calls)]
        return [side.xreplace({call: value(call) for call in latest}) for side in sides]
    names = (left.name, left.name + "_prime", left.name + "_prime_prime")
    return [side.replace(lambda node: isinstance(node, AppliedUndef) and node.name in names, value) for side in sides]


def _ones(*expressions: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
    return {symbol: sp.Integer(1) for expression in expressions for symbol in expression.free_symbols}


def prove(relation: Relation) -> None:
    """Raise `Mismatch` on a counter-example, and `CheckError` if SymPy finds no proof."""
    _look_for_counter_example(relation)
    gap = relation.left - relation.right
    gap = gap.xreplace({symbol: _with_assumptions(symbol.name) for symbol in gap.free_symbols})
    for name, function in _STANDARD.items():
        gap = gap.replace(sp.Function(name), function)
    gap = gap.doit()
    if sp.expand(gap) == 0 or sp.cancel(gap) == 0:
        return
    gap = sp.simplify(gap)
    # A closed form such as the geometric sum's has a special case, where it divides by zero.
    branches = [branch for branch, _ in sp.piecewise_fold(gap).args] if gap.has(sp.Piecewise) else [gap]
    if not any(sp.simplify(branch) == 0 for branch in branches[-1:]):
        raise CheckError(f"SymPy cannot prove {relation}: give the limits values, as in T=range(1, 7), or use holds")


def _with_assumptions(name: str) -> sp.Symbol:
    if name in _SIGNED:
        return sp.Symbol(name, real=True)
    return sp.Symbol(name, positive=True, integer=True if name in INTEGERS else None)


def _arbitrary(name: str) -> Callable[..., float]:
    return lambda *at: random.Random(f"{name}{[round(abs(x + 0.123), 9) for x in at]}").uniform(0.5, 1.5)


def _look_for_counter_example(relation: Relation) -> None:
    """Far quicker than a proof that fails, and it tells a false identity from a hard one."""
    sides = sp.Tuple(relation.left, relation.right)
    functions = {f"{call.name}()": STANDARD.get(call.name, _arbitrary(call.name)) for call in sides.atoms(AppliedUndef)}
    if any(limit.args[2].is_infinite for limit in sides.atoms(sp.Limit)):
        relation = Relation(relation.left.doit(), "=", relation.right.doit())
    for trial in range(3):
        values = {}
        for symbol in sides.free_symbols:
            draw = random.Random(f"{symbol}{trial}")
            whole = draw.randint(9, 14) if symbol.name == "t" else draw.randint(2, 6)
            values[symbol.name] = whole if symbol.name in INTEGERS else draw.uniform(0.1, 0.9)
        try:
            true = decide(relation, functions | values, Tolerance(1e-6, 1e-9), None)
        except (ArithmeticError, ValueError) as error:
            if trial < 2:
                continue
            raise Mismatch(f"{relation} is undefined at {values}: {error}") from None
        if not true:
            raise Mismatch(f"{relation} is no identity: it is false at {values}")
