"""Prints the table of docs/reference/speed.md, and exits 1 if a target is missed."""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from scripts.benchmarks import browser, package, usual
from scripts.benchmarks.result import HEADER, Result
from viraly.site import cache
from viraly.site.build import build
from viraly.site.paths import sources

PARTS = ("loading", "dragging", "memory", "package")


def _measure(part: str, rounds: int) -> Iterator[Result]:
    if part == "package":
        yield from package.measure()
        return
    site = cache.made("test-site", sources(), build, "Building the site")
    if part == "loading":
        with tempfile.TemporaryDirectory() as folder:
            usual.build(site, Path(folder) / "usual")
            yield from browser.loading(site, Path(folder) / "usual", rounds)
    else:
        yield from browser.dragging(site) if part == "dragging" else browser.memory(site)


def main() -> int:
    """Measure the chosen parts."""
    parser = argparse.ArgumentParser(prog="scripts/bench", description="Measure each speed target beside its baseline.")
    parser.add_argument("--only", action="append", choices=PARTS, help="measure just this part (repeatable)")
    parser.add_argument("--rounds", type=int, default=3, help="cold loads to take the median of (default: 3)")
    options = parser.parse_args()
    print(HEADER, flush=True)
    missed = False
    for part in options.only or PARTS:
        for result in _measure(part, max(options.rounds, 1)):
            print(result, flush=True)
            missed |= not result.met
    return int(missed)


sys.exit(main())
