"""`viraly rt`: R_t, the growth rate and a forecast from a file of case counts."""

import argparse
import csv
import json
import math
import sys
from typing import Any

from viraly.analysis.report import RtReport, report_rt
from viraly.cli.cases import add_reader_options, read
from viraly.cli.simulate import as_number


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    """Add the command and its options."""
    parser = commands.add_parser(
        "rt",
        help="estimate R_t from a file of case counts, and forecast",
        description="Print R_t with its 95% interval, the growth rate, and a forecast with its 90% band. "
        "A summary and notes go to standard error.",
        epilog="example: viraly rt cases.csv --duration 5",
        allow_abbrev=False,
    )
    add_reader_options(parser)
    add = parser.add_argument_group("estimate").add_argument
    add("--duration", type=as_number, required=True, metavar="T", help="the days that a case is active")
    add("--latent", type=as_number, default=1, metavar="DAYS", help="from a contact to the new case (default: 1)")
    add("--window", type=as_number, default=7, metavar="DAYS", help="the days that each estimate pools (default: 7)")
    add("--start", metavar="DATE", help="the first date to show, as YYYY-MM-DD; a day from 0 in a file without dates")
    add("--end", metavar="DATE", help="the last date to use; the forecast starts after it")

    add = parser.add_argument_group("forecast and output").add_argument
    add("--days", type=as_number, default=14, help="how far to forecast; 0 for no forecast (default: 14)")
    add(
        "--forecast",
        choices=("damped", "constant"),
        default="damped",
        help="let R move towards 1, or hold it (default: damped)",
    )
    add("--format", choices=("csv", "json"), default="csv", help="default: csv")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    """Read the file, and print the table; then the notes and the summary, where a reader sees them last."""
    report = report_rt(
        read(args),
        args.duration,
        args.window,
        args.latent,
        start=args.start,
        end=args.end,
        days=args.days,
        damped=args.forecast == "damped",
    )
    rows = report.rows()
    try:
        if args.format == "json":
            print(json.dumps({"summary": _summary(report), "notes": report.notes, "rows": rows}, allow_nan=False))
        else:
            writer = csv.writer(sys.stdout, lineterminator="\n")
            writer.writerow(rows[0])
            writer.writerows([_cell(value) for value in row.values()] for row in rows)
        sys.stdout.flush()
    finally:  # `head` may close the pipe, and the summary is still wanted.
        print(*(f"note: {note}" for note in report.notes), report.sentence, sep="\n", file=sys.stderr)
        if report.forecast is not None:
            median, low, high = report.forecast.next_week
            print(f"Next seven days: {median:,.0f} cases (90% band {low:,.0f} to {high:,.0f}).", file=sys.stderr)


def _cell(value: str | float | None) -> str | None:
    return value if value is None or isinstance(value, str) else repr(value).removesuffix(".0")


def _summary(report: RtReport) -> dict[str, object]:
    """JSON has neither NaN nor infinity, so both become null."""
    estimate, latest = report.estimate, report.latest
    series = {"rt": estimate.mean, "rt_low": estimate.low, "rt_high": estimate.high}
    numbers = {name: math.nan if latest is None else values[latest] for name, values in series.items()}
    numbers.update({name: getattr(report, name) for name in ("growth_rate", "doubling_time", "halving_time")})
    return {
        "sentence": report.sentence,
        **{name: value if math.isfinite(value) else None for name, value in numbers.items()},
        "next_week": None if report.forecast is None else report.forecast.next_week._asdict(),
    }
