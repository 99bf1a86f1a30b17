"""Counts that are already in memory: lists, NumPy arrays, pandas series, mappings from dates."""

import math
from collections.abc import Iterable, Mapping, Set
from datetime import date
from itertools import islice
from typing import Any

from viraly.cases.dates import read_dates
from viraly.cases.errors import CaseFileError
from viraly.cases.grid import by_series, to_series
from viraly.cases.job import Job
from viraly.cases.limits import MAX_COUNT, MAX_SPAN
from viraly.cases.numbers import is_missing, to_number
from viraly.cases.series import CaseSeries
from viraly.cases.timeline import Timeline
from viraly.cases.totals import shape
from viraly.errors import ArgumentError, quote


def read_array(source: Any, job: Job) -> CaseSeries:
    """Read values as new cases, unless `counts` says otherwise: a model's output may well rise every day."""
    if not isinstance(source, Iterable) or isinstance(source, Set) or getattr(source, "ndim", 1) != 1:
        raise ArgumentError("source", source, "a path, an open file, bytes, or counts in one dimension")
    for option in ("column", "date_column", "where", "sheet"):
        if getattr(job, option):
            raise ArgumentError(option, getattr(job, option), "left out when the source is not a table")
    if job.counts == "rows":
        raise ArgumentError("counts", job.counts, "daily or cumulative when the source is not a table")
    index = list(source.keys()) if hasattr(source, "keys") else []
    items = source.values() if isinstance(source, Mapping) else source.tolist() if hasattr(source, "tolist") else source
    values = [_count(item, at, job) for at, item in enumerate(islice(items, max(len(index), MAX_SPAN + 1)))]
    if not values:
        raise CaseFileError("There are no counts.")
    timeline = _timeline(index, job) or Timeline(
        [at * (7 if job.weekly else 1) for at in range(len(values))], False, job.weekly
    )
    (counts,) = by_series(timeline, values, [0] * len(values), job)
    if job.counts is None and shape([counts[day] for day in sorted(counts)]) == "total":
        job.note("The counts hardly ever fall. They are read as new cases, not as a running total.")
    return to_series(counts, timeline, job.counts or "daily", job)


def _count(item: Any, at: int, job: Job) -> float:
    if item is None or type(item).__name__ == "NAType":
        return math.nan
    value: float | None
    if isinstance(item, str):
        text = item.strip()
        value = math.nan if is_missing(text) or text in job.na else to_number(text, job.decimal or ".")
    else:
        try:
            value = None if isinstance(item, bool | bytes) else float(item)
        except (TypeError, ValueError, OverflowError):
            value = None
    if value is None or abs(value) > MAX_COUNT:
        raise CaseFileError(f"Item {at} is {quote(item)}, which is not a number of at most {MAX_COUNT:,.0f}.")
    return value


def _timeline(index: list[Any], job: Job) -> Timeline | None:
    """Days from an index of dates or periods. Any other index is ignored."""
    keys = [getattr(key, "start_time", key) for key in index]
    texts = [str(key.date() if hasattr(key, "date") else key) for key in keys]
    if not any(isinstance(key, date | str) or type(key).__name__ == "datetime64" for key in keys):
        return None
    dates = read_dates(texts, "the index", job)
    if not dates.days:
        return None
    for text in texts:
        if text not in dates.days:
            raise CaseFileError(f"The index has {quote(text)} among its dates, which is not a date.")
    return Timeline([dates.days[text] for text in texts], True, dates.weeks, "the index")
