"""The controls and axes that many figures share, so that they read alike. Adapt a control with its `at` method."""

from viraly.figures.kit.controls import Number, Switch
from viraly.figures.kit.panel import Axis

BETA = Number("beta", "Transmission rate", 0.2, 0, 1, symbol=r"\beta", unit="per day", step=0.005)
H = Number("h", "Contacts", 4.1, 0, 20, symbol="h", unit="per day", step=0.1)
P = Number("p", "Chance per contact", 0.1, 0, 1, symbol="p", unit="0 to 1", step=0.001)
DURATION = Number("duration", "Duration", 10, 1, 60, symbol="T", unit="days", whole=True)
DEVIATION = Number("sd", "Spread of the duration", 3, 0.1, 10, symbol="L", unit="days", step=0.1)
LATENT = Number("latent", "Latent period", 1, 1, 21, symbol=r"\ell", unit="days", whole=True)
POPULATION = Number("population", "Population", 10_000_000, 1e3, 1e10, symbol="M", unit="people", log=True, whole=True)
INITIAL = Number("initial", "Initial cases", 100, 1, 1000, symbol="N_0", unit="people", log=True, whole=True)
DAYS = Number("days", "Time shown", 120, 10, 730, unit="days", whole=True)
R0 = Number("r0", "Reproduction number", 2, 0.1, 8, symbol="R_0", unit="cases per case", step=0.01)
SEED = Number("seed", "Random seed", 1, 1, 100, unit="1 to 100", whole=True)
LOG = Switch("log", "Log scale", False)

DAY_AXIS = Axis("Time (days)", time=True)

ENDLESS = 1e300
"""A population so large that the susceptible never run out."""
