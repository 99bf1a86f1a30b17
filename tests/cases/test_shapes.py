"""Files in the shapes that agencies and spreadsheets produce, each with the series that a person reads in it."""

import math
from datetime import date, timedelta
from itertools import accumulate

import pytest

from viraly.cases import read_cases

START = date(2021, 3, 10)
NEW = [4, 9, 7, 12, 10, 3, 8, 15, 11, 14, 6, 13]
TOTAL = list(accumulate(NEW))
DAYS = [START + timedelta(at) for at in range(len(NEW))]


def table(header, row, footer=""):
    """Write a row for each day. In `row`, d is the date, n the new cases, t their total and i the row's number."""
    rows = [row.format(d=d, n=n, t=t, i=i) for i, (d, n, t) in enumerate(zip(DAYS, NEW, TOTAL, strict=True), 1)]
    return "\n".join([*([header] if header else []), *rows, footer])


def read(text, **options):
    return read_cases(text.encode(), **options)


def values(series):
    return [None if math.isnan(value) else value for value in series]


@pytest.mark.parametrize(
    "text",
    [
        table("date,cases", "{d},{n}"),
        table("", "{d},{n}"),
        table("", "{d} {n}"),
        table("date   cases", "{d}   {n}"),
        table("", "{n};{d:%d.%m.%Y}"),
        table("", "{d},{n},{t}"),
        table("sep=|\nDATE | CASES ", " {d} | {n} "),
        table('"date,cases"', '"{d},{n}"'),
        table("Daily cases, by date\nUpdated,2021-04-01\nPopulation,5000\n\nwhen,how many", "{d},{n}"),
        table("Report,,\n,,\n,date,cases", ",{d},{n}", ",,\n,Source: the ministry,"),
        table("date,cases", "{d},{n}", "Total,112\n\nSource: ministry, 2021\n1. Provisional\nUpdated:,2021-04-01"),
        table("date,cases", "{d},{n}", ",112"),
        table("date,cases", "{d},{n}", "\n2021 figures are provisional\n22/03/2021: data revised"),
        table("area,date,cases", "North,{d},{n}", "\nLast updated,2021-04-01"),
        table("date,cases\n#date,#affected+infected", "{d},{n}"),
        table("date,cases,deaths\nyyyy-mm-dd,persons,persons", "{d},{n},1"),
        table("Date,Cases,,Deaths,\n,New,Total,New,Total", "{d},{n},{t},0,0"),
        table("Bulletin,2021\ndate,cases", "{d},{n}"),
        table('"date","cases"', '"{i}","{d}",{n}'),
        table(",date,cases", "{i},{d},{n}"),
        table(",cases", "{d},{n}"),
        table("date,cases,", "{d},{n},"),
        table("date,cases", "{d},{n},"),
        table("date,cases", "{d},{n}\n"),
        table("date,weekday,cases,note", '{d},{d:%A},{n},"two\nlines"'),
        table("date,total_cases,new_cases,new_deaths,new_cases_per_million", "{d},{t},{n},1,0.5"),
        table("date,cases,cumulative", "{d},{n},{t}"),
        table("date,new,total", "{d},{n},{t}"),
        table("No.,date,Cases (no.),Deaths (no.)", "{i},{d},{n},1"),
        table("report date,publication date,cases", "2021-04-01 10:00,{d},{n}"),
        table("date,count,deaths", "{d},{n},1"),
        table("date,No. of cases,7-day average,tests", "{d},{n},3.5,100"),
        table("date,cases,cases_male,cases_female", "{d},{n},1,2"),
        table("date,newCasesByPublishDate,cumCasesByPublishDate", "{d},{n},{t}"),
        table("date,New cases (last 24 hours),Total cases", "{d},{n},{t}"),
        table("date,daily cases,deaths", "{d},{n},1"),
        table("date,Cases per day,deaths", "{d},{n},1"),
        table("date,updated,cases", "{d},2021-04-01,{n}"),
        table("date,week,cases", "{d},{d:%G-W%V},{n}"),
        table("date,day,cases", "{d},{i},{n}"),
        table("year,month,day,cases", "{d.year},{d.month},{d.day},{n}"),
        table("Year,Month,Day,Cases", "{d.year},{d:%B},{d.day},{n}"),
        table("Datum;Fälle;Todesfälle", "{d:%d.%m.%y};{n},0;1"),
        table("Дата;Новые случаи;Умерло", "{d:%d.%m.%Y};{n};1"),
        table("日付,新規陽性者数,死亡者数", "{d.year}年{d.month}月{d.day}日,{n},1"),
        table("päivä,uudet,kaikki", "{d},{n},{t}"),
        table("ቀን,ታማሚዎች", "{d},{n}"),
        table("date,cases", "{d:%Y%m%d},{n}"),
        table("date,cases", "{d} 00:00:00,{n}"),
        table("Bulletin 12", "{d},{n}"),
        table("Influenza, 2021", "{d},{n}"),
        table("x,y", "{d:%Y%m%d},{n}"),
        table("date,cases", "{d:%m/%d/%Y} 11:30 PM,{n}"),
        table("date,cases", "{d}T23:30:00.000-05:00,{n}"),
        table("date,cases", "{d:%y/%m/%d},{n}"),
        table("date,cases", '"{d:%A, %B %d, %Y}",{n}'),
        table("date,cases", "{d:%d%b%Y}:00:00:00,{n}"),
        table("date,cases", "{d.day}th {d:%b %Y},{n}"),
        table("fecha;casos", "{d.day} de marzo de 2021;{n}"),
        table("Datum;Anzahl", "{d.day}. März 2021;{n}"),
        table("date,cases", '="{d}",="{n}"'),
        table("date,type,value", "{d},confirmed,{n}\n{d},deaths,1\n{d},recovered,2"),
        "date,cases\n" + "".join(f"{44265 + at},{n}\n" for at, n in enumerate(NEW)),
        "".join(f"{44265 + at}\t{n}\n" for at, n in enumerate(NEW)),
        "time,cases\n" + "".join(f"{1615334400 + 86400 * at},{n}\n" for at, n in enumerate(NEW)),
        "\t".join(map(str, DAYS)) + "\n" + "\t".join(map(str, NEW)),
        "Title\nplace,"
        + ",".join(f"X{d.month}.{d.day}.21" for d in DAYS)
        + ",Total\nA,"
        + ",".join(map(str, NEW))
        + ",112",
        ","
        + ",".join(str(44265 + at) for at in range(12))
        + "\nCases,"
        + ",".join(map(str, NEW))
        + "\nDeaths"
        + ",1" * 12,
    ],
)
def test_reads_at_a_glance(text):
    series = read(text)
    assert (series.dates, series.values, series.step) == (DAYS, NEW, 1)


