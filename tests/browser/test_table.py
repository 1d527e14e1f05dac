"""In Chromium: lesson 06."""

from playwright.sync_api import expect

from support.lab import caption, press


def run_cells(notebook, *sources):
    """Only these, since the study takes long."""
    for source in ("import lobkit", *sources):
        notebook.cell(source).locator(".cm-content").click()
        notebook.command("notebook:run-cell")


def test_the_table_fills(lesson):
    notebook = lesson("06-what-pruning-buys")
    run_cells(notebook, "explorers.table")
    table = notebook.explorer("explorers.table")
    press(table, "Next")
    expect(table).to_contain_text("Least climb up to Roofing")
    table.locator('[data-key="2,7"]').click()
    caption(table).to_contain_text("5 + 0, 4.5 + 0, 9 + 0.5 is 4.5")


def test_changing_the_search(lesson):
    notebook = lesson("06-what-pruning-buys")
    run_cells(notebook, 'order="depth"', "explorers.predict", "def been_higher", "studies.counterexample")
    dive = notebook.explorer('order="depth"')
    caption(dive).to_contain_text("it is the first incumbent")
    press(dive, "Last")
    caption(dive).to_contain_text("complete plan of 8 crews")
    guess = notebook.explorer("explorers.predict")
    expect(guess).not_to_contain_text("46,027")
    press(guess, "depth first")
    expect(guess).to_contain_text("The answer: best first")
    caption(guess).to_contain_text("46,027")
    caption(notebook.explorer("studies.counterexample")).to_contain_text("This cut loses the optimum")
