"""Finds the browsers that the tests and the benchmark drive, and installs them where it can."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

# Keeps Chromium from calling home, which a closed network refuses noisily.
CHROMIUM_FLAGS = [
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]  # fmt: skip
_CHROMIUM_NAMES = (
    "chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
)  # fmt: skip


def chromium() -> str:
    """The path of a Chromium: `VIRALY_CHROMIUM`, one on PATH, or one installed now."""
    found = _find("VIRALY_CHROMIUM", _CHROMIUM_NAMES, "chromium") or _playwright_chromium()
    return found or _give_up("Chromium", "VIRALY_CHROMIUM", "chromium")


def firefox() -> str:
    """The path of a Firefox."""
    found = _find("VIRALY_FIREFOX", ("firefox-esr", "firefox"), "firefox-esr")
    return found or _give_up("Firefox", "VIRALY_FIREFOX", "firefox-esr")


def webkit() -> tuple[str, str]:
    """The paths of WebKitGTK's driver, and of the virtual screen that it needs."""
    driver = _find("VIRALY_WEBKIT_DRIVER", ("WebKitWebDriver",), "webkit2gtk-driver")
    screen = _find("VIRALY_XVFB", ("Xvfb",), "xvfb")
    return (
        driver or _give_up("WebKitWebDriver", "VIRALY_WEBKIT_DRIVER", "webkit2gtk-driver"),
        screen or _give_up("Xvfb", "VIRALY_XVFB", "xvfb"),
    )


def _find(setting: str, names: tuple[str, ...], debian_package: str) -> str | None:
    if chosen := os.environ.get(setting):
        return shutil.which(chosen) or sys.exit(f"{setting} is {chosen!r}, which is not a program.")

    def on_path() -> str | None:
        return next(filter(None, map(shutil.which, names)), None)

    if not on_path() and shutil.which("apt-get") and os.geteuid() == 0:
        print(f"Installing {debian_package}…", file=sys.stderr, flush=True)
        quietly = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update", "-qq"], env=quietly)
        subprocess.run(["apt-get", "install", "-qq", "-y", debian_package], env=quietly, stdout=subprocess.DEVNULL)
    return on_path()


def _playwright_chromium() -> str | None:
    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    if not Path(path).exists():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"])
    return path if Path(path).exists() else None


def _give_up(name: str, setting: str, debian_package: str) -> str:
    sys.exit(
        f"{name} was not found and could not be installed. Install it (on Debian: sudo apt-get install "
        f"{debian_package}), or set {setting} to its path."
    )
