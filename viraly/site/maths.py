"""Typesets TeX at build time, so that a page's maths is there with its first paint."""

import json
import os
import re
import subprocess
from typing import NamedTuple

from viraly.site import nodejs
from viraly.site.cache import digest, made
from viraly.site.errors import BuildError
from viraly.site.paths import NODE_SOURCES

# Attributes that only MathJax's own browser code reads. They are a third of the markup.
_UNUSED = re.compile(r' (data-[\w-]+|xmlns:xlink|xmlns|unselectable|focusable|overflow)="[^"]*"')


class Formula(NamedTuple):
    """A typeset formula, and the glyphs that its page must define for it."""

    html: str
    glyphs: list[str]


class Typesetter:
    """Turns TeX into SVG with MathML for screen readers. MathJax starts only for a formula not seen before."""

    def __init__(self) -> None:
        self._store = made("maths", [*nodejs.MANIFESTS, NODE_SOURCES / "typeset.mjs"], lambda _: None)
        self._process: subprocess.Popen[str] | None = None

    def __call__(self, tex: str, *, display: bool) -> Formula:
        request = json.dumps({"tex": tex, "display": display})
        stored = self._store / digest([request])
        if not stored.exists():
            partial = stored.with_suffix(f".{os.getpid()}")
            partial.write_text(self._ask(request), encoding="utf-8")
            partial.replace(stored)
        answer = json.loads(stored.read_text(encoding="utf-8"))
        if "error" in answer or "???" in answer["html"]:
            raise BuildError(f"bad TeX ({answer.get('error', 'an unknown reference')}): {tex}")
        return Formula(_UNUSED.sub("", answer["html"]).replace("xlink:href", "href"), answer["glyphs"])

    def close(self) -> None:
        """End MathJax, if it was started."""
        if self._process:
            self._process.communicate()
            self._process = None

    def _ask(self, request: str) -> str:
        if self._process is None:
            command = [nodejs.NODE, nodejs.script("typeset.mjs")]
            self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        assert self._process.stdin
        assert self._process.stdout
        print(request, file=self._process.stdin, flush=True)
        answer: str = self._process.stdout.readline()
        if not answer.endswith("\n"):
            raise BuildError(f"MathJax stopped at {request}")
        return answer
