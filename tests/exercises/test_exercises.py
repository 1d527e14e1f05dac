"""The checks: set in the lessons, fair to every right answer, and never fooled."""

import itertools
import json
import re
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest

import lobkit
from lobkit.exercises import check
from lobkit.exercises.lookup import checks_of
from support.exercising import assert_fair, in_lessons, run, solution_in
from support.oracle import ROOT, all_plans

HOUSES = lobkit.example("townhouses")
RELEASED = json.loads((ROOT / "tests" / "released" / "0.1.0.json").read_text(encoding="utf-8"))["notebooks"]
CODE = [code for cells in RELEASED.values() for code in cells]
SOLVED = {found[1]: code for code in CODE if (found := re.search(r'check\("(.+?)"', code))}  # a solution comes last
SOLVED_WITH = ["import math, lobkit", *(code for code in CODE if code.startswith(("TYPES", "pipeline =")))]


LESSONS = in_lessons()
NAMES = list(SOLVED | LESSONS)


def test_every_check_is_or_was_set_in_a_lesson():
    assert {name for lesson in range(12) for name in checks_of(lesson)} == set(NAMES) and len(SOLVED) == 50
    for name in ("1.99", "77.1", "one", "", "../1", "1"):
        with pytest.raises(lobkit.InputError, match="There is no exercise"):
            check(name, 1)


def test_a_check_loads_only_its_own_lesson():
    code = "import sys; from lobkit.exercises import check; check('1.7', [1] * 6); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert [name for name in loaded if re.match(r"lobkit\.(exercises\.lesson|views|studies)|matplotlib", name)] == [
        "lobkit.exercises.lesson01",
        "lobkit.exercises.lesson01.checks",
    ]


@pytest.mark.parametrize("name", LESSONS)
def test_unanswered_waits_and_the_worked_solution_passes(name):
    unanswered, folded, before = LESSONS[name]
    assert run(unanswered, before).right is None
    assert "<summary>Hint</summary>" in folded
    assert run(solution_in(folded), before).right is True


@pytest.mark.parametrize("name", NAMES)
def test_nonsense_is_explained_and_never_crashes(name):
    nonsense = [123456, "banana", "", [], [0] * 6, float("nan"), lambda *_: 77, lambda: 1 / 0, {"a": 1}]
    for answer in [*nonsense, 10**5000, "9^9^9^9", "1/0", "(" * 500 + "1"]:
        verdict = check(name, answer)
        assert verdict.right is False and len(verdict.message) > 15


JOB = "units,8\nactivity,duration,predecessors\nSurvey,2,\nDig,6,Survey\nDeliver,3,Survey\nLay,4,Dig; Deliver"
LONGER = ["longer", "Longer.", "it gets longer", "it takes more time", "later", "slightly longer", "it increases"]
NOT_LONGER = ["no longer", "not shorter", "isn't longer", "less long", "longer-ish", "longer or same", "!longer"]
SAME = ["same", "The same.", "no change", "it stays the same", "unchanged", "it doesn’t change", "no difference"]
NOT_SAME = [
    "not the same",
    "not unchanged",
    "not equal",
    "unequal",
    "about the same",
    "more or less the same",
    "change",
]

