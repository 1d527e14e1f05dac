"""Check a function that a learner wrote, by calling it on many small cases."""

import copy
import dis
import io
import itertools
import random
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import redirect_stdout
from fractions import Fraction
from numbers import Real
from types import FrameType, FunctionType
from typing import Any

from ..model.errors import InputError
from ..model.project import Project
from .verdict import Mark, Unanswered
from .words import TYPES, named

Case = tuple[dict[str, Any], object]  # a function's arguments, and what it should return
MOST_LINES = 200_000  # that one call may run; in a browser nothing else can stop an endless loop


class Generated(list[Any]):
    """The items of a generator that a learner's function returned."""


def small_chains(least: int = 1) -> Iterator[tuple[list[Fraction], list[int], int]]:
    """Give the durations, crews and units of chains with `least` activities or more, the smallest first.

    Few different figures make many ties, and ties are where mistakes hide.
    """
    for m in range(least, 7):
        chains = list(itertools.product(itertools.product((2, 3, 4), (1, 2, 3)), repeat=min(m, 2)))
        if m > 2:
            draw = random.Random(m).choice
            chains = [tuple((draw((2, 4, 5, 10)), draw((1, 2, 3, 4, 7))) for _ in range(m)) for _ in range(360 // m)]
        for n, chain in itertools.product((2, 5), chains):
            yield [Fraction(d) for d, _ in chain], [x for _, x in chain], n


def function(answer: Any, cases: Iterable[Case], describe: Callable[[Any], str] | None = None) -> Mark:
    """Call `answer` with each case's arguments, and explain the first case that it gets wrong.

    `describe` puts a result into words, where that is the way to compare two: a chart, say, or a graph.
    """
    if not callable(answer):
        raise InputError("Give the function itself: its name, with no brackets after it.")
    tried = 0
    for arguments, truth in cases:
        tried += 1
        if fault := fault_in(answer, arguments, truth, describe):
            if has_dots(answer):
                raise Unanswered
            case = ", ".join(f"{name} = {written(value)}" for name, value in arguments.items())
            return False, f"Try this small case: {case}. Your function {fault}{stray_name(answer)}"
    return True, f"It gives the right answer in all {tried:,} cases."


def fault_in(answer: Any, arguments: dict[str, Any], truth: Any, describe: Callable[[Any], str] | None) -> str | None:
    """Say what a learner's function does wrong in one case, or give None if it is right."""
    # A copy of each list, since the function may change it.
    given_to = [copy.copy(value) if isinstance(value, list) else value for value in arguments.values()]
    try:
        with redirect_stdout(io.StringIO()) as printed:
            given = call_within_limit(answer, *given_to)
        if given is not None and describe:
            given, truth = describe(given), describe(truth)
    except Exception as error:
        return explain(error, answer)
    if same(given, truth):
        changed = [name for name, value in zip(arguments, given_to) if value != arguments[name]]
        return f"changes the list {changed[0]}, which its caller still needs. Work on a copy." if changed else None
    if given is None and printed.getvalue():
        return "prints, but returns nothing. print only shows a value: write return to hand it back."
    if given is None:
        return "returns nothing. Every way through it must end at a return."
    if describe:
        return f"gives {given}, but it should give {truth}."
    return f"returns {written(given)}, but the answer is {written(truth)}."


def call_within_limit(answer: Any, *arguments: Any) -> Any:
    """Call a learner's function, and stop it if it runs far more of the notebook's lines than a small case needs."""
    lines, before = itertools.count(), sys.gettrace()

    def count_line(frame: FrameType, *_: Any) -> Any:
        if frame.f_globals.get("__name__") != getattr(answer, "__module__", None):  # a library's
            return None
        if next(lines) > MOST_LINES:
            raise TimeoutError("it seems to loop for ever, or a function that it calls does")
        return count_line

    sys.settrace(count_line)
    try:
        result = answer(*arguments)
        return Generated(result) if isinstance(result, Iterator) else result
    finally:
        sys.settrace(before)


def explain(error: Exception, answer: Any) -> str:
    """Give an error in words, with the line of the learner's own cell at which it happened."""
    cell = answer.__code__.co_filename if isinstance(answer, FunctionType) else None
    own = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename == cell]
    where = f" in line {own[-1].lineno}, `{own[-1].line}`," if own else ""
    problem = "it divides by zero" if isinstance(error, ZeroDivisionError) else error  # Python says "Fraction(1, 0)"
    return f"stops{where} with {type(error).__name__}: {problem}."


def stray_name(answer: Any) -> str:
    """Point out a number or a list that a function takes from an earlier cell, which Python allows without a word."""
    if isinstance(answer, FunctionType):
        for step in dis.get_instructions(answer):
            if step.opname == "LOAD_GLOBAL" and isinstance(answer.__globals__.get(step.argval), Real | list):
                return f" It also uses `{step.argval}`, which comes from an earlier cell and not from this case."
    return ""


def has_dots(part: Any) -> bool:
    """Tell whether the three dots still stand somewhere in a function, or in the code nested inside it."""
    code = getattr(part, "__code__", part)
    return code is ... or any(map(has_dots, getattr(code, "co_consts", ())))


def without_numpy(value: Any) -> Any:
    """Turn one of numpy's arrays or numbers into Python's own."""
    return value.tolist() if hasattr(value, "tolist") else value


def same(given: Any, truth: Any) -> bool:
    """Tell whether a learner's result is right, allowing for floats, tuples and numpy's arrays."""
    given, truth = without_numpy(given), without_numpy(truth)
    if isinstance(truth, list):
        return isinstance(given, list | tuple) and len(given) == len(truth) and all(map(same, given, truth))
    if isinstance(truth, str):
        return isinstance(given, str) and (given == truth or named(given.casefold(), TYPES) == [truth])
    if given is None:  # a test that returns True, or else nothing
        return truth is False
    return isinstance(given, Real) and abs(given - truth) < 1e-9


def written(value: Any) -> str:
    """Write a value as a learner would type it: 10/3, not Fraction(10, 3)."""
    value = without_numpy(value)
    if isinstance(value, Project):
        durations, caps = written(list(value.durations)), list(value.caps)
        return f"(durations {durations}, caps {caps}, units {value.units}, deadline {value.deadline})"
    if isinstance(value, list):
        return f"[{', '.join(map(written, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(written, value))})"
    return str(value) if isinstance(value, Fraction) else repr(value)
