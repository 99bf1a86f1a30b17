"""A series of cases, and the record of how it was read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import overload


@dataclass
class Reading:
    """What the reader understood. A field that it did not reach, or that does not apply, is None or empty.

    Attributes:
        encoding: The codec of a text file.
        separator: What separates its cells; empty for a single column.
        sheet: The sheet of a workbook that was read.
        sheets: All its sheets.
        layout: "long" for a row a date or a case, "wide" for a column a date.
        header: The columns' names. Those that the file leaves out are "column 1", "column 2" and so on.
        preview: The first rows below the header, as text, before any selection.
        date_column: The column that gave the dates, or the numbers of the days.
        date_columns: The columns that could.
        date_order: "dmy", "mdy" or "ymd", where the dates are written in a way that needs one.
        column: The column that gave the counts.
        columns: The columns that could, the likeliest first.
        counts: "daily" for new cases (also by week), "cumulative" or "rows".
        decimal: The decimal mark, where the counts have a point or a comma.
        groups: The columns that tell regions or other groups apart, each with its values. The values are those
            left by the conditions that come earlier in `where`.
        where: The values that were selected, by column.
        sum: Whether rows that share a date were added up.
    """

    encoding: str | None = None
    separator: str | None = None
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    layout: str | None = None
    header: list[str] = field(default_factory=list)
    preview: list[list[str]] = field(default_factory=list)
    date_column: str | None = None
    date_columns: list[str] = field(default_factory=list)
    date_order: str | None = None
    column: str | None = None
    columns: list[str] = field(default_factory=list)
    counts: str | None = None
    decimal: str | None = None
    groups: dict[str, list[str]] = field(default_factory=dict)
    where: dict[str, list[str]] = field(default_factory=dict)
    sum: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class CaseSeries(Sequence[float]):
    """New cases by day or by week, with no period left out. It is a sequence of its `values`.

    Attributes:
        values: The new cases of each period: NaN where missing, negative where the source corrects itself.
        dates: The first day of each period, or None if the source has no dates.
        step: The days in a period, 1 or 7.
        notes: What was decided, and what is odd about the data, in plain sentences.
        reading: The choices behind the series, and their alternatives.
    """

    values: list[float]
    dates: list[date] | None = None
    step: int = 1
    notes: list[str] = field(default_factory=list)
    reading: Reading = field(default_factory=Reading)

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[float]:
        return iter(self.values)

    @overload
    def __getitem__(self, index: int) -> float: ...
    @overload
    def __getitem__(self, index: slice) -> list[float]: ...
    def __getitem__(self, index: int | slice) -> float | list[float]:
        return self.values[index]

    def __repr__(self) -> str:
        start = f" from {self.dates[0]}" if self.dates else ""
        return f"<CaseSeries of {len(self)} {'week' if self.step == 7 else 'day'}{'s' * (len(self) != 1)}{start}>"
