"""The original one-string command line.

Expected values are from the VIRALY slides, and from the output of github.com/ghomem/viraly at commit 5f0e7a1.
"""

import pytest

from viraly.cli import main

STEP = "4,0.1145,15,3,1,2,0.02,24 ,120,10276617,4,0.03"
STAGES = "4,0.1,12,2,3,2,0.03,30,100,5000000,20,0.01,True,10,3,0.04,60,14"


@pytest.fixture
def output(capsys):
    def call(*arguments):
        assert main(list(map(str, arguments))) == 0
        return capsys.readouterr().out.splitlines()

    return call


def numbers(line):
    return [float(field) for field in line.replace(";", " ").split()]


@pytest.mark.parametrize(
    ("tint", "peak", "totals"),
    [
        (120, "49 9158122.132366545", "10270507.20087203 10270511.20087203 9962389.11813645 308115.1273650449"),
        (24, "33 18161.206978689457", "34881.88671629874 34885.88671629874 33642.307338365674 1040.4837321144023"),
    ],
)
def test_the_published_runs(output, tint, peak, totals):
    lines = output(f"4.1,0.1,15,3,2,0.02,{tint},120,10276617,4,0.03")
    assert numbers(lines[-6])[0] == 119
    assert numbers(lines[-4]) + numbers(lines[-1]) == pytest.approx(numbers(f"{peak} {totals}"), rel=1e-12)


@pytest.mark.parametrize(
    ("string", "row"),
    [
        (STEP, "25 34810.07371838331 1336.7246734905139 54.54247188437008 10241633.294063106 0.5980355219272994"),
        (STEP, "120 213.50323633294656 9.00592724744737 22.3292986300166 10200565.122478902 0.5955602390401131"),
        (
            STEP + ",True,7",
            "26 66911.19308358604 18211.868739684254 79.52221245739125 10209452.652485445 5.600338064157243",
        ),
        (
            STEP + ",True,7",
            "120 660.127595040228 27.50585023348997 69.77173410040338 10060825.014760455 0.5874025968240728",
        ),
        (STAGES, "1 20.0 0 0 4999972.000032 4.799980800000001"),
        (STAGES, "70 12911.419019937517 1150.3874752607355 1230.8852963858626 4911739.006269584 1.1351964106740575"),
        (
            STAGES + ",1",
            "100 51553.910953631996 5243.668801685032 3065.549575139564 4809679.571447681 1.3868311378270597",
        ),
    ],
)
def test_rows_of_the_original_program(output, string, row):
    expected = numbers(row)
    assert numbers(output(string)[int(expected[0])]) == pytest.approx(expected, rel=1e-9)


def test_layout_and_totals_of_the_original_program(output):
    lines = output(STAGES)
    assert lines[0] == "0 ; 20.0 ; 20.0 ; 0 ; 5000000.0 ; 4.800000000000001"
    assert lines[101] == "Maximum value"
    assert lines[102].startswith("100   38629.4532")
    assert lines[103:105] == ["Totals:", "transmissions, infections, recoveries, deaths"]
    totals = [156081.6948762746, 156101.6948762746, 116277.71925088395, 1174.5224166755957]
    assert [numbers(line) for line in lines[105:]] == [pytest.approx(totals, rel=1e-9)]


@pytest.mark.parametrize(
    ("string", "same"),
    [
        (STEP + ",TRUE", STEP),
        (STEP + ",false,7", STEP),
        (STEP + ", 1 ,7", STEP + ",True,7"),
        (STEP + ",True,7,9,0.9,0,5", STEP + ",True,7"),
        (STAGES.replace("True", "0"), STAGES.replace("True,10", "True,0").replace("60,14", "60,0")),
        (STAGES.replace("12,2", "12,0") + ",anything", STAGES),
    ],
)
def test_forms_that_mean_the_same(output, string, same):
    assert output(string) == output(same)


def test_steps_take_effect_on_their_days(output):
    # In so large a population, Rt is hpT of the day before.
    lines = output("4,0.5,2,0,1,2,0.5,1,4,1e30,1,0,False,1,3,1,3,9")
    assert [numbers(line)[-1] for line in lines[:5]] == [4, 4, 2, 2, 6]


def test_a_second_argument_silences_the_output_but_not_the_plots(output, tmp_path):
    assert output(STEP, "quiet") == []
    assert output(STEP, "--plot", tmp_path / "run.html", "1") == []
    layout = (tmp_path / "run.html").read_text(encoding="utf-8").rpartition("Plotly.newPlot")[2]
    assert '"yaxis5"' in layout
    assert '"yaxis6"' not in layout
    assert len(output(STEP, f"--plot={tmp_path / 'other.html'}")) == 126


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["1,2,3"], "has 3 fields, and needs 11"),
        ([STEP + ",True,7,3"], "has 15 fields"),
        ([STEP.replace("0.1145", "11.45")], "p must be a number from 0 to 1, not 11.45"),
        ([STEP.replace("0.02", "")], "p2 must be a number from 0 to 1, not ''"),
        ([STEP.replace(",15,", ",15.5,")], "T must be a whole number from 1 to 10,000, not 15.5"),
        ([STEP.replace("10276617", "3")], "N0 must be a number from 0 to 3, not 4"),
        ([STEP + ",yes"], "progressive must be True, False, 1 or 0, not 'yes'"),
        ([STAGES.replace("60", "39")], "tint2 must be 0, for no second change, or at least tint + ttime (40), not 39"),
        (["4.1,0.1,15,0,2,0.02,24,120,1000,4,0.03"], "L must be a number above 0"),
        ([STEP, "--plot"], "--plot must be a file name"),
        ([STEP, "--plto", "run.html"], "cannot use '--plto'"),
        ([STEP, "quiet", "please"], "cannot use 'please'"),
    ],
)
def test_bad_input_gets_one_message(capsys, arguments, message):
    status = main(arguments)
    out, err = capsys.readouterr()
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