# Exercise: (right answers as people type them, answers that must not pass). The first is also negated and hedged.
TYPED = {
    "1.1": (["2.5", 2.5, "2,5", "5/2", "2 1/2", "2½", "10/4 = 2.5", "2.5 days a house", "2.5 days/unit", "p = 2.5"],
            ["2.5 houses per day", "2.5 weeks", "2 5", "21/2"]),
    "1.2": (["67/3", 67 / 3, 22.33, 22.3, "22.333 days", "day 22 1/3", "about 22.33", "≈22.3", "9 + 4 × 10/3", "22,33"],
            [22, "about 22", "after 22.33", "before day 22.33"]),
    "1.3": (["2", "crew 2", "Crew #2", "two", "the second crew", "2nd", np.int64(2), [2]],
            ["2, 3", [2, 3], "at least 2"]),
    "1.4": (["18", "on day 18", "B starts on day 18.", "１８", 18.0, "24 - 6"],
            ["about 18", "18+", "17-18", "18 ± 1"]),
    "1.5": (["2", "2 days", "by 2 days", "+2", "two days longer", "it grows by 2 days"], ["2 days shorter", "-2"]),
    "1.7": (["3, 1, 2, 1, 1, 1", "3 2 2 4 1 1", "312111", (3, 1, 2, 1, 1, 1)], ["3, 1, 2, 1, 1", {3, 2, 1}]),
    "2.1": (["positive", "P", "peak", "a peak", "Positive controlling",
             "Roofing is positive", "positive (peak)", "正控制工序"],
            ["non-positive", "positive or start", "Framing is positive", "positive, reverse", ["positive", "end"]]),
    "2.2": (["[2, 4, 2, 1, 2, 1]", "2-4-2-1-2-1", np.array([2, 4, 2, 1, 2, 1])], ["[2, 4.5, 2, 1, 2, 1]"]),
    "2.3": (["50", "T = 50", "50 days", "20 + 5*6", "20 + 5 x 6 = 50 days"], ["T != 50", "T >= 50", "50 crews"]),
    "2.5": (["-16", "−16", "–16 days", "minus 16", "negative 16", "-(32 - 16)"], ["±16", "16"]),
    "3.1": (["6", "6 days", "it saves 6 days", "six days sooner", "26 - 20"], ["6 days longer", "up to 6"]),
    "3.2": ([*LONGER, "longer by 0.8 days", "longer, because j is a valley"],
            [*NOT_LONGER, "longer, since I guess",
            "longer because it is not longer"]),
    "3.3": ([*SAME, "neither shorter nor longer", "the same, 30 days", "it stays at 30 days",
             "same, as j has not left the slope"], [*NOT_SAME, "not no change"]),
    "3.4": (["2", "2 crews", "two crews", "x = 2"], ["2 fewer", "more than 2", 1.5]),
    "3.5": (["0.25", ".25", "1/4", "¼", "0,25", "0.25 units a day", "r = 2/8", Fraction(1, 4)],
            ["0.25 days a unit", 0.2]),
    "3.6": (["2, 2, 3, 1, 2, 1", "crews = [2,2,3,1,2,1]"], ["2, 2, 2, 1, 2, 1"]),
    "4.1": (["[3, 3, 2, 1, 2, 1]", "3;3;2;1;2;1", "3,3, 2,1,2,1.", lobkit.solve(HOUSES), lobkit.solve(HOUSES).schedule,
             "Framing 3, Foundations: 3, Roofing 2, Windows 1, Services 2, Finishes 1",
             dict(zip(HOUSES.names, (3, 3, 2, 1, 2, 1)))],
            ["12 crews", "Foundations not 3, Framing 3, Roofing 2, Windows 1, Services 2, Finishes 1"]),
    "4.2": (["5^10", "5**10", "5¹⁰", "5 to the power of 10",
             5**10, "9,765,625", "9 765 625", "9.765.625",
             (9, 765, 625), "5^10 = 9765625 plans"],
            ["510", "10^5", "about 9765625"]),
    "4.3": (["4", "four crews", "Answer: 4"], ["3.6", "3 to 4"]),
    "4.4": (["Roofing", "finishes", "Roofing and Finishes", "Roofing, Finishes", "both Roofing & Finishes", "roof", 3,
             "activity 6", ["Roofing", "Finishes"], {"Finishes"}, HOUSES.activities[2], "Roofing wastes a crew"],
            ["Roofing or Framing", "Roofing/Framing", "all but Roofing", "Roofing or Finishes", "and"]),
    "4.5": (["3 4 2 1 2 1", "(3, 4, 3, 1, 2, 1)"], ["3 4 2 1 2 1 1"]),
    "5.1": (["11", "eleven crews", "at least 11 crews", "2+3+2+1+2+1"], ["at most 11", "over 11"]),
    "5.3": (["57", "f_T = 57", "fT=57 days", "49 + 8"], ["57 weeks"]),
    "5.4": (["2", 2, 2.0, "rule 2", "Rule two", "start", "the start rule", "2 (start)",
             "the second", "Rule 2 cuts it"],
            ["2 and 3", "1, 2, 3", "end", "2.5", "-2", "2/3"]),
    "5.6": (["[2, 2]", "2,2", "2 2", "node [2, 2]", (2, 2)], ["2.2", "[-2, -2]", "[2, 2] then [3]", [2], {2}]),
    "5.7": (["8", "8 nodes", "it saves eight nodes", "48 - 40"], ["8 more"]),
    "6.1": (["2", "rule 2", "start", "rules 1 and 2", {1, 2}], ["2 and 3", "1"]),
    "6.3": (["4.5", "9/2", "4,5", "a climb of 4.5"], [4, 5]),
    "6.4": (["10", "ten", "10 crews in all"], ["10 days"]),
    "6.5": ([*SAME, "same size", "the table is the same size"], [*NOT_SAME, "not larger"]),
    "7.1": (["3", "3 crews"], [2.66, "2 or 3"]),
    "7.2": (["61/9", 6.78, 6.8, 6.77, "6 7/9", "(240-179)/9", "6.78 days per section"],
            [7, 6.7, "6.78 sections a day"]),
    "7.3": (["238", 233, "236 days", "deadline 238", [233, 236, 238], "233, 236 and 238"], [[238, 237], "230-239"]),
    "7.4": (["598", "598 runs", "at least 598", "k = 598"], [597.6, "under 598"]),
    "7.5": ([*LONGER, "4.5 days longer"], NOT_LONGER),
    "8.1": (["8", "8 extra crews", "eight more", "73 - 65"], ["8 fewer"]),
    "8.2": (["17", "17 sections", "at most 17", "n = 17"], ["at least 17", 17.6]),
    "8.3": (["Tack coat", "tack", "tackcoat", "Prime coat and Tack coat", "prime and tack", 17],
            ["coat", "Tack or Culverts"]),
    "8.4": (["Embankment fill", "embankment", 7, "7. Embankment fill", ["Embankment fill"]],
            ["Embankment fill and Culverts", ["Embankment fill", "Culverts"]]),
    "8.5": (["78", "78 crews"], ["78 days"]),
    "9.1": (["9", "9 days", "360/40", "nine days per unit", "9d"], ["9 hours", "9h"]),
    "9.2": ([JOB, f"\n{JOB}\n".replace("\n", "\n    "), JOB.lower(), JOB + "; Survey"],
            ["time unit,weeks\n" + JOB]),
    "9.4": (["Weld pipe", "welding", "stringing", "String pipe, Weld pipe and Marker posts", "marker post"],
            ["pipe", "Weld, Dig"]),
    "9.5": (["1, 3, 1, 2, 1, 3, 1", "1312131"], ["1, 3, 1, 2, 1, 3"]),
}  # fmt: skip


