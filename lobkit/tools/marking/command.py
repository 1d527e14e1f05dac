"""`lobkit mark`. The marking itself is loaded only when it is asked for."""

import argparse
from typing import Any


def add_mark_command(commands: Any) -> None:
    """Add `lobkit mark` to the command line."""
    parser = commands.add_parser(
        "mark",
        help="mark returned assignments",
        description="Mark returned assignments, without running them. Each run writes a new folder inside FOLDER, "
        "marks-1, marks-2 and so on, with a gradebook and a page of feedback for each student.",
    )
    parser.add_argument(
        "folder",
        metavar="FOLDER",
        help="the folder that instructor-assignments.ipynb wrote, with the returned notebooks or zips anywhere in it",
    )
    parser.add_argument(
        "--roster",
        metavar="FILE",
        help="a gradebook exported from your course system, as CSV. Its usernames and ids say who sent what, and it "
        "is written back as roster.csv, with a column of marks added",
    )
    parser.set_defaults(run=_mark)


def _mark(args: argparse.Namespace) -> int:
    """Mark the folder, and print the report."""
    from . import mark

    print(mark(args.folder, roster=args.roster))
    return 0
