"""In Chromium: the live edition, built by an installed wheel and served from a sub-folder, with no other host."""

import json
import os
import re
import shutil
import subprocess
import sys

import nbformat
import openpyxl
import pytest
from playwright.sync_api import expect

from lobkit.tools.marking import mark
from lobkit.tools.marking.assignments import make_assignments, write_assignments
from lobkit.tools.site.copying import lessons
from support.exercising import solution_in
from support.lab import caption, press, pull
from support.lite import NO_PYODIDE, PATIENCE, PYODIDE, Handler, LiveNotebook, install_wheel, learner, serve
from support.oracle import ROOT

FIRST, SECOND = (path.name for path in lessons()[:2])
WITH_FILES = "09-your-own-project.ipynb"
RUNNABLE = [path.name for path in lessons()] + ["highway-lab.ipynb", "lecture.ipynb"]
SUB_FOLDER = "some school/lob"
WIDGET = "application/vnd.jupyter.widget-view+json"


@pytest.fixture(scope="module")
def scratch_folder(browser, tmp_path_factory):
    if not PYODIDE:
        pytest.skip(NO_PYODIDE)
    return tmp_path_factory.mktemp("live")


@pytest.fixture(scope="module")
def python(scratch_folder):
    """Run Python with the lobkit that is installed in a folder."""

    def run(installed, *arguments):
        env = os.environ | {"PYTHONPATH": str(installed), "XDG_CACHE_HOME": str(scratch_folder / "cache")}
        subprocess.run([sys.executable, *arguments], cwd=scratch_folder, env=env, check=True)

    return run


@pytest.fixture(scope="module")
def server(scratch_folder, python):
    command = ["web", scratch_folder / "www" / SUB_FOLDER, "--live", "--pyodide", os.path.abspath(PYODIDE)]
    python(install_wheel(scratch_folder / "installed"), "-m", "lobkit", *command)
    with serve(scratch_folder / "www") as server:
        yield server


@pytest.fixture
def profile(browser, server):
    with learner(browser, server) as profile:
        yield profile


@pytest.fixture
def visit(profile, server):
    """Open a plain page and follow its link, as one learner."""

    def follow(name, sub_folder=SUB_FOLDER):
        notebook = LiveNotebook(profile.new_page())
        notebook.page.goto(f"{server.url}/{sub_folder}/{name.replace('.ipynb', '.html')}")
        notebook.page.get_by_role("link", name="Run this page live").click()
        return notebook

    return follow


def test_a_request_to_another_host_would_be_caught(browser, tmp_path):
    (tmp_path / "index.html").write_text("<p>site</p>", encoding="utf-8")
    with (
        serve(tmp_path) as server,
        pytest.raises(AssertionError, match="another host"),
        learner(browser, server) as profile,
    ):
        page = profile.new_page()
        page.goto(server.url)
        page.evaluate("url => fetch(url).catch(() => null)", f"http://127.0.0.2:{server.server_port}/")
    assert server.outside


def test_the_site_says_nothing_of_where_it_was_built(server, scratch_folder):
    site = scratch_folder / "www" / SUB_FOLDER
    assert "://" not in (site / "live/pyodide/pyodide-lock.json").read_text(encoding="utf-8")
    for path in [*site.rglob("*.json"), *site.rglob("*.html")]:
        text = path.read_text(encoding="utf-8")
        assert not [place for place in (scratch_folder, sys.prefix, ROOT) if f"{place}{os.sep}" in text], path


def test_a_first_visit_says_it_is_loading_runs_the_lesson_then_predicts_and_drags(visit, server):
    server.asked.clear()
    notebook = visit(FIRST)
    expect(notebook.bar).to_contain_text("Loading Python")
    expect(notebook.ready().bar).to_contain_text("saved in this browser only")
    assert_it_ran_and_its_solutions_pass(notebook)
    puzzle = notebook.explorer("explorers.predict")
    press(puzzle, "later")
    expect(puzzle).to_contain_text("You said: later. Right.")
    caption(puzzle).to_contain_text("13 crews finish in 69 days")
    pull(puzzle, "crews of Windows", 90)
    caption(puzzle).to_contain_text("10 crews finish in 63 days")
    assert notebook.errors == []

    assert not [path for path in server.asked if "networkx" in path]
    assert (
        notebook.python("import networkx; print(networkx.shortest_path(networkx.path_graph(3), 0, 2))") == "[0, 1, 2]\n"
    )

    with notebook.page.context.expect_page() as opened:
        link = notebook.page.locator('.jp-RenderedMarkdown a[href*="01-"]').first
        notebook.page.evaluate(f"{notebook.panel}.content.scrollToItem({notebook.panel}.model.cells.length - 1)")
        link.click()
    expect(opened.value.locator(".jp-Notebook h1")).to_contain_text("01 ")


