"""The npm packages that only development needs: the linter, the type checker, axe and Puppeteer."""

from pathlib import Path

from filelock import FileLock

from viraly.site import cache, nodejs
from viraly.site.paths import NODE_SOURCES


def node_tools() -> Path:
    """Install them beside package.json, where editors find them too, and return the node_modules folder."""
    modules = NODE_SOURCES / "node_modules"
    stamp = modules / f".{cache.digest(nodejs.MANIFESTS)}"
    with FileLock(cache.root() / "node-tools.lock"):
        if not stamp.exists():
            print("Installing the JavaScript tools…", flush=True)
            nodejs.install(NODE_SOURCES, "--include=dev")
            stamp.touch()
    return modules
