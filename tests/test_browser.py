"""The lessons in real JupyterLab, and the web edition with no kernel, in Chromium."""

import json
import os
import re

import openpyxl
import pytest
from lab import Notebook, chromium, find_chromium, jupyterlab, slider
from playwright.sync_api import expect

import lobkit
from lobkit import explorers
from lobkit.pictures import svg
from lobkit.web.site import build


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH or in LOBKIT_CHROMIUM")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def url(browser, tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as url:
        yield url


@pytest.fixture
def lesson(browser, url):
    opened = []
    yield lambda name: opened.append(Notebook(browser, url, f"{name}.ipynb")) or opened[-1]
    for notebook in opened:
        notebook.close()


def press(explorer, name):
    explorer.get_by_role("button", name=re.compile(rf"^\W*{name}$")).click()


def caption(explorer):
    return expect(explorer.locator(".caption"))


def role(explorer, name):
    return expect(explorer.locator(f'[data-role="{name}"]'))


def test_lab_opens_on_the_first_lesson_with_its_stills(browser, url):
    page = browser.new_page()
    page.goto(url())
    expect(page.locator(".jp-Notebook h1")).to_contain_text("00 Start here")
    expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
    expect(page.locator(".jp-OutputArea", has_text="Error displaying widget")).to_have_count(0)
    assert "comm_msg" in json.loads(page.locator("#jupyter-config-data").text_content())["untracked_message_types"]
    page.close()


def test_dragging_a_slider_solves_the_puzzle(lesson):
    notebook = lesson("00-start-here").run_all()
    chart = notebook.explorer("explorers.chart")
    caption(chart).to_contain_text("10 crews finish in 63 days")
    size = chart.bounding_box()
    notebook.drag(chart, "Windows", 1)
    caption(chart).to_contain_text("13 crews finish in 69 days")
    assert chart.bounding_box() == size and chart.locator("svg").count() == 1
    slider(chart, "Windows").locator(".noUi-handle").press("ArrowLeft")
    caption(chart).to_contain_text("12 crews finish in 68.33 days")


def test_a_proposition_flips_type_and_an_answer_is_checked(lesson):
    notebook = lesson("03-propositions").run_all()
    explorer = notebook.explorer("explorers.proposition(1)")
    caption(explorer).to_contain_text("j is positive")
    notebook.drag(explorer, "rate of j", 1)
    caption(explorer).to_contain_text("j is reverse")
    cell = notebook.cell('check("3.2"')
    cell.locator(".cm-content").fill('check("3.2", "shorter")')
    notebook.page.keyboard.press("Control+Enter")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("Not yet. j is a valley")


def test_stepping_the_tree(lesson):
    notebook = lesson("05-branch-and-bound").run_all()
    stepper = notebook.explorer("explorers.stepper")
    assert stepper.bounding_box()["height"] < notebook.page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
    press(stepper, "First")
    role(stepper, "step").to_have_text("1 Create the root")
    press(stepper, "Next pruning")
    caption(stepper).to_contain_text("73 > 59")
    for _ in range(8):
        press(stepper, "Next")
    caption(stepper).to_contain_text("Rule 3 cuts [2, 4]")
    notebook.page.keyboard.press("Enter")  # on Next, which has the focus
    role(stepper, "step").to_have_text("6 Mark expanded")
    press(stepper, "Back")
    role(stepper, "rule 3").to_have_text("1")
    stepper.locator('[data-key="6"]').click()
    role(stepper, "inspected").to_have_text("Node [2, 3]")
    expect(stepper.locator('[data-role="arithmetic"]').last).to_contain_text("= 11")
    notebook.page.keyboard.press("ArrowLeft")
    notebook.page.keyboard.press("Enter")
    role(stepper, "inspected").to_have_text("Node [2, 2]")
    for key in ("ArrowUp", "ArrowUp", "Enter"):
        notebook.page.keyboard.press(key)
    role(stepper, "inspected").to_have_text("The root: no crews fixed")
    press(stepper, "Play or pause")
    caption(stepper).to_contain_text("Select [2, 2]")
    press(stepper, "Play or pause")
    notebook.drag(stepper, "frame", 1)
    caption(stepper).to_contain_text("Optimal: [3, 3, 2, 1, 2, 1]")
    stepper.get_by_label("rule 2: start").uncheck()
    role(stepper, "saved").to_have_count(8)
    expect(slider(stepper, "frame").locator(".noUi-handle")).to_have_attribute("aria-valuenow", "76.0")

    highway = notebook.explorer("explorers.stepper(highway")
    press(highway, "Last")
    role(highway, "nodes").to_have_text("35,249")
    highway.get_by_role("button", name="Show the levels above").click()
    expect(highway).to_contain_text("16 Asphalt")
    drill = notebook.explorer("explorers.search_drill")
    drill.locator('[data-role="pruned"]').first.click()
    caption(drill).to_contain_text("score 0 of 1")


