import math

import numpy as np
import pytest
from scipy import stats

from viraly import ViralyError, simulate
from viraly.analysis.fit import fit_growth


def test_matches_scipy_on_noisy_counts():
    days = np.arange(40)
    counts = np.random.default_rng(1).poisson(50 * np.exp(0.05 * days))
    fit, expected = fit_growth(counts), stats.linregress(days, np.log(counts))
    assert (fit.rate, fit.error, fit.log_initial) == pytest.approx(
        (expected.slope, expected.stderr, expected.intercept)
    )


def test_the_model_grows_at_the_log_of_its_dominant_root():
    run = simulate(beta=0.1353, duration=10, population=1e30, initial=100, days=200)
    root = max(np.roots([1, *[-0.1353] * 10]).real)
    assert fit_growth(run.new, window=28).rate == pytest.approx(math.log(root), rel=1e-9)


def test_counts_without_a_logarithm_are_left_out_and_keep_their_place():
    fit = fit_growth([64, None, 16, 0, -3, 2])
    assert (fit.rate, fit.halving_time, fit.initial, fit.at(7)) == pytest.approx((-math.log(2), 1, 64, 0.5))
    assert (fit.points, fit.doubling_time) == (3, math.inf)


def test_weekly_counts_give_a_daily_rate():
    assert fit_growth([999, 10, 20, 40], window=21, step=7).doubling_time == pytest.approx(7)


def test_edges():
    assert fit_growth([7] * 11).doubling_time == math.inf
    assert math.isnan(fit_growth([1, 2]).error)
    assert fit_growth([1, 2]).at(5000) == math.inf


@pytest.mark.parametrize("cases", [[0, 0, 0], [5], [None, 3, -1]])
def test_too_few_counts(cases):
    with pytest.raises(ViralyError, match="at least two counts above 0"):
        fit_growth(cases)
