"""The playground, against the slides' numbers, the equations, and a fine sweep of p."""

import math
import random

import numpy as np
import pytest
from scipy.stats import norm

import viraly
from viraly.figures.chapters.playground import playground
from viraly.figures.kit import Choice, Number, Switch

PRESETS = {preset.name: dict(preset.values) for preset in playground.presets}
ACTIONS = {action.name: action.apply for action in playground.actions}
RICH = {"latent": 4, "immune": 0.1, "imported": 3, "fatality": 0.02, "amplitude": 0.2, "shape": "gaussian", "h": 6}


def stats(**values):
    return {stat.name: stat.value for stat in playground.draw(values).stats}


def notes(**values):
    return {stat.name: stat.note for stat in playground.draw(values).stats}


def curves(**values):
    """The lines by panel and name."""
    panels = playground.draw(values).panels
    return {(panel.name, one.name): np.array(one.y) for panel in panels for one in panel.traces if one.low is None}


def change(day, h, p, ramp=0):
    return {"day": day, "h": h, "p": p, "ramp": ramp}


def peaks(series):
    return [day for day in range(30, len(series) - 1) if series[day - 1] < series[day] >= series[day + 1]]


def test_it_opens_on_the_dashboard_slide():
    shown = stats()
    assert playground.presets[0].values == {}
    assert (round(shown["beta"], 4), round(shown["r0"], 3), round(shown["threshold"], 4)) == (0.1353, 1.353, 0.2611)
    assert round(shown["transmissions"]) == 4_758_850
    assert (round(shown["recoveries"], 2), round(shown["deaths"], 2)) == (4_756_545.65, 2_379.46)
    assert notes()["transmissions"] == "47.59% of all"


@pytest.mark.parametrize(
    ("preset", "published"),
    [
        ("free-epidemic", [49, 9158122.132366545, 10270507.20087203 - 4, 9962389.11813645, 308115.1273650449]),
        ("containment", [33, 18161.206978689457, 34881.88671629874 - 4, 33642.307338365674, 1040.4837321144023]),
    ],
)
def test_presets_give_the_published_runs(preset, published):
    shown = stats(**PRESETS[preset])
    names = ["peak_day", "peak_active", "transmissions", "recoveries", "deaths"]
    assert [shown[name] for name in names] == pytest.approx(published, rel=1e-12)


def test_the_other_presets_show_what_they_say():
    active = {name: curves(**PRESETS[name])["active", "Active"] for name in ("lockdown", "holiday", "seasons")}
    first, second = active["lockdown"][peaks(active["lockdown"])]
    assert second > first
    assert active["holiday"][90] < active["holiday"][60] < active["holiday"][30] < active["holiday"][110]
    waves = peaks(active["seasons"])
    assert np.diff(waves) == pytest.approx([365] * 4, abs=15)
    assert all(np.diff(active["seasons"][waves]) < 0)


def test_the_panels_follow_from_the_run():
    run = viraly.simulate(
        beta=viraly.Schedule(6 * 0.0347, [viraly.Change(80, 0.15, 10)], viraly.Season(0.2)),
        duration=viraly.Gaussian(10, 3),
        population=1e7,
        initial=100,
        days=365,
        latent=4,
        immune=0.1,
        imported=3,
        fatality=0.02,
    ).to_numpy()
    incidence = np.convolve(run["new"], np.ones(14))[:366] / 100
    expected = {
        ("active", "Active"): run["active"],
        ("flows", "New"): run["new"],
        ("flows", "Recovered"): run["recovered"],
        ("rt", "R_t"): run["rt"],
        ("immunity", "No longer susceptible"): 1 - run["susceptible"] / 1e7,
        ("deaths", "Deaths"): run["deaths"],
        ("accumulated", "Cases"): run["cumulative"],
        ("accumulated", "Recoveries"): run["recovered"].cumsum(),
        ("accumulated-deaths", "Deaths"): run["deaths"].cumsum(),
        ("incidence", "Incidence"): incidence,
        ("prevalence", "Prevalence"): run["active"] / 1e7,
        ("risk-path", "Path"): run["rt"],
        ("shares", "Exposed"): run["exposed"] / 1e7,
    }
    values = {**RICH, "changes": [change(80, 3, 0.05, 10)]}
    shown, panels = curves(**values), playground.draw(values).panels
    for key, series in expected.items():
        np.testing.assert_allclose(shown[key], series, rtol=1e-9, err_msg=str(key))
    np.testing.assert_allclose(sum(series for (panel, _), series in shown.items() if panel == "shares"), 1)
    np.testing.assert_allclose(panels[9].traces[0].x, incidence)
    marked = [panel.name for panel in panels if panel.x.time and any(rule.x == 80 for rule in panel.rules)]
    assert (len(panels), len(marked)) == (11, 10)


def test_changes_are_sorted_and_the_later_of_two_on_one_day_holds():
    early, late = change(50, 2, 0.03), change(90, 6, 0.04, 5)
    assert stats(changes=[late, change(50, 9, 0.5), early]) == stats(changes=[early, late]) != stats(changes=[late])


@pytest.mark.parametrize(
    ("values", "surviving"),
    [
        ({}, lambda age: age < 10),
        ({"shape": "geometric", "latent": 3, "immune": 0.1}, lambda age: 0.9**age),
        ({"shape": "gaussian"}, lambda age: norm.sf(age, 10, 3) / norm.sf(0, 10, 3)),
        (
            {"shape": "gaussian", "truncate": False, "duration": 5, "latent": 2},
            lambda age: norm.sf(age, 5, 3) + norm.cdf(0, 5, 3),
        ),
    ],
)
def test_the_doubling_time_solves_the_renewal_equation(values, surviving):
    rate, ages = math.log(2) / stats(**values)["doubling_time"], np.arange(5000)
    effective = 3.9 * 0.0347 * (1 - values.get("immune", 0))
    assert effective * sum(surviving(ages) * np.exp(-rate * (ages + values.get("latent", 1)))) == pytest.approx(1)


