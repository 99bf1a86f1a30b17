import datetime
import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.reader import eventually
from viraly.cases.text import ENCODINGS

DAYS = [datetime.date(2021, 3, 1) + datetime.timedelta(day) for day in range(40)]


@pytest.fixture
def figure(regular):
    return regular.visit("your-data")


def bring(figure, content, name="cases.csv"):
    data = content.encode() if isinstance(content, str) else content
    figure.input("file").set_input_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})


def reported(figure, expected):
    def check():
        assert figure.series()[0][: len(expected)] == expected

    figure.plot.scroll_into_view_if_needed()
    eventually(check)


def regions(names, days=DAYS):
    rows = (f"{day},{name},{100 * (number + 1)}\n" for day in days for number, name in enumerate(names))
    return "date,region,cases\n" + "".join(rows)


def test_a_steady_series_has_rt_one_and_stays_out_of_the_link_and_the_network(regular, figure):
    bring(figure, regions(["Secretville"]), "private.csv")
    reported(figure, [100] * 40)
    assert figure.stats()["rt"] == pytest.approx(701 / 700.2)  # Gamma(1 + 700, 0.2 + 700).
    expect(figure.element.locator(".preview")).to_contain_text("Secretville")
    figure.input("end").fill("2021-03-31")
    expect(regular.page).to_have_url(re.compile("end=30"))
    shared = [
        figure.text_from("Link", "Link"),
        figure.text_from("Embed", "HTML"),
        *(one.url for one in regular.requests),
    ]
    assert not [
        text for text in shared if "Secret" in text or "private" in text or "2021" in text.replace(regular.host.url, "")
    ]
    assert "2021-03-31,100," in figure.download("Download CSV").decode()
    figure.button("Close the file").click()
    figure.shows()


def test_it_asks_for_a_region_from_a_searchable_list_or_sums_them(figure):
    names = [f"Zone {letter}" for letter in "ABCDEFGHIJKLMN"] + ["Évora"]
    bring(figure, regions(names))
    expect(figure.alerts).to_contain_text("'region' has 15 values")
    search = figure.element.get_by_role("searchbox")
    search.fill("evo")
    search.press("Enter")
    reported(figure, [1500] * 40)
    figure.input("where.region").select_option(label="All")
    figure.input("sum").check()
    reported(figure, [100 * 15 * 16 / 2] * 40)
    expect(figure.alerts).to_have_count(0)


def test_it_asks_for_the_date_order_and_the_reader_can_change_each_choice(figure):
    bring(figure, "date,cases\n01/02/2021,5\n02/02/2021,9\n")
    expect(figure.alerts).to_be_visible()
    figure.input("date_order").select_option("dmy")
    reported(figure, [5, 9])
    figure.input("counts").select_option("cumulative")
    expect(figure.element.locator(".notes")).to_contain_text("running total")


def test_pasted_and_dropped_cells_are_read(regular, figure):
    figure.button("Paste cells").click()
    figure.element.get_by_role("textbox", name="Cells").fill("\n".join(f"{day}\t{50 + day.day % 3}" for day in DAYS))
    reported(figure, [50 + day.day % 3 for day in DAYS])
    transfer = regular.page.evaluate_handle(
        "text => { const data = new DataTransfer(); data.items.add(new File([text], 'a.csv')); return data }",
        regions(["A"]),
    )
    figure.element.dispatch_event("drop", {"dataTransfer": transfer})
    reported(figure, [100] * 40)


def test_openpyxl_is_fetched_only_for_a_workbook(reader, host):
    figure = reader.live("your-data")
    assert not [path for path, _ in host.sent if "workbook" in path]
    book = openpyxl.Workbook()
    book.active.append(["Notes on this file"])
    sheet = book.create_sheet("Data")
    for row in [("Date", "Cases"), *((day, 70 + day.day % 2) for day in DAYS)]:
        sheet.append(row)
    book.save(content := io.BytesIO())
    bring(figure, content.getvalue(), "cases.xlsx")
    reported(figure, [70 + day.day % 2 for day in DAYS])


def test_the_trimmed_library_reads_each_encoding_and_kind_of_date(figure):
    styles = ["%d %b %Y", "%Y-%m-%dT10:00:00Z", "%d.%m.%y", "%m/%d/%Y"]
    for number, encoding in enumerate(ENCODINGS):
        mark = next(letter for letter in "éłжλğ中אعไ" if letter.encode(encoding, "ignore"))
        rows = "".join(f"{day.strftime(styles[number % 4])};{number + 10 + day.day % 2};{mark * 3}\r\n" for day in DAYS)
        order = "\ufeff" * encoding.startswith("utf")
        bring(figure, f"{order}date;cases;note\r\n{rows}".encode(encoding))
        reported(figure, [number + 10 + day.day % 2 for day in DAYS])


@pytest.mark.parametrize(
    ("content", "said"),
    [(b"", "empty"), (b"%PDF-1.7", "PDF"), (regions(["A"]).replace("03-09,A,100", "03-09,A,many"), "'many'")],
)
def test_a_bad_file_gets_a_clear_message(figure, content, said):
    bring(figure, content)
    expect(figure.alerts).to_contain_text(said)
    figure.reaches("live")


def test_text_from_a_file_stays_text(figure):
    hostile = "<img src=x onerror=alert(1)>"
    bring(figure, regions([hostile, "=1+1"]), f"{hostile}.csv")
    figure.input("where.region").select_option(hostile)
    reported(figure, [100] * 40)
    expect(figure.element.locator(".preview")).to_contain_text(hostile)
    expect(figure.element.locator("img")).to_have_count(0)


def test_a_long_read_shows_progress_and_can_be_cancelled(reader, tmp_path):
    figure = reader.live("your-data")
    figure.set(window=3)
    days = [DAYS[0] + datetime.timedelta(day) for day in range(2000)]
    (tmp_path / "big.csv").write_text(regions([f"Region {number}" for number in range(1000)], days))
    figure.input("file").set_input_files(tmp_path / "big.csv")
    reader.until("document.querySelector('.drop-zone progress:not([hidden])')?.value > 0")
    figure.button("Cancel").click()
    figure.reaches("live").shows(window=3)
    expect(figure.button("Close the file")).to_be_hidden()


def test_each_example_brings_its_duration_and_its_credit(figure):
    figure.set(example="hong-kong-2003")
    figure.shows(example="hong-kong-2003", duration=16)
    expect(figure.element.locator(".credit")).to_contain_text("Cori")
    figure.set(example="simulated")
    figure.element.locator(".plot").last.scroll_into_view_if_needed()
    expect(figure.element.get_by_role("switch", name="True R")).to_be_visible()


def test_the_file_is_still_open_after_a_look_at_another_page(regular, figure):
    bring(figure, regions(["A"]))
    reported(figure, [100] * 40)
    regular.follow("reference/case-files/")
    regular.page.go_back()
    expect(figure.button("Close the file")).to_be_visible()
    reported(figure.reaches("live"), [100] * 40)