def test_the_table_fills(lesson):
    notebook = lesson("06-what-pruning-buys")
    for source in ("import lobkit", "explorers.table"):
        notebook.cell(source).locator(".cm-content").click()
        notebook.command("notebook:run-cell")
    table = notebook.explorer("explorers.table")
    press(table, "Next")
    expect(table).to_contain_text("Least climb up to Roofing")
    table.locator('[data-key="2,7"]').click()
    caption(table).to_contain_text("5 + 0, 4.5 + 0, 9 + 0.5 is 4.5")


def test_the_dashboard_re_optimises(lesson):
    notebook = lesson("08-sensitivity").run_all()
    board = notebook.explorer("explorers.dashboard")
    role(board, "headline").to_have_text("65 crews, 239 days")
    press(board, "Pin as baseline")
    slider(board, "duration").locator(".noUi-handle").press("ArrowRight")
    changed = lobkit.example("highway").edit("Embankment fill", duration=19)
    caption(board).to_have_text(lobkit.solve(changed).message)
    expect(board).to_contain_text("duration 18 → 19")
    board.locator("select").select_option(label="17 Tack coat")
    expect(slider(board, "duration").locator(".widget-readout")).to_have_text("1")
    caption(board).to_have_text(lobkit.solve(changed).message)
    notebook.drag(board, "duration", 1)  # the slider has fewer stops now
    expect(slider(board, "duration").locator(".widget-readout")).to_have_text("2")
    caption(board).to_have_text(lobkit.solve(changed.edit("Tack coat", duration=2)).message)
    notebook.drag(board, "deadline", 0)
    caption(board).to_contain_text("The shortest possible duration is")
    press(board, "Reset")
    role(board, "headline").to_have_text("65 crews, 239 days")
    box = slider(board, "deadline").locator(".widget-readout")
    for typed, key, shown, words in (
        ("230", "Enter", "230", "73 crews"),
        ("soon", "Tab", "230", "not a usable number"),
    ):
        box.click()
        notebook.page.keyboard.type(typed)
        notebook.page.keyboard.press(key)
        caption(board).to_contain_text(words)
        expect(box).to_have_text(shown)
    expect(board.get_by_role("slider", name="deadline")).to_have_attribute("aria-valuetext", "230")


