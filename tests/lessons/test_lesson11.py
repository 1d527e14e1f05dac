"""Lesson 11: the worked solver against enumeration, the samples, the mistakes, and whose function is in use."""

import ast
import doctest
import inspect
import re
from fractions import Fraction

import matplotlib
import matplotlib.pyplot as plt
import nbformat
import networkx as nx
import pytest
from nbclient import NotebookClient

import lobkit
from lobkit import studies
from lobkit.exercises import check
from lobkit.exercises.lesson11 import worked
from lobkit.exercises.lesson11.checks import STEPS
from lobkit.solvers import search
from support.exercising import assert_mistakes_refused, in_lessons, run, solution_in
from support.oracle import ROOT, all_plans, duration

matplotlib.use("agg")
HOUSES = lobkit.example("townhouses")
CELLS = nbformat.read(ROOT / "notebooks" / "11-build-it-yourself.ipynb", 4).cells
FIRST_CELL = next(cell.source for cell in CELLS if cell.cell_type == "code")
NAMES = {f"11.{number}": step[0].__name__ for number, step in enumerate(STEPS, start=1)}


def notebook(*cells):
    """The names left by the lesson's first cell and these."""
    names = {"__name__": "__main__"}
    for source in (FIRST_CELL, *cells):
        exec(source, names)
    return names


def start(step):
    return in_lessons()[step][0]


def solution(step):
    return solution_in(in_lessons()[step][1])


