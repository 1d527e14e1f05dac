"""In Chromium: what the shared canvas gives every explorer. Drags use real pointer events."""

import re

import nbformat
import pytest
from playwright.sync_api import expect

import lobkit
from lobkit import explorers
from support.lab import Notebook, caption, grip, press, pull, role, slider

CHART = "explorers.chart(houses, [2, 2, 2, 1, 2, 1])"
PATH = "explorers.path(houses, [2, 2, 2, 1, 2, 1])"
# Every outline that the last band takes from now on.
WATCH = """(explorer) => { window.outlines = new Set();
    const band = () => explorer.querySelector('[data-role=band][data-topic=activity-5]');
    const look = () => outlines.add(band().getAttribute('d'));
    new MutationObserver(look).observe(explorer, {subtree: true, childList: true, attributes: true}); }"""


CELLS = {
    "chart": CHART,
    "path": PATH,
    "finger": CHART,
    "site": "explorers.chart(houses, cursor=30)",
    "knobs": "explorers.chart(houses.replace(deadline=57), [2, 2, 2, 1, 2, 1], cursor=40)",
    "pointing": PATH,
    "build": "explorers.build(houses, [2, 2, 2, 1, 2, 1])",
    "wordy": f"wordy = {CHART}\nwordy.say('A long caption. ' * 30)\nwordy",
    "drill": "explorers.classify_drill()",
    "ArrowDown": "explorers.predict('puzzle')",
    "Escape": "explorers.predict('puzzle')",
    "Shift+Enter": "explorers.predict('puzzle')",
    "twin": "explorers.predict('uphill twin')",
    "keyboard": "explorers.predict('3.1')",
    "typed": CHART,
    "stepper": "explorers.stepper(houses, frame=9)",
    "last": "",
}


@pytest.fixture(scope="module")
def shared(browser, url, home):
    """One notebook for most of these tests, since opening one is slow. Each test has cells of its own in it."""
    sources = [f"# {name}:\n{source}" for name, source in CELLS.items()]
    opening = "import lobkit\nfrom lobkit import explorers\nhouses = lobkit.example('townhouses')"
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in [opening, *sources]])
    book.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(book, home / "course" / "shared.ipynb")
    notebook = Notebook(browser, url, "shared.ipynb", has_touch=True).run_all()
    yield notebook
    notebook.close()
    assert not [error for error in notebook.errors if "blob:" in error], "an explorer's script failed"


@pytest.fixture
def notebook(shared):
    shared.page.set_viewport_size({"width": 1280, "height": 720})
    return shared


def readout(explorer, label):
    return expect(slider(explorer, label).locator(".widget-readout"))


def test_bands_peaks_the_deadline_and_the_cursor_can_be_dragged(notebook):
    chart = notebook.explorer("# chart:")
    pull(chart, "crews of Windows", -90)
    role(chart, "difference").to_have_text("+3 crews, 6 days later")
    role(chart, "ghost").to_have_count(3)
    readout(chart, "Windows").to_have_text("4")
    slider(chart, "Windows").locator(".noUi-handle").press("ArrowLeft")
    role(chart, "difference").to_have_text("+2 crews, 5.33 days later")
    pull(chart, "deadline", 110)
    caption(chart).to_contain_text("within the deadline of 70")
    readout(chart, "deadline").to_have_text("70")
    assert not notebook.page.evaluate("String(getSelection())")

    path = notebook.explorer("# path:")
    pull(path, "crews of Framing", 0, 80, nth=-1)
    caption(path).to_contain_text("= 61 days")
    readout(path, "Framing").to_have_text("3")

    site = notebook.explorer("# site:")
    expect(site.locator('[data-role="state"]').first).to_have_text("standing empty")
    pull(site, "cursor", -120)
    expect(site.locator('[data-role="state"]').first).to_have_text("Foundations, crew 1")
    site.locator("select").select_option(label="4×")
    press(site, "Play or pause")
    expect(site.locator('[data-role="state"]').first).to_have_text("Framing, crew 1")


def test_a_finger_drags_a_band(notebook):
    chart, touch = notebook.explorer("# finger:"), notebook.page.context.new_cdp_session(notebook.page)
    x, y = grip(chart, "crews of Windows")
    for kind, points in [("Start", [0]), *(("Move", [15 * k]) for k in range(1, 7)), ("End", [])]:
        fingers = [{"x": x - far, "y": y - far / 3} for far in points]
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": fingers})
    caption(chart).to_contain_text("13 crews finish in 69 days")


