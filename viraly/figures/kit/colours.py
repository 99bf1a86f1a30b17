"""One colour for each quantity, across the whole site.

The hues follow the colour-blind-safe schemes of Okabe and Ito and of Paul Tol, shifted in lightness for contrast
against each theme's background. Curves that share a colour are told apart by their dashes.
"""

from typing import NamedTuple


class Colour(NamedTuple):
    """A colour as hexadecimal RGB, for the light and for the dark theme."""

    light: str
    dark: str

    def css(self, opacity: float = 1) -> str:
        """The light theme's colour as plotly takes it. The page swaps in the dark one."""
        return f"rgba({channels(self.light)},{opacity:.3g})"


def channels(hexadecimal: str) -> str:
    """'ff8000' as '255,128,0'."""
    return ",".join(map(str, bytes.fromhex(hexadecimal)))


ACTIVE = Colour("c84b00", "ff8a4c")
NEW = Colour("c48a00", "f2cc4d")
OUTGOING = Colour("008663", "3ccba0")  # also recovered, removed and immune
SUSCEPTIBLE = Colour("0068a8", "62b4f0")
EXPOSED = Colour("c2659a", "eba3cb")
CUMULATIVE = Colour("882255", "d9779f")  # also the reach
DEATHS = Colour("2b2b2b", "d9d9d9")
RT = Colour("4b35a8", "b3a4ff")  # also β, roots and growth rates

# For rival versions of one quantity, beside its own colour: other models, approximations, forecasts.
SECOND = Colour("2f97c9", "8fdcf5")
THIRD = Colour("6f7a14", "b9c65a")
GUIDE = Colour("6b7079", "9aa1ad")  # thresholds, references and what is only context

INK = Colour("23272e", "e4e2dc")
GRID = Colour("e6e3dc", "30353e")
PAPER = Colour("ffffff", "1c2027")


def dark_theme() -> dict[str, str]:
    """Each light colour's channels, with the dark theme's."""
    return {channels(one.light): channels(one.dark) for one in globals().values() if isinstance(one, Colour)}
