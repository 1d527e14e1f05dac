"""In Chromium: the dashboard, and the predictions of lessons 07 and 08."""

import re

from playwright.sync_api import expect

import lobkit
from support.lab import caption, press, pull, role, slider
from support.projects import network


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
    press(board, "Reset")
    role(board, "headline").to_have_text("65 crews, 239 days")
    board.get_by_label("Keep the crews").check()
    slider(board, "all durations").locator(".noUi-handle").press("ArrowRight")
    role(board, "headline").to_have_text("Late: 65 crews, 241.39 days")
    board.locator("select").select_option(label="21 Guardrail")
    expect(slider(board, "duration").locator(".widget-readout")).to_have_text("7")
    for name, typed, headline in (
        ("all durations", "100 %", "65 crews, 239 days"),
        ("duration", "8.4", "Late: 65 crews, 246.7 days"),
        ("deadline", "365", "65 crews, 246.7 days"),
    ):
        slider(board, name).locator(".widget-readout").click()
        notebook.page.keyboard.type(f"{typed}\n")
        role(board, "headline").to_have_text(headline)
        expect(slider(board, name).locator(".widget-readout")).to_have_text(typed)


def test_the_deadline_is_dragged_on_the_chart_and_on_the_staircase(scratch):
    notebook = scratch("explorers.dashboard(houses)")
    board = notebook.explorer("dashboard")
    role(board, "headline").to_have_text("12 crews, 56.33 days")
    pull(board, "deadline", 200, nth=1)  # the chart's knob, as far as it goes
    expect(slider(board, "deadline").locator(".widget-readout")).to_have_text("76.6")
    caption(board).to_have_text(lobkit.solve(lobkit.example("townhouses", deadline=76.6)).message)
    role(board, "difference").to_have_text(re.compile(r"−\d crews, .* days later"))
    assert board.locator('[data-role="ghost"]').count()
    pull(board, "deadline", -300)  # the staircase's, against its wall
    role(board, "headline").to_contain_text("Impossible: needs")
    assert not notebook.errors


def test_a_networks_staircase_fills_while_the_controls_work(scratch):
    activities = [(a.name, int(a.duration), a.max_crews, a.predecessors) for a in network(25, 0).activities]
    notebook = scratch(
        f"rows = [lobkit.Activity(a, d, max_crews=x, predecessors=p) for a, d, x, p in {activities}]\n"
        "explorers.dashboard(lobkit.Project(rows, 10, 230))"
    )
    board = notebook.explorer("dashboard")
    role(board, "headline").to_contain_text("50 crews")
    pull(board, "deadline", 300)
    role(board, "difference").to_contain_text("later")
    role(board, "impossible").to_be_visible()
    role(board, "not solved").to_have_count(0)
    role(board, "staircase").to_have_count(1)
    caption(board).to_contain_text("Optimal")


def test_the_predictions_survive_run_all_unspoiled(scratch):
    notebook = scratch('explorers.predict("contest")', 'explorers.predict("8.4")')
    contest = notebook.explorer('"contest"')
    role(contest, "result").to_have_count(0)
    press(contest, "add-to-slowest")
    expect(contest).to_contain_text("You said: add-to-slowest. The answer: greedy.")
    role(contest, "result").to_have_count(4)
    caps = notebook.explorer('"8.4"')
    role(caps, "gain").to_have_count(0)
    caps.locator('[data-key="7 Embankment fill"]').click()
    expect(caps).to_contain_text("Right.")
    caption(caps).to_contain_text("saves 2.25 days")
