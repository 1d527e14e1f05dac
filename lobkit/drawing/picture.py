"""A sheet of shapes that can show and save itself."""

from dataclasses import replace
from typing import Any

from . import still, svg
from .shapes import Sheet, Text
from .style import INK, MUTED
from .text import wrap


class Picture(Sheet):
    def captioned(self, footnote: str = "") -> "Picture":
        """A taller copy with the caption drawn in, for where there is no page to hold it."""
        lines = [(line, 15, INK) for line in wrap(self.caption, self.width - 24, 15)]
        lines += [(line, 13, MUTED) for line in wrap(footnote, self.width - 24, 13)]
        texts = [
            Text(12, self.height + 12 + 20 * i, line, size, colour=colour)
            for i, (line, size, colour) in enumerate(lines)
        ]
        return replace(self, height=self.height + 20 * len(lines) + 8, shapes=[*self.shapes, *texts])

    def draw(self, ax: Any) -> None:
        """Draw on a matplotlib Axes, to use in a figure of your own."""
        still.draw(self, ax)

    def to_bytes(self, form: str) -> bytes:
        whole = self.captioned()
        return svg.render(whole).encode("utf-8") if form == "svg" else still.Still.of(whole).to_bytes(form)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        return still.Still.of(self.captioned())._repr_mimebundle_()

    def __repr__(self) -> str:
        return self.alt
