import re

import pytest
from playwright.sync_api import expect

from scripts.lib.node_tools import node_tools
from tests.browser.reader import PHONE, WIDE
from tests.pages import PAGES

DRAWN = """[...document.querySelectorAll("figure[data-figure]")].every(one => one.dataset.state === "live")
    && [...document.querySelectorAll(".plot")].every(plot => plot.data)"""


@pytest.fixture(scope="module")
def axe():
    return (node_tools() / "axe-core" / "axe.min.js").read_text(encoding="utf-8")


def violations(page, axe):
    if not page.evaluate("'axe' in window"):
        page.evaluate(axe + ";null")
    found = page.evaluate("axe.run({ resultTypes: ['violations'] }).then(results => results.violations)")
    return "\n".join(f"{one['id']}: {node['html'][:200]}" for one in found for node in one["nodes"][:2])


@pytest.mark.parametrize("address", PAGES)
def test_axe_finds_nothing_and_nothing_overflows(regular, axe, address):
    page = regular.page
    page.emulate_media(reduced_motion="reduce")
    regular.follow(address)
    for viewport, scheme in ((PHONE, "slate"), (WIDE, "default")):
        page.set_viewport_size(viewport)
        page.evaluate("scheme => { document.body.dataset.mdColorScheme = scheme }", scheme)
        page.evaluate("document.querySelectorAll('details').forEach(fold => { fold.open = true })")
        regular.until(DRAWN)
        page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
        assert page.evaluate("document.documentElement.scrollWidth") <= viewport["width"]
        assert violations(page, axe) == ""


@pytest.mark.parametrize("address", ["404.html", "embed/containment/"])
def test_axe_finds_nothing_outside_the_navigation(reader, host, axe, address):
    # Without the site's address, the "not found" page takes the site to be at the top of its host.
    host.edit = lambda path, page: re.sub(rb'(=|: )"/', rb'\1"/some/where/', page) if path == "404.html" else page
    reader.open(address)
    reader.until(DRAWN)
    assert violations(reader.page, axe) == ""


def test_a_figure_works_from_the_keyboard_alone(reader, axe):
    figure = reader.live("containment")
    figure.shows()
    keys = reader.page.keyboard
    figure.button("Share").focus()
    for key in ("Enter", "Tab", "Enter"):
        keys.press(key)
    expect(reader.page.get_by_role("dialog", name="Link to this figure")).to_be_visible()
    assert violations(reader.page, axe) == ""
    keys.press("Escape")
    expect(figure.button("Share")).to_be_focused()

    keys.press("Tab")
    whole = figure.layout("xaxis.range")
    keys.press("+")
    assert figure.layout("xaxis.range")[1] < whole[1]
    keys.press("0")
    assert figure.layout("xaxis.range") == whole
    keys.press("Tab")
    keys.press("Space")
    expect(figure.plot.get_by_role("switch").first).not_to_be_checked()
    expect(figure.plot.get_by_role("switch").first).to_be_focused()
    figure.slider("change_day").press("ArrowRight")
    figure.shows(change_day=25)


def test_the_drawer_and_the_theme_work_from_the_keyboard(new_reader):
    reader = new_reader(viewport=PHONE)
    reader.open("cite/")
    reader.page.locator(".md-header label[for=__drawer]").press("Enter")
    reader.page.get_by_role("link", name="Symbols", exact=True).press("Enter")
    expect(reader.page.locator("h1")).to_contain_text("Symbols")
    expect(reader.page.locator("#__drawer")).not_to_be_checked()
    reader.page.locator("[name=__palette]").first.press("ArrowDown")
    expect(reader.page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")


def test_a_screen_reader_gets_a_summary_a_table_and_the_maths(regular, axe):
    figure = regular.visit("growth")
    figure.set(beta=1, initial=1, days=10)
    figure.shows(beta=1, initial=1, days=10)
    expect(figure.element.locator(".panel-words").first).to_contain_text("Active: from 1 to 1,024")
    figure.button("Data table").click()
    expect(figure.element.get_by_role("table").first.get_by_role("row").last).to_contain_text("1,024")
    assert violations(regular.page, axe) == ""
    formulas = regular.page.locator("mjx-container")
    assert formulas.evaluate_all(
        "all => all.every(one => one.querySelector('svg[aria-hidden]') && one.querySelector('math'))"
    )


def test_reduced_motion_stops_every_transition(new_reader):
    reader = new_reader(reduced_motion="reduce")
    reader.live("containment")
    moving = "one => ['transitionDuration', 'animationDuration'].some(key => parseFloat(getComputedStyle(one)[key]))"
    assert reader.page.evaluate(f"[...document.querySelectorAll('*')].filter({moving}).length") == 0
