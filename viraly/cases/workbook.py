"""An xlsx workbook → rows of cells, as text. This module is imported only when a workbook is met."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from itertools import islice
from typing import IO, Any

from viraly.cases import delimited
from viraly.cases.errors import AmbiguityError, CaseFileError
from viraly.cases.job import Job, Row
from viraly.cases.layout import find_layout, take_sample
from viraly.cases.limits import MAX_UNPACKED_BYTES
from viraly.cases.words import fold, meanings
from viraly.errors import quote

_MAX_SHEET_ROWS = 1_048_576  # The format's own limit.
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})"')


def rows(file: IO[bytes], job: Job) -> Iterator[Row]:
    """The rows of the sheet that was asked for, or of the only one that holds a table."""
    size = _check_archive(file)
    import openpyxl

    with _guarded():
        book = openpyxl.load_workbook(_Watched(file, job), read_only=True, data_only=True, keep_links=False)
        sheets = {sheet.title: sheet for sheet in book.worksheets}
    job.reading.sheets = list(sheets)
    job.reading.sheet = name = _choose(sheets, job)
    for row in delimited.unpacked(_fill_merged(_rows(sheets[name]), _merged(sheets[name])), job):
        yield row
        if row[0] % 1000 == 0:
            job.pace.loaded(min(file.tell(), size), size)


class _Watched:
    """A file that ticks when it is read: openpyxl may parse for a long time before it yields a row."""

    def __init__(self, file: IO[bytes], job: Job) -> None:
        self._file, self._pace = file, job.pace

    def read(self, size: int = -1) -> bytes:
        self._pace.tick()
        return self._file.read(size)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._file, name)


@contextmanager
def _guarded() -> Iterator[None]:
    """openpyxl meets a damaged file with nearly any exception, and warns about styles that we do not use."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (CaseFileError, ImportError, MemoryError):
        raise
    except Exception as error:
        raise CaseFileError("The workbook is damaged or cut short. Download or save it again.") from error


def _check_archive(file: IO[bytes]) -> int:
    with _guarded(), zipfile.ZipFile(file) as archive:
        # zipfile never yields more than an entry declares, so these sizes can be trusted.
        entries = {entry.filename: entry.file_size for entry in archive.infolist()}
    if not any(name.startswith("xl/") and name.endswith(".xml") for name in entries) or "xl/workbook.bin" in entries:
        raise CaseFileError(
            "This is a zip archive or a document, but not an xlsx workbook. Unpack it, or save it as CSV or xlsx."
        )
    if sum(entries.values()) > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // 10**6
        raise CaseFileError(f"The workbook unpacks to more than the limit of {limit:,} MB. Save the sheet as CSV.")
    return file.seek(0, 2)


def _choose(sheets: dict[str, Any], job: Job) -> str:
    names = list(sheets)
    if job.sheet is not None:
        wanted = fold(job.sheet)
        found = [name for name in names if fold(name) == wanted]
        found = found or [name for at, name in enumerate(names, 1) if str(at) == wanted]
        if not found:
            raise CaseFileError(f"The workbook has no sheet {quote(job.sheet)}.", option="sheet", choices=names)
        return found[0]
    if len(names) == 1:
        return names[0]
    asked = {fold(name) for name in (*job.where, job.column, job.date_column) if name}
    ranks = {}
    for name, sheet in sheets.items():
        try:
            layout = find_layout(take_sample(delimited.unpacked(_rows(sheet), Job())), ragged=True)
        except CaseFileError:
            continue
        named = asked <= set(map(fold, layout.names))
        series = len(layout.body) > 2 or bool(layout.date_heads)
        dated = layout.dated or any(meanings(head) & {"date", "day", "week"} for head in layout.names)
        said = meanings(name)
        ranks[name] = (sheet.sheet_state == "visible", named, series, dated, "case" in said or "other" not in said)
    if not ranks:
        raise CaseFileError("No sheet of the workbook holds a table of dates or counts.")
    top = max(ranks.values())
    best = [name for name, rank in ranks.items() if rank == top]
    if len(best) > 1:
        raise AmbiguityError("Several sheets hold a table.", option="sheet", choices=best)
    job.note(f"The sheet {quote(best[0])} is read, out of {len(names)}.")
    return best[0]


def _rows(sheet: Any) -> Iterator[Row]:
    with _guarded():
        sheet.reset_dimensions()  # Some programs declare a wrong size, which would cut the table short.
        values = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with _guarded():
            batch = [(at, _texts(cells)) for at, cells in islice(values, 200)]
        if not batch:
            return
        if batch[-1][0] > _MAX_SHEET_ROWS:
            raise CaseFileError(f"The sheet has more than the {_MAX_SHEET_ROWS:,} rows that xlsx allows.")
        yield from batch


def _texts(cells: tuple[object, ...]) -> list[str]:
    found = ["" if value is None else _text(value) for value in cells]
    while found and not found[-1]:
        found.pop()
    return found


def _text(value: object) -> str:
    if isinstance(value, date):
        return str(value.date() if isinstance(value, datetime) else value)
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text + "0" if text[-4:-3] == "." and "e" not in text else text  # 1.234 could pass for a thousand.
    return str(value).replace("\0", "")


def _merged(sheet: Any) -> dict[int, dict[int, int]]:
    """Cells merged downwards, as {first row: {column: last row}}. openpyxl does not list them when it streams."""
    from openpyxl.utils import column_index_from_string

    found: dict[int, dict[int, int]] = {}
    with _guarded(), sheet._get_source() as xml:
        tail = b""
        while block := xml.read(1 << 20):
            for letters, first, last in _MERGED.findall(tail + block):
                found.setdefault(int(first), {})[column_index_from_string(letters.decode()) - 1] = int(last)
            tail = block[-50:]
    return found


def _fill_merged(found: Iterator[Row], merged: dict[int, dict[int, int]]) -> Iterator[Row]:
    """Repeat a merged label or date in each row that it covers. A merged count stays one count."""
    running: dict[int, tuple[int, str]] = {}
    for at, cells in found:
        running = {column: entry for column, entry in running.items() if entry[0] >= at}
        for column, (_, text) in running.items():
            if column < len(cells):
                cells[column] = text
        for column, last in merged.get(at, {}).items():
            if column < len(cells) and not re.fullmatch(r"[\d.]*", cells[column]):
                running[column] = (last, cells[column])
        yield at, cells
