"""A table → a series, for each shape that a table can have."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import compress

from viraly.cases.cells import kind
from viraly.cases.columns import CASES, LABEL, UNNAMED, choose_column, is_line_list, numbers_rows, rate_columns
from viraly.cases.dates import read_dates
from viraly.cases.errors import AmbiguityError, CaseFileError, counted, listed
from viraly.cases.grid import add_up, by_series, to_series
from viraly.cases.groups import Groups, find_whole, label_columns
from viraly.cases.job import Job
from viraly.cases.numbers import read_counts, rough_number
from viraly.cases.series import CaseSeries
from viraly.cases.table import Table, distinct
from viraly.cases.timeline import Timeline, find_timeline
from viraly.cases.totals import is_cumulative, shape
from viraly.cases.words import fold, is_total, meanings
from viraly.errors import quote


def read_long(table: Table, job: Job) -> CaseSeries:
    """A row for each date, for each date and group, or for each case."""
    timeline = find_timeline(table, job)
    ratings = rate_columns(table, timeline)
    job.reading.columns = [table.names[at] for at in sorted(ratings, key=ratings.__getitem__)]
    named = {table.find(job.column, "column")} if job.column is not None else set()
    measures = {at for at, rating in ratings.items() if rating < LABEL}
    labels = label_columns(table, timeline.columns | measures | named)
    unnamed = [at for at in measures - named if ratings[at] == UNNAMED and (named or len(measures) > 1)]
    has_counts = named or CASES in ratings.values()
    if job.counts == "rows" or not (measures or named):  # Nothing to tell apart, and perhaps millions of rows.
        groups = Groups(table, timeline.days, [], [])
    else:
        groups = Groups(table, timeline.days, labels, unnamed if has_counts else unnamed[:1])
    if is_line_list(table, timeline, ratings, groups, job):
        return _count_rows(table, timeline, labels, job)
    groups.report(job)
    if wanted := groups.measure_rows(job):
        table.keep(wanted)
        timeline.days = list(compress(timeline.days, wanted))
        groups = Groups(table, timeline.days, labels, unnamed if has_counts else [])
    if not timeline.name and groups.labels:
        timeline.days = _places(groups.keys, 7 if timeline.weeks else 1)
    groups.require_one(job)
    largest = Counter(groups.keys).most_common(1)[0][0]
    rows = sorted((at for at, key in enumerate(groups.keys) if key == largest), key=timeline.days.__getitem__)
    try:
        at, new = choose_column(table, {at: one for at, one in ratings.items() if at not in groups.labels}, rows, job)
    except AmbiguityError as question:
        columns = [at for at in ratings if not numbers_rows(table, at, False)]
        question.can_sum = len(set(timeline.days)) == len(table) and _are_alike(table, columns, rows, question.choices)
        if not (job.sum and question.can_sum):
            question.can_sum &= not any(map(is_total, question.choices))
            raise
        return _add_columns(table, timeline, columns, job)
    name = job.reading.column = table.names[at]
    others = (cell for other in list(ratings)[:50] if other != at for cell in table.sample(other))
    values = read_counts(table.column(at), table.numbers, [name] * len(table), others, job)
    if groups.labels:
        groups.refuse_totals(timeline.days, values)
    return _finish(timeline, values, groups.keys, name, meanings(name) | ({"new"} if new else set()), job)


def _are_alike(table: Table, columns: list[int], rows: list[int], likely: Sequence[str]) -> bool:
    """Whether every column of numbers is likely to hold cases, and all count them in one way, as regions do."""
    names = [table.names[at] for at in columns]
    kinds = {meanings(name) & {"case", "cumulative", "date"} for name in names}
    if set(names) != set(likely) or len(kinds) > 1 or "date" in kinds.pop():
        return False
    shapes = set()
    for cells in map(table.column, columns):
        values = [value for row in rows[:2000] if (value := rough_number(cells[row])) is not None]
        if len(set(values)) > 1:
            shapes.add(shape(values))
    return not {"new", "total"} <= shapes


def _add_columns(table: Table, timeline: Timeline, columns: list[int], job: Job) -> CaseSeries:
    """A row for each date, and a column for each region."""
    heads = [table.names[at] for at in columns]
    names = [name for name in heads for _ in range(len(table))]
    cells = [cell for at in columns for cell in table.column(at)]
    values = read_counts(cells, table.numbers * len(columns), names, (), job)
    timeline.days *= len(columns)
    if (whole := find_whole(names, timeline.days, values, job.pace)) is not None:
        raise AmbiguityError(
            f"{quote(whole)} looks like the total of the other columns, so a sum would count cases twice.",
            option="column", choices=sorted(heads, key=whole.__ne__),
        )  # fmt: skip
    job.note(f"The cases are taken from the columns {listed(heads)}.")
    said = frozenset.intersection(*map(meanings, heads))
    return _finish(timeline, values, [at for at in range(len(columns)) for _ in range(len(table))], "", said, job)


def read_wide(table: Table, job: Job) -> CaseSeries:
    """A column for each date, and a row for each group."""
    heads = table.layout.date_heads
    if job.counts == "rows":
        raise CaseFileError("The table has a column for each date, so its rows are not single cases.")
    texts = [table.layout.heads[at] for at in heads]
    dates = read_dates(texts, "the header", job)
    between = [table.layout.heads[at] for at in range(heads[0], heads[-1])]
    for text in texts + [text for text in between if text[:1].isdigit()]:
        if text not in dates.days:
            raise CaseFileError(f"The header has {quote(text)} among its dates, which is not a date.")
    # Notes have no numbers, and a repeated header has only dates.
    table.keep([
        any(kind(row[at]) == "number" for at in heads) and [row[at] for at in heads] != texts
        for _, row in table.rows([True] * len(table))
    ])  # fmt: skip
    if not len(table):
        raise CaseFileError("No selected row has a count below the dates in the header.")
    labels = label_columns(table, set(heads))
    labels = [at for at in labels if table.share(at, "number") < 0.5 or "id" in meanings(table.names[at])] or labels[:1]
    if job.column is not None:
        _select_row(table, labels, job.column, job)
    groups = Groups(table, [0] * len(table), labels, [])
    groups.report(job)
    if wanted := groups.measure_rows(job):
        table.keep(wanted)
        groups = Groups(table, [0] * len(table), labels, [])
    groups.require_one(job)
    size = len(table)
    days = [dates.days[text] for text in texts for _ in range(size)]
    cells = [cell for at in heads for cell in table.column(at)]
    names = [table.names[at] for at in heads for _ in range(size)]
    values = read_counts(cells, table.numbers * len(heads), names, (), job)
    groups.refuse_totals(days, values, len(heads))
    said = _said([table.names[heads[0]], *(table.column(at)[0] for at in labels if at not in groups.labels)])
    return _finish(Timeline(days, True, dates.weeks, "the header"), values, groups.keys * len(heads), "", said, job)


def _select_row(table: Table, labels: list[int], name: str, job: Job) -> None:
    """In a wide table, the counts that `column` names are a row."""
    for at in labels:
        wanted = [fold(cell) == fold(name) for cell in table.column(at)]
        if any(wanted):
            job.reading.groups[table.names[at]] = distinct(table.column(at))
            job.reading.where[table.names[at]] = [name]
            table.keep(wanted)
            return
    raise CaseFileError(f"The table has a column for each date, and no row is named {quote(name)}.")


def _said(labels: Iterable[str]) -> frozenset[str]:
    """What labels such as "New cases" say about the counts. "New York" and "Total" say nothing."""
    found = [said for said in map(meanings, labels) if "case" in said or "cumulative" in said or said == {"new"}]
    return frozenset().union(*found)


def _places(keys: Sequence[int], step: int) -> list[int]:
    """Without dates, each series starts on day 0."""
    seen: Counter[int] = Counter()
    places = []
    for key in keys:
        places.append(step * seen[key])
        seen[key] += 1
    return places


def _finish(
    timeline: Timeline, values: list[float], keys: list[int], name: str, said: frozenset[str], job: Job
) -> CaseSeries:
    series = by_series(timeline, values, keys, job)
    said |= _said(value for values in job.reading.where.values() for value in values)
    largest = max(series, key=lambda counts: sum(value for value in counts.values() if not math.isnan(value)))
    cumulative = is_cumulative([largest[day] for day in sorted(largest)], name, said, job)
    return to_series(add_up(series, cumulative, job), timeline, "cumulative" if cumulative else "daily", job)


def _count_rows(table: Table, timeline: Timeline, labels: list[int], job: Job) -> CaseSeries:
    job.note(f"Each row is counted as one case, by {quote(timeline.name)}: {counted(len(table), 'row')} in all.")
    for at in labels[:60]:
        sample = table.sample(at)
        if 1 < len(set(sample)) <= min(500, len(sample) / 2) and table.share(at, "text") > 0.5:
            job.reading.groups.setdefault(table.names[at], distinct(table.column(at)))
    places = [name for name in job.reading.groups if "place" in meanings(name) and name not in job.reading.where]
    if places:
        job.note(f"The cases of every {quote(places[0])} are counted together.")
    return to_series({day: float(count) for day, count in Counter(timeline.days).items()}, timeline, "rows", job)
