"""The figures of the general model, against the theory and their captions."""

import math

import pytest

from viraly.figures.chapters.general_model import latent_period, stages_and_seasons


def curves(figure, **values):
    return {trace.name: trace.y for panel in figure.draw(values).panels for trace in panel.traces}


def stats(figure, **values):
    return {stat.name: stat.value for stat in figure.draw(values).stats}


def peaks(series):
    return [day for day in range(1, len(series) - 1) if series[day - 1] < series[day] >= series[day + 1]]


def test_without_a_wait_it_is_model_3():
    shown, plain = curves(latent_period, latent=1), stats(latent_period, latent=1)
    assert shown["Active"] == shown["Active if ℓ = 1"]
    assert not any(shown["Exposed"])
    assert (round(plain["peak_active"]), plain["peak_day"], round(plain["reach"], 3)) == (2_866_653, 81, 0.807)


def test_a_longer_wait_makes_the_wave_later_and_lower_but_hardly_smaller():
    waves = [stats(latent_period, latent=latent) for latent in (1, 3, 5, 8, 11)]
    for name, falling in [("peak_day", False), ("peak_active", True)]:
        values = [wave[name] for wave in waves]
        assert values == sorted(set(values), reverse=falling)
    assert [wave["reach"] for wave in waves] == pytest.approx([0.807] * 5, abs=0.01)


def test_the_doubling_time_solves_the_renewal_equation():
    rate = math.log(2) / stats(latent_period)["doubling_time"]
    assert 0.2 * sum(math.exp(-rate * (age + 5)) for age in range(10)) == pytest.approx(1)
    assert stats(latent_period, beta=0.1)["doubling_time"] == math.inf


def test_the_rate_follows_the_stages_and_the_season():
    unchecked = curves(stages_and_seasons)["If nobody were immune"]
    for day, rate in [(0, 0.2), (60, 0.2), (67, 0.125), (74, 0.05), (150, 0.05), (157, 0.125), (365, 0.2)]:
        assert unchecked[day] == pytest.approx(10 * rate * (1 - 0.3 * (1 - math.cos(2 * math.pi * day / 365))))


def test_each_wave_turns_soon_after_rt_falls_below_1():
    shown = curves(stages_and_seasons)
    rt = shown["R_t"]
    crossings = [day for day in range(1, len(rt)) if rt[day - 1] >= 1 > rt[day]]
    assert len(crossings) == 2
    assert all(
        0 <= peak - crossing <= 7 for peak, crossing in zip(peaks(shown["Active cases"]), crossings, strict=True)
    )


def test_the_second_wave_waits_for_the_season():
    assert max(curves(stages_and_seasons)["R_t"][150:220]) < 1
    second, unseasoned = (peaks(curves(stages_and_seasons, amplitude=swing)["Active cases"])[1] for swing in (0.6, 0))
    assert abs(second - 365) < 30
    assert second - unseasoned == pytest.approx(80, abs=3)


def test_only_imports_undo_a_total_lockdown():
    assert not any(curves(stages_and_seasons, lockdown_beta=0, imported=0)["Active cases"][84:])
    assert stats(stages_and_seasons, lockdown_beta=0, imported=1)["peak_day"] > 300
