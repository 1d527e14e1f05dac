"""Gather what the browser's Python needs: Pyodide's runtime, the wheels, and a lock file that lists just those.

JupyterLite's own PyodideLockAddon is not used. It solves with uv against a package index, and for a partial release it
points the lock file at Pyodide's own host. This build works offline from a folder, and its site asks no other host.
"""

import email
import hashlib
import http.client
import importlib.metadata
import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.error
import urllib.request
import zipfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from jupyterlite_pyodide_kernel.constants import PYODIDE_CDN_URL, PYODIDE_PYTHON_VERSION, PYODIDE_VERSION
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from platformdirs import user_cache_path

from ...examples import HOME, PACKAGE
from ...model.errors import InputError
from ...saving import write
from .copying import version

LOCK = "pyodide-lock.json"
RUNTIME = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]
ARCHIVE = f"https://github.com/pyodide/pyodide/releases/download/{PYODIDE_VERSION}/pyodide-{PYODIDE_VERSION}.tar.bz2"
ADVICE = f"Fetch {ARCHIVE} on any computer, unpack it, and name its pyodide folder with --pyodide."

KERNEL = ["ipykernel", "piplite", "pyodide-kernel"]  # from the kernel's own extension
FROM_RELEASE = ["micropip", "numpy", "matplotlib"]  # with all that they need, and highspy if it is there
AS_IN_RELEASE = ["ipython", "jedi"]  # from pip, in the versions that the kernel was made for
AS_INSTALLED = ["anywidget", "comm", "ipywidgets", "networkx", "openpyxl", "tqdm"]
WITH_LOBKIT = ["anywidget", "ipywidgets"]  # browser.py fetches the rest when it is first imported
STARTUP = f"/lib/python{PYODIDE_PYTHON_VERSION}/site-packages/lobkit_startup.py"
# Two hold only JavaScript. IPython 9.13 asks for psutil everywhere, but uses it only in a terminal.
NEVER_IMPORTED = {"jupyterlab-widgets", "widgetsnbextension", "psutil"}


def _cache_folder(kind: str, key: str) -> Path:
    """Return the folder in the user's cache where the downloads for this `key` are kept."""
    return user_cache_path("lobkit") / f"{kind}-{_sha256(key.encode('utf-8'))[:12]}"


def _sha256(data: bytes) -> str:
    """Return the hash of some bytes, as a lock file writes it."""
    return hashlib.sha256(data).hexdigest()


class Release:
    """An unpacked Pyodide release, in a folder or at an address. What is downloaded is kept for the next build."""

    def __init__(self, source: str | None):
        self.source = (source or PYODIDE_CDN_URL).rstrip("/")
        self.remote = self.source.startswith(("http://", "https://"))
        self.folder = _cache_folder("pyodide", self.source) if self.remote else Path(self.source).expanduser()
        data = self.read(LOCK)
        try:
            lock = json.loads(data)
            self.info, self.packages, python = lock["info"], lock["packages"], str(lock["info"]["python"])
        except (ValueError, KeyError, TypeError):
            raise self._reject(LOCK, "is not a Pyodide lock file") from None
        if not python.startswith(f"{PYODIDE_PYTHON_VERSION}."):
            raise self._reject(LOCK, f"is for Python {python}, and JupyterLite needs {PYODIDE_PYTHON_VERSION}")

    def has(self, name: str) -> bool:
        """Say whether the release holds this file, downloading it into `folder` if need be."""
        path, absent = self.folder / name, self.folder / f"{name}.absent"
        if self.remote and not path.exists() and not absent.exists():
            data = self._download(name)
            self.folder.mkdir(parents=True, exist_ok=True)
            if data is not None:
                write(path, data, overwrite=True)
            elif name.startswith("highspy"):
                absent.touch()  # so that the next build needs no network
        return path.is_file()

    def read(self, name: str) -> bytes:
        """Return a file of the release, or raise an InputError that says where to get it."""
        if not self.has(name):
            raise InputError(f'There is no {name} in "{self.source}". {ADVICE}')
        return (self.folder / name).read_bytes()

    def wheel(self, package: str) -> Path:
        """Return the path of a package's wheel, after checking it against its hash in the lock file."""
        name = Path(self.packages[package]["file_name"]).name
        if _sha256(self.read(name)) != self.packages[package]["sha256"]:
            raise self._reject(name, f"does not match its hash in {LOCK}")
        return self.folder / name

    def _download(self, name: str) -> bytes | None:
        """Download a file of the release. Return None if the server has no such file."""
        print(f"Downloading {name}", flush=True)
        try:
            with urllib.request.urlopen(f"{self.source}/{name}", timeout=60) as response:
                return bytes(response.read())
        except (OSError, ValueError, http.client.HTTPException) as error:
            if isinstance(error, urllib.error.HTTPError) and error.code == 404:
                return None
            reason = getattr(error, "reason", error)
            raise InputError(f"Cannot download {self.source}/{name}: {reason}. {ADVICE}") from error

    def _reject(self, name: str, problem: str) -> InputError:
        """Make the error for a bad file. If it was downloaded, delete it, so that the next build tries again."""
        if self.remote:
            (self.folder / name).unlink()
        return InputError(f'{name} from "{self.source}" {problem}. {ADVICE}')


