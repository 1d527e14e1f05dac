"""Lesson 10 in JupyterLab: guess, switch the flow, hold crews back, set a price, and stretch a bar with the mouse."""

from playwright.sync_api import expect

from support.lab import caption, grip, press, pull, role, slider


def test_lesson_10(lesson):
    notebook = lesson("10-when-the-assumptions-break").run_all()

    waiting = notebook.explorer('predict("waiting")')
    press(waiting, "later")
    expect(waiting.first).to_contain_text("The answer: on the same day")
    waiting = waiting.last
    caption(waiting).to_contain_text("57 days of waiting flow, with 47 idle crew-days")
    press(waiting, "even")
    caption(waiting).to_contain_text("13 crews finish in 69 days")
    role(waiting, "idle").to_have_count(0)
    waiting.locator('[data-key="waiting"]').click(position={"x": 30, "y": 10})  # on its words
    caption(waiting).to_contain_text("57 days")

    houses = notebook.explorer("explorers.flows(houses, [2, 2,")
    houses.get_by_text("hold crews back").click()
    caption(houses).to_contain_text("held back to 4 idle crew-days")
    role(houses, "held back").to_have_count(6)

    prices = notebook.explorer("explorers.prices")
    caption(prices).to_contain_text("The winner is waiting flow, with 54 crews")
    notebook.drag(prices, "an idle crew-day", 0.9)
    caption(prices).to_contain_text("The winner is unbroken flow, with 64 crews")

    trench = notebook.explorer("explorers.rhythms")
    caption(trench).to_contain_text("Pipe touches Dig in unit 2.")
    day = (grip(trench, "Dig 4")[0] - grip(trench, "Dig 3")[0]) / 3
    pull(trench, "Dig 4", 5 * day)
    caption(trench).to_have_text("Pipe touches Dig in unit 4. Fill touches Pipe in unit 3. The project takes 30 days.")
    expect(slider(trench, "Dig 4").locator(".widget-readout")).to_have_text("8")
    role(trench, "difference").to_have_text("2 days later")
    notebook.page.wait_for_timeout(500)  # for the ring to glide there
    ring = trench.locator('[data-role="link"][data-topic="activity-1"]').bounding_box()
    x, y = grip(trench, "Dig 4", 0)  # the middle of the bar
    assert abs(ring["x"] + ring["width"] / 2 - (x + 4 * day)) < 2 and abs(ring["y"] + ring["height"] / 2 - y) < 2
    assert not notebook.errors