@pytest.mark.parametrize("header", ["date,cases", "date,cumulative", "date,Total", "", "data,casos acumulados"])
def test_a_running_total_is_differenced_and_reported(header):
    series = read(table(header, "{d},{t}"))
    assert values(series) == [None, *NEW[1:]]
    assert series.reading.counts == "cumulative"
    assert any("starts at 4" in note for note in series.notes)


def test_a_total_with_a_correction_and_a_gap_invents_no_spike():
    text = table("date,cases", "{d},{t}").replace(",45\n", ",40\n").replace("2021-03-19,93\n", "")
    series = read(text)
    assert values(series) == [None, 9, 7, 12, 10, -2, 13, 15, 11, None, None, 13]
    assert any("negative" in note and "2021-03-15" in note for note in series.notes)
    assert any("changes by 20" in note for note in series.notes)


def test_names_outrank_the_shape_of_the_counts():
    assert read(table("date,new cases", "{d},{t}")).values == TOTAL
    assert read(table("date,total cases", "{d},{n}")).values == NEW
    assert read(table("date,cases", "{d},{t}"), counts="daily").values == TOTAL


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("5\n1\n6\n", [5, 1, 6]),
        ("Flu, 1918\n\ncases\n5\nNA\n6\n\nSource: a book, 1920\n", [5, None, 6]),
        ('cases\n5\n""\n3\n', [5, None, 3]),
        ("NA\n5\n3\n", [None, 5, 3]),
        ("5,1,6,2", [5, 1, 6, 2]),
        ("5 1 6 2", [5, 1, 6, 2]),
        ("1,204\n987\n1,050\n", [1204, 987, 1050]),
        ("cases\n1,5\n0,25\n", [1.5, 0.25]),
        ("day,cases\n3,5\n1,7\n4,2\n", [7, None, 5, 2]),
        ("0,5\n1,12\n2,7\n3,9\n", [5, 12, 7, 9]),
        ("t,I\n1,5\n2,12\n3,7\n", [5, 12, 7]),
        ("cases,deaths\n5,0\n1,1\n6,0\nTotal 12,1\n", [5, 1, 6]),
        ("cases\n٥\n１２\n−3\n", [5, 12, -3]),
        ("cases\n1 204\n12\u00a0345\n1'000\n1,23,456\n1.2E+03\n", [1204, 12345, 1000, 123456, 1200]),
        ("Tag;Fälle\n1;950\n2;1.204\n3;1.100\n", [950, 1204, 1100]),
        ("day,cases\n1,120\n2,133.333\n3,110\n", [120, 133.333, 110]),
    ],
)
def test_counts_without_dates(text, expected):
    series = read(text)
    assert (values(series), series.dates) == (expected, None)


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("week,cases\n2020-W52,5\n2020-W53,9\n2021-W01,7\n", date(2020, 12, 21)),
        ("year_week,cases\n2020-52,5\n2020-53,9\n2021-01,7\n", date(2020, 12, 21)),
        ("week,cases\n202052,5\n202053,9\n202101,7\n", date(2020, 12, 21)),
        ("year,week,cases\n2020,52,5\n2020,53,9\n2021,1,7\n", date(2020, 12, 21)),
        ("MMWR year,MMWR week,cases\n2020,52,5\n2020,53,9\n2021,1,7\n", date(2020, 12, 20)),
        ("date,cases\n2021-03-01,5\n2021-03-08,9\n2021-03-15,7\n", date(2021, 3, 1)),
        ("week ending,cases\n2021-03-07,5\n2021-03-14,9\n2021-03-21,7\n", date(2021, 3, 1)),
        ("end,start,n\n2021-03-07,2021-03-01,5\n2021-03-14,2021-03-08,9\n2021-03-21,2021-03-15,7\n", date(2021, 3, 1)),
        ("week,cases\n52,5\n1,9\n2,7\n", None),
    ],
)
def test_weeks_are_dated_by_their_first_day(text, first):
    series = read(text)
    assert (series.values, series.step) == ([5, 9, 7], 7)
    assert series.dates == (first and [first + timedelta(weeks=at) for at in range(3)])


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("onset", "{d}"),
        ("", "{d:%B %d, %Y}"),
        ("id,date of onset,age,sex", "{i},{d},{a},F"),
        ("id,date,age,infector", "{i},{d},{a},{a}"),
        ("case,date,district", "{i},{d},North"),
        ("case_id,date_onset,date_death,age,weight,outcome", "c{i},{d},2021-04-2{i},{a},7{i}.5,died"),
        ("Case number,Reported,Age group", "10{a},{d} 1{i}:00,20-29"),
    ],
)
def test_a_line_list_has_zeros_on_days_without_rows(header, row):
    rows = [row.format(d=DAYS[day], i=i, a=i * 37 % 90) for i, day in enumerate([4, 0, 1, 1, 4, 4], 1)]
    series = read("\n".join([header, *rows]))
    assert (series.dates, series.values, series.reading.counts) == (DAYS[:5], [1, 2, 0, 0, 3], "rows")


