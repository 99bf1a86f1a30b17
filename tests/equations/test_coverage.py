"""Every numbered equation has one check, and every check an equation."""

import importlib
import re
from collections import Counter
from pathlib import Path

from tests.equations.harness import pages


def checked():
    names = Counter()
    for path in sorted(Path(__file__).parent.glob("test_*.py")):
        members = vars(importlib.import_module(f"tests.equations.{path.stem}"))
        names.update(
            test.equation for key, test in members.items() if key.startswith("test") and hasattr(test, "equation")
        )
    return names


def shown():
    return Counter(equation.name for equation in pages.equations())


def test_every_equation_has_a_check():
    assert sorted(shown().keys() - checked().keys()) == []


def test_every_check_has_an_equation():
    assert sorted(checked().keys() - shown().keys()) == []


def test_no_label_is_shown_or_checked_twice():
    assert [name for names in (shown(), checked()) for name, times in names.items() if times > 1] == []


def test_no_label_hides_from_the_search_for_equations():
    code = re.compile(r"^ *(`{3,}).*?^ *\1$|`[^`\n]+`", re.MULTILINE | re.DOTALL)
    prose = "\n".join(code.sub("", page.read_text(encoding="utf-8")) for page in pages.DOCS.rglob("*.md"))
    assert Counter(re.findall(r"\\label\s*\{([^}]*)\}", prose)) == shown()
