"""A whole column of dates → day numbers, as `date.toordinal` counts them."""

import re
from collections.abc import Collection, Iterable, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from viraly.cases.errors import AmbiguityError, CaseFileError
from viraly.cases.job import Job
from viraly.cases.stamps import Stamp, full_year, stamp
from viraly.cases.words import meanings
from viraly.errors import quote

_EXCEL_EPOCH = date(1899, 12, 30).toordinal()
_UNIX_EPOCH = date(1970, 1, 1).toordinal()
_ORDER_WORDS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class Dates(NamedTuple):
    """The day of each cell that is a valid date, and whether the cells name weeks."""

    days: dict[str, int]
    weeks: bool


def numeric_stamp(text: str, weeks: bool = False) -> Stamp | None:
    """A plain number as a date: 20200301, 01032020, 200301, an Excel serial, Unix time, or the week 202009."""
    match = re.fullmatch(r"(\d{4,13})(?:[.,]\d*)?", text)
    if not match:
        return None
    number = int(text.replace(".", "") if weeks and re.fullmatch(r"\d{4}\.\d\d", text) else match[1])
    if weeks and 190001 <= number <= 209953:
        return Stamp("week", (number // 100, number % 100, 0))
    if len(match[1]) in (7, 8) and 1900 <= number % 10000 < 2100:  # No month is 19 or 20, so the year is last.
        return Stamp("open", (number // 10**6, number // 10000 % 100, number % 10000), "compact")
    if len(match[1]) == 6:
        return Stamp("short", (number // 10000, number // 100 % 100, number % 100), "compact")
    if 18000101 <= number <= 21001231:
        return Stamp("fixed", (number // 10000, number // 100 % 100, number % 100), "compact")
    if 3000 <= number < 73051:
        day = _EXCEL_EPOCH + number
    elif 6e8 < number < 4e9 or 6e11 < number < 4e12:
        day = _UNIX_EPOCH + number // (86400 if number < 4e9 else 86400_000)
    else:
        return None
    return Stamp("fixed", date.fromordinal(day).timetuple()[:3], "serial")


def runs_like_dates(cells: Iterable[str]) -> bool:
    """Whether plain numbers are dates even without a name to say so: recent ones, a day or a week apart."""
    stamps = [numeric_stamp(text) for text in set(cells)]
    recent = [found for found in stamps if found and max(found.numbers) >= 1980]
    for order in ("dmy", "mdy"):
        days = sorted({day for found in recent if (day := _day(found, order))})
        gaps = [later - earlier for earlier, later in pairwise(days)]
        if len(days) >= max(3, 0.9 * len(stamps)) and max(gaps.count(1), gaps.count(7)) > 0.6 * len(gaps):
            return True
    return False


def read_dates(cells: Sequence[str], column: str, job: Job, others: Collection[str] = ()) -> Dates:
    """Read the cells of a column, in the file's order. `others` are its cells in the rows that were not selected."""
    weekly = job.weekly or "week" in meanings(column)
    stamps = {
        text: found
        for text in job.pace.over(dict.fromkeys([*dict.fromkeys(cells), *others]))
        if (found := stamp(text) or numeric_stamp(text, weekly))
    }
    stamps = _without_strays(stamps)
    job.pace.tick()
    periods = [text for text, found in stamps.items() if found.form in ("pair", "month")]
    if periods and not weekly and all(stamps[text].numbers[1] <= 12 for text in periods):
        example = quote(periods[0])
        raise CaseFileError(f"{quote(column)} has months, such as {example}; counts must be by day or by week.")
    order = _order(stamps, column, job)
    if any(_lacks_year(found) for found in stamps.values()):
        stamps = _with_years(stamps, cells, order, column, job)
    weeks = {text: found for text, found in stamps.items() if found.form in ("week", "pair")}
    dated = job.pace.over(stamps.items())
    days = {text: day for text, found in dated if text not in weeks and (day := _day(found, order))}
    _undo_swaps(days, stamps, column, job)
    if weeks:
        days |= _week_days(weeks, column, job)
    return Dates(days, bool(weeks) and not any(found.numbers[2] for found in weeks.values()))


def _lacks_year(found: Stamp) -> bool:
    return found.form in ("fixed", "open") and not found.numbers[2 if found.form == "open" else 0]


def _without_strays(stamps: dict[str, Stamp]) -> dict[str, Stamp]:
    """Drop what is a date only among its own kind: "2020-03" or a bare 4500 in a column of full dates."""

    def vague(found: Stamp) -> bool:
        early = found.style == "serial" and found.numbers[0] < 1980
        six_digits = (found.form, found.style) == ("short", "compact")
        return early or six_digits or found.form in ("pair", "month") or _lacks_year(found)

    sure = {text: found for text, found in stamps.items() if not vague(found)}
    return sure if 2 * len(sure) >= len(stamps) else stamps


def _day(found: Stamp, order: str) -> int | None:
    year, month, day = found.numbers
    if found.form == "short" and order == "ymd":
        year = full_year(year)
    elif found.form in ("open", "short"):
        first, second, year = found.numbers
        day, month = (second, first) if order == "mdy" else (first, second)
        year = full_year(year)  # A year that is left out becomes 2000, which has a 29 February.
    elif found.form != "fixed":
        return None
    try:
        return date(year, month, day).toordinal() if 1000 <= year < 2200 else None
    except ValueError:
        return None


def _order(stamps: dict[str, Stamp], column: str, job: Job) -> str:
    """The order of day, month and year, from every date that leaves it open."""
    unsure = {text: found for text, found in stamps.items() if found.form in ("open", "short")}
    if not unsure:
        return "ymd"
    order = job.date_order or _only_order(unsure, column, job)
    job.reading.date_order = order
    job.note(f"Dates such as {quote(next(iter(unsure)))} are read {_ORDER_WORDS[order]}.")
    return order


def _only_order(unsure: dict[str, Stamp], column: str, job: Job) -> str:
    orders = ("dmy", "mdy", "ymd") if all(found.form == "short" for found in unsure.values()) else ("dmy", "mdy")
    read = {
        order: {text: day for text, found in job.pace.over(unsure.items()) if (day := _day(found, order))}
        for order in orders
    }
    if year_first := read.pop("ymd", None):
        # Nearly any dd/mm/yy is also a valid yy/mm/dd, but one of the two scatters the dates over many years.
        rival = max(read.values(), key=len)
        span, rival_span = _span(year_first.values()), _span(rival.values())
        if len(year_first) >= len(rival) and (not rival or span < rival_span):
            return "ymd"
    day_first, month_first = read["dmy"], read["mdy"]
    only_day = [text for text in day_first if text not in month_first]
    only_month = [text for text in month_first if text not in day_first]
    if only_day and only_month:
        raise CaseFileError(
            f"{quote(column)} mixes dates with the day first, such as {quote(only_day[0])}, and with the month "
            f"first, such as {quote(only_month[0])}. Write them all one way.",
            column=column,
        )
    if only_day or only_month or day_first == month_first:
        return "mdy" if only_month else "dmy"
    example = next(text for text in day_first if day_first[text] != month_first[text])
    raise AmbiguityError(
        f"The dates in {quote(column)} read both ways: {quote(example)} is {date.fromordinal(day_first[example])} "
        f"with the day first, and {date.fromordinal(month_first[example])} with the month first.",
        option="date_order", column=column, choices=("dmy", "mdy"),
    )  # fmt: skip


def _span(days: Collection[int]) -> int:
    return max(days) - min(days) + 1 if days else 0


def _with_years(stamps: dict[str, Stamp], cells: Sequence[str], order: str, column: str, job: Job) -> dict[str, Stamp]:
    """Give years to dates that have none. A new year starts where the file's order passes from December to January."""
    bare = [text for text in dict.fromkeys(cells) if text in stamps and _lacks_year(stamps[text])]
    if bare and job.year is None:
        raise AmbiguityError(
            f"The dates in {quote(column)}, such as {quote(bare[0])}, have no year. In which year do they start?",
            option="year", column=column, choices=[str(date.today().year - back) for back in range(30)],
        )  # fmt: skip
    parts, turns, previous = {}, 0, None
    for text in bare:
        first, second, third = stamps[text].numbers
        opened = (first, second) if order == "mdy" else (second, first)
        month, day = (second, third) if stamps[text].form == "fixed" else opened
        if previous is not None and abs(month - previous) > 8:
            turns += 1 if month < previous else -1
        parts[text], previous = (turns, month, day), month
    start = (job.year or 0) - min((turn for turn, _, _ in parts.values()), default=0)
    dated = {text: found for text, found in stamps.items() if not _lacks_year(found)}
    return dated | {text: Stamp("fixed", (start + turn, month, day)) for text, (turn, month, day) in parts.items()}


def _undo_swaps(days: dict[str, int], stamps: dict[str, Stamp], column: str, job: Job) -> None:
    """Repair a column that a spreadsheet opened in the wrong locale.

    It converts the dates whose day could be a month, swapping the two, and leaves the rest as text. The sign is
    one spelling with no day past 12, whose dates, swapped back, close the gaps between the others.
    """
    styles: dict[tuple[str, str], list[str]] = {}
    for text in job.pace.over(days):
        styles.setdefault((stamps[text].form, stamps[text].style), []).append(text)
    if len(styles) < 2:
        return
    for texts in styles.values():
        dates = {text: date.fromordinal(days[text]) for text in texts}
        if all(day.day <= 12 for day in dates.values()):
            swapped = days | {text: date(day.year, day.day, day.month).toordinal() for text, day in dates.items()}
            before, after = set(days.values()), set(swapped.values())
            if len(after) >= len(before) and _holes(after) <= len(after) / 5 and 3 * _holes(after) < _holes(before):
                example = next(text for text in texts if swapped[text] != days[text])
                days.update(swapped)
                job.note(
                    f"Some dates in {quote(column)} have day and month swapped, as a spreadsheet leaves them: "
                    f"{quote(example)} is read as {date.fromordinal(days[example])}."
                )
                return


def _holes(days: set[int]) -> int:
    return _span(days) - len(days)


def _week_days(weeks: dict[str, Stamp], column: str, job: Job) -> dict[str, int]:
    """Weeks are ISO weeks, unless their name or a 53rd week shows them to start on Sunday."""

    def starts(sunday: bool) -> dict[str, int]:
        found = {}
        for text, (_, (year, week, weekday), _) in weeks.items():
            if 1000 <= year < 2200 and week > 0:
                day = _first_week(year, sunday) + 7 * (week - 1)
                if day < _first_week(year + 1, sunday):
                    found[text] = day + max(weekday - 1, 0)
        return found

    iso, epidemiological = starts(False), starts(True)
    if "mmwr" in column.lower() or len(epidemiological) > len(iso):
        job.note(f"The weeks in {quote(column)} are read as MMWR weeks, which start on Sunday.")
        return epidemiological
    job.note(f"The weeks in {quote(column)} are read as ISO weeks, which start on Monday.")
    return iso


def _first_week(year: int, sunday: bool) -> int:
    """The first day of week 1, which in both systems is the week that holds 4 January."""
    fourth = date(year, 1, 4)
    return fourth.toordinal() - (fourth.weekday() + sunday) % 7
