"""The numbered equations of the site."""

from functools import cache
from pathlib import Path

from tests.equations.harness.errors import CheckError
from viraly.site.equations import Equation, find_equations

DOCS = Path(__file__).parents[3] / "docs"


@cache
def equations() -> list[Equation]:
    return [found for page in sorted(DOCS.rglob("*.md")) for found in find_equations(page.read_text(encoding="utf-8"))]


def tex_of(name: str) -> str:
    for equation in equations():
        if equation.name == name:
            return equation.tex
    raise CheckError(f"no page has an equation labelled {name}")
