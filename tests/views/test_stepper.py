"""The pictures of the search and their controls: the growing tree, one node, and the stepper."""

import asyncio
import gc
import re
import weakref

import pytest

import lobkit
from lobkit import explorers
from lobkit.drawing.shapes import Line
from lobkit.solvers import search
from lobkit.solvers.strategy import Strategy
from lobkit.solvers.trace import Trace
from lobkit.views.search.captions import frame_caption
from lobkit.views.search.node_picture import one_node_picture
from lobkit.views.search.stepper_picture import LAYERS, TABS, search_picture
from support.looks import assert_legible, caption, moves
from support.oracle import random_case
from support.trees import RULE_SETS, chain_case, every_node

HOUSES = lobkit.example("townhouses")
HIGHWAY = lobkit.example("highway")


def keys(picture):
    return [text.text for text in picture.find("legend")]


def cut_nodes(picture):
    return [mark for mark in picture.find("node") if " is cut" in mark.tip]


def extent(shapes, axis=1):
    values = [point[axis] for shape in shapes for ring in shape.rings for point in ring]
    return min(values), max(values)


def test_each_layer_adds_to_those_before_it():
    adds = {
        "tree": {"Back", "Next", "node"},
        "reasons": {"First", "Last", "Next pruning", "frame", "verdict", "step", "chart"},
        "bar": {"part"},
        "rules": {"rule 1: too late", "rule 2: spare crew uphill", "rule 3: spare crew downhill"},
        "all": {"rule 4: dominance", "depth first", "progress"},
    }
    expected = set()
    for layer in LAYERS:
        stepper = explorers.stepper(HOUSES, frame=-1, show=layer)
        picture = stepper.picture()
        on_show = {name for name, control in stepper.controls.items() if control.layout.display != "none"}
        drawn = {name for shape in picture.shapes for name in (shape.role, getattr(shape, "key", ""))}
        expected |= adds[layer]
        assert on_show | (drawn & set().union(*adds.values())) == expected
        assert_legible(picture)
    assert explorers.stepper(HOUSES).layers == LAYERS
    with pytest.raises(lobkit.InputError, match="Choose one of: tree, reasons"):
        explorers.stepper(HOUSES, show="everything")


def test_a_long_queue_is_cut_between_its_nodes():
    strip = (
        explorers.stepper(lobkit.Project.chain([3] * 6, 5, 99, max_crews=12), set(), frame=14).picture().find("strip")
    )
    assert re.fullmatch(r".*Queue of 12: (\[\d+\] with bound \d+; ){2,11}…", strip[0].text)


def test_a_hidden_switch_keeps_its_setting():
    stepper = explorers.stepper(HOUSES, {1, 2, 3, 4}, order="depth", show="rules")
    stepper.controls["rule 1: too late"].value = False
    assert stepper.trace.strategy == Strategy.of({2, 3, 4}, order="depth")


def test_no_node_of_a_tree_looks_like_a_point_of_a_profile():
    picture = explorers.stepper(HOUSES, frame=13).picture()
    assert "circle" not in {mark.shape for mark in picture.find("node")}
    assert {mark.shape for mark in picture.find("fixed") + picture.find("to come")} == {"circle"}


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
    assert stepper.picture().find("arithmetic")[-1].text == "Bound: 5 fixed + 2 + 1 + 2 + 1 = 11"
    stepper.controls["rule 2: spare crew uphill"].value = False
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
    assert keys(stepper.picture())[-5:] == [
        "813 cut as late",
        "242 cut as wasteful",
        "96 outbid",
        "0 still open",
        "1 optimal",
    ]
    stepper.act(stepper.pick, str(stepper.trace.find([3, 4]).id))
    assert "is outbid: 13 ≥ 12, so no plan under it that is on time" in caption(stepper)
    assert [text.text for text in stepper.picture().find("bid")] == ["13", "12"]


def test_a_search_on_trust_proves_nothing_in_its_bar():
    stepper = explorers.stepper(HOUSES, {1, lambda node: node.x == 4}, bound=lambda node: node.total, frame=-1)
    words = " ".join(keys(stepper.picture()))
    assert "cut on trust" in words and "outbid on trust" in words and "optimal" not in words


def test_a_discarded_stepper_is_freed_with_its_searches():
    stepper = explorers.stepper(HOUSES)
    stepper.controls["rule 2: spare crew uphill"].value = False
    alive = [weakref.ref(thing) for thing in (stepper, stepper.trace, stepper.baseline)]
    del stepper
    gc.collect()
    assert [thing() for thing in alive] == [None] * 3


def test_a_clicker_steps_a_drill_and_no_question_scores_twice():
    drill = explorers.search_drill(1)
    drill.step(1)
    assert caption(drill).startswith("The answer: [2, 1, 2, 2].")
    drill.step(1)
    assert "Question 2." in drill.says.value
    drill.buttons[0].click()
    drill.step(-1)
    drill.buttons[0].click()
    drill.step(1)
    assert caption(drill).startswith("✓ Right (score 1 of 1)")


