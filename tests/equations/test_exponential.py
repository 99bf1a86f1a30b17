"""The equations of model 1."""

from scipy.optimize import brentq

import viraly
from tests.equations.harness import checks, each, over

RUN = viraly.exponential(beta=0.3, initial=4, days=20)


def time_to_double(beta):
    return brentq(lambda days: (1 + beta) ** days - 2, 0, 1 / beta + 1, xtol=1e-13)


@checks("exponential-step")
def test_step(eq):
    eq.on_run(RUN)


@checks("exponential")
def test_closed_form(eq):
    eq.on_run(RUN, t=range(21))


@checks("exponential-rate")
def test_rate(eq):
    eq.given(r"\beta = \mathrm{e}^{g} - 1").holds(g=over(0.01, 1))


@checks("exponential-line")
def test_line(eq):
    eq.given("exponential-rate").on_run(RUN, t=range(21))


@checks("doubling-time")
def test_doubling_time(eq):
    eq.given("exponential-rate").holds(beta=over(0.01, 2), D=time_to_double)


@checks("rule-of-seventy")
def test_rule_of_seventy(eq):
    eq.within(0.04).holds(beta=each(0.001, *over(0.01, 0.09), 0.1, 0.12, 0.5), D=time_to_double)
