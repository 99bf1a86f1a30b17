"""The scenarios that the playground offers as starting points."""

from viraly.figures import published
from viraly.figures.registry import Preset, Values


def _change(day: int, h: float, p: float, ramp: int = 0) -> Values:
    return {"day": day, "h": h, "p": p, "ramp": ramp}


_PUBLISHED = {
    "h": 4.1,
    "p": 0.1,
    "shape": "gaussian",
    "duration": published.DURATION.mean,
    "sd": published.DURATION.sd,
    "truncate": published.DURATION.truncate,
    "population": published.POPULATION,
    "initial": published.INITIAL,
    "days": published.LAST_DAY,
    "fatality": published.FATALITY,
}

PRESETS = [
    Preset(
        "dashboard",
        "The dashboard slide",
        "A mild outbreak, left alone, overshoots its immunity threshold and reaches nearly half the population.",
        {},
    ),
    Preset(
        "free-epidemic",
        "Free epidemic",
        "The first published run: four cases reach nearly everybody within two months.",
        _PUBLISHED,
    ),
    Preset(
        "containment",
        "Containment",
        "The second published run: behaviour changes on day 24, and active cases peak nine days later.",
        {**_PUBLISHED, "changes": [_change(24, 2, 0.02)]},
    ),
    Preset(
        "lockdown",
        "Lockdown and reopening",
        "A lockdown ends the first wave but leaves few immune, so a partial reopening brings a larger one.",
        {"h": 5, "p": 0.04, "fatality": 0.005, "changes": [_change(55, 1.5, 0.04, 7), _change(110, 4, 0.04, 30)]},
    ),
    Preset(
        "holiday",
        "A holiday relaxation",
        "Cases are falling until two weeks of extra contacts undo months of progress.",
        {"h": 3, "p": 0.03, "initial": 20_000, "days": 240, "changes": [_change(90, 7, 0.03), _change(104, 3, 0.03)]},
    ),
    Preset(
        "seasons",
        "Seasonal waves",
        "Imported cases start a wave in each high season, and the waves shrink as immunity builds.",
        {"h": 4, "p": 0.03, "days": 1825, "imported": 50, "amplitude": 0.5, "peak_day": 90},
    ),
    Preset(
        "marketing",
        "A marketing campaign",
        "Word of mouth does the spreading: each person who is aware tells others, and a few of them become customers.",
        {
            "words": "marketing",
            "h": 2,
            "p": 0.12,
            "shape": "geometric",
            "duration": 7,
            "population": 500_000,
            "initial": 500,
            "days": 180,
            "fatality": 0.03,
        },
    ),
]
