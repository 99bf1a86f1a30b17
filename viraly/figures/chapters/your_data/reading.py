"""Reads the reader's file, and lists the choices behind that reading for the page to offer."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

from viraly.cases import CaseFileError, CaseSeries, Reading, read_cases
from viraly.figures import progress
from viraly.figures.kit.controls import Question

Field = dict[str, Any]

_LABELS = {
    "sheet": "Sheet", "date_column": "Dates", "column": "Counts", "counts": "The counts are",
    "date_order": "Date order", "decimal": "Decimal mark", "separator": "Separator", "encoding": "Text encoding",
    "repeats": "A repeated date", "empty_rows": "An empty line", "year": "First year", "na": "Mark for missing",
}  # fmt: skip
_WORDS: dict[str, dict[str, str]] = {
    "counts": {"daily": "new cases", "cumulative": "a running total", "rows": "a row for each case"},
    "date_order": {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"},
    "decimal": {".": "point (1,234.5)", ",": "comma (1.234,5)"},
    "repeats": {"sum": "add up its rows", "first": "take its first row", "last": "take its last row"},
    "empty_rows": {"missing": "is a missing day", "skip": "means nothing"},
}
_SWITCHES = {
    "sum": "Add up the regions or groups",
    "fill_zeros": "The file lists only days with cases",
    "weekly": "Each count is a week's",
}
_PREVIEW_ROWS, _PREVIEW_COLUMNS, _PREVIEW_LETTERS = 5, 40, 60

# The last reading, so that moving a slider does not read the file again.
_last: dict[object, CaseSeries | CaseFileError] = {}


def read(file: Mapping[str, Any]) -> CaseSeries:
    """The series in an `Upload` control's file.

    Raises:
        Question: It cannot be read, or not in one way only.
    """
    path, options = file["path"], file["options"]
    status = os.stat(path)
    key = (os.path.abspath(path), status.st_size, status.st_mtime_ns, repr(options))
    if key not in _last:
        _last.clear()
        try:
            with open(path, "rb") as stream:
                _last[key] = read_cases(stream, **options, progress=progress.report)
        except CaseFileError as error:
            _last[key] = error.with_traceback(None)  # Its frames hold the whole table.
    outcome = _last[key]
    if isinstance(outcome, CaseFileError):
        details = understood(outcome.reading or Reading(), options, outcome)
        remedy = " Choose below." if outcome.choices else ""
        raise Question("file", outcome, outcome.problem + remedy, details)
    return outcome


def understood(reading: Reading, options: Mapping[str, Any], error: CaseFileError | None = None) -> dict[str, Any]:
    """A preview, and a field for each choice that was made or is still open."""
    offered: dict[str, tuple[object, Sequence[str]]] = {}
    if len(reading.sheets) > 1:
        offered["sheet"] = (reading.sheet, reading.sheets)
    if reading.date_columns:
        offered["date_column"] = (reading.date_column, reading.date_columns)
    if reading.columns:
        offered["column"] = (reading.column, reading.columns)
    if reading.counts:
        offered["counts"] = (reading.counts, ())
    if reading.date_order:
        offered["date_order"] = (reading.date_order, ())
    offered |= {name: (value, [value]) for name, value in options.items() if name in _LABELS and name not in offered}
    groups: dict[str, Sequence[str]] = {
        **{name: [value] for name, value in options.get("where", {}).items()},
        **reading.groups,
    }
    asked = error.option if error and error.choices else None
    if error and asked == "where" and error.column:
        groups[error.column] = error.choices
    elif error and asked in _LABELS:
        offered[asked] = (None, list(dict.fromkeys([*error.choices, *offered.get(asked, (None, ()))[1]])))

    fields = [_choice(name, _LABELS[name], value, choices, name == asked) for name, (value, choices) in offered.items()]
    for name, values in groups.items():
        selected = reading.where.get(name) or [options.get("where", {}).get(name)]
        open_question = error is not None and asked == "where" and error.column == name
        fields.append({**_choice("where", name, selected[0], values, open_question), "column": name})
    relevant = {
        "sum": bool(groups),
        "fill_zeros": bool(reading.date_column),
        "weekly": bool(reading.header) and not reading.date_column and reading.layout != "wide",
    }
    fields += [
        {"option": name, "label": label, "value": bool(options.get(name))}
        for name, label in _SWITCHES.items()
        if relevant[name]
        or options.get(name)
        or (error and (error.option == name or (name == "sum" and error.can_sum)))
    ]
    shown = [
        [cell[:_PREVIEW_LETTERS] for cell in row[:_PREVIEW_COLUMNS]]
        for row in (reading.header, *reading.preview[:_PREVIEW_ROWS])
    ]
    return {"fields": fields, "preview": shown if reading.header else []}


def _choice(option: str, label: str, value: object, choices: Sequence[str], asked: bool) -> Field:
    words = _WORDS.get(option, {})
    listed = [[choice, words.get(choice) or choice.replace("\t", "tab") or "(blank)"] for choice in words or choices]
    return {"option": option, "label": label, "value": value, "choices": listed, "asked": asked}
