import math

import numpy as np
import pytest
from scipy.stats import norm

from viraly.numerics import portable


def test_logarithms():
    for x in [*np.logspace(-320, 308, 500), *np.linspace(0.5, 2, 500)]:
        assert portable.log(x) == pytest.approx(math.log(x), rel=1e-15, abs=0)
    for x in [*np.logspace(-30, 3, 500), *-np.logspace(-30, -0.001, 500)]:
        assert portable.log1p(x) == pytest.approx(math.log1p(x), rel=1e-15, abs=0)


def test_exp():
    for x in [*np.linspace(-700, 709, 500), *np.linspace(-2, 2, 500)]:
        assert portable.exp(x) == pytest.approx(math.exp(x), rel=4e-16 * (1 + abs(x)), abs=0)


def test_cosine():
    for turns in np.linspace(-1, 1, 1001):
        assert portable.cos_turns(turns) == pytest.approx(math.cos(2 * math.pi * turns), abs=2e-15)


def test_normal_tail():
    points = [*np.linspace(-10, 10, 801), 2.9999, 30, 50, math.inf, -math.inf]
    assert [portable.normal_tail(z) for z in points] == pytest.approx(norm.sf(points), rel=1e-12, abs=0)
