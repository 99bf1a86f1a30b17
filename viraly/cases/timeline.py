"""When each row of a long table happened: from dates, from their parts, from day numbers, or from its place."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from viraly.cases.cells import tidy
from viraly.cases.dates import numeric_stamp, read_dates, runs_like_dates
from viraly.cases.errors import AmbiguityError, CaseFileError
from viraly.cases.job import EMPTY_ROWS, Job
from viraly.cases.numbers import is_missing
from viraly.cases.stamps import stamp
from viraly.cases.strays import drop_footer, drop_last_notes, timed_rows
from viraly.cases.table import Table
from viraly.cases.words import fold, meanings
from viraly.errors import quote

_MEASURES = {"case", "other", "derived", "new", "cumulative", "total", "age"}


@dataclass
class Timeline:
    """The time of each row.

    Attributes:
        days: Day numbers: ordinals if `dated`, otherwise from any origin.
        dated: Whether they are calendar days.
        weeks: Whether the source names weeks.
        name: The column or columns that they come from; empty if only the order of the rows gave them.
        columns: The columns that tell the time, and so hold neither counts nor groups.
    """

    days: list[int]
    dated: bool
    weeks: bool = False
    name: str = ""
    columns: set[int] = field(default_factory=set)


def find_timeline(table: Table, job: Job) -> Timeline:
    """Time each row. Notes, totals and repeated headers are dropped from the table."""
    drop_footer(table, job)
    counts = table.find(job.column, "column") if job.column is not None else None
    free = [at for at in range(len(table.names)) if at != counts]
    dated = [at for at in free if _holds_dates(table, at)]
    parts = {unit: at for at in reversed(free) if at not in dated and (unit := _unit(table, at))}
    job.reading.date_columns = [table.names[at] for at in (*dated, *sorted(parts.values()))]
    used = {*dated, *parts.values()}
    chosen = table.find(job.date_column, "date_column") if job.date_column is not None else None
    if chosen is None and dated:
        chosen = _choose(table, dated, job)
        if parts.keys() & {"day", "week"} and len(set(table.sample(chosen))) == 1 < len(table):
            chosen = None  # The date of the report, beside the days that it is about.
    if chosen is not None and chosen not in parts.values():
        if table.share(chosen, "number") < 0.5 or any(map(numeric_stamp, table.sample(chosen))) or chosen in dated:
            return _from_dates(table, table.column(chosen), [chosen], used, job)
        return _from_numbers(table, chosen, False, used, job)
    for units, joint in ((("year", "month", "day"), "-"), (("year", "week"), "-W")):
        if all(unit in parts for unit in units) and chosen in (None, *(parts[unit] for unit in units)):
            columns = [parts[unit] for unit in units]
            cells = [_compose(row, joint) for row in job.pace.over(zip(*map(table.column, columns), strict=True))]
            return _from_dates(table, cells, columns, used, job)
    if "day" in parts and "month" in parts:
        pairs = zip(table.column(parts["day"]), table.column(parts["month"]), strict=True)
        job.date_order = "dmy"
        cells = [f"{day}/{month}" if month.isdecimal() else f"{day} {month}".strip() for day, month in pairs]
        return _from_dates(table, cells, [parts["day"], parts["month"]], used, job)
    for unit in ("day", "week"):
        if unit in parts and chosen in (None, parts[unit]):
            return _from_numbers(table, parts[unit], unit == "week", used, job)
    if parts:
        name = quote(table.names[parts.get("month", parts.get("year", 0))])
        if "month" in parts or len(set(table.sample(parts["year"]))) > len(table) / 2:
            raise CaseFileError(f"{name} has months or years; counts must be by day or by week.")
    return _from_order(table, used, job)


def _holds_dates(table: Table, at: int) -> bool:
    said, cells = meanings(table.names[at]), [cell for cell in table.sample(at) if not is_missing(cell)]
    share = table.share(at, "date")
    if share > 0.5:
        return "age" not in said  # A spreadsheet turns the age group 5-9 into 5 September.
    if len(table.names) == 1 and "date" not in said:
        return False
    if not cells or (said & _MEASURES and "date" not in said) or said & {"id", "fixed"}:
        return False
    if said & {"date", "day", "week"} or share > 0:
        found = [stamp(cell) or numeric_stamp(cell, "week" in said) for cell in cells]
        years = [one.numbers[0] for one in found if one and one.style == "serial"]
        close = not years or (max(years) - min(years) < 40 and ("date" in said or min(years) >= 1980))
        # "Data" is a date in Italian and Portuguese, and anything at all in English.
        if fold(table.names[at]) != "data" or share > 0 or min(years, default=2000) >= 1980:
            return close and sum(map(bool, found)) > 0.7 * len(cells) and "date" not in _rivals(table, at, said)
    return "date" not in table.layout.kinds and runs_like_dates(cells)


def _rivals(table: Table, at: int, said: frozenset[str]) -> list[str]:
    """The kinds of the other columns, if this one is named for a measure, as "cases by report date" is."""
    return table.layout.kinds if said & _MEASURES and table.layout.kinds[at] != "date" else []


def _unit(table: Table, at: int) -> str | None:
    """Whether a column numbers days, weeks, months or years."""
    said, cells = meanings(table.names[at]), table.sample(at)
    if said & _MEASURES or len(table.names) == 1 or not cells:
        return None
    if "month" in said and all(cell.isdecimal() or stamp(f"1 {cell} 2000") for cell in cells[:-3]):
        return "month"
    numbers = [number for cell in cells if (number := _index(cell)) is not None]
    if len(numbers) <= len(cells) / 2:
        return None
    if "year" in said and all(1000 <= number < 2200 for number in numbers):
        return "year"
    if "week" in said and "day" not in said:
        return "week"
    if said & {"day", "date"} and "week" not in said and fold(table.names[at]) != "data":
        # "T" and "time" name other things too, so they must also count like days.
        sure = len(table.names[at]) > 1 and fold(table.names[at]) != "time"
        return "day" if sure or max(numbers) - min(numbers) < 8 * len(table) else None
    return None


def _index(cell: str) -> int | None:
    match = re.fullmatch(r"(?:[^\W\d]{1,9}\.? ?)?(-?\d{1,7})(?:[.,]0+)?", cell)
    return int(match[1]) if match else None


def _compose(parts: tuple[str, ...], joint: str) -> str:
    numbers = [_index(part) for part in parts]
    if None in numbers:
        return " ".join(parts).strip()
    return joint.join(map(str, numbers))


def _choose(table: Table, dated: list[int], job: Job) -> int:
    """The column of dates that the counts go by."""
    if len(dated) == 1:
        return dated[0]
    dated = [at for at in dated if len(set(table.sample(at))) > 1] or dated
    dated = [at for at in dated if not _beside_the_point(table, at)] or dated
    read = {}
    for at in dated:
        cells = table.column(at)
        try:
            found = read_dates(cells, table.names[at], Job(date_order=job.date_order, year=job.year, pace=job.pace))
        except CaseFileError:
            continue
        read[at] = ([found.days.get(cell) for cell in cells], found.weeks)
    if read:
        # Columns that say the same: a date and its week, the two ends of a week, a date and its timestamp.
        def rank(at: int) -> tuple[int, bool, bool]:
            return -len(set(read[at][0])), read[at][1], "end" in meanings(table.names[at])

        best = min(read, key=rank)
        if all(_agree(read[best][0], *read[at], table.names[at]) for at in read) and (
            len(read) == len(dated) or len(set(read[best][0])) >= max(len(set(table.column(at))) for at in dated)
        ):
            job.note(f"The dates are taken from {quote(table.names[best])}.")
            return best
    elif len(dated) == 1:
        return dated[0]
    names = [table.names[at] for at in dated]
    raise AmbiguityError("Several columns hold dates.", option="date_column", choices=names)


def _beside_the_point(table: Table, at: int) -> bool:
    """Whether dates are those of the file's own release, of births or deaths, or are only months."""
    name, cells = table.names[at], table.sample(at)
    said = meanings(name)
    later = "other" in said and "case" not in said and not re.search("test|hosp|admi|sampl", name.lower())
    months = "week" not in said and all((found := stamp(cell)) and found.form in ("pair", "month") for cell in cells)
    return later or months or "stamp" in said