def test_vaccinating_the_critical_share_stops_growth():
    vaccinated = ACTIONS["vaccinate-critical"](playground.values({}))
    assert 0 <= vaccinated["immune"] - (1 - 1 / (3.9 * 0.0347 * 10)) < 1e-6
    assert stats(**vaccinated)["doubling_time"] == math.inf
    assert ACTIONS["vaccinate-critical"](playground.values({"h": 1})) == {"immune": 0}
    assert ACTIONS["vaccinate-half"](playground.values({})) == {"immune": 0.5}


@pytest.mark.parametrize(
    ("values", "uncertainty"),
    [({}, 0.2), (PRESETS["free-epidemic"], 0.5), (PRESETS["lockdown"], 0.3), (RICH, 0.3)],
    ids=["dashboard", "free", "lockdown", "rich"],
)
def test_the_band_is_the_envelope_of_a_fine_sweep(values, uncertainty):
    values = playground.values(values)

    def scaled(factor):
        changes = [{**row, "p": row["p"] * factor} for row in values["changes"]]
        return curves(**{**values, "p": values["p"] * factor, "changes": changes})

    sweep = [scaled(factor) for factor in np.linspace(1 - uncertainty, 1 + uncertainty, 400)]
    panels = playground.draw({**values, "uncertainty": uncertainty}).panels
    bands = {(panel.name, one.name): one for panel in panels for one in panel.traces if one.low is not None}
    assert set(bands) == {key for key in sweep[0] if key[0] != "risk-path"}
    for key, band in bands.items():
        family = np.array([one[key] for one in sweep])
        for edge, expected in [(band.low, family.min(0)), (band.y, family.max(0))]:
            np.testing.assert_allclose(edge, expected, rtol=0, atol=0.006 * family.max(), err_msg=str(key))
    ends = np.maximum(sweep[0]["active", "Active"], sweep[-1]["active", "Active"])
    assert max(bands["active", "Active"].y - ends) > 0.2 * max(ends)


def test_the_band_never_takes_p_past_1():
    rt = playground.draw({"h": 0.2, "p": 0.8, "uncertainty": 0.5}).panels[2].traces[0]
    assert (rt.low[0], rt.y[0]) == pytest.approx((0.2 * 0.4 * 10, 0.2 * 1 * 10), rel=1e-4)


def test_a_rough_band_says_so():
    assert (
        "rough"
        in playground.draw({"days": 3653, "shape": "gaussian", "duration": 40, "h": 1.5, "uncertainty": 0.5}).message
    )
    assert "rough" not in playground.draw({"uncertainty": 0.5}).message


def test_a_pinned_scenario_is_drawn_dashed_and_compared():
    pinned, now = {"days": 200, "population": 1_000_000}, {"h": 5}
    before, both = curves(**pinned), curves(**now, pin=pinned)
    for key in [("active", "Active"), ("prevalence", "Prevalence"), ("accumulated", "Recoveries")]:
        np.testing.assert_array_equal(both[key[0], f"{key[1]}, pinned"], before[key])
    assert playground.draw({"pin": pinned}).panels[0].traces[-1].style["line"]["dash"] == "dash"
    assert stats(**now, pin=pinned) == stats(**now)
    said = notes(**now, pin={})
    assert (said["r0"], said["threshold"]) == ("+0.3817 on pinned", "+16.3 points on pinned")
    assert notes(pin={"h": 1})["doubling_time"] == "pinned: never"
    assert notes(fatality=0.1, pin={})["peak_active"] == "as pinned"


def test_marketing_changes_the_words_and_adds_the_costs():
    values = {**PRESETS["marketing"], "changes": [change(60, 1, 0.12)]}
    plot, shown, aware = playground.draw(values), stats(**values), curves(**values)["active", "Aware"]
    assert {"Audience", "Stickiness", "Conversion"} <= set(plot.labels.values())
    cost = 0.02 * (2 * aware[:60].sum() + 1 * aware[60:-1].sum())
    assert (shown["cost"], shown["cost_per_customer"]) == pytest.approx((cost, cost / shown["deaths"]))
    assert "contact_cost" not in plot.unused
    assert "contact_cost" in playground.draw({}).unused
    assert "cost" not in stats()


def test_too_many_initial_cases_name_their_control():
    with pytest.raises(viraly.ArgumentError, match="people who are not immune") as refusal:
        playground.draw({"immune": 1})
    assert refusal.value.argument == "initial"


def test_extreme_values_give_finite_plots():
    chance = random.Random(4)
    ends = {
        Number: lambda control: [control.low, control.high, control.default],
        Choice: lambda control: list(control.options),
        Switch: lambda control: [False, True],
    }
    for _ in range(150):
        values = {one.name: chance.choice(ends[type(one)](one)) for one in playground.controls if type(one) in ends}
        values |= {"days": 40, "immune": chance.choice([0, 0.5]), "pin": chance.choice([None, {"days": 10}])}
        values["initial"] = min(values["initial"], values["population"] // 2)
        plot = playground.draw(values)
        assert len(plot.spec()["panels"]) == 11
        lines = [trace.y for panel in plot.panels for trace in panel.traces if trace.name != "Other p"]
        assert all(np.isfinite(series).all() and min(series) > -1e-12 for series in lines), values
