"""The figure of model 1."""

import math

import pytest

from viraly.figures import statistics
from viraly.figures.chapters.exponential import growth


def traces(**values):
    return {trace.name: trace for trace in growth.draw(values).panels[0].traces}


def test_the_statistics_follow_the_closed_form():
    stats = statistics("growth", beta=0.41, initial=4, days=50)
    assert stats["final_active"] == pytest.approx(4 * 1.41**50)
    assert 1.41 ** stats["doubling_time"] == pytest.approx(2)
    assert math.exp(stats["growth_rate"]) == pytest.approx(1.41)


def test_the_dots_are_every_doubling_and_lie_on_the_curve():
    dots = traces()["Doublings"]
    assert dots.y == [8, 16, 32, 64, 128, 256, 512, 1024]
    assert [4 * 1.1**day for day in dots.x] == pytest.approx(dots.y)


def test_the_dots_move_with_the_rate_and_not_with_the_initial_cases():
    days = traces()["Doublings"].x
    assert traces(initial=900)["Doublings"].x == days
    assert traces(beta=0.05)["Doublings"].x[0] == pytest.approx(2 * days[0], rel=0.03)


def test_the_curves_are_parallel_on_a_log_scale():
    drawn = traces()
    ratios = [new / active for new, active in zip(drawn["New that day"].y, drawn["Active"].y[1:], strict=True)]
    assert ratios == pytest.approx([0.1 / 1.1] * 60)


def test_without_transmission_nothing_doubles():
    assert statistics("growth", beta=0)["doubling_time"] == math.inf
    assert traces(beta=0)["Doublings"].x == []