def test_upload_a_file_and_download_the_result(lesson, tmp_path):
    notebook = lesson("09-your-own-project").run_all()
    bench, page, file = notebook.explorer("explorers.workbench"), notebook.page, tmp_path / "site.csv"
    for duration, words in (("0", 'Row 5, activity "路基"'), ("2,5", "Optimal: 7 crews")):  # mended, and sent again
        file.write_bytes(f"units;4\ndeadline;17\n工序;工期\n$5 $6 <b>x</b>;6\n路基;{duration}\n=1+1;2\n".encode("gbk"))
        with page.expect_file_chooser() as chooser:
            bench.locator(".widget-upload").click()
        chooser.value.set_files(file)
        expect(bench).to_contain_text(words)
    expect(bench.locator("td").nth(1)).to_have_text("$5 $6 <b>x</b>")
    with page.expect_download() as download:
        press(bench, "Download")
    download.value.save_as(tmp_path / download.value.suggested_filename)
    rows = list(openpyxl.load_workbook(tmp_path / "schedule.xlsx").active.values)
    assert len(rows) == 13 and rows[5][0] == "路基" and rows[-1][4] == lobkit.solve(lobkit.load(file)).schedule.duration

    press(bench, "edit")
    bench.locator("textarea").fill("units\t3\ndeadline\t30\nTask\tDays\n$5 $6\t4\nLay\t2\n")
    press(bench, "Read and solve")
    expect(bench).to_contain_text("2 crews finish in 14 days")
    notebook.cell("explorers.path").locator(".cm-content").click()
    notebook.command("notebook:run-cell")
    expect(notebook.explorer("explorers.path").locator(".widget-label").first).to_have_text("$5 $6")
    assert not page.locator(".lobkit-explorer mjx-container").count()


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    return build(tmp_path_factory.mktemp("site")).parent


@pytest.fixture
def offline(browser):
    page, faults = browser.new_page(offline=True, viewport={"width": 1280, "height": 720}), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("requestfailed", lambda request: faults.append(request.url))
    yield page
    assert not faults
    page.close()


def test_the_web_edition_is_whole(site, offline):
    for path in sorted(site.glob("[0p][0-9a]*.html")):
        offline.goto(path.as_uri())
        assert "$" not in offline.locator("main").inner_text(), path.name
        assert offline.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
        for link in offline.locator("a").evaluate_all("links => links.map(a => a.getAttribute('href'))"):
            file, _, heading = link.partition("#")
            assert not heading or f'id="{heading}"' in (site / file).read_text(encoding="utf-8")
            assert (site / file).exists()
    with pytest.raises(lobkit.InputError, match="already in use"):
        build(site)


def test_the_propositions_work_offline(site, offline):
    offline.goto((site / "03-propositions.html").as_uri())
    assert offline.locator("iframe").count() == 4
    for number, kind in enumerate(["positive", "reverse", "start", "end"]):
        explorer = offline.frame_locator("iframe").nth(number)
        caption(explorer).to_contain_text(f"j is {kind}")
    explorer.get_by_role("slider", name="rate of j").press("Home")
    caption(explorer).to_contain_text("j is positive, and T = 38 days")


def test_a_patched_picture_equals_the_one_that_python_drew(site, offline):
    offline.goto((site / "stepper.html").as_uri())
    stepper = explorers.stepper(lobkit.example("townhouses"))
    same = """svg => document.querySelector("svg").outerHTML ===
        Object.assign(document.createElement("div"), {innerHTML: svg.replaceAll("\\n", "")}).innerHTML"""
    for frame in (2, 3, 64, 11, 40, 39, 1):
        offline.get_by_role("slider").fill(str(frame - 1))
        stepper.scrubber.value = frame
        assert offline.evaluate(same, svg.render(stepper.picture()))


def test_the_stepper_works_offline(site, offline):
    offline.goto((site / "stepper.html").as_uri())
    expect(offline.locator("output")).to_have_text("12")
    press(offline, "First")
    press(offline, "Next pruning")
    caption(offline).to_contain_text("73 > 59")
    press(offline, "Play")
    caption(offline).to_contain_text("Put 2 crews on Foundations")
    press(offline, "Pause")
    press(offline, "Last")
    offline.locator('[data-key="7"]').click()
    role(offline, "inspected").to_have_text("Node [2, 4]")
    caption(offline).to_contain_text("Rule 3 cuts [2, 4]")
    offline.get_by_label("rule 2: start").uncheck()
    role(offline, "saved").to_have_count(8)
