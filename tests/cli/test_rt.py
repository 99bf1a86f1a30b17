import csv
import datetime
import io
import json
import math

import pytest

from viraly.cli import main

G = math.log(2) / 7
R = 5 * math.expm1(G) / -math.expm1(-5 * G)
DOUBLING = [round(1e6 * math.exp(G * day)) for day in range(35)]


@pytest.fixture
def rt(tmp_path, capsys):
    def run(counts, *options, step=1, status=0):
        dates = (datetime.date(2021, 3, 1) + datetime.timedelta(step * entry) for entry in range(len(counts)))
        path = tmp_path / "cases.csv"
        path.write_text("date,new cases\n" + "".join(f"{d},{n}\n" for d, n in zip(dates, counts, strict=True)))
        assert main(["rt", str(path), "--counts", "daily", *options]) == status
        return capsys.readouterr()

    return run


def table(output):
    return list(csv.DictReader(io.StringIO(output.out)))


def test_csv_and_summary(rt):
    output = rt(DOUBLING, "--duration", "5")
    rows = table(output)
    assert len(rows) == 35 + 14
    assert (rows[0]["date"], rows[0]["reported"], rows[0]["rt"]) == ("2021-03-01", "1000000", "")
    assert (float(rows[34]["rt"]), float(rows[34]["growth_rate"])) == pytest.approx((R, G))
    assert (rows[35]["date"], rows[35]["reported"]) == ("2021-04-05", "")
    assert "Growing, doubling about every 7 days: R_t 1.33 (1.33 to 1.33).\nNext seven days: " in output.err


def test_the_forecast_is_damped_unless_r_is_held(rt):
    held = table(rt(DOUBLING, "--duration", "5", "--forecast", "constant", "--days", "8"))[-1]
    damped = table(rt(DOUBLING, "--duration", "5", "--days", "8"))[-1]
    assert float(held["forecast"]) == pytest.approx(64e6)
    assert DOUBLING[-1] < float(damped["forecast"]) < 60e6


def test_json_for_a_range(rt):
    options = ["--format", "json", "--start", "2021-03-20", "--end", "2021-03-22", "--days", "0", "--latent", "8"]
    result = json.loads(rt(DOUBLING, "--duration", "5", *options).out)
    assert [row["date"] for row in result["rows"]] == ["2021-03-20", "2021-03-21", "2021-03-22"]
    summary = result["summary"]
    assert (summary["rt"], summary["doubling_time"]) == pytest.approx((2 * R, 7))
    assert summary["halving_time"] is summary["next_week"] is None


def test_a_weekly_file(rt):
    rows = table(rt([1000000 * 2**week for week in range(8)], "--duration", "5", step=7))
    assert float(rows[7]["rt"]) == pytest.approx(R)
    assert [row["date"] for row in rows[8:]] == ["2021-04-26", "2021-05-03"]


def test_treatment_is_shown_and_noted(rt):
    output = rt([*[100] * 14, 0, 0, 300, *[100] * 7], "--duration", "5")
    assert [(row["reported"], row["treated"]) for row in table(output)[15:17]] == [("0", "100"), ("300", "100")]
    assert "Lumps were spread" in output.err


@pytest.mark.parametrize("counts", [[0] * 20, [3, 1, 4]])
@pytest.mark.parametrize("form", ["csv", "json"])
def test_nothing_to_estimate_is_said_plainly(rt, counts, form):
    assert "R_t is unknown: " in rt(counts, "--duration", "5", "--format", form).err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "--duration"),
        (["--duration", "five"], "duration must be a whole number"),
        (["--duration", "5", "--window", "0"], "window must be"),
        (["--duration", "5", "--end", "soon"], "end must be a date"),
    ],
)
def test_bad_options_exit_2(rt, options, message):
    output = rt(DOUBLING, *options, status=2)
    assert message in output.err
    assert output.out == ""
