"""A drawing that can show and save itself."""

import sys
from dataclasses import replace
from typing import Any

from . import still, svg
from .shapes import Drawing, Text
from .style import INK, MUTED
from .text import wrap

MARGIN, LINE = 12, 20  # of a caption


class Picture(Drawing):
    """A drawing that shows itself in a notebook, and can be saved as a file."""

    @property
    def foot(self) -> float:
        """Return the height of the last row, where a legend stands."""
        return self.height - 14

    def captioned(self, footnote: str = "") -> "Picture":
        """Return a taller copy with the caption drawn in, for where there is no page to hold the caption."""
        room = self.width - 2 * MARGIN
        lines = [(line, 15, INK) for paragraph in self.caption.split("\n") for line in wrap(paragraph, room, 15)]
        lines += [(line, 13, MUTED) for line in wrap(footnote, room, 13)]
        texts = [
            Text(MARGIN, self.height + MARGIN + LINE * row, line, size, colour=colour)
            for row, (line, size, colour) in enumerate(lines)
        ]
        return replace(self, height=self.height + LINE * len(lines) + 8, shapes=[*self.shapes, *texts], grips=[])

    def draw(self, ax: Any) -> None:
        """Draw on a matplotlib Axes, to use in a figure of your own."""
        still.draw(self, ax)

    def to_bytes(self, form: str) -> bytes:
        """Return the contents of an "svg", "png" or "pdf" file of the picture and its caption."""
        whole = self.captioned()
        return svg.render(whole).encode("utf-8") if form == "svg" else still.Still.of(whole, self.alt).to_bytes(form)

    def as_output(self, alt: str, footnote: str = "") -> tuple[dict[str, Any], dict[str, Any]]:
        """Return a cell output's data and metadata. It is a PNG, since a notebook not yet trusted shows no SVG."""
        whole = self.captioned(footnote)
        if sys.platform == "emscripten":  # in a browser, loading matplotlib would take seconds
            return {"image/svg+xml": svg.render(whole), "text/plain": alt}, {}
        return still.Still.of(whole, alt)._repr_mimebundle_()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return self.as_output(self.alt)

    def __repr__(self) -> str:
        return self.alt
