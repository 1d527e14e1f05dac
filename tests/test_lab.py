import os
import subprocess
import sys
import zipfile

import pytest
from oracle import ROOT

from lobkit.cli import main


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


def test_the_wheel_carries_the_course(tmp_path):
    from hatchling.builders.wheel import WheelBuilder

    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    code = (
        "import lobkit.cli, lobkit.explorers, lobkit.web.site; assert 'site' in lobkit.__file__.split('lobkit')[-2];"
        "lobkit.cli.main(['lab', '--no-launch']); lobkit.cli.main(['solve', 'highway'])"
    )
    env = os.environ | {
        "PYTHONPATH": str(tmp_path / "site"),
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
    }
    done = subprocess.run([sys.executable, "-c", code], cwd=tmp_path, env=env, capture_output=True, check=True)
    assert b"65 crews" in done.stdout
    copied = {path.name for path in (tmp_path / "lobkit-course").rglob("*.*")}
    assert copied == {path.name for path in [*ROOT.glob("notebooks/*.ipynb"), *ROOT.glob("data/*")]}
