"""Which column of a long table holds the cases, if any does."""

import math
import re
from itertools import pairwise

from viraly.cases.dates import numeric_stamp
from viraly.cases.errors import AmbiguityError, CaseFileError, listed
from viraly.cases.groups import Groups
from viraly.cases.job import Job
from viraly.cases.numbers import rough_number
from viraly.cases.table import Table
from viraly.cases.timeline import Timeline
from viraly.cases.totals import adds_up_to, says_total, shape
from viraly.cases.words import fold, meanings
from viraly.errors import quote

# How likely a column is to hold the cases, by its name.
CASES, UNNAMED, OTHER, LABEL = range(4)
_PLAIN = {"case", "count", "new", "cumulative", "total", "suspect", "day", "week"}


def rate_columns(table: Table, timeline: Timeline) -> dict[int, int]:
    """The columns of numbers, each with its likelihood."""
    repeats = len(set(timeline.days)) < len(timeline.days)
    found = {}
    for at, name in enumerate(table.names):
        if at in timeline.columns or at in table.selected:
            continue
        said, cells = meanings(name), table.sample(at)
        singular = repeats and fold(name) in ("case", "caso", "fall", "case #", "confirmed", "positive")
        named = "case" in said and said <= _PLAIN and not singular
        # A column that is plainly named for cases counts whatever it holds, so that a fault in it is reported.
        spoilt = named and (not repeats or not cells or any(any(map(str.isdigit, cell)) for cell in cells))
        if table.share(at, "number") > 0.3 or spoilt or len(table.names) == 1:
            found[at] = _rate(table, at, said, repeats)
    if len(found) == 1 and not repeats and not meanings(table.names[min(found)]) & {"id", "age", "fixed"}:
        return {at: min(rating, OTHER) for at, rating in found.items()}
    return found


def _rate(table: Table, at: int, said: frozenset[str], repeats: bool) -> int:
    name, cells = fold(table.names[at]), table.sample(at)
    if "id" in said or numbers_rows(table, at, repeats):
        return LABEL
    if said & {"week", "date"} and "case" not in said and all(len(c) > 5 and numeric_stamp(c, True) for c in cells):
        return LABEL  # A week or a date written as a number, such as 202110 under "week of death".
    if said & {"fixed", "age", "place", "year", "month", "person"} and not said & {"case", "derived"}:
        # "Age" describes a row, but "Age 20-29" and "North region" may well hold counts.
        counts = "count" in said or re.search(r"\d([-–_ ]+\d| to |\+)", name) or ("place" in said and "unknown" in said)
        return UNNAMED if counts and not said & {"fixed", "year"} and len(set(cells)) > 1 else LABEL
    if said & {"other", "derived"}:
        return UNNAMED if "case" in said and "test" in name and "derived" not in said else OTHER
    if "incidence" in name and any((rough_number(cell) or 0) % 1 for cell in cells):
        return OTHER
    return CASES if said & {"case", "suspect"} or ("new" in said and said <= _PLAIN) else UNNAMED


def numbers_rows(table: Table, at: int, repeats: bool) -> bool:
    """Whether a column only gives each row a number."""
    name, sample = fold(table.names[at]), table.sample(at)
    if len(sample) < 3 or len(set(sample)) < len(sample):
        return False
    serial = re.fullmatch(r"(case|caso|fall|record|patient|sl?\.?)?[ _]?(number|no|nr|#)?\.?", name) is not None
    if serial and repeats and name != "number":
        return True
    if meanings(name) & {"case", "new", "cumulative", "total", "count"} and not (serial and at == 0):
        return False
    cells = table.column(at)[:500]
    whole = all(cell.isdecimal() and len(cell) < 16 for cell in cells)
    return whole and (at == 0 or len(cells) > 9) and {int(b) - int(a) for a, b in pairwise(cells)} in ({1}, {-1})


def is_line_list(table: Table, timeline: Timeline, ratings: dict[int, int], groups: Groups, job: Job) -> bool:
    """Whether each row is one case."""
    if job.counts == "rows" and not timeline.name:
        raise CaseFileError("Rows can be counted only by their dates, and no column holds dates.")
    if job.counts is not None or job.column is not None:
        return job.counts == "rows"
    measures = [at for at, rating in ratings.items() if rating < LABEL]
    said = [meanings(name) for name in table.names]
    if not timeline.name or any(said[at] <= _PLAIN and said[at] - {"day", "week"} for at in measures):
        return False
    dates = len(set(timeline.days))
    repeats = dates < len(timeline.days)
    personal = sum(bool(words & {"age", "person"}) for at, words in enumerate(said) if at not in measures)
    numbered = any(
        ("id" in words or (ratings.get(at) == LABEL and not words & {"age", "fixed"}))
        and len(set(table.sample(at))) == len(table.sample(at)) > 1
        for at, words in enumerate(said)
        if at not in timeline.columns
    )
    if not measures:
        if repeats or personal:
            return True
    elif repeats and personal and numbered and not groups.is_panel:
        return True
    elif groups.is_panel or job.sum or job.repeats or CASES in ratings.values() or not repeats:
        return False
    elif dates > 0.8 * len(timeline.days) and not personal:
        return False  # A table of counts with a date or two repeated, which is reported later.
    names = [table.names[at] for at in measures]
    raise AmbiguityError(
        f"Each row could be one case, or {listed(names)} could hold counts of cases." if names
        else f"No column holds counts, and no date in {quote(timeline.name)} repeats. Is each row one case?",
        option="counts", column=names[0] if names else timeline.name,
        choices=("rows", "daily", "cumulative") if names else ("rows",),
    )  # fmt: skip


