"""In Chromium: the explorers of one plan, and the propositions."""

from lab import caption, slider
from playwright.sync_api import expect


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


def test_the_propositions_work_offline(site, offline):
    offline.goto((site / "03-propositions.html").as_uri())
    assert offline.locator("iframe").count() == 4
    for number, kind in enumerate(["positive", "reverse", "start", "end"]):
        explorer = offline.frame_locator("iframe").nth(number)
        caption(explorer).to_contain_text(f"j is {kind}")
    explorer.get_by_role("slider", name="rate of j").press("Home")
    caption(explorer).to_contain_text("j is positive, and T = 38 days")
