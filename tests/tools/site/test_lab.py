import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lobkit.cli import main
from lobkit.tools.site import copying
from support.lite import install_wheel
from support.oracle import ROOT


@pytest.fixture
def lobkit(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda command: (main(command.split()), *capsys.readouterr())


def test_lab_copies_the_course_and_keeps_a_learners_work(lobkit, tmp_path):
    assert lobkit("lab mine --no-launch")[0] == 0
    lesson, data = tmp_path / "mine" / "00-start-here.ipynb", tmp_path / "mine" / "data" / "highway.csv"
    lesson.write_bytes(b"my notes")
    data.unlink()
    assert "Copied 1 files" in lobkit("lab mine --no-launch")[1]
    assert lesson.read_bytes() == b"my notes" and data.exists()
    assert lobkit("lab mine/00-start-here.ipynb --no-launch")[0] == 2


def test_lab_in_the_checkout_opens_its_notebooks(lobkit, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert lobkit("lab --no-launch")[1] == f"The lessons are in {ROOT / 'notebooks'}\n"


INSTALLED = """
import lobkit.cli, lobkit.explorers, lobkit.tools.site.web, jupyter_server.serverapp
assert "site" in lobkit.__file__.split("lobkit")[-2]
lobkit.cli.main(["solve", "highway"])
def start(server):
    print(server.kernel_manager.untracked_message_types)
    print(server.web_app.settings["page_config_data"]["untracked_message_types"])
jupyter_server.serverapp.ServerApp.start = start
lobkit.cli.main(["lab"])
"""


def test_the_wheel_carries_the_course_and_lab_keeps_the_users_untracked_message_types(tmp_path):
    (tmp_path / "etc").mkdir()
    own = 'c.MappingKernelManager.untracked_message_types = ["stream"]'
    (tmp_path / "etc" / "jupyter_server_config.py").write_text(own, encoding="utf-8")
    env = os.environ | {"JUPYTER_CONFIG_DIR": str(tmp_path / "etc"), "JUPYTER_RUNTIME_DIR": str(tmp_path / "run")}
    env |= {"PYTHONPATH": str(install_wheel(tmp_path / "site")), "LC_ALL": "C"}
    env |= {"PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run([sys.executable, "-c", INSTALLED], cwd=tmp_path, env=env, capture_output=True, check=True)
    assert b"65 crews" in done.stdout
    assert list(tmp_path.glob("site/*.data/data/share/jupyter/labextensions/lobkit/stills.js"))
    assert done.stdout.splitlines()[-2:] == [b"['stream']", b"['stream', 'comm_msg']"]
    copied = {path.name for path in (tmp_path / "lobkit-course").rglob("[!.]*.*")}
    assert copied == {path.name for path in [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("data/*")]}


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Stand in for installing a release, which has these lessons and one data file."""

    def install(version, **texts):
        home = tmp_path / f"release-{version}"
        for folder in ("notebooks", "data"):
            (home / folder).mkdir(parents=True, exist_ok=True)
        (home / "pyproject.toml").write_text(f'project.version = "{version}"', encoding="utf-8")
        (home / "data" / "road.csv").write_bytes(texts.pop("road", b"road"))
        for number, (name, text) in enumerate(texts.items()):
            (home / "notebooks" / f"0{number}-{name}.ipynb").write_bytes(text)
        monkeypatch.setattr(copying, "HOME", home)
        return home

    return install


def held(folder):
    """Every file that a learner sees."""
    files = [path for path in folder.rglob("[!.]*") if path.is_file()]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


@pytest.fixture
def mine(lobkit, release, tmp_path):
    """A learner has changed lessons b and c. A newer release changes a, b and the data, and adds d."""
    release("1.0.0", a=b"a1", b=b"b1", c=b"c1")
    lobkit("lab mine --no-launch")
    (tmp_path / "mine" / "01-b.ipynb").write_bytes(b"my b")
    (tmp_path / "mine" / "02-c.ipynb").write_bytes(b"my c")
    release("1.1.0", a=b"a2", b=b"b2", c=b"c1", d=b"d2", road=b"road2")
    return tmp_path / "mine"


UPDATED = {
    "00-a.ipynb": b"a2",
    "01-b.ipynb": b"my b",
    "01-b-1.1.0.ipynb": b"b2",
    "02-c.ipynb": b"my c",
    "03-d.ipynb": b"d2",
    "data/road.csv": b"road2",
}


def test_lab_names_the_newer_lessons_until_they_are_fetched(lobkit, mine):
    before = held(mine)
    for _ in range(2):
        assert "newer versions of 00-a.ipynb, 01-b.ipynb, data/road.csv.\n" in lobkit("lab mine --no-launch")[1]
    assert held(mine) == before | {"03-d.ipynb": b"d2"}
    said = lobkit("lab mine --update --no-launch")[1]
    assert "Updated 00-a.ipynb" in said and "beside it as 01-b-1.1.0.ipynb" in said
    assert held(mine) == UPDATED
    assert "newer versions" not in lobkit("lab mine --no-launch")[1]


@pytest.mark.parametrize(
    ("option", "unwritten"), [("", "03-d.ipynb"), ("--update", "00-a.ipynb, 01-b.ipynb, 03-d.ipynb")]
)
def test_a_read_only_folder_opens_and_lab_says_what_it_could_not_add(lobkit, mine, monkeypatch, option, unwritten):
    """Permissions do not bind root, whom CI runs as, so the refusals are made here."""
    shutil.rmtree(mine / "data")
    before, opened, real_open, real_mkdir = held(mine), [], Path.open, Path.mkdir

    def refuse():
        raise PermissionError(13, "Permission denied")

    with monkeypatch.context() as patch:
        patch.setattr(
            Path, "open", lambda p, mode="r", *a, **k: real_open(p, mode, *a, **k) if "r" in mode else refuse()
        )
        patch.setattr(Path, "mkdir", lambda path, **how: real_mkdir(path, **how) if path.exists() else refuse())
        patch.setattr("lobkit.tools.site.commands._launch", lambda folder, first: opened.append(folder))
        code, said, _ = lobkit(f"lab mine {option}")
        assert lobkit("lab new")[0] == 2  # there is nothing to open
    assert (code, opened, held(mine)) == (0, [mine], before)
    assert f"Could not add or update {unwritten}, data/road.csv." in said
    lobkit("lab mine --update --no-launch")
    assert held(mine) == UPDATED


def test_updating_again_changes_nothing(lobkit, mine):
    lobkit("lab mine --update --no-launch")
    (mine / "01-b-1.1.0.ipynb").write_bytes(b"my new b")
    (mine / "00-a.ipynb").write_bytes(b"my new a")
    before = held(mine)
    lobkit("lab mine --update --no-launch")
    assert held(mine) == before


def test_a_release_may_be_skipped_and_an_older_one_changes_nothing(lobkit, release, mine):
    lobkit("lab mine --no-launch")
    release("1.10.0", a=b"a3", b=b"b1", c=b"c3", d=b"d3")
    lobkit("lab mine --update --no-launch")
    expected = {"00-a.ipynb": b"a3", "01-b.ipynb": b"my b", "02-c.ipynb": b"my c", "02-c-1.10.0.ipynb": b"c3"}
    expected |= {"03-d.ipynb": b"d3", "data/road.csv": b"road"}
    assert held(mine) == expected
    release("1.9.0", a=b"a2", b=b"b2", c=b"c2")
    assert "newer versions" not in lobkit("lab mine --no-launch")[1]
    lobkit("lab mine --update --no-launch")
    assert held(mine) == expected


@pytest.mark.parametrize("record", [b"", b"[1]", b'{"version": "1.0.0", "files": 3}', b"\xff"])
def test_with_a_damaged_record_every_file_counts_as_touched(lobkit, mine, record):
    (mine / copying.RECORD).write_bytes(record)
    before = held(mine)
    assert lobkit("lab mine --update --no-launch")[0] == 0
    assert before.items() <= held(mine).items() and held(mine)["00-a-1.1.0.ipynb"] == b"a2"


@pytest.mark.skipif(os.name != "posix", reason="makes a link")
def test_links_read_only_files_and_taken_names_are_the_learners(lobkit, mine, tmp_path):
    (mine / "00-a.ipynb").rename(tmp_path / "elsewhere")
    (mine / "00-a.ipynb").symlink_to(tmp_path / "elsewhere")
    (mine / "data" / "road.csv").chmod(0o444)
    (mine / "01-b-1.1.0.ipynb").write_bytes(b"also mine")
    before = held(mine)
    lobkit("lab mine --update --no-launch")
    new = {"00-a-1.1.0.ipynb": b"a2", "01-b-1.1.0-2.ipynb": b"b2", "03-d.ipynb": b"d2"}
    assert held(mine) == before | new | {"data/road-1.1.0.csv": b"road2"}


@pytest.mark.skipif(not hasattr(os, "fork"), reason="kills a forked process")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_an_update_killed_at_any_point_loses_nothing_and_is_finished_by_the_next(mine, tmp_path):
    def killed_at(step, folder):
        """Update in a process that dies, with no clean-up, at its step-th call to open, write or rename a file."""
        if child := os.fork():
            return os.waitpid(child, 0)[1] != 0
        calls = itertools.count()

        def watch(frame, event, function):
            touches_a_file = event.startswith("c_") and function.__name__ in ("open", "write", "fsync", "replace")
            if touches_a_file and next(calls) == step:
                os._exit(9)

        sys.setprofile(watch)
        try:
            copying.copy_course(folder, update=True)
        finally:
            os._exit(0)

    before = held(mine)
    for step in itertools.count():
        folder = shutil.copytree(mine, tmp_path / f"copy-{step}")
        killed = killed_at(step, folder)
        assert before.keys() <= held(folder).keys()
        assert all(text in (before.get(name), UPDATED[name]) for name, text in held(folder).items())
        copying.copy_course(folder, update=True)
        assert held(folder) == UPDATED
        if not killed:
            break
    assert step > 30


def test_the_first_releases_files_are_known_without_a_record(lobkit, release, tmp_path):
    overlap = b"units,5\ntime unit,weeks\nactivity,duration,buffer\nI,6,0\nII,6,2\nIII,6,2\nIV,6,-3\n"
    (tmp_path / "mine" / "data").mkdir(parents=True)
    (release("1.0.0", a=b"a") / "data" / "overlap.csv").write_bytes(b"newer")
    for ending in (b"\n", b"\r\n"):
        (tmp_path / "mine" / "data" / "overlap.csv").write_bytes(overlap.replace(b"\n", ending))
        assert "Updated data/overlap.csv" in lobkit("lab mine --update --no-launch")[1]
