"""Checks for lesson 05: branch and bound. The fixed answers are in answers.toml."""

import re
from collections.abc import Iterator
from itertools import takewhile, zip_longest
from typing import Any

from ...examples import example
from ...model.project import Project
from ...solvers import search
from ...solvers.bnb import node_of
from ...solvers.trace import Trace
from ...views.search.captions import frame_caption, node_name
from ...views.search.node_reasons import budget_reason, spare_crew_reason
from ..figures import node
from ..functions import Case, function, small_chains
from ..verdict import Mark, Unanswered, exercise
from ..words import refusal

ON_PAPER = Project.chain([8, 2, 6], units=3, deadline=32, max_crews=[2, 2, 3])  # of exercise 5.8
LINE = re.compile(
    r"""(?: (?:the\s)? root (?:\s?\[\s?\])? | (?:node\s)? [\[(] (?P<crews>[\d,\s]*) [\])] ) [-–→>=:,\s]*
    (?: (?:is\s)? (?:(?:cut|pruned|deleted) [:,]? \s (?:by\s)?)? (?:rule|r) [:\s]* (?P<rule>[123])
      | (?:has\s)? (?:a\s)? (?:bound|≥|>=) (?:\sis|\sof)? [=:≥\s]* (?P<bound>\d{1,4}) (?:\screws)? )
    [.,;]?""",
    re.VERBOSE,
)


@exercise("5.2")
def crew_bound(answer: Any) -> Mark:
    """Try Eq. 13 on nodes that have spent all of their budget, and on nodes that have some left."""

    def cases() -> Iterator[Case]:
        for number, (durations, crews, n) in enumerate(small_chains(2)):
            fixed, left = crews[: 1 + number % (len(crews) - 1)], number // 4 % 3
            climb = node_of(Project.chain(durations, n, 1000, max_crews=7), fixed).climb
            deadline = sum(durations) + (n - 1) * (climb + left)
            bound = search.crew_bound(node_of(Project.chain(durations, n, deadline, max_crews=7), fixed))
            yield {"durations": durations, "crews": fixed, "n": n, "deadline": deadline}, bound

    return function(answer, cases())


@exercise("5.5")
def rule_3(answer: Any) -> Mark:
    """Try rule 3 on every level of small chains, since most nodes fix only some of the activities."""
    cases = (
        ({"durations": durations, "crews": list(fixed.crews)}, search.rule_3(fixed))
        for durations, crews, n in small_chains()
        if n == 5
        for fixed in node_of(Project.chain(durations, n, 1000, max_crews=7), crews).path()
    )
    return function(answer, cases)


@exercise("5.6")
def next_node(answer: Any) -> Mark:
    """Compare a node with the one that the townhouses' search selects after its twelfth frame."""
    trace = Trace(example("townhouses"))
    queue = [trace.nodes[id] for id in trace.queue(11)]
    bounds = ", ".join(f"{node_name(waiting)} {waiting.bound}" for waiting in queue)
    why = f"The open node with the least bound goes next. The open nodes' bounds are {bounds}."
    return node(answer) == queue[0].crews, why


@exercise("5.8")
def whole_search(answer: Any) -> Mark:
    """Follow a search that was run on paper, a line for each node, and explain the first line that is wrong."""
    if not isinstance(answer, str) or not answer.strip():
        raise refusal(answer, 'Give the lines as text between triple quotes, beginning like "root: bound 4".')
    typed = filter(None, (" ".join(line.split()) for line in answer.lower().splitlines()))
    lines = list(takewhile(lambda line: "..." not in line, typed))  # the rest is still to be filled in
    if not lines:
        raise Unanswered
    trace = Trace(ON_PAPER)
    ending = frame_caption(trace, len(trace.frames) - 1)
    for made, line in zip_longest(trace.nodes, lines):
        if made is None:
            return False, f'The search stops before your line "{line}". {ending}'
        if line is None:
            return None, f"Every line so far is right, but the search goes on. You have {made.id} of its nodes."
        if fault := fault_in_line(line, made, trace):
            return False, fault
    return True, f"That is the whole search. {ending}"


def fault_in_line(line: str, made: search.Node, trace: Trace) -> str | None:
    """Say what is wrong with the line that should be about the node `made`, or give None if it is right."""
    said, name = LINE.fullmatch(line), node_name(made)
    if not said:
        raise refusal(line, 'Write each line like "[2, 1]: bound 5" or "[2, 2]: rule 3".')
    if re.findall(r"\d+", said["crews"] or "") != list(map(str, made.crews)):
        why = "Begin with the root, and make all of a node's children, from 1 crew up to the cap, before you go on."
        if made.x == 1:
            why = frame_caption(trace, trace.taken[made.parent.id])
        return f'The first line that went wrong is "{line}": the next node to be made is {name}. {why}'
    wrong, truth = f"The first node that went wrong is {name}.", frame_caption(trace, trace.born[made.id])
    if said["bound"]:
        return None if made.cut is None and int(said["bound"]) == made.bound else f"{wrong} {truth}"
    rule = int(said["rule"])
    if search.RULES[rule](made):  # where several rules cut a node, any of them will do
        return None
    reason = budget_reason(made, with_caps=True) if rule == 1 else spare_crew_reason(made, rule)
    because = reason.sums[0] if rule == 1 else ". ".join(reason.sums) or reason.verdict
    return f"{wrong} Rule {rule} does not cut it. {because}. {truth}"
