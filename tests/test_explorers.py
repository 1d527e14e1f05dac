"""Every control of every explorer is moved through its range, with no browser."""

import asyncio
from datetime import datetime
from fractions import Fraction

import ipywidgets as widgets
import pytest
from oracle import duration, random_case
from test_pictures import AWKWARD, assert_legible

import lobkit
from lobkit import InputError, explorers, studies
from lobkit.exercises.drills import classify_question, search_question
from lobkit.explorers.workbench import DOWNLOADS
from lobkit.files.reader import read
from lobkit.pictures import svg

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


def moves(explorer, most=9):
    """Work every control in turn, and yield after each move."""
    for control in list(explorer.controls.values()):
        if isinstance(control, widgets.Button):
            yield control.click()
        elif isinstance(control, widgets.Checkbox):
            for _ in range(2):
                control.value = not control.value
                yield
        else:
            start, selecting = control.value, hasattr(control, "options")
            count = len(control.options) if selecting else control.max
            for place in sorted({*range(0, count, count // most + 1), count - 1}):
                setattr(control, "index" if selecting else "value", place + (not selecting))
                yield
            control.value = start


def caption(explorer):
    _, text, warning = explorer.canvas.view
    assert not warning, text
    return text


@pytest.mark.parametrize("name", MAKERS)
def test_every_control_redraws_a_legible_picture_of_steady_size(name):
    explorer, seen = MAKERS[name](), set()
    height = explorer.picture().height
    for _ in moves(explorer):
        picture = explorer.picture()
        assert caption(explorer) == picture.caption and explorer.canvas.view[0] == svg.render(picture)
        assert picture.height == height
        assert_legible(picture)
        seen.add(explorer.canvas.view)
    assert len(seen) > 1
    data, metadata = explorer._repr_mimebundle_()
    assert {"image/png", "text/plain", "application/vnd.jupyter.widget-view+json"} <= set(data)
    assert "Settings: " in metadata["image/png"]["alt"]


@pytest.mark.parametrize("seed", range(12))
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


def test_the_rate_slider_lands_on_the_tie_and_leaves_the_interval():
    explorer = explorers.proposition(1)
    explorer.controls["rate of j"].value = Fraction(3, 4)
    assert "ties" in caption(explorer)
    explorer.controls["rate of j"].value = Fraction(4, 3)
    assert "is reverse" in caption(explorer) and "no longer applies" in caption(explorer)


def test_the_game_keeps_its_secret_until_it_is_won():
    game = explorers.game(HOUSES)
    assert game.picture().find("score")[-1].text == "?"
    for name, crews in zip(HOUSES.names, [3, 3, 2, 1, 2, 1]):
        game.controls[f"crews of {name}"].value = crews
    assert [text.text for text in game.picture().find("score")] == ["12", "56.33", "12", "12"]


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


def test_the_dashboard_agrees_with_solving_afresh():
    board = explorers.dashboard(HIGHWAY)
    board.controls["Pin as baseline"].click()
    for name, value in {"deadline": 250, "units": 12, "duration": 22, "cap": 7, "buffer": 3}.items():
        board.controls[name].value = value
    changed = HIGHWAY.replace(deadline=250, units=12).edit("Embankment fill", duration=22, max_crews=7, buffer=3)
    assert caption(board) == lobkit.solve(changed).message
    assert "units 10 → 12" in [text.text for text in board.picture().find("change")]
    edge = lobkit.frontier(changed)[-1].duration
    board.controls["deadline"].value = edge
    assert caption(board).startswith("Optimal")
    board.controls["deadline"].index -= 1
    assert caption(board).startswith("Infeasible") and "shortest possible" in caption(board)
    board.controls["Reset"].click()
    assert board.now.project == HIGHWAY and board.controls["duration"].value == 18


def upload(bench, data):
    facts = {"name": "site.csv", "type": "text/csv", "size": len(data), "last_modified": datetime(2026, 1, 1)}
    bench.upload.value = (facts | {"content": memoryview(data)},)


def test_the_workbench_keeps_the_last_good_project():
    bench = explorers.workbench(PIPELINE)
    bench.text.value = bench.text.value.replace("Backfill,5", "<b>x</b>,0")
    assert "Row 10" in bench.message.value and "<b>x" not in bench.message.value and bench.project == PIPELINE
    upload(bench, "工序;工期\n路基;2,5\n路面;4\n".encode("gbk"))
    assert "units box" in bench.message.value and bench.project == PIPELINE
    bench.controls["units"].value = "6"
    assert bench.project.durations == (Fraction(5, 2), 4) and "Enter a deadline" in bench.message.value
    bench.controls["deadline"].value = "15"
    assert bench.plan == lobkit.solve(bench.project).schedule
    bench.controls["your crews"].value = "1, 6"
    bench.view.value = "audit"
    assert "Drop a crew from 路面" in bench.report.value
    assert read(bench.file("project.xlsx")) == bench.project


def test_the_workbench_audits_the_tables_crews_and_keeps_a_refusal_in_view():
    bench = explorers.workbench(read("units,4\ndeadline,40\nactivity,duration,crews\nA,4,1\nB,2,3"))
    bench.view.value = "audit"
    assert bench.plan.crews == (1, 1) and "Drop a crew from B" in bench.report.value
    upload(bench, b"PK\x03\x04broken")
    bench.view.value = "chart"
    assert "not a readable .xlsx" in bench.message.value


def test_slow_work_is_announced_until_its_answer_is_shown():
    bench, board, said = explorers.workbench(PIPELINE), explorers.dashboard(PIPELINE), []
    bench.message.observe(lambda change: said.append(change["new"]), "value")
    board.canvas.observe(lambda change: said.append(change["new"][1]), "view")
    bench.controls["minimise"].value = "cost"
    board.controls["units"].index -= 1
    assert ["olving…" in text for text in said] == [True, False, True, False]


def test_every_template_view_and_download_works():
    bench = explorers.workbench()
    for template in bench.controls["template"].options[1:]:
        bench.controls["template"].value = template
        for view in bench.view.options:
            bench.view.value = view
            assert 'role="status"' in bench.message.value
        assert template == "blank" or bench.project == lobkit.example(template)
    assert all(bench.file(name) for name in DOWNLOADS)
    bench.controls["template"].value = "pipeline"
    bench.controls["minimise"].value = "cost"
    assert bench.plan.cost == 52


@pytest.mark.parametrize("ask", [classify_question, search_question])
def test_drills_are_seeded_varied_and_answerable(ask):
    questions = [ask(7, number) for number in range(1, 41)]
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
