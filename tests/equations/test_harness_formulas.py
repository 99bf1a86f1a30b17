"""The harness reads the hardest formulas of the theory, finds them true, and finds every mutation of them false."""

import math
from functools import cache

import numpy as np
import pytest
from scipy import optimize, stats

import viraly
from tests.equations.harness import each, numbered, over
from tests.equations.harness.check import Check

VARYING = viraly.Schedule(0.6, [viraly.Change(3, 0.2, ramp=40)])
FIXED = viraly.simulate(beta=VARYING, duration=5, population=1e4, initial=10, days=40)
BELL = viraly.simulate(beta=VARYING, duration=viraly.Gaussian(5, 3, truncate=False), population=1e4, initial=9, days=30)
GENERAL = viraly.simulate(
    beta=viraly.Schedule(0.5, [viraly.Change(5, 9, ramp=30)]), duration=viraly.Gaussian(5, 2), population=1e4,
    initial=10, days=30, latent=3, imported=2,
)  # fmt: skip
P = r"P(\lambda) = \lambda^{T+1} - (1+\beta)\lambda^T + \beta"
Q = r"Q(\lambda) = \lambda^T - \beta \sum_{k=0}^{T-1} \lambda^k"


def early(beta, days):
    return viraly.simulate(beta=beta, duration=days, population=1e200, initial=3, days=60)


@cache
def roots(beta, T):
    return np.roots([1, *[-beta] * T]).tolist()


def largest(beta, T):
    return max(root.real for root in roots(beta, T))


def continuous_rate(R, T):
    return optimize.brentq(lambda g: g * T / -math.expm1(-g * T) - R, -5, 5.1, xtol=1e-15)


def closed_form(eq):
    lam = roots(0.3, 5)
    weights = [3 * root / (0.3**2 * sum(k * root**-k for k in range(1, 6))) for root in lam]
    eq.on_run(early(0.3, 5), lam=numbered(lam), C=numbered(weights), i=range(1, 6))


def extinction(R_0):
    return optimize.brentq(lambda q: math.exp(R_0 * (q - 1)) - q, 0, 0.999, xtol=1e-15)


def near_one(eq):
    values = {"R": over(0.9, 1.1), "T": 10, "g": continuous_rate}
    eq[0].within(0.04).holds(**values)
    eq[1].within(0.02).holds(**values)


