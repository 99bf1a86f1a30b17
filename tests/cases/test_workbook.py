import io
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest

from viraly.cases import AmbiguityError, CaseFileError, read_cases, workbook

TABLE = [["date", "cases"], *([datetime(2021, 3, day), count] for day, count in [(1, 5), (2, 1.125), (3, 900)])]


def book(merge=(), **sheets):
    made, file = openpyxl.Workbook(), io.BytesIO()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cells in merge:
            sheet.merge_cells(cells)
    made.save(file)
    return file.getvalue()


def test_the_only_sheet_with_a_table_is_read():
    series = read_cases(book(About=[["Notes"], ["Updated", datetime(2021, 4, 1)]], Empty=[], Data=TABLE))
    assert series.values == [5, 1.125, 900]
    assert (series.reading.sheet, series.reading.sheets) == ("Data", ["About", "Empty", "Data"])


def test_several_tables_are_a_question():
    content = book(North=TABLE, South=[*TABLE[:3], [datetime(2021, 3, 3), 2]])
    with pytest.raises(AmbiguityError) as caught:
        read_cases(content)
    assert (caught.value.option, caught.value.choices) == ("sheet", ("North", "South"))
    assert read_cases(content, sheet="south")[2] == read_cases(content, sheet=2)[2] == 2
    with pytest.raises(CaseFileError, match="no sheet 'West'"):
        read_cases(content, sheet="West")


def test_a_merged_cell_covers_its_rows():
    rows = [["date", "group", "cases"]]
    for day in (1, 2):
        rows += [[datetime(2021, 3, day), "A", 9 - day], [None, "B", 5 - day]]
    assert read_cases(book(["A2:A3", "A4:A5"], Data=rows), where={"group": "B"}).values == [4, 3]


def test_the_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(CaseFileError, match="unpacks to more than"):
        read_cases(book(Data=TABLE))


def test_text_files_need_no_heavy_module():
    code = "import sys, viraly.cases as c; c.read_cases(b'1 Mar 2021,5'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "viraly.cases" in loaded
    assert not {"openpyxl", "numpy", "pandas", "_strptime", "statistics", "viraly.cases.workbook"} & set(loaded)
