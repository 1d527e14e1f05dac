"""What an answer earns. Every right answer earns all its points, and not only the one in the key.

Each judge takes the value that was read, the worked solution, and the student's own answer to the part above, from
which this one may follow. It returns the share of the points that is earned, and a comment.
"""

from collections.abc import Iterable
from fractions import Fraction
from operator import eq
from typing import Any

from ...drawing.table import cell_text
from ...exercises.kinds import why_late
from ...model.audit import audit
from ...model.controlling import classify
from ...model.equations import climb
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...solvers import search
from ...solvers.bnb import node_of
from ...views.search.captions import why_cut
from .solution import Solution, days_added

# Times in these projects are whole thirds of a day. Paces rounded to two places put one out by less than this.
NEAR = Fraction(1, 10)
ALL, HALF, NOTHING = Fraction(1), Fraction(1, 2), Fraction(0)
Credit = tuple[Fraction, str]


def shown(value: Any) -> str:
    """Write a value that was read as text. An entry that could not be read is a question mark."""
    if isinstance(value, list | tuple):
        return ", ".join(map(shown, value)) or "none"
    return "?" if value is None else cell_text(value)


def _near(time: Fraction | None, truth: Fraction | None) -> bool:
    """Say whether both times are known, and agree but for rounding."""
    return time is not None and truth is not None and abs(time - truth) <= NEAR


def _own_plan(crews: Any, project: Project) -> Schedule | None:
    """Schedule a student's own crews, if they could all be read and are within the caps."""
    is_plan = crews and all(x and x <= cap for x, cap in zip(crews, project.caps))
    return plan_of(project, crews) if is_plan else None


def _each_activity(is_right: Iterable[bool], project: Project, advice: str) -> Credit:
    """Give an equal share for each activity whose entry is right."""
    wrong = [name for name, right in zip(project.names, is_right) if not right]
    return 1 - Fraction(len(wrong), len(project.names)), f"Wrong for {', '.join(wrong)}. {advice}" if wrong else ""


def _duration(value: Fraction, plan: Schedule, follows_from_above: Fraction | None) -> Credit:
    """Judge a plan's duration. It earns half if it is wrong only because the student's answer above it is."""
    if _near(value, plan.duration):
        return ALL, ""
    if _near(value, follows_from_above):
        return HALF, "It follows from your answer above, which was not right."
    working = f"{show(plan.project.one_unit_duration)} + {plan.project.units - 1} × {show(climb(plan.paces))}"
    return NOTHING, f"The paces are {shown(plan.paces)}. T₁ plus n − 1 times their total climb is {working}."


def starts(value: list[Any], solution: Solution, _: Any) -> Credit:
    """Count a start if it is right, or rightly placed after the student's own start before it."""
    errors = [None if own is None else own - truth for own, truth in zip(value, solution.given.starts)]
    is_right = [_near(error, NOTHING) or _near(error, before) for before, error in zip([None, *errors], errors)]
    advice = (
        "The first starts on day 0. A slower activity is held back by unit 1, and a faster one by the last unit. "
        "A later start that follows from your own loses nothing."
    )
    return _each_activity(is_right, solution.project, advice)


def given_duration(value: Fraction, solution: Solution, own_starts: Any) -> Credit:
    """Judge the given plan's duration, which may follow from the student's own start of the last activity."""
    given, last_start = solution.given, own_starts and own_starts[-1]
    return _duration(value, given, last_start and last_start + given.duration - given.starts[-1])


def types(value: list[Any], solution: Solution, _: Any) -> Credit:
    """Judge each activity's type in the given plan."""
    is_right = map(eq, value, classify(solution.given))
    advice = f"The paces are {shown(solution.given.paces)}. Compare each with those of its neighbours."
    return _each_activity(is_right, solution.project, advice)


def spare_crews(value: list[str], solution: Solution, _: Any) -> Credit:
    """Give a share for each activity that fails the audit, less a share for each that needs its crews."""
    given = solution.given
    failing = {finding.activity: finding.reason for finding in audit(given).findings if finding.drop}
    mistakes = [f"{name} is missing. {reason}" for name, reason in failing.items() if name not in value]
    for name in value:
        if given.crews[given.project.index(name)] == 1:
            mistakes.append(f"{name} has only one crew.")
        elif (added := days_added(given, name, -1)) > 0:  # now and then a crew can go although its condition holds
            mistakes.append(f"With a crew fewer on {name}, it takes {counted(added, 'days')} more.")
    return max(NOTHING, 1 - Fraction(len(mistakes), len(failing))), " ".join(mistakes)


