"""In Chromium: `lobkit lab` and the web edition."""

import json

import pytest
from playwright.sync_api import expect

import lobkit
from lobkit.course.web import build


def test_lab_opens_on_the_first_lesson_with_its_stills(browser, url):
    page = browser.new_page()
    page.goto(url())
    expect(page.locator(".jp-Notebook h1")).to_contain_text("00 Start here")
    expect(page.locator(".jp-RenderedImage img").first).to_be_attached()
    expect(page.locator(".jp-OutputArea", has_text="Error displaying widget")).to_have_count(0)
    assert "comm_msg" in json.loads(page.locator("#jupyter-config-data").text_content())["untracked_message_types"]
    page.close()


def test_the_web_edition_is_whole(site, offline):
    for path in sorted(site.glob("[0p][0-9a]*.html")):
        offline.goto(path.as_uri())
        assert "$" not in offline.locator("main").inner_text(), path.name
        assert offline.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
        for link in offline.locator("a").evaluate_all("links => links.map(a => a.getAttribute('href'))"):
            file, _, heading = link.partition("#")
            assert not heading or f'id="{heading}"' in (site / file).read_text(encoding="utf-8")
            assert (site / file).exists()
    with pytest.raises(lobkit.InputError, match="already in use"):
        build(site)
