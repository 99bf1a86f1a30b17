"""`viraly simulate`."""

import json
import re

import pytest

import viraly
from viraly.cli import main

DEFAULTS = {"population": 1e7, "initial": 1, "days": 365}


@pytest.fixture
def command(capsys):
    def call(line, *more):
        return main(["simulate", *line.split(), *map(str, more)]), *capsys.readouterr()

    return call


def test_csv_of_a_run_worked_out_by_hand(command):
    assert command("--beta 0.5 --duration 1 --population 100 --initial 50 --days 1 --fatality 0.5") == (
        0,
        "day,active,new,outgoing,susceptible,exposed,removed,cumulative,recovered,deaths,beta,rt\n"
        "0,50.0,50.0,0.0,50.0,0.0,0.0,50.0,0.0,0.0,0.5,0.25\n"
        "1,12.5,12.5,50.0,37.5,0.0,50.0,62.5,25.0,25.0,0.5,0.1875\n",
        "",
    )


def test_json_of_the_contained_run_on_the_slides(command):
    _, out, _ = command(
        "--h 4.1 --p 0.1 --duration 15 --sd 3 --no-truncate --change 24,0.04 --population 10276617 --initial 4"
        " --days 119 --fatality 0.03 --format json"
    )
    result = json.loads(out)
    assert result["series"]["active"][33] == pytest.approx(18161.206978689457, rel=1e-12)
    assert result["summary"]["deaths"] == pytest.approx(1040.4837321144023, rel=1e-12)


@pytest.mark.parametrize(
    ("line", "arguments"),
    [
        ("--duration 8", {"duration": 8}),
        ("--duration 8.5 --sd 4", {"duration": viraly.Gaussian(8.5, 4)}),
        ("--model geometric --duration 8.5", {"duration": viraly.Geometric(8.5)}),
        (
            "--duration 8 --latent 3 --immune 0.2 --imported 5 --population 1e5",
            {"duration": 8, "latent": 3, "immune": 0.2, "imported": 5, "population": 1e5},
        ),
        (
            "--duration 8 --change 9,0.1 --change 30,0.5,12 --season 0.4,-20",
            {
                "duration": 8,
                "beta": viraly.Schedule(
                    0.3, [viraly.Change(9, 0.1), viraly.Change(30, 0.5, 12)], viraly.Season(0.4, -20)
                ),
            },
        ),
    ],
)
def test_options_mean_what_the_python_arguments_do(command, line, arguments):
    assert command("--beta 0.3 " + line)[1] == viraly.simulate(**DEFAULTS | {"beta": 0.3} | arguments).to_csv()


def test_models_1_and_2_give_valid_json(command):
    def result(model):
        out = command(f"--model {model} --beta 1 --days 2 --format json")[1]
        return json.loads(out, parse_constant=pytest.fail)

    unbounded, bounded = result("exponential"), result("logistic --population 4")
    assert (unbounded["series"]["active"], unbounded["series"]["susceptible"]) == ([1, 2, 4], [None] * 3)
    assert (bounded["series"]["active"], bounded["summary"]["r0"]) == ([1, 1.75, 2.734375], None)


def test_plot_needs_no_network(command, tmp_path):
    status, out, _ = command("--beta 0.3 --duration 8 --log --plot", tmp_path / "run.html")
    page = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert (status, out.count("\n")) == (0, 367)
    assert '"name":"Active"' in page
    assert '"type":"log"' in page.rpartition("Plotly.newPlot")[2]
    assert not re.search(r"<script[^>]* src=", page)


def test_a_plot_never_overwrites_data(command, tmp_path):
    data = tmp_path / "cases.csv"
    data.write_text("precious")
    status, out, err = command("--beta 0.3 --duration 8 --plot", data)
    assert (status, out, data.read_text()) == (2, "", "precious")
    assert "--plot must be a file name that ends in .html" in err


def test_a_plot_that_cannot_be_saved_names_its_path(command, tmp_path):
    status, out, err = command("--beta 0.3 --duration 8 --plot", tmp_path / "missing" / "run.html")
    assert (status, out) == (2, "")
    assert "run.html" in err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("--duration 8", "either as --beta, or as both --h and --p"),
        ("--h 4 --duration 8", "either as --beta, or as both --h and --p"),
        ("--beta 1 --h 4 --p 0.1 --duration 8", "either as --beta, or as both --h and --p"),
        ("--h 4 --p 3.47 --duration 8", "p must be a number from 0 to 1, not 3.47"),
        ("--beta fast --duration 8", "beta must be a number from 0 to 1,000, not 'fast'"),
        ("--beta nan --duration 8", "beta must be a number from 0 to 1,000, not nan"),
        ("--beta -1 --duration 8", "beta must be a number from 0 to 1,000, not -1"),
        ("--beta 1", "give --duration"),
        ("--beta 1 --duration 2.5", "duration must be a whole number from 1 to 10,000, not 2.5"),
        ("--beta 1 --duration 8 --model gaussian", "needs --sd"),
        ("--beta 1 --duration 8 --no-truncate", "--no-truncate does not apply to the fixed model"),
        ("--beta 1 --duration 8 --model logistic", "--duration does not apply to the logistic model"),
        ("--beta 1 --population 8 --model exponential", "--population does not apply to the exponential model"),
        ("--beta 9 --model exponential", "model 1 overflows"),
        ("--beta 1 --duration 8 --population 5 --initial 6", "initial must be at most the population (5), not 6"),
        ("--beta 1 --duration 8 --change 24", "--change must be DAY,BETA or DAY,BETA,RAMP, not '24'"),
        ("--beta 1 --duration 8 --change 24,x", "beta in --change must be a number from 0 to 1,000, not 'x'"),
        ("--beta 1 --duration 8 --change 9,0 --change 3,1", "changes must be in order"),
        ("--beta 1 --duration 8 --season 40", "amplitude in --season must be a number from 0 to 1, not 40"),
        ("--beta 1 --duration 8 --log", "needs --plot"),
    ],
)
def test_bad_input_gets_one_message(command, line, message):
    status, out, err = command(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
