"""In Chromium: `lobkit lab` and the web edition."""

import json

import pytest
from playwright.sync_api import expect

import lobkit
from lobkit.tools.site.copying import notebooks
from lobkit.tools.site.web import build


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
    for path in [site / f"{path.stem}.html" for path in notebooks() if not path.stem.startswith("instructor")]:
        offline.goto(path.as_uri())
        assert "$" not in offline.locator("main").inner_text(), path.name
        assert offline.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
        for link in offline.locator("a").evaluate_all("links => links.map(a => a.getAttribute('href'))"):
            file, _, heading = link.partition("#")
            file = file or path.name
            assert not heading or f'id="{heading}"' in (site / file).read_text(encoding="utf-8")
            assert (site / file).exists()
    with pytest.raises(lobkit.InputError, match="already in use"):
        build(site)


def test_framed_explorers_fit_and_do_not_spoil_a_prediction(site, offline):
    offline.goto((site / "03-propositions.html").as_uri())
    expect(offline.locator("details iframe")).to_have_count(5)
    expect(offline.locator("iframe:visible")).to_have_count(0)
    for name in ("03-propositions.html", "05-branch-and-bound.html"):
        offline.goto((site / name).as_uri())
        offline.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
        assert offline.frames[1:]
        for frame in offline.frames[1:]:
            frame.locator(".picture svg").wait_for()
            assert frame.evaluate("document.documentElement.scrollHeight <= innerHeight"), frame.url
