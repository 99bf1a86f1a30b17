import re

import pytest
from playwright.sync_api import expect

from tests.browser.reader import PHONE
from tests.pages import CONTENTS

PAGE = "theory/containment/"
FITS = """(plot => Math.abs(plot._fullLayout?.width - plot.clientWidth) < 2)(
    document.querySelector("#fig-containment .plot"))"""


def runtime_downloads(host):
    return [path for path, _ in host.sent if re.search(r"runtime/(pyodide|plotly|stdlib|package|worker)", path)]


def test_a_page_without_figures_loads_neither_pyodide_nor_plotly(reader, host):
    reader.open("theory/notation/")
    reader.page.wait_for_load_state("networkidle")
    assert runtime_downloads(host) == []


def test_python_starts_once_and_back_and_forward_keep_each_state(reader, host):
    figure = reader.live("containment")
    downloads, workers = runtime_downloads(host), list(reader.page.workers)
    entries = reader.page.evaluate("history.length")
    for day in (26, 28, 30):
        figure.set(change_day=day)
        reader.until("day => location.search.includes(`change_day=${day}`)", day)
    assert reader.page.evaluate("history.length") == entries
    reader.page.get_by_role("link", name="Model 1: exponential").first.click()
    growth = reader.figure("growth").reaches("live")
    expect(reader.page).to_have_title(re.compile("^Model 1"))
    expect(reader.page.locator("meta[name=citation_title]")).to_have_attribute("content", "Model 1: exponential")
    growth.set(beta=0.2)
    reader.until("location.search.includes('beta=0.2')")
    reader.page.go_back()
    figure.reaches("live")
    expect(figure.element).to_be_in_viewport()
    figure.shows(change_day=30)
    reader.page.go_forward()
    growth.reaches("live").shows(beta=0.2)
    assert runtime_downloads(host) == downloads
    assert set(workers) <= set(reader.page.workers)


def test_leaving_a_page_while_python_loads(reader, host):
    host.fault = lambda path: "stall" if path.endswith(".wasm") else None
    reader.open(PAGE)
    reader.figure("containment").reaches("loading").set(h2=3)
    reader.follow("theory/exponential/")
    host.fault = lambda _: None
    reader.figure("growth").reaches("live").shows()
    reader.page.go_back()
    reader.figure("containment").reaches("live").shows(h2=3)


def test_a_page_of_a_newer_release_is_loaded_whole(new_reader, host):
    reader = new_reader(faults=True)
    reader.open("cite/")
    reader.page.evaluate("window.old = true")
    host.edit = lambda _, content: re.sub(rb'(main\.\w+\.js)"', rb'\1?newer"', content)
    reader.page.get_by_role("link", name="Symbols", exact=True).click()
    expect(reader.page).to_have_title(re.compile("^Symbols"))
    assert reader.page.evaluate("window.old") is None


def test_a_theme_change_and_a_resize_redraw_the_plot(reader):
    figure = reader.live("containment")
    figure.set(h2=3)
    figure.shows(h2=3)
    ink, ranges = figure.layout("font.color"), [figure.layout(f"{axis}axis.range") for axis in "xy"]
    reader.page.get_by_title("Switch to the dark theme").click()
    reader.until("ink => document.querySelector('#fig-containment .plot')._fullLayout.font.color !== ink", ink)
    reader.page.set_viewport_size(PHONE)
    reader.until(FITS)
    figure.shows(h2=3)
    for axis, before in zip("xy", ranges, strict=True):
        assert figure.layout(f"{axis}axis.range") == pytest.approx(before, rel=0.05, abs=1)
    reader.page.reload()
    expect(reader.page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")


def test_a_figure_in_a_closed_fold_is_right_when_it_opens(reader, host):
    figure_tag = rb'(?s)<figure id="fig-containment".*?</figure>'
    host.edit = lambda _, page: re.sub(figure_tag, rb"<details><summary>Fold</summary>\g<0></details>", page)
    reader.open(PAGE)
    figure = reader.figure("containment").reaches("live")
    reader.page.get_by_text("Fold", exact=True).click()
    figure.shows()
    reader.until(FITS)


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1440, "height": 900}], ids=["phone", "wide"])
@pytest.mark.parametrize("anchor", ["eq-accumulated", "fig-epidemic-curve", "exercises"])
def test_an_anchor_lands_under_the_header_and_nothing_jumps(new_reader, viewport, anchor):
    reader = new_reader(viewport=viewport)
    reader.open(f"theory/fixed-duration/#{anchor}")
    reader.figure("epidemic-curve").reaches("live")
    at_the_end = reader.page.evaluate("scrollY + innerHeight >= document.documentElement.scrollHeight - 1")
    assert 48 <= reader.page.locator(f"#{anchor}").bounding_box()["y"] < (viewport["height"] if at_the_end else 110)
    shifted = reader.page.evaluate("""() => {
        const observer = new PerformanceObserver(() => {});
        observer.observe({ type: "layout-shift", buffered: true });
        return observer.takeRecords().reduce((sum, shift) => sum + shift.value, 0);
    }""")
    assert shifted < 0.02


def test_search_finds_a_section_and_opens_it(reader):
    reader.open("cite/")
    box = reader.page.get_by_role("textbox", name="Search")
    box.click()
    box.press_sequentially("overshoot")
    reader.page.locator(".md-search-result a[href*='herd-immunity']").first.click()
    expect(reader.page).to_have_url(re.compile("theory/herd-immunity/"))
    expect(reader.page.locator("#__search")).not_to_be_checked()
    reader.figure("overshoot").reaches("live")


@pytest.mark.parametrize(("page", "name"), [("theory/fixed-duration/", "new-cases"), ("slides/", "fundamental")])
def test_a_reference_previews_its_equation_whose_tex_can_be_copied(reader, page, name):
    reader.open(page)
    link, preview = reader.page.locator(f"a[data-equation={name}]").first, reader.page.get_by_role("tooltip")
    link.hover()
    expect(preview.locator("svg").first).to_be_in_viewport(ratio=1)
    assert preview.locator("use").evaluate_all(
        "all => all.every(use => document.querySelector(use.getAttribute('href')))"
    )
    reader.page.mouse.move(0, 0)
    expect(preview).to_have_count(0)
    link.focus()
    preview.get_by_role("button").press("Enter")
    expect(preview.get_by_role("button")).to_have_text("Copied")
    assert reader.clipboard() == CONTENTS.equation(name).tex
    reader.page.keyboard.press("Escape")
    expect(preview).to_have_count(0)
