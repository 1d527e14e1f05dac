"""Every control of every explorer is moved through its range, with no browser."""

import gc
import weakref
from fractions import Fraction

import pytest
from ipywidgets.widgets import widget as widget_module

import lobkit
from lobkit import InputError, explorers, studies
from lobkit.drawing import svg
from lobkit.exercises.drills import classify_question, search_question
from support.looks import AWKWARD, assert_legible, caption, moves
from support.oracle import duration, random_case

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))
MAKERS = {
    "chart": lambda: explorers.chart(HOUSES, cursor=30),
    "chart of 240": lambda: explorers.chart(studies.random_project(240)),
    "build": lambda: explorers.build(HOUSES),
    "build a network": lambda: explorers.build(PIPELINE),
    "path": lambda: explorers.path(HOUSES),
    "path of the highway": lambda: explorers.path(HIGHWAY, view="Eq. 9"),
    "audit of a network": lambda: explorers.path(PIPELINE, view="audit"),
    "game": lambda: explorers.game(HOUSES),
    **{f"proposition {k}": lambda k=k: explorers.proposition(k, printed=k < 3) for k in (1, 2, 3, 4)},
    "proposition at a chain's end": lambda: explorers.proposition(1, lobkit.schedule(HOUSES), "Finishes"),
    "stepper": lambda: explorers.stepper(HOUSES),
    "table": lambda: explorers.table(HOUSES),
    "dashboard": lambda: explorers.dashboard(HIGHWAY, baseline=HIGHWAY),
    "dashboard of a network": lambda: explorers.dashboard(PIPELINE),
    "classify drill": explorers.classify_drill,
    "search drill": explorers.search_drill,
}


@pytest.mark.parametrize("name", MAKERS)
def test_every_control_redraws_a_legible_picture_of_steady_size(name):
    explorer, seen = MAKERS[name](), set()
    height = explorer.picture().height
    for _ in moves(explorer, most=1 if "highway" in name else 4):
        picture = explorer.picture()
        assert caption(explorer) == picture.caption and explorer.canvas.view[0] == svg.render(picture)
        assert picture.height == height
        assert_legible(picture)
        seen.add(explorer.canvas.view)
    assert len(seen) > 1
    data, metadata = explorer._repr_mimebundle_()
    assert {"image/png", "text/plain", "application/vnd.jupyter.widget-view+json"} <= set(data)
    assert "Settings: " in metadata["image/png"]["alt"]


@pytest.mark.parametrize("seed", range(6))
def test_odd_projects_break_no_explorer(seed):
    project, _ = random_case(seed, network=seed % 3 == 0)
    makers = [explorers.chart, explorers.build, explorers.path, explorers.game, explorers.dashboard]
    if project.is_chain:
        makers += [explorers.stepper, explorers.table, lambda p: explorers.proposition(2, lobkit.schedule(p), 0)]
    for make in makers:
        explorer = make(project)
        for _ in moves(explorer, most=2):
            assert not explorer.canvas.view[2] or "overlap" in explorer.canvas.view[1]


def test_a_slider_changes_the_plan_it_names():
    explorer = explorers.path(HOUSES, [2, 2, 2, 1, 2, 1])
    explorer.controls["crews of Windows"].value = 4
    assert explorer.plan.duration == duration(HOUSES, [2, 2, 2, 4, 2, 1]) == 69
    assert "= 69 days" in caption(explorer)


def test_labels_of_controls_stay_text():
    descriptions = [c.description for c in explorers.chart(AWKWARD.project).controls.values()]
    assert not any("<b>" in text or "$" in text for text in descriptions)


def test_a_propositions_slider_lands_on_the_tie_and_leaves_the_interval():
    explorer = explorers.proposition(1)
    explorer.controls["crews of j"].value = Fraction(9, 2)
    assert "ties" in caption(explorer)
    explorer.controls["crews of j"].value = 8
    assert "is reverse" in caption(explorer) and "no longer applies" in caption(explorer)


def test_the_game_keeps_its_secret_until_it_is_won():
    game = explorers.game(HOUSES)
    assert game.picture().find("score")[-1].text == "?"
    for name, crews in zip(HOUSES.names, [3, 3, 2, 1, 2, 1]):
        game.controls[f"crews of {name}"].value = crews
    assert [text.text for text in game.picture().find("score")] == ["12", "56.33", "12", "12"]


