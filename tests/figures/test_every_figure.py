import math

import pytest

import viraly
from tests.states import extreme_states, random_states
from viraly import ArgumentError
from viraly.figures import names, registry, wire
from viraly.figures.kit import Axis, Panel, band, colours, line, text


@pytest.mark.parametrize("name", names())
def test_the_ends_of_each_control_and_random_states_give_a_valid_plot(name):
    figure = registry.find(name)
    default = figure.draw({})
    states, refused = extreme_states(figure) + random_states(figure, 30), []
    for state in states:
        try:
            plot = figure.draw(state)
        except ArgumentError as error:
            refused.append(error.argument)
            continue
        assert [(one.name, one.height, bool(one.title)) for one in plot.panels] == [
            (one.name, one.height, bool(one.title)) for one in default.panels
        ]
        assert bool(plot.message) == bool(default.message)
        for trace in (trace for panel in plot.panels for trace in panel.traces):
            assert len(trace.x) == len(trace.y)
            assert not any(map(math.isinf, [*trace.x, *trace.y])), (state, trace.name)
        wire.pack(plot.spec())  # It refuses a layout that holds NaN or infinity.
    # Only values that contradict each other are refused, and then at a control.
    assert set(refused) <= {"playground": {"initial"}, "your-data": {"start"}}.get(name, set())
    assert len(refused) < len(states) / 3


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("nonesuch", {}, "figure must be one of .*containment.*, not 'nonesuch'"),
        ("containment", {"speed": 1}, "must be one of h, p, .*not 'speed'"),
        ("containment", {"p": 1.5}, "p must be a number from 0 to .*, not 1.5"),
        ("containment", {"change_day": "soon"}, "change_day must be a whole number"),
    ],
)
def test_bad_arguments_are_named(name, parameters, message):
    with pytest.raises(ArgumentError, match=message):
        viraly.figure(name, **parameters)


@pytest.mark.parametrize(
    ("value", "kind", "shown"),
    [
        (9158122.13, "count", "9.16 M"),
        (999_960, "count", "1 M"),
        (18161.2, "count", "18,161"),
        (2.5e20, "count", "2.5 × 10²⁰"),
        (0.475885, "percent", "47.59%"),
        (-0.5, "number", "−0.5"),
        (1, "days", "1 day"),
        (math.inf, "days", "never"),
        (math.nan, "day", "unknown"),
    ],
)
def test_numbers_are_readable(value, kind, shown):
    assert text.show(value, kind).replace("\N{NO-BREAK SPACE}", " ") == shown


def test_a_name_cannot_become_markup():
    panel = Panel("one", Axis("x"), Axis("y"), [line("<a href=x>R_t", [0], [1], colours.RT)])
    assert panel.spec()["data"][0]["name"] == "&lt;a href=x&gt;R<sub>t</sub>"


def test_a_band_is_not_drawn_across_a_gap():
    outline = band("band", [0, 1, 2, 3], [1, math.nan, 1, 2], [5, math.nan, 6, 7], colours.RT).specs()[-1]
    assert outline["x"] == pytest.approx([0, 0, math.nan, 2, 3, 3, 2, math.nan], nan_ok=True)
    assert outline["y"] == pytest.approx([5, 1, math.nan, 6, 7, 2, 1, math.nan], nan_ok=True)
