"""One frame of the stepper: the paper's step, the tree, the search's state and one node in detail."""

from ..drawing.picture import Picture
from ..drawing.shapes import Area, Line, Text, rectangle
from ..drawing.style import GRID, INK, MUTED, NOW, PANEL, WARNING, WIDTH
from ..drawing.text import fit, text_width
from ..model.exact import show
from ..model.schedule import plan_of
from ..solvers.search import Node, duration_bound, duration_so_far
from ..solvers.strategy import FIRST_OWN
from ..solvers.trace import PAPER_STEP, Trace
from .lob import Chart
from .meanings import SAVED
from .narration import arithmetic, node_name, sentence
from .tree import cut_label, draw_tree, glyph

STEPS = ("Create the root", "Select least bound", "Stop if finished", "Branch", "Prune", "Mark expanded")
SIDE, ROOM, HEIGHT = 610, 282, 438
TALLY_WIDTH, TALLY_HEIGHT = 296, 24  # of one count in the rows below


def search_picture(trace: Trace, frame: int, picked: int | None = None, baseline: Trace | None = None) -> Picture:
    """`picked` is the id of a node to inspect in place of the frame's own."""
    kind, own = trace.frames[frame]
    node = trace.nodes[own if picked is None else picked]
    picture = Picture(
        f"Branch-and-bound tree, frame {frame + 1:,} of {len(trace.frames):,}", HEIGHT, sentence(trace, frame)
    )
    _steps(picture, PAPER_STEP[kind], trace.strategy.order)
    draw_tree(picture, trace, frame, node, baseline)
    _key(picture, baseline is not None)
    _status(picture, trace, frame, baseline)
    _further_cuts(picture, trace, frame)
    inspect(picture, trace, node)
    if node.id != own:
        picture.caption = picked_sentence(trace, node)
    return picture


def picked_sentence(trace: Trace, node: Node) -> str:
    return f"Earlier, in frame {trace.born[node.id] + 1:,}. {sentence(trace, trace.born[node.id])}"


def question_picture(trace: Trace, frame: int, question: str, candidate: Node | None) -> Picture:
    """The stepper without what would give the next move away. `candidate` is a child about to be tested."""
    picture = Picture("A branch-and-bound tree, part-way through its search", HEIGHT, question)
    _steps(picture, 5 if candidate else 2)
    draw_tree(picture, trace, frame, candidate.parent if candidate else None)
    _key(picture, False)
    project = trace.project
    lines = [f"{project.units} units, deadline {show(project.need_deadline())}, T₁ = {show(project.one_unit_duration)}"]
    lines += [
        f"{name}: {show(d)} {project.time_unit} a unit, cap {cap}"
        for name, d, cap in zip(project.names, project.durations, project.caps)
    ]
    picture.add(Area([rectangle(SIDE - 8, 36, WIDTH - 4, HEIGHT - 4)], PANEL))
    picture.add(*(Text(SIDE, 54 + 20 * row, fit(line, ROOM), bold=not row) for row, line in enumerate(lines)))
    if candidate:
        inspect(picture, trace, candidate, worked=False)
    return picture


def _steps(picture: Picture, current: int, order: str = "best") -> None:
    width = (WIDTH - 4) / 6
    for number, label in enumerate(STEPS, 1):
        if number == 2 and order == "depth":
            label = "Select deepest"
        left, now = 4 + (number - 1) * width, number == current
        picture.add(Area([rectangle(left, 4, left + width - 4, 28)], NOW if now else PANEL, INK if now else ""))
        picture.add(
            Text(
                left + width / 2 - 2,
                16,
                f"{number} {label}",
                14,
                "middle",
                INK if now else MUTED,
                now,
                role="step" if now else "",
            )
        )


def _key(picture: Picture, saved: bool) -> None:
    x, y = 18.0, HEIGHT - 14
    for state, label, words in (
        ("open", "", "open"),
        ("expanded", "", "expanded"),
        ("complete", "", "complete"),
        ("pruned", "×1", "cut by rule 1"),
    ):
        picture.add(*glyph(x, y, 10 if label else 7, state, label), Text(x + 14, y, words, 13))
        x += text_width(words, 13) + 35
    if saved:
        picture.add(Area([rectangle(x - 8, y - 8, x + 8, y + 8)], SAVED), Text(x + 14, y, "only with a rule off", 13))
    else:
        picture.add(Text(x - 6, y, "crews above a node, bound inside", 13, colour=MUTED))


