"""A static host on this computer, as a real one would be: under a sub-path, with gzip, and slow or faulty at will."""

import gzip
import mimetypes
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Literal, NamedTuple, Self
from urllib.parse import unquote, urlsplit

PREFIX = "/some/where/"
_CHUNK = 8192
_PACKED = (".zip", ".pack", ".woff2", ".png")

Fault = Literal["refuse", "stall", "cut", None]


class Link(NamedTuple):
    """A network link that all requests share."""

    bits_per_second: float
    round_trip: float


class Host(ThreadingHTTPServer):
    """Serves a folder while it is entered as a context manager.

    Attributes:
        url: The top of the site.
        headers: Sent with every file.
        policy: The content security policy, if any.
        sent: The path and size of each answer.
        fault: Says what goes wrong with a path. A stalled answer goes on once it no longer says so.
        edit: May change a file's content on its way out.
    """

    daemon_threads = True
    request_queue_size = 64

    def __init__(self, folder: Path, *, link: Link | None = None, policy: str = "") -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.link, self.policy = folder.resolve(), link, policy
        self.url = f"http://127.0.0.1:{self.server_port}{PREFIX}"
        self.headers = {"Cache-Control": "max-age=600"}
        self.sent: list[tuple[str, int]] = []
        self.fault: Callable[[str], Fault] = lambda _: None
        self.edit: Callable[[str, bytes], bytes] = lambda _, content: content
        self._free_at = 0.0
        self._turn = threading.Lock()

    def __enter__(self) -> Self:
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.fault = lambda _: None
        self.shutdown()
        self.server_close()

    def wait_for_link(self, size: int) -> None:
        """Wait until the link has carried this many more bytes."""
        if self.link is None:
            return
        with self._turn:
            # The small credit makes up for sleeps that overshoot, which would otherwise slow the link.
            self._free_at = max(self._free_at, time.monotonic() - 0.01) + 8 * size / self.link.bits_per_second
            done = self._free_at
        time.sleep(max(done - time.monotonic(), 0))


@cache
def compressed(content: bytes) -> bytes:
    """As a host's gzip would send it."""
    return gzip.compress(content, 6)


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    server: Host

    def handle(self) -> None:
        with suppress(ConnectionError):  # The browser may leave at any time.
            super().handle()

    def do_GET(self) -> None:
        host = self.server
        address = unquote(urlsplit(self.path).path)
        path = address.removeprefix(PREFIX) + ("index.html" if address.endswith("/") else "")
        file = (host.folder / path).resolve()
        if host.link:
            time.sleep(host.link.round_trip)
        if not (address.startswith(PREFIX) and file.is_relative_to(host.folder) and file.is_file()):
            return self.send_error(404)
        if host.fault(path) == "refuse":
            return self.send_error(503)
        body = host.edit(path, file.read_bytes())
        self.send_response(200)
        self.send_header("Content-Type", mimetypes.guess_type(path)[0] or "application/octet-stream")
        for header in host.headers.items():
            self.send_header(*header)
        if host.policy:
            self.send_header("Content-Security-Policy", host.policy)
        if file.suffix not in _PACKED:
            body = compressed(body)
            self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        host.sent.append((path, len(body)))
        for start in range(0, len(body), _CHUNK):
            while start + _CHUNK > len(body) / 2 and (fault := host.fault(path)):
                if fault != "stall":
                    self.close_connection = True
                    return None
                time.sleep(0.05)
            host.wait_for_link(len(body[start : start + _CHUNK]))
            self.wfile.write(body[start : start + _CHUNK])
        return None

    def log_message(self, format: str, *args: object) -> None:
        """Keep quiet."""