def test_every_released_exercise_is_in_the_table_or_asks_for_a_function():
    assert [name for name in SOLVED if name not in TYPED and not SOLVED[name].startswith("def ")] == []


@pytest.mark.parametrize("name", TYPED)
def test_right_answers_pass_as_typed_and_negations_and_hedges_never(name):
    assert_fair(name, *TYPED[name], hedged=name != "9.2")


@pytest.mark.parametrize(
    ("name", "plain", "other"),
    [
        ("1.6", "return starts", "return numpy.array(starts, float)"),
        ("1.6", "return starts", "return (start for start in starts)"),
        ("2.4", "TYPES[enters, leaves]", "TYPES[enters, leaves][0].upper()"),
        ("5.2", "return sum(crews)", "return 1.0 * sum(crews)"),
        ("5.5", "return j > 0", "return j"),
        ("6.2", "<= new[2]", "<= new[2] or None"),
        ("9.3", "return max(", "return 1.0 * max("),
    ],
)
def test_a_function_may_return_its_result_in_another_form(name, plain, other):
    assert plain in SOLVED[name]
    assert run(SOLVED[name].replace(plain, other), before=["import numpy", *SOLVED_WITH])


WRONG = [
    ("1.1", 0.4, "That is the rate"),
    ("1.2", 22, "too low"),
    ("1.2", 22.32, "rounded too early"),
    ("1.2", 22.331, "22.331 is too low"),
    ("1.1", (2, 5), "A decimal takes a point"),
    ("1.1", "2.5 houses a day", "in the unit that the question asks for"),
    ("1.4", 6, "reach unit 2"),
    ("1.5", 10, "do not add up"),
    ("1.7", [1] * 6, "Roofing 6"),
    ("2.1", "end", "Framing 5, Roofing 6, Windows 2"),
    ("2.2", [2, 2, 2, 1, 2, 1], "Framing is positive"),
    ("2.3", 40, "starts at 0"),
    ("2.5", 16, "back in time"),
    ("3.1", 4, "the fourth helps too"),
    ("3.2", "shorter", "a deeper valley"),
    ("3.2", "not longer", "say what it is"),
    ("3.2", "longer or the same", "commit yourself"),
    ("3.2", "longer by 4 days", "4 is not its size"),
    ("3.3", "longer", "uphill slope"),
    ("3.5", 0.67, "its predecessor's rate"),
    ("3.6", [2, 2, 4, 1, 2, 1], "at its cap"),
    ("4.1", [2, 2, 2, 1, 2, 1], "ends on day 63, past 59: Roofing is held back by the last unit of Framing"),
    ("4.1", [3, 3, 3, 1, 2, 1], "Take a crew away from Roofing"),
    ("4.1", [3, 3, 2, 1, 3, 1], "Services may have at most 2 crews"),
    ("4.1", 12, "like [1, 1, 1, 1, 1, 1]"),
    ("4.2", 5 ^ 10, "Write 5**10"),
    ("4.4", "Rofing", 'Did you mean "Roofing"'),
    ("4.4", "Roofing and Framing", "Framing is positive"),
    ("4.4", ["Roofing", "Framing"], "Framing is positive"),
    ("4.5", [3, 3, 2, 1, 2, 1], "That plan is optimal"),
    ("5.1", 9, "before you add"),
    ("5.3", 49, "only the climb spent"),
    ("5.4", 3, "Rule 3 does not"),
    ("5.6", [3], "[3] 11"),
    ("6.1", 3, "403,801"),
    ("6.5", "larger", "n enters only"),
    ("7.3", 230, "the optimum is 73"),
    ("7.3", 200, "No plan at all"),
    ("8.3", "Culverts", "68, against 65"),
    ("8.4", "Median barrier", "0.75 days"),
    ("9.2", "units,8\nactivity,duration\nSurvey,2\nDig,6\nDeliver,3\nLay,4", "Deliver takes 3 days and follows dig"),
    ("9.4", "Backfill", "0 days of float"),
    ("9.5", [3, 4, 2, 3, 1, 3, 1], "A cheaper plan is on time"),
]


