"""Counts on scattered days → one series with a value for every day or week."""

import math
from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from viraly.cases.errors import AmbiguityError, CaseFileError, counted
from viraly.cases.job import REPEATS, Job
from viraly.cases.limits import MAX_SPAN
from viraly.cases.oddities import describe
from viraly.cases.series import CaseSeries
from viraly.cases.timeline import Timeline
from viraly.cases.words import meanings
from viraly.errors import quote

Counts = dict[int, float]


def by_series(timeline: Timeline, values: Sequence[float], keys: Sequence[int], job: Job) -> list[Counts]:
    """Sort counts into their series, and settle the dates that repeat within one."""
    found: list[Counts] = [{} for _ in range(max(keys) + 1)]
    rule, repeated = job.repeats or ("sum" if job.sum else None), 0
    for day, value, key in zip(job.pace.over(timeline.days), values, keys, strict=True):
        counts = found[key]
        if day not in counts:
            counts[day] = value
            continue
        repeated += 1
        if rule is None:
            raise AmbiguityError(
                f"{quote(timeline.name)} has {_day_name(day, timeline)} twice, and no column tells the rows apart.",
                option="repeats", column=timeline.name, choices=REPEATS, can_sum=True,
            )  # fmt: skip
        if rule != "first":
            counts[day] = counts[day] + value if rule == "sum" else value
    if repeated:
        done = "their counts are added up" if rule == "sum" else f"the {rule} row of each date is kept"
        job.note(f"A date is repeated in {counted(repeated, 'row')}; {done}.")
    job.reading.sum = len(found) > 1 or bool(repeated and rule == "sum")
    return found


def add_up(series: list[Counts], cumulative: bool, job: Job) -> Counts:
    """Add up several series. A blank in any leaves the sum missing; a date without a row does not."""
    if len(series) == 1:
        return series[0]
    series = [counts for counts in series if not all(map(math.isnan, counts.values()))] or series
    days = sorted(set().union(*series))
    place = {day: at for at, day in enumerate(days)}
    sums, holes, blank = [0.0] * len(days), 0, set()
    for counts in series:
        job.pace.tick()
        own = sorted(counts)
        holes += len(days) - place[own[0]] - len(own)
        level = None
        for day in own:
            value = counts[day]
            if not math.isnan(value):
                sums[place[day]] += value - (level or 0) if cumulative else value
                level = value
            elif level is not None or not cumulative:  # A total is blank until its region's first case.
                blank.add(day)
    if cumulative:
        for at in range(1, len(sums)):
            sums[at] += sums[at - 1]
    job.note(f"{len(series):,} series are added up.")
    if holes and not job.fill_zeros:
        rule = "its last total stands" if cumulative else "it adds nothing"
        job.note(f"A series has no row for a date in {counted(holes, 'place')}; there {rule}, so the sum may be low.")
    if blank:
        job.note(f"The sum is missing on {counted(len(blank), 'date')} where one of its counts is blank.")
    return {day: math.nan if day in blank else total for day, total in zip(days, sums, strict=True)}


def to_series(counts: Counts, timeline: Timeline, kind: str, job: Job) -> CaseSeries:
    """Lay counts of one `kind` ("daily", "cumulative" or "rows") on a grid, as new cases."""
    job.reading.counts = kind
    if all(map(math.isnan, counts.values())):
        name = job.reading.column
        hint = " If they are formulas, open and save the workbook to store their values." if job.reading.sheet else ""
        raise CaseFileError(f"Every count{f' in {quote(name)}' if name else ''} is blank or NA.{hint}", column=name)
    first, last = min(counts), max(counts)
    if last - first >= MAX_SPAN:
        raise CaseFileError(
            f"The series runs from {_day_name(first, timeline)} to {_day_name(last, timeline)}, "
            f"which is past the limit of {MAX_SPAN:,} days."
        )
    step = _step(sorted(counts), timeline, kind, job)
    if step == 7:
        counts = _by_week(counts, timeline, kind, job)
        first, last = min(counts), max(counts)
    days = range(first, last + 1, step)
    zeros = kind == "rows" or job.fill_zeros
    if kind == "cumulative":
        totals = [counts[first]]
        for day in days[1:]:
            totals.append(counts.get(day, totals[-1] if zeros else math.nan))
        values = [math.nan, *(round(b - a, 9) for a, b in pairwise(totals))]
        _describe_total(totals, job)
    else:
        values = [counts.get(day, 0.0 if zeros else math.nan) for day in days]
    if zeros and len(days) > len(counts):
        job.note(f"No row stands for {counted(len(days) - len(counts), 'week' if step == 7 else 'day')}: taken as 0.")
    dates = [date.fromordinal(day) for day in days] if timeline.dated else None
    job.notes.extend(describe(values, dates, step, skip=int(kind == "cumulative")))
    return CaseSeries(values, dates, step, job.notes, job.reading)


