"""Finds the numbered equations in a page's Markdown."""

import re
from dataclasses import dataclass

CODE = re.compile(r"^ *(?P<fence>`{3,}).*?^ *(?P=fence)$|`[^`\n]+`", re.MULTILINE | re.DOTALL)
LABEL = re.compile(r"\\label\{([a-z0-9-]+)\}")
_DISPLAY = re.compile(r"^ *\$\$\n(.*?)\n *\$\$$", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Equation:
    """A displayed formula with a `\\label`. Its anchor is `#eq-NAME`."""

    name: str
    tex: str


def labelled(tex: str) -> Equation | None:
    """Split a displayed formula from its label, if it has one."""
    label = LABEL.search(tex)
    return Equation(label[1], LABEL.sub("", tex).strip()) if label else None


def find_equations(markdown: str) -> list[Equation]:
    """The page's numbered equations, in order."""
    return [equation for tex in _DISPLAY.findall(CODE.sub("", markdown)) if (equation := labelled(tex))]
