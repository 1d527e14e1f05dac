"""The examples, and that neither they nor a picture need the tools."""

import subprocess
import sys

import pytest

import lobkit
from lobkit.examples import HOME, example_names


@pytest.mark.parametrize("name", example_names())
def test_an_example_is_what_load_finds_in_its_file(name):
    for given in ({}, {"units": 7, "deadline": "100/3"}, {"deadline": f"90 {lobkit.example(name).time_unit}"}):
        assert lobkit.example(name, **given) == lobkit.load(HOME / "data" / f"{name}.csv", strict=True, **given)


def test_examples_explorers_and_saving_a_picture_import_no_tool(tmp_path):
    program = """
import sys, lobkit
from lobkit import explorers, pictures
from lobkit.examples import example_names
projects = {name: lobkit.example(name) for name in example_names()}
lobkit.save(lobkit.schedule(projects["townhouses"]), "plan.svg")
lobkit.save(explorers.proposition(2), "proposition.html")
print([name for name in sys.modules if name.startswith("lobkit.tools")])
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "[]\n", done.stderr