def harmful_crew(value: list[str], solution: Solution, _: Any) -> Credit:
    """Accept any activity on which one more crew harms, or several, but no other."""
    for name in value:
        if (added := days_added(solution.given, name, 1)) <= 0:
            effect = f"saves {counted(-added, 'days')}" if added else "leaves the duration as it is"
            return NOTHING, f"One more crew on {name} {effect}. Look for a pace that would fall below both neighbours'."
    return (ALL, "") if value else (NOTHING, "There is one.")


def delay(value: list[Fraction], solution: Solution, names: list[str] | None) -> Credit:
    """Judge the delay for the activity that the student named, or for each of several."""
    delays = [days_added(solution.given, name, 1) for name in names or []]
    if min(delays, default=0) <= 0:
        return NOTHING, "It counts only with a right activity."
    if len(value) in (1, len(delays)) and all(map(_near, value * len(delays), delays)):  # one figure may serve for all
        return ALL, ""
    return NOTHING, f"For {shown(names)} it is {shown(delays)}: n − 1 times the extra climb."


def textbook_crews(value: list[Any], solution: Solution, _: Any) -> Credit:
    """Judge each activity's crews in the CPM/LOB plan."""
    is_right = map(eq, value, solution.textbook.crews)
    return _each_activity(is_right, solution.project, "Each activity gets ⌈d × (n − 1) / (deadline − T₁)⌉ crews.")


def textbook_duration(value: Fraction, solution: Solution, own_crews: Any) -> Credit:
    """Judge the CPM/LOB plan's duration, which may follow from the student's own plan."""
    own = _own_plan(own_crews, solution.project)
    return _duration(value, solution.textbook, own.duration if own else None)


def root_bound(value: Fraction, solution: Solution, _: Any) -> Credit:
    """Judge the bound of Eq. 12 at the root."""
    if value == search.crew_bound(node_of(solution.project)):
        return ALL, ""
    return NOTHING, "Round each activity's ideal crews up, and then add them."


def cut_node(rule: int, crews: tuple[int, ...], solution: Solution, _: Any) -> Credit:
    """Accept any node that the rule cuts, however equal bounds are ordered. Give half if the search never makes it."""
    project = solution.project
    if not 0 < len(crews) <= len(project.caps) or any(x > cap for x, cap in zip(crews, project.caps)):
        return NOTHING, f"There is no such node: the caps are {shown(project.caps)}."
    node = node_of(project, crews)
    cutting = _rules_that_cut(node)
    if not cutting:
        return NOTHING, "None of the three rules cuts it."
    if rule not in cutting:
        return NOTHING, f"Rule {rule} does not cut it. Rule {cutting[0]} does: {why_cut(node, cutting[0])}."
    for level in range(1, len(crews)):
        above = node_of(project, crews[:level])
        if _rules_that_cut(above) or search.crew_bound(above) > solution.best.total_crews:
            never_selected = f"[{shown(crews[:level])}] is never selected"
            return HALF, f"Rule {rule} would cut it, but the search never makes it: {never_selected}."
    return ALL, ""


def _rules_that_cut(node: search.Node) -> list[int]:
    """Return those of rules 1-3 that would cut a node."""
    return [rule for rule in (1, 2, 3) if search.RULES[rule](node)]


def optimum(crews: list[Any], solution: Solution, _: Any) -> Credit:
    """Accept any optimal plan. Give half for a plan that is on time with one crew too many."""
    own, fewest = _own_plan(crews, solution.project), solution.best.total_crews
    if not own:
        return NOTHING, f"Each activity needs from one crew up to its cap: {shown(solution.project.caps)}."
    if not own.on_time:
        return NOTHING, why_late(own)
    if own.total_crews == fewest:
        return ALL, ""
    comment = f"It is on time, in {show(own.duration)} days, but has {own.total_crews} crews where {fewest} will do."
    return HALF if own.total_crews == fewest + 1 else NOTHING, comment


def optimal_duration(value: Fraction, solution: Solution, own_crews: Any) -> Credit:
    """Judge the optimum's duration: that of the student's own plan, if it is optimal too."""
    own = _own_plan(own_crews, solution.project)
    if not (own and own.on_time):
        return _duration(value, solution.best, None)
    return _duration(value, own if own.total_crews == solution.best.total_crews else solution.best, own.duration)
