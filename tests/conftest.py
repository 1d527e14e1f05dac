"""Fixtures for the tests that drive Chromium."""

import os

import pytest
from lab import Notebook, chromium, find_chromium, jupyterlab

from lobkit.course.web import build


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH or in LOBKIT_CHROMIUM")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def url(browser, tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as url:
        yield url


@pytest.fixture
def lesson(browser, url):
    opened = []
    yield lambda name: opened.append(Notebook(browser, url, f"{name}.ipynb")) or opened[-1]
    for notebook in opened:
        notebook.close()


@pytest.fixture(scope="session")
def site(browser, tmp_path_factory):
    return build(tmp_path_factory.mktemp("site")).parent


@pytest.fixture
def offline(browser):
    page, faults = browser.new_page(offline=True, viewport={"width": 1280, "height": 720}), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("requestfailed", lambda request: faults.append(request.url))
    yield page
    assert not faults
    page.close()