def test_a_missing_day_is_zero_only_when_asked():
    text = "date,cases\n2021-03-10,4\n2021-03-12,\n2021-03-13,2\n"
    assert values(read(text)) == [4, None, None, 2]
    assert any("missing" in note and "2021-03-11" in note for note in read(text).notes)
    assert values(read(text, fill_zeros=True)) == [4, 0, None, 2]


def test_weekend_zeros_and_their_lump_are_kept_and_reported():
    counts = [20, 22, 19, 0, 0, 61, 21, 20]
    series = read("".join(f"{day},{count}\n" for day, count in zip(DAYS, counts, strict=False)))
    assert series.values == counts
    assert any("lump" in note and "2021-03-15" in note for note in series.notes)
    assert not any("lump" in note for note in read("1\n0\n0\n2\n0\n1\n").notes)


def test_dates_swapped_by_a_spreadsheet_are_put_back():
    series = read("date,cases\n2021-10-03,4\n2021-11-03,9\n2021-12-03,7\n13/03/2021,12\n14/03/2021,10\n")
    assert (series.dates, series.values) == (DAYS[:5], NEW[:5])
    assert any("swapped" in note for note in series.notes)


def test_rows_that_are_not_selected_still_show_the_date_order():
    series = read("area,date,cases\nA,01/02/2021,5\nA,02/02/2021,3\nB,13/02/2021,1\n", where={"AREA": "a"})
    assert series.dates == [date(2021, 2, 1), date(2021, 2, 2)]


