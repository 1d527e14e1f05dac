"""In Chromium: the search tree, live and offline."""

from playwright.sync_api import expect

import lobkit
from lobkit import explorers
from lobkit.drawing import svg
from support.lab import caption, press, pull, role, slider


def click(explorer, key):
    explorer.locator(f'[data-key="{key}"]').last.click()


def test_growing_a_tree_and_pulling_a_node(scratch):
    notebook = scratch("explorers.grow(houses)", "explorers.node(houses, [2, 3, 3], rule=1)")
    tree = notebook.explorer("explorers.grow")
    for key in ("0", "0,1", "0,2", "0,3"):
        click(tree, key)
    role(tree, "legend").to_contain_text(["6 late", "6 on time", "0 not tried yet"])
    caption(tree).to_contain_text("by hand is 4 clicks. The best: [2, 2]")
    notebook.drag(tree, "activities", 1)
    role(tree, "plans").to_have_text("1,152 plans")

    node = notebook.explorer("explorers.node")
    role(node, "overrun").to_have_count(1)
    pull(node, "crews of Roofing", 0, -38)
    role(node, "verdict").to_have_text("To be on time it needs at least 11 crews")
    role(node, "ceiling label").to_have_text("ceiling = 3 + 1 left = 4")
    role(node, "overrun").to_have_count(0)
    expect(slider(node, "Roofing").locator(".widget-readout")).to_have_text("2")
    click(node, 4)
    caption(node).to_contain_text("Rule 1 cuts [2, 3, 2, 1]")


def test_stepping_the_tree(lesson):
    notebook = lesson("05-branch-and-bound").run_all()
    prediction = notebook.explorer('explorers.predict("5.6")')
    expect(prediction).not_to_contain_text("Queue")
    prediction.get_by_role("button", name="Choose [2, 2]").click()
    expect(prediction).to_contain_text("You said: [2, 2]. Right.")
    caption(prediction).to_contain_text("Select [2, 2]")

    first = notebook.explorer('frame=24, show="tree"')
    expect(first.locator("button.jupyter-button:visible")).to_have_text(["Back", "Next"])
    press(first, "Next")
    caption(first).to_contain_text("Select [2, 3]")

    stepper = notebook.explorer('show="rules"')
    assert stepper.bounding_box()["height"] < notebook.page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
    press(stepper, "First")
    role(stepper, "step").to_have_text("1 Create the root")
    press(stepper, "Next pruning")
    caption(stepper).to_contain_text("at least 73 days")
    role(stepper, "legend").to_contain_text(["384 cut as late", "0 cut as wasteful", "0 outbid", "768 still open"])
    stepper.locator('[data-role="part"][data-topic="late"]').hover()
    expect(stepper.locator('.lit[data-role="node"]')).to_have_count(1)
    for _ in range(8):
        press(stepper, "Next")
    role(stepper, "climbed").to_have_text(["4.5", "4.5"])
    notebook.page.keyboard.press("Enter")  # on Next, which has the focus
    role(stepper, "step").to_have_text("6 Mark expanded")
    press(stepper, "Back")
    role(stepper, "legend").to_contain_text(["cut by rule 3: 1"])
    click(stepper, 6)
    role(stepper, "verdict").to_have_text("To be on time it needs at least 11 crews")
    notebook.page.keyboard.press("ArrowLeft")
    notebook.page.keyboard.press("Enter")
    role(stepper, "inspected").to_have_text("Node [2, 2]")
    click(stepper, "chart")
    role(stepper, "end").to_have_text("at best it ends at 57")
    press(stepper, "Play or pause")
    caption(stepper).to_contain_text("Select [2, 2]")
    press(stepper, "Play or pause")
    notebook.drag(stepper, "frame", 1)
    caption(stepper).to_contain_text("Optimal: [3, 3, 2, 1, 2, 1]")
    stepper.get_by_label("rule 2: spare crew uphill").uncheck()
    role(stepper, "saved").to_have_count(8)
    expect(slider(stepper, "frame").locator(".noUi-handle")).to_have_attribute("aria-valuenow", "76.0")
    expect(stepper.get_by_label("depth first")).to_be_hidden()

    highway = notebook.explorer("explorers.stepper(highway")
    highway.get_by_role("button", name="Unfold").first.click()
    caption(highway).to_contain_text("Earlier, in frame")
    press(highway, "Last")
    role(highway, "strip").to_contain_text("Nodes made: 35,249")
    highway.get_by_role("button", name="Show the rows above").click()
    expect(highway).to_contain_text("16 Asphalt")
    drill = notebook.explorer("explorers.search_drill")
    drill.get_by_role("button", name="is cut").first.click()
    caption(drill).to_contain_text("score 0 of 1")


def test_a_clicker_steps_the_stepper_and_the_drill_on_the_full_screen(scratch):
    notebook = scratch("explorers.stepper(houses, frame=38)", "explorers.search_drill(1)")
    for source, then in (("explorers.stepper", "Rule 2 cuts [3, 2]"), ("explorers.search_drill", "The answer:")):
        explorer = notebook.explorer(source)
        press(explorer, "Full screen")
        notebook.page.wait_for_function("document.fullscreenElement?.style.getPropertyValue('--zoom')")
        notebook.page.keyboard.press("PageDown")
        caption(explorer).to_contain_text(then)
        press(explorer, "Full screen")
        notebook.page.wait_for_function("!document.fullscreenElement")


def open_offline(page, stepper, folder):
    lobkit.save(stepper, folder / "stepper.html")
    page.goto((folder / "stepper.html").as_uri())


def test_a_patched_picture_equals_the_one_that_python_drew(offline, tmp_path):
    offline.emulate_media(reduced_motion="reduce")
    stepper = explorers.stepper(lobkit.example("townhouses"), show="bar")
    open_offline(offline, stepper, tmp_path)
    same = """svg => document.querySelector("svg").outerHTML ===
        Object.assign(document.createElement("div"), {innerHTML: svg.replaceAll("\\n", "")}).innerHTML"""
    for frame in (2, 3, 64, 11, 40, 39, 1):
        offline.get_by_role("slider").fill(str(frame - 1))
        stepper.scrubber.value = frame
        assert offline.evaluate(same, svg.render(stepper.picture()))


def test_the_last_layer_works_offline(offline, tmp_path):
    open_offline(offline, explorers.stepper(lobkit.Project.chain([6, 2], 5, 32, max_crews=2)), tmp_path)
    offline.get_by_label("depth first").check()
    role(offline, "legend").to_contain_text(["cut by bound: 1"])
    click(offline, "progress")
    role(offline, "bound line").to_have_count(1)


def test_the_stepper_works_offline(offline, tmp_path):
    open_offline(offline, explorers.stepper(lobkit.example("townhouses"), show="rules"), tmp_path)
    press(offline, "First")
    press(offline, "Next pruning")
    caption(offline).to_contain_text("at least 73 days")
    role(offline, "overrun").to_have_count(1)
    press(offline, "Play")
    caption(offline).to_contain_text("Put 2 crews on Foundations")
    press(offline, "Pause")
    press(offline, "Last")
    click(offline, 7)
    role(offline, "verdict").to_have_text("Wasteful: one crew fewer, and no more climb")
    caption(offline).to_contain_text("Rule 3 cuts [2, 4]")
    offline.get_by_role("button", name="is outbid").click()
    role(offline, "bid").to_have_text(["13", "12"])
    click(offline, "chart")
    role(offline, "end").to_have_text("at best it ends at 53")
    offline.get_by_label("rule 2: spare crew uphill").uncheck()
    role(offline, "saved").to_have_count(8)
