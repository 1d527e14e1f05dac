"""`lobkit mark`. The marking itself is loaded only when it is asked for."""

import argparse
from pathlib import Path
from typing import Any


def add_mark_command(commands: Any) -> None:
    parser = commands.add_parser(
        "mark",
        help="mark returned assignments",
        description="Mark returned assignments, without running them. Each run writes a new folder inside FOLDER, "
        "marks-1, marks-2 and so on, with a gradebook and a page of feedback for each student.",
    )
    parser.add_argument(
        "folder",
        type=Path,
        metavar="FOLDER",
        help="the folder that instructor-assignments.ipynb wrote, with the returned notebooks or zips anywhere in it",
    )
    parser.set_defaults(run=_mark)


def _mark(args: argparse.Namespace) -> int:
    from . import mark

    print(mark(args.folder))
    return 0