def pure_wheels(release: Release) -> dict[str, Path]:
    """Return the pure Python wheels by name. pip fetches them, as the user has set it up, and they are kept.

    pip would judge what a wheel needs for this computer, not for a browser. So it fetches only the wheels that it is
    told to, and is then sent for whatever those need, until nothing is missing.
    """
    wanted = [f"{name}=={release.packages[name]['version']}" for name in AS_IN_RELEASE]
    wanted += [f"{name}=={importlib.metadata.version(name)}" for name in [*AS_INSTALLED, "jupyterlab-widgets"]]
    options = ["--no-deps", "--only-binary=:all:", f"--python-version={PYODIDE_PYTHON_VERSION}", "--platform=any"]
    folder = _cache_folder("wheels", " ".join(options + wanted))
    if not folder.exists():
        print("Downloading the pure Python wheels with pip", flush=True)
        folder.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
            draft = Path(scratch, "wheels")
            pip = [sys.executable, "-m", "pip", "download", "--disable-pip-version-check", "-d", str(draft)]
            while wanted:
                done = subprocess.run([*pip, *options, *wanted], capture_output=True, text=True, errors="replace")
                if done.returncode:
                    reason = done.stderr.strip().rpartition("\n")[2]
                    raise InputError(
                        f"pip could not get {', '.join(wanted)}. {reason}\nBuild the site once on a computer with a "
                        f'network and the same packages, and copy {folder.name} from its cache into "{folder.parent}".'
                    )
                got = _wheels_in(draft)
                wanted = [need for wheel in got.values() for name, need in _needs(wheel).items() if name not in got]
            draft.rename(folder)
    return _wheels_in(folder)


def _wheels_in(folder: Path) -> dict[str, Path]:
    """Return the wheels in a folder, by their packages' names."""
    return {canonicalize_name(path.name.split("-")[0]): path for path in sorted(folder.glob("*.whl"))}


def assemble(folder: Path, release: Release, pure: dict[str, Path], kernel: Path) -> dict[str, Any]:
    """Fill `folder` with the runtime and the wheels, and return their lock file. `kernel` holds the kernel's own."""
    folder.mkdir(parents=True)
    for name in RUNTIME:
        (folder / name).write_bytes(release.read(name))

    wanted = list(FROM_RELEASE)
    if "highspy" in release.packages and release.has(Path(release.packages["highspy"]["file_name"]).name):
        wanted.append("highspy")
    else:
        print("This Pyodide release has no highspy. The lessons will run, and say what they leave out.")
    wheels = _wheels_in(kernel) | pure
    available = {name: _lock_entry(name, path) for name, path in wheels.items()}
    for name in _with_dependencies(wanted, release.packages):
        wheels[name] = release.wheel(name)
        available[name] = release.packages[name] | {"file_name": wheels[name].name}
    entries = {}
    for name in _with_dependencies([*wanted, *KERNEL, *AS_IN_RELEASE, *AS_INSTALLED], available):
        shutil.copyfile(wheels[name], folder / wheels[name].name)
        entries[name] = available[name]

    entries["lobkit"] = _add_own_wheel(folder, "lobkit", _lobkit_files()) | {"depends": WITH_LOBKIT}
    hook = {"lobkit_browser.py": Path(__file__).with_name("browser.py").read_bytes()}
    hook["lobkit_startup.py"] = b'__import__("lobkit_browser")\n'  # leaves no name among the learner's
    entries["lobkit-browser"] = _add_own_wheel(folder, "lobkit_browser", hook)
    return {"info": release.info, "packages": entries}


