"""What holds for every run."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import viraly
from tests.model import oracle

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=80)
rates = st.floats(0, 3)
shares = st.floats(0, 1)


@st.composite
def cases(draw, beta=rates, populations=st.floats(100, 1e9)):  # noqa: B008
    """A run's arguments, beside the plain numbers that its rate and duration were made from."""
    kind = draw(st.sampled_from(["fixed", "geometric", "truncated", "published"]))
    mean, sd = draw(st.integers(1, 20) if kind == "fixed" else st.floats(1, 20)), draw(st.floats(0.1, 8))
    days = sorted(draw(st.sets(st.integers(0, 60), max_size=4)))
    changes = [(day, draw(beta), draw(st.integers(0, 25))) for day in days]
    start, season = draw(beta), draw(st.none() | st.tuples(shares, st.floats(-365, 365)))
    population, immune = draw(populations), draw(st.floats(0, 0.9))
    if kind in ("fixed", "geometric"):
        duration = mean if kind == "fixed" else viraly.Geometric(mean)
    else:
        duration = viraly.Gaussian(mean, sd, truncate=kind == "truncated")
    arguments = {
        "beta": viraly.Schedule(
            start, [viraly.Change(*change) for change in changes], season and viraly.Season(*season)
        ),
        "duration": duration,
        "population": population,
        "initial": population * (1 - immune) * draw(st.sampled_from([0, 1e-6, 1e-3, 0.3, 1])),
        "days": draw(st.sampled_from([0, 1, 7, 40, 70])),
        "latent": draw(st.integers(1, 9)),
        "immune": immune,
        "fatality": draw(shares),
        "imported": draw(st.just(0) | st.floats(0, 50)),
    }
    return arguments, (start, changes, season), (kind, mean, sd)


extreme_cases = cases(beta=st.floats(0, 1000), populations=st.floats(1e-3, 1e300))


@seeded
@given(cases())
def test_engine_equals_the_plain_transcription(case):
    arguments, schedule, duration = case
    run, days = viraly.simulate(**arguments), arguments["days"]
    beta = [oracle.rate(t, *schedule) for t in range(days + 1)]
    plain = {name: arguments[name] for name in ("population", "initial", "latent", "immune", "imported")}
    expected = oracle.simulate(beta, oracle.survival(*duration, days), **plain)
    assert run.beta == pytest.approx(beta, abs=1e-14)
    for name, values in expected.items():
        assert getattr(run, name) == pytest.approx(values, rel=1e-9, abs=1e-13 * arguments["population"]), name


@seeded
@given(cases() | extreme_cases)
def test_people_are_conserved(case):
    arguments = case[0]
    run, population = viraly.simulate(**arguments), arguments["population"]
    for day in zip(run.susceptible, run.exposed, run.active, run.removed, strict=True):
        assert sum(day) + arguments["immune"] * population == pytest.approx(population, rel=1e-12)


@seeded
@given(cases() | extreme_cases)
def test_every_value_is_finite_and_not_negative(case):
    for name, values in viraly.simulate(**case[0]).to_dict().items():
        assert len(values) == case[0]["days"] + 1
        assert all(0 <= value < math.inf for value in values), name


@seeded
@given(cases())
def test_outgoing_cases_recover_or_die(case):
    run = viraly.simulate(**case[0])
    assert run.deaths == pytest.approx([case[0]["fatality"] * count for count in run.outgoing])
    assert [a + b for a, b in zip(run.deaths, run.recovered, strict=True)] == pytest.approx(run.outgoing)


@seeded
@given(rates, st.integers(1, 40), st.floats(100, 1e9), st.floats(1, 100))
def test_model_3_equals_model_2_until_the_first_cases_leave(beta, duration, population, initial):
    common = {"beta": beta, "population": population, "initial": initial, "days": duration}
    fixed, permanent = viraly.simulate(duration=duration, **common), viraly.logistic(**common)
    assert fixed.active[:-1] == pytest.approx(permanent.active[:-1], rel=1e-13)
    assert fixed.active[-1] + initial == pytest.approx(permanent.active[-1], rel=1e-13)


@seeded
@given(st.floats(0.1, 1), st.integers(2, 20), st.booleans())
def test_a_narrow_gaussian_approaches_a_fixed_duration(beta, duration, truncate):
    common = {"beta": beta, "population": 1e6, "initial": 10, "days": 60}
    fixed = viraly.simulate(duration=duration, **common).active
    # Durations are rounded up, so the bell that sits inside day T is centred on T − ½.
    bells = [viraly.Gaussian(duration - 0.5, sd, truncate) for sd in (0.4, 0.15, 0.05)]
    runs = [viraly.simulate(duration=bell, **common).active for bell in bells]
    gaps = [max(abs(a - b) for a, b in zip(run, fixed, strict=True)) / max(fixed) for run in runs]
    assert gaps[0] > gaps[1] > gaps[2]
    assert gaps[2] < 1e-12


@seeded
@given(st.floats(0.1, 3), st.integers(1, 15), st.integers(1, 30), st.integers(1, 5), st.booleans())
def test_an_epidemic_that_has_died_out_stays_dead(beta, mean, stop, latent, bell):
    duration = viraly.Gaussian(mean, 2) if bell else mean
    over = stop + latent + mean + (20 if bell else 0)
    schedule = viraly.Schedule(beta, [viraly.Change(stop, 0), viraly.Change(over, 3)])
    run = viraly.simulate(beta=schedule, duration=duration, population=1e7, initial=100, days=400, latent=latent)
    assert run.summary.transmissions > 0
    assert set(run.active[over:]) == set(run.new[over:]) == {0}
