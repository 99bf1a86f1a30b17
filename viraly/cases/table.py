"""The selected rows of a file, taken from the stream and packed by column."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, compress, islice

from viraly.cases.cells import kind, tidy
from viraly.cases.errors import CaseFileError
from viraly.cases.job import Job, Row
from viraly.cases.layout import Layout
from viraly.cases.limits import MAX_ROWS
from viraly.cases.text import spellings
from viraly.cases.words import fold, meanings
from viraly.errors import quote

MAX_CHOICES = 20_000
_BATCH_CELLS = 50_000


class Table:
    """The rows that pass `where`. Each batch of a column is one string, so the table is about as big as its text.

    Attributes:
        layout: The table's outline.
        names: The names of its columns.
        numbers: The place of each row in the file.
        pace: Keeps progress going in the loops over its rows.
        selected: The columns that `where` names.
        unselected: For each column of dates, its cells in the other rows, which may show the order of day and month.
    """

    def __init__(self, layout: Layout, rest: Iterator[Row], job: Job, *, ragged: bool) -> None:
        self.layout = layout
        self.names = layout.names
        self.numbers = array("I")
        self.pace = job.pace
        self._job = job
        self._batches: list[list[str]] = []
        self._samples: dict[int, list[str]] = {}
        wanted: dict[int, list[str]] = {}
        for name, values in job.where.items():
            wanted.setdefault(self.find(name, "where"), []).extend(values)
        self.selected = set(wanted)
        self.unselected: dict[int, set[str]] = {at: set() for at, found in enumerate(layout.kinds) if found == "date"}
        self._load(_filled_down(chain(layout.body, rest), layout, job), wanted, ragged)

    def __len__(self) -> int:
        return len(self.numbers)

    def find(self, name: str, option: str) -> int:
        """The column with this name, in any letter case, or at this position from 1."""
        if name in self.names:
            return self.names.index(name)
        folded = [fold(known) for known in self.names]
        for spelling in [*map(fold, spellings(name, self._job))]:
            if spelling in folded:
                return folded.index(spelling)
        if name.isdecimal() and len(name) < 9 and 0 < int(name) <= len(self.names):
            return int(name) - 1
        dated = set(self.layout.date_heads)
        names = [known for at, known in enumerate(self.names) if at not in dated]
        if option == "where":
            raise CaseFileError(
                f"There is no column {quote(name)} to select by. The columns are {', '.join(map(quote, names[:40]))}."
            )
        raise CaseFileError(f"There is no column {quote(name)}.", option=option, choices=names)

    def column(self, at: int) -> list[str]:
        """The tidy cells of a column. Equal cells share one string."""
        found: list[str] = []
        known: dict[str, str] = {}
        for batch in self._batches:
            self.pace.tick()
            cells = batch[at].split("\0")
            known.update({cell: tidy(cell) for cell in set(cells) if cell not in known})
            found.extend(map(known.__getitem__, cells))
        return found

    def sample(self, at: int) -> list[str]:
        """Up to a few thousand cells from all over a column, leaving out blanks."""
        if at not in self._samples:
            self.pace.tick()
            batches = self._batches[:: len(self._batches) // 40 + 1]
            cells = [cell for batch in batches for cell in batch[at].split("\0") if cell]
            self._samples[at] = [cell for cell in map(tidy, cells[:: len(cells) // 1000 + 1]) if cell]
        return self._samples[at]

    def share(self, at: int, wanted: str) -> float:
        """The share of a column's cells that are of one kind, among those that are not missing."""
        kinds = Counter(filter(None, map(kind, self.sample(at))))
        return kinds[wanted] / (kinds.total() or 1)

    def rows(self, wanted: Sequence[bool]) -> Iterator[tuple[int, list[str]]]:
        """The index and the tidy cells of some rows."""
        for start, mask, batch in self._masked(wanted):
            if any(mask):
                rows = enumerate(zip(*(cells.split("\0") for cells in batch), strict=True), start)
                yield from ((at, [tidy(cell) for cell in cells]) for at, cells in compress(rows, mask))

    def keep(self, wanted: Sequence[bool]) -> None:
        """Drop the other rows."""
        if not all(wanted):
            self._batches = [
                batch if all(mask) else ["\0".join(compress(cells.split("\0"), mask)) for cells in batch]
                for _, mask, batch in self._masked(wanted)
                if any(mask)
            ]
            self.numbers = array("I", compress(self.numbers, wanted))
            self._samples.clear()

    def _masked(self, wanted: Sequence[bool]) -> Iterator[tuple[int, Sequence[bool], list[str]]]:
        start = 0
        for batch in self._batches:
            self.pace.tick()
            size = batch[0].count("\0") + 1
            yield start, wanted[start : start + size], batch
            start += size

    def _load(self, rows: Iterator[Row], wanted: dict[int, list[str]], ragged: bool) -> None:
        width = len(self.names)
        conditions = [_Condition(at, values, self._job) for at, values in wanted.items()]
        while batch := list(islice(rows, max(20, _BATCH_CELLS // width))):
            self.pace.tick()
            if batch[-1][0] > MAX_ROWS:
                raise CaseFileError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
            # A lone "" is how CSV writers mark a blank in a single column.
            batch = [row for row in batch if "".join(row[1]).strip() or len(row[1]) == width == 1]
            for _, cells in batch:
                if len(cells) < width:
                    cells.extend([""] * (width - len(cells)))
            if conditions:
                for at, seen in self.unselected.items():
                    if len(seen) < MAX_CHOICES:
                        seen.update([cells[at] for _, cells in batch])
            for condition in conditions:
                batch = condition.apply(batch)
            if not ragged:
                for row in batch:
                    if len(row[1]) > width:
                        self._check_long_row(row)
            if batch:
                self.numbers.extend([at for at, _ in batch])
                columns = zip(*[cells for _, cells in batch], strict=False)
                self._batches.append(["\0".join(cells) for cells in islice(columns, width)])
        for condition in conditions:
            condition.report(self.names[condition.at], self._job)
        if not self.numbers:
            raise CaseFileError("The table has no rows below its header.")

    def _check_long_row(self, row: Row) -> None:
        """Refuse a row whose cells may have been pushed into the wrong columns. A remark at its end is harmless."""
        width = len(self.names)
        if not "".join(row[1][width:]).strip():
            return
        kinds = [kind(tidy(cell)) for cell in row[1]]
        pairs = list(zip(kinds, self.layout.kinds, strict=False))
        is_data = any(found == usual != "text" and found for found, usual in pairs) or kinds[0] == "number"
        if is_data and ("number" in kinds[width:] or ("text", "number") in pairs or ("text", "date") in pairs):
            separator = self._job.reading.separator or ","
            raise CaseFileError(
                f"Row {row[0]} has {len(row[1])} cells, but the table has {width} columns: "
                f"{quote(separator.join(row[1]))}. A cell that holds {quote(separator)} needs quotation marks."
            )


class _Condition:
    """One column of `where`, which also learns the column's values as the rows go by."""

    def __init__(self, at: int, values: list[str], job: Job) -> None:
        self.at = at
        self._wanted = {value: {fold(spelling) for spelling in spellings(value, job)} for value in values}
        self._accepted = set().union(*self._wanted.values())
        self._verdicts: dict[str, bool] = {}

    def apply(self, batch: list[Row]) -> list[Row]:
        at, verdicts = self.at, self._verdicts
        for cell in dict.fromkeys([cells[at] for _, cells in batch]):
            if cell not in verdicts:
                verdicts[cell] = fold(tidy(cell)) in self._accepted
        return [row for row in batch if verdicts[row[1][at]]]

    def report(self, name: str, job: Job) -> None:
        values = distinct([tidy(cell) for cell in self._verdicts])
        job.reading.groups[name] = values[:MAX_CHOICES]
        job.reading.where[name] = [value for value in values if fold(value) in self._accepted]
        met = {fold(value) for value in job.reading.where[name]}
        for value, accepted in self._wanted.items():
            if not accepted & met:
                start = fold(value)[:4]
                raise CaseFileError(
                    f"No {'selected ' if len(job.reading.where) > 1 else ''}row has {quote(value)} in {quote(name)}.",
                    option="where", column=name,
                    choices=sorted(values, key=lambda other: start not in fold(other))[:MAX_CHOICES],
                )  # fmt: skip


def distinct(cells: Sequence[str]) -> list[str]:
    """The values of a column in their order, with one spelling for those that differ in case or spaces only."""
    found: dict[str, str] = {}
    for cell in dict.fromkeys(cells):
        found.setdefault(fold(cell), cell)
    return list(found.values())


def _filled_down(rows: Iterator[Row], layout: Layout, job: Job) -> Iterator[Row]:
    """Repeat a region that is written once, at the top of its rows, as in a pivot table."""
    for at, name in enumerate(layout.names):
        if layout.kinds[at] == "text" and "place" in meanings(name) and not layout.date_heads:
            cells = [row[at] if at < len(row) else "" for _, row in layout.body if any(row)]
            given = list(filter(None, cells))
            if given and cells[0] and not any(cells[1:3]) and len(set(given)) == len(given) <= len(cells) / 3:
                job.note(f"A blank in {quote(name)} is read as the value above it.")
                rows = _fill(rows, at)
    return rows


def _fill(rows: Iterator[Row], at: int) -> Iterator[Row]:
    above = ""
    for row in rows:
        if at < len(row[1]) and "".join(row[1]).strip():
            row[1][at] = above = row[1][at].strip() or above
        yield row
