"""The `lobkit` command. Exit codes: 0 done, 1 the deadline is not met, 2 bad input."""

import argparse
import io
import json
import os
import re
import sys
import warnings
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any

from .examples import example_file, example_names
from .loading import load
from .model.audit import audit
from .model.controlling import classify
from .model.errors import InputError, ReadWarning, suggest
from .model.flows import FLOWS
from .model.project import Project
from .model.schedule import Schedule, crews_in, schedule
from .saving import save
from .solvers.solve import EXACT, HEURISTICS, solve
from .tools.marking.command import add_mark_command
from .tools.site.commands import add_commands
from .tools.spreadsheet.words.meanings import columns_in


def parser() -> argparse.ArgumentParser:
    """Describe the commands and their options."""
    top = argparse.ArgumentParser(
        prog="lobkit", description="Line-of-Balance scheduling: lessons and solvers.", epilog=__doc__
    )
    commands = top.add_subparsers(required=True, metavar="COMMAND")
    add_commands(commands)
    add_mark_command(commands)
    table = _table_options()

    plan = commands.add_parser("schedule", parents=[table], help="schedule and audit given crews")
    plan.add_argument("--crews", metavar="1,2,2,1", help="in the file's order (default: its crews column, or one each)")
    plan.set_defaults(run=_schedule)

    best = commands.add_parser("solve", parents=[table], help="find the fewest crews that meet the deadline")
    best.add_argument("--method", metavar="M", help=f"{', '.join(EXACT + HEURISTICS)} (default: the fastest exact one)")
    best.add_argument("--objective", default="crews", help="crews (default) or cost")
    best.add_argument("--rules", metavar="1,2,3", help="pruning rules, for bnb")
    best.add_argument("--order", choices=("best", "depth"), help="which open node is next, for bnb (default: best)")
    best.add_argument("--node-limit", type=int, default=10_000_000, metavar="N", help="for bnb (default: 10,000,000)")
    best.add_argument("--time-limit", type=float, default=60, metavar="SECONDS", help="default: 60")
    best.add_argument("--seed", type=int, default=0, help="for random-greedy")
    best.add_argument(
        "--shortest", action="store_true", help="if no plan is on time, find the shortest, as --json does"
    )
    best.set_defaults(run=_solve)
    return top


