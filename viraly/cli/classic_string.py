"""Reads the one comma-separated string of the original command line."""

from dataclasses import dataclass

from viraly import checks
from viraly.cli.simulate import as_number
from viraly.errors import ArgumentError, ViralyError, quote
from viraly.model import limits
from viraly.model.durations import Duration, Fixed, Gaussian

_SHORT = ("h", "p", "T", "L", "h2", "p2", "tint", "tmax", "M", "N0", "DR")
_LONG = (*_SHORT[:4], "I", *_SHORT[4:], "progressive", "ttime", "h3", "p3", "tint2", "ttime2")
_DEFAULTS = {"I": "1", "progressive": "false", "ttime": "0", "h3": "0", "p3": "0", "tint2": "0", "ttime2": "0"}
_SWITCH = {"true": True, "1": True, "false": False, "0": False}


@dataclass(frozen=True)
class Stage:
    """Contacts a day and the chance per contact, approached from day `start` on, over `ramp` days."""

    h: float
    p: float
    start: int = 0
    ramp: int = 0


@dataclass(frozen=True)
class Parameters:
    """The string's fields, checked. `nominal_days` is T as given, which the printed Rt uses."""

    first: Stage
    second: Stage
    third: Stage | None
    nominal_days: float
    duration: Duration
    latent: int
    days: int
    population: float
    initial: float
    fatality: float

    def rates(self) -> list[float]:
        """β on each day."""
        second, third = self.second, self.third
        h, p = self.first.h, self.first.p
        rates = []
        for day in range(self.days + 1):
            if third and day >= third.start:
                h, p = _between(second, third.h, third.p, _progress(third, day))
            elif day >= second.start:
                # Each day's step starts from where the last one ended, so this change is not linear.
                h, p = _between(Stage(h, p), second.h, second.p, _progress(second, day))
            rates.append(h * p)
        return rates


def parse(text: str) -> Parameters:
    """Read any of the string's forms. Errors call each field by its name in the manual."""
    values = [field.strip() for field in text.split(",")]
    if len(values) not in (11, 12, 13, 14, 18, 19):
        raise ViralyError(
            f"{quote(text)} has {len(values)} fields, and needs 11 ({','.join(_SHORT)}), "
            f"12 to 14 ({','.join(_LONG[:12])}[,progressive[,ttime]]), 18 (then {','.join(_LONG[14:])}) or 19"
        )
    short = len(values) == 11
    written = _DEFAULTS | dict(zip(_SHORT if short else _LONG, values, strict=False))
    fields = {name: as_number(value) for name, value in written.items()}
    progressive = _SWITCH.get(written["progressive"].lower())
    if progressive is None:
        raise ArgumentError("progressive", written["progressive"], "True, False, 1 or 0")

    def day(name: str) -> int:
        return checks.whole(name, fields[name])

    def stage(suffix: str, start: int = 0, ramp: int = 0) -> Stage:
        h = checks.number("h" + suffix, fields["h" + suffix], 0, limits.MAX_BETA)
        return Stage(h, checks.share("p" + suffix, fields["p" + suffix]), start, ramp if progressive else 0)

    first, second = stage(""), stage("2", day("tint"), day("ttime"))
    third = stage("3", day("tint2"), day("ttime2"))
    settled = second.start + day("ttime")
    if 0 < third.start < settled:
        raise ArgumentError("tint2", third.start, f"0, for no second change, or at least tint + ttime ({settled})")

    deviation = checks.number("L", fields["L"], 0, limits.MAX_DEVIATION, above=short)
    duration: Duration
    if short or (len(values) == 19 and deviation > 0):
        mean = checks.number("T", fields["T"], 0, limits.MAX_DURATION, above=True)
        duration = Gaussian(mean, deviation, truncate=False)
    else:
        duration = Fixed(checks.whole("T", fields["T"], 1, limits.MAX_DURATION))
    population = checks.number("M", fields["M"], 0, limits.MAX_POPULATION, above=True)
    return Parameters(
        first=first,
        second=second,
        third=third if third.start else None,
        nominal_days=fields["T"],
        duration=duration,
        latent=checks.whole("I", fields["I"], 1, limits.MAX_LATENT),
        # The short form stops a day before tmax.
        days=checks.whole("tmax", fields["tmax"], int(short), limits.MAX_DAYS) - int(short),
        population=population,
        initial=checks.number("N0", fields["N0"], 0, population),
        fatality=checks.share("DR", fields["DR"]),
    )


def _progress(stage: Stage, day: int) -> float:
    return 1.0 if day >= stage.start + stage.ramp else (day - stage.start) / stage.ramp


def _between(origin: Stage, h: float, p: float, share: float) -> tuple[float, float]:
    return h + (origin.h - h) * (1 - share), p + (origin.p - p) * (1 - share)
