"""Every right answer earns all its points, however it is written, and a partly right one earns its share."""

import nbformat
import pytest

import lobkit
from lobkit.tools.marking.assignments import Assignment
from lobkit.tools.marking.sheet import answers_in, read_back
from lobkit.tools.marking.tasks import PARTS, score
from support.classroom import CLASS, ONE, filled
from support.oracle import all_plans, duration, unit_starts


def earns(name, text, assignment=ONE, **others):
    written = answers_in([f"{key} = {value}" for key, value in (others | {name: text}).items()])
    return next(each for each in score(assignment, written) if each.part.name == name)


SPELLINGS = {
    "task1_starts": [
        "[0, 9, 17, 29.33, 31.33, 83.33]",
        "0, 9, 17, 88/3, 94/3, 250/3  # from my chart",
        "[0, 9, 17, 29 + 1/3, Fraction(94, 3), '83 1/3']",
        "[\n  0, 9,  # two\n  17, 29.3,\n  31.32, 83.36,\n]\nprint(1)",
        '"0; 9; 17; 29,33; 31,33; 83,33"',
        "0 9 17 29.33 31.33 83.33",
        '"""0\n9\n17\n29.33\n31.33\n83.33"""',
        "{'Frame': 9, 'Groundwork': 0, 'Roof': 17, 'Glazing': 29.33, 'Services': 31.33, 'Finishes': 83.33}",
    ],
    "task1_duration": ["95.33", "286/3", "95,33", '"95 1/3 days"', "... 95.3", "\n  95.33", "38 + 4 * (14 + 1/3)"],
    "task2_types": ['"S S P R P E"', "SSPRPE", "[S, S, P, R, P, E]", "“s, s, p, r, p, e”", "S-S-P-R-P-E",
                    "['start', 'Start', 'peak', 'valley', 'positive controlling', 'end']"],
    "task3_activities": ['"Glazing, Finishes"', "Finishes and glazing", "['Glazing', 'Finishes']", "4, 6"],
    "task4_activity": ['"Frame"', "frame", "['Frame']", "'Framing'"],
    "task5_crews": ["[2, 2, 1, 1, 3, 1]", "(2,2,1,1,3,1)", "221131", "［2，2，1，1，3，1］"],
    "task6_bound": ["10", '"at least 10 crews"', "2+2+1+1+3+1"],
    "task6_rule1": ["[1]", "1", "(1,)", '"node [1]"'],
    "task7_crews": ["[4, 3, 1, 1, 3, 1]", "'4 3 1 1 3 1'", "[4, 3, 1, 1, 3, 1] = 13", "4, 3, 1, 1, 3, 1 = 13",
                    "4+3+1+1+3+1 = 13 crews", "[4,3,1,1,3,1] (13 crews)", "(4, 3, 1, 1, 3, 1), 13 crews in all",
                    "[4, 3, 1, 1, 3, 1] -> 13", "13 crews: [4, 3, 1, 1, 3, 1]", "[4, 3, 1, 1, 3, 1], total 13"],
}  # fmt: skip


@pytest.mark.parametrize("name", SPELLINGS)
def test_a_right_answer_earns_all_however_it_is_written_but_never_when_hedged(name):
    points = next(part.points for part in PARTS if part.name == name)
    assert [text for text in SPELLINGS[name] if earns(name, text).points != points] == []
    for doubt in ("not {}", "{} or 2", "maybe {}", "{}?"):
        assert earns(name, doubt.format(SPELLINGS[name][0])).points < points


@pytest.mark.parametrize(
    ("name", "text", "others", "points", "comment"),
    [
        ("task1_starts", "[0, 9, 17, 20, 22, 74]", {}, 2.5, "Wrong for Glazing. "),
        ("task1_starts", "[0, 9, 17, 29.33, ..., 83.33]", {}, 2.5, "Wrong for Services. "),
        ("task1_starts", "[0, 9, 17]", {}, 0, "each of the 6"),
        ("task1_duration", "86", {"task1_starts": "[0, 9, 17, 20, 22, 74]"}, 0.5, "follows from your answer"),
        ("task1_duration", "95", {}, 0, "total climb is 38 + 4 × 14.33"),
        ("task1_duration", "plan.duration", {}, 0, "is code, which is not run"),
        ("task2_types", "S P P R P R", {}, 2, "Frame, Finishes"),
        ("task3_activities", "Glazing", {}, 1, "Finishes is missing"),
        ("task3_activities", "Glazing, Finishes, Roof", {}, 1, "only one crew"),
        ("task3_activities", "1, 2, 3, 4, 5, 6", {}, 0, "a crew fewer on Groundwork"),
        ("task3_activities", "[]", {}, 0, "Glazing is missing"),
        ("task4_activity", "Frame, Services", {}, 0, "Services saves 24 days"),
        ("task4_delay", "1", {"task4_activity": "Frame"}, 1, ""),
        ("task4_delay", "1", {"task4_activity": "Services"}, 0, "only with a right activity"),
        ("task1_duration", "[95,33]", {}, 0, "is 2 numbers"),
        ("task5_duration", "58", {"task5_crews": "[4, 3, 1, 1, 3, 1]"}, 0.5, "follows"),
        ("task6_rule3", "[1]", {}, 0, "Rule 1 does"),
        ("task6_rule1", "[1, 1]", {}, 0.5, "[1] is never selected"),
        ("task6_rule1", "[9]", {}, 0, "no such node"),
        ("task7_crews", "[4, 4, 1, 1, 3, 1]", {}, 0, "past 58"),
        ("task7_crews", "[4, 3, 1, 1, 3, 2]", {}, 2.5, "14 crews where 13"),
        ("task7_crews", "[9, 3, 1, 1, 3, 1]", {}, 0, "up to its cap"),
    ],
)
def test_partial_credit(name, text, others, points, comment):
    found = earns(name, text, **others)
    assert found.points == points and comment in found.comment