def test_a_question_on_the_rules_shows_no_verdict():
    question = explorers.search_drill(1).ask(1, 2)
    assert question.solution.find("overrun") and not question.picture.find("overrun")
    assert len(cut_nodes(question.picture)) == len(cut_nodes(question.solution)) - 1


def test_the_next_node_cannot_be_read_off_the_question():
    prediction = explorers.predict("5.6")
    picture = prediction.picture()
    assert "Queue" not in picture.find("strip")[0].text
    assert [mark.tip for mark in picture.find("node") if mark.fill == "#ffffff"] == ["[3]", "[2, 2]", "[2, 3]"]
    assert_legible(picture)
    prediction.pick(str(Trace(HOUSES).find([2, 3]).id))
    assert "You said: [2, 3]. The answer: [2, 2]" in prediction.says.value
    assert prediction.picture().caption.startswith("Select [2, 2]")


def test_a_tree_grows_by_clicks_and_then_by_levels():
    tree = explorers.grow(HOUSES)
    assert "41, which leaves 18" in tree.picture().find("deadline")[0].text
    for key in ("0", "0,2", "0,2,2"):
        tree.act(tree.pick, key)
    assert caption(tree) == "The plan [2, 2] has 4 crews and ends at 39, in time for 41."
    assert keys(tree.picture())[-3:] == ["1 late", "3 on time", "8 not tried yet"]
    for _ in range(9):
        tree.step(1)
        assert_legible(tree.picture())
    assert "1,152 plans are tried, which by hand is 640 clicks. The best: [3, 3, 2, 1, 2, 1]" in caption(tree)


def test_a_node_follows_its_sliders_and_its_clicks():
    node = explorers.node(HOUSES, [2, 3])
    node.controls["crews of Framing"].value = 4
    assert node.picture().find("ceiling label")[0].text == "ceiling = 2.5 + 1 left = 3.5"
    node.act(node.pick, "4")
    assert node.node().crews == (2, 4, 2, 1) and len(node.picture().grips) == 4
    node.step(-1)
    assert node.node().crews == (2, 4, 2) and node.controls["crews of Windows"].disabled
    with pytest.raises(lobkit.InputError, match="Choose 1, 2 or 3"):
        explorers.node(HOUSES, rule=4)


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


@pytest.mark.parametrize("rules", [set(), {1, 2, 3}])
def test_nodes_keep_their_places_and_the_small_tree_is_whole(rules):
    trace, baseline, places = Trace(HOUSES, rules), Trace(HOUSES), {}
    for frame in range(len(trace.frames) - 1, -1, -2 if rules else -9)[::-1]:
        picture = search_picture(trace, frame, baseline=baseline, layers=LAYERS)
        nodes = picture.find("node")
        assert len(nodes) == trace.generated(frame) + 1
        assert all(places.setdefault(mark.key, (mark.x, mark.y)) == (mark.x, mark.y) for mark in nodes)
        assert_legible(picture)
    assert len(picture.find("saved")) == trace.result.nodes - 40


def edges(picture):
    """An edge is a line of three points, and the tree's are the first such lines to be drawn."""
    lines = [shape.points for shape in picture.shapes if isinstance(shape, Line) and len(shape.points) == 3]
    return lines[: len(picture.find("node")) - 1]


@pytest.mark.parametrize("project", [HOUSES, lobkit.Project.chain([6, 2, 8], 5, 40, max_crews=3), HIGHWAY])
def test_nothing_lies_on_the_number_above_a_node(project):
    picture = explorers.stepper(project, {1, 2, 3, 4}, frame=-1, show="tree").picture()
    numbers = picture.find("crews")
    for number, node in zip(numbers, picture.find("node")[1:], strict=True):
        _, top, _, bottom = number.box
        ends = [y for *_, (x, y) in edges(picture) if x == number.x and top - 5 < y < node.y + 5]
        assert len(ends) == 1 and ends[0] < top and bottom < min(y for _, y in node.corners())
        assert number.size >= 14 and number.bold
    assert "…" not in "".join(label.text for label in picture.find("label")) or project is HIGHWAY


def test_a_sum_with_a_rounded_climb_does_not_claim_to_be_exact():
    sums = [explorers.stepper(HOUSES, frame=frame).picture().find("arithmetic")[0].text for frame in (3, 64)]
    assert sums == ["At best: 37 + 4 × 9 spent = 73 > 59", "Duration: 37 + 4 × 4.83 spent ≈ 56.33 ≤ 59"]


def assert_no_edge_under_a_count(picture):
    """An edge's slanting part must stay below every count on its parent's row."""
    for edge in edges(picture):
        for count in picture.find("folded"):
            assert not edge[1][1] < count.box[3] + 1 < edge[2][1]


