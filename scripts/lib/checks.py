"""Every check and test, in order. It stops at the first step that fails."""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from scripts.lib import browsers
from scripts.lib.node_tools import node_tools
from viraly.site.nodejs import NODE
from viraly.site.paths import NODE_SOURCES


def main() -> None:
    """Run them all."""
    parser = argparse.ArgumentParser(
        prog="scripts/test", description="Run every check and test.", epilog="Other arguments go to pytest."
    )
    parser.add_argument("--all-browsers", action="store_true", help="also run the smoke test in Firefox and WebKit")
    options, for_pytest = parser.parse_known_args()
    os.environ["VIRALY_CHROMIUM"] = browsers.chromium()
    if options.all_browsers:
        browsers.firefox()
        browsers.webkit()
        for_pytest.append("--all-browsers")
    modules = node_tools()
    python = [sys.executable, "-m"]
    with tempfile.TemporaryDirectory() as site:
        os.environ["VIRALY_TEST_SITE"] = site
        _step("ruff", *python, "ruff", "check")
        _step("ruff format", *python, "ruff", "format", "--check")
        _step("mypy", *python, "mypy")
        _step("biome", NODE, modules / "@biomejs/biome/bin/biome", "ci", "--error-on-warnings")
        _step("tsc", NODE, modules / "typescript/bin/tsc", "--project", NODE_SOURCES)
        _step("strict site build", *python, "viraly", "build", site)
        _step("pytest", *python, "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal", *for_pytest)


def _step(name: str, *command: str | Path) -> None:
    print(f"== {name}", flush=True)
    if subprocess.call(command):
        sys.exit(f"{name} failed.")


if __name__ == "__main__":
    main()
