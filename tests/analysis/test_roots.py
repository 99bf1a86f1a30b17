import math

import mpmath as mp
import numpy as np
import pytest

from viraly import ArgumentError, Fixed, Gaussian, annulus, closed_form, dominant_root, modes, roots, simulate

SPANS = [1, 2, 3, 10, 15, 200]


def large_population(beta, span, days):
    return simulate(beta=beta, duration=span, population=1e300, initial=4, days=days).active


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize("beta", [0.003, 0.21, 3])
def test_matches_numpy(beta, span):
    polynomial = np.zeros(span + 2)
    polynomial[[0, 1, -1]] = 1, -1 - beta, beta
    found = roots(beta=beta, duration=span)
    distances = abs(np.subtract.outer(found, np.roots(polynomial)))
    assert sorted(distances.argmin(axis=1)) == list(range(span + 1))
    assert distances.min(axis=1).max() < 1e-10


@pytest.mark.parametrize("span", [*SPANS, 1001, 10_000])
@pytest.mark.parametrize("beta", [5e-324, 1e-300, 1e-12, 0.05, 1000, "1/T", "just above 1/T"])
def test_roots_are_exact_distinct_and_in_the_annulus(beta, span):
    beta = {"1/T": 1 / span, "just above 1/T": (1 + 1e-9) / span}.get(beta, beta)
    dominant, one, *others = roots(beta=beta, duration=span)
    assert (one, dominant.imag, len(set(others))) == (1, 0, span - 1)
    assert [root.real < 0 for root in others if root.imag == 0] == [True] * (1 - span % 2)
    inner, outer = annulus(beta=beta, duration=span)
    assert outer == 1
    assert all(inner * (1 - 1e-13) <= abs(root) < 1 for root in others)
    with mp.workdps(60):
        for z in map(mp.mpc, [dominant, *others[:4], *others[-3:]]):
            z += mp.mpf(1e-25) * z  # Steps off λ = 1, where Q is 0/0.
            value = 1 - beta * (1 - z**-span) / (z - 1)
            slope = beta * ((1 - z**-span) / (z - 1) - span * z ** (-span - 1)) / (z - 1)
            assert abs(value / slope / z) < 1e-15 * (2 + abs(mp.log(abs(z))))


def test_repeated_roots():
    assert roots(beta=0, duration=3) == [0, 1, 0, 0]
    assert roots(beta=0.1, duration=Fixed(10))[:2] == [1, 1]
    assert annulus(beta=0, duration=3) == (0, 1)


@pytest.mark.parametrize("beta", [0.01, 0.49, 0.51, 30])
def test_one_and_two_days(beta):
    assert closed_form(beta=beta, duration=1, initial=4, days=9) == pytest.approx([4 * beta**t for t in range(10)])
    spread = math.sqrt(1 + 4 / beta)
    assert roots(beta=beta, duration=2) == pytest.approx([beta / 2 * (1 + spread), 1, beta / 2 * (1 - spread)])


@pytest.mark.parametrize("span", SPANS)
def test_decay_exactly_when_beta_is_below_one_over_t(span):
    assert dominant_root(beta=(1 - 1e-9) / span, duration=span) < 1 < dominant_root(beta=1.000001 / span, duration=span)


@pytest.mark.parametrize("span", SPANS)
def test_inner_radius_solves_its_polynomial(span):
    z, _ = annulus(beta=0.2, duration=span)
    assert z ** (span + 1) + 1.2 * z**span == pytest.approx(0.2, rel=1e-12)


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize("r", [0.4, 1, 2.5])
def test_the_modes_add_up_to_the_model_on_every_day(r, span):
    beta = r / span
    expected, terms = large_population(beta, span, 300), modes(beta=beta, duration=span, initial=4)
    assert [sum(c * root**t for root, c in terms) for t in range(301)] == pytest.approx(expected, rel=1e-10, abs=0)
    assert closed_form(beta=beta, duration=span, initial=4, days=300) == pytest.approx(expected, rel=1e-10, abs=0)
    for root, c in terms[:5]:
        assert c == pytest.approx(4 * root / beta**2 / sum(k * root**-k for k in range(1, span + 1)))


@pytest.mark.parametrize("beta", [0, 1e-200, 1e-12, 1000])
def test_closed_form_at_the_edges(beta):
    expected = large_population(beta, 10, 40)
    assert closed_form(beta=beta, duration=10, initial=4, days=40) == pytest.approx(expected, rel=1e-11, abs=1e-13)


def test_the_level_at_r_one():
    assert closed_form(beta=0.1, duration=10, initial=100, days=500)[-1] == pytest.approx(2 * 100 * 10 / 11)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: roots(beta=-1, duration=3), "beta must be a number from 0 to 1,000"),
        (lambda: roots(beta=1, duration=2.5), "duration must be a whole number"),
        (lambda: annulus(beta=1, duration=Gaussian(5, 1)), "duration must be a whole number"),
        (lambda: modes(beta=0, duration=3), "beta must be a number above 0"),
        (lambda: modes(beta=1e-200, duration=9, initial=1e300), "large enough for the constants"),
        (lambda: closed_form(beta=10, duration=1, initial=1, days=400), "days must be at most 308 here"),
    ],
)
def test_refuses(call, message):
    with pytest.raises(ArgumentError, match=message):
        call()
