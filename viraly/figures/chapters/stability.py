"""Stability: when model 3 dies out in a large population."""

import math

from viraly.analysis.roots import dominant_root
from viraly.figures.kit import Axis, Panel, Plot, Rule, Stat, Trace, band, colours, line, points, usual
from viraly.figures.registry import live
from viraly.figures.runs import curve
from viraly.model.engine import simulate

_LONGEST, _FASTEST = 20, 0.4
_INITIAL, _DAYS = 100, 60


def _fate(product: float) -> str:
    if math.isclose(product, 1):
        return "βT is 1: the cases level off."
    return "βT is above 1: the cases grow." if product > 1 else "βT is below 1: the cases die out."


def positive_roots(dominant: float) -> list[Trace]:
    """The marks of the roots 1 and λ+, on the horizontal axis."""
    return [
        points("Root 1", [1], [0], colours.INK, size=11, symbol="circle-open"),
        points("Root λ_+", [dominant], [0], colours.RT, size=12, symbol="diamond"),
    ]


@live(
    "characteristic-polynomial",
    title="The characteristic polynomial",
    caption=r"""The curve starts at height $\beta$, dips once, and always passes through zero at $\lambda = 1$. Lower
    $\beta$ and the root $\lambda_+$ slides left, with the minimum between it and 1. At $\beta = 1/T$ all three
    meet; below that, $\lambda_+$ is less than 1.""",
    controls=[usual.BETA.at(0.5, low=0.05, high=0.6), usual.DURATION.at(5, high=10)],
)
def characteristic_polynomial(beta: float, duration: int) -> Plot:
    """P(λ) for λ ≥ 0, with its two positive roots and its minimum."""

    def polynomial(x: float) -> float:
        return x**duration * (x - 1 - beta) + beta

    root, lowest = dominant_root(beta=beta, duration=duration), duration * (1 + beta) / (duration + 1)
    depth = min(polynomial(lowest), 0.0)
    grid = [step / 200 for step in range(341)]
    top = max(1.3 * beta, -0.6 * depth)
    # The curve soon soars. Values far above the panel would only spoil the axis's number format.
    grid = [x for x in grid if polynomial(x) < 4 * top]
    traces = [
        line("P(λ)", grid, [polynomial(x) for x in grid], colours.SECOND),
        *positive_roots(root),
        points("Minimum", [lowest], [depth], colours.THIRD, size=10, symbol="triangle-up"),
    ]
    x = Axis("Daily factor λ", limits=(0, 1.7))
    y = Axis("P(λ)", limits=(min(1.2 * depth, -0.4 * beta), top))
    return Plot(
        [Panel("polynomial", x, y, traces, rules=[Rule(y=0)])],
        [
            Stat("beta_duration", "Product βT", beta * duration),
            Stat("minimum_at", "Minimum at", lowest),
            Stat("dominant_root", "Root λ_+", root),
        ],
        message=_fate(beta * duration),
    )


@live(
    "stable-region",
    title="Where an outbreak dies out",
    caption=r"""Above: the border $\beta = 1/T$, and a dot for your choice. Below: what becomes of 100 cases, inside
    the bounds of @eq:growth-bounds. Move the dot under the border, by lowering either $\beta$ or $T$, and the
    cases die out.""",
    controls=[
        usual.BETA.at(0.13, low=0.01, high=_FASTEST),
        usual.DURATION.at(10, high=_LONGEST),
        usual.LOG,
    ],
)
def stable_region(beta: float, duration: int, log: bool) -> Plot:
    """The plane of T and β, split by βT = 1, and the outbreak at one point of it."""
    spans = [step / 10 for step in range(10 * _LONGEST + 11)]
    ceiling = 1.08 * _FASTEST
    border = [min(1 / span, 2 * ceiling) if span else 2 * ceiling for span in spans]
    region = [
        band("Dies out", spans, [0.0] * len(spans), border, colours.OUTGOING, opacity=0.3),
        band("Grows", spans, border, [2 * ceiling] * len(spans), colours.ACTIVE, opacity=0.12),
        line("β = 1/T", spans[20:], border[20:], colours.RT),
        points("Your choice", [duration], [beta], colours.INK, size=11),
    ]

    root = dominant_root(beta=beta, duration=duration)
    run = simulate(beta=beta, duration=duration, population=usual.ENDLESS, initial=_INITIAL, days=_DAYS)
    low = [_INITIAL * root**day for day in run.day]
    head_start = ((1 + beta) / root) ** (duration - 1)
    course = [band("Bounds", run.day, low, [head_start * value for value in low], colours.GUIDE), curve(run, "active")]

    plane = Axis("Duration T (days)", limits=(0, _LONGEST + 1)), Axis("β (per day)", limits=(0, ceiling))
    return Plot(
        [
            Panel("region", *plane, region, height=220),
            Panel("cases", usual.DAY_AXIS, Axis("Cases (people)", log=log), course, height=200),
        ],
        [
            Stat("beta_duration", "Product βT", beta * duration),
            Stat("dominant_root", "Root λ_+", root),
            Stat("final_active", f"Cases on day {_DAYS}", run.active[-1], "count"),
        ],
        message=_fate(beta * duration),
    )
