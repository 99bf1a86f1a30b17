"""Drives the site as a reader would."""

import math
import time

import pytest
from playwright.sync_api import expect

from tests.pages import PAGE_OF
from viraly.figures import registry

PATIENCE = 60_000
WIDE = {"width": 1440, "height": 900}
PHONE = {"width": 375, "height": 700}
_CLICK_LINK = """href => {
    const link = document.body.appendChild(Object.assign(document.createElement("a"), { href }));
    link.click();
    link.remove();
}"""


def eventually(check):
    """Repeat a check until it passes: the page answers in its own time."""
    deadline = time.monotonic() + PATIENCE / 2000
    while True:
        try:
            return check()
        except AssertionError:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.03)


class Reader:
    def __init__(self, browser, host, *, faults=False, **options):
        """With `faults`, the browser's own complaints about failed downloads are expected."""
        self.host = host
        self.problems = []
        defaults = {"viewport": WIDE, "permissions": ["clipboard-read", "clipboard-write"]}
        self.context = browser.new_context(**{**defaults, **options})
        self.context.set_default_timeout(PATIENCE)
        self.page = self.context.new_page()
        self.requests = []
        self.context.on("request", self._note)
        self.page.on("pageerror", lambda error: self.problems.append(str(error)))
        if not faults:
            self.page.on("console", lambda line: line.type == "error" and self.problems.append(line.text))

    def _note(self, request):
        self.requests.append(request)
        if request.method != "GET" or not request.url.startswith((self.host.url, "blob:", "data:")):
            self.problems.append(f"{request.method} {request.url}")
        if "/runtime/rest." in request.url:
            self.problems.append("the trimmed standard library lacks a module: list it in inside_pyodide.py")

    def open(self, address):
        self.page.goto("about:blank")
        self.page.goto(self.host.url + address.removeprefix(self.host.url))

    def follow(self, address):
        """Click a link to this address."""
        url = self.host.url + address.removeprefix(self.host.url)
        self.page.evaluate(_CLICK_LINK, url)
        self.until("href => location.href === href", url)

    def until(self, script, argument=None):
        def check():
            assert self.page.evaluate(script, argument), script

        eventually(check)

    def figure(self, name):
        return Figure(self, name)

    def live(self, name, query=""):
        """Load the figure's page, and wait for Python."""
        self.open(f"{PAGE_OF[name]}{query}#fig-{name}")
        return self.figure(name).reaches("live")

    def visit(self, name):
        """Go there by a link instead."""
        self.follow(f"{PAGE_OF[name]}#fig-{name}")
        return self.figure(name).reaches("live")

    def clipboard(self):
        return self.page.evaluate("navigator.clipboard.readText()")


class Figure:
    def __init__(self, reader, name):
        self.reader = reader
        self.name = name
        self.element = reader.page.locator(f"#fig-{name}")
        self.alerts = self.element.get_by_role("alert")
        self.plot = self.element.locator(".plot").first

    def reaches(self, state):
        expect(self.element).to_have_attribute("data-state", state)
        return self

    def input(self, name):
        return self.element.locator(f'[name="{name}"]')

    def slider(self, name):
        return self.element.locator(f'[data-control="{name}"] [type=range]')

    def button(self, label):
        return self.element.get_by_role("button", name=label, exact=True)

    def unfold(self):
        self.element.evaluate("figure => figure.querySelectorAll('details').forEach(fold => { fold.open = true })")

    def set(self, **values):
        self.unfold()
        for name, value in values.items():
            if isinstance(value, bool):
                self.input(name).set_checked(value)
            elif isinstance(value, str):
                self.input(name).select_option(value)
            else:
                self.input(name).fill(str(value))

    def stats(self):
        pairs = self.element.locator("[data-stat]").evaluate_all(
            "all => all.map(one => [one.dataset.stat, one.dataset.value])"
        )
        return {name: float(value or "nan") for name, value in pairs}

    def series(self):
        """The y values of the first panel's traces."""
        return self.plot.evaluate("plot => (plot.data ?? []).map(trace => [...trace.y])")

    def layout(self, path, panel=0):
        return self.element.locator(".plot").nth(panel).evaluate(f"plot => plot._fullLayout?.{path}")

    def shows(self, **values):
        """Wait until the statistics and the first panel are those that CPython computes for these values."""
        plot = registry.find(self.name).draw(values)
        traces = plot.panels[0].spec()["data"]

        def check():
            assert self.stats() == pytest.approx(
                {one.name: one.value for one in plot.stats}, rel=1e-9, abs=1e-9, nan_ok=True
            )
            drawn = self.series()
            assert len(drawn) == len(traces)
            for ours, theirs in zip(traces, drawn, strict=True):
                scale = max((abs(y) for y in ours["y"] if not math.isnan(y)), default=0)
                assert theirs == pytest.approx(list(ours["y"]), rel=1e-9, abs=1e-9 * scale + 1e-12, nan_ok=True)

        self.plot.scroll_into_view_if_needed()
        eventually(check)

    def menu(self, label):
        self.button("Share").click()
        self.element.locator(".menu-items").get_by_role("button", name=label, exact=True).click()

    def text_from(self, action, label):
        """Choose from the menu, read a box of its dialog, and close it."""
        self.menu(action)
        text = self.element.get_by_role("textbox", name=label, exact=True).input_value()
        self.button("Close").click()
        return text

    def download(self, label):
        with self.reader.page.expect_download() as download:
            self.menu(label)
        return download.value.path().read_bytes()
