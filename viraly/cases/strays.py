"""Rows of a table that are not data: notes, totals, repeated headers."""

import re
from itertools import compress

from viraly.cases.cells import kind
from viraly.cases.errors import CaseFileError, counted, listed
from viraly.cases.job import Job
from viraly.cases.numbers import is_missing
from viraly.cases.stamps import stamp
from viraly.cases.table import Table
from viraly.cases.words import fold, is_total, meanings
from viraly.errors import quote

_UNKNOWN = re.compile(r"unk|not |missing|pending|undated|unbek|descon|inconn|ignor|sin |sem |[-?.–]+$")


def timed_rows(table: Table, cells: list[str], days: dict[str, int], name: str, used: set[int], job: Job) -> list[int]:
    """The day of each row that has one. The others are dropped if they are not data, and are errors if they are."""
    timed = [cell in days for cell in cells]
    last = len(timed) - 1 - timed[::-1].index(True) if any(timed) else len(timed)
    heads = [fold(head) for head in table.layout.heads]
    skipped, undated = [], []
    for at, row in table.rows([not one for one in timed]):
        cell, number = cells[at], table.numbers[at]
        if heads and [fold(one) for one in row[: len(heads)]] == heads:
            continue
        has_numbers = any(kind(one) == "number" for column, one in enumerate(row) if column not in used)
        attempt = bool(stamp(cell) or re.match(r"\d+([-/.]\w+[-/.]|-?[wW]\d|$)|\d\d? \w+ \d{4}$", cell))
        if at > last and not has_numbers and re.search(r"[^\W\d]{2} [^\W\d]{2}", cell):
            attempt = False  # A sentence below the table that starts with a date.
        unknown = is_missing(cell) or cell in job.na or _UNKNOWN.match(cell.lower())
        is_note = (at > last or not has_numbers) and not (unknown and sum(map(bool, row)) > 1 and at < last)
        if not attempt and (any(map(is_total, row[:3])) or (is_note and not (unknown and has_numbers))):
            skipped.append(number)
        elif unknown:
            undated.append(number)
        else:
            order = f" in the order {job.date_order}" if job.date_order and job.reading.date_order else ""
            raise CaseFileError(
                f"Row {number} has {quote(cell)} in {quote(name)}, which is not a date{order}.", column=name
            )
    if not any(timed):
        raise CaseFileError(f"{quote(name)} holds no dates.", column=name)
    has_counts = any(meanings(head) - {"new", "count"} == {"case"} for head in heads) and job.counts != "rows"
    if len(undated) >= sum(timed) and has_counts:  # Each date is written once, above the rows that share it.
        raise CaseFileError(f"Row {undated[0]} and most others have no date in {quote(name)}. Give each row its date.")
    if undated:
        job.note(f"Left out for want of a date in {quote(name)}: {_rows(undated)}.")
    _report_skipped(skipped, job)
    table.keep(timed)
    return [days[cell] for cell in compress(cells, timed)]


def _rows(numbers: list[int]) -> str:
    return f"row {numbers[0]}" if len(numbers) == 1 else f"{counted(len(numbers), 'row')} ({listed(numbers)})"


def _report_skipped(numbers: list[int], job: Job) -> None:
    if numbers:
        job.note(f"Left out as notes or totals: {_rows(numbers)}.")


def drop_footer(table: Table, job: Job) -> None:
    """Drop a block of notes that is set off below the data, even where it holds a date or a number."""
    size = len(table)
    tail = dict(table.rows([at >= size - 30 for at in range(size)]))
    start = size
    for at in reversed(tail):
        filled = [cell for cell in tail[at] if cell]
        if not filled or len(filled) > 2 or kind(filled[0]) != "text" or at == 0:
            break
        labelled = filled[0].endswith(":") or "stamp" in meanings(filled[0])
        if len(filled) == 2 and not labelled:
            break
        if labelled or (table.numbers[at] > table.numbers[at - 1] + 1 and " " in filled[0] and not table.selected):
            start = at
    _report_skipped(list(table.numbers[start:]), job)
    table.keep([at < start for at in range(size)])


def drop_last_notes(table: Table, job: Job) -> None:
    """Drop the sentences and totals that end a table without dates. A lone word may be a spoilt count, and stays."""
    end = len(table)
    for at, row in reversed(list(table.rows([at >= len(table) - 30 for at in range(len(table))]))):
        text = " ".join(filter(None, row))
        set_off = at and table.numbers[at] > table.numbers[at - 1] + 1
        is_note = "number" not in map(kind, row) and kind(text) == "text" and (
            set_off or re.search(r"^[#*]|[^\W\d]\W*[ :]\W*\w", text))  # fmt: skip
        if not (is_note or not text or any(map(is_total, row[:2]))) or at == 0:
            break
        end = at
    _report_skipped(list(table.numbers[end:]), job)
    table.keep([at < end for at in range(len(table))])
