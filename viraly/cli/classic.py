"""The original program's command line. The quirks of its output are kept here, and only here."""

import sys

from viraly.cli.classic_string import Parameters, parse
from viraly.cli.simulate import html_path
from viraly.errors import ViralyError, quote
from viraly.model.engine import simulate
from viraly.model.run import Run

_PANELS = (("active",), ("new", "recovered", "deaths"), ("cumulative", "removed"), ("susceptible",), ("rt",))


def run(arguments: list[str]) -> None:
    """Run the string in `arguments[0]`. Any second argument silences the output; `--plot FILE.html` saves plots."""
    parameters = parse(arguments[0])
    silent, plot = _options(arguments[1:])
    result = simulate(
        beta=parameters.rates(),
        duration=parameters.duration,
        population=parameters.population,
        initial=parameters.initial,
        days=parameters.days,
        latent=parameters.latent,
        fatality=parameters.fatality,
    )
    if plot is not None:
        from viraly.figures.export import write_html
        from viraly.figures.runs import plot_panels

        write_html(plot_panels(result, _PANELS), plot)
    if not silent:
        sys.stdout.write(_report(parameters, result))


def _options(arguments: list[str]) -> tuple[bool, str | None]:
    silent, plot = False, None
    remaining = iter(arguments)
    for argument in remaining:
        if argument == "--plot":
            plot = html_path(next(remaining, ""))
        elif argument.startswith("--plot="):
            plot = html_path(argument.removeprefix("--plot="))
        elif silent or argument.startswith("--"):
            # A mistyped option would otherwise silence the output, and look like success.
            raise ViralyError(
                f"cannot use {quote(argument)}: after the string come only --plot FILE.html, "
                "and one word that silences the output"
            )
        else:
            silent = True
    return silent, plot


def _report(parameters: Parameters, result: Run) -> str:
    population, duration, summary = parameters.population, parameters.nominal_days, result.summary
    # Row 0 shows everyone as susceptible, and each later row the Rt of the step that led to it.
    susceptible = [population, *result.susceptible[1:]]
    rt = [parameters.first.h * parameters.first.p * duration]
    rt += [
        rate * duration * (left / population) for rate, left in zip(result.beta, result.susceptible[:-1], strict=False)
    ]
    rows = zip(result.day, result.active, result.new, result.outgoing, susceptible, rt, strict=True)
    # "Transmissions" already include the initial cases, and "infections" count them again.
    totals = (summary.total_cases, summary.total_cases + parameters.initial, summary.recoveries, summary.deaths)
    lines = [
        *(" ; ".join(str(value or 0) for value in row) for row in rows),
        "Maximum value",
        f"{summary.peak_day}   {summary.peak_active}",
        "Totals:",
        "transmissions, infections, recoveries, deaths",
        " ".join(map(str, totals)),
    ]
    return "\n".join(lines) + "\n"
