"""Keeps what is slow to make, outside the checkout, under a name that follows from its inputs."""

import hashlib
import os
import shutil
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

Input = Path | bytes | str
_KEPT = 8


def root() -> Path:
    """The cache folder: `VIRALY_CACHE`, or the user's own."""
    folder = Path(os.environ.get("VIRALY_CACHE") or user_cache_path("viraly")).resolve()
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def digest(parts: Iterable[Input]) -> str:
    """A short hash of some files, bytes and text."""
    total = hashlib.sha256()
    for part in parts:
        data = part.read_bytes() if isinstance(part, Path) else part.encode() if isinstance(part, str) else part
        total.update(hashlib.sha256(data).digest())
    return total.hexdigest()[:12]


def hashed_name(name: str, content: bytes) -> str:
    """`name` with a hash of its content before the extension, so that no cache can serve a stale copy."""
    stem, _, extension = name.rpartition(".")
    return f"{stem}.{digest([content])}.{extension}"


def made(name: str, inputs: Iterable[Input], make: Callable[[Path], None], doing: str = "") -> Path:
    """The folder that `make` fills from these inputs, made only if it is not there yet.

    A folder gets its final name once it is complete, so an interrupted run leaves nothing that passes for done.
    """
    shelf = root() / name
    shelf.mkdir(exist_ok=True)
    folder = shelf / digest(inputs)
    with FileLock(root() / f"{name}.lock"):
        if not folder.exists():
            if doing:
                print(f"{doing}…", file=sys.stderr, flush=True)
            partial = shelf / "partial"
            shutil.rmtree(partial, ignore_errors=True)
            partial.mkdir()
            make(partial)
            partial.rename(folder)
            for old in sorted(shelf.iterdir(), key=lambda path: path.stat().st_mtime)[:-_KEPT]:
                shutil.rmtree(old)
        folder.touch()
    return folder
