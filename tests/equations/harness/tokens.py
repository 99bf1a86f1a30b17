"""Cuts TeX into tokens, and drops what only affects its layout."""

import re
from dataclasses import dataclass

RELATIONS = {"=", "<", ">", r"\le", r"\ge", r"\ne", r"\approx", r"\to"}
CONNECTIVES = {r"\iff", r"\implies"}

_TOKEN = re.compile(
    r"\\(?:begin|end|text|mathrm|operatorname|mathbb)\s*\{[^{}]*\}|\\\\(?:\[[\d.]+(?:pt|ex|em)\])?"
    r"|\\(?:left|right|[bB]igg?[lr])\s*\||\\[A-Za-z]+|\\.|\d+(?:\.\d+)?|\S",
    re.DOTALL,
)
_LAYOUT = re.compile(r"\\(?:[,;:!\s]|left|right|[bB]igg?[lr]?|displaystyle|textstyle|limits|boxed)|~")
_SYNONYMS = {
    r"\leq": r"\le", r"\geq": r"\ge", r"\neq": r"\ne", r"\lt": "<", r"\gt": ">", r"\tfrac": r"\frac",
    r"\dfrac": r"\frac", r"\tbinom": r"\binom", r"\times": r"\cdot", r"\qquad": r"\quad", r"\overline": r"\bar",
    r"\widehat": r"\hat", r"\Longleftrightarrow": r"\iff", r"\Leftrightarrow": r"\iff", r"\Rightarrow": r"\implies",
    r"\Longrightarrow": r"\implies", r"\longrightarrow": r"\to", r"\rightarrow": r"\to", r"\ast": "*",
    r"\varepsilon": r"\epsilon", r"\varphi": r"\phi", r"\begin{gathered}": r"\begin{aligned}",
    r"\end{gathered}": r"\end{aligned}",
}  # fmt: skip


@dataclass(frozen=True)
class Token:
    text: str
    start: int
    end: int


def tokenize(tex: str) -> list[Token]:
    """The tokens that carry meaning, closed by an empty one."""
    tokens: list[Token] = []
    in_cases = aligned = False
    for match in _TOKEN.finditer(tex):
        text = _spelling(match[0])
        in_cases = text == r"\begin{cases}" or (in_cases and text != r"\end{cases}")
        last = tokens[-1].text if tokens else ""
        if text == "&" and not in_cases:
            aligned = True
            continue
        if _LAYOUT.fullmatch(text) or (text == r"\quad" and last in {"\\\\", r"\quad", *RELATIONS, *CONNECTIVES}):
            continue
        # A row that starts with a relation, or with an operator after its `&`, continues the row above.
        joins = text in RELATIONS or text in CONNECTIVES
        if (joins and last in ("\\\\", r"\quad")) or (aligned and last == "\\\\" and text in ("+", "-", r"\cdot")):
            tokens.pop()
        aligned = False
        if text.isdigit() and len(text) > 1 and last in ("^", "_", r"\frac", r"\sqrt"):
            # Without braces, TeX takes one digit for an argument.
            tokens += [Token(digit, at, at + 1) for at, digit in enumerate(text, match.start())]
        else:
            tokens.append(Token(text, *match.span()))
    return [*tokens, Token("", len(tex), len(tex))]


def word(text: str) -> str | None:
    """The words in a token such as `\\text{for}`."""
    match = re.fullmatch(r"\\(?:text|mathrm|operatorname)\{([A-Za-z][A-Za-z -]*)\}", text)
    return re.sub("[ -]", "_", match[1]) if match else None


def _spelling(text: str) -> str:
    if text.startswith("\\\\"):
        return "\\\\"
    if bar := re.fullmatch(r"\\(left|right|[bB]igg?[lr])\s*\|", text):
        return r"\rvert" if bar[1] == "right" or bar[1].endswith("r") else r"\lvert"
    text = re.sub(r"\s*([{}])\s*", r"\1", text)
    return _SYNONYMS.get(text, text)
