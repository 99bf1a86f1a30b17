"""The roots of the characteristic polynomial, and the solution that they build."""

import cmath
import math

from viraly.analysis.roots import Mode, annulus, modes, roots
from viraly.figures.chapters.stability import positive_roots
from viraly.figures.kit import Axis, Number, Panel, Plot, Stat, Trace, band, colours, line, points, usual
from viraly.figures.registry import live
from viraly.model.engine import simulate

_INITIAL, _DAYS = 100, 50


def _ring(inner: float) -> list[Trace]:
    """The annulus as its upper and lower halves, and the unit circle."""
    circle = [cmath.rect(1, math.pi * step / 60) for step in range(121)]
    across = sorted(radius * point.real for radius in (inner, 1) for point in circle[:61])
    low, high = ([math.sqrt(max(radius**2 - x**2, 0)) for x in across] for radius in (inner, 1))
    return [
        band("Annulus", across, low, high, colours.RT, opacity=0.14),
        band("Annulus", across, [-y for y in high], [-y for y in low], colours.RT, opacity=0.14, legend=False),
        line("Unit circle", [z.real for z in circle], [z.imag for z in circle], colours.GUIDE, width=1, legend=False),
    ]


@live(
    "roots",
    title="The roots in the complex plane",
    caption=r"""Every root but $\lambda_+$ lies in the shaded annulus, between the circle of radius $\delta$ and the
    unit circle. Lower $\beta$ below $1/T$, and $\lambda_+$ enters the annulus too. Raise $T$ to 200: the annulus
    narrows to a thread, and the roots line up along it like beads.""",
    controls=[usual.BETA.at(0.25, low=0.001, high=0.5, log=True, step=None), usual.DURATION.at(10, high=200, log=True)],
)
def complex_roots(beta: float, duration: int) -> Plot:
    """All T + 1 roots of P, with the annulus that holds them."""
    dominant, _, *others = roots(beta=beta, duration=duration)
    inner, _ = annulus(beta=beta, duration=duration)
    size = max(3, min(8, 240 / duration))
    traces = [
        *_ring(inner),
        points("Other roots", [z.real for z in others], [z.imag for z in others], colours.SECOND, size=size),
        *positive_roots(dominant.real),
    ]
    x, y = Axis("Real part", limits=(-1.15, 1.6)), Axis("Imaginary part", limits=(-1.15, 1.15))
    return Plot(
        [Panel("plane", x, y, traces, height=380, square=True)],
        [
            Stat("dominant_root", "Root λ_+", dominant.real),
            Stat("next_radius", "Largest other radius", max(map(abs, others), default=math.nan)),
            Stat("inner_radius", "Inner radius δ", inner),
        ],
    )


def _total(waves: list[Mode], days: list[int]) -> list[float]:
    """The sum of these modes, each complex one together with its mirror image."""
    return [sum((2 if root.imag else 1) * (constant * root**day).real for root, constant in waves) for day in days]


@live(
    "modes",
    title="One trend and its ripples",
    caption=r"""Above: the cases that follow from $N_0 = 100$, and the dominant mode. Below: the difference between
    them, which fades. The slowest wave alone fits the later days. Add the others one by one: with all $T/2$ of them
    (rounded down), the line passes through every dot.""",
    controls=[
        usual.BETA.at(0.11, low=0.02, high=0.3),
        usual.DURATION.at(10, low=2, high=20),
        Number("waves", "Waves added", 1, 0, 10, unit="slowest first", whole=True),
        usual.LOG,
    ],
)
def dominant_mode(beta: float, duration: int, waves: int, log: bool) -> Plot:
    """The solution as the dominant mode plus the first few oscillating ones."""
    run = simulate(beta=beta, duration=duration, population=usual.ENDLESS, initial=_INITIAL, days=_DAYS)
    dominant, *others = (mode for mode in modes(beta=beta, duration=duration, initial=_INITIAL) if mode.root.imag >= 0)
    cases = [
        points("Active", run.day, run.active, colours.ACTIVE, size=5),
        line("Dominant mode", run.day, _total([dominant], run.day), colours.RT, width=1.8),
    ]
    # Subtracting the dominant mode from a large count would leave rounding error, so the other modes are summed.
    ripple = [
        points("Difference", run.day, _total(others, run.day), colours.ACTIVE, size=5),
        line("Sum of the waves", run.day, _total(others[:waves], run.day), colours.SECOND, width=1.8),
    ]
    slowest = others[0].root
    return Plot(
        [
            Panel("cases", usual.DAY_AXIS, Axis("Cases (people)", log=log), cases, height=205),
            Panel("ripple", usual.DAY_AXIS, Axis("Ripple (people)"), ripple, height=205),
        ],
        [
            Stat("dominant_root", "Root λ_+", dominant.root.real),
            Stat("dominant_constant", "Constant C_+", dominant.coefficient.real, "count"),
            Stat("period", "Slowest period", 2 * math.pi / cmath.phase(slowest), "days"),
            Stat("halving_time", "It halves in", -math.log(2) / math.log(abs(slowest)), "days"),
        ],
    )
