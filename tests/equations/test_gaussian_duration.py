"""The equations of model 4. The shares F and s are read off the engine, by following one cohort that infects nobody."""

import math

from scipy.stats import norm

import viraly
from tests.equations.harness import checks, each

SHAPES = [(5, 3), (15, 3), (2.5, 0.7)]


def cohort(mean, sd, truncate):
    return viraly.simulate(beta=0, duration=viraly.Gaussian(mean, sd, truncate), population=10, initial=1, days=90)


PUBLISHED = {shape: cohort(*shape, truncate=False) for shape in SHAPES}
RESCALED = {shape: cohort(*shape, truncate=True) for shape in SHAPES}
RUN = viraly.simulate(
    beta=viraly.Schedule(0.5, [viraly.Change(12, 0.2, 5)]),
    duration=viraly.Gaussian(5, 3, truncate=False),
    population=1e4,
    initial=4,
    days=30,
)


def area(k):
    return float(norm.cdf(k, 5, 3) - norm.cdf(k - 1, 5, 3))


AREAS = {k: area(k) for k in range(-40, 80)}


@checks("gaussian-leaving")
def test_leaving(eq):
    for (mean, sd), run in PUBLISHED.items():
        eq.holds(F=lambda k, run=run: run.outgoing[int(k)], T=mean, L=sd, k=range(1, math.ceil(mean + 3 * sd)))


@checks("gaussian-outgoing")
def test_outgoing(eq):
    eq.on_run(RUN, F=lambda k: AREAS[k])


@checks("gaussian-surviving")
def test_surviving(eq):
    eq.holds(s=PUBLISHED[5, 3].active, F=lambda k: AREAS[k], T=5, L=3, k=range(20))


@checks("gaussian-active")
def test_active(eq):
    eq.on_run(RUN)


@checks("gaussian-leak", equivalent={"k => k+1": "a shifted sequence has the same limit"})
def test_leak(eq):
    for mean, sd in [(5, 3), (2.5, 0.7)]:
        eq.holds(s=PUBLISHED[mean, sd].active, T=mean, L=sd, k=80)


@checks("gaussian-rescaled")
def test_rescaled(eq):
    for (mean, sd), run in RESCALED.items():
        eq.holds(s=run.active, T=mean, L=sd, k=range(math.ceil(mean + 3 * sd)))


@checks("mean-duration")
def test_mean_duration(eq):
    for duration in (viraly.Gaussian(5, 3), viraly.Fixed(7), viraly.Geometric(4)):
        eq.holds(s=lambda k, duration=duration: duration.survival(int(k)), T_bar=duration.mean_days)


@checks("half-day")
def test_half_day(eq):
    for sd in (0.5, 1, 3, 5):
        means = each(*(3 * sd + extra for extra in (0, 0.25, 0.5, 0.75, 10)))
        eq.within(absolute=0.03).holds(T=means, L=sd, T_bar=lambda T, L: viraly.Gaussian(T, L).mean_days)


@checks("mean-r0")
def test_r0_counts_the_cases_that_one_case_causes(eq):
    # A latent period longer than the first case's life keeps its own infections apart from all later ones.
    for beta in (0.1, 0.41):
        duration = viraly.Gaussian(5, 3)
        run = viraly.simulate(beta=beta, duration=duration, population=1e30, initial=1, days=60, latent=100)
        eq.holds(R_0=sum(run.infected), beta=beta, T_bar=duration.mean_days)


@checks("narrow-bell")
def test_narrow_bell(eq):
    for sd in (0.1, 0.3, 2):
        run = cohort(6.5, sd, truncate=False)
        eq.holds(F=lambda k, run=run: run.outgoing[int(k)], T=7, L=sd)
