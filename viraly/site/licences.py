"""The licences of everything that the built site ships."""

from importlib.metadata import distribution

from viraly.site import nodejs
from viraly.site.errors import BuildError


def text() -> str:
    """One plain-text file, with each licence as its own package words it."""
    npm = nodejs.packages()

    def from_npm(package: str) -> str:
        return (npm / package / "LICENSE").read_text(encoding="utf-8")

    parts = {
        "Viraly: the text, the figures and the Python package": _from_pypi("viraly", "licenses/LICENSE"),
        "plotly.js": from_npm("plotly.js-basic-dist-min"),
        # Pyodide's npm package names its licence but holds no copy. pathspec, which MkDocs needs, has the same one.
        "Pyodide, less two modules (its source, and the libraries in it: https://github.com/pyodide/pyodide)": (
            _from_pypi("pathspec", "licenses/LICENSE")
        ),
        "CPython and its standard library, compiled to bytecode and trimmed; also parts of et_xmlfile": (
            _from_pypi("et_xmlfile", "LICENCE.python")
        ),
        "openpyxl": _from_pypi("openpyxl", "LICENCE.rst"),
        "et_xmlfile": _from_pypi("et_xmlfile", "LICENCE.rst"),
        "Material for MkDocs, with lunr.js, clipboard.js and escape-html (MIT, © their authors)": (
            _from_pypi("mkdocs-material", "licenses/LICENSE")
        ),
        "Material Design Icons": _from_pypi("mkdocs-material", ".icons/material/LICENSE"),
        "MathJax, whose output is in the pages; also RxJS, inside Material for MkDocs": from_npm("@mathjax/src"),
        "STIX Two, in the text and in the formulas": from_npm("@fontsource-variable/stix-two-text"),
        "Source Sans 3": from_npm("@fontsource-variable/source-sans-3"),
    }
    return "\ufeff" + "\n".join(f"{'=' * 79}\n{name}\n{'=' * 79}\n\n{body.strip()}\n" for name, body in parts.items())


def _from_pypi(package: str, ending: str) -> str:
    for file in distribution(package).files or ():
        if file.as_posix().endswith(ending):
            return file.read_text(encoding="utf-8")
    raise BuildError(f"{package} has no {ending}")
