import math
import zlib

import numpy as np
import pytest

from viraly import (
    ArgumentError,
    Change,
    Fixed,
    Gaussian,
    Geometric,
    Schedule,
    Season,
    ensemble,
    extinction_probability,
    simulate,
    simulate_stochastic,
)

DURATIONS = [Fixed(6), Geometric(6), Gaussian(5, 3), Gaussian(5, 3, truncate=False)]
BETA = Schedule(0.5, [Change(30, 0.2, ramp=10)], Season(0.3, 20))
EVERY_OPTION = {"beta": BETA, "days": 80, "latent": 3, "immune": 0.2, "fatality": 0.1, "imported": 0.5}
SMALL = {**EVERY_OPTION, "population": 10_000, "initial": 5, "seed": 7}
COUNTS = ["active", "new", "outgoing", "susceptible", "deaths", "recovered"]


@pytest.mark.parametrize("duration", DURATIONS, ids=repr)
def test_people_are_whole_and_conserved(duration):
    run = simulate_stochastic(duration=duration, **SMALL)
    for name in COUNTS:
        assert [type(count) is int and count >= 0 for count in getattr(run, name)] == [True] * 81
    assert set(map(sum, zip(run.susceptible, run.exposed, run.active, run.removed, strict=True))) == {8000}
    assert run.summary.deaths == sum(run.deaths) == run.removed[-1] - run.summary.recoveries


@pytest.mark.parametrize("duration", DURATIONS, ids=repr)
def test_a_vast_population_follows_the_deterministic_run(duration):
    arguments = {**EVERY_OPTION, "duration": duration, "population": 1e15, "initial": 1e13, "imported": 1e11}
    run, expected = simulate_stochastic(seed=1, **arguments), simulate(**arguments)
    for name in [*COUNTS, "exposed", "rt"]:
        assert getattr(run, name) == pytest.approx(getattr(expected, name), rel=1e-4)
    assert run.beta == pytest.approx(expected.beta, rel=1e-14)


# Recorded, not derived: they hold every later version to the runs that published seeds stand for.
@pytest.mark.parametrize(
    ("duration", "checksum"),
    list(zip(DURATIONS, [3028553221, 2434074581, 2851756721, 1468506646], strict=True)),
    ids=repr,
)
def test_a_seed_keeps_its_run_without_the_c_library(duration, checksum, monkeypatch):
    for name in ("log", "log1p", "exp", "expm1", "erfc", "lgamma", "pow"):
        monkeypatch.delattr(math, name)
    monkeypatch.setattr(math, "cos", lambda _: 0.0)
    run = simulate_stochastic(duration=duration, **SMALL)
    monkeypatch.undo()
    assert zlib.crc32(repr([getattr(run, name) for name in COUNTS]).encode()) == checksum


@pytest.mark.parametrize("duration", DURATIONS, ids=repr)
def test_only_the_seed_chooses_the_course(duration):
    arguments = {**SMALL, "duration": duration}
    active = simulate_stochastic(**arguments).active
    assert simulate_stochastic(**arguments | {"fatality": 0.9, "days": 120}).active[:81] == active
    assert simulate_stochastic(**arguments | {"seed": 8}).active != active
    first, second = ensemble(runs=2, **arguments).runs
    assert first.active == active != second.active


@pytest.mark.parametrize(
    ("duration", "initial"), [(Fixed(4), 1), (Fixed(4), 2), (Geometric(4), 1), (Gaussian(3, 2), 1)]
)
def test_outbreaks_die_out_as_often_as_derived(duration, initial):
    beta = 1.5 / duration.mean_days
    trials = ensemble(beta=beta, duration=duration, population=1e9, initial=initial, days=60, runs=2500, seed=1)
    q = extinction_probability(r0=1.5, initial=initial, duration=duration)
    assert trials.died_out() == pytest.approx(q, abs=3.5 * math.sqrt(q * (1 - q) / 2500))


def test_dying_out_is_not_burning_out_or_lying_latent():
    arguments = {"beta": 1000, "duration": 1, "population": 100, "initial": 1, "runs": 3, "seed": 0}
    burnt = ensemble(days=5, **arguments)
    assert (burnt.runs[0].new, burnt.died_out(), burnt.died_out(max_cases=99)) == ([1, 99, 0, 0, 0, 0], 1, 0)
    assert ensemble(days=5, latent=9, **arguments).died_out() == 0
    assert ensemble(days=0, **arguments).mean() == [1]


def test_bands_match_numpy():
    many = ensemble(duration=6, runs=20, **SMALL)
    new = [run.new for run in many.runs]
    np.testing.assert_allclose(many.band(0.8, "new"), np.quantile(new, [0.1, 0.9], axis=0))
    np.testing.assert_allclose(many.quantile(1, "new"), np.max(new, axis=0))
    np.testing.assert_allclose(many.mean("new"), np.mean(new, axis=0))
    with pytest.raises(ArgumentError, match="series must be one of"):
        many.mean("cases")


@pytest.mark.parametrize(
    ("name", "value"),
    [("seed", -1), ("seed", None), ("seed", 2**32), ("population", 99.5), ("population", 1e16), ("initial", 0.5),
     ("initial", 9000), ("runs", 0), ("runs", 100_000), ("duration", 2.5)],
)  # fmt: skip
def test_refuses(name, value):
    with pytest.raises(ArgumentError, match=f"{name} must be"):
        ensemble(**SMALL | {"duration": 6, "runs": 2, "days": 200, name: value})
