"""Where the table is in the first rows of a file: its header, its shape and the start of its data."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from viraly.cases.cells import kind, tidy
from viraly.cases.dates import runs_like_dates
from viraly.cases.errors import CaseFileError
from viraly.cases.job import Row
from viraly.cases.limits import MAX_COLUMNS, MAX_ROWS
from viraly.cases.words import fold, meanings

# In a single column, these are counts gone wrong, to be reported, and not its name.
_SPOILT_COUNT = re.compile(r"#.*[!?]|[-+]?inf(inity)?|[-?.–]+|(about |approx\.? |ca?\. ?|[<>~≈≤≥]=? ?)?\d[\d.,]*\S?")


@dataclass
class Layout:
    """A table's outline.

    Attributes:
        names: A distinct name for each column.
        heads: The header as written; empty if there is none.
        body: The rows of the sample from the first row of data on.
        kinds: The usual kind of cell in each column of the sample.
        date_heads: In a wide table, the columns that are named by a date.
    """

    names: list[str]
    heads: list[str]
    body: list[Row]
    kinds: list[str]
    date_heads: list[int] = field(default_factory=list)

    @property
    def dated(self) -> bool:
        return bool(self.date_heads) or "date" in self.kinds


def take_sample(rows: Iterator[Row]) -> list[Row]:
    """Take the first rows that are not empty lines, and tidy their cells."""
    sample: list[Row] = []
    filled = size = 0
    for at, cells in rows:
        if len(cells) > MAX_COLUMNS:
            raise CaseFileError(f"Row {at} has more than the limit of {MAX_COLUMNS:,} columns.")
        if at > MAX_ROWS:
            raise CaseFileError(f"The file has more than the limit of {MAX_ROWS:,} rows.")
        cells = [tidy(cell) for cell in cells]
        if any(cells) or (len(cells) == 1 and len(sample) < 1000):
            sample.append((at, cells))
        if any(cells):
            filled, size = filled + 1, size + len(cells)
        if filled >= 300 or (filled >= 30 and size > 30_000):
            break
    return sample


def find_layout(sample: list[Row], *, ragged: bool) -> Layout:
    """Find the table. With `ragged`, as in a sheet, data may run past the end of the header."""
    rows = [row for row in sample if any(row[1])]
    if not rows:
        raise CaseFileError("The file is empty.")
    kinds = [[kind(cell) for cell in cells] for _, cells in rows]
    if wide := _wide(rows, kinds):
        return wide
    valued = [at for at, row in enumerate(kinds) if "date" in row or "number" in row]
    if not valued:
        raise CaseFileError("The file has no rows with dates or counts.")
    if len(valued) == 1 and kinds[valued[0]].count("number") > 2 and "date" not in kinds[valued[0]]:
        return _upright(rows[valued[0]], rows[: valued[0]])
    usual = _usual_kinds([kinds[at] for at in valued])
    typed = [column for column, found in enumerate(usual) if found in ("date", "number")]
    first = next((at for at in valued if _is_data(kinds[at], usual, typed)), valued[0])
    heads, start = _header(rows, kinds, first, usual, typed)
    body = [row for row in sample if row[0] >= rows[start][0]]
    width = max(_length(rows[at][1]) for at in valued if at >= start)
    if heads and not ragged:
        if _has_row_names(heads, [cells for _, cells in rows[start:]]):
            heads = ["", *heads]
        width = len(heads)
    elif not ragged:
        width = Counter(len(rows[at][1]) for at in valued if at >= start).most_common(1)[0][0]
    width = max(width, len(heads))
    return Layout(_names(heads, width), heads, body, (usual + [""] * width)[:width])


def _length(cells: list[str]) -> int:
    return max((at + 1 for at, cell in enumerate(cells) if cell), default=0)


def _usual_kinds(kinds: list[list[str]]) -> list[str]:
    tallies: list[Counter[str]] = [Counter() for _ in range(max(map(len, kinds)))]
    for row in reversed(kinds):  # On a tie the later rows win, for titles come first.
        for tally, found in zip(tallies, row, strict=False):
            if found:
                tally[found] += 1
    return [tally.most_common(1)[0][0] if tally else "" for tally in tallies]


def _is_data(row: list[str], usual: list[str], typed: list[int]) -> bool:
    pairs = [(row[column], usual[column]) for column in typed if column < len(row) and row[column]]
    fitting = sum(found == expected for found, expected in pairs)
    if "date" in usual and ("date", "date") not in pairs:
        return False
    return fitting >= min(2, len(typed)) and 2 * fitting > len(pairs)


def _header(
    rows: list[Row], kinds: list[list[str]], first: int, usual: list[str], typed: list[int]
) -> tuple[list[str], int]:
    """The header, and the index of the row after it. `first` is a row that is surely data."""
    if rows[0][1] == ["", *map(str, range(len(usual) - 1))] and len(rows) > 1 < len(usual) and rows[1][1][0]:
        return rows[0][1], 1  # pandas numbers the columns that have no names.
    used = [column for column, found in enumerate(usual) if found]

    def cover(at: int) -> int:
        return sum(column < len(rows[at][1]) and bool(rows[at][1][column]) for column in used)

    def names_columns(at: int) -> bool:
        found = [(kinds[at][column], usual[column]) for column in typed if column < len(kinds[at])]
        if len(used) == 1 and _SPOILT_COUNT.fullmatch(rows[at][1][min(used[0], len(rows[at][1]) - 1)].lower()):
            return False
        worded = any(a == "text" for a, _ in found) or cover(at) == len(used) - 1 > 1
        numbers = sum(a == "number" for a, _ in found)
        # Numbers can name columns too, such as years or the codes of regions, if a word heads the dates.
        return worded and ("date", "date") not in found and (("text", "date") in found or not numbers)

    candidates = [at for at in range(first) if names_columns(at)]
    widest = max(map(cover, candidates), default=0)
    full = [at for at in candidates if cover(at) > widest / 2 and (cover(at) > 1 or len(used) == 1)]
    full = full or [at for at in candidates[-1:] if len(used) == 2 and not rows[at][1][used[0]]]
    if not full:
        start = first
        while start and (
            "text" not in kinds[start - 1]
            or ("date" if "date" in usual else "number") in kinds[start - 1]
            or _SPOILT_COUNT.fullmatch("".join(rows[start - 1][1]).lower())
        ):
            start -= 1
        return [], start
    worded = [at for at in full if "number" not in kinds[at]] or full
    at = last = worded[-1]
    if at - 1 in worded and _is_second_header(rows[at][1], rows[at - 1][1], len(used)):
        at -= 1
    heads = rows[at][1]
    if at and rows[at - 1][0] == rows[at][0] - 1:
        heads = _joined(rows[at - 1][1], heads, used)
    return heads, last + 1


def _is_second_header(lower: list[str], upper: list[str], width: int) -> bool:
    """Whether a row holds the tags, units or translations that some publishers put below the names."""
    if all(cell.startswith(("#", "(", "[")) for cell in lower if cell):
        return sum(map(bool, upper)) >= sum(map(bool, lower))

    def known(cells: list[str]) -> int:
        return sum(bool(meanings(cell) & {"case", "date"}) and len(cell) < 25 for cell in cells)

    return width > 1 and known(lower) == 0 and known(upper) >= 2


def _joined(upper: list[str], lower: list[str], used: list[int]) -> list[str]:
    """Join a header of two rows, where the upper names groups of columns: "Cases" over "New" and "Total"."""
    size = max(len(upper), len(lower))
    upper, lower = (upper + [""] * size)[:size], (lower + [""] * size)[:size]
    below = [fold(lower[column]) for column in used if column < size]
    repeated = len(set(filter(None, below))) < len(list(filter(None, below)))
    completes = any(upper[column] and lower[column] in ("", upper[column]) for column in used if column < size)
    if not any(upper[1:]) or not (repeated or completes):
        return lower
    joined, group = [], ""
    for above, name in zip(upper, lower, strict=True):
        group = above or (group if name else "")
        joined.append(name if group == name else f"{group} {name}".strip())
        group = group if name and name != group else ""
    return joined


def _has_row_names(heads: list[str], body: list[list[str]]) -> bool:
    """R writes a name for each row, and none for that column."""
    return all(len(cells) == len(heads) + 1 and cells[-1] for cells in body) and (
        [cells[0] for cells in body] == [str(at + 1) for at in range(len(body))]
        or (len(heads) == 1 and not meanings(heads[0]) & {"date", "day"} and kind(body[0][0]) == "date")
    )


def _names(heads: list[str], width: int) -> list[str]:
    names, seen = [], Counter[str]()
    for at in range(width):
        name = " ".join(heads[at].removeprefix("# ").split()) if at < len(heads) else ""
        name = name or f"column {at + 1}"
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return names


def _wide(rows: list[Row], kinds: list[list[str]]) -> Layout | None:
    """A table whose header is a run of dates, with counts below them."""
    for at, (_, cells) in enumerate(rows[:-1][:60]):
        written, cells = cells, _without_prefix(cells)
        dated = [column for column, cell in enumerate(cells) if kind(cell) == "date"]
        numbers = [column for column, cell in enumerate(cells) if kind(cell) == "number"]
        serials = len(numbers) > 2 and runs_like_dates(cells[column] for column in numbers)
        heads = sorted(dated + numbers) if serials else dated
        if len(heads) < 2 or 2 * len(heads) <= heads[-1] - heads[0] + 1:
            continue
        below = Counter(row[column] for row in kinds[at + 1 :] for column in heads if column < len(row))
        if len(heads) < 4 and (len(numbers) > 1 or any("date" in row for row in kinds[at + 1 :])):
            continue
        if below["number"] > 4 * below["date"] and 3 * below["number"] > below["text"]:
            usual = (_usual_kinds(kinds[at + 1 :]) + [""] * len(cells))[: len(cells)]
            # A misspelt date at either end is kept, to be reported rather than dropped.
            heads += [column for column, cell in enumerate(cells) if re.match(r"\d+[-/.]\d+[-/.]\d", cell)]
            return Layout(_names(written, len(cells)), cells, rows[at + 1 :], usual, sorted(set(heads)))
    return None


def _without_prefix(cells: list[str]) -> list[str]:
    """The dates in heads such as "Cases 2021-03-01", if the same words stand before all of them."""
    found = {
        at: match
        for at, cell in enumerate(cells)
        if (match := re.fullmatch(r"(\D+)(\d.{5,})", cell)) and kind(cell) == "text"
        if kind(match[2]) == "date" or re.fullmatch(r"(19|20)\d{6}", match[2])
    }
    if len(found) < 4 or len({fold(match[1]) for match in found.values()}) > 1:
        return cells
    return [found[at][2] if at in found else cell for at, cell in enumerate(cells)]


def _upright(row: Row, above: list[Row]) -> Layout:
    """One row of counts, as copied from a spreadsheet, turned into a column."""
    at, cells = row
    if above and sum(map(bool, above[-1][1])) > 2:
        raise CaseFileError("The table has a single row, and no dates in its header.")
    heads = cells[:1] if kind(cells[0]) == "text" else []
    return Layout(_names(heads, 1), heads, [(at, [cell]) for cell in cells[len(heads) : _length(cells)]], ["number"])
