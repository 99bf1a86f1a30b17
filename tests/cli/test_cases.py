import io
import shlex

import pytest

from viraly.cli import main

REGIONS = 'date,Country,cases\n2021-03-01,"Korea, South",5\n2021-03-01,B,1\n2021-03-03,"Korea, South",2.5\n'


@pytest.fixture
def cases(tmp_path, capsys):
    def run(text, *flags):
        path = tmp_path / "cases.csv"
        path.write_text(text, encoding="utf-8")
        return main(["cases", str(path), *flags]), *capsys.readouterr()

    return run


def test_the_series_goes_to_standard_output_and_notes_to_standard_error(cases):
    status, out, err = cases(REGIONS, "--where", "Country=Korea, South")
    assert (status, out) == (0, "date,cases\n2021-03-01,5\n2021-03-02,\n2021-03-03,2.5\n")
    assert err.startswith("note: The count is missing")


def test_without_dates_days_count_from_zero(cases):
    assert cases("5\n1\n")[1] == "day,cases\n0,5\n1,1\n"
    assert cases("5\n1\n", "--weekly")[1] == "day,cases\n0,5\n7,1\n"


@pytest.mark.parametrize("name", ["Korea, South", "$(x) `y`", "d'Ivoire"])
def test_a_question_gives_a_flag_that_can_be_pasted(cases, name):
    text = REGIONS.replace("Korea, South", name)
    status, out, err = cases(text)
    assert (status, out, err.count("\n")) == (2, "", 1)
    flag = err.partition("as in ")[2].partition(", or add the rows up with --sum")[0]
    assert shlex.split(flag) == ["--where", f"Country={name}"]
    assert cases(text, *shlex.split(flag))[0] == 0


def test_a_condition_needs_an_equals_sign(cases):
    status, _, err = cases(REGIONS, "--where", "B")
    assert (status, "COLUMN=VALUE" in err) == (2, True)


def test_standard_input(monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(REGIONS.encode())))
    assert main(["cases", "-", "--sum", "--fill-zeros"]) == 0
    assert capsys.readouterr().out == "date,cases\n2021-03-01,6\n2021-03-02,0\n2021-03-03,2.5\n"
