"""Solve a chain again and again, with one or two activities changed each time (ours).

A pace profile starts and ends at 0, so it climbs as much from the back as from the front. The table of dp.py can
therefore be filled from both ends. A change to activity j leaves both halves as they were, and they are joined at j.
"""

from bisect import bisect_left
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

import numpy as np

from ..model.project import Project
from ..model.times import in_ticks
from .dp import Cells, next_layer

MOST_BITS = 10**9  # in the cells of one table, which is kept whole


def halves(chain: Project, changed: Project) -> Callable[..., tuple[int | None, Fraction]] | None:
    """Fill a chain's table from both ends, and return `optimum`. Return None for a network, or too large a table.

    `changed` is the same chain, with every activity's duration or cap changed.
    """
    if not (chain.is_chain and chain.identical_units):
        return None
    # Row j has activity j's pace with each crew count, and row m + j its changed paces.
    both = zip(chain.durations + changed.durations, chain.caps + changed.caps)
    scale, paces = in_ticks(*([d / x for x in range(1, cap + 1)] for d, cap in both))
    m, width = len(chain.caps), sum(changed.caps)
    never = sum(map(max, paces))  # above any real climb
    if width**2 * never.bit_length() > MOST_BITS:
        return None

    @lru_cache(1)
    def layers_before(order: tuple[int, ...], *which: int) -> dict[int, tuple[Cells, list[int]]]:
        """Give each activity the layer before it, and that layer's paces, if the activities `which` are changed.

        The first layer is zeros all the way, so column c holds the least climb with at most c further crews.
        """
        found, layer, old = {}, np.zeros((1, width), np.min_scalar_type(-4 * never)), [0]
        for j in order:
            found[j], new = (layer, old), paces[m + j if j in which else j]
            layer, old = next_layer(layer, old, new, 1, never)[:, :width], new
        return found

    backs = {j: next_layer(*after, paces[m + j], 1, never) for j, after in layers_before(chain.order[::-1]).items()}

    def optimum(project: Project, *which: int) -> tuple[int | None, Fraction]:
        """Return the fewest crews, or None, and the shortest duration if the activities `which` are changed.

        `project` gives the deadline and one unit's duration. Calls that differ only in the later activity are quick.
        """
        *earlier, j = sorted(which, key=chain.order.index)
        # The back half counts j's crews and the climb to j's pace, so the front half does not.
        front = next_layer(*layers_before(chain.order, *earlier)[j], paces[m + j], 0, never) - np.c_[paces[m + j]]

        def duration(extra: int) -> Fraction:
            """Share the crews beyond one each between the halves in every way, and return the least duration."""
            climb = np.min(front[:, : extra + 1] + backs[j][:, extra::-1])
            return project.one_unit_duration + (chain.units - 1) * Fraction(int(climb), scale)

        fewest = bisect_left(range(width), True, key=lambda extra: duration(extra) <= project.need_deadline())
        return m + fewest if fewest < width else None, duration(width - 1)

    return optimum
