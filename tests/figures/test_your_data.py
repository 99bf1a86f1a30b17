import math

import pytest

from viraly import ViralyError
from viraly.figures import registry, statistics


def traces(**values):
    return {trace.name: trace for panel in registry.find("your-data").draw(values).panels for trace in panel.traces}


def test_baltimore_matches_epiestim():
    # EpiEstim 2.2.4, serial interval uniform on 1..5, the window of days 2 to 8.
    assert statistics("your-data", duration=5, end=7)["rt"] == pytest.approx(1.52482269503546, rel=1e-10)


def test_the_simulated_outbreak_is_recovered_where_its_rate_is_steady():
    drawn = traces(example="simulated", duration=5)
    for day, truth in ((33, 0.32 * 5), (65, 0.15 * 5), (100, 0.26 * 5)):
        assert drawn["True R_t"].y[day] == pytest.approx(truth, rel=0.05)
        assert drawn["R_t"].y[day] == pytest.approx(truth, rel=0.1)


def test_weak_estimates_are_marked():
    drawn = traces(example="hong-kong-2003", duration=16)
    assert not math.isnan(drawn["Start-up"].y[10])
    assert not math.isnan(drawn["Few cases"].y[106])
    assert math.isnan(drawn["Few cases"].y[40])


def test_a_file_is_read_again_when_it_changes_and_an_open_question_is_an_error(tmp_path):
    path = tmp_path / "cases.csv"
    path.write_text("cases\n" + "100\n" * 30)
    assert statistics("your-data", file=path)["rt"] == pytest.approx(701 / 700.2)
    path.write_text(
        "date,region,cases\n" + "".join(f"2021-03-{day},{name},9\n" for day in range(10, 30) for name in "AB")
    )
    with pytest.raises(ViralyError, match="where="):
        statistics("your-data", file=path)
    chosen = {"path": path, "options": {"where": {"region": "B"}}}
    assert statistics("your-data", file=chosen)["rt"] == pytest.approx(64 / 63.2)
