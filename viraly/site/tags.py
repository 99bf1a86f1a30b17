"""Expands what our pages add to Markdown: `{{ expression }}`, `@eq:name` and `@fig:name`."""

import math
import posixpath
import re
from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import urlencode

import viraly
from viraly import figures
from viraly.figures import registry
from viraly.figures.kit import text
from viraly.figures.registry import Values
from viraly.site.contents import Contents, Entry
from viraly.site.equations import CODE
from viraly.site.errors import BuildError

LINK_FORMAT = 1

_TAG = re.compile(
    rf"(?P<code>{CODE.pattern})"
    r"|(?P<indent>^ +)?\{\{ (?P<expression>.+?) \}\}"
    r"|@(?P<kind>eq|fig):(?P<name>[a-z0-9-]*[a-z0-9])",
    re.MULTILINE | re.DOTALL,
)


class Tags:
    """The tags of one page.

    Attributes:
        placed: The values at which each of the page's figures opens, by name.
    """

    def __init__(self, page: str, contents: Contents, definitions: Mapping[str, object]) -> None:
        """`definitions` are the page's `let` entries: expressions that its tags can use by name."""
        self.placed: dict[str, Values] = {}
        self._page = page
        self._contents = contents
        functions: list[Callable[..., object]] = [
            self.figure, self.equation, self.link, stat, text.number, text.count, text.percent,
        ]  # fmt: skip
        self._names: dict[str, Any] = {"viraly": viraly, "math": math, **{one.__name__: one for one in functions}}
        for name, expression in definitions.items():
            self._names[name] = self._evaluate(str(expression))

    def expand(self, markdown: str) -> str:
        """The Markdown with every tag outside code replaced."""
        return _TAG.sub(self._replace, markdown)

    def figure(self, name: str, /, **parameters: object) -> str:
        """Place a figure. Its caption goes through Markdown in a slot that `layout` fills later."""
        figure = registry.find(name)
        self.placed[name] = figure.values(parameters)
        return f"{self.expand(' '.join(figure.caption.split()))}\n{{: data-slot={name} }}"

    def equation(self, name: str) -> str:
        """Show a numbered equation again, with a link to its derivation."""
        return f"$$\n\\repeat{{{name}}}\n$$"

    def link(self, name: str, /, **parameters: object) -> str:
        """The address of a figure in another state."""
        return self._path(self._contents.figure(name)) + link_query(name, registry.find(name).values(parameters))

    def _replace(self, tag: re.Match[str]) -> str:
        if tag["code"]:
            return tag["code"]
        name = tag["name"]
        if tag["kind"] == "eq":
            entry = self._contents.equation(name)
            return f"[({entry.number})]({self._path(entry)}#eq-{name}){{ data-equation={name} }}"
        if tag["kind"] == "fig":
            entry = self._contents.figure(name)
            label = f"Figure&nbsp;{entry.number}" if entry.number else registry.find(name).title
            return f"[{label}]({self._path(entry)}#fig-{name})"
        value = self._evaluate(tag["expression"])
        indent = tag["indent"] or ""
        return indent + (text.number(value) if isinstance(value, (int, float)) else str(value)).replace(
            "\n", "\n" + indent
        )

    def _evaluate(self, expression: str) -> Any:
        try:
            # Pages are the project's own source, trusted as its Python is.
            return eval(f"({expression})", self._names)
        except Exception as error:
            raise BuildError(f"{{{{ {expression} }}}}: {error}") from error

    def _path(self, entry: Entry) -> str:
        return posixpath.relpath(entry.page, posixpath.dirname(self._page) or ".")


def stat(figure: str, name: str, /, **parameters: object) -> float:
    """One statistic of a figure, to quote in the text."""
    return figures.statistics(figure, **parameters)[name]


def link_query(name: str, values: Values) -> str:
    """The query and fragment of a link to a figure's state."""
    return f"?{urlencode([('v', LINK_FORMAT), ('fig', name), *_pairs(values)], safe=':,')}#fig-{name}"


def _pairs(values: Values, prefix: str = "") -> list[tuple[str, str]]:
    """Values as a link lists them. The page's `link.js` reads and writes the same format."""

    def write(value: Any) -> str:
        if isinstance(value, list):
            return ",".join(":".join(map(write, row.values())) for row in value)
        return value if isinstance(value, str) else repr(float(value)).removesuffix(".0")

    pairs = []
    for name, value in values.items():
        if isinstance(value, dict):
            pairs += _pairs(value, f"{name}.")
        elif value is not None:
            pairs.append((prefix + name, write(value)))
    return pairs