def test_the_worked_solver_agrees_with_enumeration_and_with_lobkit():
    outcomes = set()
    for seed in range(40):
        project = studies.random_project(1 + seed % 4, units=2 + seed % 5, caps=(1, 4), seed=seed)
        plans = all_plans(project)
        project = project.replace(deadline=sorted(plans.values())[len(plans) // 3] - seed % 3)
        for crews in map(list, list(plans)[::7]):
            graph, table = worked.path_graph(project, crews), worked.start_table(project, crews)
            time = plans[tuple(crews)]
            assert worked.duration_so_far(project, crews) == nx.dag_longest_path_length(graph) == time, seed
            assert table[-1][-1] + project.durations[-1] == pytest.approx(time), seed
        best, _ = worked.search(project)
        on_time = [crews for crews, time in plans.items() if time <= project.deadline]
        assert (best and sum(best)) == min(map(sum, on_time), default=None), seed
        assert best is None or tuple(best) in on_time, seed
        outcomes.add(best is None)
    assert outcomes == {True, False}
    assert len(worked.search(HOUSES)[1]) == lobkit.solve(HOUSES, "bnb").nodes


@pytest.mark.parametrize("step", NAMES)
def test_the_lessons_solution_is_the_function_that_stands_in(step):
    def statements(source):
        body = ast.parse(source).body[0].body
        lines = [ast.unparse(line) for line in body if not isinstance(getattr(line, "value", 0), ast.Constant)]
        return [re.sub(r"^(\w+): .*? = ", r"\1 = ", line) for line in lines]

    assert statements(solution(step)) == statements(inspect.getsource(getattr(worked, NAMES[step])))


def test_every_sample_call_gives_its_result():
    samples = [found for cell in CELLS for found in re.findall(r"```text\n(.*?)```", cell.source, re.DOTALL)]
    assert len(samples) == len(STEPS)
    text = "\n".join(samples).replace("(a chart with six bands, which ends on day 63)\n", "")
    test = doctest.DocTestParser().get_doctest(text, vars(worked) | {"project": HOUSES}, "samples", None, 0)
    test.globs["plan"] = [2, 2, 2, 1, 2, 1]
    assert doctest.DocTestRunner().run(test).failed == 0
    plt.close("all")


def test_the_figures_in_the_prose():
    assert [duration(HOUSES, [2, 2, 2, x, 2, 1]) for x in (1, 2, 3, 4)] == [63, 67, Fraction(205, 3), 69]
    assert worked.duration_so_far(HOUSES, [2, 3]) == 55
    assert worked.duration_so_far(HOUSES, [3, 3, 2, 2]) == Fraction(151, 3)
    plans = all_plans(HOUSES)
    assert min(time for crews, time in plans.items() if crews[:4] == (3, 3, 2, 2)) >= Fraction(181, 3)
    for wasteful, twin in (((2, 4), (2, 3)), ((3, 2), (2, 2))):
        assert all(plans[twin + crews[2:]] <= time for crews, time in plans.items() if crews[:2] == wasteful)


def test_a_later_step_uses_the_learners_function_once_it_is_right_and_the_worked_one_until_then():
    names = notebook(start("11.8"))  # with every earlier step skipped
    assert names["duration_so_far"](HOUSES, [2, 2]) == 57 and names["duration_so_far"].__module__ != "__main__"
    assert "standing in" in check("11.8", names["duration_so_far"]).message

    names["calls"] = []
    exec(solution("11.7").replace("    return total", "    calls.append(paces)\n    return total"), names)
    names["calls"].clear()
    assert names["duration_so_far"](HOUSES, [2, 2]) == 57 and names["calls"] == [[Fraction(9, 2), 5]]
    assert names["climb"].__module__ == "__main__" and "uses your climb" in check("11.7", names["climb"]).message

    exec("def climb(paces):\n    return 1\nverdict = check('11.7', climb)", names)
    assert "climb means the worked" in names["verdict"].message and names["climb"]([4, 6, 1, 3]) == 8


def test_checking_a_chart_leaves_no_figure_open():
    plt.close("all")
    notebook(start("11.4"), solution("11.4"))
    assert plt.get_fignums() == []


@pytest.mark.parametrize("finishes", ["starts + project.durations[j]", "[start + d for start in starts]"])
def test_a_chart_may_be_drawn_from_exact_durations(finishes):
    assert run(solution("11.4").replace("starts + d", finishes), in_lessons()["11.4"][2])


MISTAKES = {
    "11.1": [
        ("project.durations[j] / crews[j]", "crews[j] / project.durations[j]"),
        ("durations[j] / crews[j]", "durations[j] // crews[j]"),
        ("project.durations[j] / crews[j]", "float(project.durations[j] / crews[j])"),
        ("crews[j]", "project.caps[j]"),
        ("range(len(crews))", "range(len(project.durations))"),
        ("    return paces", "        return paces"),
    ],
    "11.2": [
        ("(n - 1)", "n"),
        ("(n - 1)", "4"),
        ("pace - next_pace", "next_pace - pace"),
        ("max(0, pace - next_pace)", "abs(pace - next_pace)"),
        ("max(0, pace - next_pace)", "(pace - next_pace)"),
        ("d + held_back", "held_back"),
    ],
    "11.3": [
        ("durations[j - 1]", "durations[j]"),
        ("paces[j - 1], paces[j]", "paces[j], paces[j - 1]"),
        ("np.arange(n)", "np.arange(1, n + 1)"),
        ("np.arange(n)", "np.arange(5)"),
        ("= first + paces", "= paces"),
    ],
    "11.4": [("starts + d", "starts - d"), ("starts + d", "d"), ("table[j]", "table[0]"), ("    return ax", "")],
    "11.5": [
        ("fewest = 1", "fewest = 0"),
        ("project.caps[j]", "4"),
        ("caps[j]", "caps[-1]"),
        ("names[j]", "names[-1]"),
        ("project.names[j]", '"Windows"'),
    ],
    "11.6": [
        ("(leaves - enters)", "(enters - leaves)"),
        ("(leaves - enters)", "abs(leaves - enters)"),
        ("project.durations[j] + ", ""),
    ],
    "11.7": [
        ("max(0, pace - before)", "abs(pace - before)"),
        ("max(0, pace - before)", "pace - before"),
        ("before = pace", "before = max(before, pace)"),
        ("before = pace", "before = rise"),
        ("return total", "return climb(paces)"),
    ],
    "11.8": [
        ("sum(project.durations)", "sum(project.durations[: len(crews)])"),
        ("paces_of(project, crews)", "crews"),
        ("(n - 1)", "n"),
    ],
    "11.9": [
        ("spare_days / (n - 1)", "spare_days"),
        ("(n - 1)", "n"),
        ("newest + ", "climb(paces_of(project, crews)) + "),
        ("newest + ", "max(paces_of(project, crews)) + "),
        ("math.ceil(", "round("),
        ("math.ceil(", "1 + int("),
        ("project.deadline", "59"),
    ],
    "11.10": [
        ("> project.deadline", ">= project.deadline"),
        (" + extra_days", ""),
        ("(n - 1) * ", ""),
        ("(highest - newest)", "highest"),
        ("project.caps[j]", "project.caps[-1]"),
    ],
    "11.11": [
        ("<=", "<"),
        ("(crews[j] - 1)", "crews[j] - 1"),
        ("project.durations[j] /", "project.durations[-1] /"),
        ("project.durations[j - 1]", "project.durations[-2]"),
        ("crews[j - 1]", "crews[j]"),
        ("pace_before = ", "pace_before = 1.0 * "),
    ],
    "11.12": [
        ("<= newest", "< newest"),
        ("<= newest", "<= paces[h - 1]"),
        ("project.durations[h]", "project.durations[-2]"),
        ("(crews[h] - 1)", "crews[h]"),
    ],
    "11.13": [
        ("len(project.durations)", "6"),
        ("node + [x]", "[x] + node"),
        ("node + [x]", "node.append(x)"),
        ("node + [x]", "[x]"),
        (" or rule_2(project, child)", ""),
        (" or rule_1(project, child)", ""),
        ("rule_3(project, child) or", "rule_3(project, child) and"),
        ("crew_bound(project, child)", "sum(child)"),
        ("crew_bound(project, child)", "crew_bound(project, node)"),
    ],
}


@pytest.mark.parametrize("step", NAMES)
def test_a_students_mistakes_are_refused(step):
    assert_mistakes_refused(step, MISTAKES[step])


@pytest.mark.parametrize(
    ("step", "right", "wrong", "feedback"),
    [
        ("11.4", "starts + d", "starts + 10", "through day 0 in unit 1, day 2 in unit 2, day 10 in unit 1"),
        (
            "11.13",
            "crew_bound(project, child)",
            "sum(child)",
            "(nodes made: 7), but it should give [1, 2] (nodes made: 5)",
        ),
    ],
)
def test_a_wrong_chart_or_search_is_described_in_a_few_words(step, right, wrong, feedback):
    assert feedback in run(solution(step).replace(right, wrong), in_lessons()[step][2]).message


def test_the_highway_leaves_the_names_that_the_tree_is_drawn_from():
    highway = next(cell.source for cell in CELLS if "search(highway)" in cell.source)
    assert not {"best", "made", "project"} & {getattr(part, "id", None) for part in ast.walk(ast.parse(highway))}


@pytest.mark.parametrize(
    ("step", "right", "wrong", "cause"),
    [
        ("11.1", "return paces", "return tuple(paces)", "a tuple (round brackets) of exact numbers, but it should"),
        ("11.1", "return paces", "return np.array(paces)", "a numpy array"),
        ("11.1", "return paces", "return (pace for pace in paces)", "a generator"),
        ("11.1", "pace = ", "pace = 1.0 * ", "uses 1.0"),
        ("11.3", "return table", "return table.tolist()", "should give a numpy array"),
        ("11.7", "total = 0", "total = 0.0", "uses 0.0"),
        ("11.9", "newest + spare_days / (n - 1)", "float(newest + spare_days / (n - 1))", "uses float"),
        ("11.9", "newest + spare_days", "1.0 * newest + spare_days", "uses 1.0"),
        ("11.1", "pace = ", "pace = math.sqrt(1) * ", "floats (rounded decimals)"),
        ("11.10", "(highest - newest)", "float(highest - newest)", "uses float"),
        ("11.11", "<= pace_before", "<= round(pace_before, 2)", "uses round"),
        ("11.12", "<= newest", "<= round(newest, 2)", "uses round"),
    ],
)
def test_a_result_that_would_mislead_a_later_cell_is_refused_with_its_cause(step, right, wrong, cause):
    verdict = run(solution(step).replace(right, wrong), [FIRST_CELL])
    assert verdict.right is False and cause in verdict.message


def test_a_table_for_drawing_may_use_floats():
    assert run(solution("11.3").replace("first + paces[j]", "float(first) + float(paces[j])"), [FIRST_CELL])


def test_an_imported_function_is_refused_and_its_module_is_left_alone():
    before = dict(vars(search))
    assert "An imported one does not count" in check("11.9", search.crew_bound).message
    assert vars(search) == before and check("11.7", worked.climb).right is False


def test_in_a_kernel_no_worked_function_passes_for_the_learners():
    sample = "\nprint(climb([4, 6, 1, 3]))"
    cells = {
        "first": FIRST_CELL,
        "resumed": solution("11.10"),
        "refused": solution("11.7").replace("max(0, pace - before)", "pace - before") + sample,
        "own": "print(my_climb([4, 6, 1, 3]))",
        "right": solution("11.7") + sample,
        "scratch": "climb = 6.5\nprint(37 + 4 * climb)",
        "later": solution("11.8"),
    }
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in cells.values()])
    NotebookClient(book, kernel_name="python3", coalesce_streams=True).execute()
    said = {
        name: [out.get("text") or out.data["text/plain"] for out in cell.outputs]
        for name, cell in zip(cells, book.cells)
    }
    used = "⚠ This cell used worked functions in place of your own: "
    assert said["resumed"][0].startswith("✓") and said["resumed"][1:] == [f"{used}climb, duration_so_far, paces_of."]
    assert said["refused"][0].startswith("×") and said["refused"][1:] == ["8\n", f"{used}climb."]
    assert said["own"] == ["3\n"] and said["right"][1:] == ["8\n"]
    assert said["scratch"][0] == "63.0\n" and "it now means the worked climb" in said["scratch"][1]
    assert said["later"][0].startswith("✓") and said["later"][1:] == [f"{used}climb, paces_of."]


