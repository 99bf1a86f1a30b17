"""Lines of text → rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from viraly.cases.cells import kind, tidy
from viraly.cases.errors import CaseFileError
from viraly.cases.job import Job, Row

_END = "\0"  # No line holds one. It comes back as a row of its own unless a quotation mark is left open.
_SAMPLE = 120


def rows(lines: Iterator[str], job: Job) -> Iterator[Row]:
    """Split lines at the separator that the file declares, or at the one that makes most sense of it."""
    head, size, filled = [], 0, 0
    for line in lines:
        head.append(line)
        size, filled = size + len(line), filled + bool(line.strip())
        if filled >= _SAMPLE or size > 500_000:
            break
    if not filled:
        raise CaseFileError("The file is empty.")
    declared = re.fullmatch(r'"?sep=([^"\n])"?[,;\t]*\n', head[0], re.IGNORECASE)
    if declared:
        head[0] = "\n"
    separator = job.separator or (declared[1] if declared else _separator(head))
    job.reading.separator = separator
    found = _split(chain(head, lines), separator)
    return found if separator else unpacked(found, job)


def unpacked(found: Iterator[Row], job: Job) -> Iterator[Row]:
    """Split rows that a spreadsheet took in as one cell each, because it expected another separator."""
    head = list(islice(found, _SAMPLE))
    if not any(any(cells[1:]) for _, cells in head):
        separator = _separator([cells[0] for _, cells in head if cells])
        if separator.strip(" "):
            job.reading.separator = separator
            return ((at, _cells(cells[0], separator) if cells else []) for at, cells in chain(head, found))
    return chain(head, found)


def _split(lines: Iterable[str], separator: str) -> Iterator[Row]:
    if separator in ("", " "):  # The fence is what a chat or a Markdown page puts around a pasted column.
        lines = ("\n" if line.startswith("```") else line.strip() + "\n" for line in lines)
    reader = csv.reader(chain(lines, [_END]), delimiter=separator or "\x1f", skipinitialspace=True)
    done = 0
    try:
        for cells in reader:
            start, done = done + 1, reader.line_num
            if done > start:
                _check_quotes(cells, start, separator)
            if cells != [_END]:
                yield start, cells
    except csv.Error:
        raise CaseFileError(
            f"Row {done + 1} has a cell of over {csv.field_size_limit():,} characters, or an unclosed quotation mark."
        ) from None


def _check_quotes(cells: list[str], row: int, separator: str) -> None:
    """A cell may run over several lines, but not swallow the rows below it."""
    inside = [_cells(line, separator) for cell in cells for line in cell.split("\n")[1:20]]
    swallowed = any(len(line) >= max(2, len(cells)) and "date" in map(kind, map(tidy, line)) for line in inside)
    if swallowed or cells[-1].endswith(_END):
        raise CaseFileError(f"Row {row} opens a quotation mark that is not closed.")


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line.strip(" \n")], delimiter=separator or "\x1f", skipinitialspace=True), [])
    except csv.Error:
        return [line]


def _separator(head: list[str]) -> str:
    """The separator that lays bare the most dates and numbers; empty for a single column."""
    head = [line for line in head if line.strip()]
    whole = [kind(tidy(line)) for line in head]

    def score(separator: str) -> int:
        split = (_cells(line, separator)[:60] for line in head)
        return sum(kind(tidy(cell)) in ("date", "number") for cells in split if len(cells) > 1 for cell in cells)

    scores = {separator: score(separator) for separator in "\t;|,"}
    best = max(scores, key=scores.__getitem__)
    values = [line for line, found in zip(head, whole, strict=True) if found in ("date", "number")]
    if 4 * scores[best] <= len(head) and score(" ") > max(len(values), len(head) / 2, scores[best]):
        best, scores[" "] = " ", 2 * len(head)
    split = sum(best in line and found == "text" for line, found in zip(head, whole, strict=True))
    if best in ", " and values and len(values) >= split:
        # Lines such as "1,234" and "March 5, 2020" are values by themselves. Only "0,5" on every line is two.
        title = head[max(0, head.index(values[0]) - 1)]
        if "date" in whole or any(best not in line.strip() or '"' in line for line in values) or best not in title:
            return ""
    return best if scores[best] and 4 * scores[best] >= len(values) else ""
