"""Habits of the programs that export tables, and regions that are laid out as columns."""

from datetime import date, timedelta
from itertools import accumulate

import pytest

from viraly.cases import AmbiguityError, CaseFileError, read_cases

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
        table("pvm,cases", "{d:%d%m%Y},{n}"),
        f"area,{','.join(f'd_{day:%Y%m%d}' for day in DAYS)}\nA,{','.join(map(str, NEW))}".encode(),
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


@pytest.mark.parametrize("weeks", [("2021.09", "2021.10"), ("01/03/2021-07/03/2021", "08/03/2021-14/03/2021")])
def test_weeks_with_a_point_or_as_a_range(weeks):
    series = read_cases("week;cases\n{};5\n{};3".format(*weeks).encode(), date_order="dmy")
    assert (series.dates, series.values) == ([date(2021, 3, 1), date(2021, 3, 8)], [5, 3])


@pytest.mark.parametrize("row", ["{d.day}. maaliskuuta 2021,{n}", "2021{n},{n}"])
def test_dates_in_an_unknown_form_are_not_ignored(row):
    with pytest.raises(CaseFileError, match=r"Row 2 has .* in 'period', which is not a date"):
        read_cases(table("period,cases", row))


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
