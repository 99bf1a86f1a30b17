"""Habits of the programs that export tables, and regions that are laid out as columns."""

from datetime import date, timedelta
from itertools import accumulate

import pytest

from viraly.cases import AmbiguityError, read_cases

NEW = [14, 19, 17, 12, 10, 23, 18, 15, 11, 14, 16, 13]
DAYS = [date(2021, 3, 25) + timedelta(at) for at in range(len(NEW))]


def table(header, row, footer=""):
    """Write a row for each day. In `row`, d is the date, n the new cases, t their total and i the row's number."""
    days = enumerate(zip(DAYS, NEW, accumulate(NEW), strict=True))
    return "\n".join([header, *(row.format(d=d, n=n, t=t, i=i) for i, (d, n, t) in days), footer]).encode()


@pytest.mark.parametrize(
    "content",
    [
        table("date,cases", "{d:%d-%b},{n}"),
        table("date,cases", "{d:%b %d},{n}"),
        table("date,cases", "{d:%d%m%Y},{n}"),
        table("date,cases", "{d.month}{d:%d%Y},{n}"),
        table("date,cases", "{d:%y%m%d},{n}"),
        table("date,cases", "{d:%a %b %d %Y} 00:00:00 GMT+0100 (CET),{n}"),
        table("date,cases", "{d},{n}", "\n2021-04-06: the counts were revised,"),
        table("version,date,tally", "5,{d},{n}"),
        table("date,numtested,newpositives", "{d},{t}0,{n}"),
        table("Datum,Faelle,Faelle7Tage", "{d},{n},{n}0"),
        table("Dátum,Új esetek,Elhunytak", "{d},{n},{n}"),
        f"area,{','.join(f'New cases {day}' for day in DAYS)}\nA,{','.join(map(str, NEW))}".encode(),
    ],
)
def test_reads_like_a_clean_file(content):
    series = read_cases(content, year=2021)
    assert (series.dates, series.values) == (DAYS, NEW)


def test_columns_numbered_by_pandas():
    assert read_cases(table(",0", "{i},{n}")).values == NEW


def test_a_week_written_as_a_number_is_no_count():
    content = b"date,sex,week of death\n2021-03-01,F,\n2021-03-01,F,202110\n2021-03-01,M,\n2021-03-02,M,\n"
    assert read_cases(content).values == [3, 1]


def test_regions_in_columns_are_summed_on_request():
    content = table(",date,North,New Town,Isles", "{i},{d},{n},{n}0,0")
    with pytest.raises(AmbiguityError, match="add them up with sum=True"):
        read_cases(content)
    assert read_cases(content, sum=True).values == [11 * count for count in NEW]


def test_running_totals_in_columns_are_summed():
    series = read_cases(table("date,North,South", "{d},{t},{t}0"), sum=True)
    assert series.values[1:] == [11 * count for count in NEW[1:]]


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("date,North,South,All", "{d},{n},{n}0,{n}{n}"),
        ("date,North,South,deaths", "{d},{n},{n}0,1"),
        ("date,cases by report date,cases by onset date", "{d},{n},{n}0"),
        ("date,North,South", "{d},{n},{t}0"),
    ],
)
def test_columns_of_different_kinds_are_not_summed(header, row):
    with pytest.raises(AmbiguityError) as raised:
        read_cases(table(header, row), sum=True)
    assert (raised.value.option, raised.value.can_sum) == ("column", False)
