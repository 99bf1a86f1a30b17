"""Lets a long computation tell the page how far it is."""

from collections.abc import Callable

listeners: list[Callable[[float], None]] = []


def report(done: int, total: int) -> None:
    """Tell each listener the share that is done."""
    for listener in listeners:
        listener(done / max(total, 1))
