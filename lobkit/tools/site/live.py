"""The live edition: the notebooks in JupyterLite, running on Pyodide, as static files."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from jupyter_core.paths import jupyter_path
from jupyterlite_pyodide_kernel.constants import PYODIDE_KERNEL_NPM_NAME, PYODIDE_KERNEL_PLUGIN_ID

from ...model.errors import InputError
from . import wheels
from .copying import course_files, fingerprint

HERE = Path(__file__).parent
APPS = ["notebooks", "tree", "edit"]  # a tab for each lesson, so that closing it frees its Python
AUTOSAVE_SECONDS = 3


def build_live(folder: Path, notebooks: list[Path], pyodide: str | None) -> None:
    """Write a JupyterLite site with these notebooks and the data into a new folder."""
    kernel = _kernel_extension()
    release = wheels.Release(pyodide)
    pure = wheels.pure_wheels(release)
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch)
        lock = wheels.assemble(source / "pyodide", release, pure, kernel=kernel / "static" / "pypi")
        (source / "pyodide" / wheels.LOCK).write_text(json.dumps(lock), encoding="utf-8")
        _copy_lessons(source / "files", notebooks)
        (source / "jupyter-lite.json").write_text(json.dumps(_settings(lock)), encoding="utf-8")
        # The widgets' JavaScript comes out of the same wheels as their Python, so the two agree.
        _run_jupyterlite(source, folder, [kernel, pure["anywidget"], pure["jupyterlab-widgets"], HERE / "labextension"])
        shutil.move(source / "pyodide", folder)
    _add_status_bar(folder)


def _kernel_extension() -> Path:
    """Return the folder where the kernel's package put its JavaScript and its own wheels."""
    for folder in map(Path, jupyter_path("labextensions", PYODIDE_KERNEL_NPM_NAME)):
        if folder.is_dir():
            return folder
    raise InputError("jupyterlite-pyodide-kernel is installed without its JavaScript. Install it again.")


def _copy_lessons(folder: Path, notebooks: list[Path]) -> None:
    """Copy these notebooks and the example data into the folder that the learner will see."""
    (folder / "data").mkdir(parents=True)
    for name, path in course_files().items():
        if path in notebooks or name.startswith("data/"):
            shutil.copyfile(path, folder / name)


def _settings(lock: dict[str, Any]) -> dict[str, Any]:
    """Return the site's settings. None names its storage, so a new build at the same address finds a learner's work."""
    edition = fingerprint(json.dumps(lock).encode())[:12]
    kernel = {
        "pyodideUrl": "./pyodide/pyodide.mjs",
        "disablePyPIFallback": True,
        "loadPyodideOptions": {
            "lockFileURL": f"./pyodide/{wheels.LOCK}?{edition}",
            "packages": ["micropip", "comm", "lobkit-browser", *wheels.KERNEL, *wheels.AS_IN_RELEASE],
            "env": {"PYTHONSTARTUP": wheels.STARTUP},
        },
    }
    page = {
        "appName": "lobkit",
        "appUrl": "./tree",
        "exposeAppInBrowser": True,  # for live.js
        "untracked_message_types": ["comm_msg"],  # no busy sign at each step of a slider
        "litePluginSettings": {PYODIDE_KERNEL_PLUGIN_ID: kernel},
        "settingsOverrides": {"@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": AUTOSAVE_SECONDS}},
    }
    return {"jupyter-lite-schema-version": 0, "jupyter-config-data": page}


def _run_jupyterlite(source: Path, folder: Path, extensions: list[Path]) -> None:
    """Run JupyterLite's own builder on the `source` folder, with just these extensions."""
    print("Building the JupyterLite site", flush=True)
    options = {
        "apps": APPS,
        "contents": ["files"],
        "federated_extensions": [str(path) for path in extensions],
        "ignore_sys_prefix": True,  # none of the builder's own extensions
        "no_sourcemaps": True,
        "output_dir": str(folder),
        "disable_addons": ["jupyterlite-pyodide-kernel-pyodide", "jupyterlite-pyodide-kernel-lock"],
    }
    (source / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}), encoding="utf-8")
    command = [sys.executable, "-m", "jupyterlite_core", "build"]
    done = subprocess.run(command, cwd=source, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise InputError(f"JupyterLite could not build the site:\n{(done.stdout + done.stderr)[-2000:]}")


def _add_status_bar(folder: Path) -> None:
    """Add the bar of live.html to the foot of the notebook page, where it shows before anything else has loaded."""
    page = folder / "notebooks" / "index.html"
    bar, script = ((HERE / name).read_text(encoding="utf-8") for name in ("live.html", "live.js"))
    text = page.read_text(encoding="utf-8").replace("</body>", f'{bar}<script type="module">\n{script}</script></body>')
    page.write_text(text, encoding="utf-8")
