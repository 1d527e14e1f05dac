"""The commands `lobkit lab` and `lobkit web`."""

import argparse
import os
import sys
from pathlib import Path
from typing import Any

from ...model.errors import InputError
from .copying import copy_course, lessons


def add_commands(commands: Any) -> None:
    """Add `lobkit lab` and `lobkit web` to the command line."""
    lab = commands.add_parser("lab", help="open the lessons in JupyterLab")
    lab.add_argument(
        "folder",
        nargs="?",
        type=Path,
        help="copy the course here, keeping any file that exists (default: "
        "lobkit-course; in a checkout, its notebooks folder)",
    )
    lab.add_argument(
        "--update",
        action="store_true",
        help="replace the lessons that you have not touched, and put the new ones beside those that you have",
    )
    lab.add_argument("--no-launch", action="store_true", help="copy, but do not start JupyterLab")
    lab.set_defaults(run=_lab)

    web = commands.add_parser("web", help="build the web edition of the course")
    web.add_argument("folder", nargs="?", type=Path, default=Path("site"), help="a new or empty folder (default: site)")
    web.add_argument("--live", action="store_true", help="add notebooks that run in the browser (needs the live extra)")
    web.add_argument(
        "--pyodide",
        metavar="FOLDER_OR_URL",
        help="an unpacked Pyodide release, for --live (default: its official address)",
    )
    web.set_defaults(run=_web)


def _lab(args: argparse.Namespace) -> int:
    """Copy the course into the learner's folder, unless this is a checkout, and open it in JupyterLab."""
    first, here = lessons()[0].name, Path.cwd()
    checkouts = [
        p for p in (here, *here.parents) if (p / "lobkit/cli.py").exists() and (p / "notebooks" / first).exists()
    ]
    if args.folder is None and checkouts:
        folder = checkouts[0] / "notebooks"
        if args.update:
            print("This is a checkout, so git updates its lessons. Nothing was changed.")
    else:
        default = here if (here / first).exists() else Path("lobkit-course")
        folder = (args.folder or default).expanduser().resolve()
        print(*copy_course(folder, update=args.update), sep="\n")
    print(f"The lessons are in {folder}", flush=True)
    if not args.no_launch:
        _launch(folder, first)
    return 0


def _launch(folder: Path, first: str) -> None:
    """Run JupyterLab in this process, with the user's own configuration."""
    from jupyterlab.labapp import LabApp

    # The environment need not be activated, so its programs go first on the path.
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    os.chdir(folder)
    options = [f"--ServerApp.root_dir={folder}", f"--LabApp.default_url=/lab/tree/{first}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")  # as in a container
    server = LabApp.initialize_server(argv=options)

    # The page would flash "busy" at every step of a slider, and redrawing that holds up the picture.
    page = server.web_app.settings.setdefault("page_config_data", {})
    page["untracked_message_types"] = [*page.get("untracked_message_types", []), "comm_msg"]
    server.start()


def _web(args: argparse.Namespace) -> int:
    """Build the web edition, and say how to open it."""
    from .web import build

    if args.pyodide and not args.live:
        raise InputError("--pyodide is for the live edition. Add --live.")
    front_page = build(args.folder, live=args.live, pyodide=args.pyodide)
    if args.live:
        print(f"The site is in {front_page.parent}. Its live lessons need a web server; to try them here, run")
        print(f'    "{sys.executable}" -m http.server --bind 127.0.0.1 --directory "{front_page.parent}"')
    else:
        print(f"Open {front_page}")
    return 0
