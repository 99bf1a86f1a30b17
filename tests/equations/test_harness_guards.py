"""The harness refuses false equations, unknown TeX, and checks that prove too little."""

import pytest

import viraly
from tests.equations import test_coverage
from tests.equations.harness import checks, each, over, pages
from tests.equations.harness.check import Check
from tests.equations.harness.claims import read
from tests.equations.harness.errors import CheckError, Mismatch, TexError
from viraly.site.equations import find_equations

STEADY = viraly.simulate(beta=0.5, duration=5, population=1e4, initial=10, days=40)
VARYING = viraly.simulate(beta=[0.6 - t / 100 for t in range(41)], duration=5, population=1e4, initial=10, days=40)


def on(run, **bindings):
    return Check(lambda eq: eq.on_run(run, **bindings))


@pytest.mark.parametrize(
    "tex",
    [
        r"A_t = N_0 + \sum_{j=0}^{t-1} N_j (1 + \beta'_j)",
        r"m_t = m_{t-1} - O_t",
        r"N_{t+1} = N_t + n_{t+1} - n_{t-T}",
        r"R_t = \beta'_t / T",
        r"\bar n_{t+1} = \bar n_t + n_{t+1} - n_{t-T}",
        r"n_{t-T} = \beta N_{t-T-1} \qquad (t > T)",
        r"N_{t+1} = N_t + \beta'_t N_t - \beta'_{t-T} N_{t-T} \qquad (t \ge T - 1)",
        r"O_t = n_{t-T} = 0",
        r"N_t = N_{t-1}/O_t",
    ],
)
def test_slips_are_found_false(tex):
    with pytest.raises(Mismatch, match=r"is (false|undefined) at \{.*'t': \d+"):
        on(STEADY).verify(tex)


def test_a_false_identity_is_refuted():
    with pytest.raises(Mismatch, match="no identity"):
        Check(lambda eq: eq.identity()).verify("(a+b)^2 = a^2 + b^2")


def test_an_identity_needs_a_proof_and_not_only_close_numbers():
    with pytest.raises(CheckError, match="cannot prove"):
        Check(lambda eq: eq.identity()).verify("a = a + 10^{-12}")


def test_an_approximation_is_held_to_its_bound():
    # ln 1.1 = 0.09531, which 0.1 exceeds by 4.9%.
    tex = r"\ln(1+x) \approx x"
    Check(lambda eq: eq.within(0.05).holds(x=over(0.01, 0.1))).verify_mutations(tex)
    with pytest.raises(Mismatch):
        Check(lambda eq: eq.within(0.049).holds(x=over(0.01, 0.1))).verify(tex)


@pytest.mark.parametrize(
    "tex",
    [
        r"a = b \oplus c", r"a = 1 + \cdots + b", "a = b/cd", r"a = \cos 2x", "a = e^x", "a + b", "a = (b", "a = b)",
        "a = x^2^3", r"a = b \qquad (t \to \infty)", r"\begin{aligned} a &= b", r"a = b \text{ (usually)}", "", "a =",
        r"a = \sum_{k=1} k", r"a = \begin{cases} 1 \end{cases}",
    ],
)  # fmt: skip
def test_unknown_or_ambiguous_tex_is_refused(tex):
    with pytest.raises(TexError):
        read(tex)


@pytest.mark.parametrize(
    ("tex", "value"),
    [
        (r"\frac12 b", 1.5), ("-b^2", -9), ("2^23", 12), ("b - a - 1", 0), (r"b/a \cdot 4", 6), ("a(b+1)^2", 32),
        (r"\sum_{k=1}^{b} k a + 1", 13), ("|a - b|\\,|1 - b|", 2), (r"\left| a - |b| \right|", 1), (r"\sqrt[3]{4a}", 2),
        (r"\ln b^2 / \ln b", 2), (r"\prod_{k=1}^{b} k", 6), (r"\lfloor b/a \rfloor", 1),
        (r"\underbrace{a + b}_{\text{both}}", 5), (r"\sum_k a^{-k}", 2), (r"\max\{a, b\}", 3),
    ],
)  # fmt: skip
def test_tex_is_read_as_a_reader_would(tex, value):
    found = []

    def body(eq):
        found.append(eq.right(a=2, b=3))
        eq.holds(a=2, b=3, y=value)

    Check(body).verify("y = " + tex)
    assert found == [pytest.approx(value)]