@pytest.mark.parametrize("ask", [classify_question, search_question])
def test_drills_are_seeded_varied_and_answerable(ask):
    questions = [ask(7, number) for number in range(1, 21)]
    assert ask(7, 3).picture == questions[2].picture != ask(8, 3).picture
    assert len({answer for question in questions for answer in question.right}) >= 4
    for question in questions:
        assert set() < question.right & set(question.options) < set(question.options)
        assert len(question.options) == 4 or len(question.options) == 3
        assert_legible(question.picture)


def test_a_drill_scores_the_first_answer_only():
    drill = explorers.classify_drill()
    wrong = next(button for button in drill.buttons if button.description not in drill.question.right)
    wrong.click()
    for button in drill.buttons:
        button.click()
    assert caption(drill).startswith(f"× Not {wrong.description} (score 0 of 1)")
    drill.controls["Next question"].click()
    next(button for button in drill.buttons if button.description in drill.question.right).click()
    assert caption(drill).startswith("✓ Right (score 1 of 2)")


def test_what_cannot_be_explored_says_why():
    for make in (explorers.stepper, explorers.table):
        with pytest.raises(InputError, match="chains only"):
            make(PIPELINE)
    with pytest.raises(InputError, match="too large"):
        explorers.stepper(HIGHWAY).to_bytes("html")
    assert "One unit alone takes 37" in caption(explorers.stepper(HOUSES.replace(deadline=30)))


def test_the_ghost_is_the_plan_before_the_present_control_was_taken():
    chart = explorers.chart(HOUSES, [2, 2, 2, 1, 2, 1], cursor=10)
    for name, value, words in [
        ("crews of Windows", 2, ["+1 crew, 4 days later"]),
        ("crews of Windows", 4, ["+3 crews, 6 days later"]),
        ("cursor", 20, ["+3 crews, 6 days later"]),
        ("crews of Framing", 3, ["+1 crew, 2 days sooner"]),
        ("crews of Framing", 2, []),
    ]:
        chart._received({"drag": name, "value": value + 0.2})
        assert [text.text for text in chart.picture().find("difference")] == words


def test_the_site_shows_who_is_in_each_unit():
    plan = lobkit.schedule(HOUSES, [2, 2, 2, 1, 2, 1])
    for day in (3, 30, 38, 50):
        states = [text.text for text in explorers.chart(HOUSES, plan.crews, cursor=day).picture().find("state")]
        at_work = {t.unit: f"{t.activity}, crew {t.crew}" for t in plan.tasks() if t.start <= day < t.finish}
        assert {k: state for k, state in enumerate(states, 1) if "crew" in state} == at_work


def test_another_deadline_is_another_game():
    game = explorers.game(HOUSES)
    game.controls["show the fewest"].value = True
    game.controls["deadline"].value = 70
    assert [text.text for text in game.picture().find("score")] == ["6", "97", "–", "9"]


def test_an_explorer_that_nobody_holds_is_freed_with_its_widgets():
    gc.collect()
    before = set(widget_module._instances)
    made = {name: weakref.ref(make()) for name, make in MAKERS.items()}
    gc.collect()
    assert [name for name, explorer in made.items() if explorer()] == []
    assert set(widget_module._instances) <= before


def test_a_control_that_outlives_its_explorer_does_nothing():
    chart = explorers.chart(HOUSES)
    slider, canvas, view = chart.controls["crews of Framing"], chart.canvas, chart.canvas.view
    del chart
    gc.collect()
    slider.value = 2
    assert canvas.view == view


def test_explorers_of_the_papers_flow_refuse_unequal_units():
    project = lobkit.Project([lobkit.Activity("A", [2, 5]), lobkit.Activity("B", [3, 1])], deadline=12)
    assert "unbroken" in caption(explorers.chart(project))
    for make in (
        explorers.build,
        explorers.path,
        explorers.game,
        lambda p: explorers.proposition(1, lobkit.schedule(p)),
    ):
        with pytest.raises(InputError, match="flow"):
            make(project)


def test_with_no_number_the_proposition_follows_the_type():
    explorer = explorers.proposition()
    for crews, number in ((2, 1), (5, 3), (7, 2)):
        explorer.controls["crews of j"].value = crews
        assert f"Proposition {number}: from" in caption(explorer)


def test_a_clash_clears_exactly_where_the_band_stops():
    build = explorers.build(HOUSES, [2, 2, 2, 1, 2, 1], step=5)
    build._received({"drag": "start", "value": 25})
    assert len(build.picture().find("clash")) == 1
    build._received({"drag": "start", "value": 40})
    assert "Roofing starts at 27" in caption(build) and not build.picture().find("clash")