def _day_name(day: int, timeline: Timeline) -> str:
    if timeline.dated:
        return str(date.fromordinal(day))
    return f"week {day // 7}" if timeline.weeks else f"day {day}"


def _step(days: list[int], timeline: Timeline, kind: str, job: Job) -> int:
    if timeline.weeks or job.weekly:
        return 7
    gaps = [b - a for a, b in pairwise(days)]
    weekly = 7 in gaps and all(gap % 7 == 0 for gap in gaps)
    named = "week" in meanings(timeline.name)
    if kind == "rows" or job.fill_zeros:
        return 7 if weekly and (named or len(gaps) > 4) else 1
    # A weekly report may come a day early or late around a holiday.
    if weekly or (gaps and min(gaps) > 3 and gaps.count(7) > 0.7 * len(gaps)):
        return 7
    if len(gaps) > 1 and min(gaps) >= 28:
        raise CaseFileError(
            f"The dates{f' in {quote(timeline.name)}' if timeline.name else ''} are a month or more apart; "
            "counts must be by day or by week."
        )
    if gaps[-8:].count(7) > 5:
        job.note("The last rows are a week apart, though earlier ones are not. Each is read as one day's count.")
    return 1


def _by_week(counts: Counts, timeline: Timeline, kind: str, job: Job) -> Counts:
    """Key each count by the first day of its week."""
    weeks: Counts = {}
    if kind == "rows" and job.weekly and not timeline.weeks:
        start = 1 if timeline.dated else min(counts)  # Day 1 of the calendar is a Monday.
        for day, count in counts.items():
            week = day - (day - start) % 7
            weeks[week] = weeks.get(week, 0) + count
        return weeks
    usual = Counter(day % 7 for day in counts).most_common(1)[0][0]
    ends = timeline.dated and not timeline.weeks and "end" in meanings(timeline.name)
    for day, count in counts.items():
        week = day + (usual - day + 3) % 7 - 3 - 6 * ends
        if week in weeks:
            raise CaseFileError(f"The counts are not weekly: {_day_name(day, timeline)} shares its week with another.")
        weeks[week] = count
    if moved := sum(day % 7 != usual for day in counts):
        job.note(f"Moved to the usual day of the week: {counted(moved, 'date')}.")
    if ends:
        job.note(f"The counts are weekly. {quote(timeline.name)} ends each week, which is dated 6 days earlier.")
    elif timeline.dated and not timeline.weeks:
        job.note("The counts are weekly, and each date is taken as the first day of its week.")
    return weeks


def _describe_total(totals: list[float], job: Job) -> None:
    known = [(at, total) for at, total in enumerate(totals) if not math.isnan(total)]
    name = job.reading.column
    job.note(
        f"{quote(name) + ' is' if name else 'The counts are'} read as a running total. "
        "New cases are its differences, so the first date has none."
    )
    if known[0][1] > 0:
        job.note(
            f"The running total starts at {known[0][1]:,.12g}, with the outbreak already under way. "
            "Those cases have no date, and are left out."
        )
    if lost := sum(b - a for (start, a), (end, b) in pairwise(known) if end > start + 1):
        job.note(f"The total changes by {lost:,.12g} across gaps. Those cases have no date, and are left out.")
