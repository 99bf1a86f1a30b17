"""Backtest the forecast of the next seven days' total, from every entry of each series.

    python scripts/backtest.py FILE...

Each file is a daily or weekly series as `viraly cases` prints it. The output is a Markdown table.
"""

import argparse
import csv
import datetime
import math
from dataclasses import dataclass, field
from pathlib import Path

from viraly.analysis.forecast import forecast
from viraly.errors import ViralyError

FIRST_ORIGIN = 28
METHODS = ("constant", "damped")


@dataclass
class Score:
    """One entry for each origin: the absolute log error, and whether the band held the outcome."""

    errors: list[float] = field(default_factory=list)
    covered: list[bool] = field(default_factory=list)
    days_covered: list[bool] = field(default_factory=list)


def read_series(path: Path) -> tuple[list[float], int]:
    """The counts of a `date,cases` or `day,cases` file, NaN where there is none, and the days that each covers."""
    with path.open(newline="", encoding="utf-8") as file:
        rows = list(csv.reader(file))[1:]
    by_day = {
        int(when) if when.isdigit() else datetime.date.fromisoformat(when).toordinal(): float(count or "nan")
        for when, count in rows
    }
    step = 7 if len({day % 7 for day in by_day}) == 1 else 1
    return [by_day.get(day, math.nan) for day in range(min(by_day), max(by_day) + 1, step)], step


def log_error(predicted: float, outcome: float) -> float:
    return abs(math.log1p(predicted) - math.log1p(outcome))


def backtest(counts: list[float], step: int, duration: int, every: int) -> dict[str, Score]:
    """Score each method on the totals as reported. Each forecast sees only the days before its origin."""
    scores = {"naive": Score(), "constant": Score(), "damped": Score()}
    width = 7 // step
    for origin in range(FIRST_ORIGIN // step, len(counts) - width + 1, every):
        week = counts[origin : origin + width]
        this_week, outcome = sum(counts[origin - width : origin]), sum(week)
        # Leave out weeks with a missing day or a negative total, and origins with no cases to go on.
        if not (this_week > 0 and outcome >= 0):
            continue
        try:
            results = {
                name: forecast(counts[:origin], duration, 7, damped=name == "damped", step=step) for name in METHODS
            }
        except ViralyError:
            continue
        scores["naive"].errors.append(log_error(this_week, outcome))
        for name, result in results.items():
            total = result.next_week
            scores[name].errors.append(log_error(total.median, outcome))
            scores[name].covered.append(total.low <= outcome <= total.high)
            scores[name].days_covered.extend(
                low <= count <= high for low, count, high in zip(result.low, week, result.high, strict=True)
            )
    return scores


def row(name: str, series: list[dict[str, Score]]) -> str:
    """One row of the table, pooled over the origins of these series."""
    origins = sum(len(scores["naive"].errors) for scores in series)
    cells = [name, f"{origins:,}"]
    if origins:
        cells += [f"{sum(sum(s[method].errors) for s in series) / origins:.3f}" for method in ("naive", *METHODS)]
        cells += [f"{sum(sum(s[method].covered) for s in series) / origins:.1%}" for method in METHODS]
        days = sum(len(scores["damped"].days_covered) for scores in series)
        cells += [f"{sum(sum(s[method].days_covered) for s in series) / days:.1%}" for method in METHODS]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Backtest the forecast of the next seven days' total.")
    parser.add_argument(
        "files", nargs="+", type=Path, metavar="FILE", help="a daily or weekly series with columns date,cases"
    )
    parser.add_argument("--duration", type=int, default=5, help="the duration T in days (default: 5)")
    parser.add_argument("--every", type=int, default=1, help="the entries between origins (default: 1)")
    options = parser.parse_args()
    columns = [f"{what}, {method}" for what in ("error", "week covered", "days covered") for method in METHODS]
    print("| series | origins | error, naive | " + " | ".join(columns) + " |\n|---|" + "--:|" * 8)
    series = []
    for path in options.files:
        series.append(backtest(*read_series(path), options.duration, options.every))
        print(row(path.stem, series[-1:]), flush=True)
    print(row("pooled", series))


if __name__ == "__main__":
    main()
