import asyncio

import pytest
from looks import assert_legible, caption
from oracle import random_case

import lobkit
from lobkit import explorers
from lobkit.pictures.meanings import NODE
from lobkit.pictures.narration import sentence
from lobkit.pictures.search import search_picture
from lobkit.solvers.trace import Trace

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))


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
        nodes = [mark for state in NODE for mark in picture.find(state)]
        assert len(nodes) == trace.generated(frame) + 1
        assert all(places.setdefault(mark.key, (mark.x, mark.y)) == (mark.x, mark.y) for mark in nodes)
        assert_legible(picture)
    assert len(picture.find("saved")) == trace.result.nodes - 40


def test_a_folded_tree_keeps_its_places_and_counts_what_it_hides():
    trace, places, folds = Trace(HIGHWAY), {}, 0
    for frame in [*range(300), *range(300, len(trace.frames), 499), len(trace.frames) - 1]:
        picture = search_picture(trace, frame)
        nodes = sorted((mark for state in NODE for mark in picture.find(state)), key=lambda mark: mark.y)
        assert str(trace.frames[frame].node) in {mark.key for mark in nodes} and len(nodes) < 45
        assert all(places.setdefault(mark.key, (mark.x, mark.y)) == (mark.x, mark.y) for mark in nodes[1:])
        folds += len(picture.find("folded"))
        assert_legible(picture)
    assert folds and trace.below(trace.nodes[0], frame) == 35_249


@pytest.mark.parametrize("seed", range(40))
def test_frames_agree_with_a_plain_replay(seed):
    trace = Trace(random_case(seed)[0], {1, 2, 3, 4} if seed % 2 else {3})
    queue, cuts, bounds = [], [0] * 5, []
    for frame, (kind, node_id) in enumerate(trace.frames):
        node = trace.nodes[node_id]
        if kind in ("root", "branch"):
            queue = sorted([*queue, node])
        elif kind == "select":
            assert queue.pop(0) is node
        elif kind == "prune":
            cuts[node.cut] += 1
        assert list(trace.queue(frame)) == [n.id for n in queue] and trace.cuts(frame) == cuts
        bounds += filter(None, [trace.bound(frame)])
        assert search_picture(trace, frame).caption
    assert bounds == sorted(bounds)
    assert sentence(trace, frame).startswith(trace.result.status.capitalize())


def test_sentences_give_the_deciding_numbers():
    trace = Trace(HOUSES)
    assert "73 > 59" in sentence(trace, 2) and "10 < 11" in sentence(trace, 6)
    assert "Rule 3" in sentence(trace, 10) and "0.3 ≥ 0.22" in sentence(trace, 10)
    assert "Rule 2" in sentence(trace, 38) and "0.22 ≥ 0.2" in sentence(trace, 38)
    assert "13 ≥ 12" in sentence(trace, 63)
    stopped = Trace(HIGHWAY, node_limit=50)
    assert sentence(stopped, len(stopped.frames) - 1).startswith("Stopped")