def test_a_folded_tree_keeps_its_places_and_counts_what_it_hides():
    trace, places, folds = Trace(HIGHWAY), {}, 0
    for frame in [*range(0, 300, 13), *range(300, len(trace.frames), 2999), len(trace.frames) - 1]:
        picture = search_picture(trace, frame, layers=LAYERS)
        nodes = sorted(picture.find("node"), key=lambda mark: mark.y)
        assert str(trace.frames[frame].node) in {mark.key for mark in nodes} and len(nodes) < 45
        assert all(places.setdefault(mark.key, (mark.x, mark.y)) == (mark.x, mark.y) for mark in nodes[1:])
        assert len({mark.y for mark in nodes}) <= 5  # "five rows", as lesson 05 says
        assert_no_edge_under_a_count(picture)
        folds += len(picture.find("folded"))
        assert_legible(picture)
    assert folds and trace.below(trace.nodes[0], frame) == 35_249


def test_sentences_give_the_deciding_numbers():
    trace = Trace(HOUSES)
    assert "73 days, and the deadline is 59" in frame_caption(trace, 2)
    assert "10, is the least in the queue. The next is 11, for [3]" in frame_caption(trace, 6)
    assert "Rule 3" in frame_caption(trace, 10) and "3.33 ≤ 4.5" in frame_caption(trace, 10)
    assert "Rule 2" in frame_caption(trace, 38) and "4.5 ≤ 5" in frame_caption(trace, 38)
    assert "their least bound is 13" in frame_caption(trace, 63)
    stopped = Trace(HIGHWAY, node_limit=50)
    assert frame_caption(stopped, len(stopped.frames) - 1).startswith("Stopped")


def test_the_stepper_switches_to_depth_first():
    stepper = explorers.stepper(HOUSES)
    stepper.controls["depth first"].value = True
    trace = stepper.trace
    assert trace.strategy.order == "depth" and caption(stepper).startswith("Optimal: [3, 3, 2, 1, 2, 1]")
    assert f"cut by bound: {trace.result.cuts['by bound']}" in keys(stepper.picture())
    said = {kind: frame_caption(trace, frame) for frame, (kind, _) in enumerate(trace.frames)}
    assert "first incumbent" in said["incumbent"] and "13 ≥ 12" in said["outbid"]
    for frame in range(0, len(trace.frames), 3):
        assert_legible(search_picture(trace, frame, layers=LAYERS))


def test_a_learners_functions_are_drawn_under_their_names():
    def too_many(node):
        return node.x > 2

    def half_a_crew_each(node):
        return node.total + (node.tree.m - node.level) / 2

    stepper = explorers.stepper(HOUSES, {1, too_many}, bound=half_a_crew_each, frame=-1)
    trace, picture = stepper.trace, stepper.picture()
    cut = [mark for mark in cut_nodes(picture) if mark.tip.endswith("too_many")]
    assert cut and f"cut by too_many: {len(cut)}" in keys(picture)
    assert caption(stepper).startswith("Undecided")
    assert "Your rule too_many cuts [3]" in frame_caption(
        trace, 4
    ) and "half_a_crew_each gives it the bound 4.5" in frame_caption(trace, 3)
    stepper.controls["your too_many"].value = False
    assert caption(stepper).startswith("Feasible, but not proved") and "too_many" not in caption(stepper)


def test_a_rule_that_fails_after_a_switch_says_so_in_place():
    stepper = explorers.stepper(HOUSES, {1, 2, 3, lambda node: 1 / (node.crews != (2, 4)) < 0})
    stepper.controls["rule 3: spare crew downhill"].value = False
    assert "lambda failed on the node [2, 4]" in stepper.canvas.view[1]


def test_odd_projects_break_neither_the_growing_tree_nor_a_node():
    for seed in range(4):
        print("seed", seed)  # shown if the test fails
        project, _ = random_case(seed)
        for explorer in (
            explorers.grow(project),
            *(explorers.node(project, [1], rule=rule) for rule in (None, 1, 2, 3)),
        ):
            for _ in moves(explorer, most=3):
                assert caption(explorer)


def test_a_node_is_drawn_over_its_budget_exactly_when_rule_1_cuts_it():
    for seed in range(12):
        print("seed", seed)  # shown if the test fails
        project, _ = chain_case(seed)
        for node in every_node(project)[:60:3]:
            picture = one_node_picture(node, 1)
            if node.tree.n > 1 and node.tree.budget > 0:
                assert bool(picture.find("overrun")) == search.rule_1(node)
            if picture.find("pillar") and picture.find("left over"):
                (a, b), (c, d) = extent(picture.find("pillar")), extent(picture.find("left over"))
                assert b - a == pytest.approx(d - c)
            assert all(mark.y >= picture.find("ceiling")[0].points[0][1] - 1e-6 for mark in picture.find("to come"))


def test_the_chart_ends_at_the_duration_bound_and_every_view_is_legible():
    for seed in range(16):
        print("seed", seed)  # shown if the test fails
        project, _ = chain_case(seed)
        trace = Trace(project, Strategy.of(RULE_SETS[seed], order="depth"))
        for frame in range(0, len(trace.frames), len(trace.frames) // 3 + 1):
            for tab in TABS:
                assert_legible(search_picture(trace, frame, tab=tab, layers=LAYERS))
            picture = search_picture(trace, frame, tab="chart")
            _, end = extent(picture.find("band") + picture.find("soonest"), axis=0)
            assert end == pytest.approx(picture.find("end line")[0].points[0][0])
