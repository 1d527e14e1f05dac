"""In Chromium: the explorers of one plan, and the propositions."""

import re

from playwright.sync_api import expect

from support.lab import caption, grip, press, pull, role


def test_the_puzzle_survives_run_all_and_is_then_solved_by_hand(lesson):
    notebook = lesson("00-start-here").run_all()
    chart = notebook.explorer("explorers.predict")
    caption(chart).to_contain_text("10 crews finish in 63 days")
    assert "69" not in notebook.page.locator(".jp-Notebook").inner_text()
    press(chart, "sooner")
    expect(chart).to_contain_text("You said: sooner. The answer: later.")
    role(chart, "difference").to_have_text("+3 crews, 6 days later")
    size = notebook.explorer("explorers.predict").bounding_box()
    pull(chart, "crews of Windows", 90)
    caption(chart).to_contain_text("10 crews finish in 63 days")
    role(chart, "ghost").to_have_count(0)
    notebook.drag(chart, "Windows", 1)
    caption(chart).to_contain_text("13 crews finish in 69 days")
    assert chart.bounding_box() == size


def test_a_band_slides_until_it_hits(lesson):
    notebook = lesson("01-building-a-line-of-balance").run_all()
    for name, unit in (("Framing starts at 9", 1), ("Roofing starts at 27", 5)):
        build = notebook.explorer("explorers.build")  # each time, since a press may scroll the picture out of view
        caption(build).to_contain_text("will it touch first?")
        role(build, "collision").to_have_count(0)
        pull(build, "start", -300, nth=1)
        caption(build).to_have_text(re.compile(rf"{name}\..*tight in unit {unit}\."))
        role(build, "collision").to_have_count(1)
        press(build, "Next")


def test_a_guess_is_made_a_point_is_dragged_and_an_answer_is_checked(lesson):
    notebook = lesson("03-propositions").run_all()
    asked = notebook.explorer('explorers.predict("3.1")')
    role(asked, "curve").to_have_count(0)
    expect(asked).not_to_contain_text("Proposition 1")
    press(asked, "6 days")
    expect(asked).to_contain_text("You said: 6 days. Right.")
    expect(asked).to_contain_text("While a positive activity stays a peak")
    caption(asked).to_contain_text("j is positive, and T = 20 days")
    pull(notebook.explorer('explorers.predict("3.1")'), "crews of j", -300)
    caption(asked).to_contain_text("T = 38 days")
    cell = notebook.cell('check("3.5"')
    cell.locator(".cm-content").fill('check("3.5", 0.25)')
    notebook.page.keyboard.press("Control+Enter")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("Right.")


def test_the_propositions_work_offline(site, offline):
    for number, kind in enumerate(["positive", "reverse", "start", "end"], 1):
        offline.goto((site / f"proposition-{number}.html").as_uri())
        caption(offline).to_contain_text(f"j is {kind}")
    offline.goto((site / "proposition-curve.html").as_uri())
    explorer = offline.locator("main")
    pull(explorer, "crews of j", -300)
    caption(offline).to_contain_text("j is positive, and T = 74 days")
    role(offline, "difference").to_have_text("−3 crews, 40 days later")
    offline.get_by_role("slider", name="crews of j").press("End")
    caption(offline).to_contain_text("j is reverse")


def test_in_the_game_a_bar_under_the_deadline_tilts_its_band(scratch):
    game = scratch("explorers.game(houses)").explorer("explorers.game")
    roofing = game.locator('[data-role="units"][data-topic="activity-2"]').bounding_box()
    x, y = grip(game, "deadline")[0] + 3, roofing["y"] + 8  # in the top bar, and within the line's reach
    mouse = game.page.mouse
    mouse.move(x, y)
    mouse.down()
    mouse.move(x - 60, y, steps=6)
    mouse.up()
    role(game, "difference").to_contain_text("crew")
    role(game, "due").to_have_text("deadline 59")
    pull(game, "deadline", 200)
    role(game, "due").not_to_have_text("deadline 59")
