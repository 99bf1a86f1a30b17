"""A plot as one plotly figure, for notebooks and for print."""

import math
import os
from typing import Any

from viraly.figures.kit.colours import PAPER
from viraly.figures.kit.plot import Plot
from viraly.figures.kit.text import markup

# In pixels: the room above a panel for its title and legend, and below it for its axis.
_ABOVE, _BELOW = 76, 54


def combined(plot: Plot) -> dict[str, Any]:
    """One plotly spec that holds every panel, on white: in one column, or in two where there are many."""
    columns = 2 if len(plot.panels) > 3 else 1
    rows = math.ceil(len(plot.panels) / columns)
    row_height = (340 if len(plot.panels) == 1 else 230) + _ABOVE + _BELOW
    height = rows * row_height - _ABOVE - _BELOW
    data: list[dict[str, Any]] = []
    layout: dict[str, Any] = {}
    shapes: list[dict[str, Any]] = []
    titles: list[dict[str, Any]] = []
    time_axis = None
    for index, panel in enumerate(plot.panels):
        suffix = str(index + 1) if index else ""
        spec = panel.spec(suffix)
        row, column = divmod(index, columns)
        top = 1 - row * row_height / height
        left, right = (0.0, 1.0) if columns == 1 else (0.545 * column, 0.455 + 0.545 * column)
        data += spec["data"]
        shapes += spec["layout"]["shapes"]
        layout |= spec["layout"]
        layout["xaxis" + suffix]["domain"] = [left, right]
        layout["yaxis" + suffix]["domain"] = [max(top - (row_height - _ABOVE - _BELOW) / height, 0), top]
        layout["legend" + suffix] |= {"x": left, "y": top + 2 / height}
        if panel.x.time and time_axis:
            layout["xaxis" + suffix]["matches"] = time_axis
        elif panel.x.time:
            time_axis = "x" + suffix
        if panel.title:
            place = {"x": left, "y": top, "xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "bottom"}
            titles.append({"text": f"<b>{markup(panel.title)}</b>", "showarrow": False, "yshift": 46, **place})
    layout |= {
        "shapes": shapes,
        # A saved picture cannot bring the site's font along, so it is laid out in one that every computer has.
        "font": {**layout["font"], "family": "Helvetica, Arial, sans-serif"},
        "annotations": titles,
        "height": rows * row_height,
        "margin": {"l": 70, "r": 24, "t": _ABOVE, "b": _BELOW},
        "paper_bgcolor": PAPER.css(),
        "plot_bgcolor": PAPER.css(),
    }
    return {"data": data, "layout": layout}


def to_plotly(plot: Plot) -> Any:
    """A plotly `Figure`. Making it also checks every attribute against plotly's schema."""
    import plotly.graph_objects as go

    spec = combined(plot)
    data = [{**trace, "x": list(trace["x"]), "y": list(trace["y"])} for trace in spec["data"]]
    return go.Figure(data=data, layout={**spec["layout"], "template": "none"})


def write_html(figure: Any, path: str | os.PathLike[str]) -> None:
    """Save a plotly `Figure` as a page that needs no network."""
    figure.write_html(path, include_plotlyjs=True, config={"displaylogo": False, "showSendToCloud": False})
