"""Builds the site into a folder."""

import logging
import shutil
import tempfile
from pathlib import Path

from mkdocs.commands.build import build as run_mkdocs
from mkdocs.config import load_config
from mkdocs.exceptions import MkDocsException

from viraly.site.assets import FOLDER
from viraly.site.errors import BuildError
from viraly.site.paths import CONTENT


def build(target: Path, *, site_url: str | None = None, strict: bool = True, content: Path = CONTENT) -> None:
    """Write the site to `target`, which must be new, empty or an earlier build. A failure leaves it as it was.

    Args:
        site_url: The public address, in place of the one in mkdocs.yml.
        strict: Fail on a warning, such as a broken link.
        content: The folder with mkdocs.yml and docs/.
    """
    if target.exists() and any(target.iterdir()) and not (target / FOLDER).is_dir():
        raise BuildError(f"{target} holds other files, which a build would delete: name a new or empty folder")
    logging.basicConfig(format="%(levelname)s: %(message)s")
    with tempfile.TemporaryDirectory() as staging:
        try:
            config = load_config(str(content / "mkdocs.yml"), site_dir=staging, site_url=site_url, strict=strict)
            config.plugins.on_startup(command="build", dirty=False)
            run_mkdocs(config)
        except MkDocsException as error:
            raise BuildError(f"the site did not build. {error.message.strip()}") from error
        target.mkdir(parents=True, exist_ok=True)
        for old in target.iterdir():
            if old.name.startswith(".") or old.name == "CNAME":
                continue  # These belong to the host or to git.
            shutil.rmtree(old) if old.is_dir() else old.unlink()
        for new in Path(staging).iterdir():
            shutil.move(new, target / new.name)
