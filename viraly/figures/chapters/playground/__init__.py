"""The playground: the general model with every control. Importing this package declares the figure."""

from typing import Any

from viraly.figures.chapters.playground import controls, panels, presets, statistics
from viraly.figures.chapters.playground.envelope import envelope
from viraly.figures.chapters.playground.outbreak import Settings, outbreak
from viraly.figures.chapters.playground.words import WORDS
from viraly.figures.kit import Plot, Stat
from viraly.figures.registry import Values, live


@live(
    "playground",
    title="Playground",
    caption="""Choose a preset, pin it, and change one thing: the pinned curves stay, dashed, and the statistics show
    the difference. Drag across a time panel to zoom them all.""",
    controls=controls.CONTROLS,
    presets=presets.PRESETS,
    actions=controls.ACTIONS,
    wide=True,
)
def playground(**values: Any) -> Plot:
    """One scenario in eleven panels, with its band and the pinned scenario if there are any."""
    words, pin = WORDS[values["words"]], values["pin"]
    current = outbreak(Settings.read(values))
    pinned = outbreak(Settings.read(pin)) if pin else None
    band = envelope(current.settings, values["uncertainty"]) if values["uncertainty"] else None

    def stats(state: Values) -> list[Stat]:
        return statistics.measure(outbreak(Settings.read(state)), words, state["contact_cost"])

    return Plot(
        panels.draw(current, pinned, band, words, log=values["log"]),
        statistics.compare(stats(values), stats(pin)) if pin else stats(values),
        message=statistics.sentence(current, band),
        labels=words.labels,
        unused=controls.unused(values),
    )
