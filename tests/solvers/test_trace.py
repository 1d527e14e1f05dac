"""The recording of a search, against a plain replay and against enumeration."""

import math
from collections import Counter
from itertools import product

import lobkit
from lobkit import explorers
from lobkit.solvers.strategy import ORDERS, Strategy
from lobkit.solvers.trace import Trace
from lobkit.views.search.captions import frame_caption
from lobkit.views.search.node_reasons import reason_in
from support.looks import assert_legible, caption
from support.trees import RULE_SETS, chain_case

HOUSES = lobkit.example("townhouses")


def loose_end(trace, plan, frame):
    """The deepest node so far on the way to a plan."""
    node = trace.nodes[0]
    for x in plan:
        children = trace.children(node)
        if not children or children[x - 1].id > trace.generated(frame):
            break
        node = children[x - 1]
    return node


def assert_true_account(trace, plans, frame):
    deadline, best, counts = trace.project.deadline, trace.incumbent(frame), Counter()
    for plan, took in plans.items():
        node = loose_end(trace, plan, frame)
        claim = trace.outcome(node, frame).replace("expanded", "open")  # its parent is still being expanded
        counts[claim] += 1
        if claim == "late":
            assert took > deadline
        elif claim in ("wasteful", "dominated"):
            other = reason_in(trace, node, frame).rival.crews + plan[node.level :]
            assert other != plan and plans[other] <= took
            assert sum(other) == sum(plan) - 1 if claim == "wasteful" else sum(other) <= sum(plan)
        elif claim == "outbid":
            assert took > deadline or sum(plan) >= best.total
        elif claim == "best":
            assert took <= deadline and plan == best.crews
    assert +trace.plans(frame) == counts and counts.total() == math.prod(trace.project.caps)


def test_every_part_of_the_bar_is_what_it_claims():
    for seed in range(32):
        print("seed", seed)  # shown if the test fails
        order = "depth" if seed % 3 else "best"
        project, plans = chain_case(seed)
        trace = Trace(project, Strategy.of(RULE_SETS[seed % 16], order=order))
        last = len(trace.frames) - 1
        for frame in {*range(0, last, last // 4 + 1), *(f for f, _ in trace.incumbents), last}:
            assert_true_account(trace, plans, frame)
        assert trace.plans(last)["open"] == 0


def test_the_townhouses_bar_adds_up_under_every_set_of_rules():
    for rules, order in product(RULE_SETS, ORDERS):
        trace = Trace(HOUSES, Strategy.of(rules, order=order))
        for frame in range(len(trace.frames)):
            counts = trace.plans(frame).values()
            assert sum(counts) == 1152 and min(counts) >= 0, (rules, order, frame)


def test_a_stopped_search_leaves_plans_open():
    trace = Trace(HOUSES, node_limit=20)
    counts = trace.plans(len(trace.frames) - 1)
    assert counts["open"] > 0 == counts["outbid"]


def test_frames_agree_with_a_plain_replay():
    for seed in range(24):
        print("seed", seed)  # shown if the test fails
        order = "depth" if seed % 3 else "best"
        project, plans = chain_case(seed)
        trace = Trace(project, Strategy.of({1, 2, 3, 4} if seed % 2 else {3}, order=order))
        queue, cuts, bounds, outbid, incumbent = [], [0] * 5, [], 0, None
        for frame, (kind, node_id) in enumerate(trace.frames):
            node = trace.nodes[node_id]
            if kind in ("root", "branch"):
                queue = sorted([*queue, node], key=ORDERS[order])
            elif kind in ("select", "incumbent", "outbid"):
                assert queue.pop(0) is node
            elif kind == "prune":
                cuts[node.cut] += 1
            if kind == "outbid":
                outbid += 1
                assert node.bound >= incumbent.total and trace.outcome(node, frame) == "outbid"
            made_a_plan = order == "best" and kind == "branch" and node.level == node.tree.m
            if kind == "incumbent" or (made_a_plan and (not incumbent or node.total < incumbent.total)):
                incumbent = node
            assert trace.incumbent(frame) is incumbent
            assert list(trace.queue(frame)) == [n.id for n in queue] and trace.cuts(frame) == [*cuts, outbid]
            bounds += filter(None, [trace.bound(frame)])
            assert frame_caption(trace, frame)
        assert bounds == sorted(bounds)
        if on_time := [sum(crews) for crews, took in plans.items() if took <= project.deadline]:
            assert bounds[-1] == incumbent.total == min(on_time)
        assert frame_caption(trace, frame).startswith(trace.result.status.capitalize())


def test_a_lost_optimum_is_traced_to_its_cut():
    seen = set()
    for seed, x, culprit in product(range(10), (1, 2), ("rule", "bound")):
        project, plans = chain_case(seed)
        on_time = [crews for crews, took in plans.items() if took <= project.deadline]
        least, order = min(map(sum, on_time), default=None), "depth" if seed % 2 else "best"
        if culprit == "rule":
            rash = {"rules": {1, 4, lambda node, x=x: node.x == x}, "order": order}
        else:
            rash = {"bound": lambda node, x=x: 99 * (node.x == x), "order": order}
        trace = Trace(project, Strategy.of(**rash))
        loss, found = trace.loss, trace.result.schedule
        assert bool(loss) == ((found and found.total_crews) != least), (seed, x, culprit)
        if loss:
            assert loss.crews in on_time and sum(loss.crews) == least and loss.node.x == x, (seed, x, culprit)
            assert loss.crews[: loss.node.level] == loss.node.crews
            if (culprit, order) not in seen:
                stepper = explorers.stepper(project, **rash)
                assert "loses the optimum" in caption(stepper) and stepper.picture().find("loss")
                assert_legible(stepper.picture())
            seen.add((culprit, order))
    assert len(seen) == 4
