import asyncio
import gc
import weakref

import pytest

import lobkit
from lobkit import explorers
from lobkit.solvers.strategy import ORDERS, Strategy
from lobkit.solvers.trace import Trace
from lobkit.views.search.narration import sentence
from lobkit.views.search.stepper_picture import search_picture
from support.looks import assert_legible, caption, moves
from support.oracle import random_case

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))
STATES = ("open", "expanded", "complete", "pruned", "outbid")


def test_the_stepper_goes_back_inspects_and_compares():
    stepper = explorers.stepper(HOUSES)
    opening = stepper.canvas.view
    stepper.controls["Next pruning"].click()
    assert caption(stepper).startswith("Rule 1 cuts [1]")
    for _ in range(3):
        stepper.controls["Back"].click()
    assert stepper.canvas.view == opening
    stepper.play.value = 39
    assert caption(stepper).startswith("Rule 2")
    stepper.act(stepper.pick, str(stepper.trace.find([2, 3]).id))
    assert stepper.picture().find("arithmetic")[-1].text == "Eq. 13: 5 fixed + 2 + 1 + 2 + 1 = 11"
    stepper.controls["rule 2: start"].value = False
    assert len(stepper.picture().find("saved")) == 8


def test_the_chart_is_one_click_away_and_stays_as_the_search_goes_on():
    stepper = explorers.stepper(HOUSES, frame=4)
    stepper.act(stepper.pick, "chart")
    assert stepper.picture().find("end")[0].text == "at best it ends at 55"
    stepper.step(-1)
    assert stepper.picture().find("end")[0].text == "at best it ends at 73"
    stepper.act(stepper.pick, "progress")
    assert stepper.picture().find("bound line")


def test_the_last_frame_is_the_proof():
    stepper = explorers.stepper(HOUSES, frame=-1)
    counts = [text.text for text in stepper.picture().find("count")]
    assert counts == ["813 late", "242 wasteful", "96 outbid", "0 still open", "1 optimal"]
    stepper.act(stepper.pick, str(stepper.trace.find([3, 4]).id))
    assert "is outbid: 13 ≥ 12, so no plan under it that is on time" in caption(stepper)
    assert [text.text for text in stepper.picture().find("bid")] == ["13", "12"]


def test_a_search_on_trust_proves_nothing_in_its_bar():
    stepper = explorers.stepper(HOUSES, {1, lambda node: node.x == 4}, bound=lambda node: node.total, frame=-1)
    words = " ".join(text.text for text in stepper.picture().find("count"))
    assert "cut on trust" in words and "outbid on trust" in words and "optimal" not in words


def test_a_discarded_stepper_is_freed_with_its_searches():
    stepper = explorers.stepper(HOUSES)
    stepper.controls["rule 2: start"].value = False
    alive = [weakref.ref(thing) for thing in (stepper, stepper.trace, stepper.baseline)]
    del stepper
    gc.collect()
    assert [thing() for thing in alive] == [None] * 3


def test_a_clicker_steps_a_drill_and_no_question_scores_twice():
    drill = explorers.search_drill(1)
    drill.step(1)
    assert caption(drill).startswith("The answer: [2, 1, 2, 2].")
    drill.step(1)
    assert caption(drill).startswith("Question 2.")
    drill.buttons[0].click()
    drill.step(-1)
    drill.buttons[0].click()
    drill.step(1)
    assert caption(drill).startswith("✓ Right (score 1 of 1)")


def test_a_question_on_the_rules_shows_no_verdict():
    question = explorers.search_drill(1).ask(1, 2)
    assert question.solution.find("overrun") and not question.picture.find("overrun")
    assert len(question.picture.find("pruned")) == len(question.solution.find("pruned")) - 1


def test_the_next_node_cannot_be_read_off_the_question():
    prediction = explorers.predict("5.6")
    picture = prediction.picture()
    assert not picture.find("queue") and not any("bound" in mark.tip for mark in picture.find("open"))
    assert_legible(picture)
    prediction.pick(str(Trace(HOUSES).find([2, 3]).id))
    assert "You said: [2, 3]. The answer: [2, 2]" in prediction.says.value
    assert prediction.picture().caption.startswith("Select [2, 2]")