def test_the_first_picture_needs_no_heavy_library():
    """Each would add seconds to a first visit. This needs no browser."""
    cells = [cell.source for cell in nbformat.read(lessons()[0], 4).cells if cell.cell_type == "code"]
    first = next(index for index, source in enumerate(cells) if source.startswith("explorers."))
    code = "\n".join([*cells[: first + 1], "import sys; print(*sys.modules)"])
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"highspy", "matplotlib", "nbformat", "networkx", "numpy", "openpyxl", "tqdm"} & set(loaded) == set()


SOLVE = """
from lobkit.exercises import check as _check
_verdicts = []
exec({solution!r}, globals() | {{"check": lambda *answer: _verdicts.append(_check(*answer).right)}})
assert _verdicts == [True], _verdicts
"""


@pytest.mark.parametrize("name", [name for name in RUNNABLE if name not in (FIRST, WITH_FILES)])
def test_a_lesson_runs_to_the_end_and_its_solutions_pass(visit, name):
    """Starting Python is slow, so the two lessons that other tests open are checked there."""
    assert_it_ran_and_its_solutions_pass(visit(name).ready())


def assert_it_ran_and_its_solutions_pass(notebook):
    cells = notebook.cells()
    code = [cell for cell in cells if cell["cell_type"] == "code"]
    for cell in code:
        for output in cell["outputs"]:
            assert output["output_type"] != "error", "\n".join(output["traceback"])
            assert output.get("name") != "stderr", output["text"]
    assert notebook.python("print(len(In))").strip() == str(len(code) + 2)  # In[0], and this one

    for index, cell in enumerate(cells):
        if cell in code and any(WIDGET in output.get("data", {}) for output in cell["outputs"]):
            notebook.page.evaluate(f"{notebook.panel}.content.scrollToItem({index}, 'start')")
            shown = notebook.page.locator(f'.jp-Cell[data-windowed-list-index="{index}"]')
            if "explorers." in cell["source"]:  # and not just a progress bar
                expect(shown.locator(".picture svg:visible, textarea:visible").first).to_be_visible()
            if "interact(" in cell["source"]:
                expect(shown.locator(".jp-RenderedImage img")).to_be_visible()
            expect(shown).not_to_contain_text(re.compile("Error displaying widget|Loading widget"))

    for cell, folded in zip(cells, cells[1:]):
        if "exercise" in cell["metadata"].get("tags", []):
            notebook.python(SOLVE.format(solution=solution_in(folded["source"])))
    assert notebook.errors == []


def test_files_go_up_and_come_down(visit, tmp_path):
    notebook = visit(WITH_FILES).ready()
    assert_it_ran_and_its_solutions_pass(notebook)
    bench, page, book = notebook.explorer("explorers.workbench"), notebook.page, openpyxl.Workbook()
    for row in [("units", 4), ("deadline", 17), ("工序", "工期"), ("Dig", 6), ("路基", 2.5), ("Lay", 2)]:
        book.active.append(row)
    book.save(tmp_path / "site.xlsx")
    with page.expect_file_chooser() as chooser:
        bench.locator(".lobkit-upload").click()
    chooser.value.set_files(tmp_path / "site.xlsx")
    expect(bench).to_contain_text("Optimal: 7 crews", timeout=PATIENCE)
    with page.expect_download(timeout=PATIENCE) as download:
        press(bench, "Download")
    download.value.save_as(tmp_path / "schedule.xlsx")
    assert len(list(openpyxl.load_workbook(tmp_path / "schedule.xlsx").active.values)) == 13

    notebook.python("""
plan = lobkit.solve(lobkit.load("data/townhouses.csv")).schedule
for name in ("mine.xlsx", "mine.csv", "mine.png", "mine.pdf"):
    lobkit.save(plan, name)
lobkit.save(plan, "mine.csv", overwrite=True)
lobkit.save(plan.project, "project.xlsx")
assert lobkit.load("project.xlsx") == plan.project
""")
    with page.context.expect_page() as opened:
        notebook.bar.get_by_text("My files").click()
    files = opened.value
    files.locator(".jp-DirListing-item", has_text="mine.pdf").click(button="right")
    with files.expect_download() as download:
        files.locator(".lm-Menu").get_by_text("Download", exact=True).click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
    assert not files.locator(".jp-DirListing-item", has_text=".tmp").count()
    with files.expect_file_chooser() as chooser:
        files.get_by_role("button", name="Upload").first.click()
    chooser.value.set_files(tmp_path / "site.xlsx")
    expect(files.locator(".jp-DirListing-item", has_text="site.xlsx")).to_be_visible()
    assert notebook.python('print(lobkit.load("site.xlsx").names[1])') == "路基\n"


def test_the_worksheet_is_downloaded_and_the_data_are_there(visit):
    notebook = visit("worksheet.ipynb").ready()
    with notebook.page.expect_download() as download:
        notebook.cell("key.link").get_by_role("link", name="Download worksheet-key.pdf").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
    notebook.python('worksheet.save("mine.pdf")')
    with pytest.raises(AssertionError, match="already exists"):
        notebook.python('key.save("mine.pdf")')
    listed = notebook.python('import os; print(*os.listdir("data"))')
    assert set(listed.split()) == {path.name for path in ROOT.glob("data/*.*")}


