"""One pair of axes with its traces, and the plotly spec that draws it."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

from viraly.figures.kit import text
from viraly.figures.kit.colours import GRID, GUIDE, INK, PAPER
from viraly.figures.kit.traces import Series, Trace

FONT = {"family": "'Source Sans 3', Helvetica, Arial, sans-serif", "size": 13, "color": INK.css()}


@dataclass(frozen=True)
class Axis:
    """An axis.

    Attributes:
        title: The quantity, with its unit.
        kind: How values are written. A "percent" is given as a fraction of 1, a "date" in milliseconds since 1970.
        log: Use a logarithmic scale.
        limits: Fix the range shown. By default it fits the data, and a linear y axis includes 0.
        floor: On a logarithmic scale without `limits`, show nothing smaller than this.
        time: Zoom together with the figure's other time axes.
    """

    title: str
    _: KW_ONLY
    kind: Literal["number", "percent", "date"] = "number"
    log: bool = False
    limits: tuple[float, float] | None = None
    floor: float = 0.5
    time: bool = False

    def spec(self, series: Sequence[Series]) -> dict[str, Any]:
        """The plotly axis, for these values."""
        spec: dict[str, Any] = {
            "type": "date" if self.kind == "date" else "log" if self.log else "linear",
            "title": {"text": text.markup(self.title), "standoff": 6, "font": {"size": 13}},
            "gridcolor": GRID.css(),
            "linecolor": GUIDE.css(),
            "tickcolor": GUIDE.css(),
            "zeroline": False,
            "tickfont": {"size": 12},
        }
        limits = self.limits
        if self.log:
            limits = limits or self._log_limits(series)
            limits = (math.log10(limits[0]), math.log10(limits[1]))
            decades = limits[1] - limits[0]
            spec |= {"dtick": math.ceil(decades / 8)} if decades > 2 else {"dtick": "D2", "minorloglabels": "complete"}
        if limits:
            spec["range"] = list(limits)
        if self.kind == "percent":
            spec |= {"tickformat": "~%", "hoverformat": ".2~%"}
        elif self.kind == "number":
            # k, M and B read well for people; beyond them, and for tiny values, powers of ten do.
            plain = 1e-3 <= _largest(series) < 1e12 and not (self.log and limits and limits[0] < -3.5)
            spec |= {"exponentformat": "B" if plain else "power", "hoverformat": ",.5~r" if plain else ".3~e"}
        return spec

    def _log_limits(self, series: Sequence[Series]) -> tuple[float, float]:
        least = min((value for values in series for value in values if value > 0), default=self.floor)
        low = max(least, self.floor)
        return low / 1.3, min(max(_largest(series), 2 * low), 1e307) * 1.5


@dataclass(frozen=True)
class Rule:
    """A dotted guide across the panel: upright at `x`, or level at `y`."""

    label: str = ""
    _: KW_ONLY
    x: float | None = None
    y: float | None = None

    def spec(self, suffix: str) -> dict[str, Any]:
        """The plotly shape, on the axes with this suffix."""
        along, across, at = ("x", "y", self.x) if self.x is not None else ("y", "x", self.y)
        spec: dict[str, Any] = {
            "type": "line",
            "layer": "below",
            "line": {"color": GUIDE.css(), "width": 1.2, "dash": "dot"},
            f"{along}ref": along + suffix, f"{along}0": at, f"{along}1": at,
            f"{across}ref": f"{across}{suffix} domain", f"{across}0": 0, f"{across}1": 1,
        }  # fmt: skip
        if self.label:
            anchors = ("left", "top") if along == "x" else ("right", "bottom")
            spec["label"] = {
                "text": text.markup(self.label),
                "font": {"size": 12, "color": GUIDE.css()},
                "textposition": "end", "textangle": 0, "xanchor": anchors[0], "yanchor": anchors[1],
            }  # fmt: skip
        return spec


@dataclass(frozen=True)
class Panel:
    """A plot.

    Attributes:
        name: Its name in links and downloads. It must never change once published.
        title: A heading, for a figure of several panels.
        rules: Guides across it.
        height: Its height in pixels.
        square: Give both axes the same scale, as the complex plane needs.
    """

    name: str
    x: Axis
    y: Axis
    traces: Sequence[Trace]
    _: KW_ONLY
    title: str = ""
    rules: Sequence[Rule] = ()
    height: int = 300
    square: bool = False

    def spec(self, suffix: str = "") -> dict[str, Any]:
        """The plotly data and layout. A `suffix` such as "2" puts them on the second axes of a larger figure."""
        x = self.x.spec(list({id(trace.x): trace.x for trace in self.traces}.values()))
        x |= {"showgrid": not self.x.time, "showline": True, "ticks": "outside", "ticklen": 4, "anchor": "y" + suffix}
        x |= {"spikethickness": 1, "spikecolor": GUIDE.css()}
        y = self.y.spec([values for trace in self.traces for _, values in trace.columns()])
        y |= {"rangemode": "tozero", "anchor": "x" + suffix, "ticklabelstandoff": 4}
        if self.square:
            y["scaleanchor"] = "x" + suffix
        data = [spec for trace in self.traces for spec in trace.specs()]
        if suffix:
            data = [
                {**spec, "xaxis": "x" + suffix, "yaxis": "y" + suffix, "legend": "legend" + suffix} for spec in data
            ]
        layout = {
            "xaxis" + suffix: x,
            "yaxis" + suffix: y,
            "legend" + suffix: {
                "orientation": "h", "x": 0, "xanchor": "left", "y": 1.01, "yanchor": "bottom",
                "traceorder": "normal", "font": {"size": 12.5}, "bgcolor": PAPER.css(0),
            },
            "showlegend": True,
            "shapes": [rule.spec(suffix) for rule in self.rules],
            "font": FONT,
            "paper_bgcolor": PAPER.css(0),
            "plot_bgcolor": PAPER.css(0),
            "margin": {"l": 62, "r": 14, "t": 32, "b": 44},
            "barmode": "stack",
            "bargap": 0.12,
            "hovermode": "x unified" if self.x.time else "closest",
            "hoverlabel": {"bgcolor": PAPER.css(0.95), "bordercolor": GRID.css(), "font": FONT, "namelength": -1},
        }  # fmt: skip
        return {"data": data, "layout": layout}

    def describe(self) -> str:
        """The plot in words, for a reader who cannot see it."""
        sentences = [f"{self.y.title} against {self.x.title}."]
        for trace in self.traces:
            known = [value for value in trace.y if value == value] if trace.legend and trace.low is None else []
            if known:
                write = text.percent if self.y.kind == "percent" else text.count
                first, last, highest = write(known[0]), write(known[-1]), write(max(known))
                course = f"from {first} to {last}, highest {highest}" if len(known) > 1 else first
                sentences.append(f"{trace.name}: {course}.")
        return " ".join(sentences)


def _largest(series: Sequence[Series]) -> float:
    """The largest magnitude, ignoring NaN: it never wins a comparison against the leading 0."""
    return max((max(0.0, max(0.0, *values), -min(0.0, *values)) for values in series if len(values)), default=0.0)
