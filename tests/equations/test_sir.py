"""The equations of the SIR notation, and of the ladder of simplifications."""

import viraly
from tests.equations.harness import checks

TOWN = {"population": 5000, "initial": 7, "days": 30}
FIXED = viraly.simulate(beta=0.5, duration=5, **TOWN)
GEOMETRIC = viraly.simulate(beta=0.5, duration=viraly.Geometric(5), **TOWN)
VARYING = viraly.simulate(beta=[0.5 + 0.04 * (day % 7) for day in range(31)], duration=5, **TOWN)
FROM_T = range(5, 30)


def slowly_falling(population):
    """β loses 0.1% of its first value a day."""
    rates = [0.5 * (1 - day / 1000) for day in range(31)]
    return viraly.simulate(beta=rates, duration=5, population=population, initial=7, days=30)


@checks("sir-letters", equivalent={"0 => 1": "nobody leaves on day 0"})
def test_letters(eq):
    eq.on_run(FIXED)


@checks("sir")
def test_sir(eq):
    eq.on_run(FIXED)


@checks("sir-total")
def test_total(eq):
    eq.on_run(FIXED, t=range(31))


@checks("textbook-sir")
def test_textbook(eq):
    eq.on_run(GEOMETRIC, t=range(30))


@checks("textbook-survival")
def test_textbook_survival(eq):
    alone = viraly.simulate(beta=0, duration=viraly.Geometric(5), population=10, initial=1, days=20)
    eq.holds(s=alone.active, k=range(21), T=5)


@checks("textbook-mean")
def test_textbook_mean(eq):
    eq.on_run(GEOMETRIC)


@checks("ladder-general")
def test_general(eq):
    eq.on_run(VARYING, t=FROM_T)


@checks("ladder-behaviour")
def test_slow_behaviour(eq):
    """One step is within 0.5% while β changes by 0.5% in T days, however fast the susceptible fall."""
    eq.within(0.005).on_run(slowly_falling(5000), t=FROM_T)
    eq.within(1e-9).on_run(FIXED, t=FROM_T)
    # With the same rate today as T days ago it is exact, whatever happened in between.
    repeating = viraly.simulate(beta=[0.5 + 0.04 * (day % 5) for day in range(31)], duration=5, **TOWN)
    eq.within(1e-9).on_run(repeating, t=FROM_T)


@checks("ladder-susceptible")
def test_slow_susceptible(eq):
    """One step is within 0.1% while β changes by 0.5% in T days, and under 0.1% of the people are infected."""
    eq.within(0.001).on_run(slowly_falling(1e9), t=FROM_T)
    rates = [0.5 + 0.04 * (day % 5) for day in range(31)]
    repeating = viraly.simulate(beta=rates, duration=5, population=1e30, initial=7, days=30, immune=0.3)
    eq.within(1e-9).on_run(repeating, t=FROM_T)


@checks("ladder-constant")
def test_constant(eq):
    eq.on_run(FIXED, t=FROM_T)


@checks("ladder-early")
def test_early(eq):
    """One step is within 1% until 2% of the people have been infected."""
    run = viraly.simulate(beta=0.5, duration=5, population=1e6, initial=7, days=40)
    eq.within(0.01).on_run(run, t=range(5, sum(total < 0.02e6 for total in run.cumulative)))


@checks("cohort-mean")
def test_cohort_mean(eq):
    eq.on_run(VARYING)
