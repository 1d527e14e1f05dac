"""Fixtures for the tests that drive Chromium.

The browser closes before any other test runs: while Playwright is open there is an event loop, and explorers would put
off their drawing.
"""

import os

import nbformat
import pytest

from lobkit.tools.site.web import build
from support.lab import Notebook, chromium, find_chromium, jupyterlab


@pytest.fixture(scope="package")
def browser():
    if not find_chromium():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("no Chromium on PATH or in LOBKIT_CHROMIUM")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="session")
def url(home):
    with jupyterlab(home) as url:
        yield url


@pytest.fixture
def scratch(lesson, home, request):
    """Opens a new notebook of these cells, and runs it."""

    def open_cells(*sources, **options):
        cells = ["import lobkit\nfrom lobkit import explorers\nhouses = lobkit.example('townhouses')", *sources]
        book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in cells])
        book.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(book, home / "course" / f"{request.node.name}.ipynb")
        return lesson(request.node.name, **options).run_all()

    return open_cells


@pytest.fixture(scope="package")
def tabs(browser):
    """The open pages, by their options. The tests take turns in them, each with a new kernel."""
    tabs = {}
    yield tabs
    for notebook in tabs.values():
        notebook.close()


@pytest.fixture
def lesson(browser, url, tabs):
    def open_lesson(name, **options):
        key = str(options)
        if key in tabs:
            return tabs[key].switch_to(f"{name}.ipynb")
        tabs[key] = Notebook(browser, url, f"{name}.ipynb", **options)
        return tabs[key]

    yield open_lesson
    for notebook in tabs.values():
        assert not [error for error in notebook.errors if "blob:" in error], "an explorer's script failed"


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The plain web edition. It is slow to build, so every module shares one."""
    return build(tmp_path_factory.mktemp("site")).parent


@pytest.fixture
def offline(browser):
    page, faults = browser.new_page(offline=True, viewport={"width": 1280, "height": 720}), []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("requestfailed", lambda request: faults.append(request.url))
    yield page
    assert not faults
    page.close()