def test_a_region_written_once_covers_the_rows_below():
    text = table("region,date,cases", ",{d},1") + table("", ",{d},{n}")
    text = text.replace("\n,2021-03-10,1", "\nA,2021-03-10,1").replace("\n,2021-03-10,4", "\nB,2021-03-10,4")
    assert read(text, where={"region": "B"}).values == NEW


def test_a_sum_of_totals_survives_a_region_that_starts_late_or_skips_a_day():
    text = "date,area,cumulative\n2021-03-10,A,5\n2021-03-11,A,8\n2021-03-11,B,2\n2021-03-12,A,9\n"
    series = read(text + "2021-03-13,A,9\n2021-03-13,B,6\n", sum=True)
    assert values(series) == [None, 5, 1, 4]
    assert any("last total stands" in note for note in series.notes)


def test_counts_that_happen_to_run_1_2_3_are_not_row_numbers():
    text = "date,area,cases\n2021-03-10,A,1\n2021-03-10,B,2\n2021-03-11,A,3\n2021-03-11,B,4\n"
    assert values(read(text, sum=True)) == [3, 7]


def test_two_regions_that_are_alike_can_be_summed():
    text = table("date,area,cases", "{d},A,{n}\n{d},B,{n}").replace(",A,", ",a,", 1)
    assert read(text, sum=True).values == [2 * count for count in NEW]


def test_a_blank_leaves_a_sum_missing():
    text = "date,area,cases\n2021-03-10,A,5\n2021-03-10,B,1\n2021-03-11,A,\n2021-03-11,B,2\n"
    assert values(read(text, sum=True)) == [6, None]


@pytest.mark.parametrize(
    ("encoding", "header", "place"),
    [
        ("cp1252", "région;date;cas", "Île-de-France"),
        ("cp1250", "województwo;data;przypadki", "łódzkie"),
        ("cp1251", "Регион;Дата;Случаи", "Москва"),
        ("cp1253", "Περιοχή;Ημερομηνία;Κρούσματα", "Αττική"),
        ("cp1254", "şehir;tarih;vaka", "Muğla"),
        ("cp1256", "المنطقة;التاريخ;الحالات", "الرياض"),
        ("cp932", "都道府県;日付;陽性者数", "東京都"),
        ("gbk", "省份;日期;确诊", "湖北"),
        ("cp949", "지역;날짜;확진자", "서울"),
        ("utf-16-be", "région;date;cas", "Île"),
    ],
)
def test_code_pages_are_recognised(encoding, header, place):
    series = read_cases(table(header, place + ";{d};{n}\nX;{d};0").encode(encoding), where={"1": place})
    assert (series.values, series.reading.header) == (NEW, header.split(";"))


def test_the_reading_lists_each_choice_and_its_alternatives():
    text = table("date;area;cases;deaths", "{d:%d/%m/%Y};A;{n};0\n{d:%d/%m/%Y};B;1;0")
    reading = read(text, where={"area": "A"}).reading
    assert (reading.date_column, reading.date_order, reading.counts) == ("date", "dmy", "daily")
    assert (reading.column, reading.columns) == ("cases", ["cases", "deaths"])
    assert (reading.groups, reading.where) == ({"area": ["A", "B"]}, {"area": ["A"]})
    assert reading.preview[1] == ["10/03/2021", "B", "1", "0"]
