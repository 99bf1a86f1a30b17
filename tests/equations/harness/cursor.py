"""Walks over the tokens, and notes on the way each place where the TeX can be mutated."""

from dataclasses import dataclass
from typing import NoReturn

from tests.equations.harness.errors import TexError
from tests.equations.harness.tokens import Token, tokenize


@dataclass(frozen=True)
class Site:
    """A span of TeX and what may replace it. The check must reject at least one of the replacements.

    With `may_be_name`, the span is a subscript that may be part of a name, as in T_2.
    """

    start: int
    end: int
    replacements: tuple[str, ...]
    may_be_name: bool = False


class Cursor:
    def __init__(self, tex: str) -> None:
        self.tex = tex
        self.tokens = tokenize(tex)
        self.at = 0
        self.sites: list[Site] = []

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[min(self.at + ahead, len(self.tokens) - 1)].text

    def take(self) -> Token:
        if not self.peek():
            self.fail("the formula ends too soon")
        self.at += 1
        return self.tokens[self.at - 1]

    def accept(self, *texts: str) -> bool:
        """Move past these tokens, if they come next."""
        found = all(self.peek(ahead) == text for ahead, text in enumerate(texts))
        self.at += len(texts) * found
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            self.fail(f"expected {text}")

    def fail(self, why: str) -> NoReturn:
        start = self.tokens[self.at].start
        raise TexError(f"{why}, at ▶ in: {self.tex[:start]}▶{self.tex[start:]}")

    def source(self, first: int) -> str:
        """The TeX from token number `first` to here."""
        return self.tex[self.tokens[first].start : self.tokens[self.at - 1].end]

    def mutable(self, first: int, *replacements: str, may_be_name: bool = False) -> None:
        """Note that the TeX from token number `first` to here can be mutated."""
        self.sites.append(Site(self.tokens[first].start, self.tokens[self.at - 1].end, replacements, may_be_name))
