"""The equations of the chapter on the roots."""

import cmath
import math
from functools import cache

import numpy as np

import viraly
from tests.equations.harness import checks, each, numbered, over

CASES = ((0.3, 5), (0.05, 8), (0.25, 4), (3, 2), (0.002, 30))


@cache
def early(beta, T, days=60):
    return viraly.simulate(beta=beta, duration=T, population=1e300, initial=3, days=days)


@cache
def roots_of_q(beta, T):
    """From NumPy, the positive root first."""
    return sorted(np.roots([1, *[-beta] * T]).tolist(), key=lambda root: -root.real)


def largest(beta, T):
    return roots_of_q(beta, T)[0].real


@cache
def constants(beta, T):
    """Fitted to the engine's first T days."""
    powers = np.vander(roots_of_q(beta, T), increasing=True).T
    return np.linalg.solve(powers, early(beta, T).active[:T]).tolist()


def dominant(beta, T):
    return {"C_plus": constants(beta, T)[0].real, "lam_plus": largest(beta, T), "g": math.log(largest(beta, T))}


@cache
def inner_radius(beta, T):
    return max(root.real for root in np.roots([1, 1 + beta, *[0] * (T - 1), -beta]).tolist() if not root.imag)


@checks("complex-power")
def test_complex_power(eq):
    eq.holds(lam=each(3 + 4j, -0.2 - 0.7j), t=range(6), r=lambda lam: abs(lam), theta=lambda lam: cmath.phase(lam))


@checks("rouche-condition")
def test_rouche_condition(eq):
    eq.given("characteristic").holds(beta=each(0.05, 0.3, 0.7), T=each(1, 2, 7), r=over(0.013, 2, 40))


@checks(
    "dominance",
    equivalent={"i => i+1": "it leaves out one root", "min => max": "a looser bound", "1 => 2": "a looser bound"},
)
def test_dominance(eq):
    for beta, T in CASES:
        eq.holds(lam=numbered(roots_of_q(beta, T)), i=range(1, T + 1), lam_plus=largest(beta, T))


@checks("inner-radius")
def test_inner_radius(eq):
    eq.holds(beta=each(0.05, 0.3, 3), T=each(1, 4, 7), delta=lambda beta, T: viraly.annulus(beta=beta, duration=T)[0])
    # For an even T, the negative root attains the bound.
    eq.holds(beta=each(0.05, 0.3, 3), T=each(2, 8), delta=lambda beta, T: -roots_of_q(beta, T)[-1].real)


@checks("annulus")
def test_annulus(eq):
    for beta, T in CASES:
        eq.holds(lam=each(1, *roots_of_q(beta, T)[1:]), delta=inner_radius(beta, T))
    assert eq[1].right() == 1  # The root 1 attains the bound.


@checks("conserved-gap")
def test_conserved_gap(eq):
    for beta, T in CASES:
        eq.on_run(early(beta, T))


@checks("generating-function")
def test_generating_function(eq):
    eq.on_run(early(0.3, 5, 900), x=each(0.5, -0.3))


@checks("closed-form")
def test_closed_form(eq):
    for beta, T in CASES[:4]:
        values = {"lam": numbered(roots_of_q(beta, T)), "C": numbered(constants(beta, T))}
        eq[0].on_run(early(beta, T), t=range(61), **values)
        eq[1].on_run(early(beta, T), i=range(1, T + 1), **values)


@checks("wave")
def test_wave(eq):
    root, constant = roots_of_q(0.3, 5)[1], constants(0.3, 5)[1]
    eq.holds(
        t=range(12), lam=root, lam_star=root.conjugate(), C=constant, C_star=constant.conjugate(),
        r=abs(root), theta=cmath.phase(root), theta_0=cmath.phase(constant),
    )  # fmt: skip


@checks("long-run")
def test_long_run(eq):
    """Within 1% from day 5T on, for βT from 0.4 to 6."""
    for beta, T in CASES[:4]:
        eq.within(0.01).on_run(early(beta, T), t=range(5 * T, 61), **dominant(beta, T))


@checks("long-run-new")
def test_long_run_new(eq):
    """Within 1% from day 5T + 1 on, for βT from 0.4 to 6."""
    for beta, T in CASES[:4]:
        eq.within(0.01).on_run(early(beta, T), t=range(5 * T + 1, 61), **dominant(beta, T))


@checks("threshold-level", equivalent={"t => t+1": "a shift leaves a limit as it is"})
def test_threshold_level(eq):
    for beta, T in ((1, 1), (0.25, 4), (0.1, 10), (0.3, 5)):
        eq.on_run(early(beta, T, 300), t=299)


@checks("near-threshold")
def test_near_threshold(eq):
    """Within 6% for βT from 0.9 to 1.1."""
    eq.within(0.06).holds(
        R=over(0.9, 1.1, 6), T=each(1, 2, 10, 40), beta=lambda R, T: R / T, g=lambda beta, T: math.log(largest(beta, T))
    )
