"""A long read keeps telling its caller how far it is, and the caller can end it at any point."""

import io
from datetime import date, timedelta

import openpyxl
import pytest

from viraly.cases import pace, read_cases, source

ROWS = [(date(2021, 1, 1) + timedelta(day), area, day % 7) for day in range(200) for area in "ABC"]
TEXT = "\n".join(["date,area,cases", *(",".join(map(str, row)) for row in ROWS)]).encode()


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("date", "area", "cases"), *ROWS]:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


@pytest.fixture(autouse=True)
def _report_often(monkeypatch):
    monkeypatch.setattr(source, "BLOCK", 4096)
    monkeypatch.setattr(pace, "_SECONDS", 0)


def shares(content):
    found = []
    read_cases(content, sum=True, progress=lambda done, total: found.append(done / total))
    return found


def test_progress_goes_on_after_the_last_byte_and_ends_with_the_read():
    file, calls = io.BytesIO(TEXT), []
    read_cases(file, sum=True, progress=lambda done, total: calls.append((done / total, file.tell())))
    found = [share for share, _ in calls]
    assert found == sorted(found)
    assert found[-2] < found[-1] == 1
    assert len({share for share, place in calls if place == len(TEXT)}) > 10


@pytest.mark.parametrize("content", [TEXT, workbook()], ids=["text", "workbook"])
def test_any_call_can_cancel(content):
    calls = len(shares(content))
    assert calls > 20
    for allowed in [*range(0, calls, 5), calls - 1]:
        left = iter(range(allowed))

        def progress(done, total, left=left):
            if next(left, None) is None:
                raise InterruptedError

        with pytest.raises(InterruptedError):
            read_cases(content, sum=True, progress=progress)


def test_cancelling_leaves_the_rest_unread():
    def cancel(done, total):
        raise InterruptedError

    file = io.BytesIO(TEXT)
    with pytest.raises(InterruptedError):
        read_cases(file, progress=cancel)
    assert file.tell() < len(TEXT)
