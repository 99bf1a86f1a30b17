"""What figures are made of: controls, panels, traces and statistics."""

from viraly.figures.kit import colours, usual
from viraly.figures.kit.controls import Choice, Number, Pin, Rows, Switch
from viraly.figures.kit.panel import Axis, Panel, Rule
from viraly.figures.kit.plot import Plot, Stat
from viraly.figures.kit.traces import Trace, area, band, bars, line, points

__all__ = [
    "Axis", "Choice", "Number", "Panel", "Pin", "Plot", "Rows", "Rule", "Stat", "Switch", "Trace",
    "area", "band", "bars", "colours", "line", "points", "usual",
]  # fmt: skip
