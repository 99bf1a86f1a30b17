"""The site's figures. The same code draws them at build time, in the browser and in a notebook."""

from typing import Any

from viraly.figures import export, registry


def figure(name: str, /, **parameters: object) -> Any:
    """One of the site's figures, as a plotly `Figure`.

    Args:
        name: The figure's name, as in its link: `fig=containment`.
        parameters: The values of its controls. Those left out take their defaults.

    Raises:
        ArgumentError: The figure or a parameter is unknown, or a value is outside its control's range.
    """
    return export.to_plotly(registry.find(name).draw(parameters))


def statistics(name: str, /, **parameters: object) -> dict[str, float]:
    """The statistics that the site shows with a figure, by name. The arguments are those of `figure`."""
    return {stat.name: stat.value for stat in registry.find(name).draw(parameters).stats}


def names() -> list[str]:
    """The names of all the figures."""
    return sorted(registry.everything())
