"""The equation, as a check sees it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from typing import Any

import sympy as sp

import viraly
from tests.equations.harness import numeric, pages, symbolic
from tests.equations.harness.bindings import Sweep, named_subscripts, points, run_symbols
from tests.equations.harness.claims import APPROXIMATE, Claim, Relation, Relations, mentions_day, read
from tests.equations.harness.errors import CheckError, Mismatch, Unbound
from tests.equations.harness.numeric import PastTheEnd, Point, Tolerance

_ROUNDING = Tolerance(1e-9)


@dataclass(frozen=True)
class Formula:
    """The claims of one equation. Indexing, `given`, `within` and `tolerance` return a view of the same equation."""

    claims: tuple[Claim, ...]
    functions: frozenset[str] = frozenset()
    _chosen: tuple[int, ...] | None = None
    _definitions: Relations = ()
    _exact: Tolerance = _ROUNDING
    _rough: Tolerance | None = None
    # The outcomes seen for each claim, shared by every view. An equivalence has to show both.
    _seen: dict[int, set[bool]] = field(default_factory=dict)
    _tried: set[int] = field(default_factory=set)

    def __getitem__(self, which: int | slice | tuple[int, ...]) -> "Formula":
        """Only these claims, numbered from 0 in reading order."""
        every = range(len(self.claims))
        if isinstance(which, slice):
            return replace(self, _chosen=tuple(every[which]))
        return replace(self, _chosen=tuple(every[i] for i in (which if isinstance(which, tuple) else (which,))))

    def given(self, *sources: str) -> "Formula":
        """Substitute definitions, in order: each is the name of one of the site's equations, or TeX."""
        definitions = self._definitions
        for source in sources:
            claims = read(source if "=" in source else pages.tex_of(source), self.functions).claims
            found = [claim.relations[0] for claim in claims if not claim.iff and symbolic.defines(claim.relations[0])]
            if not found:
                raise CheckError(f"{source} defines nothing: its left side must be a symbol, a series or a function")
            definitions += tuple(found)
        return replace(self, _definitions=definitions)

    def within(self, relative: float = 0, *, absolute: float = 0) -> "Formula":
        """Allow each ≈ this error, as a share of its left side."""
        return replace(self, _rough=Tolerance(relative, absolute))

    def tolerance(self, relative: float = 1e-9, *, absolute: float = 0) -> "Formula":
        """Allow each = this error, where the values that the check gives are not exact."""
        return replace(self, _exact=Tolerance(relative, absolute))

    def holds(self, **bindings: Any) -> None:
        """The equation is true for these values."""
        for number, claim in self._prepared(bindings):
            self._try(number, claim, bindings, {})

    def on_run(self, run: viraly.Run, /, **bindings: Any) -> None:
        """The equation is true of this run from day 1 on, or on the days that its side condition or `t` names."""
        symbols = run_symbols(run)
        for number, claim in self._prepared(bindings):
            days = {}
            if any(side.has(sp.Symbol("t")) for side in claim.sides):
                days["t"] = range(0 if mentions_day(claim.when + sum(claim.unless, ())) else 1, len(run.day))
            self._try(number, claim, days | bindings, symbols)

    def identity(self, **values: Any) -> None:
        """SymPy proves each =, for these values or sweeps of some symbols and for any value of the others."""
        sweeps = [value if isinstance(value, Sweep | range) else (value,) for value in values.values()]
        for number, claim in self._prepared(values):
            if claim.iff or claim.unless or any(relation.op != "=" for relation in claim.relations):
                continue
            for chosen in product(*sweeps):
                exact = {
                    sp.Symbol(name): sp.nsimplify(value, rational=True)
                    for name, value in zip(values, chosen, strict=True)
                }
                for relation in claim.relations:
                    sides = [relation.left, relation.right]
                    for condition in filter(symbolic.defines, claim.when):
                        sides = symbolic.substitute(sides, condition) if condition.left != condition.right else sides
                    symbolic.prove(Relation(sides[0].xreplace(exact), "=", sides[1].xreplace(exact)))
            self._seen.setdefault(number, set()).add(True)

    def right(self, **bindings: Any) -> Any:
        """The value of the first claim's right side, for a check that iterates it. This exercises nothing."""
        side = self._prepared(bindings)[0][1].relations[0].right
        return numeric.compiled(side)(next(points([side], bindings, {})))

    def finish(self) -> None:
        """Fail unless every claim has been put to the test."""
        for number, claim in enumerate(self.claims):
            if len(self._seen.get(number, ())) > bool(claim.iff):
                continue
            if number not in self._tried:
                raise CheckError(f"eq[{number}], {claim}, is never tried (≈ needs within; identity proves only =)")
            if claim.iff:
                raise Mismatch(f"eq[{number}], {claim}, must be tried where it is true and where it is false")
            raise Mismatch(f"eq[{number}], {claim}, applies at no point tried, or runs past the end of a series")

    def _prepared(self, bindings: Mapping[str, Any]) -> list[tuple[int, Claim]]:
        def prepare(relation: Relation) -> Relation:
            sides = [relation.left, relation.right]
            for definition in self._definitions:
                if definition == relation:
                    raise CheckError(f"{relation} is given to its own check, which then proves nothing")
                sides = symbolic.substitute(sides, definition)
            return Relation(named_subscripts(sides[0], bindings), relation.op, named_subscripts(sides[1], bindings))

        chosen = range(len(self.claims)) if self._chosen is None else self._chosen
        return [(number, _mapped(self.claims[number], prepare)) for number in chosen]

    def _try(self, number: int, claim: Claim, bindings: Mapping[str, Any], base: Point) -> None:
        if self._rough is None and any(relation.op in APPROXIMATE for relation in claim.relations + claim.iff):
            return
        self._tried.add(number)

        def true(relations: Relations, point: Point) -> bool:
            return all(numeric.decide(relation, point, self._exact, self._rough) for relation in relations)

        try:
            for point in points(claim.sides, bindings, base):
                try:
                    if not true(claim.when, point) or any(true(other, point) for other in claim.unless):
                        continue
                    outcome, wanted = true(claim.relations, point), true(claim.iff, point)
                except PastTheEnd:
                    continue
                except (ArithmeticError, ValueError) as error:
                    raise Mismatch(f"eq[{number}], {claim}, is undefined at {_shown(claim, point)}: {error}") from None
                if outcome != wanted:
                    sides = ", ".join(_values(relation, point) for relation in claim.relations + claim.iff)
                    raise Mismatch(f"eq[{number}], {claim}, is false at {_shown(claim, point)}: {sides}")
                self._seen.setdefault(number, set()).add(outcome)
        except Unbound as error:
            raise Unbound(f"eq[{number}], {claim}: {error}") from None


def _mapped(claim: Claim, change: Callable[[Relation], Relation]) -> Claim:
    relations, when, iff, *unless = (
        tuple(map(change, group)) for group in (claim.relations, claim.when, claim.iff, *claim.unless)
    )
    return Claim(relations, when, tuple(unless), iff)


def _shown(claim: Claim, point: Point) -> dict[str, Any]:
    names = {symbol.name for side in claim.sides for symbol in side.free_symbols}
    return {name: point[name] for name in sorted(names) if name in point}


def _values(relation: Relation, point: Point) -> str:
    return f"{numeric.compiled(relation.left)(point)} {relation.op} {numeric.compiled(relation.right)(point)}"
