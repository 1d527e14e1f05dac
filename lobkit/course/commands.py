"""`lobkit lab` and `lobkit web`."""

import argparse
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from .copying import copy_course, lessons


def add_commands(commands: Any) -> None:
    lab = commands.add_parser("lab", help="open the lessons in JupyterLab")
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        help="copy the course here, keeping any file that exists (default: "
        "lobkit-course; in a checkout, its notebooks folder)",
    )
    lab.add_argument("--no-launch", action="store_true", help="copy, but do not start JupyterLab")
    lab.set_defaults(run=_lab)

    web = commands.add_parser("web", help="build the web edition of the course")
    web.add_argument("folder", nargs="?", type=Path, default=Path("site"), help="a new or empty folder (default: site)")
    web.set_defaults(run=_web)


def _lab(args: argparse.Namespace) -> int:
    first, here = lessons()[0].name, Path.cwd()
    checkouts = [
        p for p in (here, *here.parents) if (p / "lobkit" / "cli.py").exists() and (p / "notebooks" / first).exists()
    ]
    if args.folder is None and checkouts:
        folder = checkouts[0] / "notebooks"
    else:
        folder = (args.folder or (here if (here / first).exists() else Path("lobkit-course"))).expanduser().resolve()
        print("Copied {} files and kept {} that were there already.".format(*copy_course(folder)))
    print(f"The lessons are in {folder}", flush=True)
    if args.no_launch:
        return 0
    # The environment need not be activated, so its programs go first on the path.
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--ServerApp.root_dir={folder}",
        f"--LabApp.default_url=/lab/tree/{first}",
        *_quiet_sliders(),
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # as in a container
    if os.name == "posix":
        os.chdir(folder)
        os.execve(sys.executable, command, os.environ | {"PATH": path})  # so that signals reach JupyterLab
    return subprocess.call(command, cwd=folder, env=os.environ | {"PATH": path})


def _quiet_sliders() -> list[str]:
    """JupyterLab would flash "busy" at every step of a slider, and redrawing that holds up the picture."""
    from jupyter_server.services.kernels.kernelmanager import MappingKernelManager

    if not hasattr(MappingKernelManager, "untracked_message_types"):  # an older server
        return []
    kinds = [*MappingKernelManager().untracked_message_types, "comm_msg"]
    return [f"--MappingKernelManager.untracked_message_types={kind}" for kind in kinds]


def _web(args: argparse.Namespace) -> int:
    from .web import build

    print(f"Open {build(args.folder)}")
    return 0
