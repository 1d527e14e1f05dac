"""What an answer earns. Every right answer earns all its points, and not only the one in the key."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ...exercises.kinds import why_late
from ...model.audit import audit
from ...model.controlling import classify
from ...model.equations import climb
from ...model.errors import InputError
from ...model.exact import counted, show
from ...model.project import Project
from ...model.schedule import Schedule, plan_of
from ...solvers import search
from ...solvers.bnb import node_of
from ...views.search.narration import why_cut
from .assignments import Assignment
from .sheet import read, shown
from .tasks import PARTS, Part

# Times in these projects are whole thirds of a day. Paces rounded to two places put one out by less than this.
NEAR = Fraction(1, 10)
ALL, HALF, NOTHING = Fraction(1), Fraction(1, 2), Fraction(0)
Credit = tuple[Fraction, str]  # a share of the points, and a comment


class Score(NamedTuple):
    part: Part
    answer: str  # as it was read, or as written if it could not be
    points: Fraction
    comment: str
    readable: bool = True


def score(assignment: Assignment, written: dict[str, str]) -> list[Score]:
    """A score for every part, from the text of a student's answers."""
    values: dict[str, Any] = {}
    scores = []
    for part in PARTS:
        text = written.get(part.name)
        if not text:
            scores.append(Score(part, "", NOTHING, "Not answered."))
            continue
        try:
            value = values[part.name] = read(part, text, assignment.project)
        except InputError as error:
            scores.append(Score(part, text, NOTHING, str(error), readable=False))
            continue
        share, comment = _credit(part.name, assignment, values)
        readable = not (isinstance(value, list) and None in value)
        scores.append(Score(part, shown(value), share * part.points, comment, readable))
    return scores


def right_answers(assignment: Assignment) -> dict[str, str]:
    """One right answer to each part."""
    key = {column: str(cell) for column, cell in assignment.answers().items()}
    harms = assignment.harms()
    return {
        "task1_starts": key["1 starts"],
        "task1_duration": key["1 duration"],
        "task2_types": shown(classify(assignment.given)),
        "task3_activities": key["3 can lose a crew"],
        "task4_activity": shown(list(harms)),
        "task4_delay": shown(list(harms.values())),
        "task5_crews": key["5 CPM/LOB"],
        "task5_duration": key["5 duration"],
        "task6_bound": key["6 root bound"],
        **{f"task6_rule{rule}": key[f"6 cut by rule {rule}"] for rule in (1, 2, 3)},
        "task7_crews": key["7 optimum"],
        "task7_duration": key["7 duration"],
    }


def _credit(name: str, assignment: Assignment, values: dict[str, Any]) -> Credit:
    """Judge the part `name`. `values` holds it and the earlier ones, from which it may follow."""
    value, given, project = values[name], assignment.given, assignment.project
    match name:
        case "task1_starts":
            return starts(value, given)
        case "task1_duration":
            return duration(value, given, _end_of(values.get("task1_starts"), given))
        case "task2_types":
            why = f"The paces are {shown(list(given.paces))}. Compare each with those of its neighbours."
            return entries(value, classify(given), project, why)
        case "task3_activities":
            return spare_crews(value, given)
        case "task4_activity":
            return harmful_crew(value, given)
        case "task4_delay":
            return delay(value, values.get("task4_activity"), given)
        case "task5_crews":
            why = "Each activity gets ⌈d × (n − 1) / (deadline − T₁)⌉ crews."
            return entries(value, assignment.textbook.crews, project, why)
        case "task5_duration":
            own = _plan(values.get("task5_crews"), project)
            return duration(value, assignment.textbook, own.duration if own else None)
        case "task6_bound":
            if value == search.crew_bound(node_of(project)):
                return ALL, ""
            return NOTHING, "Round each activity's ideal crews up, and then add them."
        case "task6_rule1" | "task6_rule2" | "task6_rule3":
            return cut_node(value, int(name[-1]), assignment)
        case "task7_crews":
            return optimum(value, assignment)
        case _:
            own = _plan(values.get("task7_crews"), project)
            if own and own.on_time and own.total_crews == assignment.best.total_crews:
                return duration(value, own, None)
            return duration(value, assignment.best, own.duration if own and own.on_time else None)


def _near(given: Fraction | None, truth: Fraction) -> bool:
    return given is not None and abs(given - truth) <= NEAR


def _plan(crews: list[Any] | None, project: Project) -> Schedule | None:
    """A student's own plan, if it is one."""
    if crews and all(x is not None and x <= cap for x, cap in zip(crews, project.caps)):
        return plan_of(project, crews)
    return None


def _end_of(own_starts: list[Any] | None, given: Schedule) -> Fraction | None:
    """The duration that follows from a student's own start of the last activity."""
    if not own_starts or own_starts[-1] is None:
        return None
    return Fraction(own_starts[-1]) + given.duration - given.starts[-1]


def _delay(given: Schedule, name: str, more: int) -> Fraction:
    """What `more` crews on one activity add to the duration, whatever its cap."""
    crews = list(given.crews)
    crews[given.project.index(name)] += more
    return plan_of(given.project, crews).duration - given.duration


