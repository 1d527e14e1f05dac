"""In Chromium: `lobkit lab` and the web edition."""

import json
import re

import nbformat
import pytest
from playwright.sync_api import expect

import lobkit
from lobkit.tools.site.copying import notebooks
from lobkit.tools.site.web import build
from support.oracle import ROOT


def test_lab_opens_on_the_first_lesson_with_its_stills(browser, url):
    page = browser.new_page()
    page.goto(url())
    expect(page.locator(".jp-Notebook h1")).to_contain_text("00 Start here")
    expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
    expect(page.locator(".jp-OutputArea", has_text="Error displaying widget")).to_have_count(0)
    assert "comm_msg" in json.loads(page.locator("#jupyter-config-data").text_content())["untracked_message_types"]
    page.close()


def test_the_web_edition_is_whole(site, offline):
    assert not list(site.glob("instructor*"))
    offline.set_viewport_size({"width": 390, "height": 800})
    for path in [site / f"{path.stem}.html" for path in notebooks() if not path.stem.startswith("instructor")]:
        offline.goto(path.as_uri())
        assert "$" not in offline.locator("main").inner_text(), path.name
        assert offline.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
        assert "IPython.core.display" not in offline.locator("main").text_content(), path.name
        offline.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert offline.evaluate("document.documentElement.scrollWidth <= innerWidth"), path.name
        assert offline.locator("h1").bounding_box()["y"] < 250, "the menu fills the first screen"
        for link in offline.locator("a:not([download])").evaluate_all(
            "links => links.map(a => a.getAttribute('href'))"
        ):
            file, _, heading = link.partition("#")
            file = file or path.name
            assert not heading or f'id="{heading}"' in (site / file).read_text(encoding="utf-8")
            assert (site / file).exists()
    with pytest.raises(lobkit.InputError, match="already in use"):
        build(site)


def test_framed_explorers_fit_and_do_not_spoil_a_prediction(site, offline):
    offline.goto((site / "03-propositions.html").as_uri())
    cells = nbformat.read(ROOT / "notebooks" / "03-propositions.ipynb", 4).cells
    framed = [tags for cell in cells if "offline-" in (tags := " ".join(cell.metadata.get("tags", [])))]
    expect(offline.locator("iframe")).to_have_count(len(framed))
    expect(offline.locator("iframe:visible")).to_have_count(sum("prediction" not in tags for tags in framed))
    for name in ("03-propositions.html", "05-branch-and-bound.html"):
        offline.goto((site / name).as_uri())
        offline.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert offline.frames[1:]
        for frame in offline.frames[1:]:
            frame.locator(".picture svg").wait_for()
            assert frame.evaluate("document.documentElement.scrollHeight <= innerHeight"), frame.url


def test_a_phone_gets_a_predictions_question_as_text(site, offline):
    offline.goto((site / "index.html").as_uri())
    question = offline.get_by_text(re.compile("^Predict: .* The choices: ")).first
    expect(question).to_be_hidden()  # the picture's own is large enough
    offline.set_viewport_size({"width": 390, "height": 800})
    expect(question).to_be_visible()


def test_a_printed_lesson_has_its_notes_in_place_and_its_solutions_at_the_back(site, offline):
    offline.goto((site / "05-branch-and-bound.html").as_uri())
    cells = nbformat.read(ROOT / "notebooks" / "05-branch-and-bound.ipynb", 4).cells
    summaries = re.findall("<summary>(.*?)</summary>", "".join(cell.source for cell in cells))
    notes = [summary for summary in summaries if summary.startswith("For readers of the paper")]
    opened = """folds => folds.filter(fold => fold.children[1].checkVisibility())
        .map(fold => [fold.firstChild.textContent, !!fold.closest("section")])"""
    assert offline.locator("details").evaluate_all(opened) == []
    offline.emulate_media(media="print")
    printed = offline.locator("details").evaluate_all(opened)
    assert [at_the_back for _, at_the_back in printed] == [False] * len(notes) + [True] * (len(summaries) - len(notes))
    assert notes and ["Worked solution", True] in printed
    expect(offline.locator("nav:visible, iframe:visible")).to_have_count(0)
    expect(offline.locator("img:visible")).to_have_count(offline.locator("img").count())
    expect(offline.locator(".alert").first).to_have_css("border-top-style", "solid")


def test_the_printed_lecture_has_a_page_for_each_slide_and_no_folded_code(site, offline):
    offline.goto((site / "lecture.html").as_uri())
    cells = nbformat.read(ROOT / "notebooks" / "lecture.ipynb", 4).cells
    slides = sum(cell.metadata.get("slideshow", {}).get("slide_type") == "slide" for cell in cells)
    expect(offline.locator(".slide")).to_have_count(slides)
    expect(offline.locator(".slide .highlight")).to_have_count(0)
    pages = len(re.findall(rb"/Type /Page\b", offline.pdf(format="A4")))
    assert slides < pages <= slides + 3  # the opening and the closing advice have pages too
