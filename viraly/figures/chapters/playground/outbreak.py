"""From the playground's values to a run, and the series that its panels draw."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple, Self

from viraly.model.durations import Duration, Fixed, Gaussian, Geometric
from viraly.model.engine import simulate
from viraly.model.run import Run
from viraly.model.schedule import Change, Schedule, Season

INCIDENCE_DAYS = 14

Counts = Mapping[str, Sequence[float]]
"""Series by name. Every curve of the playground is one of them, scaled."""


class Stage(NamedTuple):
    """A change of behaviour."""

    day: int
    h: float
    p: float
    ramp: int


@dataclass(frozen=True)
class Settings:
    """The values that decide a run, in a form that can key a cache."""

    h: float
    p: float
    stages: tuple[Stage, ...]
    season: Season
    duration: Duration
    population: int
    initial: int
    days: int
    latent: int
    immune: float
    fatality: float
    imported: float

    @classmethod
    def read(cls, values: Mapping[str, Any]) -> Self:
        """Changes are put in order. Of two on one day, the one listed later holds."""
        stages = {row["day"]: Stage(**row) for row in values["changes"]}
        durations = {
            "fixed": Fixed(values["duration"]),
            "gaussian": Gaussian(values["duration"], values["sd"], values["truncate"]),
            "geometric": Geometric(values["duration"]),
        }
        plain = ("h", "p", "population", "initial", "days", "latent", "immune", "fatality", "imported")
        return cls(
            stages=tuple(sorted(stages.values())),
            season=Season(values["amplitude"], values["peak_day"]),
            duration=durations[values["shape"]],
            **{name: values[name] for name in plain},
        )

    @property
    def r0(self) -> float:
        """R_0, before any change, season or immunity."""
        return self.h * self.p * self.duration.mean_days


class Outbreak(NamedTuple):
    """A run, with what it came from and what is drawn of it. It is cached: change none of its lists."""

    settings: Settings
    run: Run
    counts: Counts


@lru_cache(maxsize=4)  # The pinned run is asked for at every redraw, and so stays in.
def outbreak(settings: Settings) -> Outbreak:
    """Run the general model."""
    changes = [Change(stage.day, stage.h * stage.p, stage.ramp) for stage in settings.stages]
    run = simulate(
        beta=Schedule(settings.h * settings.p, changes, settings.season if settings.season.amplitude else None),
        duration=settings.duration,
        population=settings.population,
        initial=settings.initial,
        days=settings.days,
        latent=settings.latent,
        immune=settings.immune,
        fatality=settings.fatality,
        imported=settings.imported,
    )
    return Outbreak(settings, run, counts(run, run.outgoing))


def counts(run: Run, outgoing: Sequence[float]) -> Counts:
    """The series of a run with these outgoing cases."""
    return {
        "active": run.active,
        "new": run.new,
        "outgoing": outgoing,
        "susceptible": run.susceptible,
        "exposed": _recent(run.infected, run.scenario.latent - 1),
        "cumulative": run.cumulative,
        "removed": list(accumulate(outgoing)),
        "recent": _recent(run.new, INCIDENCE_DAYS),
        "rt": run.rt,
    }


def _recent(daily: Sequence[float], span: int) -> list[float]:
    """For each day, the total of the `span` days that end with it."""
    if not span:
        return [0.0] * len(daily)
    padded = [*[0.0] * (span - 1), *daily]
    return list(map(sum, zip(*(padded[start:] for start in range(span)), strict=False)))
