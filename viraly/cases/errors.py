"""Why a case file could not be read, and what would settle it."""

from collections.abc import Callable, Iterable, Sequence

from viraly.cases.series import Reading
from viraly.errors import ViralyError, quote

Spelling = Callable[[str, object, str | None], str]


def as_keyword(option: str, value: object, column: str | None) -> str:
    """Write an option as a Python user would pass it."""
    return f"where={{{column!r}: {value!r}}}" if option == "where" else f"{option}={value!r}"


class CaseFileError(ViralyError):
    """A file that cannot be read as a series of cases.

    Attributes:
        problem: What is wrong, in words that name no option.
        option: The keyword of `read_cases` that can settle it, or None.
        column: The column at fault, or None. For `where`, it is the column to select by.
        choices: Values that the option can take.
        can_sum: Whether `sum=True` settles it too.
        reading: What had been understood by then, or None.
    """

    def __init__(
        self,
        problem: str,
        *,
        option: str | None = None,
        column: str | None = None,
        choices: Iterable[str] = (),
        can_sum: bool = False,
    ) -> None:
        super().__init__(problem)
        self.problem = problem
        self.option = option
        self.column = column
        self.choices = tuple(choices)
        self.can_sum = can_sum
        self.reading: Reading | None = None

    def __str__(self) -> str:
        return self.message()

    def message(self, spell: Spelling = as_keyword) -> str:
        """The problem and its remedy, with each option written by `spell(option, value, column)`."""
        if self.option is None or not self.choices:
            return self.problem
        example = spell(self.option, next(filter(None, self.choices), "")[:200], self.column)
        added = "them" if self.option == "column" else "the rows"
        also = f", or add {added} up with {spell('sum', True, None)}" if self.can_sum else ""
        if len(self.choices) == 1:
            return f"{self.problem} Use {example}{also}."
        return f"{self.problem} The choices are {listed(self.choices, 30)}. Choose one, as in {example}{also}."


class AmbiguityError(CaseFileError):
    """A file that can be read in several ways. Read it again with `option` set to one of `choices`."""


def listed(items: Sequence[object], limit: int = 6) -> str:
    """Quote the first few items, and count the rest."""
    shown = ", ".join(map(quote, items[:limit]))
    return shown if len(items) <= limit else f"{shown} and {len(items) - limit:,} more"


def counted(count: float, noun: str) -> str:
    """A number with its noun, such as "1 day" or "1,200 cases"."""
    return f"{count:,.12g} {noun}{'' if count == 1 else 's'}"
