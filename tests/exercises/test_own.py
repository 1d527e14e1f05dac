"""An instructor's own questions: the tower's, and the mistakes that a file may hold."""

import re
import shutil
import tomllib

import pytest

import lobkit
from lobkit import exercises, explorers
from lobkit.exercises.own import KINDS
from lobkit.exercises.verdict import OWN
from lobkit.tools.site.copying import course_files
from support.exercising import assert_fair
from support.oracle import ROOT, all_plans

TEXT = (ROOT / "data" / "tower.toml").read_text(encoding="utf-8")
GUIDE = (ROOT / "docs" / "own-questions.md").read_text(encoding="utf-8")
TOWER = lobkit.example("tower")


@pytest.fixture
def use(tmp_path):
    """Write a file beside a copy of the tower's table, and use it."""
    shutil.copy(ROOT / "data" / "tower.csv", tmp_path)

    def write_and_use(text=TEXT):
        (tmp_path / "mine.toml").write_text(text, encoding="utf-8")
        exercises.use(tmp_path / "mine.toml")

    yield write_and_use
    OWN.clear()


def test_the_tower_is_as_the_list_of_examples_says():
    on_time = sorted((sum(crews), crews) for crews, time in all_plans(TOWER).items() if time <= TOWER.deadline)
    assert on_time[0] == (9, (3, 2, 1, 2, 1)) and on_time[1][0] == 10
    result = lobkit.solve(TOWER, "bnb")
    assert result.nodes == 21 and all(result.cuts[f"rule {rule}"] for rule in (1, 2, 3))
    assert len(set(lobkit.classify(lobkit.schedule(TOWER, [2, 1, 1, 2, 1])))) == 4
    assert {"data/tower.csv", "data/tower.toml"} <= set(course_files())


def test_the_towers_questions_have_the_models_answers(use):
    use()
    plan, plans = lobkit.schedule(TOWER, [2, 1, 1, 2, 1]), all_plans(TOWER)
    assert_fair("T.1", [plan.paces[0], "5 days a storey"], [10, "5 crews"])
    assert "one crew" in exercises.check("T.1", 10).message and "the rate" in exercises.check("T.1", "1/5").message
    assert_fair("T.2", [lobkit.classify(plan)[1], "Cladding is a peak"], ["end"])
    assert "large pace" in exercises.check("T.2", "valley").message
    assert exercises.check("T.1", 5) and [names for _, names in exercises.tally("T").rows] == ["T.1", "T.2", "none"]
    assert [plans[crews] for crews in (plan.crews, (2, 1, 3, 2, 1), (2, 2, 1, 2, 1))] == [135, 157, 124]
    for name, right, result in [("T.3", "later", "+2 crews, 22 days later"), ("T.4", "11 days", "11 days sooner")]:
        asked = explorers.predict(name)
        asked.controls[right].click()
        assert "Right." in asked.says.value and result in asked.picture().find("difference")[0].text


def test_using_the_file_again_takes_its_edits_and_a_faulty_one_changes_nothing(use, tmp_path):
    use()
    table = tmp_path / "tower.csv"
    table.write_text(table.read_text(encoding="utf-8").replace("Partitions,3", "Partitions,30"), encoding="utf-8")
    use("\ufeff" + TEXT.replace("number = 5", "number = 2.4").replace("T.2", "T.9").partition("# A vote on")[0])
    assert exercises.check("T.1", "12/5").message.startswith("2.4.") and exercises.check("T.9", "positive")
    assert explorers.predict("T.3").right == ["sooner"]
    for gone in (lambda: exercises.check("T.2", 1), lambda: explorers.predict("T.4"), lambda: exercises.check("T.3")):
        with pytest.raises(lobkit.InputError, match="There is no"):
            gone()
    with pytest.raises(lobkit.InputError):
        use(TEXT.replace("to = 2", "to = 9"))
    assert exercises.check("T.1", 2.4) and exercises.check("1.1", 2.5)


@pytest.mark.parametrize(
    ("right", "wrong", "entry", "told"),
    [
        ('["T.1"]', '["5.1"]', "5.1", "kept for the lessons"),
        ('["T.3"]', "[puzzle]", "puzzle", "kept for the lessons"),
        ('["T.1"]', "[T.1]", "T", "in quotes"),
        ("number = 5", "answer = 5", "T.1", 'needs the key "number"'),
        ("number = 5", 'number = "five"', "T.1", "not a usable number"),
        ("number = 5", 'number = 5\ntype = "end"', "T.1", 'may not have the key "type"'),
        ("slips.10", "slip.10", "T.1", 'Did you mean "slips"'),
        ('slips."0.2"', "slips.0.2", "T.1", 'like slips."2.5"'),
        ("slips.10", "slips.5", "T.1", "needs a wrong answer"),
        ("slips.reverse", "slips.valley", "T.2", "needs a wrong answer"),
        ('unit = "pace"', 'unit = "weeks"', "T.1", '"days", "crews", "pace" or "rate"'),
        ('why = "The pace', '# "The pace', "T.1", 'Give the key "why"'),
        ('type = "positive"', 'type = "peak"', "T.2", '"positive", "reverse"'),
        ('view = "chart"', 'view = "graph"', "T.3", '"chart" or "profile"'),
        ('"tower.csv"', '"towr.csv"', "T.3", "Cannot read"),
        ('"Partitions"', '"Partition"', "T.3", 'Did you mean "Partitions"'),
        ("[2, 1, 1, 2, 1]", "[2, 1]", "T.3", "5 crew counts"),
        ("to = 3", "to = 4", "T.3", "exceed the cap of 3"),
        ("to = 3", 'to = "three"', "T.3", 'Give the key "to"'),
        ("to = 3", 'to = 3\noptions = ["shorter", "longer"]', "T.3", '"later", which is on no button'),
        ('"11 days", ', "11, ", "T.4", '"11 days", which is on no button'),
    ],
)
def test_a_mistake_is_refused_by_the_name_of_its_entry(use, right, wrong, entry, told):
    assert right in TEXT
    with pytest.raises(lobkit.InputError, match=f'^Entry "{entry}" of .*mine.toml.*{re.escape(told)}'):
        use(TEXT.replace(right, wrong))


def test_a_view_that_cannot_show_the_project_is_refused_before_the_vote(use, tmp_path):
    shutil.copy(ROOT / "data" / "pipeline.csv", tmp_path)
    entry = f'["P.1"]\nquestion = "?"\nproject = "pipeline.csv"\ncrews = {[1] * 7}\nactivity = "Backfill"\nto = 2\n'
    use(entry + 'why = "."\nview = "chart"')
    with pytest.raises(lobkit.InputError, match='"P.1".*chains only'):
        use(entry + 'why = "."\nview = "profile"')


def test_a_file_that_cannot_be_read_is_named(use, tmp_path):
    with pytest.raises(lobkit.InputError, match=r"mine.toml.* line 2"):
        use('["T.1"]\nnumber = 15/2')
    with pytest.raises(lobkit.InputError, match="absent.toml"):
        exercises.use(tmp_path / "absent.toml")


def test_the_guide_has_every_key_and_its_samples_work(use):
    listed = {key for cell in re.findall(r"^\| (`.*?) \|", GUIDE, re.MULTILINE) for key in re.findall("`(.+?)`", cell)}
    assert listed == {key for keys in KINDS.values() for key in keys}
    samples = "\n".join(re.findall(r"```toml\n(.*?)```", GUIDE, re.DOTALL))
    use(samples)
    assert set(OWN) == set(tomllib.loads(samples)) and exercises.check("T.1", "7.5 days")