def _agree(days: list[int | None], others: list[int | None], weeks: bool, name: str) -> bool:
    offsets = {other - day for day, other in zip(days, others, strict=True) if day and other}
    if weeks or "week" in meanings(name):
        return all(abs(offset) < 8 for offset in offsets)
    return offsets in ({0}, {6}, {7})


def _from_dates(table: Table, cells: list[str], columns: list[int], used: set[int], job: Job) -> Timeline:
    name = " + ".join(table.names[at] for at in columns)
    job.reading.date_column = table.names[columns[-1]]
    dates = read_dates(cells, name, job, [tidy(cell) for cell in table.unselected.get(columns[0], ())])
    days = timed_rows(table, cells, dates.days, name, {*used, *columns}, job)
    return Timeline(days, True, dates.weeks, name, {*used, *columns})


def _from_numbers(table: Table, at: int, weeks: bool, used: set[int], job: Job) -> Timeline:
    name = job.reading.date_column = table.names[at]
    cells = table.column(at)
    known = {cell: number for cell in set(cells) if (number := _index(cell)) is not None}
    days = timed_rows(table, cells, known, name, {*used, at}, job)
    weeks = weeks or (job.weekly and any((day - days[0]) % 7 for day in days))
    if weeks:
        # A season runs from week 52 or 53 on to week 1.
        turns = [at + 1 for at, (a, b) in enumerate(pairwise(days)) if a in (52, 53) and b == 1]
        if turns and sum(b < a for a, b in pairwise(days)) == len(turns) and (days[0] != 1 or len(table.names) == 2):
            passed, starts, numbers, days = 0, set(turns), days, []
            for row, week in enumerate(numbers):
                passed += numbers[row - 1] if row in starts else 0
                days.append(passed + week)
        days = [7 * week for week in days]
    job.note(f"There are no dates. {quote(name)} numbers the {'weeks' if weeks else 'days'}; the first is day 0.")
    return Timeline(days, False, weeks, name, {*used, at})


