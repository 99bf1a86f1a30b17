"""The equations of the chapter on chance."""

import math
from functools import cache

import numpy as np
from scipy import optimize, stats

import viraly
from tests.equations.harness import checks, each

# Four susceptible people, each with a risk of 0.3 on day 1. The other days' values only serve to show a shifted index.
DRAW = {"t": 1, "m": [4, 7, 9], "rho": [0.1, 0.3, 0.6]}


@cache
def first_days():
    """The infections of day 1, in many runs of the stochastic engine."""
    drawn = viraly.ensemble(beta=0.5, duration=5, population=10, initial=6, days=1, runs=10_000, seed=1)
    return np.array([run.infected[1] for run in drawn.runs])


@cache
def died_out(beta, duration, initial=1):
    drawn = viraly.ensemble(beta=beta, duration=duration, population=10**6, initial=initial, days=40, runs=2000, seed=1)
    return drawn.died_out(max_cases=500)


@cache
def within_generations(R_0, most=400):
    """The chance that a chain has at most 0, 1, 2, … generations, summed over SciPy's Poisson chances."""
    chances, offspring = [0.0], stats.poisson.pmf(range(60), R_0)
    for _ in range(most):
        chances.append(float(np.polynomial.polynomial.polyval(chances[-1], offspring)))
    return chances


def extinction(R_0):
    return within_generations(R_0)[-1]


@checks("daily-risk")
def test_daily_risk(eq):
    for beta in (0.4, 3):
        run = viraly.simulate(beta=beta, duration=5, population=1000, initial=10, days=15)
        risks = {day: run.infected[day] / left for day, left in enumerate(run.susceptible[:-1], 1) if left}
        eq.on_run(run, rho=risks)


@checks("binomial-draw")
def test_binomial_draw(eq):
    eq.holds(**DRAW, k=range(5), Pr_c=lambda t, k: stats.binom.pmf(k, 4, 0.3) * (t == 1))
    eq.tolerance(absolute=0.015).holds(**DRAW, k=range(5), Pr_c=lambda t, k: np.mean(first_days() == k))


@checks("draw-mean")
def test_draw_mean(eq):
    eq.tolerance(0.025).holds(**DRAW, E_c=[0, first_days().mean(), 0])


@checks("draw-spread")
def test_draw_spread(eq):
    eq.holds(**DRAW, c=[0, 1, 2], sd=lambda day: stats.binom.std(4, 0.3) * (day == 1))
    eq.tolerance(0.025).holds(**DRAW, c=[0, 1, 2], sd=lambda day: first_days().std())


@checks("offspring")
def test_offspring(eq):
    """The limit of MT tries, each with the chance β/M."""
    M, T = 10**9, 10
    for beta in (0.05, 0.15, 0.4):
        eq.tolerance(1e-6).holds(R_0=beta * T, k=range(9), Pr_K=stats.binom(M * T, beta / M).pmf)


@checks("extinction-balance")
def test_extinction_balance(eq):
    eq.holds(R_0=each(0.5, 1.2, 1.5, 4), q=extinction)


@checks("extinction-generations")
def test_extinction_generations(eq):
    for R_0 in (0.7, 1.5):
        eq.holds(R_0=R_0, k=range(1, 9), q=within_generations(R_0))


@checks("extinction")
def test_extinction(eq):
    eq.holds(R_0=each(0.5, 0.9, 1.2, 1.5, 4), q=extinction)
    eq.tolerance(absolute=5e-5).holds(R_0=1.5, q=0.4172)
    eq.tolerance(absolute=0.033).holds(R_0=1.5, q=died_out(0.75, 2))


@checks("extinction-several")
def test_extinction_several(eq):
    eq.tolerance(absolute=0.025).holds(q=extinction(1.5), N_0=2, q_all=died_out(0.75, 2, initial=2))


@checks("extinction-general")
def test_extinction_general(eq):
    # With a geometric duration of mean 2, a case infects a Poisson number of people, and then ends or starts afresh.
    def again(q):
        today = math.exp(-1.0 * (1 - q))
        return today * (0.5 + 0.5 * q) - q

    q = optimize.brentq(again, 0, 0.99, xtol=1e-15)
    eq.holds(q=q, beta=1.0, s=lambda k: 0.5**k)
    assert abs(died_out(1.0, viraly.Geometric(2)) - q) < 0.033
    eq.holds(q=extinction(1.5), beta=0.3, s=lambda k: float(k < 5))
