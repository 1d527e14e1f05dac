"""The widgets that explorers add to ipywidgets, and how they are laid out. Their JavaScript is in web/."""

import re
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ...drawing.table import escape
from ...model.errors import InputError
from ...model.exact import exact, show

UPLOAD_LIMIT = 10_000_000  # bytes; Jupyter's server takes 10 MiB in one message, wrapping included
TWO_COLUMNS = "auto / span 2"  # a grid area
SPEEDS = {"½×": 0.5, "1×": 1, "2×": 2, "4×": 4}

Stops = list[tuple[str, Any]]  # where a slider can stand, each as its label and its value


def web_file(*names: str) -> str:
    """Return the text of these files from web/, one after another."""
    return "".join((Path(__file__).parent / "web" / name).read_text(encoding="utf-8") for name in names)


SCRIPT = web_file("patch.js", "drag.js", "canvas.js")


class Canvas(anywidget.AnyWidget):
    """The widget that shows one picture and its caption."""

    _esm = SCRIPT + web_file("widget.js")
    _css = web_file("canvas.css")
    view = traitlets.Any(("", "", False)).tag(sync=True)  # SVG, caption, whether it is a warning
    upload_limit = traitlets.Int(UPLOAD_LIMIT).tag(sync=True)


class Slider(widgets.SelectionSlider):
    """A slider that stops only at its (label, value) pairs, so that it can land on a value such as 10/3 exactly."""

    index = traitlets.Int().tag(sync=True, echo_update=False)  # an echo would only queue ahead of the picture
    topic = ""

    def set_stops(self, stops: Stops, value: object) -> None:
        """Give the slider new stops, and move it to `value`.

        This takes three steps, because the browser keeps its old range if stops and index change together, and clamps
        an index that lies beyond either range.
        """
        index = [stop for _, stop in stops].index(value)
        self.index = within_both = min(self.index, index)
        with self.hold_sync():
            self.options, self.index = stops, within_both
        self.index = index

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take a change from the browser, unless it points beyond the present stops."""
        if sync_data.get("index", 0) < len(self.options):  # else it was sent before the new stops arrived
            super().set_state(sync_data)

    def nearest(self, wanted: Any) -> Any:
        """Return the (label, value) of the stop whose value is nearest to `wanted`."""
        return min(self.options, key=lambda stop: abs(stop[1] - wanted))

    def go_near(self, wanted: Any) -> None:
        """Move to the stop whose value is nearest to `wanted`."""
        _, self.value = self.nearest(wanted)

    def go_to(self, typed: str) -> None:
        """Move to the stop that the reader has typed. If there is none, stay, and say which stop is the nearest."""
        plain = re.sub(r"%|,(?=\d{3}\b)", "", typed)  # as in 110 % and 4,100
        wanted = exact(plain.replace("−", "-").strip())
        label, value = self.nearest(wanted)
        if value != wanted and label != typed.strip():  # 10/3 is labelled 3.33, and may be typed so
            raise InputError(f"This slider has no stop at {typed}, so it has not moved. Its nearest stop is {label}.")
        self.value = value


def paragraph(opening: str, text: str, kind: str = "") -> str:
    """Return the HTML of a question or a verdict that stands above a picture. `kind` may be "right" or "wrong"."""
    return f'<p class="lobkit-says {kind}" role="status"><b>{escape(opening)}</b> {escape(text)}</p>'


def row(*controls: Any) -> Any:
    """Lay controls out side by side, wrapping on a narrow screen."""
    return widgets.HBox(controls, layout={"flex_flow": "row wrap", "align_items": "center", "grid_gap": "0 6px"})


def grid(*controls: Any, columns: int = 3) -> Any:
    """Lay controls out in equal columns. Past three rows the grid scrolls, so that the picture stays in view."""
    layout = {
        "grid_template_columns": f"repeat({columns}, minmax(0, 1fr))",
        "max_height": "94px",
        "overflow": "hidden auto",
    }
    return widgets.GridBox(controls, layout=layout)


def whole_numbers(low: int, high: int) -> Stops:
    """Return a slider's stops for the whole numbers from `low` to `high`."""
    return labelled(range(low, high + 1))


def labelled(values: Iterable[Fraction | int]) -> Stops:
    """Return a slider's stops for these values, in order and each once."""
    return [(show(value), value) for value in sorted(set(values))]
