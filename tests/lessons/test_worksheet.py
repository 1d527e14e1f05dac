"""The worksheet and its key, read back from their pages and held against the model."""

import random
import re
from fractions import Fraction

import nbformat
import pytest

import lobkit
from lobkit import Activity, InputError, Project
from lobkit.exercises import check
from lobkit.solvers.trace import Trace
from support.oracle import ROOT

CELLS = {cell.id: cell.source for cell in nbformat.read(ROOT / "notebooks" / "worksheet.ipynb", 4).cells}


@pytest.fixture(scope="module")
def names():
    names = {}
    for cell in ("projects", "answers", "paper", "pages"):
        exec(CELLS[cell], names)
    return names


@pytest.fixture(scope="module")
def papers(names):
    return names["make_papers"](names["projects"])


@pytest.fixture
def tables_of(names, monkeypatch):
    """The tables of a project's key, by their first headers. Nothing is drawn, which is much quicker."""

    def tables_of(project):
        tables = {}

        def record(paper, header, rows, *_):
            tables[header[0] or "jobs"] = [row for row in rows if any(row)]

        with monkeypatch.context() as patch:
            patch.setattr(names["Paper"], "table", record)
            for drawing in ("tree", "lob_grid", "profile_grid"):
                patch.setitem(names, drawing, lambda *_: None)
            for drawing in ("new_page", "say", "task"):
                patch.setattr(names["Paper"], drawing, lambda *_: None)
            names["make_papers"]({"Test": project})
        return tables

    return tables_of


def texts(page):
    return [text.get_text() for text in page.axes[0].texts]


def near(values):
    return pytest.approx([float(value) for value in values], abs=0.0051)


def test_the_default_key_passes_the_lessons_own_check(names, tables_of):
    nodes = tables_of(names["three"])["Select"]
    lines = [f"{row[1]} {row[6].split(' or ')[0]}" for row in nodes]
    assert check("5.8", "\n".join(lines)).right
    street = tables_of(names["street"])
    assert street["Activity"][-1] == ["Start in unit 1", "0", "9", "11", "28"]
    assert street["T₁: one unit alone (days)"] == [["19", "5", "34"]]


def test_the_worksheet_is_the_key_without_its_answers(names, papers):
    worksheet, key = papers
    assert len(worksheet.pages) == len(key.pages) == 3
    assert {"28 to 31", "bound 4", "R3", "[2, 1, 1]"} <= {text for page in key.pages for text in texts(page)}
    for blank, filled in zip(worksheet.pages, key.pages):
        assert [text for text in texts(blank) if text not in texts(filled)] == ["Name " + "_" * 22]
        assert {text.get_color() for text in blank.axes[0].texts} == {names["INK"]}
        assert not blank.axes[0].lines  # the profile's points


def random_chain(seed):
    """It has buffers, and is listed out of order."""
    draw = random.Random(seed)
    activities = [
        Activity(
            f"job {j}",
            Fraction(draw.randint(4, 20), 2),
            max_crews=draw.randint(1, 3),
            buffer=draw.choice([0, 0, 2, -1]),
            predecessors=[f"job {j - 1}"] if j else [],
        )
        for j in range(draw.randint(1, 4))
    ]
    draw.shuffle(activities)
    project = Project(activities, units=draw.randint(2, 8))
    return project.replace(deadline=project.one_unit_duration + draw.randint(3, 12) * (project.units - 1))


def test_the_key_agrees_with_the_solver_and_the_schedule(tables_of):
    outcomes = set()
    for project in map(random_chain, range(60)):
        tables, trace = tables_of(project), Trace(project)
        assert [row[1] for row in tables["Select"][1:]] == [str(list(node.crews)) for node in trace.nodes[1:]]
        for (_, _, pace, spent, _, working, result), node in zip(tables["Select"], trace.nodes):
            assert result.split(" or ")[0] == (f"rule {node.cut}" if node.cut else f"bound {node.bound}")
            assert [float(pace), float(spent)] == near([node.pace, node.climb])
            if "fixed" in working:
                assert sum(map(int, re.findall(r"\d+", working))) == node.bound

        plan = trace.result.schedule
        outcomes.add(plan is None)
        if plan is None:
            assert tables["The optimal plan"][0][0] == "No plan is on time." and "jobs" not in tables
            continue
        assert tables["The optimal plan"][0][1] == str(lobkit.solve(project, "dp").schedule.total_crews)
        for job in plan.tasks():
            printed = tables["jobs"][job.unit - 1][1 + int(job.activity[-1])]
            assert list(map(float, printed.split(" to "))) == near([job.start, job.finish])
        t_1, climb, duration = map(float, tables["T₁: one unit alone (days)"][0])
        assert [duration] == near([plan.duration])
        assert t_1 + (project.units - 1) * climb == pytest.approx(duration, abs=0.05)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("project", "reason"),
    [
        (lobkit.example("highway"), "at most 6 activities, and this project has 24"),
        (lobkit.example("pipeline"), "network"),
        (Project.chain([[1, 2], 3], deadline=20), "units differ"),
        (Project.chain([1, 2], 13, 90), "from 2 to 12 units, and this project has 13"),
        (Project.chain([1, 2], 1, 90), "from 2 to 12 units"),
        (Project.chain([5] * 6, 9, 50, max_crews=9), "at most 40 nodes"),
        (Project.chain([1, 2], 3), "Give the project a deadline"),
        (Project.chain([1, 2], 3, 3), "One unit alone takes 3 days"),
        (Project([Activity("A", 1, crews=1), Activity("B", 1)], 3), "B has no crews"),
    ],
)
def test_a_project_that_does_not_fit_is_refused_with_the_limit(names, project, reason):
    with pytest.raises(InputError, match=reason):
        names["make_papers"]({"Test": project})


def test_the_largest_project_stays_on_its_pages_and_names_stay_text(names):
    houses = lobkit.example("townhouses")  # its search has 40 nodes
    activities = [Activity(name, 7, crews=3) for name in ["$\\frac{$", "A very long name " * 3, *"CDEF"]]
    _, key = names["make_papers"]({"$\\bad{$": Project(activities, 12), "Townhouses": houses})
    assert "$\\frac{$" in texts(key.pages[0])
    for page in key.pages:
        boxes = [text.get_window_extent().transformed(page.axes[0].transData.inverted()) for text in page.axes[0].texts]
        assert all(box.xmin > 10 and box.xmax < 200 and box.ymin > 10 and box.ymax < 289 for box in boxes)


def test_saving_makes_a4_pages_and_never_overwrites(papers, tmp_path):
    worksheet, _ = papers
    worksheet.save(tmp_path / "sheet.pdf")
    sizes = re.findall(rb"/MediaBox \[ 0 0 (\d+)\.\d+ (\d+)\.\d+ \]", (tmp_path / "sheet.pdf").read_bytes())
    assert sizes == [(b"595", b"841")] * 3
    (tmp_path / "mine.pdf").write_bytes(b"mine")
    with pytest.raises(InputError, match="already exists"):
        worksheet.save(tmp_path / "mine.pdf")
    assert (tmp_path / "mine.pdf").read_bytes() == b"mine"