def choose_column(table: Table, ratings: dict[int, int], rows: list[int], job: Job) -> tuple[int, bool]:
    """The column of counts, and whether the table shows them to be new cases, by holding their running total.

    `rows` are those of one group, in time order.
    """
    cache: dict[int, list[float]] = {}

    def values(at: int) -> list[float]:
        if at not in cache:
            cells = table.column(at)
            cache[at] = [math.nan if (value := rough_number(cells[row])) is None else value for row in rows[:2000]]
        return cache[at]

    def said(at: int) -> frozenset[str]:
        return meanings(table.names[at])

    measures = [at for at, rating in ratings.items() if rating < LABEL]
    if job.column is not None:
        chosen = table.find(job.column, "column")
        unsure = job.counts is None and shape(values(chosen)) != "new"
        return chosen, unsure and any(adds_up_to(values(chosen), values(at)) for at in measures[:30] if at != chosen)
    measures = [at for at in measures if table.sample(at)] or measures
    if not measures:
        names = [table.names[at] for at in ratings]
        raise CaseFileError("No column holds counts of cases.", option="column", choices=names)
    best = min(ratings[at] for at in measures)
    likely = [at for at in measures if ratings[at] == best]
    if best == CASES and not any(said(at) <= _PLAIN - {"suspect"} for at in likely):
        likely = [at for at in measures if ratings[at] <= UNNAMED]  # "Imported cases" beside "Local".
    elif best == UNNAMED and (counts := [at for at in likely if said(at) - {"total"} == {"count"}]):
        likely = counts if len(counts) == 1 and len(likely) == 2 and any(map(says_total, table.names)) else likely
    if best == UNNAMED:
        likely = [at for at in likely if not _is_constant(table.sample(at))] or likely
    paired = set()
    if len(measures) > 1 and len(likely) <= 60:
        rivals = [at for at in measures if ratings[at] <= max(best, UNNAMED)][:60]
        for total in [at for at in likely if shape(values(at)) != "new" or says_total(table.names[at])]:
            if new := [at for at in rivals if at != total and adds_up_to(values(at), values(total))]:
                paired.add(new[0])
                keep = total if job.counts == "cumulative" else new[0]
                likely = list(dict.fromkeys(keep if at in (total, new[0]) else at for at in likely))
    plain = [at for at in likely if said(at) <= _PLAIN - {"suspect"} and said(at) & {"case", "new"}]
    totals = [at for at in plain if says_total(table.names[at])]
    if job.counts == "cumulative":
        plain = totals or plain
    elif news := [at for at in plain if "new" in said(at) and at not in totals]:
        totals += [at for at in plain if at not in news and shape(values(at)) != "new"]
        plain = [at for at in plain if at not in totals]
    elif all(shape(values(at)) != "new" for at in totals):
        plain = [at for at in plain if at not in totals and shape(values(at)) != "total"] or plain
    if len(plain) == 1 and len(likely) <= 200:
        # The other likely columns must be its running total, or parts of it, such as cases by sex.
        rest = [at for at in likely if at != plain[0] and not (said(at) <= _PLAIN and "suspect" not in said(at))]
        if (
            not any("suspect" in said(at) for at in rest)
            and (
                "new" in said(plain[0])
                or all(says_total(table.names[at]) or _is_part(values(at), values(plain[0])) for at in rest)
            )
        ) or ("new" in said(plain[0]) and plain[0] in paired):
            likely = plain
    if len(likely) > 1:
        names = [table.names[at] for at in sorted(likely, key=lambda at: "new" not in said(at))]
        raise AmbiguityError("Several columns could hold the cases.", option="column", choices=names)
    others = [table.names[at] for at in measures if at != likely[0]]
    if others or best == OTHER:
        instead = f", rather than {listed(others, 4)}" if others else ", the only column of counts"
        job.note(f"The cases are taken from {quote(table.names[likely[0]])}{instead}.")
    return likely[0], likely[0] in paired


def _is_constant(cells: list[str]) -> bool:
    """Whether a column repeats one number, as a version or a code does. Zeros may be a quiet region's counts."""
    return len(cells) >= 10 and len(set(cells)) == 1 and bool(rough_number(cells[0]))


def _is_part(part: list[float], whole: list[float]) -> bool:
    return not any(a > b for a, b in zip(part, whole, strict=True))
