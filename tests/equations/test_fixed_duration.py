"""The equations of model 3."""

import viraly
from tests.equations.harness import checks

RATES = [0.5 + 0.04 * (day % 7) for day in range(31)]
RUNS = [viraly.simulate(beta=RATES, duration=days, population=5000, initial=7, days=30) for days in (1, 2, 5)]


def on_every_run(eq):
    for run in RUNS:
        eq.on_run(run)


@checks("new-cases")
def test_new_cases(eq):
    on_every_run(eq)


@checks("susceptible")
def test_susceptible(eq):
    on_every_run(eq)


@checks("outgoing")
def test_outgoing(eq):
    on_every_run(eq)


@checks("active-balance")
def test_active_balance(eq):
    on_every_run(eq)


@checks("active-sum")
def test_active_sum(eq):
    on_every_run(eq)


@checks("effective-rate")
def test_effective_rate(eq):
    """The effective rate is what each active case is seen to cause."""
    for run in RUNS:
        eq.on_run(run, beta_prime=[new / active for new, active in zip(run.new[1:], run.active, strict=False)])


@checks("new-from-active")
def test_new_from_active(eq):
    on_every_run(eq)


@checks("fundamental")
def test_fundamental(eq):
    on_every_run(eq)


@checks("active-rising")
def test_active_rising(eq):
    on_every_run(eq)


@checks("accumulated")
def test_accumulated(eq):
    on_every_run(eq)
