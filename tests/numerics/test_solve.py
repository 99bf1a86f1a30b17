import math

import pytest
from scipy.optimize import brentq

from viraly import ViralyError
from viraly.numerics.solve import find_root


def test_matches_scipy_in_far_fewer_steps_than_bisection():
    calls = []

    def function(x):
        calls.append(x)
        return math.cos(x) - x

    root = find_root(function, 0, 3)
    assert len(calls) < 15
    assert root == pytest.approx(brentq(function, 0, 3, xtol=1e-16), rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("function", "root"),
    [
        (lambda x: x - 1e-200, 1e-200),
        (lambda x: (x - 0.3) ** 9, 0.3),
        (lambda x: -1 if x < 0.7 else 1, 0.7),
        (lambda x: math.log(x) + 30 if x else -math.inf, math.exp(-30)),
        (lambda x: x, 0),
        (lambda x: x - 1, 1),
    ],
)
def test_hard_functions_from_either_end(function, root):
    assert [find_root(function, 0, 1), find_root(function, 1, 0)] == pytest.approx([root] * 2, rel=1e-14, abs=0)


def test_needs_a_change_of_sign():
    with pytest.raises(ViralyError, match="does not change sign"):
        find_root(math.exp, 0, 1)
