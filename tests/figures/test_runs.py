"""The helpers that several chapters' figures share."""

import math

import pytest

from viraly.figures.runs import cut_off, parting_day


def test_a_curve_is_cut_off_just_above_the_ceiling():
    assert cut_off([1, 2, 4, 8, 16], 3) == pytest.approx([1, 2, 4, math.nan, math.nan], nan_ok=True)
    assert cut_off([1, 2], 3) == [1, 2]


def test_curves_part_when_one_is_over_a_tenth_ahead():
    assert parting_day([100, 109, 111, 100], [100] * 4) == 2
    assert math.isnan(parting_day([100, 50], [100, 100]))
