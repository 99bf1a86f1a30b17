"""The largest sizes that the models accept. They bound time and memory, and keep every count finite."""

MAX_DAYS = 100_000
MAX_DURATION = 10_000
MAX_DEVIATION = 1_000
MAX_LATENT = 1_000
MAX_BETA = 1_000
MAX_POPULATION = 1e300
