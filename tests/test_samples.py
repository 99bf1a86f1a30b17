"""Runs the `python` and `sh` samples of the docs and the README. A `console` sample installs or serves instead."""

import os
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

from tests.pages import MARKDOWN
from viraly.site.paths import CONTENT

TEXTS = {**MARKDOWN, "README.md": (CONTENT / "README.md").read_text(encoding="utf-8")}
FENCE = re.compile(r"^( *)```(python|sh)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("source", [source for source, text in TEXTS.items() if FENCE.search(text)])
def test_the_samples_of_a_page_run(source, tmp_path):
    """A page's samples share a folder, and its Python samples one session."""
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    (tmp_path / "cases.csv").write_text(
        "date,cases\n" + "".join(f"2021-03-{day},{day + day % 3}\n" for day in range(10, 32))
    )
    samples = [(language, textwrap.dedent(code)) for _, language, code in FENCE.findall(TEXTS[source])]
    for language, command in (("sh", ["bash", "-eo", "pipefail", "-c"]), ("python", [sys.executable, "-c"])):
        if code := "\n".join(code for kind, code in samples if kind == language):
            done = subprocess.run([*command, code], cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
