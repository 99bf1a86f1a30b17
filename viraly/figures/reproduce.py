"""The Python, and the notebook, that reproduce a figure."""

import json

from viraly.figures.registry import Figure, Values
from viraly.version import __version__


def script(figure: Figure, values: Values) -> str:
    """A few lines that draw the figure. They list every parameter, so that no later default can alter it."""
    arguments = "".join(f"    {name}={value!r},\n" for name, value in values.items())
    call = f'figure = viraly.figure(\n    "{figure.name}",\n{arguments})'
    return f"import viraly  # made with version {__version__}\n\n{call}\nfigure.show()\n"


def notebook(figure: Figure, values: Values, link: str, install: str) -> str:
    """The same lines as a Jupyter notebook, with links to the live figure and to how the package is installed."""
    introduction = f"# {figure.title}\n\nThis redraws [a figure of Viraly]({link}). It needs [the package]({install})."
    cells = [
        {"cell_type": "markdown", "id": "about", "metadata": {}, "source": introduction},
        {
            "cell_type": "code",
            "id": "figure",
            "metadata": {},
            "execution_count": None,
            "outputs": [],
            "source": script(figure, values).rstrip(),
        },
    ]
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    return json.dumps({"nbformat": 4, "nbformat_minor": 5, "metadata": metadata, "cells": cells}, indent=1)
