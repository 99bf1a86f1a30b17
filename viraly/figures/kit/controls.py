"""The kinds of control that a figure can declare. Each checks its own value."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar, Self

from viraly import checks
from viraly.errors import ArgumentError


@dataclass(frozen=True)
class Control(ABC):
    """A parameter of a figure.

    Attributes:
        name: Its name in the function, in the page and in links.
        label: What it means, in a few words.
        default: Its value when the page opens.
        group: The heading under which it is folded, if any. The first group starts open.
    """

    kind: ClassVar[str]
    name: str
    label: str
    default: Any
    _: KW_ONLY
    group: str = ""

    @abstractmethod
    def check(self, value: object) -> Any:
        """Return the value in the form that the figure takes, or raise `ArgumentError`."""

    def at(self, default: object, **changes: Any) -> Self:
        """The same control with another default, and any other field changed."""
        return replace(self, default=default, **changes)

    def declaration(self) -> dict[str, Any]:
        """What the page needs in order to show and check this control without Python."""
        return {"kind": self.kind, **vars(self)}


@dataclass(frozen=True)
class Number(Control):
    """A slider with a number box.

    Attributes:
        low: The least value allowed.
        high: The greatest.
        symbol: Its symbol, in TeX.
        unit: Its unit.
        step: The slider's step; by default 1 for whole numbers, else a round step of at most 1% of the range.
        log: Use a logarithmic slider, for a wide range. `low` must then be positive.
        whole: Allow whole numbers only.
    """

    kind = "number"
    low: float
    high: float
    _: KW_ONLY
    symbol: str = ""
    unit: str = ""
    step: float | None = None
    log: bool = False
    whole: bool = False

    def check(self, value: object) -> float:
        return (checks.whole if self.whole else checks.number)(self.name, value, self.low, self.high)


@dataclass(frozen=True)
class Switch(Control):
    """On or off."""

    kind = "switch"

    def check(self, value: object) -> bool:
        return checks.flag(self.name, value)


@dataclass(frozen=True)
class Choice(Control):
    """One of a few `options`, which map each value to its label."""

    kind = "choice"
    options: Mapping[str, str]

    def check(self, value: object) -> str:
        return checks.one_of(self.name, value, self.options)


@dataclass(frozen=True)
class Rows(Control):
    """A list that the reader adds to and removes from. Each row is a dict with a value for each of `fields`.

    Attributes:
        item: What one row is called.
        most: The greatest number of rows.
        spacing: A new row copies the last, with its first field this much greater.
    """

    kind = "rows"
    fields: Sequence[Number]
    _: KW_ONLY
    item: str
    most: int
    spacing: float

    def check(self, value: object) -> list[dict[str, float]]:
        names = [field.name for field in self.fields]
        if (
            not isinstance(value, (list, tuple))
            or len(value) > self.most
            or not all(isinstance(row, Mapping) and set(row) == set(names) for row in value)
        ):
            raise ArgumentError(self.name, value, f"a list of at most {self.most} dicts with {', '.join(names)}")
        return [{field.name: field.check(row[field.name]) for field in self.fields} for row in value]

    def declaration(self) -> dict[str, Any]:
        return {**super().declaration(), "fields": [field.declaration() for field in self.fields]}


@dataclass(frozen=True)
class Pin(Control):
    """A kept copy of the figure's other values, to compare against; None while nothing is pinned."""

    kind = "pin"

    def check(self, value: object) -> Mapping[str, object] | None:
        if value is None or isinstance(value, Mapping):
            return value
        raise ArgumentError(self.name, value, "a dict of the figure's other parameters, or None")
