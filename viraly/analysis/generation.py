"""The generation interval: how long after a case the cases that it causes appear."""

from dataclasses import dataclass
from functools import cached_property
from itertools import count, takewhile

from viraly import checks
from viraly.analysis.growth import ending
from viraly.model.durations import Duration
from viraly.model.limits import MAX_LATENT


@dataclass(frozen=True)
class Generation:
    """A case of age k causes its share s_k / T̄ of new cases, which appear `latent` days later."""

    duration: Duration
    latent: int

    @cached_property
    def weights(self) -> list[float]:
        """The shares s_k / T̄, for as long as they count in a float."""
        mean = self.duration.mean_days
        return [share / mean for share in takewhile(lambda share: share > 1e-17, map(self.duration.survival, count()))]

    @cached_property
    def mean(self) -> float:
        """The mean interval in days: (T + 1)/2 in the plain model. Rounded, since it is compared with whole days."""
        return round(self.latent + sum(age * weight for age, weight in enumerate(self.weights)), 6)

    @cached_property
    def memory(self) -> int:
        """The days of history that a day's activity needs, ignoring ages that under 5% of cases reach."""
        return self.latent - 1 + sum(weight >= 0.05 * self.weights[0] for weight in self.weights)

    def activity(self, new: list[float]) -> list[float]:
        """For each day, the activity n̄ that caused its cases. Days before the first count as 0."""
        mean = self.duration.mean_days
        active = map(self.duration.active_counter(), new)
        return [*[0.0] * self.latent, *(total / mean for total in active)][: len(new)]


def as_generation(duration: object, latent: object) -> Generation:
    """Check the arguments `duration` and `latent`."""
    return Generation(ending(duration), checks.whole("latent", latent, 1, MAX_LATENT))
