"""The results and figures that the chapters on the models derive."""

import math

import pytest
from scipy.stats import norm

import viraly
from tests.model import oracle

TOWN = {"population": 1e7, "initial": 100}


def test_model_1_is_a_power_and_doubles_on_time():
    run = viraly.exponential(beta=0.41, initial=4, days=120)
    assert run.active == pytest.approx([4 * 1.41**t for t in range(121)], rel=1e-12)
    assert viraly.exponential(beta=2 ** (1 / 7) - 1, initial=4, days=21).active[::7] == pytest.approx([4, 8, 16, 32])


def test_model_2_is_the_logistic_map():
    expected = [100.0]
    for _ in range(120):
        expected.append(expected[-1] * (1 + 0.41 * (1 - expected[-1] / 1e7)))
    assert viraly.logistic(beta=0.41, days=120, **TOWN).active == pytest.approx(expected, rel=1e-12)


def test_model_2_is_capped_where_the_map_overshoots():
    run = viraly.logistic(beta=3, population=100, initial=50, days=2)  # the map gives 125
    assert (run.active, run.new, run.susceptible) == ([50, 100, 100], [50, 50, 0], [50, 0, 0])


def test_a_change_first_shows_the_day_after():
    free = viraly.simulate(beta=0.4, duration=10, days=30, **TOWN)
    changed = viraly.simulate(beta=viraly.Schedule(0.4, [viraly.Change(24, 0.1)]), duration=10, days=30, **TOWN)
    assert changed.new[:25] == free.new[:25]
    assert changed.new[25] == pytest.approx(free.new[25] / 4)


def test_model_3_by_hand():
    run = viraly.simulate(beta=0.5, duration=2, population=100, initial=20, days=3)
    assert run.new == pytest.approx([20, 8, 10.08, 5.597568])
    assert run.active == pytest.approx([20, 28, 18.08, 15.677568])
    assert run.outgoing == pytest.approx([0, 0, 20, 8])
    assert run.cumulative == pytest.approx([100 - left for left in run.susceptible])
    assert run.rt[:3] == pytest.approx([0.8, 0.72, 0.6192])


@pytest.mark.parametrize(
    ("duration", "peak", "day", "reach"), [(10, 2_866_653, 81, 0.807), (viraly.Geometric(10), 1_571_097, 118, 0.802)]
)
def test_fixed_against_geometric(duration, peak, day, reach):
    summary = viraly.simulate(beta=0.2, duration=duration, days=1000, **TOWN).summary
    assert (round(summary.peak_active), summary.peak_day, round(summary.reach, 3)) == (peak, day, reach)
    assert summary.r0 == pytest.approx(2)


@pytest.mark.parametrize(("beta", "turns"), [(0.2, 1), (0.13, 1), (0.07, 0)])
def test_a_constant_rate_gives_one_peak_or_decay(beta, turns):
    # The steps of the first cohorts fade within a few durations.
    active = viraly.simulate(beta=beta, duration=10, days=400, **TOWN).active[40:]
    peak = active.index(max(active))
    assert (peak > 0) == turns
    assert active[:peak] == sorted(active[:peak])
    assert active[peak:] == sorted(active[peak:], reverse=True)


def test_the_rung_with_slow_susceptibles_never_peaks():
    start = viraly.simulate(beta=0.2, duration=10, days=10, **TOWN)
    active, left = list(start.active), start.susceptible[-1]
    for _ in range(2000):
        effective = 0.2 * left / 1e7
        left -= effective * active[-1]
        active.append(active[-1] + effective * (active[-1] - active[-11]))
    assert active[10:] == sorted(active[10:])
    assert round(active[-1]) == 5_046_126


def test_summing_cohorts_leaves_no_residue_where_subtraction_does():
    pause = viraly.Schedule(0.3, [viraly.Change(40, 0), viraly.Change(80, 0.3)])
    run = viraly.simulate(beta=pause, duration=10, days=1000, **TOWN)
    assert run.active[49] > 0
    assert set(run.active[50:]) == {0}

    active, new, left = [100.0], [100.0], 1e7 - 100
    for t in range(1, 1001):
        new.append(run.beta[t - 1] * active[-1] * left / 1e7)
        left -= new[t]
        active.append(active[-1] + new[t] - (new[t - 10] if t >= 10 else 0))
    assert round(max(active[80:]), -5) == 3_600_000


def test_the_published_gaussian_leaks():
    leaky = viraly.Gaussian(5, 3, truncate=False)
    assert leaky.leak == pytest.approx(norm.cdf(-5 / 3), rel=1e-13)
    assert round(leaky.leak, 3) == 0.048
    assert round(viraly.simulate(beta=0.1, duration=leaky, days=2000, **TOWN).summary.reach, 3) == 0.989


def test_the_truncated_gaussian_does_not():
    run = viraly.simulate(beta=0.1, duration=viraly.Gaussian(5, 3), days=2000, **TOWN)
    assert round(run.summary.total_cases) == 239
    assert run.removed[-1] == pytest.approx(run.summary.total_cases)


@pytest.mark.parametrize("truncate", [True, False])
@pytest.mark.parametrize(("mean", "sd"), [(15, 3), (5, 3), (2.5, 0.4)])
def test_rt_uses_the_mean_duration_of_the_cases_that_leave(mean, sd, truncate):
    days = sum(oracle.survival("truncated", mean, sd, 100))
    run = viraly.simulate(beta=0.3, duration=viraly.Gaussian(mean, sd, truncate), days=60, **TOWN)
    assert run.summary.r0 == pytest.approx(0.3 * days, rel=1e-12)
    assert run.rt == pytest.approx([0.3 * days * left / 1e7 for left in run.susceptible], rel=1e-12)


def test_whole_days_add_half_a_day():
    assert viraly.Gaussian(15, 3).mean_days == pytest.approx(15.5, abs=1e-4)


def test_a_latent_period_by_hand():
    run = viraly.simulate(beta=0.5, duration=9, population=100, initial=20, days=3, latent=3, immune=0.3, imported=1)
    assert run.infected == pytest.approx([0, 6, 5.4, 4.86])
    assert run.new == pytest.approx([20, 0, 0, 6])
    assert run.exposed == pytest.approx([0, 6, 11.4, 10.26])


def test_a_ramp_is_linear_and_the_next_change_takes_over_from_it():
    schedule = viraly.Schedule(1, [viraly.Change(1, 0, ramp=4), viraly.Change(3, 1.5, ramp=2)])
    assert schedule.values(6) == [1, 1, 0.75, 0.5, 1, 1.5, 1.5]


def test_a_season_has_its_peak_and_its_trough():
    rates = viraly.Schedule(2, season=viraly.Season(0.4, peak_day=10)).values(400)
    assert rates[10] == rates[375] == max(rates) == 2
    assert min(rates) == pytest.approx(2 * (1 - 0.4 * math.cos(math.pi / 730) ** 2))
