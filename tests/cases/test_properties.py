"""A series written in any supported shape reads back the same; any bytes give a series or our own error."""

import csv
import io
import math
from datetime import date, timedelta
from itertools import accumulate

import openpyxl
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from viraly.cases import read_cases
from viraly.errors import ViralyError

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=200, suppress_health_check=HealthCheck)

DATE_STYLES = [
    *(lambda day, form=form: day.strftime(form) for form in (
        "%Y-%m-%d", "%Y/%m/%d 18:30", "%Y-%m-%dT00:00:00Z", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y",
        "%d %B %Y", "%b %d, %Y", "%d-%b-%y", "%Y%m%d",
    )),
    lambda day: str((day - date(1899, 12, 30)).days),
]  # fmt: skip
NAMES = [
    ("date", "region", "new cases", "cumulative cases", "deaths"),
    ("DATUM", "BUNDESLAND", "NEUE FÄLLE", "FÄLLE KUMULIERT", "TODESFÄLLE"),
    ("Fecha", "Región", "Casos nuevos", "Casos acumulados", "Fallecidos"),
]


def write(draw, rows, separator):
    if draw(st.booleans()):
        rows = [["Bulletin 12"], [], *rows]
    if draw(st.booleans()):
        rows = [*rows, [], ["Source: the ministry, 2021"]]
    if draw(st.integers(0, 9)) == 5:
        book, file = openpyxl.Workbook(), io.BytesIO()
        for row in rows:
            book.active.append(row)
        book.save(file)
        return file.getvalue()
    text, pad = io.StringIO(), draw(st.sampled_from(["", " "]))
    writer = csv.writer(text, delimiter=separator, lineterminator=draw(st.sampled_from(["\n", "\r\n", "\r"])))
    writer.writerows([pad + cell + pad for cell in row] for row in rows)
    return text.getvalue().encode(draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"])))


@st.composite
def files(draw):
    """A file, its options, and the dates and new cases that it was written from."""
    shape = draw(st.sampled_from(["long", "regions", "wide", "bare", "rows"]))
    step = 1 if shape in ("bare", "rows") else draw(st.sampled_from([1, 7]))
    # It opens with a fall and spans a 13th, so that it is no running total and its dates read one way.
    new = [900, 5, 950, 1, *draw(st.lists(st.integers(0, 3000), min_size=12, max_size=25)), 2]
    new = [count % 7 for count in new] if shape == "rows" else new
    start = draw(st.dates(date(2001, 1, 1), date(2030, 1, 1)))
    days = [start + timedelta(step * at) for at in range(len(new))]
    when, place, daily, total, deaths = draw(st.sampled_from(NAMES))
    spell = draw(st.sampled_from(DATE_STYLES))
    if step == 7 and start.weekday() == 0:
        spell = draw(st.sampled_from([spell, lambda day: day.strftime("%G-W%V")]))
    separator, group = draw(st.sampled_from([(",", ""), (",", ","), (";", "."), ("\t", " "), (";", "")]))
    cumulative = shape != "rows" and draw(st.booleans())
    counts = [f"{count:,}".replace(",", group) for count in (accumulate(new) if cumulative else new)]
    name, options = total if cumulative else daily, {}
    pairs = draw(st.permutations(list(zip(map(spell, days), counts, strict=True))))
    if shape == "long":
        rows = [[when, deaths, name], *([day, "1", count] for day, count in pairs)]
    elif shape == "regions":
        rows = [[place, when, name]]
        rows += [row for day, count in pairs for row in (["Åre, Nord", day, count], ["Sud", day, "3"])]
        options = {"where": {place: "Åre, Nord"}}
    elif shape == "wide":
        rows = [
            [place, *(day for day, _ in pairs)],
            ["Åre", *(count for _, count in pairs)],
            ["Sud"] + ["3"] * len(new),
        ]
        options = {"where": {place: "Åre"}}
    elif shape == "bare":
        rows, days = [[name], *([count] for count in counts)], None
    else:
        onsets = [day for day, count in pairs for _ in range(int(count))]
        rows = [["ID", when, "Sex"], *([str(at), day, "FM"[at % 2]] for at, day in enumerate(onsets, 1))]
    if group == "." and cumulative:
        options["decimal"] = ","  # Among totals that all look like 1.234, nothing may show it.
    return write(draw, rows, separator), options, days, step, [None, *new[1:]] if cumulative else new


@seeded
@given(files())
def test_any_shape_reads_back_the_same(file):
    content, options, days, step, new = file
    series = read_cases(content, **options)
    assert [None if math.isnan(value) else value for value in series] == new
    assert (series.dates, series.step) == (days, step)


def reads_or_refuses(content, **options):
    try:
        series = read_cases(content, **options)
    except ViralyError as error:
        message = str(error)
    else:
        assert any(map(math.isfinite, series)) or series.reading.counts == "cumulative"
        assert series.dates is None or len(series.dates) == len(series)
        return
    assert 0 < len(message) < 5000


CELLS = [
    "date", "cases", "week", "year", "day", "month", "region", "id", "total", "deaths", "", "", "NA", "0", "1", "2",
    "-4", "2021", "1.234", "1,5", "44265", "2021-03-01", "2021-03-02", "2021-03-08", "1/2/21", "13/2/21", "2020-W53",
    "5-Mar", "2021-02", "0000-00-00", "9999-12-31", "A", "B", "a note", '"', "²", "é", "53",
]  # fmt: skip
OPTIONS = [
    {}, {}, {"sum": True}, {"column": 2}, {"date_column": 1}, {"where": {"1": "A"}}, {"counts": "rows"},
    {"counts": "cumulative"}, {"weekly": True}, {"year": 2020, "date_order": "mdy"}, {"fill_zeros": True},
]  # fmt: skip


@seeded
@given(st.binary(max_size=200))
def test_arbitrary_bytes(content):
    reads_or_refuses(content)


@settings(seeded, max_examples=500)
@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=7),
    st.sampled_from(",;\t "),
    st.sampled_from(OPTIONS),
)
def test_arbitrary_tables(rows, separator, options):
    reads_or_refuses("\n".join(map(separator.join, rows)).encode(), **options)


@settings(seeded, max_examples=100)
@given(files(), st.floats(0, 1), st.integers(0, 40), st.binary(max_size=4))
def test_damaged_files(file, place, cut, patch):
    content, at = file[0], int(place * len(file[0]))
    reads_or_refuses(content[:at] + patch + content[at + cut :], **file[1])