@pytest.mark.parametrize(
    ("tex", "body", "error", "message"),
    [
        ("a = 1", lambda eq: None, CheckError, "never tried"),
        (r"a = 1, \qquad b = 2", lambda eq: eq[0].holds(a=1), CheckError, r"eq\[1\].*never tried"),
        (r"a \approx 1", lambda eq: eq.holds(a=1), CheckError, "never tried"),
        (r"a < a + 1", lambda eq: eq.identity(), CheckError, "never tried"),
        ("a = b", lambda eq: eq.holds(a=1), CheckError, "no value to b"),
        ("a = 2b", lambda eq: eq.given("a = 2b").identity(), CheckError, "its own check"),
        (r"a = 1 \qquad (a > 5)", lambda eq: eq.holds(a=1), Mismatch, "applies at no point"),
        (r"a < 1 \iff 2a < 2", lambda eq: eq.holds(a=0), Mismatch, "where it is false"),
        (r"a < 1 \iff a < 2", lambda eq: eq.holds(a=each(0, 1.5, 3)), Mismatch, "is false"),
        (r"a = \pm 1", lambda eq: eq.holds(a=1), Mismatch, r"eq\[1\].*is false"),
        ("a = b", lambda eq: eq.holds(a=1, b=float("nan")), Mismatch, "undefined"),
        ("a = b", lambda eq: eq.holds(a=float("inf"), b=1), Mismatch, "is false"),
    ],
)
def test_a_check_must_exercise_every_claim(tex, body, error, message):
    with pytest.raises(error, match=message):
        Check(body).verify(tex)


def test_the_mutations():
    assert list(on(STEADY).mutations(r"x_t \le 2 - y \qquad (t > 0)")) == [
        "t => t+1", "le => ge", "2 => 3", "- => +", "(t > 0) => (t = t)", "> => <", "0 => 1",
    ]  # fmt: skip


def test_a_weak_check_is_caught_by_a_mutation():
    tex = r"n_t = \beta_{t-1} N_{t-1} m_{t-1} / M"
    on(VARYING).verify_mutations(tex)
    with pytest.raises(CheckError, match='"t-1 => t-1\\+1" passes'):
        on(STEADY).verify_mutations(tex)


def test_a_side_condition_must_be_tried_from_outside():
    tex = r"O_t = 0 \qquad (t < T)"
    on(STEADY).verify_mutations(tex)
    with pytest.raises(CheckError, match=r"\(t < T\) => \(t = t\)"):
        on(STEADY, t=range(5)).verify_mutations(tex)


def test_an_excuse_needs_a_reason_and_a_mutation_that_passes():
    def verify(equivalent):
        Check(lambda eq: eq.identity(), equivalent=equivalent).verify_mutations("(-a)^2 = a^2")

    verify({"- => +": "the square hides the sign"})
    with pytest.raises(CheckError, match="passes"):
        verify({"- => +": ""})
    with pytest.raises(CheckError, match="no such mutation"):
        verify({"- => +": "the square hides the sign", "2 => 3": "it is not"})


def test_editing_the_page_alone_fails_its_check(monkeypatch):
    def show(tex):
        page = f"$$\n{tex} \\label{{sample}}\n$$\n\n$$\nb = 3 \\label{{other}}\n$$\n"
        monkeypatch.setattr(pages, "equations", lambda: find_equations(page))

    check = checks("sample")(lambda eq: eq.given("other").holds(a=6))
    show("a = 2b")
    check("shown")
    check("mutated")
    show("a = b/2")
    with pytest.raises(Mismatch):
        check("shown")
    with pytest.raises(AssertionError):
        test_coverage.test_every_equation_has_a_check()
    with pytest.raises(CheckError, match="no page has an equation labelled absent"):
        checks("absent")(lambda eq: eq.holds())("shown")
