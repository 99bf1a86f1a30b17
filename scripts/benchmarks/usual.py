"""Builds the baseline: the containment chapter as such a page is usually made.

It has the same text, theme and figures, but stock Pyodide on the main thread with plotly.py imported in it, the full
plotly.js, and MathJax at run time.
"""

import re
import shutil
import zipfile
from importlib.metadata import distribution
from pathlib import Path

import plotly
import yaml
from markdown import markdown
from mkdocs.utils.meta import get_data

from viraly.site import contents, nodejs
from viraly.site.paths import CONTENT, PACKAGE
from viraly.site.tags import Tags

CHAPTER = "theory/containment"


def build(site: Path, target: Path) -> None:
    """Copy the built site to `target`, and replace the chapter."""
    shutil.copytree(site, target)
    folder, npm = target / CHAPTER, nodejs.packages()
    shutil.copytree(npm / "pyodide", folder / "pyodide")
    shutil.copytree(npm / "@mathjax/src/bundle", folder / "mathjax")
    shutil.copytree(npm / "@mathjax/mathjax-newcm-font/chtml", folder / "fonts/mathjax-newcm-font/chtml")
    shutil.copy(Path(plotly.__file__).with_name("package_data") / "plotly.min.js", folder)
    shutil.copy(Path(__file__).with_name("usual.js"), folder)
    for name in ("plotly", "narwhals", "packaging"):
        installed = distribution(name)
        files = {str(file): Path(str(file.locate())) for file in installed.files or () if file.suffix != ".pyc"}
        # A wheel keeps under NAME.data what pip installs outside site-packages.
        _zip(folder / f"{name}.zip", {re.sub(r"^(\.\./)+", f"{name}.data/", key): path for key, path in files.items()})
    _zip(folder / "viraly.zip", {path.relative_to(PACKAGE.parent).as_posix(): path for path in PACKAGE.rglob("*.py")})

    page = (folder / "index.html").read_text(encoding="utf-8")
    page = re.sub(r"<script [^>]*data-release></script>", "", page)
    page = re.sub(r"(?s)(<article[^>]*>).*</article>", lambda shell: f"{shell[1]}{_text()}</article>", page)
    scripts = ("usual.js", "mathjax/tex-mml-chtml.js", "plotly.min.js", "pyodide/pyodide.js")
    tags = "".join(f'<script src="{script}"></script>' for script in scripts)
    (folder / "index.html").write_text(page.replace("</body>", f"{tags}</body>"), encoding="utf-8")


def _text() -> str:
    """The chapter as HTML, with its maths left as TeX and an empty box for each figure."""
    docs = CONTENT / "docs"
    pages = {path.relative_to(docs).as_posix(): path.read_text(encoding="utf-8") for path in docs.rglob("*.md")}
    body, meta = get_data(pages[f"{CHAPTER}.md"])
    expanded = Tags(f"{CHAPTER}.md", contents.scan(pages), meta.get("let", {})).expand(body)
    listed = yaml.load((CONTENT / "mkdocs.yml").read_text(encoding="utf-8"), yaml.BaseLoader)["markdown_extensions"]
    names = [entry if isinstance(entry, str) else next(iter(entry)) for entry in listed]
    html = markdown(expanded, extensions=names, extension_configs={"pymdownx.arithmatex": {"generic": True}})
    return re.sub(
        r'<p data-slot="(.+?)">', r'<figure id="fig-\1" data-figure="\1" style="width:100%"></figure><p>', html
    )


def _zip(path: Path, members: dict[str, Path]) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, source in members.items():
            archive.writestr(name, source.read_bytes())