def _table_options() -> argparse.ArgumentParser:
    """Describe the options that `schedule` and `solve` share."""
    table = argparse.ArgumentParser(add_help=False)
    table.add_argument(
        "file", metavar="FILE", help=f"a CSV, TSV or xlsx file, or an example: {', '.join(example_names())}"
    )
    table.add_argument("--units", metavar="N", help="the number of units, if not the file's")
    table.add_argument("--deadline", metavar="D", help="the deadline, if not the file's")
    table.add_argument("--encoding", help="of a text file, such as gbk or cp1252")
    table.add_argument("--sheet", help="of a workbook, by name or number")
    table.add_argument(
        "--column",
        action="append",
        default=[],
        metavar="HEADER=MEANING",
        help='say what a column is, as in "Kolonnen=crews", "Days=duration (total)" or "Rev=ignore"; may be repeated',
    )
    table.add_argument("--strict", action="store_true", help="refuse a file that draws a warning")
    table.add_argument("--flow", metavar="F", help=f"{', '.join(FLOWS)} (default: even, or unbroken if units differ)")
    table.add_argument("--json", action="store_true", help="print JSON")
    table.add_argument(
        "--output",
        type=Path,
        action="append",
        default=[],
        metavar="PATH",
        help="save the schedule (.csv, .xlsx) or its chart (.png, .svg, .pdf); may be repeated",
    )
    table.add_argument("--overwrite", action="store_true", help="let --output replace a file")
    return table


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for a console that cannot show a name
    args = parser().parse_args(argv)
    try:
        return int(args.run(args))
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (InputError, OSError) as error:
        print(f"lobkit: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _project(args: argparse.Namespace) -> Project:
    """Load the file or the example that the command names, and print its warnings."""
    file = args.file
    if not os.path.isfile(file) and file in example_names():
        file = example_file(file)
    if not os.path.exists(file):
        raise InputError(f'There is no file or example "{file}".{suggest(file, example_names())}')
    if any(path.exists() and path.samefile(file) for path in args.output):
        raise InputError("The output would replace the project's own file. Choose another name.")
    with warnings.catch_warnings(action="ignore", category=ReadWarning):  # they are printed plainly below
        project = load(
            file,
            units=args.units,
            deadline=args.deadline,
            encoding=args.encoding,
            sheet=args.sheet,
            columns=columns_in(args.column),
            strict=args.strict,
        )
    for warning in project.warnings:
        print(f"lobkit: warning: {warning}", file=sys.stderr)
    return project


def _schedule(args: argparse.Namespace) -> int:
    """Run `lobkit schedule`, and return its exit code."""
    project = _project(args)
    plan = schedule(project, None if args.crews is None else crews_in(args.crews), flow=args.flow)
    _save(args, plan)
    if args.json:
        _print_json(_plan_facts(plan), project, plan)
    else:
        print(_table(plan))
        if plan.flow == "even":
            print(audit(plan))
        _print_notes(project)
    return int(args.deadline is not None and not plan.on_time)


def _solve(args: argparse.Namespace) -> int:
    """Run `lobkit solve`, and return its exit code."""
    project = _project(args)
    result = solve(
        project,
        args.method,
        objective=args.objective,
        flow=args.flow,
        rules=_rules(args.rules),
        order=args.order,
        node_limit=args.node_limit,
        time_limit=args.time_limit,
        seed=args.seed,
        progress=sys.stderr.isatty(),
    )
    plan = result.schedule
    shortest = result.shortest if args.shortest or args.json else None  # finding it also changes the message
    if plan:
        _save(args, plan)
    if args.json:
        facts = {
            "status": result.status,
            "message": result.message,
            "method": result.method,
            "nodes": result.nodes,
            "bound": result.bound,
            **_plan_facts(plan),
            "shortest": shortest and _plan_facts(shortest),
        }
        _print_json(facts, project, plan or shortest)
    else:
        print(_table(plan, result.message) if plan else result.message)
        _print_notes(project)
    return int(not (plan and plan.on_time))


def _rules(text: str | None) -> set[Any] | None:
    """Read a list of pruning rules. What is no number is passed on as typed, for `solve` to refuse."""
    if text is None:
        return None
    return {int(rule) if rule.isdecimal() else rule for rule in re.findall(r"[^\s,]+", text)}


def _save(args: argparse.Namespace, plan: Schedule) -> None:
    """Save the plan to each file that --output names."""
    for path in args.output:
        save(plan, path, overwrite=args.overwrite)


def _table(plan: Schedule, title: str = "") -> str:
    """Write a plan as a table of text."""
    from .views.common.display import plan_table

    return repr(plan_table(plan, title))


def _print_notes(project: Project) -> None:
    """Print which column gave the durations, on a line of its own, and then the other notes on the file."""
    print(project.notes[0])
    print(*project.notes[1:])


def _print_json(facts: dict[str, object], project: Project, plan: Schedule | None) -> None:
    """Print these facts as JSON, with the notes on the file and the plan, and the file's warnings."""
    facts |= {"notes": [*project.notes, *(plan.notes if plan else [])], "warnings": project.warnings}
    print(json.dumps(facts, indent=2, default=_json_number))


def _json_number(number: Fraction) -> float:
    """Turn a Fraction, which JSON does not have, into a whole number or a decimal."""
    return int(number) if number == int(number) else float(number)


def _plan_facts(plan: Schedule | None) -> dict[str, object]:
    """List what the JSON says of a plan."""
    if plan is None:
        return {"total_crews": None, "duration": None, "idle": None, "activities": []}
    types = classify(plan) if plan.flow == "even" else [None] * len(plan.crews)
    rows = zip(plan.project.names, plan.crews, types, plan.starts, plan.finishes)
    return {
        "total_crews": plan.total_crews,
        "duration": plan.duration,
        "time_unit": plan.project.time_unit,
        "cost": plan.cost,
        "flow": plan.flow,
        "idle": plan.idle,
        "activities": [dict(zip(("name", "crews", "type", "start", "finish"), row)) for row in rows],
    }
