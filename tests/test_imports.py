import ast
import subprocess
import sys

import pytest

from viraly.site.paths import PACKAGE, files_under

# A module may import from its own folder, and from lower layers.
LAYERS = [
    {"errors", "checks", "version"},
    {"numerics"},
    {"model"},
    {"analysis", "cases"},
    {"figures"},
    {"site"},
    {"cli"},
]
RANK = {part: rank for rank, parts in enumerate(LAYERS) for part in parts}
EXCEPTIONS = {("model/run.py", "viraly.figures.runs")}  # Run.plot, when it is called.
MODULES = [path for path in files_under(PACKAGE) if path.suffix == ".py" and path.parent != PACKAGE]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, "imports are absolute"
            yield from (f"viraly.{alias.name}" for alias in node.names) if node.module == "viraly" else [node.module]


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.relative_to(PACKAGE).as_posix())
def test_imports_point_one_way(path):
    source = path.relative_to(PACKAGE)
    own = source.parts[0]
    for module in imports(path):
        if module.startswith("viraly.") and (source.as_posix(), module) not in EXCEPTIONS:
            part = module.split(".")[1]
            assert part == own or RANK[part] < RANK[own], module


def test_a_plain_import_loads_neither_numpy_nor_plotly():
    script = (
        "import sys, viraly; viraly.simulate(beta=1, duration=2, population=9, initial=1, days=3); print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "viraly.model.engine" in loaded
    assert not {"numpy", "plotly", "openpyxl"} & set(loaded)
