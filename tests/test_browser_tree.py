"""In Chromium: the search tree, live and offline."""

from lab import caption, press, role, slider
from playwright.sync_api import expect

import lobkit
from lobkit import explorers
from lobkit.drawing import svg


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
