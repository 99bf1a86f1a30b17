"""Reads one side of a relation into SymPy.

A plain letter is a `Symbol`. A series N_t is the undefined function `N_` at t, and P(λ) is the function `P`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal

import sympy as sp
from sympy.core.function import AppliedUndef

from tests.equations.harness.cursor import Cursor
from tests.equations.harness.tokens import word

# A bracket after one of these holds an argument; after any other letter, a factor.
FUNCTIONS = frozenset({"P", "Q", "F", "G", "W", "W_0", "W_minus1", "Phi", "phi", "Gamma"})
INTEGERS = frozenset({"t", "T", "i", "j", "k", "ell"})

_GREEK = {
    "\\" + name: name
    for name in (
        "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "mu", "nu", "xi", "rho",
        "sigma", "tau", "phi", "chi", "psi", "omega", "ell", "Gamma", "Theta", "Lambda", "Phi", "Psi", "Omega",
    )
} | {r"\lambda": "lam"}  # fmt: skip
_ACCENTS = (r"\bar", r"\hat", r"\tilde")
_TAGS = {"+": "plus", "-": "minus", "*": "star", r"\min": "min", r"\max": "max", r"\infty": "inf"}
_CONSTANTS = {r"\mathrm{e}": sp.E, r"\mathrm{i}": sp.I, r"\pi": sp.pi, r"\infty": sp.oo}
_OPERATORS = {
    r"\ln": sp.log, r"\exp": sp.exp, r"\cos": sp.cos, r"\sin": sp.sin, r"\operatorname{sign}": sp.sign,
    r"\operatorname{erf}": sp.erf,
}  # fmt: skip
_BRACKETS = {"(": ")", "[": "]", "{": "}", r"\{": r"\}"}
_FENCES = {
    "|": ("|", sp.Abs), r"\lvert": (r"\rvert", sp.Abs), r"\lfloor": (r"\rfloor", sp.floor),
    r"\lceil": (r"\rceil", sp.ceiling),
}  # fmt: skip
_COMMANDS = {
    r"\frac", r"\binom", r"\sqrt", r"\sum", r"\prod", r"\int", r"\lim", r"\min", r"\max", r"\underbrace", r"\Pr",
    r"\mathbb{E}", r"\Delta", *_ACCENTS, *_CONSTANTS, *_OPERATORS, *_BRACKETS, *_FENCES, *_GREEK,
}  # fmt: skip
_PROSE = {"for", "if", "when", "and", "where", "with", "so", "otherwise", "d"}


class ExpressionReader(Cursor):
    def __init__(self, tex: str, functions: frozenset[str], sign: int) -> None:
        super().__init__(tex)
        self.functions = FUNCTIONS | functions
        self.sign = sign  # what ± stands for in this reading
        self._in_bars = False
        self._in_bound = False

    @contextmanager
    def bound(self) -> Iterator[None]:
        """Read a limit or a condition. Moving one may leave a statement true, so both ways are tried."""
        before, self._in_bound = self._in_bound, True
        yield
        self._in_bound = before

    def expression(self) -> sp.Expr:
        terms = [self._sign() * self._term()]
        while self.peek() in ("+", "-", r"\pm", r"\mp"):
            terms.append(self._sign() * self._term())
        return sp.Add(*terms)

    def _sign(self) -> int:
        signs = {"+": (1, "-"), "-": (-1, "+"), r"\pm": (self.sign, r"\mp "), r"\mp": (-self.sign, r"\pm ")}
        if self.peek() not in signs:
            return 1
        value, opposite = signs[self.take().text]
        self.mutable(self.at - 1, opposite)
        return value

    def _term(self) -> sp.Expr:
        product = self._power()
        while True:
            if self.accept("/"):
                product /= self._power()
                if self._factor_follows():
                    self.fail(r"a/bc can be read in two ways: use \frac or brackets")
            elif self.accept(r"\cdot") or self._factor_follows():
                product *= self._power()
            else:
                return product

    def _factor_follows(self) -> bool:
        text = self.peek()
        if name := word(text):
            return name not in _PROSE
        return not self._in_bars if text == "|" else text in _COMMANDS or text[:1].isalnum()

    def _power(self) -> sp.Expr:
        base = self._atom()
        if self.accept("!"):
            base = sp.factorial(base)
        return base ** self._argument() if self.accept("^") else base

    def _argument(self) -> sp.Expr:
        """A group in braces, or one token."""
        text = self.peek()
        if text == "{" or text[:1].isdigit() or text in _CONSTANTS:
            return self._atom()
        return sp.Symbol(self._letter())

    def _enclosed(self, closing: str) -> list[sp.Expr]:
        before, self._in_bars = self._in_bars, closing == "|"
        items = [self.expression()]
        while self.accept(","):
            items.append(self.expression())
        self.expect(closing)
        self._in_bars = before
        return items

    def _single(self, closing: str) -> sp.Expr:
        first, *rest = self._enclosed(closing)
        return self.fail("expected one expression, not a list") if rest else first

    def _atom(self) -> sp.Expr:
        text = self.peek()
        if text[:1].isdigit():
            return self._number()
        if text not in _COMMANDS or text in _GREEK or text in (*_ACCENTS, r"\Delta"):
            return self._named()
        self.take()
        if text in _CONSTANTS:
            return _CONSTANTS[text]
        if text in _BRACKETS:
            return self._single(_BRACKETS[text])
        if text in _FENCES:
            closing, function = _FENCES[text]
            return function(self._single(closing))
        if text in _OPERATORS:
            bracketed, operand = self.peek() in _BRACKETS, self.peek()
            value = _OPERATORS[text](self._atom() if bracketed else self._power())
            if not bracketed and self._factor_follows():
                self.fail(f"put brackets round the argument of {text}, which starts with {operand}")
            return value
        return self._command(text)

    def _command(self, text: str) -> sp.Expr:
        match text:
            case r"\frac":
                return self._argument() / self._argument()
            case r"\binom":
                return sp.binomial(self._argument(), self._argument())
            case r"\sqrt":
                degree = self._single("]") if self.accept("[") else 2
                return sp.root(self._argument(), degree)
            case r"\min" | r"\max":
                self.mutable(self.at - 1, r"\max" if text == r"\min" else r"\min")
                if self.peek() not in _BRACKETS:
                    self.fail("expected a bracket")
                items = self._enclosed(_BRACKETS[self.take().text])
                return (sp.Min if text == r"\min" else sp.Max)(*items, evaluate=False)
            case r"\sum" | r"\prod":
                return self._sum(sp.Sum if text == r"\sum" else sp.Product)
            case r"\int":
                return self._integral()
            case r"\lim":
                return self._limit()
            case r"\underbrace":
                value = self._argument()
                self.expect("_")
                return value if self._tag() else self.fail(r"only \text may stand under a brace")
            case _:
                return self._statistic(text)

    def _number(self) -> sp.Expr:
        text = self.take().text
        value = Decimal(text)
        step = Decimal(1).scaleb(-len(text.partition(".")[2]))
        others = (value + step, value - step) if self._in_bound else (value + step,)
        self.mutable(self.at - 1, *(f"{{{other}}}" for other in others))
        return sp.Rational(text)

    def _shiftable(self) -> sp.Expr:
        """An index or a limit."""
        first, sites = self.at, len(self.sites)
        value = self._argument()
        inside = self.source(first)[1:-1] if self.tokens[first].text == "{" else self.source(first)
        if value.is_Integer and not self._in_bound:
            del self.sites[sites:]
            self.mutable(first, f"{{{value + 1}}}", may_be_name=True)
        elif value.free_symbols:
            self.mutable(first, *(f"{{{inside}{step}}}" for step in (("+1", "-1") if self._in_bound else ("+1",))))
        return value

    def _sum(self, kind: type) -> sp.Expr:
        self.expect("_")
        braced = self.accept("{")
        index, low, high = sp.Symbol(self._letter()), sp.Integer(0), sp.oo
        with self.bound():
            relation = self.take().text if braced and self.peek() != "}" else None
            if relation in ("=", r"\ge", ">"):
                first = self.at
                low = self.expression() + int(relation == ">")
                if low.free_symbols:
                    self.mutable(first, self.source(first) + "+1", self.source(first) + "-1")
            elif relation in ("<", r"\le"):
                high = self.expression() - int(relation == "<")
            elif relation:
                self.fail("unknown limits")
            if braced:
                self.expect("}")
            if relation == "=":
                self.expect("^")
                high = self._shiftable()
        # Only a sum with no limits at all stops where its series does.
        dummy = sp.Dummy(index.name if relation else "every", integer=True)
        return kind(self._term().xreplace({index: dummy}), (dummy, low, high))

    def _integral(self) -> sp.Expr:
        with self.bound():
            self.expect("_")
            low = self._shiftable()
            self.expect("^")
            high = self._shiftable()
        body = self.expression()
        self.expect(r"\mathrm{d}")
        variable = sp.Symbol(self._letter())
        dummy = sp.Dummy(variable.name, real=True)
        return sp.Integral(body.xreplace({variable: dummy}), (dummy, low, high))

    def _limit(self) -> sp.Expr:
        self.expect("_")
        self.expect("{")
        variable = sp.Symbol(self._letter())
        self.expect(r"\to")
        target = self._single("}")
        dummy = sp.Dummy(variable.name, real=True)
        return sp.Limit(self._term().xreplace({variable: dummy}), dummy, target, "+-")

    def _statistic(self, text: str) -> sp.Expr:
        """E[c_t] is the series `E_c`, and Pr(c_t = k) is the function `Pr_c` at (t, k)."""
        self.expect("(" if text == r"\Pr" else "[")
        variable = self._named()
        indexed = isinstance(variable, AppliedUndef)
        if not (indexed or variable.is_Symbol):
            self.fail("expected one random variable")
        if text == r"\Pr":
            self.expect("=")
            return sp.Function("Pr_" + variable.name.rstrip("_"))(*variable.args, self._single(")"))
        self.expect("]")
        return sp.Function("E_" + variable.name)(*variable.args) if indexed else sp.Symbol("E_" + variable.name)

    def _letter(self) -> str:
        text = self.peek()
        if text == "e":
            self.fail(r"write Euler's number as \mathrm{e}")
        if text not in _GREEK and not (len(text) == 1 and text.isascii() and text.isalpha()):
            self.fail(f"cannot read {text or 'the end'}")
        return _GREEK.get(self.take().text, text)

    def _stem(self) -> str:
        if self.accept(r"\Delta"):
            return "Delta_" + self._stem()
        if self.peek() in _ACCENTS:
            accent, braced = self.take().text[1:], self.accept("{")
            name = f"{self._letter()}_{accent}"
            if braced:
                self.expect("}")
            return name
        if (name := word(self.peek())) and name not in _PROSE:
            self.take()
            return name
        return self._letter()

    def _tag(self) -> str | None:
        """A sub- or superscript that is part of a name."""
        if self.accept("{", "1", "/", "2", "}"):
            return "half"
        text = self.peek(self.peek() == "{")
        tags = _TAGS | {r"\pm": _TAGS["+" if self.sign > 0 else "-"], r"\mp": _TAGS["-" if self.sign > 0 else "+"]}
        tag = tags.get(text) or word(text)
        return tag if tag and (self.accept("{", text, "}") or self.accept(text)) else None

    def _named(self) -> sp.Expr:
        applied = self.peek().startswith(r"\operatorname")
        name, index = self._stem(), None
        while True:
            if self.accept("'"):
                name += "_prime"
            elif name in ("R", "W") and (self.accept("_", "0") or self.accept("_", "{", "0", "}")):
                name += "_0"
            elif name == "W" and self.accept("_", "{", "-", "1", "}"):
                name += "_minus1"
            elif index is None and self.accept("_"):
                if tag := self._tag():
                    name += "_" + tag
                else:
                    index = self._shiftable()
            elif self.peek() == "^" and self.peek(2) != "1":
                self.take()
                if not (tag := self._tag()):
                    self.at -= 1
                    break
                name += "_" + tag
            else:
                break
        if index is not None:
            return sp.Function(name + "_")(index)
        if (applied or name.replace("_prime", "") in self.functions) and self.accept("("):
            return sp.Function(name)(*self._enclosed(")"))
        return sp.Symbol(name)
