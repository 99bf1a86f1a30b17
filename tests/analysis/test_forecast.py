import math

import numpy as np
import pytest

from viraly import ArgumentError, Gaussian, Geometric, ViralyError, simulate
from viraly.analysis.forecast import forecast

PATTERN = np.array([1.3, 1.2, 1.1, 1.1, 1.0, 0.8, 0.5])


def steady(duration, r=1.3, latent=1, days=160):
    beta = r / getattr(duration, "mean_days", duration)
    return simulate(beta=beta, duration=duration, population=1e40, initial=1e6, days=days, latent=latent).new


def wandering(seed, days=240):
    """Counts whose R drifts, reported with a weekday pattern and more scatter than Poisson's."""
    rng = np.random.default_rng(seed)
    new, log_r = [2000.0] * 5, 0.0
    for _ in range(days - 5):
        log_r = 0.95 * log_r + rng.normal(0, 0.035)
        new.append(math.exp(log_r) * np.mean(new[-5:]))
    return rng.poisson(new * np.resize(PATTERN, days) * rng.gamma(50, 1 / 50, days))


@pytest.mark.parametrize("duration", [1, 5, 10, Gaussian(6, 2), Geometric(5)])
@pytest.mark.parametrize("r", [0.9, 1.3])
@pytest.mark.parametrize("known", [12, 100])
def test_continues_the_model(duration, r, known):
    new = steady(duration, r)
    result = forecast(new[:known], duration, days=14)
    assert result.r == pytest.approx(r)
    assert result.median == pytest.approx(new[known : known + 14], rel=1e-9)
    assert result.next_week.median == pytest.approx(sum(new[known : known + 7]), rel=1e-9)


def test_continues_the_model_with_a_latent_period():
    new = steady(5, latent=4)
    assert forecast(new[:100], 5, latent=4).median == pytest.approx(new[100:114], rel=1e-9)


def test_holding_and_damping_by_hand():
    # R = 30 / mean(10, 20) = 2
    held = forecast([10, 20, 30], duration=2, days=2, window=1)
    assert held.median == pytest.approx([2 * 25, 2 * 40])
    first = 2**0.9 * 25
    damped = forecast([10, 20, 30], duration=2, days=2, window=1, damped=True)
    assert damped.median == pytest.approx([first, 2**0.81 * (30 + first) / 2])


def test_a_weekday_pattern_carries_on():
    counts = 1000 * np.resize(PATTERN, 74)
    result = forecast(counts[:60])
    assert result.median == pytest.approx(counts[60:], rel=1e-3)
    assert result.trend == pytest.approx([1000] * 14, rel=1e-3)


def test_days_not_yet_reported_are_crossed():
    new = steady(5)
    assert forecast([*new[:98], None, None]).median == pytest.approx(new[100:114])
    weekends = [100, 100, 100, 100, 0, 0, 300] * 8
    assert forecast(weekends[:-1]).next_week.median == pytest.approx(700)


@pytest.mark.parametrize("duration", [3, 5, 10])
def test_weekly_totals_continue_the_model(duration):
    weeks = np.reshape(steady(duration), (-1, 7)).sum(axis=1)
    result = forecast(weeks[:20], duration, days=15, step=7)
    assert result.median == pytest.approx(weeks[20:], rel=1e-6)
    assert result.next_week == (result.median[0], result.low[0], result.high[0])


def test_the_band_widens_with_time_and_with_scatter():
    calm = forecast([1000] * 70)
    rough = forecast(np.random.default_rng(0).gamma(5, 200, 70))
    assert calm.high == sorted(set(calm.high))
    assert rough.high[0] / rough.low[0] > 2 * calm.high[0] / calm.low[0]
    assert calm.low[0] < 1000 - 1.645 * math.sqrt(1000)


@pytest.mark.parametrize("step", [1, 7])
def test_backtest_on_drifting_overdispersed_counts(step):
    weeks, days, errors, naive = [], [], [], []
    for seed in range(12):
        counts = wandering(seed)
        for origin in range(42, len(counts) - 7, 7):
            seen, outcome = counts[:origin], counts[origin : origin + 7]
            if seen[-7:].sum() < 20:  # The outbreak has died out.
                break
            result = forecast(seen.reshape(-1, step).sum(axis=1), damped=True, step=step)
            weeks.append(result.next_week.low <= outcome.sum() <= result.next_week.high)
            later = outcome.reshape(-1, step).sum(axis=1)
            days.extend((result.low[: len(later)] <= later) & (later <= result.high[: len(later)]))
            errors.append(abs(math.log(result.next_week.median / outcome.sum())))
            naive.append(abs(math.log(seen[-7:].sum() / outcome.sum())))
    assert 0.8 < np.mean(weeks) < 0.97
    assert 0.8 < np.mean(days) < 0.97
    assert np.mean(errors) < np.mean(naive)


def test_no_cases_forecast_none_but_allow_a_few():
    result = forecast([0] * 30)
    assert result.median == result.low == [0] * 14
    assert 1 < result.high[0] < 10


def test_explosive_growth_stays_finite():
    result = forecast([1e-200, 1, 1e200], duration=1, days=1000, window=1)
    assert all(map(math.isfinite, [*result.median, *result.low, *result.high, *result.next_week]))


@pytest.mark.parametrize(
    ("cases", "message"),
    [
        ([5] * 7, "for 8 days in a row; the series ends with 7"),
        ([None] * 20, "ends with 0"),
        ([None, *[5] * 11], "for 12 days in a row"),
        ([*[5] * 20, *[None] * 29], "last 29 days"),
    ],
)
def test_too_little_to_go_on(cases, message):
    with pytest.raises(ViralyError, match=message):
        forecast(cases)


@pytest.mark.parametrize("bad", [{"days": 0}, {"days": 1001}, {"window": 0}, {"damped": 0.5}])
def test_bad_arguments_are_named(bad):
    with pytest.raises(ArgumentError, match=f"^{next(iter(bad))} must be"):
        forecast([5] * 30, **bad)
