"""The notebooks and docs as files: their saved form, links and names. nbval runs the notebooks themselves."""

import pkgutil
import re
import tomllib

import matplotlib.pyplot as plt
import nbformat
import pytest

import lobkit
from lobkit import explorers, pictures, studies
from lobkit.tools.site.web import anchor
from support.oracle import ROOT

NOTEBOOKS = {path: nbformat.read(path, 4) for path in sorted((ROOT / "notebooks").glob("*.ipynb"))}
PROSE = {path: "\n".join(c.source for c in book.cells if c.cell_type == "markdown") for path, book in NOTEBOOKS.items()}
PROSE |= {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("data/*.md")]
}
COMPANION = PROSE[ROOT / "notebooks" / "paper-companion.ipynb"]


def name(path):
    return path.name


@pytest.mark.parametrize("path", NOTEBOOKS, ids=name)
def test_a_notebook_reads_without_being_run(path):
    book, fix = NOTEBOOKS[path], "run python docs/refresh.py"
    assert "widgets" not in book.metadata, fix
    for cell in (cell for cell in book.cells if cell.cell_type == "code"):
        assert cell.execution_count, fix
        for output in cell.outputs:
            assert output.output_type != "error" and output.get("name") != "stderr"
            assert not any("widget" in kind for kind in output.get("data", {})), fix
            if "image/png" in output.get("data", {}):
                assert len(output.metadata["image/png"]["alt"]) > 20
        if re.search(r"^(explorers|pictures)\.", cell.source, re.MULTILINE):
            assert "image/png" in cell.outputs[-1].data


@pytest.mark.parametrize("path", PROSE, ids=name)
def test_links_lead_somewhere(path):
    for file, heading in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PROSE[path]):
        target = (path.parent / file).resolve() if file else path
        assert target.exists(), file
        if heading:
            headings = [anchor(text) for text in re.findall(r"^#+ (.+)$", PROSE[target], re.MULTILINE)]
            assert heading in (headings if target.suffix == ".ipynb" else map(str.lower, headings))


@pytest.mark.parametrize("path", PROSE, ids=name)
def test_names_in_the_prose_exist(path):
    for dotted in re.findall(r"`(?:lobkit\.|(?=explorers\.|pictures\.|studies\.))([\w.]+)", PROSE[path]):
        assert pkgutil.resolve_name(f"lobkit.{dotted}") is not None


def test_the_companion_covers_the_paper():
    counts = {
        "Eq.": 14,
        "Figure": 4,
        "Table": 6,
        "Proposition": 4,
        "Condition": 3,
        "Rule": 3,
        "Step": 6,
        "Algorithm": 3,
    }
    for kind, count in counts.items():
        for number in range(1, count + 1):
            assert re.search(
                rf"^\| {kind} {number} \|.*\| (printed|rebuilt|ours).*ipynb#.*`lobkit\.", COMPANION, re.MULTILINE
            )


def test_the_reference_lists_every_public_name():
    reference = PROSE[ROOT / "docs" / "api.md"]
    for module in (lobkit, explorers, pictures, studies):
        assert [public for public in module.__all__ if not re.search(rf"`{public}\b", reference)] == []


CHAIN = "lobkit.Project.chain([5, 8, 2.5, 6], units=6, deadline=42, max_crews=4)"
SWAPS = [(f"0{number}", CHAIN) for number in range(1, 10)]
SWAPS += [(f"0{number}", f"{CHAIN}.replace(deadline=25)") for number in range(1, 10)]  # impossible
SWAPS = [swap for swap in SWAPS if swap[0] not in ("07", "08")]  # highway-lab.ipynb takes other projects for them


@pytest.mark.parametrize(("number", "other"), SWAPS)
def test_the_first_cell_swaps_in_another_project(number, other, monkeypatch):
    (path,) = (path for path in NOTEBOOKS if path.name.startswith(number))
    monkeypatch.setattr(studies, "random_runs", lambda project, real=studies.random_runs, **_: real(project, 20))
    monkeypatch.setattr(studies, "pruning_study", lambda *_, real=studies.pruning_study, **__: real([3, 4], 1))
    cells = [cell.source for cell in NOTEBOOKS[path].cells if cell.cell_type == "code"]
    cells[0], swaps = re.subn(r"^project = .*", f"project = {other}", cells[0], flags=re.MULTILINE)
    cells[0] = re.sub(r"^crews = .*", "crews = [1, 2, 1, 2]", cells[0], flags=re.MULTILINE)
    names = {}
    for source in cells:
        exec(source, names)
    plt.close("all")
    assert swaps == 1 and names["project"] == eval(other)


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    python = f"python{project['requires-python']}".replace(">=", "=")  # Binder does not read >=
    nbval = [name for name in project["optional-dependencies"]["test"] if name.startswith("nbval")]
    wanted = [python, *sorted(project["dependencies"] + nbval), "pip"]
    listed = re.findall(r"^  - (\S+[^:\s])$", (ROOT / "environment.yml").read_text(encoding="utf-8"), re.MULTILINE)
    assert listed == wanted