def _status(picture: Picture, trace: Trace, frame: int, baseline: Trace | None) -> None:
    queue, best, cuts, add = trace.queue(frame), trace.incumbent(frame), trace.cuts(frame), picture.add
    add(Area([rectangle(SIDE - 8, 36, WIDTH - 4, HEIGHT - 4)], PANEL))
    bound = trace.bound(frame)
    facts = {
        "least open" if trace.strategy.trusted else "bound": "–" if bound is None else show(bound),
        "incumbent" if trace.strategy.order == "depth" else "best plan": best.total if best else "–",
        "nodes": f"{trace.generated(frame):,}",
    }
    for column, (label, value) in enumerate(facts.items()):
        x = SIDE + 40 + 96 * column
        add(Text(x, 54, str(value), 21, "middle", bold=True, role=label), Text(x, 73, label, 13, "middle", MUTED))
    for rule in (1, 2, 3, 4):
        x, on = SIDE + 10 + 71 * (rule - 1), rule in trace.strategy.rules
        late = rule == 1 and not on
        add(*glyph(x, 96, 10, "pruned", "×T" if late else f"×{rule}"))
        add(
            Text(
                x + 14,
                96,
                f"{cuts[0 if late else rule]:,}" if on or late else "off",
                13,
                colour=INK if on else MUTED,
                role=f"rule {rule}",
            )
        )
    if baseline:
        more = "at least " * (trace.result.status == "stopped")
        text = f"{more}{len(trace.nodes) - 1:,} nodes in all, not {len(baseline.nodes) - 1:,}"
        add(
            Area([rectangle(SIDE - 4, 110, WIDTH - 8, 128)], SAVED),
            Text(SIDE, 119, fit(text, ROOM, 13), 13, role="saving"),
        )
    top = 139 if baseline else 122
    add(Text(SIDE, top, f"Open queue: {len(queue):,}", bold=True), Text(WIDTH - 12, top, "bound", 13, "end", MUTED))
    for row, i in enumerate(queue[: 3 if baseline else 4], 1):
        node = trace.nodes[i]
        add(
            Text(SIDE, top + 17 * row, node_name(node), role="queue"),
            Text(WIDTH - 12, top + 17 * row, show(node.bound), anchor="end"),
        )


def _further_cuts(picture: Picture, trace: Trace, frame: int) -> None:
    """Under the picture: the cuts by bound, and those of each of the learner's rules."""
    strategy, cuts = trace.strategy, trace.cuts(frame)
    tallies = []
    if strategy.order == "depth":
        tallies.append(("≥", "cut by bound", f"{trace.outbid(frame):,}"))
    for rule, own in enumerate(strategy.own_rules, FIRST_OWN):
        tallies.append((cut_label(rule), own.name, f"{cuts[rule]:,}" if rule in strategy.rules else "off"))
    for place, (label, name, count) in enumerate(tallies):
        row, column = divmod(place, 3)
        x, y = 18 + column * TALLY_WIDTH, HEIGHT + (row + 0.5) * TALLY_HEIGHT
        words = f"{fit(name, TALLY_WIDTH - 100, 13)}: {count}"
        picture.add(*glyph(x, y, 10, "pruned", label), Text(x + 14, y, words, 13, role="tally"))
        picture.height = HEIGHT + (row + 1) * TALLY_HEIGHT + 2


def inspect(picture: Picture, trace: Trace, node: Node, worked: bool = True) -> None:
    """The node's partial chart and its bounds' arithmetic, or only as much of it as a question needs."""
    project, crews, add = trace.project, node.crews, picture.add
    add(
        Line([(SIDE, 204), (WIDTH - 12, 204)], GRID, 2),
        Text(
            SIDE, 219, f"Node {node_name(node)}" if crews else "The root: no crews fixed", bold=True, role="inspected"
        ),
    )
    fixed = dict(zip(project.order, crews))
    plan = plan_of(project, (fixed.get(j, 1) for j in range(len(project.activities))))
    end, lines = duration_bound(node) if worked else duration_so_far(node), arithmetic(trace, node)
    chart = Chart(picture, (SIDE + 38, 234, WIDTH - 20, 332), plan, 1.06 * float(max(node.tree.T_d, end)))
    chart.axes(time_label=False).bands(list(fixed)).deadline()
    if not worked:
        lines = [f"Paces: {', '.join(show(plan.paces[j]) for j in fixed)}", lines[0]]
    elif end > node.tree.T_d:
        chart.time_line(end, WARNING, 2.5, False)
        add(Text(WIDTH - 12, 226, "Eq. 14", 13, "end", WARNING))
    for row, line in enumerate(lines):
        add(Text(SIDE, 367 + 18 * row, line, min(14, 14 * ROOM / text_width(line, 14)), role="arithmetic"))