def _with_dependencies(names: Iterable[str], entries: dict[str, Any]) -> list[str]:
    """Return the names of these packages, and of all that they depend on by a lock file's `entries`."""
    found, waiting = [], list(names)
    while waiting:
        name = str(canonicalize_name(waiting.pop()))
        if name not in entries:
            raise InputError(f"The browser needs {name}, which neither pip nor the Pyodide release gave.")
        if name not in found:
            found.append(name)
            waiting += entries[name]["depends"]
    return sorted(found)


def _needs(wheel: Path) -> dict[str, str]:
    """Return what a wheel needs in a browser: each package's name, and its requirement, such as "parso<0.9"."""
    with zipfile.ZipFile(wheel) as archive:
        listing = next(file for file in archive.namelist() if re.fullmatch(r"[^/]*dist-info/METADATA", file))
        metadata = email.message_from_bytes(archive.read(listing))
    browser = {
        "sys_platform": "emscripten",
        "platform_system": "Emscripten",
        "os_name": "posix",
        "python_version": PYODIDE_PYTHON_VERSION,
        "python_full_version": f"{PYODIDE_PYTHON_VERSION}.0",
        "extra": "",
    }
    needs: dict[str, str] = {}
    for need in map(Requirement, metadata.get_all("Requires-Dist", [])):
        name = canonicalize_name(need.name)
        if name not in NEVER_IMPORTED and (not need.marker or need.marker.evaluate(browser)):
            needs[name] = f"{name}{need.specifier}"
    return needs


def _lock_entry(name: str, wheel: Path) -> dict[str, Any]:
    """Describe a wheel for the lock file. Pyodide loads it when a cell names one of its `imports`."""
    with zipfile.ZipFile(wheel) as archive:
        tops = {file.split("/")[0].removesuffix(".py") for file in archive.namelist() if file.endswith(".py")}
    return {
        "name": name,
        "version": wheel.name.split("-")[1],
        "file_name": wheel.name,
        "sha256": _sha256(wheel.read_bytes()),
        "imports": sorted(top for top in tops if top.isidentifier()),
        "depends": sorted(_needs(wheel)),
        "install_dir": "site",
        "package_type": "package",
    }


def _lobkit_files() -> dict[str, bytes]:
    """Return the files of the running lobkit, installed or a checkout, with its data and without the notebooks."""
    files = {f"lobkit/bundled/data/{path.name}": path.read_bytes() for path in sorted((HOME / "data").glob("*.*"))}
    for path in sorted(PACKAGE.rglob("*")):
        inside = path.relative_to(PACKAGE)
        if path.is_file() and not {"bundled", "__pycache__"} & set(inside.parts):
            files[f"lobkit/{inside.as_posix()}"] = path.read_bytes()
    return files


def _add_own_wheel(folder: Path, package: str, files: dict[str, bytes]) -> dict[str, Any]:
    """Write these files into `folder` as a wheel, and return its entry for the lock file."""
    info = f"{package}-{version()}.dist-info"
    files[f"{info}/METADATA"] = f"Metadata-Version: 2.1\nName: {package}\nVersion: {version()}\n".encode()
    files[f"{info}/WHEEL"] = b"Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in files.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    # The name changes with the contents, so that a browser never takes an older build's from its cache.
    build = _sha256(packed.getvalue())[:12]
    wheel = write(folder / f"{package}-{version()}-0{build}-py3-none-any.whl", packed.getvalue())
    return _lock_entry(canonicalize_name(package), wheel)
