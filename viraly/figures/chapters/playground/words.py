"""The playground's two vocabularies: one model describes an epidemic and a marketing campaign."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Words:
    """What things are called.

    Attributes:
        terms: The name of each curve, panel and statistic that differs between the vocabularies.
        labels: Other labels for some controls.
        costed: Whether contacts have a cost.
    """

    terms: Mapping[str, str]
    labels: Mapping[str, str]
    costed: bool

    def __getitem__(self, term: str) -> str:
        return self.terms[term]


_TERMS = {
    "population": ("population", "audience"),
    "active": ("Active", "Aware"),
    "active_title": ("Active cases", "People aware"),
    "new": ("New", "Newly aware"),
    "recovered": ("Recovered", "Lost"),
    "flows_title": ("New and recovered", "Newly aware, and lost"),
    "rt_unit": ("Cases per case", "People per person"),
    "immunity_title": ("Immunity", "Saturation"),
    "immune": ("No longer susceptible", "Reached or out of reach"),
    "threshold": ("Herd immunity", "Saturation"),
    "deaths": ("Deaths", "Customers"),
    "deaths_title": ("Deaths", "New customers"),
    "cases": ("Cases", "Reached"),
    "recoveries": ("Recoveries", "Lost"),
    "accumulated_title": ("Accumulated cases and recoveries", "Reached and lost so far"),
    "accumulated_deaths_title": ("Accumulated deaths", "Customers so far"),
    "incidence": ("Incidence", "Recent reach"),
    "incidence_title": ("14-day incidence", "Reached in the last 14 days"),
    "prevalence": ("Prevalence", "Awareness"),
    "path_title": ("Risk path", "Campaign path"),
    "susceptible": ("Susceptible", "Unaware"),
    "exposed": ("Exposed", "Told"),
    "removed": ("Removed", "Done"),
    "peak_active": ("Peak active", "Peak aware"),
    "transmissions": ("Transmissions", "People won over"),
}
_MARKETING_LABELS = {
    "duration": "Stickiness",
    "population": "Audience",
    "initial": "Aware at the start",
    "immune": "Out of reach",
    "imported": "Reached by advertising",
    "shape": "Shape of the stickiness",
    "sd": "Spread of the stickiness",
    "truncate": "Rescale, so that everyone moves on",
    "latent": "Delay before sharing",
    "fatality": "Conversion",
    "vaccinate-critical": "Put the critical share out of reach",
    "vaccinate-half": "Put 50% out of reach",
}

WORDS = {
    "epidemic": Words({term: both[0] for term, both in _TERMS.items()}, {}, costed=False),
    "marketing": Words({term: both[1] for term, both in _TERMS.items()}, _MARKETING_LABELS, costed=True),
}
