"""The site's speed, in Chromium."""

import re
import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import cycle, islice
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from scripts.benchmarks.result import Result
from scripts.benchmarks.usual import CHAPTER
from scripts.lib.browsers import CHROMIUM_FLAGS, chromium
from scripts.lib.host import Host, Link

SLOW = Link(10e6, 0.04)
_PROBE = Path(__file__).with_name("probe.js")
_RUNTIME = re.compile(r"runtime/(pyodide|stdlib|package|worker|plotly)\.")
# Python's memory is WebAssembly's, which the browser's own measurement may leave out.
_WATCH_WASM = b"""{ const real = WebAssembly.instantiate;
WebAssembly.instantiate = async (...given) => {
  const made = await real(...given);
  self.wasmMemory ??= made.exports?.memory ?? given[1]?.env?.memory;
  return made;
}; }"""


@contextmanager
def _new_page(host: Host) -> Iterator[Page]:
    """The chapter, opened in a new browser with empty caches."""
    flags = [*CHROMIUM_FLAGS, "--enable-blink-features=ForceEagerMeasureMemory"]
    path = chromium()
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=path, args=flags) as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.add_init_script(path=_PROBE)
        page.wait_for_timeout(1000)  # Let the browser finish starting.
        page.goto(f"{host.url}{CHAPTER}/", wait_until="commit")
        yield page


def _load(folder: Path, link: Link | None) -> list[float]:
    """Seconds until the maths, a plot and the live figure show, and the megabytes sent by then."""
    with Host(folder, link=link) as host, _new_page(host) as page:
        times = page.evaluate("probe.milestones")
        return [*(time / 1000 for time in times), sum(size for _, size in host.sent) / 1e6]


def loading(site: Path, usual: Path, rounds: int) -> Iterator[Result]:
    """Cold loads of the chapter, ours and the baseline's in turns."""

    def medians(link: Link | None) -> list[tuple[float, float]]:
        runs = [(_load(site, link), _load(usual, link)) for _ in range(rounds)]
        return [
            (statistics.median(a[at] for a, _ in runs), statistics.median(b[at] for _, b in runs)) for at in range(4)
        ]

    for folder in (site, usual):
        _load(folder, None)  # The host compresses each file on its first request.
    maths, plot, live, size = medians(SLOW)
    yield Result("Bytes until the figure is live", *size, "MB", "size", 5.5)
    yield Result("Maths readable, slow link", *maths, "s", "sooner", 10)
    yield Result("First plot, slow link", *plot, "s", "sooner", 8)
    yield Result("Figure live, slow link", *live, "s", "sooner", 3)
    yield Result("Figure live, local", *medians(None)[2], "s", "sooner", 3)


def dragging(site: Path) -> Iterator[Result]:
    """Every figure's slider, in one visit."""
    with Host(site) as host, _new_page(host) as page:
        page.evaluate("probe.milestones")
        first = sum(bool(_RUNTIME.search(path)) for path, _ in host.sent)
        starts: list[object] = []
        page.on("worker", lambda worker: starts.append(worker) if _RUNTIME.search(worker.url) else None)

        def time_slider(name: str, rounds: int) -> list[list[float]]:
            page.evaluate("name => document.getElementById(`fig-${name}`).scrollIntoView()", name)
            page.evaluate("name => probe.timeSlider(name, 6)", name)
            times: list[list[float]] = page.evaluate(
                "([name, rounds]) => probe.timeSlider(name, rounds)", [name, rounds]
            )
            return times

        def rows(name: str, what: str, rounds: int, bound: float | None) -> list[Result]:
            ours, bare = (statistics.quantiles(times, n=20) for times in time_slider(name, rounds))
            return [
                Result(
                    f"Slider to repaint, {what}, median; bare `Plotly.react`", ours[9], bare[9], "ms", "times", bound
                ),
                Result("The same, 95th percentile", ours[18], bare[18], "ms", "times", None),
            ]

        yield from rows("containment", "`containment`", 200, 1.3)
        every = []
        for address in _pages_with_figures(site):
            page.evaluate("href => probe.visit(href)", host.url + address)
            for name in page.locator("figure[data-figure]").evaluate_all("all => all.map(one => one.dataset.figure)"):
                every.append(rows(name, f"slowest figure (`{name}`)", 20, None))
        yield from max(every, key=lambda pair: pair[0].measured)
        again = sum(bool(_RUNTIME.search(path)) for path, _ in host.sent) - first
        yield Result("Starts of Python on later pages; on the first", len(starts), 1, "", "size", 0)
        yield Result("Runtime files fetched on later pages; on the first", again, first, "", "size", 0)


def memory(site: Path) -> Iterator[Result]:
    """Memory over two long rounds of use. In the first, the browser is still compiling our scripts to machine code."""
    pages = _pages_with_figures(site)
    with Host(site) as host:
        host.headers |= {"Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp"}
        host.edit = lambda path, content: _WATCH_WASM + content if "runtime/worker." in path else content
        with _new_page(host) as page:
            page.evaluate("probe.milestones")

            def use(changes: int, moves: int) -> tuple[float, float]:
                others = cycle(address for address in pages if address != f"{CHAPTER}/")
                for address in [*islice(others, changes - 1), f"{CHAPTER}/#fig-containment"]:
                    page.evaluate("href => probe.visit(href)", host.url + address)
                page.evaluate("moves => probe.drag('containment', moves)", moves)
                parts = page.evaluate("performance.measureUserAgentSpecificMemory().then(found => found.breakdown)")
                worker = next(one for one in page.workers if _RUNTIME.search(one.url))

                def of(url: str) -> int:
                    return sum(part["bytes"] for part in parts if [one["url"] for one in part["attribution"]] == [url])

                in_worker = of(worker.url)
                in_page = sum(part["bytes"] for part in parts) - sum(of(one.url) for one in page.workers)
                return in_page / 1e6, (in_worker + worker.evaluate("wasmMemory.buffer.byteLength")) / 1e6

            warm, first, second = use(len(pages), 200), use(50, 2000), use(50, 2000)
    for at, place in enumerate(("page", "worker")):
        what = f"Memory of the {place} after 2,000 moves and 50 pages; before"
        yield Result(what, first[at], warm[at], "MB", "times", None)
        yield Result("After as many again; after the first round", second[at], first[at], "MB", "times", 1.05)


def _pages_with_figures(site: Path) -> list[str]:
    files = [file for file in sorted(site.rglob("index.html")) if b"data-figure=" in file.read_bytes()]
    addresses = [file.relative_to(site).as_posix().removesuffix("index.html") for file in files]
    return [address for address in addresses if not address.startswith("embed/")]
