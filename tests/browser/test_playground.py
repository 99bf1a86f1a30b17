import pytest
from playwright.sync_api import expect

from tests.browser.reader import PHONE, WIDE, eventually
from viraly.figures import registry

PRESETS = registry.find("playground").presets


@pytest.fixture
def figure(regular):
    return regular.visit("playground")


def test_it_opens_on_the_dashboard_slide(figure):
    stats = figure.stats()
    assert (stats["recoveries"], stats["deaths"]) == pytest.approx((4_756_545.65, 2_379.46), abs=0.006)
    expect(figure.element.locator(".plot")).to_have_count(11)


def test_each_preset_applies_and_marketing_changes_the_words(figure):
    for preset in PRESETS[::-1]:
        figure.element.get_by_label("Preset").select_option(preset.name)
        figure.shows(**preset.values)
        expect(figure.element.locator(".preset-note")).to_contain_text(preset.note[:12])
        words = figure.element.locator(".controls").text_content().lower()
        assert ("audience" in words, "vaccinate" in words) == (preset.name == "marketing", preset.name != "marketing")


def test_the_buttons_vaccinate_and_reset(figure):
    figure.button("Vaccinate 50%").click()
    figure.shows(immune=0.5)
    figure.button("Vaccinate the critical share").click()
    expect(figure.input("immune")).not_to_have_value("0.5")
    assert float(figure.input("immune").input_value()) == pytest.approx(1 - 1 / (3.9 * 0.0347 * 10), abs=1e-6)
    figure.button("Reset").click()
    figure.shows()


def test_changes_and_a_pin_are_drawn_and_travel_in_the_link(regular, figure):
    figure.button("Pin to compare").click()
    figure.unfold()
    for _ in range(3):
        figure.button("Add a change").click()
    figure.button("Remove").nth(1).click()
    figure.set(**{"changes.1.h": 5, "changes.1.ramp": 7})
    changes = [{"day": 120, "h": 2, "p": 0.0347, "ramp": 0}, {"day": 180, "h": 5, "p": 0.0347, "ramp": 7}]
    figure.shows(changes=changes, pin={})
    assert [shape["x0"] for shape in figure.plot.evaluate("plot => plot.layout.shapes")] == [120, 180]
    link = figure.text_from("Link", "Link")
    assert "&changes=120:2:0.0347:0,180:5:0.0347:7&" in link
    regular.follow("cite/")
    regular.follow(link)
    figure.reaches("live").shows(changes=changes, pin={})
    figure.button("Unpin").click()
    figure.shows(changes=changes)


def test_values_that_contradict_each_other_are_refused_at_a_control(figure):
    figure.set(immune=1)
    expect(figure.element.locator("[data-control=initial]").get_by_role("alert")).to_contain_text("Initial cases must")
    figure.shows()
    assert "&immune=0&" in figure.text_from("Link", "Link")


def test_time_panels_share_their_zoom_and_only_those_in_view_are_redrawn(regular, figure):
    regular.until("[...document.querySelectorAll('.plot')].every(plot => plot.data)")
    last = figure.element.locator(".plot").last
    before = last.evaluate("plot => [...plot.data[0].y]")
    figure.plot.press("+")
    figure.set(h=5)
    figure.shows(h=5)
    assert last.evaluate("plot => [...plot.data[0].y]") == before
    last.scroll_into_view_if_needed()

    def caught_up():
        assert last.evaluate("plot => [...plot.data[0].y]") != before
        assert figure.layout("xaxis.range", 10) == figure.layout("xaxis.range") == pytest.approx([73, 292])

    eventually(caught_up)


@pytest.mark.parametrize("viewport", [PHONE, WIDE], ids=["phone", "wide"])
def test_the_controls_stay_in_view_with_the_plots(new_reader, viewport):
    figure = new_reader(viewport=viewport).live("playground")
    plot = figure.element.locator(".plot").nth(6)
    plot.evaluate("plot => scrollBy(0, plot.getBoundingClientRect().top - 100)")
    expect(figure.slider("h")).to_be_in_viewport(ratio=1)
    drawing, controls = plot.bounding_box(), figure.element.locator(".controls").bounding_box()
    assert drawing["y"] + drawing["height"] <= controls["y"] or drawing["x"] >= controls["x"] + controls["width"]
