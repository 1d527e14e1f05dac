"""Turn the saved notebooks into plain pages that need no kernel and no network."""

import html
import importlib.util
import re
import shutil
import tempfile
from pathlib import Path
from string import Template
from typing import Any

import mistune
import nbformat
from latex2mathml.converter import convert
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from ... import explorers
from ...examples import example
from ...model.errors import InputError
from .copying import notebooks

CODE = HtmlFormatter(style="default", wrapcode=True)
FRAME = (
    '<iframe src="{name}.html" title="{alt}" allow="fullscreen"></iframe>'
    '<p class="aside"><a href="{name}.html">Open this explorer on its own</a>, or save it: it is one file.</p>'
)
READ_ONLY = "This page is for reading. Its framed explorers work; other controls and the answer checks need JupyterLab."
RUN_IT = (
    '<a class="run" href="live/notebooks/index.html?path={stem}.ipynb">Run this page live</a> '
    "Every control and answer check then works, in this browser, with nothing to install."
)


def anchor(heading: str) -> str:
    """Return the id that JupyterLab gives a heading, so that one link serves both editions."""
    return heading.replace(" ", "-")


class Markdown(mistune.HTMLRenderer):
    """Turns a lesson's Markdown into HTML that needs no script."""

    def heading(self, text: str, level: int, **_: Any) -> str:
        """Write a heading that links can lead to."""
        return f'<h{level} id="{anchor(re.sub("<.*?>", "", text))}">{text}</h{level}>\n'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        """Point a link to a notebook at that notebook's page."""
        return super().link(text, url.replace(".ipynb", ".html"), title)

    def block_code(self, code: str, info: str | None = None) -> str:
        """Colour a block of Python."""
        return highlight(code, PythonLexer(), CODE) if info == "python" else super().block_code(code, info)

    def inline_math(self, text: str) -> str:
        """Write a formula within a line as MathML."""
        return convert(text)

    def block_math(self, text: str) -> str:
        """Write a formula on its own line as MathML."""
        return convert(text, display="block")


markdown: Any = mistune.create_markdown(renderer=Markdown(escape=False), plugins=["table", "math"])


def _output_html(output: Any, tags: list[str]) -> str:
    """Write one output of a cell: its text, its still picture, or the offline explorer that the cell's tag names."""
    data = output.get("data", {})
    if "image/png" not in data:
        text = html.escape(data.get("text/plain") or output.get("text", ""))
        rich = data.get("text/html") or markdown(data.get("text/markdown", ""))
        return f'<div class="output">{rich or f"<pre>{text}</pre>"}</div>'
    alt = html.escape(output.metadata.get("image/png", {}).get("alt", "The picture that the code above draws"))
    still = f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{alt}">'
    for question in re.findall("Predict: .*", alt):  # on a phone, the picture's own copy is too small to read
        still += f'<p class="question">{question}</p>'
    names = [tag.removeprefix("offline-") for tag in tags if tag.startswith("offline-")]
    if not names:
        return still
    frame = FRAME.format(name=names[0], alt=alt)
    if "prediction" in tags:  # the explorer would give the answer away
        return (
            f'{still}<details class="on-screen"><summary>Made your guess? Open the explorer</summary>{frame}</details>'
        )
    return f'<div class="on-screen">{frame}</div><div class="on-paper">{still}</div>'


def _cell_html(cell: Any) -> str:
    """Write a cell and its saved outputs. Code that the notebook folds away is left out."""
    if cell.cell_type == "markdown":
        return str(markdown(cell.source))
    tags, code = cell.metadata.get("tags", []), highlight(cell.source, PythonLexer(), CODE)
    if "exercise" in tags:  # there is no kernel to check an answer, so only a function to complete is shown
        return code if re.search(r"^def ", cell.source, re.MULTILINE) else ""
    if "prediction" in tags or cell.metadata.get("jupyter", {}).get("source_hidden"):
        code = ""
    return code + "".join(_output_html(output, tags) for output in cell.outputs)


def _notebook_html(notebook: Any) -> str:
    """Write a notebook's cells, each with its kind of slide as a class, and then the pages that only a printer sees.

    Notes for the paper's reader print where they stand. Every other fold might give an answer away, so it prints shut,
    and again, open, at the back.
    """
    body = "\n".join(
        f'<div class="{cell.metadata.get("slideshow", {}).get("slide_type", "")}">{_cell_html(cell)}</div>'
        for cell in notebook.cells
    )
    body = body.replace("<details><summary>For readers", '<details class="note"><summary>For readers')
    folds = "".join(re.findall("<details>.*?</details>", body, re.DOTALL)).replace("<details>", "<details open>")
    return body + (folds and f'<section class="on-paper"><h2>Hints, solutions and other folds</h2>{folds}</section>')


def _pages(sources: list[Path], live: bool) -> dict[str, bytes]:
    """Return every plain page and offline explorer, by file name."""
    books = {path.stem: nbformat.read(path, 4) for path in sources}
    titles = {stem: html.escape(book.cells[0].source.split("\n")[0].lstrip("# ")) for stem, book in books.items()}
    menu = "\n".join(f'<a href="{stem}.html">{title}</a>' for stem, title in titles.items())
    template = Template((Path(__file__).parent / "page.html").read_text(encoding="utf-8"))
    asked = {1: "3.1", 2: "3.2 with 11 units", 3: "3.3", 4: "3.4", "curve": "curve"}  # lesson 03's predictions
    files = {f"proposition-{k}.html": explorers.predict(name).outcome("").to_bytes("html") for k, name in asked.items()}
    files["stepper.html"] = explorers.stepper(example("townhouses"), frame=3, show="rules").to_bytes("html")
    for stem, notebook in books.items():
        page = template.substitute(
            title=titles[stem],
            menu=menu.replace(f'"{stem}.html"', f'"{stem}.html" aria-current=page'),
            edition=RUN_IT.format(stem=stem) if live else READ_ONLY,
            body=_notebook_html(notebook),
            code_style=CODE.get_style_defs(".highlight"),
        )
        files[f"{stem}.html"] = page.encode()
    files["index.html"] = files[f"{sources[0].stem}.html"]
    return files


def build(folder: Path, live: bool = False, pyodide: str | None = None) -> Path:
    """Write the site into a new or empty folder, and return its front page. A failure leaves the folder as it was."""
    folder = folder.expanduser()
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise InputError(f'"{folder}" is already in use. Name a new or empty folder.')
    if live and not importlib.util.find_spec("jupyterlite_pyodide_kernel"):
        raise InputError(
            'The live edition needs JupyterLite. Install lobkit again with its live extra: pip install -e ".[live]" '
            "in a checkout, or add [live] after the wheel's name."
        )
    sources = [path for path in notebooks() if not path.name.startswith("instructor-")]
    with tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch)
        if live:
            from .live import build_live

            build_live(draft / "live", sources, pyodide)
        for name, data in _pages(sources, live).items():
            (draft / name).write_bytes(data)
        (draft / ".nojekyll").touch()  # or GitHub Pages drops files whose names begin with _
        folder.mkdir(parents=True, exist_ok=True)
        for path in list(draft.iterdir()):
            shutil.move(path, folder)
    return folder / "index.html"
