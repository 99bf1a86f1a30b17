"""Builds the Python that the browser downloads: Pyodide, and bytecode in packs.

Every figure needs the `stdlib` and `package` packs. The worker fetches `reader` and `workbook` when an import
first asks for them. A pack holds just the standard modules that importing its own code brings in. One that is
imported only later would be missed, so `rest` holds all the others, as a net that the tests never let be used.
"""

import gzip
import importlib.util
import io
import json
import subprocess
import sys
import zipfile
from collections.abc import Mapping
from pathlib import Path, PurePosixPath
from typing import Any

from viraly.site import nodejs
from viraly.site.cache import Input, hashed_name, made
from viraly.site.errors import BuildError
from viraly.site.paths import NODE_SOURCES, PACKAGE, files_under
from viraly.version import __version__

# pyodide-build runs inside Pyodide, not on this Python. `py-compile` needs no more of its dependencies than these.
_COMPILER = ["pyodide-build==0.39.2", "click==8.5.1", "packaging==26.4", "platformdirs==4.16.0", "rich==15.0.0"]
# Pyodide sets up an event loop and a package installer at every start. We use neither, and their imports (asyncio,
# ssl, subprocess, zipfile and more) are about half of what it needs. These hold just the names that it looks up.
_STAND_INS = {
    "asyncio/__init__.py": b"def __getattr__(name): return type(name, (Exception,), {})",
    "pyodide/webloop.py": b"def _initialize_event_loop(): pass",
    "pyodide/_package_loader.py": b"""
class Folder:
    def __str__(self): return "/lib"
SITE_PACKAGES = DSO_DIR = Folder()
def init_loaded_packages(): pass
""",
}
_INSIDE = Path(__file__).with_name("inside_pyodide.py")


def build() -> tuple[Path, dict[str, Any]]:
    """The folder of runtime files, and the manifest by which the worker finds them."""
    sources = {
        path.relative_to(PACKAGE.parent).as_posix(): path.read_bytes()
        for path in files_under(PACKAGE)
        if path.suffix == ".py" and path.relative_to(PACKAGE).parts[0] not in ("cli", "site", "__main__.py")
    }
    libraries = _libraries()
    inputs: list[Input] = [Path(__file__), _INSIDE, libraries.name, *sources, *sources.values()]
    folder = made("runtime", inputs, lambda into: _assemble(into, sources, libraries), "Compiling the package")
    return folder / "files", json.loads((folder / "manifest.json").read_text())


def _assemble(folder: Path, sources: Mapping[str, bytes], libraries: Path) -> None:
    info = f"viraly-{__version__}.dist-info"
    metadata = {
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: viraly\nVersion: {__version__}\n".encode(),
        f"{info}/WHEEL": b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
    }
    (folder / f"viraly-{__version__}-py3-none-any.whl").write_bytes(_zipped({**sources, **metadata}))
    _in_pyodide("trace(); compile_all()", folder, libraries)
    traced = json.loads((folder / "traced.json").read_text())
    package, stdlib = _read_zip(next(folder.glob("*.whl"))), _read_zip(libraries / "stdlib.zip")
    standard = {pack: {name: stdlib[name] for name in names} for pack, names in traced.items()}
    reader = {name: package.pop(name) for name in list(package) if name.startswith("viraly/cases/")}
    packs = {
        "stdlib": standard["stdlib"],
        "package": package,
        "reader": reader | standard["reader"],
        "workbook": _read_zip(libraries / "openpyxl.zip") | standard["workbook"],
    }
    packs["rest"] = {name: code for name, code in stdlib.items() if not any(name in pack for pack in packs.values())}
    (folder / "files").mkdir()

    def publish(name: str, content: bytes) -> dict[str, Any]:
        (folder / "files" / hashed_name(name, content)).write_bytes(content)
        return {"file": hashed_name(name, content), "size": len(content)}

    pyodide = nodejs.packages() / "pyodide"
    manifest: dict[str, Any] = {
        "wasm": publish("pyodide.wasm", (pyodide / "pyodide.asm.wasm").read_bytes()),
        "glue": publish("pyodide.js", (pyodide / "pyodide.asm.mjs").read_bytes()),
        "lock": {"info": json.loads((pyodide / "pyodide-lock.json").read_text())["info"], "packages": {}},
        "packs": {},
    }
    for pack, members in packs.items():
        # Compressed as a whole, a pack is a fifth smaller than a zip of compressed members, and quicker to import from.
        packed = gzip.compress(_zipped(members), 6 if pack == "rest" else 9, mtime=0)
        paths = [PurePosixPath(name) for name in members]
        manifest["packs"][pack] = {
            **publish(f"{pack}.pack", packed),
            "packages": sorted({".".join(parent.parts) for path in paths for parent in path.parents} - {""}),
            "modules": [".".join(path.with_suffix("").parts).removesuffix(".__init__") for path in paths]
            if pack in ("reader", "workbook")
            else [],
        }
    (folder / "manifest.json").write_text(json.dumps(manifest))


def _libraries() -> Path:
    """The whole standard library, and openpyxl, as bytecode."""
    openpyxl = {
        path.relative_to(home.parent).as_posix(): path.read_bytes()
        for home in map(_home_of, ("openpyxl", "et_xmlfile"))
        for path in files_under(home)
    }

    def make(folder: Path) -> None:
        stdlib = _read_zip(nodejs.packages() / "pyodide" / "python_stdlib.zip")
        (folder / "stdlib.zip").write_bytes(_zipped(stdlib | _STAND_INS))
        (folder / "openpyxl.zip").write_bytes(_zipped(openpyxl))
        _in_pyodide("compile_all()", folder)

    inputs: list[Input] = [
        *nodejs.MANIFESTS,
        NODE_SOURCES / "python.mjs",
        *_COMPILER,
        *_STAND_INS.values(),
        *openpyxl.values(),
    ]
    return made("libraries", inputs, make, "Compiling Python's standard library for the browser")


def _compiler() -> Path:
    def make(folder: Path) -> None:
        options = ["--quiet", "--no-deps", "--no-compile", "--ignore-requires-python", "--target", str(folder)]
        done = subprocess.run([sys.executable, "-m", "pip", "install", *options, *_COMPILER], capture_output=True)
        if done.returncode:
            raise BuildError(f"pip could not fetch pyodide-build:\n{done.stderr.decode(errors='replace')[-2000:]}")

    return made("compiler", _COMPILER, make, "Installing pyodide-build")


def _in_pyodide(call: str, folder: Path, libraries: Path | None = None) -> None:
    mounts = {"/job": str(folder), "/compiler": str(_compiler())}
    job: dict[str, Any] = {"script": f"{_INSIDE.read_text(encoding='utf-8')}\n{call}", "mounts": mounts}
    if libraries:
        mounts["/libraries"] = str(libraries)
        job["stdlib"] = str(libraries / "stdlib.zip")
    nodejs.run(nodejs.script("python.mjs"), text=json.dumps(job))


def _home_of(package: str) -> Path:
    spec = importlib.util.find_spec(package)
    if spec is None or spec.origin is None:
        raise BuildError(f"{package} is not installed")
    return Path(spec.origin).parent


def _read_zip(path: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _zipped(members: Mapping[str, bytes]) -> bytes:
    """The same members always give the same bytes, and so keep their name in readers' caches."""
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name in sorted(members):
            archive.writestr(zipfile.ZipInfo(name), members[name])
    return content.getvalue()
