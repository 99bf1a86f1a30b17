"""`viraly simulate`: one run of any model, as CSV or JSON."""

import argparse
import json
import math
import sys
from collections.abc import Collection
from dataclasses import asdict
from typing import Any

from viraly import checks
from viraly.errors import ArgumentError, ViralyError
from viraly.model.durations import Duration, Fixed, Gaussian, Geometric
from viraly.model.engine import simulate
from viraly.model.limits import MAX_BETA
from viraly.model.permanent import exponential, logistic
from viraly.model.run import Run
from viraly.model.schedule import Change, Schedule, Season

_POPULATION = 10_000_000
_EXTRAS = ("latent", "immune", "fatality", "imported")
_GENERAL = ("population", "duration", *_EXTRAS)
# The options that only some models take.
_MODELS: dict[str, tuple[str, ...]] = {
    "exponential": (),
    "logistic": ("population",),
    "fixed": _GENERAL,
    "gaussian": (*_GENERAL, "sd", "truncate"),
    "geometric": _GENERAL,
}


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    """Add the command and its options."""
    parser = commands.add_parser(
        "simulate",
        help="run a model, and print it as CSV or JSON",
        description="Run a model, and print a row for each day. Shares are fractions of 1.",
        epilog="example: viraly simulate --beta 0.41 --duration 15 --change 24,0.04",
        allow_abbrev=False,
    )
    add = parser.add_argument_group("transmission").add_argument
    add("--beta", type=as_number, help="the transmission rate, per day")
    add("--h", type=as_number, help="contacts per day; with --p, in place of --beta")
    add("--p", type=as_number, help="the chance that a contact transmits")
    add(
        "--change",
        action="append",
        default=[],
        metavar="DAY,BETA[,RAMP]",
        help="move to a new rate from DAY on, over RAMP days; repeat it for more changes",
    )
    add("--season", metavar="AMPLITUDE[,PEAK_DAY]", help="a yearly fall of the rate, by the share AMPLITUDE")

    add = parser.add_argument_group("model").add_argument
    add("--model", choices=_MODELS, help="default: fixed, or gaussian if --sd is given")
    add("--duration", type=as_number, metavar="T", help="the days that a case is active, or their mean")
    add("--sd", type=as_number, metavar="L", help="the standard deviation of a Gaussian duration")
    add(
        "--truncate",
        action=argparse.BooleanOptionalAction,
        help="--no-truncate gives the published Gaussian, in which some cases never leave",
    )
    add("--population", type=as_number, metavar="M", help=f"the number of people (default: {_POPULATION})")
    add("--initial", type=as_number, default=1, metavar="N0", help="the cases on day 0 (default: 1)")
    add("--days", type=as_number, default=365, help="the last day (default: 365)")
    add("--latent", type=as_number, metavar="DAYS", help="from a contact to the new case (default: 1)")
    add("--immune", type=as_number, metavar="SHARE", help="immune from the start (default: 0)")
    add("--fatality", type=as_number, metavar="SHARE", help="of outgoing cases, those who die (default: 0)")
    add("--imported", type=as_number, metavar="CASES", help="infections a day from outside (default: 0)")

    add = parser.add_argument_group("output").add_argument
    add("--format", choices=("csv", "json"), default="csv", help="default: csv")
    add("--plot", metavar="FILE.html", help="also save a plot, which opens without a network")
    add("--log", action="store_true", help="give the plot a logarithmic axis")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> None:
    """Run the model, save its plot if asked to, and print it."""
    if args.log and args.plot is None:
        raise ViralyError("--log sets the axis of the plot, so it needs --plot FILE.html")
    result = _simulate(args)
    if args.plot is not None:
        from viraly.figures.export import write_html

        write_html(result.plot(log=args.log), html_path(args.plot))
    sys.stdout.write(_json(result) if args.format == "json" else result.to_csv())


def as_number(text: str) -> Any:
    """The number that the text spells, or else the text: the model's own check then says what is allowed."""
    try:
        return float(text)
    except ValueError:
        return text


def html_path(path: str) -> str:
    """Require a page's name, so that a slip of the hand cannot overwrite data."""
    if not path.lower().endswith((".html", ".htm")):
        raise ArgumentError("--plot", path, "a file name that ends in .html")
    return path


def _simulate(args: argparse.Namespace) -> Run:
    model = args.model or ("fixed" if args.sd is None else "gaussian")
    for name in _MODELS["gaussian"]:
        if getattr(args, name) is not None and name not in _MODELS[model]:
            flag = "no-truncate" if getattr(args, name) is False else name
            takers = " or ".join(other for other, names in _MODELS.items() if name in names)
            raise ViralyError(f"--{flag} does not apply to the {model} model, only to --model {takers}")
    common = {"beta": _schedule(args), "initial": args.initial, "days": args.days}
    if model == "exponential":
        return exponential(**common)
    common["population"] = _POPULATION if args.population is None else args.population
    if model == "logistic":
        return logistic(**common)
    extras = {name: getattr(args, name) for name in _EXTRAS if getattr(args, name) is not None}
    return simulate(duration=_duration(model, args), **common, **extras)


def _duration(model: str, args: argparse.Namespace) -> Duration:
    if args.duration is None:
        raise ViralyError("give --duration, or --model exponential or logistic for cases that stay active for ever")
    if model != "gaussian":
        return Fixed(args.duration) if model == "fixed" else Geometric(args.duration)
    if args.sd is None:
        raise ViralyError("the gaussian model needs --sd, the standard deviation of the duration")
    return Gaussian(args.duration, args.sd, truncate=args.truncate is not False)


def _schedule(args: argparse.Namespace) -> Schedule:
    given = [name for name in ("beta", "h", "p") if getattr(args, name) is not None]
    if given not in (["beta"], ["h", "p"]):
        raise ViralyError("give the transmission rate either as --beta, or as both --h and --p")
    beta = args.beta if given == ["beta"] else checks.number("h", args.h, 0, MAX_BETA) * checks.share("p", args.p)
    changes = [_built(Change, "--change", text, (2, 3), "DAY,BETA or DAY,BETA,RAMP") for text in args.change]
    if args.season is None:
        return Schedule(beta, changes)
    return Schedule(beta, changes, _built(Season, "--season", args.season, (1, 2), "AMPLITUDE or AMPLITUDE,PEAK_DAY"))


def _built(kind: type, flag: str, text: str, lengths: Collection[int], form: str) -> Any:
    fields = text.split(",")
    if len(fields) not in lengths:
        raise ArgumentError(flag, text, form)
    try:
        return kind(*map(as_number, fields))
    except ArgumentError as error:
        raise ArgumentError(f"{error.argument} in {flag}", error.value, error.allowed) from None


def _json(result: Run) -> str:
    """JSON has no infinity, so the infinite values of models 1 and 2 become null."""
    summary = {name: _finite(value) for name, value in asdict(result.summary).items()}
    series = {name: list(map(_finite, values)) for name, values in result.to_dict().items()}
    return json.dumps({"summary": summary, "series": series}, allow_nan=False) + "\n"


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None
