"""The highway lab, run as a planner runs it: its page's figures against enumeration, and the views that follow it."""

import re
from fractions import Fraction
from pathlib import Path

import nbformat
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import lobkit
from lobkit import Activity, Project, explorers, pictures, studies
from lobkit.model.exact import show
from support.looks import NAMES
from support.oracle import ROOT, all_plans, flow_duration, random_case

CELLS = nbformat.read(ROOT / "notebooks" / "highway-lab.ipynb", 4).cells
CODE = [cell.source for cell in CELLS if cell.cell_type == "code"]
UP_TO_THE_PAGE = 4  # code cells
HOUSES = lobkit.example("townhouses")
CHAIN = Project.chain([5, 8, 2.5, 6], units=5, deadline=40, max_crews=3)
UNEQUAL = Project.chain([[2, 5, 6], 3, [4, 1, 2]], deadline=19, max_crews=3)


@pytest.fixture
def lab(tmp_path, monkeypatch):
    """Run the lab on this table and deadline. Return its variables, with the page's `text` and what was `displayed`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(studies, "random_runs", lambda project, real=studies.random_runs, **_: real(project, 3))

    def run(table, deadline, cells=UP_TO_THE_PAGE):
        first = re.sub(r"(?m)^new_deadline = \d+", f"new_deadline = {deadline}", CODE[0])
        if table:
            lobkit.save(table, "mine.csv")
            first = first.replace("file = None", 'file = "mine.csv"')
        names = {"displayed": []}
        for source in [first, *CODE[1:cells]]:
            exec(source, names)
            names["display"] = lambda thing, **_: names["displayed"].append(thing)
            names["shown"] = lambda figure, alt, words="": names["displayed"].append(alt)  # a PNG takes a second
            names["SECONDS"] = 600  # so that a busy machine changes no sentence
        words = names["page"].words if names["page"] else []
        return names | {"text": re.sub(r"[^\S\n]+", " ", "\n".join(words))}

    return run


def fewest(project, flow="even"):
    plans = all_plans(project, flow)
    return min((sum(crews) for crews, time in plans.items() if time <= project.deadline), default=None)


def assert_on_the_sheet(page):
    """Every line lies within the margins, and none lies on another."""
    renderer, sheet = FigureCanvasAgg(page.figure).get_renderer(), page.figure.bbox.padded(-15)
    boxes = [(text.get_text(), text.get_window_extent(renderer).padded(-1.5)) for text in page.sheet.texts]
    boxes = [(words, box) for words, box in boxes if words]
    for place, (words, box) in enumerate(boxes):
        assert sheet.contains(*box.min) and sheet.contains(*box.max), words
        assert [other for other, where in boxes[:place] if box.overlaps(where)] == [], words


def test_the_highways_page(lab):
    ran = lab(None, 225)
    text, highway = ran["text"], lobkit.example("highway")
    assert "Finishing 15 days sooner takes 12 more crews" in text and "stand-in" in text and "only an example" in text
    old, new = (lobkit.solve(highway.replace(deadline=day)).schedule.crews for day in (240, 225))
    rows = [f"{name} | {x} | {y} | +{y - x}" for name, x, y in zip(highway.names, old, new) if x != y]
    assert len(rows) == text.count("| +") and all(row in text for row in rows)
    assert "A deadline of 226 days saves 1 crew" in text and "cheapest" not in text
    assert re.findall(r"new: (\d+) % on time", text) == ["1", "17", "95"]  # 23, 337 and 1,897 of 2,000
    assert "If no crew may wait\n 7 Embankment fill | 228.95" in text
    assert_on_the_sheet(ran["page"])


def test_a_full_page_shrinks_to_fit_and_finds_caps_that_pay_together(lab):
    highway = lobkit.example("highway")
    for j in range(24):
        highway = highway.edit(j, crew_cost=1000 + 100 * j)
    ran = lab(highway, 215.15)
    assert "Asphalt wearing course (3 → 4) and Median barrier (6 → 7) saves 6 crews" in ran["text"]
    assert "raise Embankment fill (8 → 9): that saves 1 crew" in ran["text"] and "stand-in" in ran["text"]
    assert ran["page"].sheet.get_ylim()[0] > ran["HEIGHT"]
    assert_on_the_sheet(ran["page"])


def test_every_view_follows_the_file_and_the_new_deadline(lab, monkeypatch, capsys):
    given = []
    views = {
        explorers: ["dashboard"],
        pictures: ["price_plot", "heat_map", "tornado"],
        studies: ["cap_values", "compare_methods"],
    }
    for module, names in views.items():
        for name in names:
            real = getattr(module, name)
            monkeypatch.setattr(module, name, lambda p, real=real, **how: given.append(p) or real(p, **how))
    ran, sooner = lab(CHAIN, 35, cells=None), CHAIN.replace(deadline=35)
    assert given == [sooner] * 7 and ran["steps"].project == sooner and "Left out" not in capsys.readouterr().out
    assert f"Crews: {fewest(CHAIN)} → {fewest(sooner)}" in ran["text"] and "stand-in" not in ran["text"]
    deadline, saved = re.search(r"A deadline of (\d+) days saves (\d+)", ran["text"]).groups()
    assert fewest(sooner) - fewest(CHAIN.replace(deadline=deadline)) == int(saved) > 0


def test_a_priced_network_gets_the_cheapest_plan_for_each_deadline(lab):
    pipeline = lobkit.example("pipeline")
    for name in ("Dig trench", "Weld pipe"):  # so that there are fewer plans to enumerate
        pipeline = pipeline.edit(name, max_crews=3)
    ran, plans = lab(pipeline, 48), all_plans(pipeline)
    prices = [a.crew_cost for a in pipeline.activities]
    for deadline in (65, 48):
        on_time = [crews for crews, time in plans.items() if time <= deadline]
        cost = min(sum(x * price for x, price in zip(crews, prices)) for crews in on_time)
        assert re.search(rf"{deadline} days \| \d+ \({min(map(sum, on_time))} crews\) \| {cost} \(", ran["text"])
    assert "For 65 days, other crews cost 9 less" in ran["text"]
    assert_on_the_sheet(ran["page"])


def test_unequal_units_get_a_page_and_a_reason_for_each_view_left_out(lab, capsys):
    ran, sooner = lab(UNEQUAL, 15, cells=None), UNEQUAL.replace(deadline=15)
    assert f"Crews: {fewest(UNEQUAL, 'unbroken')} → {fewest(sooner, 'unbroken')}" in ran["text"]
    assert "replanned: needs identical units" in ran["text"] and "timetable, new: " in ran["text"]
    reasons = re.findall("Left out. (.*)", capsys.readouterr().out)
    assert len(reasons) == 9 and all(re.search("identical units|even flow", reason) for reason in reasons)
    assert_on_the_sheet(ran["page"])


def test_each_remedy_for_an_impossible_deadline_works(lab):
    ran, sooner = lab(CHAIN, 30, cells=None), CHAIN.replace(deadline=30)
    text, crews = ran["text"], ran["plan"].crews
    assert f"30 days is too short: the shortest plan takes {show(min(all_plans(CHAIN).values()))} days" in text
    raised = sooner
    for name, cap in re.findall(r"(\w) \(3 → (\d)\)", text):
        raised = raised.edit(name, max_crews=cap)
    assert raised != sooner and f"hire {fewest(raised)} crews in all" in text
    units = int(re.search(r"Fewer units: (\d)", text)[1])
    assert fewest(sooner.replace(units=units)) and not fewest(sooner.replace(units=units + 1))
    by = int(re.search(r"every duration (\d+) % shorter", text)[1])
    assert ran["plan"].duration * (100 - by) <= 3000 < ran["plan"].duration * (101 - by)
    assert ("Looser rules:" in text) == (flow_duration(sooner, crews, "waiting") <= 30)
    assert_on_the_sheet(ran["page"])


def test_the_tables_own_crews_are_the_hired_ones(lab):
    table = HOUSES
    for j, crews in enumerate([2, 2, 2, 1, 2, 1]):
        table = table.edit(j, crews=crews)
    ran = lab(table, None, cells=None)
    assert "takes 12 crews, and the table has 10" in ran["text"] and "With the table's 10 crews" in ran["text"]
    assert "with 4 idle crew-days" in ran["text"]
    (tornado,) = (alt for alt in map(str, ran["displayed"]) if alt.startswith("Tornado"))
    assert "against 63 days now" in tornado and "The 10 hired crews" in "".join(map(str, ran["displayed"]))


def test_no_deadline_gets_a_sentence(lab, capsys):
    assert lab(CHAIN.replace(deadline=None), None, cells=None)["page"] is None
    assert "The table has no deadline, so there is no page." in capsys.readouterr().out


def test_the_watch_lists_finishes_against_scheduling(lab):
    finishes = lab(CHAIN.replace(deadline=None), None)["finishes_after_overruns"]
    for project in [CHAIN, UNEQUAL, *(random_case(seed, network=True)[0] for seed in range(8))]:
        plan = lobkit.schedule(project, project.caps)
        slower = [project.edit(j, duration=[d * 11 / 10 for d in row]) for j, row in enumerate(project.unit_durations)]
        assert finishes(plan, False) == [flow_duration(other, plan.crews, "waiting") for other in [project, *slower]]
        assert finishes(plan, True)[0] == plan.duration
    best = lobkit.solve(lobkit.example("highway")).schedule
    assert [end for end in finishes(best, True) if end > 240] == [Fraction(n, 10) for n in (2425, 2426, 2420, 2415)]


def test_the_pdf_is_one_page_and_replaces_nothing(lab, capsys):
    long = "Reinforced concrete retaining wall on the northern approach to the river bridge"
    ran = lab(Project([Activity(name, 3 + j) for j, name in enumerate([*NAMES, long])], 3), 40)
    assert all(name in ran["text"] for name in NAMES[2:4])
    assert_on_the_sheet(ran["page"])
    exec(CODE[UP_TO_THE_PAGE], ran)
    assert [path.name for path in Path().iterdir()] == ["mine.csv"]  # nothing is written unasked
    Path("answer.pdf").write_bytes(b"mine")
    for name in ("answer.pdf", "mine.csv", "missing/answer.pdf"):
        exec(CODE[UP_TO_THE_PAGE].replace("save_as = None", f"save_as = {name!r}"), ran)
    assert Path("answer.pdf").read_bytes() == b"mine" and lobkit.load("mine.csv") == ran["table"]
    pdf = Path("answer-2.pdf").read_bytes()
    assert pdf.startswith(b"%PDF") and b"/Count 1 " in pdf and b"/MediaBox [ 0 0 595 842 ]" in pdf
    assert capsys.readouterr().out.count("Not saved.") == 2


def test_the_lab_uses_only_public_names_and_its_prose_quotes_nothing_of_our_highway():
    assert not re.search(r"(from|import) lobkit\.", "\n".join(CODE))
    prose = "\n".join(cell.source for cell in CELLS if cell.cell_type == "markdown")
    prose = re.sub(r"`.*?`|\(\d\d-.*?\)|\[([Ll]esson )?\d\d\]|Table 1", "", prose)
    assert not re.findall(r"\d", prose) and not [name for name in lobkit.example("highway").names if name in prose]
