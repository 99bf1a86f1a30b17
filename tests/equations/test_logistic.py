"""The equations of model 2."""

import viraly
from tests.equations.harness import checks, each, over

RUN = viraly.logistic(beta=0.4, population=1000, initial=7, days=25)
CAPPED = viraly.logistic(beta=2.4, population=1000, initial=10, days=8)


@checks("logistic-new")
def test_new(eq):
    eq.on_run(RUN)


@checks("logistic")
def test_logistic(eq):
    eq.on_run(RUN)


@checks("logistic-fastest")
def test_fastest(eq):
    eq.on_run(RUN)
    eq.given("logistic-new").identity()


@checks("logistic-gap")
def test_gap(eq):
    eq.on_run(RUN)


@checks("logistic-overshoot")
def test_overshoot(eq):
    for beta in (0.5, 1, 1.3, 2.4):
        for before in over(10, 990):
            after = before + beta * before * (1000 - before) / 1000
            eq.holds(beta=beta, M=1000, t=each(2), N=[1, before, after, 0])


@checks("logistic-cap")
def test_cap(eq):
    eq.on_run(RUN)
    eq.on_run(CAPPED)