def _may_tell_time(table: Table, at: int) -> bool:
    """Whether a column seems to hold dates in an unknown form. To ignore it could read the rows in a wrong order."""
    said, cells = meanings(table.names[at]), table.sample(at)
    worded = table.share(at, "text") > 0.5
    if worded and "date" in said and any(map(str.isdigit, cells[0])):
        return True
    if len(table.names) == 1 or said & {"id", *_MEASURES}:
        return False
    form = r".*(?<!\d)(19|20)\d\d(?!\d).*" if worded else r"(19|20)\d\d[0-5]\d"
    return len({cell for cell in cells if re.fullmatch(form, cell)}) > max(2, 0.8 * len(cells))


def _from_order(table: Table, used: set[int], job: Job) -> Timeline:
    """Rows without dates follow one another a day, or a week, apart."""
    for at, name in enumerate(table.names):
        cells = table.sample(at)
        if cells and _may_tell_time(table, at):
            number = table.numbers[table.column(at).index(cells[0])]
            raise CaseFileError(
                f"Row {number} has {quote(cells[0])} in {quote(name)}, which is not a date that can be read. "
                "Write dates as 2021-03-13, and weeks as 2021-W10.",
                column=name,
            )
    drop_last_notes(table, job)
    places = list(range(len(table)))
    gaps = [at for at, (a, b) in enumerate(pairwise(table.numbers)) if b > a + 1]
    # In a single column, an empty line may be a blank cell. A file with one after every row is just double-spaced.
    if gaps and sum(map(bool, table.layout.kinds)) == 1 and not (len(gaps) == len(table) - 1 > 2 or table.selected):
        if job.empty_rows is None:
            raise AmbiguityError(
                f"Row {table.numbers[gaps[0]] + 1} is empty, and there are no dates to show whether it stands for a "
                "missing count or should be skipped.",
                option="empty_rows", column=table.names[0], choices=EMPTY_ROWS,
            )  # fmt: skip
        if job.empty_rows == "missing":
            places = list(table.numbers)
    if len(table.names) == 1 and table.layout.heads:
        job.note(f"{quote(table.names[0])} is read as the name of the column, not as a count.")
    step = 7 if job.weekly else 1
    job.note(f"There are no dates, so each row is taken as one {'week' if job.weekly else 'day'}, from day 0.")
    return Timeline([step * place for place in places], False, job.weekly, "", used)
