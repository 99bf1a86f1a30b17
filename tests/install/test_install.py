"""Installs and runs the project as a newcomer would. These tests download from PyPI and npm."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

import pytest

from viraly.site.paths import CONTENT

PINS = CONTENT / "scripts" / "requirements" / "site.txt"


def run(*command, **options):
    done = subprocess.run([str(part) for part in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


@pytest.fixture
def clone(tmp_path):
    """A repository of the working tree's files, in a folder whose name has a space."""
    folder = tmp_path / "my clone"
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=CONTENT).split("\0"):
        if (CONTENT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CONTENT / name, folder / name)
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]):
        run("git", *arguments, cwd=folder)
    return folder


@contextmanager
def started(*command, **options):
    options |= {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "start_new_session": True}
    with subprocess.Popen([str(part) for part in command], **options) as process:
        try:
            yield process
        finally:
            os.killpg(process.pid, signal.SIGKILL)


def wait_for(process, pattern):
    said = ""
    for line in process.stdout:
        said += line
        if found := re.search(pattern, line):
            return found[0]
    raise AssertionError(said[-3000:])


def fetch(url):
    with build_opener(ProxyHandler({})).open(url, timeout=120) as answer:
        return answer.read().decode()


def wait_until_served(url, text):
    deadline = time.monotonic() + 240
    while text not in fetch(url):
        assert time.monotonic() < deadline, f"{text} never appeared"
        time.sleep(0.5)


def test_the_package_works_from_a_wheel_and_from_a_git_url(clone, tmp_path):
    run(sys.executable, "-m", "venv", tmp_path / "env")
    pip, python, viraly = (tmp_path / "env" / "bin" / name for name in ("pip", "python", "viraly"))
    install = [pip, "install", "--no-compile", "--constraint", PINS]
    run(pip, "wheel", "--no-deps", "--wheel-dir", tmp_path / "dist", clone)
    run(*install, *(tmp_path / "dist").iterdir())
    (tmp_path / "cases.csv").write_text("cases\n" + "100\n" * 30)
    work = {"cwd": tmp_path}

    def the_basics_work():
        assert run(viraly, "simulate", "--beta", 0.2, "--duration", 10, "--days", 5, **work).count("\n") == 7
        assert "rt_low" in run(viraly, "rt", "cases.csv", "--duration", 5, **work)
        peak = run(python, "-c", "import viraly; print(max(viraly.figure('containment').data[0].y))", **work)
        assert float(peak) == pytest.approx(18161.206978689457)  # Printed on the VIRALY slides.

    the_basics_work()
    refusal = subprocess.run([viraly, "build", "out"], capture_output=True, text=True, **work)
    assert (refusal.returncode, '"site" extra' in refusal.stderr) == (2, True)

    run(pip, "uninstall", "--yes", "viraly")
    url = clone.as_uri().replace("file://", "file://localhost")  # An older pip refuses a URL without a host.
    run(*install, f"viraly[site] @ git+{url}")
    shutil.rmtree(clone)
    the_basics_work()
    run(viraly, "build", "out", **work)
    assert 'data-figure="containment"' in (tmp_path / "out/theory/containment/index.html").read_text(encoding="utf-8")
    with started(viraly, "serve", "--port", 0, **work) as server:
        assert 'data-figure="outbreak"' in fetch(wait_for(server, r"http://127\S+"))


def test_serve_sets_up_a_fresh_clone_after_an_interruption_and_reloads(clone, tmp_path):
    tools = tmp_path / "bin"  # A PATH with Python on it, and no Node.
    tools.mkdir()
    (tools / "python3").symlink_to(os.path.realpath(sys.executable))
    empty = {"VIRALY_CACHE": str(tmp_path / "cache"), "npm_config_cache": str(tmp_path / "npm")}
    options = {"cwd": clone, "env": {**os.environ, **empty, "PATH": str(tools)}}
    for step in ("Installing collected packages", "Compiling Python"):
        with started("scripts/serve", **options) as interrupted:
            wait_for(interrupted, step)
            time.sleep(1)
    with started("scripts/serve", "--port", 0, **options) as server:
        url = wait_for(server, r"http://127\S+")
        assert 'data-figure="outbreak"' in fetch(url)
        time.sleep(1)  # The watcher takes its first look just after the address is printed.
        for path, old, new in (
            ("docs/index.md", "Where to start", "An edited page"),
            ("viraly/figures/chapters/home.py", "Active at the peak", "An edited figure"),
        ):
            (clone / path).write_text((clone / path).read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
            wait_until_served(url, new)


def test_a_busy_port_gets_a_clear_message():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        done = subprocess.run([sys.executable, "-m", "viraly", "serve", "--port", port], capture_output=True, text=True)
    assert done.returncode == 2
    assert re.fullmatch(rf"viraly: cannot serve on port {port}.*already in use.*--port\n", done.stderr)


@pytest.mark.parametrize("script", ["serve", "test", "bench"])
def test_an_old_python_gets_a_clear_message(script):
    pretend = f"import runpy, sys; sys.version_info = (3, 9, 2); runpy.run_path('scripts/{script}')"
    done = subprocess.run([sys.executable, "-c", pretend], cwd=CONTENT, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.startswith("Viraly needs Python 3.11 or newer, and this is 3.9.2.")
