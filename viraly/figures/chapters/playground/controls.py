"""The playground's controls and buttons. Their defaults are the dashboard slide's."""

import math
from dataclasses import replace

from viraly.analysis.thresholds import herd_immunity_threshold
from viraly.figures.chapters.playground.outbreak import Settings
from viraly.figures.chapters.playground.words import WORDS
from viraly.figures.kit import Choice, Number, Pin, Rows, Switch, usual
from viraly.figures.kit.controls import Control
from viraly.figures.registry import Action, Values
from viraly.model.schedule import YEAR

_LAST_DAY = 10 * YEAR + 3  # Ten years hold up to three leap days.
_SHARE = "0 to 1"

_H = usual.H.at(3.9, high=30)
_P = usual.P.at(0.0347, step=0.0001)
_CHANGE = [
    Number("day", "Day", 120, 0, _LAST_DAY, symbol="d", span=(0, 2 * YEAR), whole=True),
    _H.at(2),
    replace(_P, span=(0.001, 1), log=True),
    Number("ramp", "Ramp", 0, 0, YEAR, symbol=r"\tau", unit="days", whole=True),
]


def _group(name: str, *members: Control) -> list[Control]:
    return [replace(control, group=name) for control in members]


CONTROLS = [
    _H,
    replace(_P, span=(0.001, 1), log=True),
    usual.DURATION,
    usual.DAYS.at(YEAR, high=_LAST_DAY, log=True),
    Pin("pin", "Pin to compare", None),
    *_group(
        "People",
        replace(usual.POPULATION, low=100),
        replace(usual.INITIAL, high=1e6),
        Number("immune", "Immune at the start", 0, 0, 1, symbol=r"\varepsilon_0", unit=_SHARE, step=0.001),
        Number("imported", "Imported cases", 0, 0, 1000, symbol="u", unit="per day", step=1),
        Number("fatality", "Fatality", 0.0005, 0, 1, symbol="f", unit=_SHARE, step=0.0001),
    ),
    *_group(
        "Timing",
        Choice(
            "shape", "Shape of the duration", "fixed", {one.lower(): one for one in ("Fixed", "Gaussian", "Geometric")}
        ),
        usual.DEVIATION,
        Switch("truncate", "Rescale, so that every case leaves", True),
        usual.LATENT,
    ),
    *_group("Changes of behaviour", Rows("changes", "Changes", [], _CHANGE, item="change", most=20, spacing=30)),
    *_group(
        "Season",
        Number("amplitude", "Seasonal swing", 0, 0, 1, symbol=r"\sigma", unit=_SHARE, step=0.01),
        Number("peak_day", "Height of the season", 0, 0, YEAR - 1, symbol=r"t_{\text{high}}", unit="day", whole=True),
    ),
    *_group("Uncertainty", Number("uncertainty", "Give or take", 0, 0, 0.5, unit="share of p", step=0.01)),
    *_group(
        "Display",
        usual.LOG,
        Choice("words", "Words", "epidemic", {name: name.capitalize() for name in WORDS}),
        Number("contact_cost", "Cost per contact", 0.02, 0, 10, unit="any currency", step=0.01),
    ),
]


def unused(values: Values) -> list[str]:
    """The controls that have no effect at these values."""
    used = {
        "sd": values["shape"] == "gaussian",
        "truncate": values["shape"] == "gaussian",
        "peak_day": values["amplitude"] > 0,
        "contact_cost": WORDS[values["words"]].costed,
    }
    return [name for name, matters in used.items() if not matters]


def _vaccinate_critical(values: Values) -> Values:
    """The threshold in six decimals, rounded up so that it is reached."""
    threshold = herd_immunity_threshold(r0=Settings.read(values).r0)
    return {"immune": math.ceil(round(threshold * 1e6, 6)) / 1e6}


ACTIONS = [
    Action("vaccinate-critical", "Vaccinate the critical share", _vaccinate_critical),
    Action("vaccinate-half", "Vaccinate 50%", lambda _: {"immune": 0.5}),
]
