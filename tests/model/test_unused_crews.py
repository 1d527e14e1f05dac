"""Wherever a plan has more crews than units, it says so, and its result stays the model's."""

import json

import lobkit
from lobkit import Project, pictures, schedule
from lobkit.cli import main
from support.oracle import random_case

ONE = Project.chain([12], units=2, deadline=15, max_crews=6)
NOTE = "2 of the crews would never work, as A has more crews than there are units"


def test_the_count_is_that_of_the_crews_with_no_task():
    counts = set()
    for seed in range(20):
        project, _ = random_case(seed, network=seed % 2)
        for flow in ("even", "unbroken", "waiting"):
            plan = schedule(project, project.caps, flow=flow)
            at_work = {(task.activity, task.crew) for task in plan.tasks()}
            assert plan.unused_crews == plan.total_crews - len(at_work), seed
            assert ("never work" in plan.outcome()) == bool(plan.notes) == (plan.unused_crews > 0), seed
            counts.add(plan.unused_crews)
    assert 0 in counts and len(counts) > 2


def test_plans_results_and_charts_say_it_once(tmp_path):
    result = lobkit.solve(ONE)
    assert repr(result) == f"Optimal: 4 crews finish in 15 days, within the deadline of 15 ({NOTE})."
    plan = result.schedule
    texts = [repr(plan), pictures.lob_chart(plan).caption, result._repr_mimebundle_()[0]["text/plain"]]
    assert [text.count(NOTE) for text in texts] == [1, 1, 1]
    assert "plan of 3 crews, 1 of the crews would never" in lobkit.frontier(ONE)._repr_mimebundle_()["text/html"]
    assert "would never" in lobkit.save(result, tmp_path / "plan.svg").read_text(encoding="utf-8")
    assert "4 of the crews would never work" in lobkit.solve(ONE.replace(deadline=13)).message  # of the shortest plan
    assert "as 2 activities have more" in schedule(Project.chain([1, 2, 3], 1, max_crews=2), [2, 1, 2]).outcome()


def test_as_many_crews_as_units_draw_no_remark():
    assert schedule(ONE, [2]).outcome() == "2 crews finish in 18 days, past the deadline of 15"


def test_the_command_line_says_it(tmp_path, capsys):
    file = str(lobkit.save(ONE, tmp_path / "one.csv"))
    for command in (["solve", file], ["schedule", file, "--crews", "4"]):
        assert main(command) == 0 and NOTE in capsys.readouterr().out
        assert main([*command, "--json"]) == 0 and f"{NOTE}." in json.loads(capsys.readouterr().out)["notes"]