def test_the_opening_counts_the_gaps_and_the_solver_needs_nothing_that_only_draws():
    second = next(i for i, cell in enumerate(CELLS) if cell.source.startswith("## Optional: the second part"))
    parts = CELLS[:second], CELLS[second:]
    gaps = [sum(cell.source.count("...") for cell in part if cell.cell_type == "code") for part in parts]
    assert f"their {gaps[0]} gaps" in CELLS[0].source and f"{gaps[1]} gaps more" in CELLS[0].source
    drawing = [NAMES[f"11.{number}"] for number in range(2, 7)]
    assert [name for name in drawing for cell in parts[0] if name in cell.source] == []


def test_house_5_waits_four_climbs_although_the_houses_do_not_end_a_climb_apart():
    table = worked.start_table(HOUSES, [2, 2, 2, 1, 2, 1])
    ready = [0, *(table[j][-1] + d for j, d in enumerate(HOUSES.durations))]
    assert sum(row[-1] - day for row, day in zip(table, ready)) == 4 * 6.5
    assert list(table[-1] + 3) == [51, 54, 57, 60, 63]


def test_the_third_framing_crew_saves_climbing_only_so_far():
    assert worked.duration_so_far(HOUSES, [2, 3]) < worked.duration_so_far(HOUSES, [2, 2])
    plans = all_plans(HOUSES)
    assert all(time > plans[(2, 2, *crews[2:])] for crews, time in plans.items() if crews[:3] == (2, 3, 1))


@pytest.mark.filterwarnings("ignore:No artists with labels")  # the nodes are recorded, and not drawn
def test_the_tree_without_rule_2_is_drawn_as_it_was_searched(monkeypatch):
    drawn = []
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    monkeypatch.setattr(nx, "draw_networkx_nodes", lambda *given, label, **_: drawn.append((label, given[2])))
    later = [
        cell.source
        for cell in CELLS
        if re.search(r"^(best, made =|def draw_tree|def never)", cell.source, re.MULTILINE)
    ]
    names = notebook(start("11.13"), *later)
    with_rule, without = dict(drawn[:3]), dict(drawn[3:6])
    assert "[3, 2]" in with_rule["cut"] and "[3, 2]" in without["kept"] and names["rule_2"](HOUSES, [3, 2])
    new = [node for node in names["other_made"] if node not in names["made"]]
    assert len(names["other_made"]) == 48 and [node[:2] for node in new] == [[3, 2]] * 8
    names["draw_tree"](HOUSES, names["other_best"], names["other_made"])  # as after taking the rule out of `search`
    assert "[3, 2]" in dict(drawn[6:])["kept"]