def test_an_assignment_is_uploaded_answered_and_marked(profile, server, tmp_path):
    folder = write_assignments(make_assignments(["Student 1"], "spring"), tmp_path / "class")
    files = profile.new_page()
    files.goto(f"{server.url}/{SUB_FOLDER}/live/tree/index.html")
    files.locator(".jp-DirListing-item").first.wait_for(timeout=PATIENCE)
    with files.expect_file_chooser() as chooser:
        files.get_by_role("button", name="Upload").first.click()
    chooser.value.set_files(next(folder.glob("students/*/assignment.ipynb")))
    with files.context.expect_page() as opened:
        files.get_by_text("assignment.ipynb", exact=True).dblclick()
    notebook = LiveNotebook(opened.value).ready()
    notebook.cell("task1_duration = ").locator(".cm-content").click()
    notebook.page.keyboard.press("Control+End")
    notebook.page.keyboard.type("\ntask1_duration = 115")
    press(notebook.bar, "Run all cells")
    expect(notebook.cell("read_back(project").locator("table")).to_contain_text("115", timeout=PATIENCE)
    with notebook.page.expect_download() as download:
        press(notebook.bar, "Download my notebook")
    download.value.save_as(folder / "returned.ipynb")
    assert mark(folder).returns[0].points() == 1


REBUILD_LIVE = """
import pathlib, sys
from lobkit.tools.site import copying, live
live.build_live(pathlib.Path(sys.argv[1]), copying.lessons()[:2], sys.argv[2])
"""


def test_work_survives_a_reload_and_a_newer_build(visit, scratch_folder, python):
    site = shutil.copytree(scratch_folder / "www" / SUB_FOLDER, scratch_folder / "www" / "changing")
    for path in site.rglob("*"):
        os.utime(path, (1e9, 1e9))  # a browser keeps an old file for long, without asking whether it has changed
    notebook = visit(FIRST, "changing").ready()
    page, mine = notebook.page, "my_answer = 6 * 7"
    notebook.cell("import lobkit").locator(".cm-content").click()
    page.keyboard.press("Control+End")
    page.keyboard.type(f"\n{mine}")
    page.wait_for_function(f"!{notebook.panel}.model.dirty")  # saved by itself

    page.reload()
    notebook.ready()
    assert any(mine in cell["source"] for cell in notebook.cells())
    expect(notebook.bar.locator("[name=newer]")).to_be_hidden()
    still = notebook.cell("explorers.predict").locator(".jp-OutputArea img")  # its kernel went with the page
    expect(still).to_have_attribute("src", re.compile("^data:image/svg"))
    assert still.evaluate("image => image.decode().then(() => image.width)") > 600

    only_read = visit(SECOND, "changing")
    only_read.page.wait_for_function(f"{notebook.panel}?.model?.getMetadata('lobkit_given')", timeout=PATIENCE)
    only_read.page.evaluate(f"{notebook.panel}.context.save()")
    only_read.page.close()

    newer = install_wheel(scratch_folder / "newer")
    for lesson in (newer / "lobkit/bundled/notebooks" / name for name in (FIRST, SECOND)):
        lesson.write_bytes(lesson.read_bytes().replace(b'"# 0', b'"# Newer 0', 1))
    with (newer / "lobkit/__init__.py").open("a", encoding="utf-8") as package:
        package.write("NEWER = True\n")
    shutil.rmtree(site / "live")
    python(newer, "-c", REBUILD_LIVE, site / "live", os.path.abspath(PYODIDE))

    page.reload()
    assert notebook.ready().python('print("lobkit" in globals())') == "False\n"  # a learner's code never starts itself
    press(notebook.bar, "Run all cells")
    assert [out for cell in notebook.ready().cells() for out in cell.get("outputs", []) if "evalue" in out] == []
    assert notebook.python("print(my_answer, lobkit.NEWER)") == "42 True\n"
    with page.expect_download() as download:
        press(notebook.bar, "Download my notebook")
    assert any(mine in cell["source"] for cell in json.loads(download.value.path().read_bytes())["cells"])
    with page.context.expect_page() as opened:
        press(notebook.bar, "Open the newer lesson beside yours")
    expect(opened.value.locator(".jp-Notebook h1")).to_contain_text("Newer 00")
    assert any(mine in cell["source"] for cell in notebook.cells())
    opened.value.close()
    page.close()
    only_read = visit(SECOND, "changing").ready()
    expect(only_read.page.locator(".jp-Notebook h1")).to_contain_text("Newer 01")
    expect(only_read.explorer("explorers.").locator(".picture svg")).to_be_visible()


def test_a_server_that_gives_the_wrong_type_is_named(browser, server, scratch_folder):
    class Old(Handler):
        extensions_map = {".mjs": "application/octet-stream"}

    with serve(scratch_folder / "www" / SUB_FOLDER, Old) as old, learner(browser, old) as profile:
        page = profile.new_page()
        page.goto(f"{old.url}/live/notebooks/index.html?path={FIRST}")
        expect(page.locator("#lobkit-bar")).to_contain_text("must send pyodide.mjs as javascript")
