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
    try:
        import highspy  # noqa: F401
    except ImportError:
        return False
    return True


class Run(NamedTuple):
    """With neither `values` nor `stopped_by`, there is no solution."""

    values: list[float] | None
    bound: float = -math.inf
    stopped_by: str = ""


class Model:
    """Columns that run from zero up, and rows that constrain them."""

    def __init__(self) -> None:
        self.uppers: list[float] = []
        self.binaries: list[int] = []
        self.rows: list[tuple[Terms, float, float]] = []

    def column(self, upper: float) -> int:
        self.uppers.append(upper)
        return len(self.uppers) - 1

    def binary(self) -> int:
        self.binaries.append(self.column(1))
        return self.binaries[-1]

    def require(self, terms: Terms, least: float = -math.inf, most: float = math.inf) -> None:
        self.rows.append((terms, least, most))

    def run(self, objective: Terms, clock: Clock, start: Terms | None = None) -> Run:
        """Minimise. `start` gives the binaries of a known solution."""
        # HiGHS's releases disagree on whether time_limit counts earlier runs. A fresh solver has had none.
        highs = self._load(objective)
        if start:
            highs.setSolution(len(start), *_sparse(start))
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
        import highspy

        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 0.0)
        highs.addVars(len(self.uppers), np.zeros(len(self.uppers)), np.array(self.uppers, float))
        whole = np.ones(len(self.binaries), np.uint8)
        highs.changeColsIntegrality(len(self.binaries), np.array(self.binaries, np.int32), whole)
        highs.changeColsCost(len(objective), *_sparse(objective))
        terms, leasts, mosts = zip(*self.rows)
        firsts = np.cumsum([0] + [len(row) for row in terms[:-1]], dtype=np.int32)
        columns = np.array([column for row in terms for column in row], np.int32)
        factors = np.array([factor for row in terms for factor in row.values()], float)
        limits = np.array(leasts, float), np.array(mosts, float)
        highs.addRows(len(terms), *limits, len(columns), firsts, columns, factors)
        return highs


def _sparse(terms: Terms) -> tuple[Any, Any]:
    return np.array(list(terms), np.int32), np.array(list(terms.values()), float)


def _stopped_by(highs: Any) -> str:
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