def test_a_tree_grows_by_clicks_and_then_by_levels():
    tree = explorers.grow(HOUSES)
    for key in ("0", "0,2", "0,2,2"):
        tree.act(tree.pick, key)
    assert caption(tree) == "The plan [2, 2] has 4 crews and ends at 39, in time for 41."
    assert [text.text for text in tree.picture().find("count")] == ["1 late", "3 on time", "8 not tried yet"]
    for _ in range(9):
        tree.step(1)
        assert_legible(tree.picture())
    assert "1,152 plans are tried, which by hand is 640 clicks. The best: [3, 3, 2, 1, 2, 1]" in caption(tree)


def test_a_node_follows_its_sliders_and_its_clicks():
    node = explorers.node(HOUSES, [2, 3])
    node.controls["crews of Framing"].value = 4
    assert node.picture().find("L")[0].text == "ceiling L = 2.5 + 1 left = 3.5"
    node.act(node.pick, "4")
    assert node.node().crews == (2, 4, 2, 1) and len(node.picture().grips) == 4
    node.step(-1)
    assert node.node().crews == (2, 4, 2) and node.controls["crews of Windows"].disabled
    with pytest.raises(lobkit.InputError, match="Choose 1, 2 or 3"):
        explorers.node(HOUSES, rule=4)


@pytest.mark.parametrize("seed", range(10))
def test_odd_projects_break_neither_the_growing_tree_nor_a_node(seed):
    project, _ = random_case(seed)
    for explorer in (explorers.grow(project), *(explorers.node(project, [1], rule=rule) for rule in (None, 1, 2, 3))):
        for _ in moves(explorer, most=3):
            assert caption(explorer)


def test_fast_clicks_cost_one_drawing():
    async def click():
        stepper, drawn = explorers.stepper(HOUSES), []
        stepper.canvas.observe(drawn.append, "view")
        for _ in range(20):
            stepper.controls["Next"].click()
        assert stepper.scrubber.value == 21 and not drawn
        while not drawn:
            await asyncio.sleep(0.01)
        assert len(drawn) == 1 and "frame 21 " in stepper.canvas.view[0]

    asyncio.run(click())


@pytest.mark.parametrize("rules", [set(), {1}, {1, 2, 3}])
def test_nodes_keep_their_places_and_the_small_tree_is_whole(rules):
    trace, places = Trace(HOUSES, rules), {}
    for frame in range(len(trace.frames)):
        picture = search_picture(trace, frame, baseline=None if 3 in rules else Trace(HOUSES))
        nodes = [mark for state in STATES for mark in picture.find(state)]
        assert len(nodes) == trace.generated(frame) + 1
        assert all(places.setdefault(mark.key, (mark.x, mark.y)) == (mark.x, mark.y) for mark in nodes)
        assert_legible(picture)
    assert len(picture.find("saved")) == trace.result.nodes - 40


def test_a_folded_tree_keeps_its_places_and_counts_what_it_hides():
    trace, places, folds = Trace(HIGHWAY), {}, 0
    for frame in [*range(300), *range(300, len(trace.frames), 499), len(trace.frames) - 1]:
        picture = search_picture(trace, frame)
        nodes = sorted((mark for state in STATES for mark in picture.find(state)), key=lambda mark: mark.y)
        assert str(trace.frames[frame].node) in {mark.key for mark in nodes} and len(nodes) < 45
        assert all(places.setdefault(mark.key, (mark.x, mark.y)) == (mark.x, mark.y) for mark in nodes[1:])
        folds += len(picture.find("folded"))
        assert_legible(picture)
    assert folds and trace.below(trace.nodes[0], frame) == 35_249


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(40))
def test_frames_agree_with_a_plain_replay(seed, order):
    project, plans = random_case(seed)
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
            assert node.bound >= incumbent.total and trace.state(node, frame) == "outbid"
        made_a_plan = order == "best" and kind == "branch" and node.level == node.tree.m
        if kind == "incumbent" or (made_a_plan and (not incumbent or node.total < incumbent.total)):
            incumbent = node
        assert trace.incumbent(frame) is incumbent and trace.outbid(frame) == outbid
        assert list(trace.queue(frame)) == [n.id for n in queue] and trace.cuts(frame) == cuts
        bounds += filter(None, [trace.bound(frame)])
        assert sentence(trace, frame)
    assert bounds == sorted(bounds)
    if on_time := [sum(crews) for crews, took in plans.items() if took <= project.deadline]:
        assert bounds[-1] == incumbent.total == min(on_time)
    assert sentence(trace, frame).startswith(trace.result.status.capitalize())


