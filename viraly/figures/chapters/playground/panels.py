"""The playground's eleven panels."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from viraly.analysis.thresholds import herd_immunity_threshold
from viraly.figures.chapters.playground.envelope import Envelope
from viraly.figures.chapters.playground.outbreak import INCIDENCE_DAYS, Counts, Outbreak, Settings
from viraly.figures.chapters.playground.words import Words
from viraly.figures.kit import Axis, Panel, Rule, Trace, band, colours, line, points, usual

_HEIGHT, _FIRST_HEIGHT = 220, 270


class _Curve(NamedTuple):
    """The curve `offset` + `scale` × one of a run's series."""

    series: str
    colour: colours.Colour
    scale: float = 1
    offset: float = 0

    def of(self, counts: Counts) -> Sequence[float]:
        series, _, scale, offset = self
        return counts[series] if (scale, offset) == (1, 0) else [offset + scale * value for value in counts[series]]


def _curves(settings: Settings) -> dict[str, _Curve]:
    each, fatality = 1 / settings.population, settings.fatality
    return {
        "active": _Curve("active", colours.ACTIVE),
        "new": _Curve("new", colours.NEW),
        "recovered": _Curve("outgoing", colours.OUTGOING, 1 - fatality),
        "deaths": _Curve("outgoing", colours.DEATHS, fatality),
        "rt": _Curve("rt", colours.RT),
        "immune": _Curve("susceptible", colours.OUTGOING, -each, 1),
        "cases": _Curve("cumulative", colours.CUMULATIVE),
        "recoveries": _Curve("removed", colours.OUTGOING, 1 - fatality),
        "all_deaths": _Curve("removed", colours.DEATHS, fatality),
        "incidence": _Curve("recent", colours.NEW, 100_000 * each),
        "prevalence": _Curve("active", colours.ACTIVE, each),
        "susceptible": _Curve("susceptible", colours.SUSCEPTIBLE, each),
        "exposed": _Curve("exposed", colours.EXPOSED, each),
        "removed": _Curve("removed", colours.OUTGOING, each, settings.immune),
    }


@dataclass(frozen=True)
class _Scene:
    """What every panel shows: the run, with the band and the pinned run if there are any."""

    current: Outbreak
    pinned: Outbreak | None
    envelope: Envelope | None

    def over_time(self, name: str, title: str, y: Axis, *rules: Rule, height: int = _HEIGHT, **named: str) -> Panel:
        """A panel of these curves, each under the name given for it."""
        settings, run, counts = self.current
        alone = len(named) == 1
        traces: list[Trace] = []
        for key, label in named.items():
            curve = _curves(settings)[key]
            if self.envelope:
                edges = curve.of(self.envelope.low), curve.of(self.envelope.high)
                low, high = edges if curve.scale >= 0 else edges[::-1]
                traces.append(band(label, run.day, low, high, curve.colour, legend=False))
            shaded = key == "active" and not (self.envelope or y.log)
            traces.append(line(label, run.day, curve.of(counts), curve.colour, fill=shaded))
            if self.pinned:
                before = _curves(self.pinned.settings)[key].of(self.pinned.counts)
                traces.append(_dashed(f"{label}, pinned", self.pinned.run.day, before, curve.colour, legend=alone))
        marks = [Rule(x=stage.day) for stage in settings.stages if stage.day <= settings.days]
        return Panel(name, usual.DAY_AXIS, y, traces, title=title, rules=[*marks, *rules], height=height)

    def path(self, name: str, title: str, x: Axis, y: Axis) -> Panel:
        """R_t against incidence. A path has no upper and lower edge, so the band becomes a fan of paths."""
        incidence = _curves(self.current.settings)["incidence"]
        across, up = incidence.of(self.current.counts), self.current.counts["rt"]
        traces = [line("Path", across, up, colours.RT), points("Day 0", across[:1], up[:1], colours.RT)]
        if self.envelope:
            members = self.envelope.members
            fan_x = [value for member in members for value in (*incidence.of(member), math.nan)]
            fan_y = [value for member in members for value in (*member["rt"], math.nan)]
            traces.insert(0, line("Other p", fan_x, fan_y, colours.RT, width=1.2, opacity=0.3))
        if self.pinned:
            before = _curves(self.pinned.settings)["incidence"].of(self.pinned.counts)
            traces.append(_dashed("Pinned", before, self.pinned.counts["rt"], colours.RT, legend=True))
        return Panel(name, x, y, traces, title=title, rules=[Rule(y=1)], height=_HEIGHT)


def _dashed(name: str, x: Sequence[float], y: Sequence[float], colour: colours.Colour, *, legend: bool) -> Trace:
    return line(name, x, y, colour, dash="dash", width=1.5, opacity=0.8, legend=legend)


def draw(current: Outbreak, pinned: Outbreak | None, envelope: Envelope | None, words: Words, log: bool) -> list[Panel]:
    """The panels, in order. `log` applies to those that count people."""
    scene = _Scene(current, pinned, envelope)
    panel = scene.over_time
    people, daily = Axis("People", log=log), Axis("People per day", log=log)
    share, rt = Axis(f"Share of {words['population']}", kind="percent"), Axis(words["rt_unit"])
    threshold = Rule("Threshold", y=herd_immunity_threshold(r0=current.settings.r0))
    return [
        panel("active", words["active_title"], people, height=_FIRST_HEIGHT, active=words["active"]),
        panel("flows", words["flows_title"], daily, new=words["new"], recovered=words["recovered"]),
        panel("rt", "Reproduction number", rt, Rule(y=1), rt="R_t"),
        panel("immunity", words["immunity_title"], share, threshold, immune=words["immune"]),
        panel("deaths", words["deaths_title"], daily, deaths=words["deaths"]),
        panel("accumulated", words["accumulated_title"], people, cases=words["cases"], recoveries=words["recoveries"]),
        panel("accumulated-deaths", words["accumulated_deaths_title"], people, all_deaths=words["deaths"]),
        panel(
            "incidence",
            words["incidence_title"],
            Axis("Per 100,000", log=log, floor=0.01),
            incidence=words["incidence"],
        ),
        panel("prevalence", words["prevalence"], share, prevalence=words["prevalence"]),
        scene.path("risk-path", words["path_title"], Axis(f"New in {INCIDENCE_DAYS} days, per 100,000"), Axis("R_t")),
        panel(
            "shares",
            f"The whole {words['population']}",
            share,
            susceptible=words["susceptible"],
            exposed=words["exposed"],
            prevalence=words["active"],
            removed=words["removed"],
        ),
    ]
