"""The equations of the general model, on runs that use all of it at once."""

import viraly
from tests.equations.harness import checks

SETTING = {"population": 1e4, "initial": 40, "days": 40, "latent": 4, "immune": 0.2, "imported": 3}
RATE = viraly.Schedule(0.5, [viraly.Change(10, 0.2, 8)], viraly.Season(0.5, 30))
RUN = viraly.simulate(beta=RATE, duration=viraly.Gaussian(5, 3), **SETTING)
GEOMETRIC = viraly.simulate(beta=RATE, duration=viraly.Geometric(6), **SETTING)
CAPPED = viraly.simulate(beta=9, duration=5, **SETTING)


@checks("general-start")
def test_start(eq):
    eq.holds(m_0=RUN.susceptible[0], M=1e4, epsilon_0=0.2, N_0=40)


@checks("general-infections")
def test_infections(eq):
    eq.on_run(RUN, u=3)
    eq.on_run(CAPPED, u=3, beta=CAPPED.beta)


@checks("general-susceptible")
def test_susceptible(eq):
    eq.on_run(RUN)


@checks("general-new")
def test_new(eq):
    eq.on_run(RUN, t=range(40))


@checks("general-active")
def test_active(eq):
    eq.on_run(RUN)
    eq.on_run(GEOMETRIC)


@checks("general-outgoing")
def test_outgoing(eq):
    eq.on_run(RUN)
    eq.on_run(GEOMETRIC)


@checks("general-exposed")
def test_exposed(eq):
    eq.on_run(RUN)


@checks("general-conservation")
def test_conservation(eq):
    eq.on_run(RUN, epsilon_0=0.2)
    eq.on_run(CAPPED, epsilon_0=0.2)


@checks("general-rt")
def test_rt(eq):
    eq.on_run(RUN)


@checks("generation-time")
def test_generation_time(eq):
    # With so small a β, the first case's own infections are all the cases there are.
    for duration, latent in [(10, 5), (3, 1), (1, 2)]:
        run = viraly.simulate(beta=1e-13, duration=duration, population=1e30, initial=1, days=30, latent=latent)
        mean = sum(day * new for day, new in enumerate(run.new)) / sum(run.new[1:])
        eq.holds(T_gen=mean, T=duration, ell=latent)


@checks("ramp")
def test_ramp(eq):
    rates = viraly.Schedule(0.5, [viraly.Change(5, 0.1, 20), viraly.Change(10, 0.7, 8)]).values(30)
    eq.holds(beta=rates, beta_new=0.7, d=10, tau=8, t=range(30))


@checks("season")
def test_season(eq):
    factors = viraly.Schedule(1, season=viraly.Season(0.6, 40)).values(400)
    eq.holds(y=factors, sigma=0.6, t_high=40, t=range(0, 400, 13))


@checks("imported-level")
def test_imported_level(eq):
    for duration in (viraly.Fixed(10), viraly.Gaussian(5, 3)):
        run = viraly.simulate(beta=0.06, duration=duration, population=1e30, initial=1, days=900, latent=3, imported=5)
        eq.holds(N_star=run.active[-1], u=5, beta=0.06, T_bar=duration.mean_days)