def test_sentences_give_the_deciding_numbers():
    trace = Trace(HOUSES)
    assert "73 > 59" in sentence(trace, 2) and "10 < 11" in sentence(trace, 6)
    assert "Rule 3" in sentence(trace, 10) and "3.33 ≤ 4.5" in sentence(trace, 10)
    assert "Rule 2" in sentence(trace, 38) and "4.5 ≤ 5" in sentence(trace, 38)
    assert "13 ≥ 12" in sentence(trace, 63)
    stopped = Trace(HIGHWAY, node_limit=50)
    assert sentence(stopped, len(stopped.frames) - 1).startswith("Stopped")


def test_the_stepper_switches_to_depth_first():
    stepper = explorers.stepper(HOUSES)
    stepper.controls["depth first"].value = True
    trace = stepper.trace
    assert trace.strategy.order == "depth" and caption(stepper).startswith("Optimal: [3, 3, 2, 1, 2, 1]")
    assert stepper.picture().find("by bound")[0].text == f"by bound: {trace.result.cuts['by bound']}"
    said = {kind: sentence(trace, frame) for frame, (kind, _) in enumerate(trace.frames)}
    assert "first incumbent" in said["incumbent"] and "13 ≥ 12" in said["outbid"]
    for frame in range(len(trace.frames)):
        assert_legible(search_picture(trace, frame))


def test_a_learners_functions_are_drawn_under_their_names():
    def too_many(node):
        return node.x > 2

    def half_a_crew_each(node):
        return node.total + (node.tree.m - node.level) / 2

    stepper = explorers.stepper(HOUSES, {1, too_many}, bound=half_a_crew_each, frame=-1)
    trace, picture = stepper.trace, stepper.picture()
    cut = [mark for mark in picture.find("pruned") if mark.tip.endswith("cut by too_many")]
    assert cut and picture.find("tally")[0].text == f"too_many: {len(cut)}"
    assert caption(stepper).startswith("Undecided")
    assert "Your rule too_many cuts [3]" in sentence(trace, 4) and "4.5 from your half_a_crew_each" in sentence(
        trace, 3
    )
    stepper.controls["your too_many"].value = False
    assert caption(stepper).startswith("Feasible, but not proved") and "too_many" not in caption(stepper)


def test_a_rule_that_fails_after_a_switch_says_so_in_place():
    stepper = explorers.stepper(HOUSES, {1, 2, 3, lambda node: 1 / (node.crews != (2, 4)) < 0})
    stepper.controls["rule 3: reverse, end"].value = False
    assert "lambda failed on the node [2, 4]" in stepper.canvas.view[1]


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("seed", range(40))
def test_a_lost_optimum_is_traced_to_its_cut(seed, order):
    project, plans = random_case(seed)
    on_time = [tuple(crews[row] for row in project.order) for crews, took in plans.items() if took <= project.deadline]
    least = min(map(sum, on_time), default=None)
    rash = {"rules": {1, 4, lambda node: node.x == 2}} if seed % 2 else {"bound": lambda node: 9 * (node.x == 2)}
    stepper = explorers.stepper(project, order=order, **rash)
    loss, found = stepper.trace.loss, stepper.trace.result.schedule
    assert bool(loss) == ((found and found.total_crews) != least) == ("loses the optimum" in caption(stepper))
    if loss:
        assert loss.crews in on_time and sum(loss.crews) == least and loss.node.x == 2
        assert loss.crews[: loss.node.level] == loss.node.crews
        assert stepper.picture().find("loss")
