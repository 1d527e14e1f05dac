"""When each unit can be worked on, in any plan that meets a deadline (ours).

It is the critical path method's forward and backward pass, unit by unit, taking in each unit whichever crew
count is quickest there. A crew count that does not fit even then is struck out, which narrows the windows again.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from ..model.flows import Flow
from ..model.project import Project
from ..model.times import in_ticks
from .result import Clock
from .ticks import Ticks

Times = Any  # a numpy array of whole ticks: a column for each unit, and a row for each plan if there are several


class Work:
    """Holds a project's durations in ticks, unit by unit. Even flow needs only the first unit and the last."""

    def __init__(self, project: Project, flow: Flow):
        self.project, self.flow = project, flow
        self.successors: list[list[int]] = [[] for _ in project.activities]
        for i, j in project.links:
            self.successors[i].append(j)
        if flow == "even":
            ticks = Ticks(project)
            self.scale, self.buffers, durations = ticks.scale, ticks.buffers, [[d, d] for d in ticks.durations]
        else:
            self.scale, (self.buffers, *durations) = in_ticks(project.buffers, *project.unit_durations)
        self.tick = Fraction(1, self.scale)  # no two plans' durations differ by less
        self.horizon = project.units * sum(map(max, durations)) + sum(map(abs, self.buffers))  # no plan is longer
        self.durations: Times = np.array(durations, np.min_scalar_type(-4 * self.horizon))

    def finishes(self, j: int, x: int, ready: Times, backwards: bool = False) -> Times:
        """Return when activity j's x crews finish each unit, if none may start before `ready`.

        Time can run either way: `backwards`, it counts from the project's end and the last unit comes first.
        """
        step = -1 if backwards else 1
        return self._finishes(self.durations[j, ::step], x, ready[..., ::step])[..., ::step]

    def _finishes(self, durations: Times, x: int, ready: Times) -> Times:
        if self.flow == "even":
            run = (self.project.units - 1) * (int(durations[0]) // x)
            start = np.maximum(ready[..., :1], ready[..., 1:] - run)
            return np.concatenate([start, start + run], axis=-1) + durations
        # Lay the units out with a row for each round and a column for each crew.
        own = _in_rounds(durations, x)
        worked = np.cumsum(own, axis=0, dtype=own.dtype)
        delay = _in_rounds(ready, x) - (worked - own)  # how long each unit holds its crew back
        delay = np.maximum.accumulate(delay, axis=-2)  # a crew carries its delays forward
        if self.flow == "unbroken":
            delay = delay[..., -1:, :]  # and if it may not wait, it takes them all before it begins
        return (delay + worked).reshape(*ready.shape[:-1], own.size)[..., : len(durations)]


def _in_rounds(times: Times, x: int) -> Times:
    """Lay the units out x to a row. Zeros fill the last row, and delay nobody."""
    *plans, n = times.shape
    rounds = math.ceil(n / x)
    padded = np.zeros((*plans, rounds * x), times.dtype)
    padded[..., :n] = times
    return padded.reshape(*plans, rounds, x)


class Windows:
    """Unit k of activity j starts at `heads[j, k]` or later, and the project lasts `tails[j, k]` after its finish."""

    def __init__(self, work: Work, deadline: Fraction, clock: Clock):
        self.work = work
        self.due = min(math.floor(deadline * work.scale), work.horizon)
        project = work.project
        useful = project.caps if work.flow == "even" else [min(cap, project.units) for cap in project.caps]
        self.options = [list(range(1, cap + 1)) for cap in useful]  # the crew counts that may be on time
        while self._narrow(clock) and self.possible and clock.left():
            pass

    @property
    def possible(self) -> bool:
        """Say whether every activity has a crew count left. If not, no plan is on time."""
        return all(self.options)

    def _narrow(self, clock: Clock) -> bool:
        """Make one pass each way, and say whether a crew count was struck out."""
        work, project = self.work, self.work.project
        self.heads, self.tails = np.zeros_like(work.durations), np.zeros_like(work.durations)
        for j in reversed(project.order):
            clock.check_grace()
            tail = np.min([work.finishes(j, x, self.tails[j], backwards=True) for x in self.options[j]], axis=0)
            for i in project.predecessors[j]:
                self.tails[i] = np.maximum(self.tails[i], tail + work.buffers[j])
        before, earliest = sum(map(len, self.options)), np.zeros_like(work.durations)
        for j in project.order:
            clock.check_grace()
            for i in project.predecessors[j]:
                self.heads[j] = np.maximum(self.heads[j], earliest[i] + work.buffers[j])
            finishes = {x: work.finishes(j, x, self.heads[j]) for x in self.options[j]}
            self.options[j] = [x for x in finishes if (finishes[x] + self.tails[j]).max() <= self.due]
            if not self.options[j]:
                break
            earliest[j] = np.min([finishes[x] for x in self.options[j]], axis=0)
        return sum(map(len, self.options)) < before
