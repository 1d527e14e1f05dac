"""Re-run the notebooks and save them in their committed form: python docs/refresh.py [NAME_START ...]

An explorer keeps its still and its line of text and loses its live view, which would show as an error
when the notebook is opened. Progress bars, timings and the machine's details go too.
"""

import base64
import io
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

import lobkit
from lobkit import explorers

NOTEBOOKS = Path(__file__).resolve().parents[1] / "notebooks"
VIEW = "application/vnd.jupyter.widget-view+json"
KEPT = ("tags", "alt", "slideshow", "jupyter")  # of a cell's metadata; "jupyter" folds its code away
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "file_extension": ".py", "pygments_lexer": "ipython3"},
}


def smaller(png: str) -> str:
    """A chart has few colours, and a palette cuts its size to a third."""
    out = io.BytesIO()
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
    image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(out, "png", optimize=True)
    return base64.b64encode(out.getvalue()).decode("ascii")


def refresh(path: Path) -> None:
    notebook, began = nbformat.read(path, 4), time.perf_counter()
    NotebookClient(notebook, kernel_name="python3", coalesce_streams=True).execute(cwd=str(path.parent))
    print(f"{path.name}: {time.perf_counter() - began:.1f} s")
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        cell.metadata = nbformat.from_dict({key: cell.metadata[key] for key in KEPT if cell.metadata.get(key)})
        for output in list(cell.get("outputs", [])):
            data = output.get("data", {})
            if output.get("name") == "stderr":
                sys.exit(f"{path.name} was not saved, because a cell warned:\n{output.text}")
            if data.pop(VIEW, None) and "image/png" not in data:
                cell.outputs.remove(output)
            if "image/png" in data:
                data["image/png"] = smaller(data["image/png"])
                if "alt" in cell.metadata:  # matplotlib's own figures come with no description
                    output.metadata["image/png"] = {"alt": cell.metadata["alt"]}
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for path in sorted(NOTEBOOKS.glob("*.ipynb")):
        if path.name.startswith(tuple(sys.argv[1:]) or ""):
            refresh(path)
    if not sys.argv[1:]:
        stepper = explorers.stepper(lobkit.example("townhouses"), frame=53)
        lobkit.save(stepper, Path(__file__).with_name("stepper.png"), overwrite=True)  # for the README
