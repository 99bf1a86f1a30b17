"""Sets up the checkout's virtual environment. An old Python must be able to read this file, to say it is too old."""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST = (3, 11)


def run_in_environment(requirements: str, *arguments: str) -> None:
    """Install scripts/requirements/`requirements`.txt and the package if need be, then become `python arguments`."""
    if sys.version_info[:2] < OLDEST:
        found = ".".join(map(str, sys.version_info[:3]))
        sys.exit(f"Viraly needs Python 3.11 or newer, and this is {found}. Run it with one: python3.11 {sys.argv[0]}")
    try:
        _install(requirements)
    except KeyboardInterrupt:
        sys.exit("Interrupted. Run the same command to carry on.")
    os.chdir(ROOT)
    command = [str(PYTHON), *arguments]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


def _install(requirements: str) -> None:
    """The stamp is written last, so that an interrupted run is taken up again."""
    pins = ROOT / "scripts" / "requirements" / f"{requirements}.txt"
    stamp = VENV / f"{requirements}.stamp"
    inputs = pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    wanted = hashlib.sha256(inputs).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    if not _usable():
        advice = " On Debian and Ubuntu, install python3-venv."
        _step("Creating the environment in .venv", advice, sys.executable, "-m", "venv", "--clear", str(VENV))
    # pip takes a package for installed once its metadata is there, so a half-finished install cannot be trusted.
    unfinished = VENV / "installing.stamp"
    again = ["--ignore-installed"] if unfinished.exists() else []
    unfinished.touch()
    pip = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", "--no-deps", *again]
    _step("Installing the Python packages", " Is the network up?", *pip, "--no-compile", "-r", str(pins))
    _step("Installing Viraly", "", *pip, "--quiet", "--editable", str(ROOT))
    stamp.write_text(wanted)
    unfinished.unlink()


def _usable() -> bool:
    """Whether there is an environment with a working pip."""
    quiet = subprocess.DEVNULL
    return PYTHON.exists() and not subprocess.call([str(PYTHON), "-m", "pip", "--version"], stdout=quiet, stderr=quiet)


def _step(doing: str, advice: str, *command: str) -> None:
    print(f"{doing}...", file=sys.stderr, flush=True)
    if subprocess.call(command):
        sys.exit(f"{doing} failed; the cause is above.{advice}")
