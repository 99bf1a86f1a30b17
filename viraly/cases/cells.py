"""Single cells: tidying them, and telling their kinds apart."""

from functools import lru_cache

from viraly.cases.numbers import is_missing, rough_number
from viraly.cases.stamps import stamp

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u202a\u202b\u202c\u2060\u061c"))


def tidy(cell: str) -> str:
    """A cell without stray spaces, invisible marks, or the ="…" that keeps a spreadsheet from converting it."""
    cell = (cell if cell.isascii() else cell.translate(_INVISIBLE)).strip()
    if cell.endswith('"') and cell.startswith(('"', '="')):
        return cell.removeprefix("=")[1:-1].strip()
    return cell


def kind(cell: str) -> str:
    """What a tidy cell holds: "date", "number", "text", or "" if it is blank or NA."""
    return "text" if len(cell) > 70 else _kind(cell)


@lru_cache(maxsize=8192)
def _kind(cell: str) -> str:
    if is_missing(cell):
        return ""
    if rough_number(cell) is not None:
        return "number"
    return "date" if stamp(cell) else "text"
