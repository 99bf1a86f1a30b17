"""Reads a whole displayed formula into the claims that it makes."""

import re
from dataclasses import dataclass, replace
from functools import cache

import sympy as sp

from tests.equations.harness.cursor import Site
from tests.equations.harness.expressions import ExpressionReader
from tests.equations.harness.tokens import CONNECTIVES, RELATIONS, word

APPROXIMATE = (r"\approx", r"\to")
_FLIPPED = {"<": ">", ">": "<", r"\le": r"\ge ", r"\ge": r"\le ", r"\ne": "="}
_SEPARATORS = (",", ".", ";", r"\quad", "\\\\")


@dataclass(frozen=True)
class Relation:
    left: sp.Expr
    op: str
    right: sp.Expr

    def __str__(self) -> str:
        return re.sub(r"_\(([^()]*)\)", r"[\1]", f"{self.left} {self.op} {self.right}")


Relations = tuple[Relation, ...]


@dataclass(frozen=True)
class Claim:
    """One link of a chain, one branch of `cases`, or one equivalence.

    It says that `relations` hold wherever all of `when` hold and no member of `unless` does. With `iff`, it says
    instead that they hold just where `iff` does.
    """

    relations: Relations
    when: Relations = ()
    unless: tuple[Relations, ...] = ()
    iff: Relations = ()

    def __str__(self) -> str:
        parts = {"": self.relations, " iff ": self.iff, " when ": self.when}
        return "".join(lead + " and ".join(map(str, part)) for lead, part in parts.items() if part)

    @property
    def sides(self) -> list[sp.Expr]:
        groups = (self.relations, self.when, self.iff, *self.unless)
        return [side for group in groups for relation in group for side in (relation.left, relation.right)]


@dataclass(frozen=True)
class Reading:
    claims: tuple[Claim, ...]
    sites: tuple[Site, ...]


@cache
def read(tex: str, functions: frozenset[str] = frozenset()) -> Reading:
    """Read a formula. One with ± is read twice, and the claims of its lower signs come last."""
    reader = _ClaimReader(tex, functions, 1)
    statements = reader.formula()
    claims = [claim for claim, _ in statements]
    if any(signed for _, signed in statements):
        claims += [claim for claim, signed in _ClaimReader(tex, functions, -1).formula() if signed]
    return Reading(tuple(claims), tuple(sorted(reader.sites, key=lambda site: (site.start, site.end))))


class _ClaimReader(ExpressionReader):
    def formula(self) -> list[tuple[Claim, bool]]:
        """Each claim, and whether its statement has a ±."""
        claims = self._statements("")
        return claims or self.fail("the formula states nothing")

    def _statements(self, closing: str) -> list[tuple[Claim, bool]]:
        found = []
        while self.peek() != closing:
            first = self.at
            if self.accept(r"\begin{aligned}"):
                group = self._statements(r"\end{aligned}")
                self.take()
            else:
                claims = self._statement()
                signed = any(token.text in (r"\pm", r"\mp") for token in self.tokens[first : self.at])
                group = [(claim, signed) for claim in claims]
            last = self.at
            self._skip_separators()
            when = self._side_condition()
            found += [(replace(claim, when=claim.when + when), signed) for claim, signed in group]
            self._skip_separators()
            if self.at == last and self.peek() != closing:
                self.fail(f"cannot read {self.peek() or 'the end'}")
        return found

    def _skip_separators(self) -> None:
        while self.peek() in _SEPARATORS or word(self.peek()) in ("and", "where", "with", "so"):
            self.take()

    def _statement(self) -> list[Claim]:
        left = self.expression()
        if self.peek() in RELATIONS and self.peek(1) == r"\begin{cases}":
            return self._cases(left, self._relation())
        chain = self._chain(left, scalable=True)
        if self.peek() not in CONNECTIVES:
            return [Claim((relation,)) for relation in chain]
        claims = []
        while self.peek() in CONNECTIVES:
            both_ways = self.take().text == r"\iff"
            following = self._chain(self.expression(), scalable=True)
            claims.append(Claim(chain, iff=following) if both_ways else Claim(following, when=chain))
            chain = following
        return claims

    def _relation(self) -> str:
        if self.peek() not in RELATIONS:
            self.fail(f"expected a relation, not {self.peek() or 'the end'}")
        op = self.take().text
        if op in _FLIPPED:
            self.mutable(self.at - 1, _FLIPPED[op])
        return op

    def _chain(self, left: sp.Expr, scalable: bool = False) -> Relations:
        links: list[Relation] = []
        while not links or self.peek() in RELATIONS:
            op, first = self._relation(), self.at
            right = self.expression()
            if scalable and op not in _FLIPPED and right.free_symbols:
                self._scale(first)
            links.append(Relation(left, op, right))
            left = right
        return tuple(links)

    def _scale(self, first: int) -> None:
        """Doubling a side gives even R_0 = βT, which has no sign, index or number, a mutation."""
        start = self.tokens[first].start
        self.sites.append(Site(start, self.tokens[self.at - 1].end, (f"2({self.source(first)})",)))

    def _conditions(self) -> Relations:
        with self.bound():
            found = self._chain(self.expression())
            while self.accept(r"\text{and}") or (self.peek(1) not in ("", *_SEPARATORS) and self.accept(",")):
                found += self._chain(self.expression())
        if any(relation.op in APPROXIMATE for relation in found):
            self.fail(r"a condition must be true or false: state a range, or use \lim")
        return found

    def _side_condition(self) -> Relations:
        first = self.at
        if word(self.peek()) in ("for", "if", "when"):
            self.take()
            when = self._conditions()
        elif self.peek() == "(" and self._brackets_a_relation():
            self.take()
            when = self._conditions()
            self.expect(")")
        else:
            return ()
        # Lift the condition. One on t still has to name t, so that a run is still tried from day 0.
        self.mutable(first, "(t = t)" if mentions_day(when) else "(0 = 0)")
        return when

    def _brackets_a_relation(self) -> bool:
        depth = 0
        for token in self.tokens[self.at :]:
            depth += (token.text in ("(", "{")) - (token.text in (")", "}"))
            if depth == 0 or (depth == 1 and token.text in RELATIONS):
                break
        return depth == 1

    def _cases(self, left: sp.Expr, op: str) -> list[Claim]:
        self.expect(r"\begin{cases}")
        claims: list[Claim] = []
        while not self.accept(r"\end{cases}"):
            relations = (Relation(left, op, self.expression()),)
            self.accept(",")
            self.expect("&")
            if self.accept(r"\text{otherwise}"):
                claims.append(Claim(relations, unless=tuple(claim.when for claim in claims)))
            else:
                if word(self.peek()) in ("for", "if", "when"):
                    self.take()
                claims.append(Claim(relations, when=self._conditions()))
            self._skip_separators()
        return claims


def mentions_day(relations: Relations) -> bool:
    return any(side.has(sp.Symbol("t")) for relation in relations for side in (relation.left, relation.right))
