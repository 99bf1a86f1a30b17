"""The format in which a plot travels to the page, from the worker or from a file made at build time.

Four bytes give the length of a JSON header, which is padded so that the float64 values after it are aligned. Each
trace's `x` and `y` are `[start, length]` into those values. The page's `wire.js` reads it.
"""

import json
from array import array
from typing import Any


def pack(message: dict[str, Any]) -> bytes:
    """Pack a message. The traces of its `panels`, if it has any, give up their series to the binary part."""
    values = array("d")
    places: dict[int, tuple[int, int]] = {}

    def place(series: Any) -> tuple[int, int]:
        if id(series) not in places:
            places[id(series)] = (len(values), len(series))
            values.extend(array("d", series))
        return places[id(series)]

    panels = [
        {**panel, "data": [{**trace, "x": place(trace["x"]), "y": place(trace["y"])} for trace in panel["data"]]}
        for panel in message.get("panels", ())
    ]
    header = json.dumps({**message, "panels": panels}, separators=(",", ":"), allow_nan=False).encode()
    header += b" " * (-(len(header) + 4) % 8)
    return len(header).to_bytes(4, "little") + header + values.tobytes()
