import math

import mpmath as mp
import numpy as np
import pytest
from scipy.special import lambertw

from viraly import ArgumentError, lambert_w

NEAR = [math.nextafter(-1 / math.e, 0), *(-1 / math.e + np.logspace(-16, -0.44, 80)), -0.25, -0.2500001]
TINY = [*-np.logspace(-320, -0.5, 60), -5e-324]
POSITIVE = [*np.logspace(-320, 308, 90), *np.linspace(0.1, 20, 30), 5e-324, 1.7976931348623157e308]


@pytest.mark.parametrize(("branch", "points"), [(0, NEAR + TINY + POSITIVE), (-1, NEAR + TINY)])
def test_matches_mpmath_to_the_last_digits(branch, points):
    with mp.workdps(60):
        for x in points:
            assert lambert_w(x, branch) == pytest.approx(float(mp.lambertw(x, branch).real), rel=1e-15, abs=0), x


@pytest.mark.parametrize("branch", [0, -1])
def test_matches_scipy(branch):
    points = np.linspace(-0.36, -0.001, 50)
    assert [lambert_w(x, branch) for x in points] == pytest.approx(lambertw(points, branch).real, rel=1e-13)


def test_special_values():
    assert lambert_w(-1 / math.e) == lambert_w(-1 / math.e, -1) == -1
    assert lambert_w(0) == 0


@pytest.mark.parametrize(
    ("x", "branch", "message"),
    [(-0.37, 0, "x must be at least −1/e"), (0, -1, "below 0"), (1, 1, "branch must"), (math.nan, 0, "x must")],
)
def test_refuses(x, branch, message):
    with pytest.raises(ArgumentError, match=message):
        lambert_w(x, branch)
