"""The columns that tell apart rows with the same date: regions, age groups, measures."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import compress

from viraly.cases.errors import AmbiguityError, counted
from viraly.cases.job import Job
from viraly.cases.pace import Pace
from viraly.cases.table import MAX_CHOICES, Table, distinct
from viraly.cases.words import fold, is_total, meanings
from viraly.errors import quote


class Groups:
    """How the rows of a table fall into series.

    Attributes:
        labels: The cells of each column that splits the rows of a date, the most telling column first.
        keys: For each row, a number for its series.
        is_panel: Whether the labels leave no date repeated, and most series have most dates.
    """

    def __init__(self, table: Table, days: Sequence[int], candidates: Sequence[int], numeric: Sequence[int]) -> None:
        """`candidates` are the columns that may be labels; `numeric` are those that are only if nothing else is."""
        self._table = table
        self.labels: dict[int, list[str]] = {}
        self.keys = [0] * len(days)
        dates = reached = len(set(days))
        ranked = []
        for at in candidates:
            name = table.names[at]
            if dates == len(days) and "place" not in meanings(name):
                continue
            cells = table.column(at)
            codes = _codes(cells)
            values = max(codes) + 1
            pairs = _count_pairs(table.pace.over(days), codes, values) if values > 1 else dates
            # An identifier or a free remark splits every date, but makes no series.
            personal = dates > 1 and values > max(dates, 0.6 * len(days))
            if values > 1 and not personal and (pairs > dates or "place" in meanings(name)):
                coded = ("id" in meanings(name) or table.share(at, "number") > 0.5) + ("fixed" in meanings(name))
                blanks = cells.count("") > len(cells) / 5
                ranked.append(((coded, blanks, -pairs, -len(max(set(cells), key=len))), at, cells))
        for _, at, cells in sorted(ranked):
            reached = self._add(at, cells, days, reached + 1 if self.labels else 0) or reached
        for at in numeric:
            if reached < len(days) and len(set(table.sample(at))) <= len(days) / max(2, dates / 2):
                reached = self._add(at, table.column(at), days, len(days)) or reached
        series = max(self.keys) + 1
        self.is_panel = series > 1 and reached == len(days) and len(days) > 0.6 * dates * series

    def _add(self, at: int, cells: list[str], days: Sequence[int], needed: int) -> int:
        """Take a column as a label if it makes at least `needed` distinct pairs of date and series; say how many."""
        codes, known = _codes(cells), dict[int, int]()
        size = max(codes) + 1
        rows = zip(self._table.pace.over(self.keys), codes, strict=True)
        keys = [known.setdefault(key * size + code, len(known)) for key, code in rows]
        pairs = _count_pairs(self._table.pace.over(days), keys, len(known))
        if pairs < needed:
            return 0
        self.labels[at], self.keys = cells, keys
        return pairs

    def report(self, job: Job) -> None:
        for at, cells in self.labels.items():
            job.reading.groups.setdefault(self._table.names[at], distinct(cells)[:MAX_CHOICES])

    def measure_rows(self, job: Job) -> list[bool] | None:
        """Where a column says what each row counts, and one of its values is plainly cases, mark those rows."""
        for at, cells in self.labels.items():
            values = distinct(cells)
            if len(values) > 40 or at in self._table.selected:
                continue
            said = {value: meanings(value) for value in values}
            cases = [value for value in values if "case" in said[value] and not said[value] & {"other", "derived"}]
            if not cases or not all(said[value] & {"case", "other", "derived"} for value in values):
                continue
            name = self._table.names[at]
            new = [value for value in cases if not said[value] & {"cumulative", "total"}]
            if len(cases) > 1 and len(new) == 1:
                cases = [value for value in cases if (value in new) != (job.counts == "cumulative")]
            if len(cases) > 1:
                if all(said[value] - {"unknown", "suspect"} == {"case"} for value in values):
                    continue  # Kinds of case, which can be added up like regions.
                raise AmbiguityError(
                    f"{quote(name)} names several measures.", option="where", column=name, choices=cases
                )
            job.reading.where[name] = cases
            job.note(f"Only the rows with {quote(cases[0])} in {quote(name)} are read.")
            wanted = {cell for cell in set(cells) if fold(cell) == fold(cases[0])}
            return [cell in wanted for cell in cells]
        return None

    def require_one(self, job: Job) -> None:
        """Stop if there are several series, and no leave to add them up."""
        if self.labels and not job.sum:
            at, cells = next(iter(self.labels.items()))
            name, values = self._table.names[at], distinct(cells)
            raise AmbiguityError(
                f"The rows are of several series: {quote(name)} has {counted(len(values), 'value')}.",
                option="where", column=name, choices=values[:MAX_CHOICES], can_sum=True,
            )  # fmt: skip

    def refuse_totals(self, days: Sequence[int], values: Sequence[float], repeat: int = 1) -> None:
        """Stop a sum that would count cases twice. The labels are taken `repeat` times over, as in a wide table."""
        for at, cells in self.labels.items():
            if at in self._table.selected:
                continue
            if (whole := find_whole(cells * repeat, days, values, self._table.pace)) is not None:
                name = self._table.names[at]
                raise AmbiguityError(
                    f"{quote(whole)} in {quote(name)} looks like the total of other rows, so a sum would count cases "
                    "twice. Select it alone, or select each value that is to be added.",
                    option="where", column=name,
                    choices=[whole, *(value for value in distinct(cells) if value != whole)][:MAX_CHOICES],
                )  # fmt: skip


def label_columns(table: Table, taken: Collection[int]) -> list[int]:
    return [at for at in range(len(table.names)) if at not in taken and table.sample(at)]


def _codes(cells: list[str]) -> list[int]:
    known: dict[str, int] = {}
    codes = {cell: known.setdefault(fold(cell), len(known)) for cell in dict.fromkeys(cells)}
    return list(map(codes.__getitem__, cells))


def _count_pairs(days: Iterable[int], codes: list[int], size: int) -> int:
    return len({day * size + code for day, code in zip(days, codes, strict=True)})


def find_whole(cells: list[str], days: Sequence[int], values: Sequence[float], pace: Pace) -> str | None:
    """The label, if any, that is named as a total, or that matches the sum of the others on nearly every date."""
    sizes = dict.fromkeys(cells, 0.0)
    by_day = dict.fromkeys(days, 0.0)
    known = [not math.isnan(value) for value in values]
    for cell, day, value in compress(zip(pace.over(cells), days, values, strict=True), known):
        sizes[cell] += value
        by_day[day] += value
    largest = max(sizes, key=sizes.__getitem__)
    if is_total(largest):
        return largest
    if sum(size > 0 for size in sizes.values()) < 3:
        return None
    own: dict[int, float] = {}
    parts: dict[int, set[str]] = {}
    for cell, day, value in compress(zip(pace.over(cells), days, values, strict=True), known):
        if cell == largest and value:
            own[day] = own.get(day, 0) + value
        elif value and len(parts.setdefault(day, set())) < 2:
            parts[day].add(cell)
    if sum(len(labels) > 1 for labels in parts.values()) < max(2, len(own) / 5):
        return None  # Two series that are alike are not a whole and its parts.
    # A total may exceed its parts a little, by the cases that belong to none.
    matches = sum(0.97 * size <= by_day[day] - size <= size * (1 + 1e-9) for day, size in own.items())
    return largest if len(own) > 2 and matches >= 0.8 * len(own) else None
