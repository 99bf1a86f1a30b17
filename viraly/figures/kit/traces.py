"""The marks that a panel can draw. A NaN leaves a gap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, Literal

from viraly.figures.kit.colours import PAPER, Colour
from viraly.figures.kit.text import markup

Series = Sequence[float]
Dash = Literal["solid", "dash", "dot", "dashdot"]


@dataclass(frozen=True)
class Trace:
    """A named series with its look.

    Attributes:
        name: Its name in the legend and in tables. Traces of one name are hidden and shown together.
        style: Its plotly attributes.
        low: The lower edge, for a band; `y` is then the upper edge.
        legend: List it in the legend, and in the label under the pointer.
    """

    name: str
    x: Series
    y: Series
    style: dict[str, Any]
    legend: bool = True
    low: Series | None = None

    def specs(self) -> list[dict[str, Any]]:
        """The plotly traces that draw it."""
        name = markup(self.name)
        spec = {"type": "scatter", "name": name, "legendgroup": name, "showlegend": self.legend, "x": self.x}
        if not self.legend or self.low is not None:
            spec["hoverinfo"] = "skip"
        # The page's tables take their headings from `meta`, as plain text.
        columns = [{**spec, "y": values, "meta": heading} for heading, values in self.columns()]
        if self.low is None:
            return [{**columns[0], **self.style}]
        low, high = ({**column, "mode": "lines", "line": {"width": 0}, "showlegend": False} for column in columns)
        if not any(map(math.isnan, self.y)):
            return [low, {**columns[1], **self.style}]
        # plotly would fill across a gap between two curves, so each stretch is drawn as an outline of its own.
        return [low, high, {**spec, **self.style, "fill": "toself", **_outlines(self.x, self.low, self.y)}]

    def columns(self) -> list[tuple[str, Series]]:
        """Its values under their headings, for a table."""
        if self.low is None:
            return [(self.name, self.y)]
        return [(f"{self.name}, low", self.low), (f"{self.name}, high", self.y)]


def line(
    name: str,
    x: Series,
    y: Series,
    colour: Colour,
    *,
    dash: Dash = "solid",
    width: float = 2.2,
    opacity: float = 1,
    fill: bool = False,
    legend: bool = True,
) -> Trace:
    """A curve; with `fill`, lightly shaded down to 0."""
    # plotly's simplifying puts visible corners on a smooth curve, so it is left to series too long to draw whole.
    stroke = {"color": colour.css(opacity), "width": width, "dash": dash, "simplify": len(x) > 800}
    style = {"mode": "lines", "line": stroke}
    shading = {"fill": "tozeroy", "fillcolor": colour.css(0.1)} if fill else {}
    return Trace(name, x, y, {**style, **shading}, legend)


def points(
    name: str, x: Series, y: Series, colour: Colour, *, size: float = 7, symbol: str = "circle", legend: bool = True
) -> Trace:
    """Markers, with one of plotly's symbols."""
    marker = {"color": colour.css(), "size": size, "symbol": symbol}
    return Trace(name, x, y, {"mode": "markers", "marker": marker}, legend)


def bars(name: str, x: Series, y: Series, colour: Colour, *, opacity: float = 0.8, legend: bool = True) -> Trace:
    """Bars, stacked on the panel's other bars. Hundreds of them are slow to redraw: prefer a filled `line` then."""
    return Trace(name, x, y, {"type": "bar", "marker": {"color": colour.css(opacity), "line": {"width": 0}}}, legend)


def area(name: str, x: Series, y: Series, colour: Colour, *, opacity: float = 0.75, legend: bool = True) -> Trace:
    """A layer, stacked on the panel's other areas."""
    edge = {"color": PAPER.css(), "width": 0.5}
    style = {"mode": "lines", "stackgroup": "areas", "fillcolor": colour.css(opacity), "line": edge}
    return Trace(name, x, y, style, legend)


def band(
    name: str, x: Series, low: Series, high: Series, colour: Colour, *, opacity: float = 0.18, legend: bool = True
) -> Trace:
    """The region between two curves."""
    style = {"mode": "lines", "line": {"width": 0}, "fill": "tonexty", "fillcolor": colour.css(opacity)}
    return Trace(name, x, high, style, legend, low)


def _outlines(x: Series, low: Series, high: Series) -> dict[str, list[float]]:
    """Closed paths around the known stretches of a band, with a gap after each."""
    xs: list[float] = []
    ys: list[float] = []
    for unknown, stretch in groupby(range(len(x)), lambda at: math.isnan(high[at])):
        if not unknown:
            there = list(stretch)
            xs += [*(x[at] for at in there + there[::-1]), math.nan]
            ys += [*(high[at] for at in there), *(low[at] for at in there[::-1]), math.nan]
    return {"x": xs, "y": ys}
