"""The equations of "R_0, R_t and herd immunity"."""

from functools import cache

import viraly
from tests.equations.harness import checks, each, over

M = 10_000_000


@cache
def free(r0, immune=0.0):
    return viraly.simulate(beta=r0 / 10, duration=10, population=M, initial=100, days=1500, immune=immune)


def reach(R_0):
    return free(R_0).summary.reach


def offspring(beta, T, susceptible=1.0):
    """The cases that one case causes, counted by the engine: they are the only ones in a long latent period."""
    run = viraly.simulate(
        beta=beta, duration=T, population=1e300, initial=1, days=T + 5, latent=100, immune=1 - susceptible
    )
    return sum(run.infected)


SHORT = viraly.simulate(beta=0.4, duration=6, population=1e4, initial=10, days=60, immune=0.1)
IMMUNE = [0.1 + cases / 1e4 for cases in SHORT.cumulative]
VARYING = viraly.simulate(
    beta=viraly.Schedule(0.4, [viraly.Change(12, 0.1, ramp=8), viraly.Change(35, 0.5)]),
    duration=6, population=1e4, initial=10, days=70,
)  # fmt: skip


@checks("r0")
def test_r0(eq):
    eq.holds(beta=each(0.05, 0.3), T=each(1, 7), R_0=lambda beta, T: offspring(beta, T))


@checks("rt")
def test_rt(eq):
    eq.on_run(VARYING)
    frozen = [offspring(beta, 6, left / 1e4) for beta, left in zip(VARYING.beta, VARYING.susceptible, strict=True)]
    eq.on_run(VARYING, R=frozen)


@checks("rt-immune")
def test_rt_immune(eq):
    eq.on_run(SHORT, epsilon=IMMUNE)


@checks("herd-threshold")
def test_herd_threshold(eq):
    eq.on_run(SHORT, epsilon=IMMUNE)


@checks("rules-of-thumb")
def test_rules_of_thumb(eq):
    def new_peak(run):
        return run.new.index(max(run.new))

    values = {
        "R_0": over(1.1, 1.5, 41),
        "z": reach,
        "epsilon_new": lambda R_0: free(R_0).cumulative[new_peak(free(R_0))] / M,
        "epsilon_active": lambda R_0: free(R_0).cumulative[free(R_0).summary.peak_day] / M,
        "R_active": lambda R_0: free(R_0).rt[free(R_0).summary.peak_day],
    }
    for rule, bound in enumerate((0.06, 0.08, 0.05)):
        eq[rule].within(bound).holds(**values)


@checks("peak-condition", equivalent={"t => t+1 #3": "N rises just when arrivals outnumber departures"})
def test_peak_condition(eq):
    for run in (SHORT, VARYING):
        eq.on_run(run)


@checks("daily-escape", equivalent={"- => + #2": "a weaker bound is still true"})
def test_daily_escape(eq):
    eq.on_run(SHORT)


@checks("total-exposure")
def test_total_exposure(eq):
    run = free(2)
    eq.holds(beta=0.2, T=10, M=M, R_0=2, z=reach(2), N=lambda day: run.active[day] if 0 <= day <= 1500 else 0)


@checks("reach-bound", equivalent={"- => + #2": "a weaker bound is still true"})
def test_reach_bound(eq):
    eq.holds(R_0=each(0.5, *over(1.1, 6)), z=reach)


@checks("final-size")
def test_final_size(eq):
    eq.holds(R_0=over(1.1, 6), z=lambda R_0: viraly.final_size(r0=R_0))
    eq.within(0.015).holds(R_0=over(1.1, 6), z=reach)


@checks("final-size-immune")
def test_final_size_immune(eq):
    eq.within(0.02).holds(
        R_0=over(2, 4, 5), epsilon_0=over(0, 0.4, 5), z=lambda R_0, epsilon_0: free(R_0, epsilon_0).summary.reach
    )


@checks("state-and-growth")
def test_state_and_growth(eq):
    eq.on_run(VARYING)


@checks("rt-from-changes", equivalent={"t => t+1": "R is the same every day while β′ is steady"})
def test_rt_from_changes(eq):
    for beta in (0.1, 0.4):
        eq.on_run(viraly.simulate(beta=beta, duration=6, population=1e300, initial=10, days=40))
