"""Numbers and labels as a reader wants to see them."""

import math
import re
from typing import Literal

Kind = Literal["count", "number", "percent", "day", "days"]

SUBSCRIPT = re.compile(r"(?<!\w)([^\W\d_])_([\w+−])(?!\w)")
"""A one-letter symbol with its subscript, as in R_t. Labels are plain text but for this."""

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_SPACE = "\N{NO-BREAK SPACE}"


def number(value: float, digits: int = 4) -> str:
    """`digits` significant digits, without trailing zeros; whole digits are never rounded away."""
    if math.isnan(value):
        return "unknown"
    if value < 0:
        return "−" + number(-value, digits)
    if value in (0, math.inf):
        return "∞" if value else "0"
    if not 1e-4 <= value < 1e15:
        mantissa, exponent = f"{value:.{min(digits, 3) - 1}e}".split("e")
        return f"{float(mantissa):g}{_SPACE}×{_SPACE}10{str(int(exponent)).translate(_SUPERSCRIPT)}"
    text = f"{value:,.{max(digits - 1 - math.floor(math.log10(value)), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def count(value: float) -> str:
    """A number of people: 3.2, 18,161, 9.16 M, 1.2 bn."""
    for size, unit in ((1e9, "bn"), (1e6, "M")):
        if 0.9995 * size <= abs(value) < 1000 * size:
            return f"{number(value / size, 3)}{_SPACE}{unit}"
    if 1e12 <= abs(value) < 1e15:
        return f"{number(value / 1e12, 3)}{_SPACE}tn"
    return number(value, 3)


def percent(value: float, digits: int = 4) -> str:
    """A fraction of 1 as a percentage."""
    return number(100 * value, digits) + ("%" if math.isfinite(value) else "")


def show(value: float, kind: Kind) -> str:
    """A value as its kind is written."""
    if kind == "count":
        return count(value)
    if kind == "percent":
        return percent(value)
    if kind == "number" or math.isnan(value):
        return number(value)
    if math.isinf(value):
        return "never"
    return f"day{_SPACE}{number(value)}" if kind == "day" else f"{number(value, 3)}{_SPACE}day{'s' * (value != 1)}"


def markup(label: str) -> str:
    """A plain label as HTML, or as plotly's subset of it. Nothing in the label can become a tag."""
    return SUBSCRIPT.sub(r"\1<sub>\2</sub>", label.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
