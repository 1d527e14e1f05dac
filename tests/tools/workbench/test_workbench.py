import html
import re
from fractions import Fraction
from pathlib import Path

import pytest

import lobkit
from lobkit import InputError, explorers
from lobkit.solvers.result import Result
from lobkit.tools.spreadsheet.reader import read
from lobkit.tools.workbench.controls import DOWNLOADS
from support.books import plan, workbook

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))


def upload(bench, data):
    bench._received({"upload": "site.csv", "size": len(data)}, [data])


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
    assert "Take a crew away from 路面" in bench.report.value
    assert read(bench.file("project.xlsx")) == bench.project


def test_the_workbench_audits_the_tables_crews_and_keeps_a_refusal_in_view():
    bench = explorers.workbench(read("units,4\ndeadline,40\nactivity,duration,crews\nA,4,1\nB,2,3"))
    bench.view.value = "audit"
    assert bench.plan.crews == (1, 1) and "Take a crew away from B" in bench.report.value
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


GERMAN = b"units;4\nPuffer;1\nVorgang;Dauer;Kolonnen;Rev\nAushub;4;2;1\nRohbau;6;3;2\n"


def chosen(bench, columns):
    return [bench.controls[f"column {n}"].value for n in range(1, columns + 1)]


def test_columns_are_named_in_the_choosers_without_editing_the_file():
    bench = explorers.workbench()
    upload(bench, GERMAN)
    assert "in the list above that column" in bench.message.value and bench.view.value == "as read"
    assert "Kolonnen" in bench.choosers.widget.children[2].children[1].value
    bench.controls["column 1"].value = "activity"
    bench.controls["column 2"].value = "duration (weeks)"
    assert bench.widget.children[0] is bench.warnings and bench.warnings.value.count("Warning:") == 3
    assert "Puffer=ignore" in bench.warnings.value and not re.search("--column|outline_level", bench.warnings.value)
    bench.controls["column 4"].value = "crews"
    bench.controls["column 3"].value = "crews"  # on second thoughts
    assert chosen(bench, 4) == ["activity", "duration (weeks)", "crews", "(not read)"]
    bench.controls["column 4"].value = "ignore"
    bench.controls["names"].value = "Puffer=buffer"
    assert "Warning:" not in bench.warnings.value and repr(bench.plan).endswith("5 crews finish in 17 weeks")
    bench.text.value = bench.text.value.replace("Rohbau;6", "Rohbau;9")  # the same header, so the choices hold
    assert bench.project.durations == (4, 9) and bench.plan.crews == (2, 3)
    bench.controls["names"].value = ""
    bench.text.value = "units,2\nduration,activity\n3,Dig"
    assert chosen(bench, 2) == ["duration", "activity"] and bench.project.names == ("Dig",)


def test_totals_and_rates_are_offered_and_the_source_of_the_durations_is_shown():
    bench = explorers.workbench()
    upload(bench, b"units,4\nActivity,Tage,Leistung,Pause,Trocknen\nA,8,2,,\nB,12,4,1,2")
    bench.controls["column 2"].value = "duration (total)"
    assert bench.project.durations == (2, 3) and "Tage&quot;, in all, shared among 4 units" in bench.message.value
    bench.controls["column 2"].value = "ignore"
    bench.controls["column 3"].value = "rate"
    bench.controls["column 4"].value = bench.controls["column 5"].value = "buffer"
    assert (bench.project.durations, bench.project.buffers) == ((0.5, 0.25), (0, 3))
    assert "Leistung&quot;, one crew&#x27;s rate, for each unit" in bench.message.value
    assert {"quantity (total)", "man_hours (total)"} <= set(bench.controls["column 2"].options)


def test_a_loaded_projects_warnings_are_on_top():
    bench = explorers.workbench(read("units,2\nactivity,duration,<b>x</b>\nDig,3,2"))
    assert "&lt;b&gt;x" in bench.warnings.value and "<b>x" not in bench.warnings.value


def test_a_loaded_projects_warnings_outlast_an_edit_but_not_another_table():
    for by_upload in (True, False):
        bench = explorers.workbench(read("units,2\nactivity,duration,Curing\nDig,3,2"))
        bench.text.value = bench.text.value.replace("Dig,3", "Dig,4")
        assert bench.project.durations == (4,) and bench.warnings.value.count("Warning:") == 1
        if by_upload:
            upload(bench, GERMAN)
        else:
            bench.controls["template"].value = "blank"
        bench.text.value += "\n"
        assert "Curing" not in bench.warnings.value


def test_a_column_that_was_not_read_survives_an_edit():
    bench = explorers.workbench()
    upload(bench, plan(["deadline", 30], [], ["activity", "duration", "Curing"], ["Pour", 6], ["Strip", 4, 7]))
    assert bench.text.value == "units,4,\ndeadline,30,\n\nactivity,duration,Curing\nPour,6,\nStrip,4,7\n"
    assert bench.warnings.value.count("Warning:") == 1
    bench.text.value = bench.text.value.replace("Pour,6", "Pour,8")
    assert "Curing" in bench.warnings.value and "only the text in the editor is read" in bench.warnings.value
    bench.controls["column 3"].value = "buffer"
    assert (bench.project.durations, bench.project.buffers) == ((8, 4), (0, 7))