def entries(value: Sequence[Any], truth: Sequence[Any], project: Project, why: str) -> Credit:
    """An equal share for each activity."""
    wrong = [name for name, entry, right in zip(project.names, value, truth) if entry != right]
    if not wrong:
        return ALL, ""
    return 1 - Fraction(len(wrong), len(truth)), f"Wrong for {', '.join(wrong)}. {why}"


def starts(value: list[Any], given: Schedule) -> Credit:
    """A start counts if it is right, or rightly placed after the student's own start before it."""
    wrong, carried = [], False
    for j, name in enumerate(given.project.names):
        if _near(value[j], given.starts[j]):
            continue
        if j > 0 and value[j - 1] is not None and _near(value[j], value[j - 1] + given.starts[j] - given.starts[j - 1]):
            carried = True
        else:
            wrong.append(name)
    if not wrong:
        return ALL, ""
    why = "The first starts on day 0. A slower activity is held back by unit 1, and a faster one by the last unit."
    if carried:
        why += " Later starts that follow from your own lose nothing."
    return 1 - Fraction(len(wrong), len(value)), f"Wrong for {', '.join(wrong)}. {why}"


def duration(value: Fraction, plan: Schedule, own: Fraction | None) -> Credit:
    """Half, if it is wrong only because the student's own answer before it is."""
    if _near(value, plan.duration):
        return ALL, ""
    if own is not None and _near(value, own):
        return HALF, "It follows from your answer above, which was not right."
    one_unit, steps = plan.project.one_unit_duration, plan.project.units - 1
    working = f"{show(one_unit)} + {steps} × {show(climb(plan.paces))}"
    return NOTHING, f"The paces are {shown(list(plan.paces))}. T₁ plus n − 1 times their total climb is {working}."


def spare_crews(value: list[str], given: Schedule) -> Credit:
    """A share for each activity that fails the audit, less a share for each that needs its crews."""
    project = given.project
    failing = {finding.activity: finding.reason for finding in audit(given).findings if finding.drop}
    comments = [f"{name} is missing. {reason}" for name, reason in failing.items() if name not in value]
    right = len(failing) - len(comments)
    for name in value:
        if given.crews[project.index(name)] == 1:
            comments.append(f"{name} has only one crew.")
            right -= 1
        elif _delay(given, name, -1) > 0:  # now and then a crew can go although its condition holds
            comments.append(f"With a crew fewer on {name}, it takes {counted(_delay(given, name, -1), 'days')} more.")
            right -= 1
    return Fraction(max(0, right), len(failing)), " ".join(comments)


def harmful_crew(value: list[str], given: Schedule) -> Credit:
    """Any activity on which one more crew harms, or several, but no other."""
    for name in value:
        if (added := _delay(given, name, 1)) <= 0:
            effect = f"saves {counted(-added, 'days')}" if added else "leaves the duration as it is"
            return NOTHING, f"One more crew on {name} {effect}. Look for a pace that would fall below both neighbours'."
    if not value:
        return NOTHING, "There is one."
    return ALL, ""


def delay(value: list[Fraction], names: list[str] | None, given: Schedule) -> Credit:
    """The delay for the activity that the student named, or for each of several."""
    delays = [_delay(given, name, 1) for name in names or []]
    if not delays or min(delays) <= 0:
        return NOTHING, "It counts only with a right activity."
    if len(value) == 1:
        value = value * len(delays)
    if len(value) == len(delays) and all(map(_near, value, delays)):
        return ALL, ""
    return NOTHING, f"For {shown(names)} it is {shown(delays)}: n − 1 times the extra climb."


def cut_node(crews: list[int], rule: int, assignment: Assignment) -> Credit:
    """Any node that the rule cuts, in whatever order equal bounds are taken. Half, if the search never makes it."""
    project = assignment.project
    if not 0 < len(crews) <= len(project.caps) or any(x > cap for x, cap in zip(crews, project.caps)):
        return NOTHING, f"There is no such node: the caps are {shown(list(project.caps))}."
    node = node_of(project, crews)
    if not search.RULES[rule](node):
        cutting = [other for other in (1, 2, 3) if search.RULES[other](node)]
        if cutting:
            return NOTHING, f"Rule {rule} does not cut it. Rule {cutting[0]} does: {why_cut(node, cutting[0])}."
        return NOTHING, "None of the three rules cuts it."
    for level in range(1, len(crews)):
        above = node_of(project, crews[:level])
        is_cut = any(search.RULES[other](above) for other in (1, 2, 3))
        if is_cut or search.crew_bound(above) > assignment.best.total_crews:
            return HALF, f"Rule {rule} would cut it, but the search never makes it: {crews[:level]} is never selected."
    return ALL, ""


def optimum(crews: list[Any], assignment: Assignment) -> Credit:
    """Any optimal plan. Half for a plan that is on time with one crew too many."""
    own, fewest = _plan(crews, assignment.project), assignment.best.total_crews
    if not own:
        return NOTHING, f"Each activity needs from one crew up to its cap: {shown(list(assignment.project.caps))}."
    if not own.on_time:
        return NOTHING, why_late(own)
    if own.total_crews == fewest:
        return ALL, ""
    share = HALF if own.total_crews == fewest + 1 else NOTHING
    return (
        share,
        f"It is on time, in {show(own.duration)} days, but has {own.total_crews} crews where {fewest} will do.",
    )
