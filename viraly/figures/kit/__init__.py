"""What figures are made of: controls, panels, traces and statistics."""

from viraly.figures.kit import colours, text, usual
from viraly.figures.kit.controls import Choice, Day, Number, Pin, Rows, Switch, Upload
from viraly.figures.kit.panel import Axis, Panel, Rule
from viraly.figures.kit.plot import Plot, Stat
from viraly.figures.kit.traces import Trace, area, band, bars, line, points

__all__ = [
    "Axis", "Choice", "Day", "Number", "Panel", "Pin", "Plot", "Rows", "Rule", "Stat", "Switch", "Trace", "Upload",
    "area", "band", "bars", "colours", "line", "points", "text", "usual",
]  # fmt: skip