def test_a_refused_workbook_is_mended_in_the_editor_and_nothing_else_is_downloaded():
    bench = explorers.workbench(PIPELINE)
    upload(bench, plan([], ["activity", "duration", "predecessors"], ["Pour", 6], ["Strip", 4, "Puor"]))
    assert "Row 5" in bench.message.value and bench.text.value.splitlines()[4] == "Strip,4,Puor"
    for name in DOWNLOADS:
        with pytest.raises(InputError, match="Nothing was downloaded.*Puor"):
            bench.file(name)
    bench.text.value = bench.text.value.replace("Puor", "Pour")
    assert read(bench.file("project.csv")).names == ("Pour", "Strip")


def test_a_file_with_no_cells_leaves_the_editor_alone():
    bench = explorers.workbench(PIPELINE)
    before = bench.text.value
    upload(bench, workbook(("Empty", [])))
    assert "empty" in bench.message.value and bench.text.value == before


@pytest.mark.parametrize(
    "path", sorted((Path(__file__).parents[1] / "spreadsheet" / "misread").glob("*.xlsx")), ids=lambda path: path.stem
)
def test_a_workbook_reads_the_same_from_the_editor(path):
    bench = explorers.workbench()
    bench.controls["units"].value = "3"
    upload(bench, path.read_bytes())
    as_workbook = bench.project, bool(bench.fault)
    bench.text.value += "\n"
    assert (bench.project, bool(bench.fault)) == as_workbook


def test_each_box_that_overrules_the_table_says_so():
    bench = explorers.workbench()
    upload(bench, b"activity,duration\nDig,3")
    bench.controls["units"].value, bench.controls["deadline"].value = "8", "70"
    assert "Warning:" not in bench.warnings.value
    upload(bench, workbook(("Plan", [["units", 20], ["deadline", 120], ["Task", "Days", "Crews"], ["Dig", 3, 2]])))
    bench.controls["your crews"].value = "3"
    assert bench.text.value.startswith("units,20,\ndeadline,120,")
    said = re.findall("You gave (.*?), which replaced the table's(.*?)[.]", html.unescape(bench.warnings.value))
    assert said == [('"8" as the units', ' "20"'), ('"70" as the deadline', ' "120"'), ("your own crews", "")]
    for name in ("units", "deadline", "your crews"):
        bench.controls[name].value = ""
    assert (bench.project.units, bench.project.deadline) == (20, 120) and "Warning:" not in bench.warnings.value


def test_your_crews_are_in_the_downloaded_project():
    bench = explorers.workbench(PIPELINE)
    bench.controls["your crews"].value = "1,3,1,3,2,2,1"
    assert lobkit.schedule(read(bench.file("project.csv"))).crews == (1, 3, 1, 3, 2, 2, 1)


def test_choices_follow_their_columns_through_an_edit_but_not_into_another_file():
    bench = explorers.workbench()
    upload(bench, b"units,4\nactivity,Days,Pause,Rev\nA,8,,1\nB,12,1,2")
    bench.controls["column 2"].value, bench.controls["column 3"].value = "duration (total)", "buffer"
    bench.text.value = bench.text.value.replace("Rev", "crew size")
    assert chosen(bench, 3) == ["activity", "duration (total)", "buffer"]
    bench.text.value = "units,4\nid,activity,Pause,Days\nx,A,,8\ny,B,1,12"
    assert (bench.project.durations, bench.project.buffers) == ((2, 3), (0, 1))
    upload(bench, b"units,4\nactivity,Days\nA,8")
    assert bench.project.durations == (8,)


def test_unequal_units_and_the_choice_of_flow():
    bench = explorers.workbench()
    upload(bench, b"Activity,Zone 1,Zone 2,Zone 3,Zone 4\nA,3,5,4,4\nB,4,4,3,4\nC,3,4,2,3")
    assert (bench.plan.flow, bench.plan.starts, bench.plan.duration) == ("unbroken", (0, 5, 11), 23)
    assert chosen(bench, 5) == ["activity", *["duration"] * 4]
    bench.controls["flow"].value = "waiting"
    assert (bench.plan.duration, bench.plan.idle) == (23, 6)
    bench.controls["deadline"].value = "18"
    assert bench.plan.total_crews == lobkit.solve(bench.project, flow="waiting").schedule.total_crews
    for view in bench.view.options:
        bench.view.value = view
        assert 'role="status"' in bench.message.value
    assert "even" in bench.report.value  # the audit says what it is for
    assert all(bench.file(name) for name in DOWNLOADS if not name.endswith((".png", ".pdf")))
    assert read(bench.file("project.csv"), strict=True) == bench.project
    bench.controls["flow"].value = "even"
    assert "identical units" in bench.message.value and bench.plan.flow == "waiting"


def test_an_infeasible_network_does_not_wait_for_the_shortest_plan(monkeypatch):
    monkeypatch.setattr(Result, "shortest", property(lambda _: pytest.fail("nobody asked for it")))
    bench = explorers.workbench(PIPELINE.replace(deadline=30))
    assert "Infeasible" in bench.message.value and not bench.plan.on_time
