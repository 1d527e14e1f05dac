import itertools
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

import lobkit
from lobkit import Activity, Project, pictures, studies
from lobkit.saving import to_bytes
from lobkit.views.chart.building import slide_picture, slide_steps
from lobkit.views.chart.controlling import VIEWS, explained
from lobkit.views.chart.site import site_picture
from lobkit.views.propositions.curve import proposition_picture
from support.looks import AWKWARD, NAMES, assert_legible
from support.oracle import random_case

HOUSES, HIGHWAY = lobkit.example("townhouses"), lobkit.example("highway")
BEST = lobkit.solve(HOUSES).schedule
WIDE = Project([Activity(f"Task {j}", 1 + j % 7, predecessors=[f"Task {j - 8}"] * (j > 7)) for j in range(240)], 10)
PLANS = {
    **{name: lobkit.solve(lobkit.example(name)).schedule for name in ("townhouses", "highway", "pipeline")},
    "1000 units": lobkit.schedule(HOUSES.replace(units=1000), BEST.crews),
    "a million units": lobkit.schedule(HOUSES.replace(units=10**6), BEST.crews),
    "240 activities": lobkit.solve(studies.random_project(240)).schedule,
    "240 in a network": lobkit.schedule(WIDE),
    "one job": lobkit.schedule(Project.chain([0.01], 1)),
}


@pytest.mark.parametrize("name", PLANS)
def test_charts_stay_small_and_legible(name):
    plan = PLANS[name]
    drawn = [pictures.lob_chart(plan), pictures.lob_chart(plan, time_up=True), pictures.network_diagram(plan)]
    drawn += [pictures.pace_profile(plan), pictures.side_by_side({"a": plan, "b": plan})]
    drawn += [site_picture(plan, plan.duration / 2, up, float(plan.duration) * 1.1) for up in (False, True)]
    for picture in drawn + [explained(plan, view) for view in VIEWS]:
        assert_legible(picture)
        assert len(picture.shapes) < 2500


def test_bars_stand_where_the_schedule_says():
    picture = pictures.lob_chart(BEST, types=False)
    bars = [ring for area in picture.find("units") for ring in area.rings]
    zero, due = bars[0][0][0], picture.find("deadline")[0].points[0][0]
    days = [(ring[corner][0] - zero) / (due - zero) * 59 for ring in bars for corner in (0, 1)]
    assert days == pytest.approx([float(time) for task in BEST.tasks() for time in (task.start, task.finish)])
    assert [int(label.text) for label in picture.find("crew")] == [task.crew for task in BEST.tasks()]


def test_the_path_runs_up_positive_activities_and_down_reverse_ones():
    points = pictures.lob_chart(BEST).find("path")[0].points
    rises = [(y0 > y1) - (y0 < y1) for (_, y0), (_, y1) in zip(points[::2], points[1::2])]
    assert rises == [{"positive": 1, "reverse": -1}.get(kind, 0) for kind in lobkit.classify(BEST)]


def test_parallel_activities_never_hide_each_other():
    bars = [ring for area in pictures.lob_chart(PLANS["pipeline"]).find("units") for ring in area.rings]
    for a, b in itertools.combinations(bars, 2):
        assert any(min(a[2][k], b[2][k]) - max(a[0][k], b[0][k]) < 1e-6 for k in (0, 1))


@pytest.mark.parametrize("view", ["Eq. 7", "Eq. 9"])
def test_the_terms_visibly_add_up(view):
    picture = explained(PLANS["pipeline"], view)
    arrows = [(area.rings[0][0][0], area.rings[0][2][0]) for area in picture.find("term")]
    assert all(a[1] == b[0] for a, b in zip(arrows, arrows[1:]))
    assert arrows[-1][1] == picture.find("total")[0].rings[0][2][0]


def test_only_a_faster_activity_clashes():
    steps = slide_steps(BEST)
    assert [step.activity for step in steps if step.stage == "clash"] == [2, 3, 5]
    for step in steps:
        assert bool(slide_picture(BEST, step, step.start).find("clash")) == (step.stage == "clash")


def test_the_shaded_interval_ends_where_the_curve_changes_type():
    plan = lobkit.schedule(Project.chain([2, 4, 4], 5), [2, 3, 2])
    picture = proposition_picture(1, plan, 1, (Fraction(1), Fraction(5)), printed=True)
    shade_ends = picture.find("interval")[0].rings[0][1][0]
    assert shade_ends == pytest.approx(picture.find("curve")[0].points[-1][0])
    assert shade_ends < picture.find("now")[0].x < picture.find("printed")[0].points[-1][0]
    assert len(picture.find("whole")) == 5


def test_names_stay_text_everywhere():
    tornado = pictures.tornado(AWKWARD.project, crews=AWKWARD.crews)
    for thing in (AWKWARD, pictures.network_diagram(AWKWARD), tornado):
        texts = {node.text for node in ElementTree.fromstring(to_bytes(thing, "svg")).findall(".//{*}text")}
        assert texts >= {f"{j} {name}" if thing is tornado else name for j, name in enumerate(NAMES, 1)}
        assert to_bytes(thing, "png").startswith(b"\x89PNG") and to_bytes(thing, "pdf").startswith(b"%PDF")
    shown = DisplayFormatter().format(AWKWARD.project)[0]["text/html"]
    assert "<b>x" not in shown and "$" not in shown and "&lt;b&gt;x" in shown


