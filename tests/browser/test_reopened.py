"""In Chromium: a notebook that was run and saved shows its pictures when it is opened again."""

import nbformat.sign
from playwright.sync_api import expect

from support.lab import Notebook, jupyterlab

WIDGET = "application/vnd.jupyter.widget-view+json"
OUTPUT = ".jp-OutputArea-output"
# How the descriptions of explorers and predictions ended before 0.4.0, when their outputs had no mark.
RELEASED = ["A chart. Settings: crews of i 4.", "A chart. Predict: When? Drag the yellow mark there."]


def unmarked(cell, description):
    output = nbformat.v4.new_output("display_data", cell.outputs[0].data | {"text/plain": description})
    return nbformat.v4.new_code_cell(f"# {description}", outputs=[output])


def test_explorers_stay_live_with_their_kernel_and_are_stills_after_a_restart(browser, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "data"))  # where Jupyter notes what it trusts
    sources = [
        "import lobkit.explorers, lobkit.studies\nlobkit.explorers.predict('puzzle')",
        "lobkit.explorers.proposition(1)",
    ]
    sources += ["runs = lobkit.studies.random_runs(lobkit.example('townhouses'), 3, progress=True)"]
    sources += ["steps = lobkit.frontier(lobkit.example('pipeline'), progress=True)"]
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    book.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    course = tmp_path / "course"
    course.mkdir()
    nbformat.write(book, course / "mine.ipynb")

    with jupyterlab(tmp_path) as url:
        notebook = Notebook(browser, url, "mine.ipynb").run_all()
        notebook.explorer("proposition")
        notebook.command("docmanager:save")
        notebook.page.reload()
        expect(notebook.page.locator(".lobkit-explorer .picture svg")).to_have_count(2, timeout=90_000)
        expect(notebook.page.locator(f"{OUTPUT} img")).to_have_count(0)
        notebook.page.close()

    book = nbformat.read(course / "mine.ipynb", 4)
    assert all(WIDGET in cell.outputs[0].data for cell in book.cells)
    book.cells += [unmarked(book.cells[0], text) for text in [*RELEASED, "Another library's widget"]]
    book.cells[1].outputs[0].data["text/plain"] = "Known by its mark alone"
    nbformat.write(book, course / "mine.ipynb")
    nbformat.sign.NotebookNotary(data_dir=str(tmp_path / "data")).sign(nbformat.read(course / "mine.ipynb", 4))
    del book.cells[2:]
    nbformat.write(book, course / "untrusted.ipynb")

    with jupyterlab(tmp_path, command=["jupyterlab", "--allow-root", "course"]) as url:
        notebook = Notebook(browser, url, "mine.ipynb", viewport={"width": 1280, "height": 3000})
        expect(notebook.cell("Another library").locator(OUTPUT)).to_have_text(
            "Error displaying widget: model not found"
        )
        for bar in ("random_runs", "frontier"):
            expect(notebook.cell(bar).locator(OUTPUT)).to_have_text("")
        stills = notebook.page.locator(f"{OUTPUT} img")
        expect(stills).to_have_count(4)
        assert stills.evaluate_all("images => images.every(image => image.naturalWidth && image.alt)")
        assert not notebook.page.evaluate(f"{notebook.panel}.model.dirty")

        notebook.switch_to("untrusted.ipynb")
        expect(notebook.cell("predict").locator(".jp-RenderedImage img")).to_be_visible()
        notebook.close()
