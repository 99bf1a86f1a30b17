"""Declares figures, and finds them by name."""

import importlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from viraly import checks
from viraly.errors import ArgumentError
from viraly.figures.kit.controls import Control, Pin
from viraly.figures.kit.plot import Plot

Values = dict[str, Any]


@dataclass(frozen=True)
class Preset:
    """A named state of a figure: its defaults with `values` on top, and a sentence on what it shows."""

    name: str
    label: str
    note: str
    values: Mapping[str, object]


@dataclass(frozen=True)
class Action:
    """A button. `apply` receives the current values, and returns those to change."""

    name: str
    label: str
    apply: Callable[[Values], Values]


@dataclass(frozen=True)
class Figure:
    """A function that draws, with the controls that feed it."""

    name: str
    title: str
    caption: str
    controls: Sequence[Control]
    function: Callable[..., Plot]
    presets: Sequence[Preset]
    actions: Sequence[Action]
    wide: bool

    def values(self, given: Mapping[str, object]) -> Values:
        """Check the given parameters, and fill in the defaults of the others."""
        known = [control.name for control in self.controls]
        for name in given:
            checks.one_of(f"a parameter of {self.name}", name, known)
        values = {control.name: control.check(given.get(control.name, control.default)) for control in self.controls}
        for control in self.controls:
            if isinstance(control, Pin) and values[control.name] is not None:
                values[control.name] = self.values({**values[control.name], control.name: None})
        return values

    def draw(self, given: Mapping[str, object]) -> Plot:
        """Draw the figure for the given parameters."""
        return self.function(**self.values(given))


_FIGURES: dict[str, Figure] = {}


def live(
    name: str,
    *,
    title: str,
    caption: str,
    controls: Sequence[Control],
    presets: Sequence[Preset] = (),
    actions: Sequence[Action] = (),
    wide: bool = False,
) -> Callable[[Callable[..., Plot]], Figure]:
    """Declare a figure. The function receives each control's checked value as a keyword argument.

    Args:
        name: The figure's name in links and anchors. It must never change once published.
        title: A few words of plain text.
        caption: Markdown that says what to try, and what to see.
        controls: Its parameters, in the order shown.
        presets: States to choose from.
        actions: Buttons that compute new values.
        wide: Take the page's whole width, with the controls beside the panels.
    """

    def declare(function: Callable[..., Plot]) -> Figure:
        if name in _FIGURES:
            raise ArgumentError("name", name, "one that no other figure has")
        _FIGURES[name] = Figure(name, title, caption, controls, function, presets, actions, wide)
        return _FIGURES[name]

    return declare


def everything() -> Mapping[str, Figure]:
    """All the figures, by name."""
    import pkgutil

    from viraly.figures import chapters

    for module in pkgutil.iter_modules(chapters.__path__):
        importlib.import_module(f"{chapters.__name__}.{module.name}")
    return _FIGURES


def find(name: str, module: str | None = None) -> Figure:
    """A figure by name. The browser names its `module`, which spares importing all the others."""
    if module is not None:
        importlib.import_module(module)
        return _FIGURES[name]
    return _FIGURES[checks.one_of("figure", name, sorted(everything()))]
