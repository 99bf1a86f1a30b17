"""What a figure's function returns."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from viraly.figures.kit import text
from viraly.figures.kit.panel import Panel


@dataclass(frozen=True)
class Stat:
    """A number shown with the plot.

    Attributes:
        name: Its name in the page and in `statistics`. It must never change once published.
        value: NaN where it is unknown.
        kind: How it is written.
        note: A few more words under it, such as a share or a difference.
    """

    name: str
    label: str
    value: float
    kind: text.Kind = "number"
    note: str = ""

    def spec(self) -> dict[str, str]:
        """The statistic as the page shows it, with its full value as JavaScript would write it."""
        full = "" if math.isnan(self.value) else repr(float(self.value)).removesuffix(".0").replace("inf", "Infinity")
        shown = text.show(self.value, self.kind)
        return {"name": self.name, "label": self.label, "value": full, "text": shown, "note": self.note}


@dataclass(frozen=True)
class Plot:
    """A figure, drawn for one set of values.

    Attributes:
        panels: The same panels, whatever the values.
        stats: The statistics shown with them.
        message: A plain sentence on where things stand. Give one always or never, so that the page keeps still.
        notes: Plain sentences to list under the panels.
        labels: Other labels for some controls and actions, by name.
        unused: The controls that have no effect at these values. The page hides them.
        details: What a control needs to be told, by its name, such as how a file was read.
    """

    panels: Sequence[Panel]
    stats: Sequence[Stat] = ()
    _: KW_ONLY
    message: str = ""
    notes: Sequence[str] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    unused: Sequence[str] = ()
    details: Mapping[str, object] = field(default_factory=dict)

    def spec(self) -> dict[str, Any]:
        """Everything that the page draws."""
        panels = [
            {
                "name": panel.name,
                "title": panel.title,
                "time": panel.x.time,
                "words": panel.describe(),
                "x": panel.x.title,
                "y": panel.y.title,
                **panel.spec(),
            }
            for panel in self.panels
        ]
        return {
            "panels": panels,
            "stats": [stat.spec() for stat in self.stats],
            "message": self.message,
            "notes": list(self.notes),
            "labels": dict(self.labels),
            "unused": list(self.unused),
            "details": dict(self.details),
        }
