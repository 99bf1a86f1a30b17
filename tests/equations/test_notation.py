"""The equations of "The idea and the notation"."""

from itertools import product
from math import prod

import viraly
from tests.equations.harness import checks, each

RUN = viraly.simulate(beta=0.3, duration=4, population=1000, initial=7, days=10)


def mean_infections(h, p):
    """The mean over every way in which h contacts can succeed or fail."""
    return sum(sum(way) * prod(p if hit else 1 - p for hit in way) for way in product((0, 1), repeat=h))


@checks("transmission-rate")
def test_transmission_rate(eq):
    eq.holds(h=range(1, 6), p=each(0.05, 0.3, 1.0), beta=mean_infections)


@checks("day-zero")
def test_day_zero(eq):
    eq.on_run(RUN)
