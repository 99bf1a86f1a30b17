"""What stops a read, and whether the message and its data say how to go on."""

import gzip
import math

import pytest

from viraly.cases import AmbiguityError, CaseFileError, read_cases, source, table
from viraly.errors import ArgumentError

REGIONS = "date,area,cases\n2021-03-01,A,5\n2021-03-01,B,1\n2021-03-02,A,3\n2021-03-02,B,2\n"


@pytest.mark.parametrize(
    ("text", "option", "column", "choices", "expected"),
    [
        (REGIONS, "where", "area", ("A", "B"), [5, 3]),
        (REGIONS.replace("area", "grp").replace("A", "10").replace("B", "20"), "where", "grp", ("10", "20"), [5, 3]),
        ("area,2021-03-01,2021-03-02\nA,5,3\nB,1,2\n", "where", "area", ("A", "B"), [5, 3]),
        ("date,North,South\n2021-03-01,5,1\n2021-03-02,3,2\n", "column", None, ("North", "South"), [5, 3]),
        ("date,cases,probable\n2021-03-01,5,1\n2021-03-02,3,2\n", "column", None, ("cases", "probable"), [5, 3]),
        ("date,age 0-9,age 10+\n2021-03-01,5,1\n2021-03-02,3,2\n", "column", None, ("age 0-9", "age 10+"), [5, 3]),
        ("date,cases,cases\n2021-03-01,5,1\n2021-03-02,3,2\n", "column", None, ("cases", "cases (2)"), [5, 3]),
        ("date,cases\n01/03/2021,5\n02/03/2021,3\n", "date_order", "date", ("dmy", "mdy"), [5, 3]),
        ("date,cases\n2021-03-01,5\n2021-03-02,3\n2021-03-02,4\n", "repeats", "date", ("sum", "first", "last"), [5, 7]),
        ("Tag;Fälle\n1;2.500\n2;1.250\n", "decimal", "Fälle", (".", ","), [2.5, 1.25]),
        ("1\n2\n4\n8\n16\n30\n", "counts", "column 1", ("daily", "cumulative"), [1, 2, 4, 8, 16, 30]),
        ("cases\n5\n\n3\n4\n", "empty_rows", "cases", ("missing", "skip"), [5, None, 3, 4]),
        (
            "id,onset,report\n1,2021-03-01,2021-03-04\n2,2021-03-01,2021-03-03\n3,2021-03-02,2021-03-09\n",
            "date_column", None, ("onset", "report"), [2, 1],
        ),
    ],
)  # fmt: skip
def test_an_ambiguity_carries_the_answer_that_settles_it(text, option, column, choices, expected):
    with pytest.raises(AmbiguityError) as caught:
        read_cases(text.encode())
    error = caught.value
    assert (error.option, error.column, error.choices) == (option, column, choices)
    assert f"{option}=" in str(error)
    assert error.reading.preview
    series = read_cases(text.encode(), **{option: {column: choices[0]} if option == "where" else choices[0]})
    assert [None if math.isnan(value) else value for value in series] == expected


def test_dates_without_a_year_ask_for_one():
    text = b"date,cases\n1-Jan,3\n31-Dec,5\n"
    with pytest.raises(AmbiguityError, match="no year"):
        read_cases(text)
    assert [str(day) for day in read_cases(text, year=2020).dates] == ["2020-12-31", "2021-01-01"]


