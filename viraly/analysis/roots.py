"""The roots of P(λ) = λ^(T+1) − (1 + β)λ^T + β, which govern model 3 in a large population."""

import cmath
import math
from typing import NamedTuple

from viraly import checks
from viraly.analysis.growth import growth_rate
from viraly.errors import ArgumentError
from viraly.model.durations import Fixed
from viraly.model.limits import MAX_BETA, MAX_DAYS, MAX_DURATION, MAX_POPULATION
from viraly.numerics.solve import find_root


class Mode(NamedTuple):
    """One term C λ^t of the closed-form solution.

    Attributes:
        root: The root λ.
        coefficient: Its constant C.
    """

    root: complex
    coefficient: complex


def roots(*, beta: float, duration: int | Fixed) -> list[complex]:
    """All T + 1 roots of P(λ) = λ^(T+1) − (1 + β)λ^T + β. The time taken grows linearly with T.

    Args:
        beta: The transmission rate β, from 0 to 1,000.
        duration: The duration T, a whole number of days from 1 to 10,000.

    Returns:
        First λ₊, then 1, then the complex pairs by rising angle, the upper root of each first, and for an even T
        the negative root. A repeated root is repeated: 1 twice at β = 1/T, and 0 T times at β = 0.

    Raises:
        ArgumentError: An argument is outside its range.
    """
    beta, span = _checked(beta, duration)
    found = [complex(dominant_root(beta=beta, duration=span)), 1 + 0j]
    if beta == 0:
        return found + [0j] * (span - 1)
    for turn in range(1, span // 2 + 1):
        root = _oscillating_root(beta, span, turn)
        found += [complex(root.real)] if 2 * turn == span else [root, root.conjugate()]
    return found


def dominant_root(*, beta: float, duration: int | Fixed) -> float:
    """The positive root λ₊ of Q(λ) = P(λ)/(λ − 1): in the long run, cases multiply by it each day.

    Args:
        beta: The transmission rate β, from 0 to 1,000.
        duration: The duration T, a whole number of days from 1 to 10,000.
    """
    beta, span = _checked(beta, duration)
    return beta if span == 1 else math.exp(growth_rate(r=beta * span, duration=span))


def annulus(*, beta: float, duration: int | Fixed) -> tuple[float, float]:
    """The radii (δ, 1) of the ring δ ≤ |λ| ≤ 1 that holds every root but λ₊.

    δ is the positive root of z^(T+1) + (1 + β)z^T − β.

    Args:
        beta: The transmission rate β, from 0 to 1,000.
        duration: The duration T, a whole number of days from 1 to 10,000.
    """
    beta, span = _checked(beta, duration)
    if beta == 0:
        return 0.0, 1.0
    size = math.log(beta)
    lowest = (size - math.log(2 + beta)) / span
    return math.exp(find_root(lambda u: span * u + math.log(1 + beta + math.exp(u)) - size, 2 * lowest, 0.0)), 1.0


def modes(*, beta: float, duration: int | Fixed, initial: float = 1.0) -> list[Mode]:
    """The T terms of N_t = Σ C_i λ_i^t, where C_i = N₀ λ_i / (β² Σ k λ_i^(−k)), with k from 1 to T.

    They come in the order of `roots`, so the dominant one is first. The root 1 of P contributes nothing, and is
    left out. The constants grow as β shrinks, and mostly cancel in the sum.

    Args:
        beta: The transmission rate β, above 0 and at most 1,000. At 0 the roots coincide, and no such sum exists.
        duration: The duration T, a whole number of days from 1 to 10,000.
        initial: The cases N₀ on day 0.

    Raises:
        ArgumentError: An argument is outside its range, or a constant overflows a float.
    """
    beta, span = _checked(checks.number("beta", beta, 0, MAX_BETA, above=True), duration)
    initial = checks.number("initial", initial, 0, MAX_POPULATION)
    dominant, _, *others = roots(beta=beta, duration=span)
    size, rate = math.log(beta), math.log(dominant.real)
    mean_age = math.fsum(k * math.exp(size - k * rate) for k in range(1, span + 1))
    # At a root, β Σ k λ^(−k) = ((T + 1)λ − T(1 + β))/(λ − 1). That saves the sum, but for λ₊ it can be 0/0.
    found = [Mode(dominant, initial * (dominant / beta / mean_age))]
    found += [Mode(root, initial * (root / beta * (root - 1) / (root + span * (root - 1 - beta)))) for root in others]
    if not all(cmath.isfinite(mode.coefficient) for mode in found):
        raise ArgumentError("beta", beta, "large enough for the constants C_i to stay below 1e308")
    return found


def closed_form(*, beta: float, duration: int | Fixed, initial: float, days: int) -> list[float]:
    """The active cases of model 3 in an infinite population, from the roots: N_t = Σ C_i λ_i^t.

    Before day T the sum equals N₀(1 + β)^t, which is used there, since for a small β the terms cancel.

    Args:
        beta: The transmission rate β, from 0 to 1,000.
        duration: The duration T, a whole number of days from 1 to 10,000.
        initial: The cases N₀ on day 0.
        days: The last day. The result holds days 0 to `days`.

    Raises:
        ArgumentError: An argument is outside its range, or the cases overflow a float before the last day.
    """
    beta, span = _checked(beta, duration)
    initial, days = checks.number("initial", initial, 0, MAX_POPULATION), checks.whole("days", days, 0, MAX_DAYS)
    # A conjugate pair adds up to twice the real part of its upper term.
    upper = [mode for mode in (modes(beta=beta, duration=span) if beta else []) if mode.root.imag >= 0]
    terms = [coefficient * (2 if root.imag else 1) * initial for root, coefficient in upper]
    active: list[float] = []
    early = initial
    for day in range(days + 1):
        total = early if day < span else sum(terms, 0j).real
        if not math.isfinite(total):
            raise ArgumentError("days", days, f"at most {day - 1} here (a day later, the cases overflow: over 1e308)")
        active.append(max(total, 0.0))
        early *= 1 + beta
        terms = [term * mode.root for term, mode in zip(terms, upper, strict=True)]
    return active


def _oscillating_root(beta: float, span: int, turn: int) -> complex:
    """The root whose angle is about 2π `turn`/T.

    P(λ) = 0 reads λ^T (1 + β − λ) = β. With λ = eᵘ, its logarithm is Tu + ln(1 + β − eᵘ) = ln β + 2πi·turn. Each
    turn has one root, and the equation is so nearly linear in u that Newton's method needs only a few steps.
    """
    target = complex(math.log(beta), 2 * math.pi * turn)
    u = complex(0, target.imag / span)
    while True:
        root = cmath.exp(u)
        rest = 1 - root + beta
        step = (span * u + cmath.log(rest) - target) / (span - root / rest)
        u -= step
        if abs(step) * span < 1e-8:
            return cmath.exp(u)


def _checked(beta: float, duration: int | Fixed) -> tuple[float, int]:
    span = duration.days if isinstance(duration, Fixed) else checks.whole("duration", duration, 1, MAX_DURATION)
    return checks.number("beta", beta, 0, MAX_BETA), span
