"""Bad arguments are refused, with the argument, its value and what is allowed."""

import math
import pickle

import numpy as np
import pytest

import viraly
from viraly import Change, Fixed, Gaussian, Geometric, Schedule, Season

GOOD = {"beta": 0.3, "duration": 10, "population": 1000, "initial": 10, "days": 5}
EVERY = [*GOOD, "latent", "immune", "fatality", "imported"]


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize("value", [-1, math.nan, math.inf, "3", None, True, 1j])
def test_no_argument_takes_a_negative_or_what_is_no_number(name, value):
    with pytest.raises(viraly.ArgumentError) as caught:
        viraly.simulate(**GOOD | {name: value})
    assert str(caught.value).startswith(f"{name} must be a ")
    assert str(caught.value).endswith(f", not {value!r}")


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"initial": 1001}, "initial must be at most the population (1,000), not 1001"),
        ({"initial": 501, "immune": 0.5}, "initial must be at most the people who are not immune (500), not 501"),
        ({"fatality": 3}, "fatality must be a number from 0 to 1, not 3"),
        ({"immune": 1.5}, "immune must be a number from 0 to 1, not 1.5"),
        ({"population": 0}, "population must be a number above 0 and at most 1e+300, not 0"),
        ({"days": 100_001}, "days must be a whole number from 0 to 100,000, not 100001"),
        ({"days": 10**400}, "days must be a whole number from 0 to 100,000, not a number of over 300 digits"),
        ({"latent": 0}, "latent must be a whole number from 1 to 1,000, not 0"),
        ({"beta": 1001}, "beta must be a number from 0 to 1,000, not 1001"),
        ({"beta": [1, 2]}, "beta must be a number, a Schedule, or 6 rates, for days 0 to 5, not [1, 2]"),
        ({"beta": [1, -2]}, "beta[1] must be a number from 0 to 1,000, not -2"),
        (
            {"duration": 2.5},
            "duration must be a whole number from 1 to 10,000, or a Fixed, Gaussian or Geometric, not 2.5",
        ),
    ],
)
def test_messages(bad, message):
    with pytest.raises(viraly.ArgumentError) as caught:
        viraly.simulate(**GOOD | bad)
    assert str(caught.value) == message


@pytest.mark.parametrize(
    ("kind", "arguments", "start"),
    [
        (Fixed, [0], "duration must be a whole number from 1"),
        (Geometric, [0.5], "duration mean must be a number from 1"),
        (Gaussian, [0, 1], "duration mean must be a number above 0"),
        (Gaussian, [5, 0], "duration sd must be a number above 0"),
        (Gaussian, [5, 1, "no"], "truncate must be True or False, not 'no'"),
        (Change, [1.5, 0.1], "day must be a whole number"),
        (Change, [1, -0.1], "beta must be a number from 0"),
        (Change, [1, 0.1, -1], "ramp must be a number from 0"),
        (Season, [1.2], "amplitude must be a number from 0 to 1"),
        (Season, [0.2, math.nan], "peak_day must be a number"),
        (Schedule, [1, [Change(9, 0), Change(3, 0)]], r"changes must be in order.*not \[9, 3\]"),
        (Schedule, [1, [Change(3, 0), Change(3, 1)]], "changes must be in order"),
        (Schedule, [1, [(3, 0.1)]], "changes must be a list of Change"),
        (Schedule, [1, Change(3, 0.1)], "changes must be a list of Change"),
        (Schedule, [1, [], 0.3], "season must be a Season"),
    ],
)
def test_parts_check_themselves(kind, arguments, start):
    with pytest.raises(viraly.ArgumentError, match="^" + start):
        kind(*arguments)


def test_model_1_says_when_it_overflows():
    # 2^1023 is the last power of two that a float holds.
    assert viraly.exponential(beta=1, initial=1, days=1023).summary.total_cases == 2.0**1023
    with pytest.raises(viraly.ArgumentError, match=r"days must be at most 1023 .*overflows.*not 1024"):
        viraly.exponential(beta=1, initial=1, days=1024)


def test_the_error_is_a_value_error_that_can_cross_processes():
    with pytest.raises(ValueError, match="initial") as caught:
        viraly.logistic(beta=1, population=5, initial=6, days=1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.argument, copy.value, str(copy)) == ("initial", 6, str(caught.value))


def test_numpy_values_and_whole_floats_are_numbers():
    run = viraly.simulate(beta=np.full(6, 0.3), duration=np.int64(10), population=1e3, initial=np.float32(10), days=5.0)
    assert run.to_csv() == viraly.simulate(**GOOD).to_csv()


def test_initial_cases_may_be_everyone_who_is_not_immune():
    assert viraly.simulate(**GOOD | {"population": 100, "immune": 0.9}).susceptible == [0] * 6
