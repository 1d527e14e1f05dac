"""An explorer as one HTML file with no kernel: every state is drawn beforehand, by the same pictures."""

import base64
import gzip
import html
import json
import math
from collections.abc import Iterable, Sequence
from string import Template
from typing import Any

from ...drawing import svg
from ...drawing.picture import Picture
from ...model.errors import InputError
from .canvas import SCRIPT, SPEEDS, Slider, web_file

MOST_SCENES = 2000

Record = dict[str, object]  # it goes into the page as JSON


def _described(name: str, control: Any) -> dict[str, Any]:
    """Describe a slider or a switch, as offline.html needs it."""
    if not isinstance(control, Slider):
        return {"name": name, "value": control.value}
    labels, values = zip(*control.options)
    numbers = [float(value) for value in values]
    return {"name": name, "stops": labels, "values": numbers, "value": control.index, "topic": control.topic}


class Page:
    """An offline page under construction.

    It holds a scene for each setting of the controls. A scene has one frame or, in the stepper, many.
    """

    def __init__(self, title: str, controls: dict[str, Any], first_frame: int = 0):
        self.title, self.first_frame = title, first_frame
        self.controls = [_described(name, control) for name, control in controls.items()]
        if (scenes := math.prod(len(c.get("stops", "01")) for c in self.controls)) > MOST_SCENES:
            raise InputError(
                f"These controls have {scenes:,} settings, and a page holds {MOST_SCENES:,}. Lower the caps."
            )
        self.lines: dict[str, int] = {}  # frames share most of their SVG, so each line is kept once
        self.parts: dict[tuple[int, ...], int] = {}
        self.scenes: dict[str, object] = {}

    def _numbered(self, lines: Iterable[str]) -> list[int]:
        """Store each new line of SVG, and return the numbers under which these lines are stored."""
        return [self.lines.setdefault(line, len(self.lines)) for line in lines]

    def frame(self, picture: Picture) -> Record:
        """Store a picture and its caption as a frame. Its SVG is left open, so that a part's shapes can follow."""
        return {"lines": self._numbered(svg.render(picture).split("\n")[:-1]), "caption": picture.caption}

    def part(self, picture: Picture) -> int:
        """Store a picture's shapes alone, to follow a frame's, and return their place among the parts."""
        lines = tuple(self._numbered(map(svg.element, picture.shapes)))
        return self.parts.setdefault(lines, len(self.parts))

    def add_scene(self, setting: Sequence[int], frames: list[Record], nodes: Sequence[list[Record]] = ()) -> None:
        """Add the frames to show when the controls stand at `setting`, and in the stepper each node's pictures."""
        self.scenes[",".join(map(str, setting))] = {"frames": frames, "nodes": nodes}

    def to_bytes(self) -> bytes:
        """Return the finished HTML file."""
        drawn = {"lines": list(self.lines), "parts": list(self.parts), "scenes": self.scenes}
        data = json.dumps({"controls": self.controls, "speeds": SPEEDS, **drawn}, separators=(",", ":"))
        page, style = web_file("offline.html"), web_file("canvas.css")
        packed = base64.b64encode(gzip.compress(data.encode("utf-8"), 6, mtime=0)).decode("ascii")
        return (
            Template(page)
            .substitute(title=html.escape(self.title), script=SCRIPT, style=style, data=packed, first=self.first_frame)
            .encode("utf-8")
        )
