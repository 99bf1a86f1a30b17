"""Discrete-time models of how things spread."""

from typing import TYPE_CHECKING

from viraly.analysis.continuous import approximate_growth_rate, lambert_growth_rate, lambert_reproduction_number
from viraly.analysis.fit import GrowthFit, fit_growth
from viraly.analysis.forecast import Band, Forecast, forecast
from viraly.analysis.growth import doubling_time, growth_rate, halving_time, reproduction_number
from viraly.analysis.report import RtReport, report_rt
from viraly.analysis.roots import Mode, annulus, closed_form, dominant_root, modes, roots
from viraly.analysis.rt import RtEstimate, estimate_rt
from viraly.analysis.thresholds import extinction_probability, final_size, herd_immunity_threshold, overshoot
from viraly.errors import ArgumentError, ViralyError
from viraly.model.chance import simulate_stochastic
from viraly.model.durations import Duration, Fixed, Gaussian, Geometric
from viraly.model.engine import simulate
from viraly.model.ensemble import Ensemble, ensemble
from viraly.model.permanent import exponential, logistic
from viraly.model.run import Run, Summary
from viraly.model.schedule import Change, Schedule, Season
from viraly.model.sweep import Sweep, sweep
from viraly.numerics.lambert import lambert_w
from viraly.version import __version__

__all__ = [
    "ArgumentError",
    "Band",
    "CaseSeries",
    "Change",
    "Duration",
    "Ensemble",
    "Fixed",
    "Forecast",
    "Gaussian",
    "Geometric",
    "GrowthFit",
    "Mode",
    "RtEstimate",
    "RtReport",
    "Run",
    "Schedule",
    "Season",
    "Summary",
    "Sweep",
    "ViralyError",
    "__version__",
    "annulus",
    "approximate_growth_rate",
    "closed_form",
    "dominant_root",
    "doubling_time",
    "ensemble",
    "estimate_rt",
    "exponential",
    "extinction_probability",
    "figure",
    "final_size",
    "fit_growth",
    "forecast",
    "growth_rate",
    "halving_time",
    "herd_immunity_threshold",
    "lambert_growth_rate",
    "lambert_reproduction_number",
    "lambert_w",
    "logistic",
    "modes",
    "overshoot",
    "read_cases",
    "report_rt",
    "reproduction_number",
    "roots",
    "simulate",
    "simulate_stochastic",
    "sweep",
]

# Loaded on first use, so that `import viraly` stays quick.
_LAZY = {"CaseSeries": "viraly.cases", "figure": "viraly.figures", "read_cases": "viraly.cases"}

if TYPE_CHECKING:
    from viraly.cases import CaseSeries, read_cases
    from viraly.figures import figure
else:

    def __getattr__(name: str) -> object:
        if name not in _LAZY:
            raise AttributeError(f"module 'viraly' has no attribute {name!r}")
        return getattr(__import__(_LAZY[name], fromlist=[name]), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *_LAZY})
