"""One row of the benchmark's table."""

from typing import Literal, NamedTuple

HEADER = "| what | measured | baseline | ratio | target | met |\n|---|--:|--:|--:|---|---|"


class Result(NamedTuple):
    """A measurement beside its baseline.

    Attributes:
        goal: "times" bounds measured/baseline from above, "sooner" bounds baseline/measured from below, and "size"
            bounds the measurement itself.
        bound: None for a row that is only reported.
    """

    what: str
    measured: float
    baseline: float
    unit: str
    goal: Literal["times", "sooner", "size"]
    bound: float | None

    @property
    def ratio(self) -> float:
        """The two values' ratio, the way round that the goal asks."""
        return self.baseline / self.measured if self.goal == "sooner" else self.measured / self.baseline

    @property
    def met(self) -> bool:
        """Whether the target holds."""
        if self.bound is None:
            return True
        if self.goal == "sooner":
            return self.ratio >= self.bound
        return (self.measured if self.goal == "size" else self.ratio) <= self.bound

    def __str__(self) -> str:
        values = [f"{value:,.0f}" if value >= 1000 else f"{value:.3g}" for value in (self.measured, self.baseline)]
        target = {"times": "≤ {}×", "sooner": "≥ {}× sooner", "size": f"≤ {{}} {self.unit}"}[self.goal]
        verdict = ["", ""] if self.bound is None else [target.format(self.bound), "yes" if self.met else "**no**"]
        cells = [self.what, *(f"{value} {self.unit}" for value in values), f"{self.ratio:.3g}×", *verdict]
        return "| " + " | ".join(cell.strip() for cell in cells) + " |"
