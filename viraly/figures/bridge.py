"""The browser's one way into Python: a JSON request in, a packed answer out."""

import json
import sys
from collections.abc import Callable
from typing import Any

from viraly.errors import ArgumentError, ViralyError
from viraly.figures import export, registry, reproduce, wire
from viraly.figures.kit.controls import Question
from viraly.figures.registry import Figure, Values

Message = dict[str, Any]


def _act(figure: Figure, values: Values, request: Message) -> Message:
    action = next(action for action in figure.actions if action.name == request["action"])
    return {"values": action.apply(values)}


def _python(figure: Figure, values: Values, request: Message) -> Message:
    notebook = reproduce.notebook(figure, values, request["link"], request["install"])
    return {"script": reproduce.script(figure, values), "notebook": notebook}


def _print(figure: Figure, values: Values, _: Message) -> Message:
    return {"panels": [export.combined(figure.function(**values))]}


_TASKS: dict[str, Callable[[Figure, Values, Message], Message]] = {
    "draw": lambda figure, values, _: figure.function(**values).spec(),
    "print": _print,
    "python": _python,
    "act": _act,
}


def answer(text: str) -> bytes:
    """Carry out a request. A failure is an answer too, so that one figure's error leaves the others working.

    The answer then holds `refused` for bad input, `missing` for a module that the worker has yet to download, or
    `fault` for a bug.
    """
    request = json.loads(text)
    try:
        figure = registry.find(request["figure"], request["module"])
        return wire.pack(_TASKS[request["task"]](figure, figure.values(request["values"]), request))
    except Question as error:
        details = {error.argument: error.details}
        return wire.pack({"refused": error.wording, "argument": error.argument, "details": details})
    except ViralyError as error:
        return wire.pack(
            {"refused": str(error), "argument": error.argument if isinstance(error, ArgumentError) else ""}
        )
    except Exception as error:
        missing = error.name if isinstance(error, ModuleNotFoundError) else None
        return wire.pack({"fault": f"{type(error).__name__}: {error}", "missing": missing})


def attach(archive: str, packages: str) -> None:
    """Make a downloaded zip importable. It may add modules to these space-separated packages, already imported."""
    sys.path.append(archive)
    for package in packages.split():
        if package in sys.modules:
            sys.modules[package].__path__.append(f"{archive}/{package.replace('.', '/')}")
