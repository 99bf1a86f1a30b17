"""Discrete-time models of how things spread."""

from viraly.errors import ArgumentError, ViralyError
from viraly.model.durations import Duration, Fixed, Gaussian, Geometric
from viraly.model.engine import simulate
from viraly.model.permanent import exponential, logistic
from viraly.model.run import Run, Summary
from viraly.model.schedule import Change, Schedule, Season
from viraly.version import __version__

__all__ = [
    "ArgumentError",
    "Change",
    "Duration",
    "Fixed",
    "Gaussian",
    "Geometric",
    "Run",
    "Schedule",
    "Season",
    "Summary",
    "ViralyError",
    "__version__",
    "exponential",
    "logistic",
    "simulate",
]
