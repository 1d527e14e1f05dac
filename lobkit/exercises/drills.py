"""Endless seeded questions. Question `number` of a `seed` is always the same."""

import random
from dataclasses import dataclass

from ..drawing.picture import Picture
from ..drawing.style import NOW
from ..model.controlling import TYPES, controlling_path
from ..model.exact import counted, show
from ..model.project import Activity, Project
from ..model.schedule import plan_of
from ..solvers.search import RULES
from ..solvers.trace import Trace
from ..studies.generator import random_project
from ..views.chart.stills import lob_chart
from ..views.search.captions import activity_name, node_name, why_cut
from ..views.search.questions import which_node, which_rule
from ..views.search.stepper_picture import search_picture
from ..views.search.stepper_tree import is_folded

TRADES = ("Ground", "Frame", "Roof", "Pipes", "Paint")  # letters would be taken for types


@dataclass
class Question:
    """One question of a drill, with its options and its solution."""

    picture: Picture  # its caption asks the question
    options: list[str]
    right: set[str]
    solution: Picture  # its caption explains
    keys: dict[str, str]  # the option that a click on the picture means


def classify_question(seed: int, number: int) -> Question:
    """Ask which type the yellow band is, in a chart where neighbouring paces differ plainly."""
    chance = random.Random(f"{seed}/{number}")
    wanted = chance.choice(list(TYPES.values()))
    while True:
        project = Project([Activity(name, chance.randint(2, 12), max_crews=4) for name in TRADES], units=5)
        plan = plan_of(project, [chance.randint(1, 4) for _ in range(5)])
        plain = all(max(a / b, b / a) > 1.3 for a, b in zip(plan.paces, plan.paces[1:]))  # to the eye
        if plain and (fitting := [c for c in controlling_path(plan) if c.type == wanted]):
            break
    control = chance.choice(fitting)
    j, name = control.activity, project.names[control.activity]
    picture, solution = lob_chart(plan, types=False), lob_chart(plan)
    picture.height = solution.height
    for band in (picture.find("band")[j], solution.find("band")[j]):
        band.fill, band.opacity = NOW, 0.8
    picture.caption = (
        f"What type is {name}, shaded yellow? It takes {counted(project.durations[j], 'days')} "
        f"a unit and has {counted(plan.crews[j], 'crews')}."
    )
    beside = " and ".join(
        f"{project.names[h]} {show(plan.paces[h])}" for h in (control.before, control.after) if h is not None
    )
    solution.caption = (
        f"The path enters {name} in the {control.enters} unit and leaves in the {control.leaves}, "
        f"so its type is {control.type}. Paces: {name} {show(plan.paces[j])}, beside {beside}."
    )
    return Question(picture, list(TYPES.values()), {control.type}, solution, {})


def search_question(seed: int, number: int) -> Question:
    """Ask which node is selected next, if `number` is odd, or else which rule cuts a child."""
    chance = random.Random(f"{seed}/{number}")
    cut = chance.choice([1, 2, 3, None])
    while True:
        trace = Trace(
            random_project(5, units=5, durations=(2, 10), caps=(3, 4), tightness=0.7, seed=chance.getrandbits(32))
        )
        if number % 2:
            frames = _clear_choices(trace)
        else:
            frames = [trace.born[node.id] for node in trace.nodes if node.cut == cut and node.level > 1]
        if frames and not is_folded(trace):
            ask = _which_node if number % 2 else _which_rule
            return ask(trace, chance.choice(frames))


def _clear_choices(trace: Trace) -> list[int]:
    """List the frames that select among three nodes or more with no tie for first, since the paper leaves ties open."""
    frames = []
    for frame, (kind, _) in enumerate(trace.frames):
        if kind == "select":
            bounds = [trace.nodes[id].bound for id in trace.queue(frame - 1)]
            if len(bounds) > 2 and bounds[0] != bounds[1]:
                frames.append(frame)
    return frames


def _which_node(trace: Trace, frame: int) -> Question:
    """Ask which node the search selects in this frame."""
    queue = [trace.nodes[i] for i in trace.queue(frame - 1)]
    offered = sorted({*queue[:1], *queue[-3:]}, key=lambda node: node.crews)
    picture = which_node(trace, frame - 1, "Which node is selected next? Count the crews, and then click it.", offered)
    right = {node_name(queue[0])}
    keys = {str(node.id): node_name(node) for node in trace.nodes}
    return Question(picture, [node_name(node) for node in offered], right, search_picture(trace, frame), keys)


def _which_rule(trace: Trace, frame: int) -> Question:
    """Ask which rule, if any, cuts the child that the search makes in this frame."""
    node = trace.nodes[trace.frames[frame].node]
    asked = (
        f"The next child puts {counted(node.x, 'crews')} on {activity_name(node)}, making {node_name(node)}. "
        "Which rule cuts it, if any?"
    )
    cutting, solution = [rule for rule in (1, 2, 3) if RULES[rule](node)], search_picture(trace, frame)
    for rule in cutting[1:2]:
        solution.caption = f"Rules {' and '.join(map(str, cutting))} each cut it. Rule {rule}: {why_cut(node, rule)}."
    right = {f"rule {rule}" for rule in cutting} or {"none"}
    options = ["rule 1", "rule 2", "rule 3", "none"]
    return Question(which_rule(trace, frame - 1, asked, node), options, right, solution, {})
