"""A figure's markup and default data, as they are before Python has loaded."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from viraly.figures import export, wire
from viraly.figures.kit import Number, colours, text
from viraly.figures.registry import Figure, Values
from viraly.site.cache import hashed_name
from viraly.site.tags import LINK_FORMAT
from viraly.version import AUTHOR, RELEASED, __version__

_LOG_POSITIONS = 400


@cache
def templates() -> Environment:
    """Our Jinja templates, which escape what they are given."""
    environment = Environment(
        loader=FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"label": lambda label: Markup(text.markup(label)), "plain": _plain}
    environment.globals["slider"] = _slider
    return environment


@dataclass
class Placed:
    """A figure on a page, drawn at the values that it opens with."""

    figure: Figure
    values: Values
    number: str
    page_url: str

    def __post_init__(self) -> None:
        self.plot = self.figure.draw(self.values)
        export.to_plotly(self.plot)  # plotly.js would draw a misspelt attribute as nothing; plotly.py refuses it.
        self.data = wire.pack(self.plot.spec())
        self.data_path = "assets/figures/" + hashed_name(f"{self.figure.name}.bin", self.data)

    def html(self, caption: str, root: str) -> str:
        """The `<figure>`, for a page from which `root` leads to the top of the site."""
        figure = self.figure
        declaration = {
            "title": figure.title,
            "module": figure.function.__module__,
            "controls": [control.at(self.values[control.name]).declaration() for control in figure.controls],
            "presets": [{**vars(preset), "values": figure.values(preset.values)} for preset in figure.presets],
            "data": self.data_path,
            "page": self.page_url,
            "dark": colours.dark_theme(),
            "format": LINK_FORMAT,
            "author": AUTHOR,
            "version": __version__,
            "released": RELEASED,
        }
        groups = [(group, list(members)) for group, members in groupby(figure.controls, lambda one: one.group)]
        return (
            templates()
            .get_template("figure.html")
            .render(vars(self), caption=Markup(caption), declaration=declaration, groups=groups, root=root)
        )


def _plain(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def _slider(control: Number, value: float) -> dict[str, Any]:
    """The attributes of a control's range input. A logarithmic one counts positions, not values."""
    low, high = control.span or (control.low, control.high)
    value = min(max(value, low), high)
    if control.log:
        position = round(_LOG_POSITIONS * math.log(value / low) / math.log(high / low))
        return {"min": 0, "max": _LOG_POSITIONS, "step": 1, "value": position}
    step = control.step or (1 if control.whole else 10 ** math.floor(math.log10((high - low) / 100)))
    return {"min": _plain(low), "max": _plain(high), "step": _plain(step), "value": _plain(value)}
