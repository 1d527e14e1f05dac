"""What a project, plan, audit, result or frontier shows, in a notebook and on the command line."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...drawing.table import Table, escape
from ...model.audit import Audit
from ...model.controlling import classify
from ...model.exact import show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...solvers.result import Frontier, Result, first_few

MOST_LISTED = 30  # numbers in one cell
MOST_STEPS = 200  # rows of a frontier


def project_table(project: Project, notes: Sequence[str] = ()) -> Table:
    """Make a table of a project's activities, without the columns that would be empty."""
    activities, unit = project.activities, project.time_unit
    columns: dict[str, Sequence[object]] = {
        "no.": range(1, len(activities) + 1),
        "activity": project.names,
        f"{unit} per unit": [
            a.duration if project.identical_units else first_few([*map(show, a.times)], MOST_LISTED) for a in activities
        ],
        "max crews": project.caps,
        "crews": [a.crews for a in activities],
        f"buffer ({unit})": project.buffers,
        "predecessors": ["; ".join(a.predecessors or ()) for a in activities],
        "crew cost": [a.crew_cost for a in activities],
    }
    filled = {header: cells for header, cells in columns.items() if any(cells)}
    return Table(list(filled), list(zip(*filled.values())), repr(project), notes, project.warnings)


def plan_table(plan: Schedule, title: str = "") -> Table:
    """Make a table of each activity's crews and times in a plan."""
    columns: dict[str, Sequence[object]] = {"activity": plan.project.names, "crews": plan.crews}
    if plan.flow == "even":
        columns |= {"pace": plan.paces, "type": classify(plan)}
    columns |= {"start": plan.starts, "finish": plan.finishes}
    if plan.flow == "even" and not plan.project.is_chain:
        columns["float"] = plan.floats
    if plan.flow == "waiting":
        idle = [Fraction(0)] * len(plan.crews)
        for gap in plan.idle_gaps():
            idle[gap.activity] += gap.finish - gap.start
        columns["idle"] = idle
    cost = f", at a cost of {show(plan.cost)}" if plan.cost else ""
    return Table(list(columns), list(zip(*columns.values())), title or f"{plan.outcome()}{cost}.")


def audit_table(audit: Audit) -> Table:
    """Make a table that says of each activity whether it passes the audit, and why."""
    rows = [
        (f.activity, x, f.type, "take a crew away" if f.drop else "passes", f.reason)
        for f, x in zip(audit.findings, audit.plan.crews)
    ]
    return Table(["activity", "crews", "type", "verdict", "why"], rows, repr(audit))


def frontier_table(steps: Frontier) -> Table:
    """Make a table of the shortest duration, and its plan, for each total of crews."""
    rows = [(step.total_crews, step.duration, first_few(step.crews, MOST_LISTED)) for step in steps[:MOST_STEPS]]
    notes = []
    for step in steps:
        if unused := plan_of(steps.project, step.crews).notes:
            notes.append(f"In the plan of {step.total_crews} crews, {unused[0]} Later plans may have such crews too.")
            break
    if len(steps) > MOST_STEPS:
        notes.append(f"The first {MOST_STEPS} of {len(steps):,} steps.")
    if not steps.complete:
        notes.append(f"Stopped by {steps.stopped_by}: later steps are missing.")
    return Table(["crews", f"shortest duration ({steps.project.time_unit})", "plan"], rows, notes=notes)


def render(thing: object) -> Any:
    """Return what a notebook shows when this thing is a cell's last line, as a MIME bundle."""
    plan = thing.plan if isinstance(thing, Result) else thing
    if isinstance(plan, Schedule):
        from ..chart.stills import lob_chart

        picture = lob_chart(plan)
        outcome = thing.message if isinstance(thing, Result) else picture.caption
        picture.caption = " ".join([outcome, *plan.project.notes[:1]])  # that note says where the durations came from
        data, metadata = picture._repr_mimebundle_()
        return data | {"text/plain": repr(thing)}, metadata
    if isinstance(thing, Project):
        table = project_table(thing, thing.notes[:1])
    elif isinstance(thing, Audit):
        table = audit_table(thing)
    elif isinstance(thing, Frontier):
        table = frontier_table(thing)
    else:
        return {"text/html": f"<p>{escape(repr(thing))}</p>", "text/plain": repr(thing)}
    return {"text/html": table._repr_html_(), "text/plain": repr(table)}
