"""The lecture, clicked through without a browser, on projects that suit it and on some that do not."""

import re
from itertools import product

import nbformat
import pytest

import lobkit
from lobkit import studies
from support.oracle import ROOT

CELLS = nbformat.read(ROOT / "notebooks" / "lecture.ipynb", 4).cells
HOUSES = lobkit.example("townhouses")


@pytest.fixture
def lecture(monkeypatch):
    """Run the notebook on a project, and give its names and every click as (slide, headline, sentence)."""
    monkeypatch.setattr("IPython.display.display", lambda *_, **__: None)  # drawing the stills is slow

    def run(project, highway=False):
        first, *others = (cell.source for cell in CELLS if cell.cell_type == "code")
        names = {"mine": project}
        for source in [re.sub(r"(?m)^project = .*", "project = mine", first), *others]:
            if highway or "The highway" not in source:
                exec(source, names)
        slides = names["slides"].items()
        return names, [(name, head, words) for name, (_, f) in slides for head, _, words in names["clicks_of"](f)]

    return run


def test_the_townhouses_tell_the_story(lecture):
    names, clicks = lecture(HOUSES, highway=True)
    said = {name: f"{headline}. {sentence}" for name, headline, sentence in clicks}
    plans = [lobkit.schedule(HOUSES, crews) for crews in product(*(range(1, cap + 1) for cap in HOUSES.caps))]
    fewest = min(plan.total_crews for plan in plans if plan.on_time)
    under_1 = [plan for plan in plans if plan.crews[0] == 1]
    assert not any(plan.on_time for plan in under_1) and f"cuts away {len(under_1)} plans" in said["a_cut"]
    assert f"all {len(plans):,} plans" in said["the_tree_of_all_plans"]
    assert f"the best: {fewest} crews" in said["branch_and_bound"]
    assert said["the_first_answer"].startswith("C: 6 days later")
    assert said["the_second_answer"].startswith("B: at the same time. One whole crew takes the pace from 10 to 5.")
    assert "C: 12 more" in said["the_last_vote"] and "costs 12 more crews" in said["the_price_of_time"]

    deck, seen = names["deck"], []
    for _ in clicks:
        seen.append((deck.headline.value, deck.sentence.value))
        deck.next()
    for shown in reversed(seen):  # the last Next did nothing, and Back retraces every click
        assert (deck.headline.value, deck.sentence.value) == shown
        deck.back()
    assert (deck.number, deck.clicks) == (0, 1)


def test_a_slide_follows_the_tower_or_says_why_not(lecture):
    _, clicks = lecture(lobkit.example("tower"))
    assert not [headline for _, headline, _ in clicks if "Left out" in headline]
    borrowed = {name: sentence for name, headline, sentence in clicks if "Framing" in headline or "Town" in sentence}
    assert set(borrowed) == {"the_second_vote", "the_second_answer"}  # no crew of the tower's leaps so far
    assert all("Townhouses: our project has no such activity" in sentence for sentence in borrowed.values())


@pytest.mark.parametrize("seed", range(3))
def test_the_examples_found_show_what_their_slides_claim(lecture, seed):
    names, _ = lecture(studies.random_project(4, caps=(3, 5), seed=seed))
    plan, j, moves, _ = names["or_townhouses"](names["whole_curve"], names["first_plan"]())
    before, after = ({piece: plan.with_crews(j, xs[end]).duration for piece, xs in moves.items()} for end in (0, 1))
    assert after["slope"] == before["slope"] < after["peak"] <= before["peak"] and after["valley"] > before["valley"]
    was, now, j, _ = names["or_townhouses"](names["leap"], names["first_plan"]())
    assert (lobkit.classify(was)[j], lobkit.classify(now)[j]) == ("positive", "reverse")
    assert now.total_crews == was.total_crews + 1 and now.duration >= was.duration


@pytest.mark.parametrize(
    ("project", "why"),
    [
        (lobkit.example("pipeline"), "needs a chain"),
        (HOUSES.edit("Framing", duration=[9, 9, 12, 9, 9]), "differ"),
        (HOUSES.replace(deadline=45), "shortest possible"),
        (HOUSES.replace(deadline=None), "deadline"),
        (HOUSES.edit("Framing", crews=2).replace(deadline=None), "deadline"),
        (HOUSES.replace(units=1), "With one unit"),
        (lobkit.Project.chain([3], 4, 20, max_crews=1), "every crew that can be hired"),
    ],
)
def test_a_slide_that_does_not_suit_a_project_says_why(lecture, project, why):
    _, clicks = lecture(project)
    assert any(why in sentence for _, headline, sentence in clicks if headline.startswith("Left out"))


def test_a_name_stays_text(lecture):
    names, _ = lecture(lobkit.Project([lobkit.Activity("<b>Dig", 4, max_crews=2)], 3, 20))
    names["deck"].go(1, 1)
    assert "&lt;b&gt;Dig" in names["deck"].sentence.value


def test_each_slide_is_marked_hides_its_code_and_has_notes():
    kinds = [cell.metadata.slideshow.slide_type for cell in CELLS]
    for place, cell in enumerate(CELLS):
        assert (kinds[place] == "slide") == (cell.cell_type == "code" and "\n@slide(" in cell.source)
        if kinds[place] == "slide":
            assert cell.metadata.jupyter.source_hidden and kinds[place + 1] == "notes"
            assert any("image/png" in output.data for output in cell.outputs)
