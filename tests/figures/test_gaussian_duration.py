"""The figures of model 4, against the normal distribution, the published run and their captions."""

import pytest
from scipy.stats import norm, truncnorm

from viraly.figures.chapters.gaussian_duration import duration_shape, free_epidemic


def curves(figure, **values):
    return {trace.name: trace for panel in figure.draw(values).panels for trace in panel.traces}


def stats(figure, **values):
    return {stat.name: stat.value for stat in figure.draw(values).stats}


def test_each_bar_is_the_area_under_the_bell_over_its_day():
    shown = curves(duration_shape)
    bars, bell = shown["Leaving"], shown["Bell curve"]
    assert bars.y == pytest.approx([norm.cdf(x + 0.5, 5, 3) - norm.cdf(x - 0.5, 5, 3) for x in bars.x])
    assert bell.y == pytest.approx(norm.pdf(bell.x, 5, 3))
    assert min(bars.x) == 0.5
    assert max(shown["Leak"].x) == 0


def test_the_leak_stays_active():
    assert stats(duration_shape)["leak"] == pytest.approx(0.048, abs=5e-4)
    assert curves(duration_shape)["Still active, s_k"].y[-1] == pytest.approx(norm.cdf(-5 / 3))
    assert stats(duration_shape, duration=6)["leak"] == pytest.approx(norm.cdf(-2))
    assert stats(duration_shape, sd=2)["leak"] == pytest.approx(norm.cdf(-2.5))


def test_rescaling_ends_the_leak():
    rescaled = truncnorm(-5 / 3, float("inf"), 5, 3)
    shown = curves(duration_shape, truncate=True)
    assert "Leak" not in shown
    assert shown["Still active, s_k"].y == pytest.approx(rescaled.sf(range(41)))
    assert stats(duration_shape, truncate=True) == pytest.approx(
        {"leak": 0, "mean_duration": sum(rescaled.sf(range(99)))}
    )


def test_a_narrow_bell_is_a_fixed_duration_only_if_centred_half_a_day_earlier():
    assert curves(duration_shape, duration=4.5, sd=0.1)["Leaving"].y[3:6] == pytest.approx([0, 1, 0], abs=1e-6)
    assert curves(duration_shape, duration=5, sd=0.1)["Leaving"].y[3:6] == pytest.approx([0, 0.5, 0.5], abs=1e-6)


def test_free_epidemic_opens_on_the_published_run():
    published = {
        "peak_active": 9158122.132366545,
        "peak_day": 49,
        "total_cases": 10270507.20087203,
        "deaths": 308115.1273650449,
    }
    assert stats(free_epidemic) == pytest.approx(published, rel=1e-12)


def test_active_cases_peak_where_new_and_outgoing_cross():
    shown = curves(free_epidemic)
    new, outgoing = shown["New"].y, shown["Outgoing"].y
    assert len(new) == 120
    assert new[49] > outgoing[49]
    assert new[50] < outgoing[50]
    assert max(outgoing) < max(new)


def test_the_peak_s_day_follows_the_contacts_and_hardly_the_spread():
    assert all(abs(stats(free_epidemic, sd=sd)["peak_day"] - 49) <= 2 for sd in (0.1, 1, 5, 8, 10))
    assert stats(free_epidemic, h=2.05)["peak_day"] > 49 + 31
