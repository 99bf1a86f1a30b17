"""Serves the site on this computer, and rebuilds it when a page or the package changes."""

import errno
import subprocess
import sys
from pathlib import Path

from mkdocs.livereload import LiveReloadServer

from viraly.site import cache
from viraly.site.errors import BuildError
from viraly.site.paths import CONTENT, sources


def serve(host: str, port: int) -> None:
    """Serve until interrupted."""
    site = cache.root() / "served" / cache.digest([str(CONTENT)])

    def rebuild() -> None:
        if not _refresh(site):
            print("Still serving the last good build.", file=sys.stderr, flush=True)

    server = LiveReloadServer(builder=rebuild, host=host, port=port, root=str(site))
    server.error_handler = lambda code: (site / "404.html").read_bytes() if code == 404 else None
    try:
        _listen(server, host, port)
        if not _refresh(site):
            raise BuildError("there is no site to serve")
        for folder in {path.parent for path in sources()} - {CONTENT}:
            server.watch(str(folder), recursive=False)
        server.watch(str(CONTENT / "mkdocs.yml"))
        print(f"Viraly is at http://{host}:{server.server_port}/ (Ctrl+C stops it)", flush=True)
        server.serve()  # type: ignore[no-untyped-call]
    finally:
        server.shutdown()


def _listen(server: LiveReloadServer, host: str, port: int) -> None:
    """Take the port before the build, so that a busy one is reported at once."""
    try:
        server.server_bind()
        server.server_activate()
    except OSError as error:
        cause = "it is already in use" if error.errno == errno.EADDRINUSE else error.strerror
        raise BuildError(f"cannot serve on port {port} of {host}: {cause}. Choose another with --port") from error
    server.server_bind = lambda: None  # type: ignore[method-assign]  # `serve` would bind again.


def _refresh(site: Path) -> bool:
    """Build unless the sources are as they were. A new process does it, so that edited Python takes effect."""
    files = sources()
    stamp, current = site.with_suffix(".stamp"), cache.digest([*map(str, files), *files])
    if site.exists() and stamp.exists() and stamp.read_text() == current:
        return True
    print("Building the site…", file=sys.stderr, flush=True)
    stamp.unlink(missing_ok=True)
    if subprocess.run([sys.executable, "-m", "viraly", "build", "--quiet", str(site)]).returncode:
        return False
    stamp.write_text(current)
    return True
