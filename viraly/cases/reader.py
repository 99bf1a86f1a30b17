"""`read_cases`: from a file as its publisher saved it to a series of new cases."""

import codecs
import os
from collections.abc import Collection, Iterable, Mapping
from typing import IO, Any

from viraly import checks
from viraly.cases import delimited, text
from viraly.cases.arrays import read_array
from viraly.cases.errors import CaseFileError
from viraly.cases.job import (
    COUNTS,
    DATE_ORDERS,
    DECIMALS,
    EMPTY_ROWS,
    REPEATS,
    Job,
    conditions,
    name_or_number,
    texts,
)
from viraly.cases.layout import find_layout, take_sample
from viraly.cases.pace import Cancelled, Pace, Progress
from viraly.cases.series import CaseSeries
from viraly.cases.shapes import read_long, read_wide
from viraly.cases.source import opened
from viraly.cases.table import Table
from viraly.errors import ArgumentError

_PREVIEW_ROWS = 8


def read_cases(
    source: str | os.PathLike[str] | bytes | IO[bytes] | Iterable[Any],
    *,
    column: str | int | None = None,
    date_column: str | int | None = None,
    where: Mapping[str, object] | None = None,
    sum: bool = False,
    counts: str | None = None,
    date_order: str | None = None,
    sheet: str | int | None = None,
    fill_zeros: bool = False,
    weekly: bool = False,
    repeats: str | None = None,
    empty_rows: str | None = None,
    year: int | str | None = None,
    na: str | Iterable[str] = (),
    decimal: str | None = None,
    separator: str | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> CaseSeries:
    """Read new cases by day or by week. Each option is needed only where the source leaves it open.

    Args:
        source: A CSV, TSV or xlsx file, as a path, an open binary file or bytes. Also a list, a NumPy array, a
            mapping from dates, or a pandas series or data frame.
        column: The column of counts, by name or by position from 1.
        date_column: The column of dates, likewise.
        where: The rows to keep, such as `{"Country": "Portugal"}`. A list keeps the rows with any of its values.
        sum: Add up the rows that share a date, such as the provinces of a country, or regions that are columns.
        counts: "daily" for new cases (also by week), "cumulative" for a running total, "rows" for a row a case.
        date_order: "dmy", "mdy" or "ymd", for dates such as 01/02/21.
        sheet: The sheet of a workbook, by name or by position from 1.
        fill_zeros: The source lists only the days with cases, so a day without a row is 0.
        weekly: Each count is a week's, though no dates show it.
        repeats: "sum", "first" or "last": what to do with a date that one series has twice.
        empty_rows: "missing" or "skip": what an empty line means in a single column without dates.
        year: The year of the first date, where the dates have none.
        na: Marks for a missing count, besides a blank and NA.
        decimal: The decimal mark, "." or ",".
        separator: The character between cells.
        encoding: The codec of a text file without a byte-order mark.
        progress: Called now and then with the steps done and the steps in all. An exception from it ends the read.

    Raises:
        AmbiguityError: The source can be read in several ways. It names the option that settles it.
        CaseFileError: The source cannot be read.
        OSError: The path cannot be opened.
    """
    if isinstance(year, str) and year.isdecimal() and len(year) == 4:  # As `AmbiguityError.choices` gives it.
        year = int(year)
    if separator is not None and not (
        isinstance(separator, str) and len(separator) == 1 and separator not in '"\r\n\0'
    ):
        raise ArgumentError("separator", separator, "one character, and not a quotation mark or a line end")
    if progress is not None and not callable(progress):
        raise ArgumentError("progress", progress, "a function of the steps done and the steps in all")
    job = Job(
        column=name_or_number("column", column),
        date_column=name_or_number("date_column", date_column),
        where=conditions(where),
        sum=checks.flag("sum", sum),
        counts=_word("counts", counts, COUNTS),
        date_order=_word("date_order", date_order, DATE_ORDERS),
        sheet=name_or_number("sheet", sheet),
        fill_zeros=checks.flag("fill_zeros", fill_zeros),
        weekly=checks.flag("weekly", weekly),
        repeats=_word("repeats", repeats, REPEATS),
        empty_rows=_word("empty_rows", empty_rows, EMPTY_ROWS),
        year=None if year is None else checks.whole("year", year, 1000, 2199),
        na=[mark.strip() for mark in texts("na", na)],
        decimal=_word("decimal", decimal, DECIMALS),
        separator=separator,
        encoding=_codec(encoding),
        pace=Pace(progress),
    )
    try:
        series = _read(source, job)
        job.pace.finish()
    except Cancelled as cancelled:
        raise cancelled.reason from None
    except CaseFileError as error:
        error.reading = job.reading
        raise
    return series


def _word(name: str, value: object, choices: Collection[str]) -> str | None:
    return None if value is None else checks.one_of(name, value, choices)


def _codec(encoding: str | None) -> str | None:
    if encoding is None:
        return None
    try:
        b"a".decode(encoding, "replace")  # This refuses the codecs that do not give text, too.
        return codecs.lookup(encoding).name
    except (LookupError, TypeError, ValueError):
        raise ArgumentError("encoding", encoding, "the name of a text encoding, such as cp1252") from None


def _read(source: Any, job: Job) -> CaseSeries:
    if isinstance(source, CaseSeries):
        if job.counts != "cumulative" and not job.weekly:
            return source
        job.weekly = job.weekly or source.step == 7
        source = dict(zip(source.dates, source, strict=True)) if source.dates else source.values
    if hasattr(source, "columns") and hasattr(source, "to_csv"):
        numbered = source.index.dtype.kind == "i" and source.index.name is None
        source, job.decimal, job.separator = source.to_csv(index=not numbered).encode(), job.decimal or ".", ","
    if not isinstance(source, str | os.PathLike | bytes | bytearray | memoryview) and not hasattr(source, "read"):
        return read_array(source, job)
    with opened(source, job) as file:
        if file.is_zip:
            from viraly.cases import workbook

            rows = workbook.rows(file.seekable(), job)
        else:
            rows = delimited.rows(text.lines(file.blocks(), job), job)
        layout = find_layout(take_sample(rows), ragged=file.is_zip)
        job.reading.layout = "wide" if layout.date_heads else "long"
        job.reading.header = layout.names
        width = len(layout.names)
        job.reading.preview = [(cells + [""] * width)[:width] for _, cells in layout.body[:_PREVIEW_ROWS]]
        table = Table(layout, rows, job, ragged=file.is_zip)
    return read_wide(table, job) if layout.date_heads else read_long(table, job)
