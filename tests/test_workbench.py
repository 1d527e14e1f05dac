from datetime import datetime
from fractions import Fraction

import lobkit
from lobkit import explorers
from lobkit.explorers.workbench import DOWNLOADS
from lobkit.files.reader import read

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))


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
