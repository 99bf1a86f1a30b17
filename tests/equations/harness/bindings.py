"""Turns the values that a check gives into the points at which a claim is tried."""

import inspect
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from numbers import Number
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

import viraly
from tests.equations.harness.errors import Unbound
from tests.equations.harness.numeric import STANDARD, PastTheEnd


class Sweep(tuple[Any, ...]):
    """Values to try one after another."""


def each(*values: Any) -> Sweep:
    """Try each of these values."""
    return Sweep(values)


def over(low: float, high: float, points: int = 20) -> Sweep:
    """Try evenly spaced values from `low` to `high`, both included."""
    return Sweep(low + (high - low) * step / (points - 1) for step in range(points))


def numbered(values: Iterable[Any]) -> dict[int, Any]:
    """A series that starts at 1, as the roots λ_1, λ_2, … do."""
    return dict(enumerate(values, start=1))


def series(values: Any) -> Callable[[float], Any]:
    """Look up a list, which is 0 before its start, or a dictionary."""
    known = values if isinstance(values, Mapping) else dict(enumerate(getattr(values, "tolist", lambda: values)()))

    def value(index: float) -> Any:
        if index in known:
            return known[index]
        if index < 0 and known is not values:
            return 0.0
        raise PastTheEnd

    return value


def run_symbols(run: viraly.Run) -> dict[str, Any]:
    """The site's notation, for one run."""
    setup, duration = run.scenario, run.scenario.duration
    finite = setup.population < float("inf")
    shares = [left / setup.population if finite else 1.0 for left in run.susceptible]
    effective = [rate * share for rate, share in zip(run.beta, shares, strict=True)]
    daily = {
        "N": run.active, "n": run.new, "m": run.susceptible, "O": run.outgoing, "A": run.cumulative, "c": run.infected,
        "R": run.rt, "beta": run.beta, "beta_prime": effective, "S": run.susceptible, "E": run.exposed,
        "I": run.active, "V": run.removed, "D": run.deaths,
    }  # fmt: skip
    symbols = {
        "M": setup.population, "T_bar": duration.mean_days, "R_0": run.summary.r0, "ell": setup.latent,
        "immune": setup.immune, "fatality": setup.fatality, "imported": setup.imported,
        "s_()": lambda age: duration.survival(age) if age >= 0 else 0.0,
    }  # fmt: skip
    if len(set(run.beta)) == 1:
        symbols["beta"] = run.beta[0]
    if isinstance(duration, viraly.Fixed):
        symbols["T"] = days = duration.days
        daily["n_bar"] = [sum(run.new[max(day + 1 - days, 0) : day + 1]) / days for day in run.day]
    if isinstance(duration, viraly.Gaussian | viraly.Geometric):
        symbols["T"] = duration.mean
    if isinstance(duration, viraly.Gaussian):
        symbols["L"] = duration.sd
    return symbols | {f"{name}_()": series(values) for name, values in daily.items()}


def named_subscripts(expression: sp.Expr, names: Iterable[str]) -> sp.Expr:
    """Where the check gives N_0 or T_d a value of its own, it is a name and not a member of a series."""
    members = {call: f"{call.name}{call.args[0]}" for call in expression.atoms(AppliedUndef)}
    return expression.xreplace({call: sp.Symbol(name) for call, name in members.items() if name in names})


def points(sides: list[sp.Expr], bindings: Mapping[str, Any], base: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Every combination of the swept values, with all else that these expressions need."""
    calls = {call.name for side in sides for call in side.atoms(AppliedUndef)}
    fixed = {f"{name}()": function for name, function in STANDARD.items()} | dict(base)
    swept, derived = {}, {}
    for name, value in bindings.items():
        if isinstance(value, Sweep | range):
            swept[name] = value
        elif isinstance(value, Number):
            fixed[name] = value
        elif not callable(value):
            fixed[f"{name}_()"] = series(value)
        elif calls & {name, f"{name}_"}:
            fixed[f"{name}()"] = fixed[f"{name}_()"] = value
        else:
            derived[name] = value
    symbols = {symbol.name for side in sides for symbol in side.free_symbols if not symbol.is_Dummy}
    inputs = {}
    for name in reversed(derived):
        if name in symbols:
            parameters = inspect.signature(derived[name]).parameters.values()
            inputs[name] = [parameter.name for parameter in parameters if parameter.default is parameter.empty]
            symbols.update(inputs[name])
    missing = (symbols | {f"{name}()" for name in calls}) - {*fixed, *swept, *derived}
    if missing:
        shown = ", ".join(sorted(name.replace("_()", " (a series)") for name in missing))
        raise Unbound(f"the check gives no value to {shown}")
    for values in product(*swept.values()):
        point = fixed | dict(zip(swept, values, strict=True))
        for name in reversed(inputs):
            point[name] = derived[name](**{parameter: point[parameter] for parameter in inputs[name]})
        yield point
