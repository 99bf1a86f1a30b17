"""Checks the TeX that the pages show. The README beside this package says how to write a check."""

from tests.equations.harness.bindings import each, numbered, over
from tests.equations.harness.check import checks
from tests.equations.harness.formula import Formula

__all__ = ["Formula", "checks", "each", "numbered", "over"]
