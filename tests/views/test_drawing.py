"""The legend, labels that collide, and what the colours and captions of a plan's pictures promise."""

import colorsys
from itertools import combinations

import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.colors import to_rgb

import lobkit
from lobkit import Project, explorers, pictures
from lobkit.drawing.legend import legend
from lobkit.drawing.picture import Picture
from lobkit.drawing.shapes import Area, Line, Mark, Text
from lobkit.views.chart.controlling import VIEWS, explained

BUILDERS = lobkit.schedule(lobkit.example("townhouses"), [2, 2, 2, 1, 2, 1])


def test_a_legend_puts_each_symbol_just_before_its_words():
    picture = Picture("", 40)
    entries = {"dot": [Mark(0, 0, 9, "red")], "a line": [Line([(-9, 0), (9, 0)])], "area": [Area([[(-9, 1)]], "red")]}
    end = legend(picture, 20, 30, entries)
    dot, first, line, second, area, third = picture.shapes
    edges = [dot.x + 9, *first.box[::2], *(x for x, _ in line.points), *second.box[::2], area.rings[0][0][0]]
    assert edges == sorted(edges) and edges[-1] < third.x < third.box[2] < end
    assert (dot.x, dot.y, line.points[0][1], area.rings[0][0][1]) == (20, 30, 30, 31)


def test_a_label_displaces_another_only_if_it_insists():
    picture = Picture("", 99, shapes=[Text(10, 10, "old")])
    picture.label(Text(12, 12, "dropped"))
    picture.label(Text(12, 40, "free"))
    assert [text.text for text in picture.shapes] == ["old", "free"]
    picture.label(Text(12, 12, "new"), insist=True)
    assert [text.text for text in picture.shapes] == ["free", "new"]


def test_six_activities_have_six_colours():
    bar_chart = pictures.bar_chart(BUILDERS.project, [[0]] * 6)
    colours = [area.fill for area in pictures.lob_chart(BUILDERS, types=False).find("units")]
    assert colours == [shape.fill for shape in bar_chart.shapes if isinstance(shape, Area)]
    for a, b in combinations(map(to_rgb, colours), 2):
        assert sum(abs(x - y) for x, y in zip(a, b)) > 0.25


def test_no_band_has_a_hue_near_that_of_the_waits():
    picture = explained(BUILDERS, "pace profile")
    wait, *bands = (colorsys.rgb_to_hsv(*to_rgb(a.fill))[0] for a in picture.find("wait")[:1] + picture.find("units"))
    assert len(set(bands)) == 4 and not [hue for hue in bands if wait - 0.12 < hue < wait + 0.25]


def test_every_picture_of_a_plan_says_when_crews_would_never_work():
    plan = lobkit.schedule(Project.chain([12], 2, 15, max_crews=4), [4])
    game = explorers.game(plan.project)
    game.controls["crews of A"].value = 4
    drawn = [pictures.lob_chart(plan), pictures.pace_profile(plan), pictures.side_by_side({"a": plan}), game.picture()]
    for picture in drawn + [explained(plan, view) for view in VIEWS]:
        assert picture.caption.count("never work") == 1, picture.title


@pytest.mark.parametrize("show", [lambda project: project, lobkit.schedule, lobkit.solve])
def test_a_result_from_a_file_says_where_its_durations_came_from(show, tmp_path):
    (tmp_path / "mine.csv").write_text("activity,duration\nDig,6\nFill,2\n", encoding="utf-8")
    project = lobkit.load(tmp_path / "mine.csv", units=4, deadline=40)
    data, metadata = DisplayFormatter().format(show(project))
    assert project.notes[0] in (metadata["image/png"]["alt"] if metadata else data["text/plain"])
