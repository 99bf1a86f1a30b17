"""One reading of one source: the options that it was given, and what it has found so far."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from viraly.cases.pace import Pace
from viraly.cases.series import Reading
from viraly.errors import ArgumentError

COUNTS = ("daily", "cumulative", "rows")
DATE_ORDERS = ("dmy", "mdy", "ymd")
DECIMALS = (".", ",")
REPEATS = ("sum", "first", "last")
EMPTY_ROWS = ("missing", "skip")

Row = tuple[int, list[str]]  # its number in the file, from 1, and its cells


@dataclass
class Job:
    """The checked options of `read_cases`, with the `reading` and the `notes` that each stage adds to."""

    column: str | None = None
    date_column: str | None = None
    where: dict[str, list[str]] = field(default_factory=dict)
    sum: bool = False
    counts: str | None = None
    date_order: str | None = None
    sheet: str | None = None
    fill_zeros: bool = False
    weekly: bool = False
    repeats: str | None = None
    empty_rows: str | None = None
    year: int | None = None
    na: list[str] = field(default_factory=list)
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    pace: Pace = field(default_factory=Pace)
    reading: Reading = field(default_factory=Reading)
    notes: list[str] = field(default_factory=list)

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)


def name_or_number(argument: str, value: object) -> str | None:
    """Require a name, or a position from 1, and return it as text."""
    if value is None:
        return None
    if isinstance(value, str) or (type(value) is int and 0 < value < 10**9):
        return str(value)
    raise ArgumentError(argument, value, "a name, or a position counted from 1")


def texts(argument: str, value: object) -> list[str]:
    """Require one text or number, or several."""
    several = isinstance(value, Iterable) and not isinstance(value, str)
    items = list(value) if several and isinstance(value, Iterable) else [value]
    if all(isinstance(item, str | int | float) or hasattr(item, "__index__") for item in items):
        return [str(item) for item in items]
    raise ArgumentError(argument, value, "text, a number, or a list of them")


def conditions(where: object) -> dict[str, list[str]]:
    """Require a mapping from columns to the values that are kept."""
    if where is None:
        return {}
    if isinstance(where, Mapping):
        found = {str(column): texts("where", value) for column, value in where.items()}
        if all(found.values()):
            return found
    raise ArgumentError("where", where, 'a mapping from columns to values, such as {"Country": "Portugal"}')
