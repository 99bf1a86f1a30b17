"""`viraly cases`, and the options for reading a case file that `viraly rt` shares."""

import argparse
import math
import re
import shlex
import sys
from typing import TYPE_CHECKING, Any

from viraly.errors import ViralyError, quote

if TYPE_CHECKING:
    from viraly.cases import CaseSeries

_OPTIONS: dict[str, dict[str, Any]] = {
    "column": {"metavar": "NAME", "help": "the column of counts, by name or by position from 1"},
    "date_column": {"metavar": "NAME", "help": "the column of dates"},
    "where": {
        "metavar": "COLUMN=VALUE", "action": "append", "default": [],
        "help": "keep only these rows; repeat it for other columns, or for more values of one",
    },
    "sum": {"action": "store_true", "help": "add up the rows that share a date, or regions that are columns"},
    "counts": {"choices": ("daily", "cumulative", "rows"), "help": "new cases, a running total, or a row a case"},
    "date_order": {"choices": ("dmy", "mdy", "ymd"), "help": "how to read dates such as 01/02/21"},
    "sheet": {"metavar": "NAME", "help": "the sheet of a workbook, by name or by position from 1"},
    "fill_zeros": {"action": "store_true", "help": "the file lists only days with cases: a day without a row is 0"},
    "weekly": {"action": "store_true", "help": "each count is a week's, though no dates show it"},
    "repeats": {"choices": ("sum", "first", "last"), "help": "what to do with a date that one series has twice"},
    "empty_rows": {"choices": ("missing", "skip"), "help": "what an empty line means in a column without dates"},
    "year": {"type": int, "help": "the year of the first date, where the dates have none"},
    "na": {"metavar": "TEXT", "action": "append", "default": [], "help": "another mark for a missing count"},
    "decimal": {"choices": (".", ","), "metavar": "MARK", "help": "the decimal mark: a point or a comma"},
    "separator": {"metavar": "CHARACTER", "help": r"what separates the cells; \t for a tab"},
    "encoding": {"metavar": "CODEC", "help": "the encoding of a text file, such as cp1250"},
}  # fmt: skip


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    parser = commands.add_parser(
        "cases",
        help="print the series of cases in a file",
        description="Print the new cases in a file as CSV. Notes on how it was read go to standard error.",
    )
    add_reader_options(parser)
    parser.set_defaults(run=run)


def add_reader_options(parser: argparse.ArgumentParser) -> None:
    """Add the argument FILE, and the options of `read_cases`."""
    parser.add_argument("file", metavar="FILE", help="a CSV, TSV or xlsx file; - for standard input")
    group = parser.add_argument_group("reading the file", "Each is needed only where the file leaves it open.")
    for option, settings in _OPTIONS.items():
        group.add_argument(_flag(option), **settings)


def read(args: argparse.Namespace) -> "CaseSeries":
    """Read the file, and print the notes to standard error."""
    from viraly.cases import CaseFileError, read_cases

    options = {option: getattr(args, option) for option in _OPTIONS}
    options["where"] = _conditions(args.where)
    if args.separator == r"\t":
        options["separator"] = "\t"
    try:
        series = read_cases(sys.stdin.buffer if args.file == "-" else args.file, **options)
    except CaseFileError as error:
        raise ViralyError(error.message(_as_flag)) from error
    for note in series.notes:
        print(f"note: {note}", file=sys.stderr)
    return series


def run(args: argparse.Namespace) -> None:
    series = read(args)
    print("date,cases" if series.dates else "day,cases")
    for at, value in enumerate(series):
        when = series.dates[at] if series.dates else at * series.step
        print(f"{when},{'' if math.isnan(value) else repr(value + 0.0).removesuffix('.0')}")


def _conditions(given: list[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for condition in given:
        column, equals, value = condition.partition("=")
        if not equals:
            raise ViralyError(f"--where takes COLUMN=VALUE, not {quote(condition)}")
        found.setdefault(column, []).append(value)
    return found


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def _as_flag(option: str, value: object, column: str | None) -> str:
    """Write an option so that it can be pasted into a shell, whatever the file's text holds."""
    if value is True:
        return _flag(option)
    text = f"{column}={value}" if option == "where" else str(value)
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    if re.search(r'["$`\\!]', text):
        text = shlex.quote(text)
    elif not re.fullmatch(r"[\w.]+", text):
        text = f'"{text}"'
    return _flag(option) + ("=" if re.match("""["']?-""", text) else " ") + text