@pytest.mark.parametrize(("name", "answer", "explanation"), WRONG)
def test_a_wrong_answer_is_told_why(name, answer, explanation):
    verdict = check(name, answer)
    assert verdict.right is False and explanation in verdict.message


@pytest.mark.parametrize(
    ("name", "right", "bug", "smallest"),
    [
        ("1.6", "max(0, before - pace)", "abs(before - pace)", "durations = [2, 3], paces = [2, 3], n = 2"),
        ("2.4", "enters if after == pace else ", "", "paces = [2, 2]"),
        ("5.2", " - climb", "", "durations = [2, 3], crews = [1], n = 2"),
        ("5.5", "durations[j]", "durations[-1]", "durations = ["),
        ("5.5", ">=", ">", "durations = [2, 2], crews = [1, 2]"),
        ("6.2", "earlier[0] == new[0]", "earlier[0] <= new[0]", "earlier = (1, 5, 50), new = (2, 5, 50)"),
        ("9.3", "return max(", "return min(", "n = 2"),
    ],
)
def test_a_buggy_function_is_shown_its_smallest_failure(name, right, bug, smallest):
    assert right in SOLVED[name]
    verdict = run(SOLVED[name].replace(right, bug), before=SOLVED_WITH)
    assert verdict.right is False and smallest in verdict.message


def test_every_right_plan_is_accepted():
    assert {name for name in HOUSES.names if check("4.4", name.lower())} == {"Roofing", "Finishes"}
    assert check("4.1", 3, 3, 2, 1, 2, 1)
    on_time = [crews for crews, time in all_plans(HOUSES).items() if time <= 59]
    assert [crews for crews in on_time if check("4.5", crews)] == [(3, 4, 2, 1, 2, 1), (3, 4, 3, 1, 2, 1)]
    for a, b, c in itertools.product((1, 2, 3), repeat=3):
        assert bool(check("1.7", f"{a}, 2, {b}, 3, 1, {c}")) == (9 / a == 6 / b == 3 / c)


def test_the_general_claims_in_the_messages_are_true():
    plans, slower_roofing = all_plans(HOUSES), HOUSES.edit("Roofing", duration=7)
    for crews, time in plans.items():
        plan = lobkit.schedule(HOUSES, crews)
        before, pace, after = plan.paces[:3]
        assert (lobkit.classify(plan)[1] == "reverse") == (pace < min(before, after))  # 2.2
        if time <= 59 and sum(crews) > 12:  # 4.1: some one crew can go
            assert any(plans[plan.with_crews(j, x - 1).crews] <= 59 for j, x in enumerate(crews) if x > 1)
        assert lobkit.schedule(slower_roofing, crews).duration > time or after < min(pace, plan.paces[3])  # 8.3
    assert "on time" in check("5.1", 11).message  # late plans may have fewer crews than a bound
    ijk = lobkit.Project.chain([4, 6, 4], units=5, max_crews=8)
    assert [lobkit.classify(lobkit.schedule(ijk, [4, x, 1]))[1] for x in (3, 4)] == ["start"] * 2  # 3.3
    assert "is reverse, and still reverse" in check("7.5", "longer").message