@pytest.mark.parametrize("assignment", CLASS[:2], ids=lambda each: each.student)
def test_the_marks_agree_with_enumeration(assignment):
    project, crews = assignment.project, assignment.given.crews
    starts = [str(row[0]) for row in unit_starts(project, crews)]
    assert earns("task1_starts", starts, assignment).points == 3

    def added(j, more):
        return duration(project, [x + more * (i == j) for i, x in enumerate(crews)]) - duration(project, crews)

    can_lose = [name for j, name in enumerate(project.names) if crews[j] > 1 and added(j, -1) <= 0]
    assert earns("task3_activities", can_lose, assignment).points == 2
    for j, name in enumerate(project.names):
        assert earns("task4_activity", name, assignment).points == (added(j, 1) > 0)
        assert earns("task4_delay", added(j, 1), assignment, task4_activity=name).points == (added(j, 1) > 0)
    on_time = [plan for plan, time in all_plans(project).items() if time <= project.deadline]
    for plan in on_time:
        assert (earns("task7_crews", plan, assignment).points == 5) == (sum(plan) == min(map(sum, on_time)))
    for node in assignment.trace.nodes[1:]:
        points = [earns(f"task6_rule{rule}", list(node.crews), assignment).points for rule in (1, 2, 3)]
        assert points[node.cut - 1] == 1 if node.cut else points == [0, 0, 0]


def test_right_answers_that_are_not_in_the_key():
    late_and_wasteful = [4, 1]
    assert [earns(f"task6_rule{rule}", late_and_wasteful).points for rule in (1, 2, 3)] == [1, 1, 0]

    # Its second crew is a valley's, and Condition 1 holds. Yet without it the project is no longer.
    project = lobkit.Project.chain([3, 4, 3, 1, 1], units=5, deadline=99, max_crews=3)
    odd = Assignment("Student 1", project.edit(1, crews=2).edit(3, crews=2))
    assert [finding.activity for finding in lobkit.audit(odd.given).findings if finding.drop] == ["D"]
    assert [earns("task3_activities", names, odd).points for names in ("4", "2, 4")] == [2, 2]

    project = lobkit.Project.chain([2, 1, 3], units=5, deadline=14, max_crews=3)
    on_time = [plan for plan, time in all_plans(project).items() if time <= 14]
    optimal = [plan for plan in on_time if sum(plan) == min(map(sum, on_time))]
    assert len(optimal) > 1
    assert all(earns("task7_crews", plan, Assignment("Student 1", project)).points == 5 for plan in optimal)


def test_a_student_sees_how_the_answers_will_be_read():
    book = nbformat.reads(filled(ONE, {}, task2_types="'S S P R X E'", task1_duration="2 * 3").decode(), 4)
    code, names = [cell.source for cell in book.cells if cell.cell_type == "code"], {}
    for source in code:
        exec(source, names := names | {"In": code})
    assert names["project"] == ONE.project
    table = read_back(ONE.project, [*code, "task6_bound = bound(root)", "task1_duration = ...", "task1_duration == 7"])
    assert table.column("read as")[:3] == ["not answered", "6", "start, start, positive, reverse, ?, end"]
    assert len(table.warnings) == 2 and "is code" in table.warnings[1]


@pytest.mark.parametrize(
    ("name", "text", "reading"),
    [
        *[("task4_delay", text, "2, 4") for text in ("[2,4]", "(2,4)", "{2,4}", "[2, 4]", "2, 4", "2 and 4")],
        ("task4_delay", '"2,4"', "2.4"),
        ("task4_delay", "[1,5; 2,5]", "1.5, 2.5"),
        ("task6_rule1", "[1], 2", "1, 2"),
        ("task6_rule1", "[4, 1] = 11", "4, 1"),
        ("task5_crews", "2 crews, 2 crews, 1 crew, 1 crew, 3 crews, 2 crews", "2, 2, 1, 1, 3, 2"),
    ],
)
def test_a_list_is_not_a_decimal_and_its_total_is_not_an_item(name, text, reading):
    assert earns(name, text).answer == reading
