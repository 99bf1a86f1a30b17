"""The MkDocs plugin. It only connects MkDocs's events to the plain functions beside it."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import Files
from mkdocs.structure.nav import Navigation
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url

from viraly.errors import ViralyError
from viraly.figures import registry
from viraly.site import assets, contents, layout, licences
from viraly.site.figure_html import Placed, templates
from viraly.site.maths import Typesetter
from viraly.site.tags import Tags
from viraly.version import AUTHOR, RELEASED


class _NoOptions(Config):  # type: ignore[no-untyped-call]
    pass


class ViralyPlugin(BasePlugin[_NoOptions]):  # type: ignore[no-untyped-call]
    """Adds live figures, typeset maths and the browser runtime to a Material site."""

    def on_config(self, config: MkDocsConfig) -> None:
        with _reporting("assets"):
            self._assets = assets.build(Path(config.docs_dir) / "assets")
            self._typesetter = Typesetter()
        self._placed: dict[str, Placed] = {}
        self._embeds: dict[str, str] = {}
        config.site_author = AUTHOR
        config.extra |= {"assets": self._assets, "released": RELEASED}

    def on_nav(self, nav: Navigation, /, *, config: MkDocsConfig, files: Files) -> None:
        ordered = [*(page.file for page in nav.pages), *files.documentation_pages()]
        with _reporting("contents"):
            self._contents = contents.scan({file.src_uri: file.content_string for file in ordered})
        config.extra["chapters"] = self._contents.chapters

    def on_page_markdown(self, markdown: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        with _reporting(page.file.src_uri):
            tags = Tags(page.file.src_uri, self._contents, page.meta.get("let", {}))
            markdown = tags.expand(markdown)
            for name, values in tags.placed.items():
                self._placed[name] = Placed(registry.find(name), values, self._contents.figure(name).number, page.url)
        return markdown

    def on_page_content(self, html: str, /, *, page: Page, config: MkDocsConfig, files: Files) -> str:
        def url_of(source: str) -> str:
            return get_relative_url(files.src_uris[source].url, page.url)

        def render(name: str, caption: str) -> str:
            embedded = self._placed[name].html("", "../../")
            self._embeds[name] = layout.typeset(embedded, self._contents, self._typesetter, url_of)
            return self._placed[name].html(caption, get_relative_url("./", page.url))

        with _reporting(page.file.src_uri):
            html = layout.place_figures(html, render, lambda name: self._placed[name].figure.wide)
            html = layout.typeset(html, self._contents, self._typesetter, url_of)
        if page.present_anchor_ids is not None:
            page.present_anchor_ids.update(re.findall(r' id="((?:eq|fig)-[^"]+)"', html))
        return html

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        self._typesetter.close()
        site = Path(config.site_dir)
        for folder in self._assets.folders:
            shutil.copytree(folder, site / assets.FOLDER, dirs_exist_ok=True)
        embed = templates().get_template("embed.html")
        written = {"licences.txt": licences.text().encode()}
        for name, placed in self._placed.items():
            written[placed.data_path] = placed.data
            page = embed.render(placed=placed, figure=self._embeds[name], assets=self._assets)
            written[f"embed/{name}/index.html"] = page.encode()
        for path, content in written.items():
            (site / path).parent.mkdir(parents=True, exist_ok=True)
            (site / path).write_bytes(content)


@contextmanager
def _reporting(where: str) -> Iterator[None]:
    """Turn our errors into MkDocs's, which end the build with a message and no traceback."""
    try:
        yield
    except ViralyError as error:
        raise PluginError(f"{where}: {error}") from error
