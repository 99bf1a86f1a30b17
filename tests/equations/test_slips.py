"""Slips from "Where we differ from the slides", put into the TeX of our own pages, fail the checks."""

import importlib

import pytest

from tests.equations.harness import pages
from tests.equations.harness.errors import Mismatch

# The chapter, the equation's label, a piece of its TeX, and the slip that takes its place.
SLIPS = [
    ("fixed_duration", "susceptible", "- n_t", "- O_t"),
    ("fixed_duration", "fundamental", r"\beta'_{t-T} N_{t-T}", r"\beta_{t-T} N_{t-T}"),
    ("fixed_duration", "fundamental", r"\beta'_{t-T} N_{t-T}", "n_{t-T}"),
    ("fixed_duration", "accumulated", r"\beta'_j N_j", r"N_j (1 + \beta'_j)"),
    ("sir", "sir", r"\frac{\beta}{M} I_{t-T}", r"\beta I_{t-T}"),
    ("gaussian_duration", "gaussian-leaving", "{L}", r"{\sqrt{2} L}"),
    ("stability", "starting-values", "N_{T-1} - N_0", "N_{T-1} - N_1"),
    ("stability", "root-side", r"\beta T < 1", r"1 < \beta T"),
    ("roots", "annulus", r"\le 1", "< 1"),
    ("herd_immunity", "rt", r"\beta'_t T", r"\beta'_t / T"),
    ("growth_rate", "activity-step", r"\frac{n_{t+1} - n_{t-T+1}}{T}", "n_{t+1} - n_{t-T}"),
    ("growth_rate", "exact-growth", r"T\,(\mathrm{e}^g - 1)", "gT"),
    ("growth_rate", "lambert-growth", "W_{-1}", "W_0"),
]


def check_of(chapter, label):
    members = vars(importlib.import_module(f"tests.equations.test_{chapter}")).values()
    (check,) = (member for member in members if getattr(member, "equation", None) == label)
    return check


@pytest.mark.parametrize(("chapter", "label", "right", "wrong"), SLIPS, ids=[slip[1] for slip in SLIPS])
def test_a_slip_fails_the_check(monkeypatch, chapter, label, right, wrong):
    check, shown = check_of(chapter, label), pages.tex_of(label)
    assert right in shown
    check("shown")
    monkeypatch.setattr(pages, "tex_of", {label: shown.replace(right, wrong)}.__getitem__)
    with pytest.raises(Mismatch):
        check("shown")
