"""The one place that talks to HiGHS. It starts no thread, so it also runs in a browser."""

import math
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from .result import INTERRUPT, TIME_LIMIT, Clock

MISSING = "HiGHS is not installed"

Terms = dict[int, float]  # a linear expression: each column's coefficient


def installed() -> bool:
    """Say whether HiGHS can be imported. The live edition may be built without it."""
    try:
        import highspy  # noqa: F401
    except ImportError:
        return False
    return True


class Run(NamedTuple):
    """What one run of HiGHS found. With neither `values` nor `stopped_by`, there is no solution."""

    values: list[float] | None
    bound: float = -math.inf
    stopped_by: str = ""


class Model:
    """A programme has columns, which are variables that run from zero up, and rows that constrain them."""

    def __init__(self) -> None:
        self.uppers: list[float] = []
        self.binaries: list[int] = []
        self.rows: list[tuple[Terms, float, float]] = []

    def column(self, upper: float) -> int:
        """Add a variable that runs from 0 to `upper`, and return its number."""
        self.uppers.append(upper)
        return len(self.uppers) - 1

    def binary(self) -> int:
        """Add a variable that is 0 or 1, and return its number."""
        self.binaries.append(self.column(1))
        return self.binaries[-1]

    def require(self, terms: Terms, least: float = -math.inf, most: float = math.inf) -> None:
        """Add a row, which keeps the sum of `terms` between `least` and `most`."""
        self.rows.append((terms, least, most))

    def run(self, objective: Terms, clock: Clock, start: Terms | None = None) -> Run:
        """Make `objective` as small as possible. `start` gives the binaries of a known solution."""
        # HiGHS's releases disagree on whether time_limit counts earlier runs. A fresh solver has had none.
        highs = self._load(objective)
        if start:
            highs.setSolution(*_sparse(start))
        if not clock.left():
            return Run(None, stopped_by=TIME_LIMIT)
        highs.setOptionValue("time_limit", clock.left())
        with _holding_interrupts() as interrupted:

            def check(event: Any) -> None:
                gap = event.data_out.mip_gap
                clock.report(f"HiGHS is within {gap:.1%} of a proof" if gap < 1 else "HiGHS is looking for a plan")
                event.data_in.user_interrupt = interrupted.is_set()

            highs.cbMipInterrupt.subscribe(check)
            highs.run()
        info = highs.getInfo()
        values = highs.getSolution().col_value if info.primal_solution_status == 2 else None  # 2 is "feasible"
        return Run(values, info.mip_dual_bound, INTERRUPT if interrupted.is_set() else _stopped_by(highs))

    def _load(self, objective: Terms) -> Any:
        """Copy the programme into a new solver."""
        import highspy

        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.addVars(len(self.uppers), np.zeros(len(self.uppers)), np.array(self.uppers, float))
        for column in self.binaries:
            highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        highs.changeColsCost(*_sparse(objective))
        for terms, least, most in self.rows:
            highs.addRow(least, most, *_sparse(terms))
        return highs


def _sparse(terms: Terms) -> tuple[int, Any, Any]:
    """Put terms as HiGHS takes them: how many there are, their columns and their coefficients."""
    return len(terms), np.array(list(terms), np.int32), np.array(list(terms.values()), float)


def _stopped_by(highs: Any) -> str:
    """Say what ended a run early, or nothing if it ran to a proof."""
    status = highs.getModelStatus()
    if status.name in ("kOptimal", "kInfeasible"):
        return ""
    if status.name == "kTimeLimit":
        return TIME_LIMIT
    return f"HiGHS ({highs.modelStatusToString(status)})"


@contextmanager
def _holding_interrupts() -> Iterator[threading.Event]:
    """Turn Ctrl-C into a flag, so that HiGHS can stop in good order and keep its best plan."""
    interrupted = threading.Event()
    before = signal.getsignal(signal.SIGINT)
    if not callable(before) or threading.current_thread() is not threading.main_thread():
        yield interrupted  # no interrupt can reach us here
        return
    signal.signal(signal.SIGINT, lambda number, frame: interrupted.set())
    try:
        yield interrupted
    finally:
        signal.signal(signal.SIGINT, before)