def test_what_is_held_needs_no_kernel_and_stale_moves_are_dropped(scratch, home):
    counted = f"""import time, pathlib
chart = {CHART}
seen, draw = [], chart.draw
def held_up():
    seen.append(chart.plan.project.deadline)
    while not pathlib.Path("go").exists():
        time.sleep(0.05)
    draw()
    chart.say(f"{{len(seen)}} frames, deadline {{seen[-1]}}")
chart.draw = held_up
chart"""
    notebook = scratch(counted)
    chart, mouse = notebook.explorer("held_up"), notebook.page.mouse
    x, y = grip(chart, "deadline")
    mouse.move(x, y)
    mouse.down()
    for far in range(20, 201, 20):
        mouse.move(x - far, y)
        box = chart.locator(".held circle").bounding_box()
        assert abs(box["x"] + box["width"] / 2 - (x - far)) < 1.5
    mouse.up()
    (home / "course" / "go").touch()
    caption(chart).to_have_text(re.compile("^2 frames, deadline 4[01]$"))


def test_pointing_lights_an_activity_everywhere(notebook):
    path = notebook.explorer("# pointing:")
    slider(path, "Services").hover()
    for name in ("band", "climb", "wait", "badge"):
        expect(path.locator(f'.lit[data-role="{name}"]').first).to_have_attribute("data-topic", "activity-4")
    press(path, "Eq. 7")
    path.locator('[data-role="term"]').nth(1).hover()
    expect(path.locator(".widget-slider.lit")).to_contain_text("Framing")
    expect(path.locator('.lit[data-role="band"]')).to_have_attribute("data-topic", "activity-1")


def test_shapes_glide_unless_motion_is_unwanted(scratch):
    notebook = scratch(CHART, reduced_motion="no-preference")  # a page of its own, since its clock is replaced
    chart, counts = notebook.explorer(CHART), []
    notebook.page.clock.install()  # so that a slow machine skips no frame
    for motion, key, days in (("no-preference", "ArrowRight", 67), ("reduce", "ArrowLeft", 63)):
        notebook.page.emulate_media(reduced_motion=motion)
        chart.evaluate(WATCH)
        notebook.page.evaluate("outlines.clear()")
        slider(chart, "Windows").locator(".noUi-handle").press(key)
        caption(chart).to_contain_text(f"in {days} days")
        notebook.page.clock.run_for(500)
        counts.append(notebook.page.evaluate("outlines.size"))
    assert counts[0] > 2 >= counts[1]


def test_the_full_screen_fills_a_projector_and_a_clicker_steps(notebook):
    notebook.page.set_viewport_size({"width": 1920, "height": 1080})
    build, keys = notebook.explorer("# build:"), notebook.page.keyboard
    press(build, "Full screen")
    notebook.page.wait_for_function(
        "document.querySelector(':fullscreen .lobkit')?.getBoundingClientRect().width > 1800"
    )
    box = build.locator(".lobkit").bounding_box()
    assert box["y"] > 0 and box["y"] + box["height"] <= 1080
    for key, step in (("PageDown", "2"), ("ArrowRight", "3"), ("ArrowRight", "4"), ("PageUp", "3"), ("PageDown", "4")):
        keys.press(key)
        readout(build, "step").to_have_text(step)
    pull(build, "start", -400, nth=1)
    caption(build).to_contain_text("Roofing starts at 27")
    press(build, "Full screen")
    notebook.page.wait_for_function("!document.fullscreenElement")
    assert build.locator(".lobkit").bounding_box()["width"] <= 900


def test_the_cursor_and_the_deadline_cover_no_knob(notebook):
    chart = notebook.explorer("# knobs:")
    for name in ("Foundations", "Framing", "Roofing", "Windows", "Services", "Finishes"):
        on_top = "([x, y]) => document.elementFromPoint(x, y).dataset.grip"
        assert notebook.page.evaluate(on_top, grip(chart, f"crews of {name}")) == f"crews of {name}"
    pull(chart, "crews of Roofing", -30)
    readout(chart, "Roofing").to_have_text("3")