@pytest.mark.filterwarnings("error")
def test_chinese_names_are_drawn_with_a_system_font():
    from lobkit.drawing.still import CJK, fonts

    if fonts()[-1] not in CJK:
        pytest.skip("no Chinese font is installed")
    assert to_bytes(lobkit.schedule(Project([Activity("路基", 2)], 2)), "png")  # a missing glyph would warn


def test_every_answer_shows_itself():
    import matplotlib.pyplot as plt

    formatter, open_figures = DisplayFormatter(), plt.get_fignums()
    for thing in (BEST, lobkit.solve(HOUSES), lobkit.solve(HOUSES.replace(deadline=40))):
        data, metadata = formatter.format(thing)
        assert data["image/png"] and "crews" in metadata["image/png"]["alt"]
    for thing in (HOUSES, lobkit.audit(BEST), lobkit.frontier(HOUSES)):
        assert "<table" in formatter.format(thing)[0]["text/html"]
    assert plt.get_fignums() == open_figures


@pytest.mark.parametrize("seed", range(3))
def test_study_plots_cope_with_odd_projects(seed):
    project, _ = random_case(seed, network=seed % 2)
    for plot in (pictures.tornado, pictures.price_plot, pictures.heat_map):
        assert to_bytes(plot(project), "png")


def overlap(a, b):
    return all(min(a[k + 2], b[k + 2]) > max(a[k], b[k]) for k in (0, 1))


@pytest.mark.parametrize("time_up", [False, True])
@pytest.mark.parametrize("deadline", [2, 12, 30, 45, 59])
def test_the_deadlines_label_hides_no_bar(deadline, time_up):
    picture = pictures.lob_chart(lobkit.schedule(HOUSES.replace(deadline=deadline), BEST.crews), time_up=time_up)
    (label,) = picture.find("due")
    for ring in (ring for area in picture.find("units") for ring in area.rings):
        xs, ys = zip(*ring)
        assert not overlap(label.box, (min(xs), min(ys), max(xs), max(ys)))
    assert_legible(picture)


def test_a_tie_is_a_row_of_rings_and_only_the_deadline_is_dashed():
    picture = pictures.lob_chart(lobkit.schedule(HOUSES, [2, 2, 3, 1, 2, 1]))
    assert len(picture.find("tie ring")) == HOUSES.units
    assert [shape.role for shape in picture.shapes if getattr(shape, "dashed", False)] == ["deadline"]


def test_arrowheads_point_the_way_that_the_path_runs():
    heads = {area.topic: area.rings[0] for area in pictures.lob_chart(BEST).find("arrow")}
    for j, kind in enumerate(lobkit.classify(BEST)):
        if kind in ("positive", "reverse"):
            tip, *wings = heads[f"path-{j}"]
            assert all((tip[1] < y) == (kind == "positive") for _, y in wings)


def test_the_last_units_waits_are_as_long_as_the_climbs_say():
    picture = explained(BEST, "pace profile")
    zero, due = picture.find("units")[0].rings[0][0][0], picture.find("deadline")[0].points[0][0]
    waits = [area.rings[0] for area in picture.find("wait") if hasattr(area, "rings")]
    assert [(ring[1][0] - ring[0][0]) / (due - zero) * 59 for ring in waits] == pytest.approx([12, 4 / 3, 6])


@pytest.mark.parametrize("time_up", [False, True])
def test_a_grip_starts_on_its_track_at_the_present_value(time_up):
    grips = site_picture(BEST, Fraction(30), time_up, 70).grips + explained(BEST, "pace profile").grips
    for j, name in enumerate(HOUSES.names):
        own = [grip for grip in grips if grip.control == f"crews of {name}"]
        assert len(own) == 7
        for grip in own:
            assert next(place for place, x in grip.track if x == BEST.crews[j]) == pytest.approx(grip.at)


@pytest.mark.parametrize("flow", ["unbroken", "waiting"])
def test_unequal_bars_idle_gaps_and_tight_links_stand_where_the_plan_says(flow):
    project = Project(
        [Activity("A", [3, 5, 4, 4]), Activity("B", [4, 4, 3, 4]), Activity("C", [3, 4, 2, 3])], deadline=25
    )
    plan = lobkit.schedule(project, flow=flow)
    picture = pictures.lob_chart(plan)
    bars = [ring for area in picture.find("units") for ring in area.rings]
    zero, due = bars[0][0][0], picture.find("deadline")[0].points[0][0]

    def day(x):
        return (x - zero) / (due - zero) * 25

    times = [float(time) for task in plan.tasks() for time in (task.start, task.finish)]
    assert [day(ring[corner][0]) for ring in bars for corner in (0, 1)] == pytest.approx(times)
    idle = sum(day(line.points[1][0]) - day(line.points[0][0]) for line in picture.find("idle"))
    assert idle == pytest.approx({"unbroken": 0, "waiting": 6}[flow])
    if flow == "unbroken":
        assert [day(ring.x) for ring in picture.find("link")] == pytest.approx([16, 20])
    for drawn in (picture, pictures.network_diagram(plan), site_picture(plan, Fraction(9), False, 30)):
        assert_legible(drawn)
    with pytest.raises(lobkit.InputError, match="pace profile"):
        pictures.pace_profile(plan)
