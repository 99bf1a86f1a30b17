"""Runs a check on an equation's TeX, and on every small mutation of it."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import pytest

from tests.equations.harness import pages
from tests.equations.harness.claims import read
from tests.equations.harness.cursor import Site
from tests.equations.harness.errors import CheckError, Unbound
from tests.equations.harness.formula import Formula

Body = Callable[[Formula], None]


@dataclass(frozen=True)
class Check:
    body: Body
    functions: frozenset[str] = frozenset()
    equivalent: Mapping[str, str] = field(default_factory=dict)

    def verify(self, tex: str) -> None:
        formula = Formula(read(tex, self.functions).claims, self.functions)
        self.body(formula)
        formula.finish()

    def verify_mutations(self, tex: str) -> None:
        """Every mutation must be found false, but for those declared equivalent."""
        self.verify(tex)
        survivors = {label: site for label, site in self.mutations(tex).items() if self._survives(tex, site)}
        problems = [
            f'"{label}" passes: {tex[: site.start]}▶{site.replacements[0]}◀{tex[site.end :]}'
            for label, site in survivors.items()
            if not self.equivalent.get(label, "").strip()
        ]
        problems += [
            f'"{label}" is excused, but no such mutation passes' for label in self.equivalent.keys() - survivors
        ]
        if problems:
            advice = "Strengthen the check or, if a mutation is just as true, say why in equivalent={label: reason}."
            raise CheckError("\n".join([advice, *problems]))

    def mutations(self, tex: str) -> dict[str, Site]:
        """The mutations by label, such as `- => +` and then `- => + #2`."""
        seen: Counter[str] = Counter()
        labelled = {}
        for site in read(tex, self.functions).sites:
            label = " => ".join(_short(text) for text in (tex[site.start : site.end], site.replacements[0]))
            seen[label] += 1
            labelled[label if seen[label] == 1 else f"{label} #{seen[label]}"] = site
        return labelled

    def _survives(self, tex: str, site: Site) -> bool:
        """Unreadable TeX or a missing value is no refutation, so those errors pass through."""
        for replacement in site.replacements:
            try:
                self.verify(tex[: site.start] + replacement + tex[site.end :])
            except AssertionError:
                return False
            except Unbound:
                if site.may_be_name:
                    return False
                raise
        return True


def _short(tex: str) -> str:
    text = " ".join(tex.replace("\\", "").replace("{", "").replace("}", "").split())
    return text if len(text) <= 24 else text[:21] + "..."


def checks(
    name: str, *, equivalent: Mapping[str, str] | None = None, functions: str = ""
) -> Callable[[Body], Callable[[str], None]]:
    """Make a function the check of the equation labelled `name`.

    Args:
        name: The equation's label.
        equivalent: The mutations that leave the equation true, each with the reason.
        functions: Further letters, separated by spaces, whose bracket holds an argument and not a factor.
    """

    def decorate(body: Body) -> Callable[[str], None]:
        check = Check(body, frozenset(functions.split()), equivalent or {})

        @pytest.mark.parametrize("trial", ["shown", "mutated"])
        def test(trial: str) -> None:
            (check.verify if trial == "shown" else check.verify_mutations)(pages.tex_of(name))

        vars(test)["equation"] = name
        return test

    return decorate
