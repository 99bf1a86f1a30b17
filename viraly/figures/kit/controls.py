"""The kinds of control that a figure can declare. Each checks its own value."""

import os
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, ClassVar, Self

from viraly import checks
from viraly.errors import ArgumentError, ViralyError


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
        span: The slider's ends, where they should be closer than `low` and `high`. The box takes the whole range.
        log: Use a logarithmic slider, for a wide range. Its lower end must be positive.
        whole: Allow whole numbers only.
    """

    kind = "number"
    low: float
    high: float
    _: KW_ONLY
    symbol: str = ""
    unit: str = ""
    step: float | None = None
    span: tuple[float, float] | None = None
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
    """One of a few values.

    Attributes:
        options: Each value, with its label.
        implies: For a value, what choosing it in the page sets other controls to.
    """

    kind = "choice"
    options: Mapping[str, str]
    _: KW_ONLY
    implies: Mapping[str, Mapping[str, object]] = field(default_factory=dict)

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
        names = [one.name for one in self.fields]
        if (
            not isinstance(value, (list, tuple))
            or len(value) > self.most
            or not all(isinstance(row, Mapping) and set(row) == set(names) for row in value)
        ):
            raise ArgumentError(self.name, value, f"a list of at most {self.most} dicts with {', '.join(names)}")
        return [{one.name: one.check(row[one.name]) for one in self.fields} for row in value]

    def declaration(self) -> dict[str, Any]:
        return {**super().declaration(), "fields": [one.declaration() for one in self.fields]}


@dataclass(frozen=True)
class Pin(Control):
    """A kept copy of the figure's other values, to compare against; None while nothing is pinned."""

    kind = "pin"

    def check(self, value: object) -> Mapping[str, object] | None:
        if value is None or isinstance(value, Mapping):
            return value
        raise ArgumentError(self.name, value, "a dict of the figure's other parameters, or None")


@dataclass(frozen=True)
class Day(Control):
    """A day of a series, counted from its start; None for its first day, or with `last` for its last.

    The page shows a date where the plot's `details` give the series' `origin`, and ends the slider at their `last`.
    """

    kind = "day"
    _: KW_ONLY
    last: bool = False
    low: int = 0
    high: int = 1_000_000
    whole: bool = True

    def check(self, value: object) -> int | None:
        return None if value is None else checks.whole(self.name, value, self.low, self.high)


@dataclass(frozen=True)
class Upload(Control):
    """The reader's own file: None, a path, or a dict of its `path` and the `options` to read it with.

    It is never part of a link.

    Attributes:
        implies: What opening or closing a file in the page sets other controls to.
    """

    kind = "upload"
    _: KW_ONLY
    implies: Mapping[str, object] = field(default_factory=dict)

    def check(self, value: object) -> dict[str, Any] | None:
        if value is None:
            return None
        path, options = (value.get("path"), value.get("options", {})) if isinstance(value, Mapping) else (value, {})
        if not isinstance(path, (str, os.PathLike)) or not isinstance(options, Mapping):
            raise ArgumentError(self.name, value, "a path, a dict of path and options, or None")
        return {"path": os.fspath(path), "options": dict(options)}


class Question(ViralyError):
    """A figure cannot be drawn until the reader settles something at a control.

    Attributes:
        argument: The control's name.
        wording: The problem as the page words it. The error's own message is that of its `cause`.
        details: What the control needs in order to ask.
    """

    def __init__(self, argument: str, cause: ViralyError, wording: str, details: object) -> None:
        super().__init__(str(cause))
        self.argument = argument
        self.wording = wording
        self.details = details
