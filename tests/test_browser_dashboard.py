"""In Chromium: the dashboard."""

from lab import caption, press, role, slider
from playwright.sync_api import expect

import lobkit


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