FORMULAS = {
    r"N_t = N_{t-1}(1+\beta) = N_0\,(1+\beta)^t.": lambda eq: eq.on_run(
        viraly.exponential(beta=0.4, initial=4, days=9)
    ),
    r"t_{\text{double}} = \frac{\ln 2}{\ln(1+\beta)}": lambda eq: eq.holds(beta=2**0.25 - 1, t_double=4),
    r"""\begin{aligned} n_t &= \beta_{t-1} N_{t-1}\,\frac{m_{t-1}}{M}, & m_t &= m_{t-1} - n_t, \\[4pt]
        N_t &= N_{t-1} + n_t \\ &\quad - O_t \\ &= \sum_{j=t-T+1}^{t} n_j \end{aligned}""": lambda eq: eq.on_run(FIXED),
    r"N_{t+1} = N_t + \beta'_t N_t - \beta'_{t-T} N_{t-T} \qquad (t \ge T)": lambda eq: eq.on_run(FIXED),
    r"A_t = N_0 + \sum_{j=0}^{t-1} \beta'_j N_j = M - m_t": lambda eq: eq.on_run(FIXED),
    r"O_t = \begin{cases} 0, & t < T, \\ n_{t-T}, & \text{otherwise}. \end{cases}": lambda eq: eq.on_run(FIXED),
    r"N_t - N_{t-1} = n_t - n_{t-T}": lambda eq: eq.given(r"N_t = \sum_{j=t-T+1}^t n_j").identity(T=range(1, 4)),
    r"N_{t+1} - N_t = \beta\bigl(N_t - N_{t-T}\bigr)": lambda eq: eq.given(
        r"N_{t+1} = (1+\beta) N_t - \beta N_{t-T}"
    ).identity(),
    r"P(\lambda) = (\lambda - 1)\,Q(\lambda)": lambda eq: eq.given(P, Q).identity(),
    r"P'(\lambda) = \lambda^{T-1}\left[(T+1)\lambda - T(1+\beta)\right]": lambda eq: eq.given(P).identity(),
    r"\lambda_\pm = \frac{\beta}{2}\left(1 \pm \sqrt{1 + 4/\beta}\right)": lambda eq: eq.holds(
        beta=0.3, lam_plus=max(roots(0.3, 2)), lam_minus=min(roots(0.3, 2))
    ),
    r"\lambda_+ < 1 \quad\iff\quad \beta < \frac{1}{T}": lambda eq: eq.holds(
        beta=over(0.03, 2.9), T=each(1, 2, 5), lam_plus=largest
    ),
    r"""N_t = \sum_{i=1}^{T} C_i \lambda_i^t, \qquad
        C_i = \frac{N_0\,\lambda_i}{\beta^2 \sum_{k=1}^{T} k\,\lambda_i^{-k}}""": closed_form,
    r"\lim_{t\to\infty} N_t = \frac{2 N_0 T}{T+1}": lambda eq: eq.on_run(early(0.25, 4), t=60),
    r"\lim_{g \to 0} \frac{gT}{1 - \mathrm{e}^{-gT}} + T = 1 + T": lambda eq: eq.identity(),
    r"O_t = \sum_{j<t} n_j F(t-j)": lambda eq: eq.given(
        r"F(k) = \Phi\!\left(\frac{k-T}{L}\right) - \Phi\!\left(\frac{k-1-T}{L}\right)"
    ).on_run(BELL),
    r"F(k) = \int_{k-1}^{k} \frac{1}{L\sqrt{2\pi}}\,\mathrm{e}^{-(x-T)^2/(2L^2)}\,\mathrm{d}x": lambda eq: eq.holds(
        k=range(1, 4), T=5, L=3, F=lambda k: stats.norm.cdf(k, 5, 3) - stats.norm.cdf(k - 1, 5, 3)
    ),
    r"\bar T = \sum_{k=0}^{\infty} s_k \approx T + \tfrac12": lambda eq: eq.within(0.01).on_run(GENERAL),
    r"""\begin{gathered} c_t = \min\Bigl(\beta_{t-1} N_{t-1} m_{t-1}/M + \text{imported},\; m_{t-1}\Bigr) \\
        n_t = c_{t-\ell+1}, \qquad O_t = \sum_{k \ge 1} (s_{k-1} - s_k)\,n_{t-k} \end{gathered}""": lambda eq: (
        eq.on_run(GENERAL)
    ),
    r"f_t = 1 - a\,\frac{1 - \cos\bigl(2\pi (t - d)/365\bigr)}{2}": lambda eq: eq.holds(
        f=viraly.Season(0.4, 30).factor, a=0.4, d=30, t=range(0, 365, 50)
    ),
    r"R_{t-1} = n_t / \bar n_{t-1}": lambda eq: eq.on_run(FIXED),
    r"R = \frac{T(\mathrm{e}^g - 1)}{1 - \mathrm{e}^{-gT}}": lambda eq: eq.holds(
        R=over(0.5, 6), T=10, g=lambda R, T: math.log(largest(R / T, T))
    ),
    r"""gT = \begin{cases} R + W_0(-R\mathrm{e}^{-R}) & \text{if } R > 1 \\
        R + W_{-1}(-R\mathrm{e}^{-R}) & \text{if } R < 1 \end{cases}""": lambda eq: eq.holds(
        R=over(0.2, 4.1), T=10, g=continuous_rate
    ),
    r"gT \approx R - 1 + \operatorname{sign}(R-1)\sqrt{2\,(1 - R\,\mathrm{e}^{1-R})} \approx 2(R-1)": near_one,
    r"t_{1/2} = \ln 2 / |g|": lambda eq: eq.holds(g=-math.log(2) / 7, t_half=7),
    r"\Pr(c_t = k) = \binom{m}{k} p^k (1-p)^{m-k}": lambda eq: eq.holds(
        t=3, m=6, p=0.3, k=range(7), Pr_c=lambda t, k: stats.binom.pmf(k, 6, t / 10)
    ),
    r"q = \sum_{k=0}^\infty \frac{R_0^k\,\mathrm{e}^{-R_0}}{k!}\,q^k = -\frac{W_0(-R_0 \mathrm{e}^{-R_0})}{R_0}": (
        lambda eq: eq.holds(R_0=each(1.5, 3), q=extinction)
    ),
}


@pytest.mark.parametrize("tex", FORMULAS, ids=range(len(FORMULAS)))
def test_formula_is_true_and_its_mutations_are_false(tex):
    check = Check(FORMULAS[tex])
    assert len(check.mutations(tex)) >= 2
    check.verify_mutations(tex)