def test_the_notebooks_keys_leave_a_picture(notebook):
    page, active = notebook.page, f"{notebook.panel}.content.activeCellIndex"
    for key in ("ArrowDown", "Escape", "Shift+Enter"):
        source, cell = f"# {key}:", 1 + list(CELLS).index(key)
        asked = notebook.explorer(source)
        press(asked, "later")
        expect(asked.locator(".picture")).to_be_focused()
        page.keyboard.press(key)
        if key == "Escape":
            expect(notebook.cell(source)).to_be_focused()
        else:
            page.wait_for_function(f"{active} === {cell + 1}")

    picture = notebook.explorer("# stepper:").locator(".picture")
    picture.focus()
    page.keyboard.press("ArrowRight")  # the arrows walk through a picture's nodes for as long as there are more
    expect(picture.locator("[data-key]:focus")).to_have_count(1)
    for _ in range(8):
        page.keyboard.press("ArrowDown")
    page.wait_for_function(f"{active} === {len(CELLS)}")


def test_the_keys_work_after_a_guess(notebook):
    page, twin = notebook.page, notebook.explorer("# twin:")
    twin.get_by_role("button").first.click()  # its outcome is a picture, with no explorer of its own
    expect(twin.locator(".picture")).to_be_focused()
    page.keyboard.press("Shift+Enter")
    page.wait_for_function(f"{notebook.panel}.content.activeCellIndex === {2 + list(CELLS).index('twin')}")

    asked = notebook.explorer("# keyboard:")
    asked.get_by_role("button").first.press("Enter")
    expect(asked.locator(".picture")).to_be_focused()
    knob = asked.locator(".widget-readout").first
    before = knob.inner_text()
    page.keyboard.press("ArrowLeft")
    expect(knob).not_to_have_text(before)


def test_a_typed_number_is_taken_or_refused_aloud(notebook):
    chart = notebook.explorer("# typed:")
    for typed, words in (("9", "no stop at 9, so it has not moved. Its nearest stop is 4."), ("4", "69 days")):
        slider(chart, "Windows").locator(".widget-readout").click()
        notebook.page.keyboard.type(typed + "\n")
        caption(chart).to_contain_text(words)
        readout(chart, "Windows").to_have_text("1" if typed == "9" else "4")


def test_there_is_no_full_screen_button_where_a_frame_forbids_it(offline, tmp_path):
    lobkit.save(explorers.proposition(1), tmp_path / "one.html")
    frames = (
        """<iframe src="one.html" allow="fullscreen *"></iframe><iframe src="one.html" allow="fullscreen 'none'">"""
    )
    (tmp_path / "frames.html").write_text(frames + "</iframe>", encoding="utf-8")
    offline.goto((tmp_path / "frames.html").as_uri())
    allowed, forbidden = (offline.frame_locator(f"iframe >> nth={place}") for place in (0, 1))
    expect(allowed.locator(".full")).to_be_visible()
    expect(forbidden.locator(".caption")).to_contain_text("Proposition 1")
    expect(forbidden.locator(".full")).to_be_hidden()


def test_a_long_caption_shows_whole_on_a_small_screen_and_a_drill_asks_first(notebook):
    notebook.page.set_viewport_size({"width": 1024, "height": 768})
    words = notebook.explorer("# wordy:").locator(".caption")
    assert words.evaluate("words => words.clientHeight > 80 && words.scrollHeight <= words.clientHeight")
    drill = notebook.explorer("# drill:")
    parts = [drill.get_by_text("What type is"), drill.get_by_role("button").first, drill.locator(".picture")]
    tops = [part.bounding_box()["y"] for part in parts]
    assert tops == sorted(tops)


def test_running_a_cell_again_frees_its_old_explorer(scratch):
    census = (
        "import gc; gc.collect(); print('alive:', sum(type(o).__name__ == 'ChartExplorer' for o in gc.get_objects()))"
    )
    notebook = scratch(CHART, f"kept = {CHART}\nkept", "1", "2", "3", census)
    for _ in range(3):
        notebook.run_all()
    expect(notebook.cell("gc.collect").locator(".jp-OutputArea")).to_contain_text("alive: 2")
    notebook.page.evaluate(f"({notebook.panel}).content.activeCellIndex = 1")
    for command in ("delete-cell", "undo-cell-action"):  # an explorer outlasts that, and the next one's run
        notebook.command(f"notebook:{command}")
    notebook.page.evaluate(f"({notebook.panel}).content.activeCellIndex = 2")
    notebook.command("notebook:run-all-below")
    expect(notebook.cell("gc.collect").locator(".jp-OutputArea")).to_contain_text("alive: 2")
    chart = notebook.explorer(CHART)
    pull(chart, "crews of Windows", -90)
    caption(chart).to_contain_text("69 days")