@pytest.mark.parametrize("whole", ["Total", "Erewhon"])
def test_a_sum_refuses_to_count_a_total_with_its_parts(whole):
    rows = [f"2021-03-0{n},A,{9 - n}\n2021-03-0{n},B,2\n2021-03-0{n},{whole},{11 - n}\n" for n in range(1, 5)]
    text = ("date,area,cases\n" + "".join(rows)).encode()
    with pytest.raises(AmbiguityError, match=f"'{whole}' in 'area' looks like the total"):
        read_cases(text, sum=True)
    assert read_cases(text, sum=True, where={"area": ["A", "B"]}).values == [10, 9, 8, 7]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"date,cases\n", "no rows"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "image"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"old \.xls"),
        (gzip.compress(b"5\n", mtime=0), "compressed"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"<!DOCTYPE html><p>404", "web page"),
        (b'[{"date": "2021-03-01", "cases": 5}]', "JSON"),
        (bytes(range(256)), "binary"),
        (b"date,cases\n2021-03-01,5\n2021-03-02,<5\n2021-03-03,4\n", "Row 3 has '<5' in 'cases'"),
        (b"date,cases\n2021-03-01,five\n2021-03-02,5\n2021-03-03,4\n", "Row 2 has 'five'"),
        (b"date,cases\n2021-03-01,5\n2021-03-02,4\n2021-03-03,see note\n", "Row 4 has 'see note'"),
        (b"date,cases\n2021-03-01,5\n2021-03-02,inf\n", "Row 3 has 'inf'"),
        (b"date,cases\n2021-03-01,5\n2021-03-02,1e99\n", "Row 3 .* limit"),
        (b"5\n1\nx\n6\n", "Row 3 has 'x'"),
        (b"5\n1\n6\n1O\n", "Row 4 has '1O'"),
        (b"cases\n<5\n5\n1\n6\n", "Row 2 has '<5'"),
        (b"#DIV/0!\n5\n1\n6\n", "Row 1 has '#DIV/0!'"),
        (b"a,2021-03-01,2021-03-02,2021-03-03\nA,5,?,3\n", r"Row 2 has '\?' in '2021-03-02'"),
        (b"date,cases\n2021-02-27,5\n2021-02-28,4\n2021-02-30,4\n", "Row 4 has '2021-02-30'"),
        (b"date,cases\n2021-02-27,5\nyesterday,4\n2021-03-01,4\n", "Row 3 has 'yesterday'"),
        (b"date,cases\n13/01/2021,5\n01/14/2021,4\n", "mixes"),
        (b"date,cases\n2021-03-01,950\n2021-03-02,1,204\n", "Row 3 has 3 cells"),
        (b'date,cases,note\n2021-03-01,5,"oops\n2021-03-02,4,\n', "Row 2 opens a quotation mark"),
        (b"month,cases\n2021-01,5\n2021-02,4\n2021-03,9\n", "by day or by week"),
        (b"date,cases\n2021-01-31,5\n2021-02-28,4\n2021-03-31,9\n", "by day or by week"),
        (b"date,cases,deaths\n2021-03-01,,1\n2021-03-02,NA,2\n", "Every count in 'cases'"),
        (b"date,cases\n1021-03-01,5\n2021-03-02,4\n", "limit of 100,000 days"),
        pytest.param(b"1" * 3_000_000, "line is longer", id="endless line"),
    ],
)
def test_a_fault_is_named(content, message):
    with pytest.raises(CaseFileError, match=message):
        read_cases(content)


def test_another_mark_for_missing_can_be_given():
    assert math.isnan(read_cases(b"5\n-\n3\n", na="-")[1])


def test_a_wrong_name_lists_the_right_ones():
    with pytest.raises(CaseFileError, match=r"No row has 'C' in 'area'.*'A', 'B'"):
        read_cases(REGIONS.encode(), where={"area": "C"})
    with pytest.raises(CaseFileError, match=r"no column 'n'.*'cases'") as caught:
        read_cases(REGIONS.encode(), column="n")
    assert caught.value.reading.header == ["date", "area", "cases"]


@pytest.mark.parametrize(
    "options",
    [{"counts": "all"}, {"where": "a=b"}, {"sum": "yes"}, {"encoding": "hex"}, {"separator": ";;"}, {"column": 0}],
)
def test_a_bad_option_is_named(options):
    with pytest.raises(ArgumentError, match=f"^{next(iter(options))} must be"):
        read_cases(b"5\n", **options)


def test_limits_on_size_and_rows(monkeypatch):
    monkeypatch.setattr(table, "MAX_ROWS", 3)
    with pytest.raises(CaseFileError, match="limit of 3 rows"):
        read_cases(REGIONS.encode())
    monkeypatch.setattr(source, "MAX_BYTES", 10)
    with pytest.raises(CaseFileError, match="larger than the limit"):
        read_cases(REGIONS.encode())
