"""A legend: a row of symbols, each followed by its meaning."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from .shapes import Area, Drawing, Line, Shape, Text
from .style import INK

GAP = 14  # pixels between two entries


def legend(
    picture: Drawing,
    x: float,
    y: float,
    entries: Mapping[str, Iterable[Shape]],
    size: float = 14,
    colour: str = INK,
    reach: float = 9,
) -> float:
    """Draw the entries in a row, with the first symbol at (x, y), and return the x at which the row ends.

    Each entry's words lead to its symbol: shapes drawn about (0, 0), at most `reach` pixels to either side.
    """
    for words, symbol in entries.items():
        text = Text(x + reach + 5, y, words, size, colour=colour, role="legend")
        picture.add(*(_moved(shape, x, y) for shape in symbol), text)
        x = text.box[2] + GAP + reach
    return x - reach


def _moved(shape: Shape, right: float, down: float) -> Shape:
    """Return a copy of the shape, moved by this many pixels."""
    if isinstance(shape, Line):
        return replace(shape, points=[(x + right, y + down) for x, y in shape.points])
    if isinstance(shape, Area):
        return replace(shape, rings=[[(x + right, y + down) for x, y in ring] for ring in shape.rings])
    return replace(shape, x=shape.x + right, y=shape.y + down)
