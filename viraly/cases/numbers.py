"""Counts as people write them: with a decimal point or comma, and with or without thousands separators."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from viraly.cases.errors import AmbiguityError, CaseFileError
from viraly.cases.job import DECIMALS, Job
from viraly.cases.limits import MAX_COUNT
from viraly.errors import quote

_MISSING = frozenset({"", "na", "n/a", "n.a.", "n.a", "#n/a", "<na>", "nan", "nat", "null", "none", "#nv", "#n/d"})
_SIGNS = str.maketrans("−–\u00a0\u202f\u2009’'٬٫，．", "--      .,.")


def _grammar(point: str, group: str) -> re.Pattern[str]:
    # Groups of two are the Indian style: 12,34,567.
    whole = rf"\d+|(?!0)\d{{1,3}}(?:[{group} ]\d{{3}})+|(?!0)\d\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][+-]?\d{{1,3}})?")


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def to_number(text: str, decimal: str) -> float | None:
    """The number that a cell holds if `decimal` is the decimal mark, or None."""
    if len(text) > 40:
        return None
    if text.isdecimal():
        return float(text)
    text = text.translate(_SIGNS).strip()
    if not _GRAMMARS[decimal].fullmatch(text):
        return None
    return float(text.replace(" ", "").replace("," if decimal == "." else ".", "").replace(",", "."))


def rough_number(text: str) -> float | None:
    """The number under either convention. It serves to tell columns apart, never as a count."""
    value = to_number(text.replace(".", ",") if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) else text, ".")
    return to_number(text, ",") if value is None else value


def read_counts(
    cells: Sequence[str], rows: Sequence[int], columns: Sequence[str], others: Iterable[str], job: Job
) -> list[float]:
    """Read counts, with NaN for those that are missing.

    Args:
        cells: The counts as text.
        rows: The row of each, for messages.
        columns: The column of each.
        others: Cells from the rest of the table, which may show what its decimal mark is.
        job: The reading under way.
    """
    distinct = dict.fromkeys(cells, math.nan)
    given = [text for text in job.pace.over(distinct) if not is_missing(text) and text not in job.na]
    marked = [
        text for text in job.pace.over(given) if not text.isdecimal() and re.search("[.,]", text.translate(_SIGNS))
    ]
    decimal = job.decimal or _shown_mark(marked)
    if decimal is None:
        doubtful = [text for text in marked if to_number(text, ".") != to_number(text, ",")]
        decimal = _likely_mark(doubtful, cells, columns[0], others, job) if doubtful else "."
    job.reading.decimal = decimal if marked else None
    for text in job.pace.over(given):
        value = to_number(text, decimal)
        if value is None or abs(value) > MAX_COUNT:
            at = cells.index(text)
            place = f"Row {rows[at]} has {quote(text)} in {quote(columns[at])}"
            if value is not None:
                raise CaseFileError(f"{place}, which is past the limit of {MAX_COUNT:,.0f} cases.", column=columns[at])
            if rough_number(text) is not None:
                raise CaseFileError(f"{place}, which is not a number if the decimal mark is {quote(decimal)}.")
            raise CaseFileError(
                f"{place}, which is not a number. Correct it, unless it marks a missing count.",
                option="na", column=columns[at], choices=[text],
            )  # fmt: skip
        distinct[text] = value
    return [distinct[text] for text in cells]


def _shown_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark, going by the cells that are numbers under one convention only."""
    votes = sum((to_number(text, ",") is None) - (to_number(text, ".") is None) for text in cells)
    return None if votes == 0 else "." if votes > 0 else ","


def _likely_mark(doubtful: list[str], cells: Sequence[str], column: str, others: Iterable[str], job: Job) -> str:
    """Decide whether 1.234 is about one or about a thousand."""
    example = doubtful[0]
    mark, other = (".", ",") if "." in example.translate(_SIGNS) else (",", ".")
    unsure = set(doubtful)
    # The two readings differ a thousandfold, so the plain numbers next to such a cell mostly show which is meant.
    steps = sorted(
        math.log10(float(b) / abs(to_number(a, mark) or 1))
        for pair in pairwise(cells)
        for a, b in (pair, pair[::-1])
        if a in unsure and b.isdecimal() and len(b) < 16 and float(b)
    )
    step = steps[len(steps) // 2] if steps else 1.5
    decimal = other if step > 1.7 else _shown_mark(others)
    if decimal is None and mark == "," and job.reading.separator != ";":
        decimal = other
    if decimal is None and mark == "." and step < 1 and job.reading.separator != ";":
        decimal = mark
    if decimal is None or len({"." in text for text in doubtful}) > 1:
        raise AmbiguityError(
            f"{quote(example)} in {quote(column)} could be {to_number(example, mark):g} or "
            f"{to_number(example, other):.0f}. Which is the decimal mark?",
            option="decimal", column=column, choices=DECIMALS,
        )  # fmt: skip
    job.note(f"Numbers such as {quote(example)} are read as {to_number(example, decimal):.12g}.")
    return decimal
