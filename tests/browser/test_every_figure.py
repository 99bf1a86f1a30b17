import contextlib
import json

import nbformat
import plotly.graph_objects as go
import pytest
from playwright.sync_api import expect

from tests.browser.reader import eventually
from tests.pages import PAGE_OF
from tests.states import extreme_states, random_states
from viraly import ArgumentError
from viraly.figures import registry
from viraly.figures.kit import Choice, Day, Number, Switch
from viraly.site.tags import link_query

pytestmark = pytest.mark.parametrize("name", PAGE_OF)

LOOK = """({ data = [], layout }) =>
    JSON.stringify([data.map(({ x, y }) => [[...x], [...y]]), layout?.xaxis.type, layout?.yaxis.type])"""


def drawable(figure, states):
    for state in states:
        with contextlib.suppress(ArgumentError):
            figure.draw(state)
            yield state


def test_it_goes_live_with_the_numbers_of_cpython_and_each_control_moves_it(regular, name):
    figure = regular.visit(name)
    figure.shows()
    figure.unfold()

    def look():
        return (
            figure.element.locator(".plot").evaluate_all(f"plots => plots.map({LOOK})"),
            str(figure.stats()),
            figure.element.locator(".stats").inner_text(),
        )

    # The playground's controls depend on one another, and have tests of their own.
    for control in registry.find(name).controls if name != "playground" else ():
        before = look()
        if isinstance(control, Number | Day):
            slider = figure.slider(control.name)
            at_top = slider.input_value() == slider.get_attribute("max")
            for _ in range(3):
                slider.press("PageDown" if at_top else "PageUp")
        elif isinstance(control, Switch):
            figure.input(control.name).click()
        elif isinstance(control, Choice):
            figure.set(**{control.name: next(one for one in reversed(control.options) if one != control.default)})
        else:
            continue

        def changed(before=before, control=control):
            assert look() != before, control.name

        eventually(changed)
        figure.button("Reset").click()
        figure.shows()
    expect(figure.alerts).to_have_count(0)


def test_the_ends_of_its_controls_and_random_states_give_valid_plots(regular, name):
    figure = regular.visit(name)
    declared = registry.find(name)
    for state in drawable(declared, extreme_states(declared) + random_states(declared, 4)):
        regular.follow(PAGE_OF[name] + link_query(name, declared.values(state)))
        figure.shows(**state)
        assert figure.alerts.all_inner_texts() == [], state
        assert figure.plot.evaluate(
            "plot => ['xaxis', 'yaxis'].every(a => plot._fullLayout[a].range.every(end => end === end))"
        )
        assert figure.plot.locator('[d*="NaN"], [transform*="NaN"]').count() == 0, state


def test_its_link_and_its_python_restore_its_state(regular, new_reader, name, monkeypatch):
    declared = registry.find(name)
    plain = {one.name for one in declared.controls if isinstance(one, Number | Switch | Choice)}
    states = ({key: value for key, value in state.items() if key in plain} for state in random_states(declared, 20))
    state = next(drawable(declared, states))
    hidden = {*declared.draw({}).unused, *declared.draw(state).unused}
    state = {key: value for key, value in state.items() if key not in hidden}
    figure = regular.visit(name)
    # Choices first, since a choice may set other controls.
    figure.set(**dict(sorted(state.items(), key=lambda item: not isinstance(item[1], str))))
    figure.shows(**state)
    link = figure.text_from("Link", "Link")
    assert all(f"&{parameter}=" in link for parameter in plain)

    other = new_reader()
    other.open(link.replace(regular.host.url, other.host.url))
    restored = other.figure(name).reaches("live")
    restored.shows(**state)
    expect(restored.alerts).to_have_count(0)
    assert restored.text_from("Link", "Link").removeprefix(other.host.url) == link.removeprefix(regular.host.url)

    figure.menu("Python")
    script = figure.element.get_by_role("textbox", name="Python").input_value()
    with regular.page.expect_download() as download:
        figure.button("Download as a notebook").click()
    figure.button("Close").click()
    notebook = json.loads(download.value.path().read_text(encoding="utf-8"))
    nbformat.validate(notebook)
    shown = []
    monkeypatch.setattr(go.Figure, "show", lambda drawn: shown.append(drawn))
    for code in (script, notebook["cells"][-1]["source"]):
        exec(code, {})
    assert len(shown) == 2
    for drawn in shown:
        for trace, in_browser in zip(drawn.data, figure.series(), strict=False):
            assert in_browser == pytest.approx(list(trace.y), rel=1e-9, abs=1e-6, nan_ok=True)
