"""In Chromium: lesson 06."""

from lab import caption, press
from playwright.sync_api import expect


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
