"""The steps of the runtime's build that run inside Pyodide, on the archives in /job."""

import importlib
import json
import os
import sys

# Imported on first use only, so that importing our modules does not reveal them.
_LAZY = {
    "stdlib": ["encodings.ascii"],
    "reader": ["encodings.cp437", "heapq"],
    "workbook": ["xml.parsers.expat"],
}


def trace() -> None:
    """Write down which files of the standard library each pack needs, beyond those of the packs before it."""
    wheel = next(f"/job/{name}" for name in os.listdir("/job") if name.endswith(".whl"))
    sys.path += [wheel, "/libraries/openpyxl.zip"]
    ours = _modules_in(wheel)
    seen: set[str] = set()
    traced = {}

    def record(pack: str, modules: list[str]) -> None:
        for module in modules + _LAZY[pack]:
            try:
                importlib.import_module(module)
            except ModuleNotFoundError as error:
                if sys.modules.get(error.name or "", "") is not None:  # Not one that is held back.
                    raise
        # A module that is frozen into Python has no origin in the library, and need not be sent.
        files = [getattr(getattr(module, "__spec__", None), "origin", None) or "" for module in sys.modules.values()]
        needed = {file.split(".zip/")[1] for file in files if file.startswith("/lib/") and file.endswith(".pyc")}
        traced[pack] = sorted(needed - seen)
        seen.update(needed)

    held_back: dict[str, None] = {"viraly.cases": None, "openpyxl": None, "numpy": None}
    sys.modules.update(held_back)  # type: ignore[arg-type]  # None makes importing a module fail.
    record("stdlib", [module for module in ours if not module.startswith("viraly.cases")])
    del sys.modules["viraly.cases"]
    if "viraly.cases.text" in ours:
        for encoding in importlib.import_module("viraly.cases.text").ENCODINGS:
            importlib.import_module("codecs").lookup(encoding)
    record("reader", [module for module in ours if "workbook" not in module])
    del sys.modules["openpyxl"]
    record("workbook", [*ours, "openpyxl"])
    with open("/job/traced.json", "w") as file:
        json.dump(traced, file)


def compile_all() -> None:
    """Turn every archive into bytecode."""
    sys.path.insert(0, "/compiler")
    # With this set, bytecode carries no time stamp, and the same source gives the same bytes.
    os.environ["SOURCE_DATE_EPOCH"] = "1000000000"
    command = importlib.import_module("pyodide_build.cli.py_compile").main
    command(["/job", "--silent", "--compression-level", "0"], standalone_mode=False)


def _modules_in(wheel: str) -> list[str]:
    """Listed by zipimport, which is always loaded: importing zipfile here would add it to the first pack."""
    names = importlib.import_module("zipimport")._read_directory(wheel)
    return [name[:-3].replace("/", ".").removesuffix(".__init__") for name in names if name.endswith(".py")]
