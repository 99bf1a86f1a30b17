"""Where the site's sources are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
NODE_SOURCES = PACKAGE / "site" / "node"

_INSTALLED = PACKAGE / "site" / "content"
CONTENT = _INSTALLED if _INSTALLED.exists() else PACKAGE.parent
"""The folder with mkdocs.yml and docs/: the checkout, or their copy inside an installed package."""


def files_under(folder: Path) -> list[Path]:
    """The source files in and below a folder, in a fixed order."""
    found = []
    for path in sorted(folder.iterdir()):
        if path.is_file():
            found.append(path)
        elif path.is_dir() and path.name not in ("__pycache__", "node_modules"):
            found += files_under(path)
    return found


def sources() -> list[Path]:
    """Every file that the built site depends on."""
    return [CONTENT / "mkdocs.yml", *files_under(CONTENT / "docs"), *files_under(PACKAGE)]
