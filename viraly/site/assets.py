"""The scripts, styles, fonts and runtime that the site ships, all under content-hashed names."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from viraly.site import nodejs, runtime
from viraly.site.cache import hashed_name, made
from viraly.site.paths import NODE_SOURCES, files_under

FOLDER = "assets/runtime"


@dataclass(frozen=True)
class Assets:
    """Built assets.

    Attributes:
        folders: Where the files are, to be copied into `FOLDER` of the site.
        entries: The site paths of the files that pages name: `main`, `early` and `style`.
    """

    folders: list[Path]
    entries: dict[str, str]


def build(source: Path) -> Assets:
    """Build from the js/ and css/ folders in `source`."""
    runtime_files, manifest = runtime.build()

    def make(folder: Path) -> None:
        target = folder / "files"
        target.mkdir()
        plotly = nodejs.packages() / "plotly.js-basic-dist-min" / "plotly-basic.min.js"
        plotly_name = hashed_name("plotly.js", plotly.read_bytes())
        shutil.copy(plotly, target / plotly_name)
        paths = {"source": str(source), "target": str(target), "modules": str(nodejs.packages())}
        job = json.dumps({**paths, "runtime": manifest, "plotly": plotly_name})
        (folder / "entries.json").write_text(nodejs.run(nodejs.script("bundle.mjs"), text=job))

    inputs = [*files_under(source / "js"), *files_under(source / "css"), NODE_SOURCES / "bundle.mjs"]
    folder = made("bundle", [*inputs, *nodejs.MANIFESTS, json.dumps(manifest)], make)
    entries = json.loads((folder / "entries.json").read_text())
    return Assets(
        [runtime_files, folder / "files"],
        {entry: f"{FOLDER}/{name}" for entry, name in entries.items()},
    )
