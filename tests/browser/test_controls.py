import pytest
from playwright.sync_api import expect

from tests.browser.reader import PHONE, eventually

PAGE = "theory/containment/"


def test_the_published_runs_are_on_show(regular):
    # The peaks printed on the VIRALY slides.
    assert regular.visit("free-epidemic").stats()["peak_active"] == pytest.approx(9158122.132366545, rel=1e-12)
    expect(regular.page.locator("#fig-free-epidemic [data-stat=peak_active]")).to_have_text("9.16 M")
    assert regular.visit("containment").stats()["peak_active"] == pytest.approx(18161.206978689457, rel=1e-12)


def test_the_default_shows_before_python_and_a_change_made_meanwhile_is_kept(reader, host):
    host.fault = lambda path: "stall" if path.endswith(".wasm") else None
    reader.open(PAGE)
    figure = reader.figure("containment").reaches("loading")
    figure.shows()
    figure.set(change_day=30)
    host.fault = lambda _: None
    figure.reaches("live").shows(change_day=30)


def test_a_change_made_before_any_script_has_run_is_kept(reader, host):
    host.fault = lambda path: "stall" if "/main." in path and path.endswith(".js") else None
    reader.page.goto(host.url + PAGE, wait_until="commit")
    figure = reader.figure("containment")
    figure.set(h2=3)
    figure.slider("change_day").press("ArrowRight")
    host.fault = lambda _: None
    figure.reaches("live").shows(h2=3, change_day=25)


def test_a_burst_of_moves_sends_few_requests_and_the_last_wins(reader):
    reader.page.add_init_script("""
        window.posted = 0;
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message) {
            posted += Boolean(message.request);
            post.call(this, message);
        };
    """)
    figure = reader.live("containment")
    before = reader.page.evaluate("posted")
    figure.slider("change_day").evaluate("""slider => {
        for (let day = 1; day <= 40; day++) {
            slider.value = day;
            slider.dispatchEvent(new Event("input"));
        }
    }""")
    figure.shows(change_day=40)
    assert reader.page.evaluate("posted") - before == 2


@pytest.mark.parametrize("text", ["1.5", "-1", ""])
def test_a_bad_value_gets_a_message_at_its_control_and_the_plot_stays(regular, text):
    figure = regular.visit("containment")
    figure.set(p=0.12)
    figure.shows(p=0.12)
    figure.input("p").fill(text)
    expect(figure.element.locator("[data-control=p]").get_by_role("alert")).to_contain_text("a number from 0 to")
    figure.shows(p=0.12)
    figure.button("Reset").click()
    expect(figure.alerts).to_have_count(0)
    figure.shows()


def test_zoom_and_hidden_traces_survive_an_update_and_travel_in_the_link(reader):
    figure = reader.live("containment")
    figure.shows()
    whole = figure.layout("xaxis.range")
    box = figure.plot.locator(".nsewdrag").bounding_box()
    mouse = reader.page.mouse
    mouse.move(box["x"] + 50, box["y"] + 40)
    mouse.down()
    mouse.move(box["x"] + 200, box["y"] + 140, steps=4)
    mouse.up()
    expect(figure.button("Reset zoom")).to_be_visible()
    zoomed = figure.layout("xaxis.range")
    assert whole[0] < zoomed[0] < zoomed[1] < whole[1]
    figure.plot.locator(".legendtoggle").first.click()
    expect(figure.plot.get_by_role("switch").first).not_to_be_checked()
    figure.set(h2=3)
    for _ in ("here", "through the link"):
        figure.reaches("live").shows(h2=3)
        assert figure.layout("xaxis.range") == pytest.approx(zoomed)
        assert figure.plot.evaluate("plot => plot.data[0].visible") == "legendonly"
        reader.open(figure.text_from("Link", "Link"))
    figure.reaches("live").shows(h2=3)
    figure.button("Reset zoom").click()
    assert figure.layout("xaxis.range") == whole


def test_the_log_switch_changes_the_axis(regular):
    figure = regular.visit("growth")
    figure.set(log=True)
    regular.until("document.querySelector('#fig-growth .plot')._fullLayout?.yaxis.type === 'log'")


def test_a_wide_range_has_a_logarithmic_slider(regular):
    figure = regular.visit("growth")
    slider = figure.slider("initial")
    slider.fill(str(int(slider.get_attribute("max")) // 2))
    expect(figure.input("initial")).to_have_value("32")  # The geometric mean of 1 and 1,000.


def test_a_swipe_over_a_plot_scrolls_the_page(new_reader):
    reader = new_reader(viewport=PHONE, has_touch=True, is_mobile=True)
    figure = reader.live("containment")
    figure.shows()
    box, start, whole = figure.plot.bounding_box(), reader.page.evaluate("scrollY"), figure.layout("xaxis.range")
    touch = reader.context.new_cdp_session(reader.page)
    x, y = box["x"] + 200, box["y"] + 220
    touch.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
    for step in range(1, 11):
        touch.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [{"x": x, "y": y - 15 * step}]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def scrolled():
        assert reader.page.evaluate("scrollY") > start + 50

    eventually(scrolled)
    assert figure.layout("xaxis.range") == whole
