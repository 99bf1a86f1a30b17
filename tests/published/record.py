"""Adds what is new to the list of what has been published. It never removes or alters an entry."""

import argparse
import contextlib
import inspect
import json
import math
import re
from pathlib import Path

import viraly
from tests.pages import PAGE_OF
from tests.states import random_states
from viraly import cli
from viraly.figures import registry
from viraly.site import cache
from viraly.site.build import build
from viraly.site.paths import sources
from viraly.site.tags import link_query

LIST = Path(__file__).with_name("list.json")


def survey(site):
    """Everything that can be linked to or programmed against, as lists of names under headings."""
    found = {}
    for file in sorted(site.rglob("index.html")):
        html = file.read_text(encoding="utf-8")
        address = file.relative_to(site).as_posix().removesuffix("index.html")
        found[f"page /{address}"] = re.findall(r'<(?:h[1-6]|figure|div class="equation") id="([^"]+)"', html)
    for name, figure in sorted(registry.everything().items()):
        plot = figure.draw({})
        found[f"figure {name}"] = [
            f"on /{PAGE_OF[name]}",
            *(f"{one.kind} {one.name}" for one in figure.controls),
            *(f"{one.name}={option}" for one in figure.controls for option in getattr(one, "options", ())),
            *(f"panel {panel.name}" for panel in plot.panels),
            *(f"statistic {stat.name}" for stat in plot.stats),
        ]
    for name in viraly.__all__:
        found[f"python {name}"] = _interface(getattr(viraly, name))
    commands = next(one for one in cli.parser()._actions if isinstance(one, argparse._SubParsersAction))
    for name, command in commands.choices.items():
        found[f"command {name}"] = [flag for action in command._actions for flag in action.option_strings]
    return found


def _interface(thing):
    if inspect.isfunction(thing):
        parameters = enumerate(inspect.signature(thing).parameters.values())
        return [one.name if one.kind == one.KEYWORD_ONLY else f"{at}: {one.name}" for at, one in parameters]
    if inspect.isclass(thing):
        return sorted(name for name in {*vars(thing), *getattr(thing, "__annotations__", ())} if name[0] != "_")
    return []


def ranges():
    """The ends of each number's range. A range may grow, but never shrink."""
    return {
        f"{name} {one.name}": [one.low, one.high]
        for name, figure in sorted(registry.everything().items())
        for control in figure.controls
        for one in getattr(control, "fields", [control])
        if hasattr(one, "low")
    }


def sample_links(name):
    figure = registry.find(name)
    links = {}
    for state in [{}, *(preset.values for preset in figure.presets), *random_states(figure, 1)]:
        with contextlib.suppress(viraly.ArgumentError):
            stats = {stat.name: stat.value for stat in figure.draw(state).stats}
            links[PAGE_OF[name] + link_query(name, figure.values(state))] = {
                stat: value for stat, value in stats.items() if math.isfinite(value)
            }
    return links


def main():
    listed = json.loads(LIST.read_text(encoding="utf-8")) if LIST.exists() else {"names": {}, "ranges": {}, "links": {}}
    for heading, names in survey(cache.made("test-site", sources(), build)).items():
        listed["names"][heading] = list(dict.fromkeys([*listed["names"].get(heading, []), *names]))
    for name, (low, high) in ranges().items():
        old = listed["ranges"].get(name, (low, high))
        listed["ranges"][name] = [min(low, old[0]), max(high, old[1])]
    for name in PAGE_OF:
        if not any(link.endswith(f"#fig-{name}") for link in listed["links"]):
            listed["links"] |= sample_links(name)
    # An entry a line, so that a change is easy to review.
    parts = (
        f'"{part}": {{\n'
        + ",\n".join(f"  {json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
        + "\n}"
        for part, entries in listed.items()
    )
    LIST.write_text("{\n" + ",\n".join(parts) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
