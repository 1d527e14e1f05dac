"""Turn the saved notebooks into plain pages that need no kernel and no network."""

import html
import re
from pathlib import Path
from string import Template
from typing import Any

import mistune
import nbformat
from latex2mathml.converter import convert
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .. import explorers
from ..files.bundled import HOME, example
from ..files.writer import write
from ..model.errors import InputError
from .copying import lessons

COMPANION = "paper-companion"
CODE = HtmlFormatter(style="default", wrapcode=True)


def anchor(heading: str) -> str:
    """The id that JupyterLab gives a heading, so that one link serves both editions."""
    return heading.replace(" ", "-")


class Markdown(mistune.HTMLRenderer):
    def heading(self, text: str, level: int, **_: Any) -> str:
        return f'<h{level} id="{anchor(re.sub("<.*?>", "", text))}">{text}</h{level}>\n'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        return super().link(text, url.replace(".ipynb", ".html"), title)

    def block_code(self, code: str, info: str | None = None) -> str:
        return highlight(code, PythonLexer(), CODE) if info == "python" else super().block_code(code, info)

    def inline_math(self, text: str) -> str:
        return convert(text)

    def block_math(self, text: str) -> str:
        return convert(text, display="block")


def _output(output: Any, live: str) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        alt = html.escape(output.metadata["image/png"]["alt"])
        if live:
            return (
                f'<iframe src="{live}.html" title="{alt}"></iframe><p class="aside"><a href="{live}.html">Open '
                "this explorer on its own</a>, or save it: it is one file.</p>"
            )
        return f'<img src="data:image/png;base64,{data["image/png"].strip()}" alt="{alt}">'
    text = html.escape(data.get("text/plain") or output.get("text", ""))
    return f'<div class="output">{data.get("text/html") or f"<pre>{text}</pre>"}</div>'


def _body(notebook: Any) -> str:
    markdown = mistune.create_markdown(renderer=Markdown(escape=False), plugins=["table", "math"])
    parts = []
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            parts.append(str(markdown(cell.source)))
        elif "exercise" not in tags or cell.source.startswith("def "):  # there is no kernel to check an answer
            live = next((tag.removeprefix("offline-") for tag in tags if tag.startswith("offline-")), "")
            parts.append(highlight(cell.source, PythonLexer(), CODE))
            parts += [_output(output, live) for output in cell.outputs if "exercise" not in tags]
    return "\n".join(parts)


def build(folder: Path) -> Path:
    """Write the site into a new or empty folder, and return its front page."""
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise InputError(f'"{folder}" is already in use. Name a new or empty folder.')
    notebooks = {path.stem: nbformat.read(path, 4) for path in [*lessons(), HOME / "notebooks" / f"{COMPANION}.ipynb"]}
    titles = {stem: notebook.cells[0].source.split("\n")[0].lstrip("# ") for stem, notebook in notebooks.items()}
    template = Template((Path(__file__).parent / "page.html").read_text(encoding="utf-8"))
    files = {f"proposition-{number}.html": explorers.proposition(number).to_bytes("html") for number in (1, 2, 3, 4)}
    files["stepper.html"] = explorers.stepper(example("townhouses"), frame=12).to_bytes("html")
    for stem, notebook in notebooks.items():
        menu = "\n".join(
            f'<a href="{other}.html"{" aria-current=page" * (other == stem)}>{html.escape(title)}</a>'
            for other, title in titles.items()
        )
        page = template.substitute(
            title=html.escape(titles[stem]),
            menu=menu,
            body=_body(notebook),
            code_style=CODE.get_style_defs(".highlight"),
        )
        files[f"{stem}.html"] = page.encode("utf-8")
    files["index.html"] = files[f"{lessons()[0].stem}.html"]
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        write(folder / name, data)
    return folder / "index.html"
