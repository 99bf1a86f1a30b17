import math

import numpy as np
import pytest
from scipy import stats

from viraly import ArgumentError, Change, Gaussian, Geometric, Schedule, simulate
from viraly.analysis.rt import estimate_rt

# Influenza in Baltimore, 1918 (Frost and Sydenstricker 1919), and COVID-19 in Portugal from 2020-03-02 (JHU CSSE,
# CC BY 4.0): the first days of each.
FLU = [5, 1, 6, 15, 2, 3, 8, 7, 2, 15, 4, 17]
PORTUGAL = [2, 0, 3, 3, 5, 7, 10, 0, 11, 18, 0, 53, 57, 76, 86, 117, 0, 337]


def outbreak(duration, latent=1, beta=0.3, days=139):
    return simulate(beta=beta, duration=duration, population=1e7, initial=100, days=days, latent=latent)


def known(values):
    return [entry for entry, value in enumerate(values) if not math.isnan(value)]


# From EpiEstim 2.2.4's estimate_R, with a serial interval uniform on 1..T and its default prior. Days count from 1.
@pytest.mark.parametrize(
    ("cases", "duration", "window", "day", "expected"),
    [
        (FLU, 5, 7, 8, (1.52482269503546, 1.10352174510522, 2.01318435384719)),
        (FLU, 5, 7, 12, (1.3013698630137, 0.985644825637551, 1.66028899560696)),
        (FLU, 10, 1, 6, (1.29032258064516, 0.351569475363331, 2.82815260314268)),
        (PORTUGAL, 10, 1, 8, (0.3125, 0.00791181499509059, 1.1527748294106)),
        (PORTUGAL, 10, 1, 12, (9.15254237288136, 6.8756715207703, 11.750051682916)),
        (PORTUGAL, 5, 7, 18, (2.48632010943912, 2.308847635804, 2.67027041633054)),
    ],
)
def test_matches_epiestim(cases, duration, window, day, expected):
    estimate = estimate_rt(cases, duration, window)
    assert (estimate.mean[day - 1], estimate.low[day - 1], estimate.high[day - 1]) == pytest.approx(expected, rel=1e-10)
    assert estimate.cases == cases


@pytest.mark.parametrize(("duration", "window", "first_day"), [(5, 7, 8), (10, 1, 6), (5, 1, 4), (1, 1, 2)])
def test_unknown_until_the_window_and_half_a_duration_have_passed(duration, window, first_day):
    estimate = estimate_rt(FLU, duration, window)
    assert known(estimate.mean) == known(estimate.low) == known(estimate.high) == list(range(first_day - 1, 12))
    assert known(estimate.ratio) == list(range(1, 12))


@pytest.mark.parametrize("duration", [1, 5, 10, Gaussian(6, 2), Geometric(5)])
@pytest.mark.parametrize("latent", [1, 3])
def test_the_ratio_inverts_the_model(duration, latent):
    run = outbreak(duration, latent, Schedule(0.3, changes=[Change(day=30, beta=0.15, ramp=5)]))
    ratio = estimate_rt(run.new, duration, latent=latent).ratio
    days = [t for t in range(latent, 140) if run.active[t - latent] > 0]
    assert known(ratio) == days
    assert [ratio[t] for t in days] == pytest.approx([run.rt[t - latent] for t in days], rel=1e-10)


def test_no_activity_is_unknown_not_zero_or_infinite():
    estimate = estimate_rt([4, 0, 0, 0, 0, 0, 3, 3], duration=2, window=2)
    assert known(estimate.ratio) == [1, 2, 7]
    assert known(estimate.mean) == [2, 3, 7]
    assert known(estimate_rt([0] * 30).mean) == []


def test_large_counts_keep_their_interval():
    estimate = estimate_rt([1e9] * 20)
    expected = stats.gamma.ppf([0.025, 0.975], 7e9 + 1, scale=1 / (7e9 + 0.2))
    assert [estimate.low[-1], estimate.high[-1]] == pytest.approx(expected, rel=1e-12)


def test_flags():
    estimate = estimate_rt([0, 0, *[1] * 18, *[5] * 5], duration=5, window=3)
    # The first case is on day 2, so day 7 is the first with five days of activity, and day 9 ends the first window.
    assert [t for t in known(estimate.mean) if estimate.startup[t]] == list(range(3, 9))
    assert [t for t in known(estimate.mean) if not estimate.few_cases[t]] == [22, 23, 24]


@pytest.mark.parametrize(
    "estimate",
    [
        estimate_rt([None, *[1000] * 30]),
        estimate_rt([1000] * 30, ongoing=True),
        estimate_rt([*[1000] * 20, *[None] * 10, *[1000] * 20], ongoing=True),
    ],
)
def test_unknown_earlier_days_cause_no_spike(estimate):
    for values in (estimate.ratio, estimate.mean):
        assert values[-1] == pytest.approx(1, abs=1e-3)
        assert np.nanmax(values) == pytest.approx(1, abs=1e-3)
    assert not any(estimate.startup)


def test_filled_days_are_no_evidence():
    estimate = estimate_rt([*[100] * 20, None, None, 100])
    assert known(estimate.ratio)[-2:] == [19, 22]
    assert estimate.low[-1] == pytest.approx(stats.gamma.ppf(0.025, 501, scale=1 / 500.2))


@pytest.mark.parametrize("duration", [3, 5, 10, Gaussian(6, 2)])
@pytest.mark.parametrize("r", [0.9, 1.3])
def test_weekly_totals_of_steady_growth_give_r(duration, r):
    beta = r / getattr(duration, "mean_days", duration)
    run = simulate(beta=beta, duration=duration, population=1e30, initial=1e9, days=139)
    weeks = np.reshape(run.new, (-1, 7)).sum(axis=1)
    estimate = estimate_rt(weeks, duration, step=7)
    assert len(estimate.mean) == 20
    assert estimate.mean[10:] == pytest.approx([r] * 10, rel=1e-5)


@pytest.mark.parametrize(("duration", "latent", "beta"), [(5, 1, 0.3), (10, 1, 0.2), (5, 3, 0.36)])
def test_weekly_totals_follow_a_whole_epidemic(duration, latent, beta):
    run = outbreak(duration, latent, beta)
    weeks = np.reshape(run.new, (-1, 7)).sum(axis=1)
    truth = [np.average(run.rt[t - latent : t - latent + 7], weights=run.new[t : t + 7]) for t in range(28, 140, 7)]
    assert max(truth) > 1.4
    assert min(truth) < 0.7
    assert estimate_rt(weeks, duration, latent=latent, step=7).ratio[4:] == pytest.approx(truth, rel=0.03)


@pytest.mark.parametrize(
    "bad",
    [
        {"duration": 0},
        {"duration": 2.5},
        {"duration": Gaussian(5, 3, truncate=False)},
        {"window": 0},
        {"latent": 0},
        {"ongoing": "yes"},
        {"treat": None},
    ],
)
def test_bad_arguments_are_named(bad):
    with pytest.raises(ArgumentError, match=f"^{next(iter(bad))} must be"):
        estimate_rt(FLU, **bad)
