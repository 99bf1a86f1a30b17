"""Numbers the chapters, equations and figures of the whole site, so that any page can refer to them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from viraly.site.equations import CODE, find_equations
from viraly.site.errors import BuildError

_FIGURE = re.compile(r"""\{\{ figure\(["']([^"']+)["']""")


@dataclass(frozen=True)
class Entry:
    """An equation or a figure: its page's source path, its number ("" outside chapters), and an equation's TeX."""

    page: str
    number: str
    tex: str = ""


@dataclass
class Contents:
    """Chapter numbers by source path; equations and figures by name."""

    chapters: dict[str, int] = field(default_factory=dict)
    equations: dict[str, Entry] = field(default_factory=dict)
    figures: dict[str, Entry] = field(default_factory=dict)

    def equation(self, name: str) -> Entry:
        """The equation with this label."""
        if name not in self.equations:
            raise BuildError(f"no equation is labelled {name!r}")
        return self.equations[name]

    def figure(self, name: str) -> Entry:
        """Where this figure is placed."""
        if name not in self.figures:
            raise BuildError(f"no page places a figure named {name!r}")
        return self.figures[name]


def scan(pages: Mapping[str, str]) -> Contents:
    """Read each page's Markdown, in the order of the navigation. The pages in theory/ are the chapters."""
    contents = Contents()
    for page, markdown in pages.items():
        prefix = ""
        if page.startswith("theory/"):
            contents.chapters[page] = len(contents.chapters) + 1
            prefix = f"{len(contents.chapters)}."
        for count, equation in enumerate(find_equations(markdown), start=1):
            _add(contents.equations, equation.name, Entry(page, f"{prefix}{count}", equation.tex))
        for count, name in enumerate(_FIGURE.findall(CODE.sub("", markdown)), start=1):
            _add(contents.figures, name, Entry(page, prefix and f"{prefix}{count}"))
    return contents


def _add(entries: dict[str, Entry], name: str, entry: Entry) -> None:
    if name in entries:
        raise BuildError(f"{name!r} stands twice: in {entries[name].page} and in {entry.page}")
    entries[name] = entry
