"""The equations of the chapter on stability."""

from functools import cache

import numpy as np
import pytest
from scipy import optimize

import viraly
from tests.equations.harness import checks, each

RATES = each(0.03, 0.19, 0.21, 0.45, 0.55, 0.9, 1.1, 2.5)
DURATIONS = each(1, 2, 5, 12)


@cache
def early(beta, T, days=30):
    return viraly.simulate(beta=beta, duration=T, population=1e300, initial=3, days=days)


@cache
def roots_of_q(beta, T):
    return np.roots([1, *[-beta] * T]).tolist()


def largest(beta, T):
    return max(root.real for root in roots_of_q(beta, T))


@cache
def lowest_point(beta, T):
    polynomial = np.polynomial.Polynomial.fromroots([1, *roots_of_q(beta, T)])
    return optimize.minimize_scalar(lambda x: polynomial(x).real, bounds=(0, 1 + beta), options={"xatol": 1e-10}).x


def two_day_roots(beta):
    return {"lam_plus": max(roots_of_q(beta, 2)), "lam_minus": min(roots_of_q(beta, 2))}


@checks("large-population")
def test_large_population(eq):
    eq.on_run(early(0.3, 5))
    eq.on_run(early(0.6, 1))


@checks("starting-values")
def test_starting_values(eq):
    eq.on_run(early(0.3, 5))
    eq.on_run(early(0.7, 2))


@checks("large-population-sum")
def test_large_population_sum(eq):
    eq.on_run(early(0.3, 5))
    eq.on_run(early(0.6, 1))


@checks("one-day-solution")
def test_one_day_solution(eq):
    for T in (1, 2):
        eq.on_run(early(0.6, T), t=range(31))


@checks("two-day-roots")
def test_two_day_roots(eq):
    for beta in RATES:
        eq.holds(beta=beta, **two_day_roots(beta))


@checks("two-day-solution")
def test_two_day_solution(eq):
    for beta in (0.3, 1.4):
        run, roots = early(beta, 2), two_day_roots(beta)
        plus, minus = np.linalg.solve([[1, 1], list(roots.values())], run.active[:2])
        eq.on_run(run, t=range(31), C_plus=float(plus), C_minus=float(minus), **roots)


@checks("two-day-stability", equivalent={"1 => 2": "a looser bound", "0 => 1": "a looser bound"})
def test_two_day_stability(eq):
    for beta in (*RATES, 0.499, 0.501, 100):
        eq.holds(beta=beta, **two_day_roots(beta))


@checks("characteristic")
def test_characteristic(eq):
    """P(λ) is what is left over when λ^t is put into the rule, on day T."""
    rule = r"P(\lambda) = N_{T+1} - (1+\beta) N_T + \beta N_0"
    eq.given(rule, r"N_t = \lambda^t").identity()
    # The daily factor that the engine settles into is a root.
    *_, before, last = early(0.3, 5, 400).active
    eq.holds(beta=0.3, T=5, lam=last / before, P=lambda lam: 0)


@checks("reduced-polynomial")
def test_reduced_polynomial(eq):
    """Q(λ) is what is left over when λ^t is put into the rule's second form, on day T."""
    eq.given(r"Q(\lambda) = N_T - \beta \sum_{k=1}^{T} N_{T-k}", r"N_t = \lambda^t").identity(T=range(1, 6))


@checks("factorised")
def test_factorised(eq):
    eq.given("characteristic", "reduced-polynomial").identity()


@checks("characteristic-slope")
def test_characteristic_slope(eq):
    eq.given("characteristic").identity()


@checks("characteristic-minimum")
def test_characteristic_minimum(eq):
    eq.tolerance(1e-6).holds(beta=RATES, T=DURATIONS, lam_min=lowest_point)


@checks("root-side")
def test_root_side(eq):
    eq.holds(beta=RATES, T=DURATIONS, lam_plus=largest, lam_min=lowest_point)


@checks("root-weights")
def test_root_weights(eq):
    for beta, T in ((0.3, 5), (0.05, 8)):
        eq.holds(beta=beta, T=T, lam=each(*roots_of_q(beta, T)))


@checks("growth-bounds")
def test_growth_bounds(eq):
    for beta, T in ((0.3, 5), (0.05, 8), (0.25, 4), (0.6, 1), (3, 2)):
        eq.on_run(early(beta, T), t=range(31), lam_plus=largest(beta, T))
        highest = max(cases / largest(beta, T) ** day for day, cases in enumerate(early(beta, T).active))
        assert eq[1].right(N=[3, 0], beta=beta, T=T, lam_plus=largest(beta, T)) == pytest.approx(highest)


@checks("stability", equivalent={"t => t+1": "a shift leaves a limit as it is"})
def test_stability(eq):
    for beta, T in ((0.9, 1), (1, 1), (0.45, 2), (0.5, 2), (0.18, 5), (0.2, 5), (0.22, 5)):
        eq.tolerance(absolute=1e-9).on_run(early(beta, T, 1000), t=999)


@checks("finite-bound")
def test_finite_bound(eq):
    for beta in (0.1, 0.3, 2):
        finite = viraly.simulate(beta=beta, duration=5, population=1000, initial=3, days=30)
        eq.on_run(early(beta, 5), t=range(31), N_finite=finite.active)
