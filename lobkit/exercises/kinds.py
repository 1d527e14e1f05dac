"""Judge the kinds of answer that many exercises share. Each gives (right, why)."""

import copy
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from numbers import Real
from typing import Any

from ..model.controlling import controlling_path
from ..model.errors import InputError
from ..model.exact import apart, counted, show
from ..model.schedule import Schedule
from .figures import ANY_UNIT, close, figure
from .verdict import Mark, Unanswered
from .words import TYPES, named, refusal, statement, word

Case = tuple[dict[str, Any], object]  # a function's arguments, and what it should return
EFFECTS = {
    "shorter": "shorter, shorten, shortened, sooner, earlier, quicker, faster, less, smaller, shrink, fall, decrease, "
    "reduce, down, slightly shorter, a bit shorter, a little shorter",
    "longer": "longer, lengthen, later, slower, delay, more, larger, bigger, grow, rise, increase, up, "
    "slightly longer, a bit longer, a little longer",
    "same": "same, unchanged, equal, identical, constant, unaffected, same as before, stay at, remain at, "
    "no change, no difference, "
    "no effect, does not change, doesn't change, will not change, won't change, would not change, wouldn't change, "
    "nothing changes, not affected, neither shorter nor longer, neither longer nor shorter",
}
ABOUT_AN_EFFECT = "project, duration, time, length, finish, make, have, has, there, table, size, than before, day, from"


def number(
    answer: Any, truth: Fraction | int, why: str, slips: Mapping[Any, str] | None = None, unit: str = ANY_UNIT
) -> Mark:
    """`why` is the reasoning, short of the answer. `slips` explains the values that common mistakes lead to."""
    given = figure(answer, unit)
    if close(given, truth):
        return True, f"{show(truth)}. {why}"
    if abs(given - truth) < Fraction(1, 20):
        why = f"It is near, so you may have rounded too early. {why}"
    for value, explanation in (slips or {}).items():
        if close(given, value):
            why = explanation
            break
    shown, _ = apart(given, Fraction(truth))
    return False, f"{shown} is too {'high' if given > truth else 'low'}. {why}"


def effect(answer: Any, before: Fraction | int, after: Fraction | int, why: str, what: str = "The duration") -> Mark:
    """Shorter, longer or the same? A figure may come with it, as in "longer by 2 days", if it is right too."""
    if before == after:
        truth, change = "same", f"stays at {show(before)}"
    else:
        truth, change = "shorter" if after < before else "longer", f"goes from {show(before)} to {show(after)}"
    figures = re.findall(r"\d+(?:\.\d+)?", statement(answer))
    if word(answer, EFFECTS, ",".join([ABOUT_AN_EFFECT, *figures])) != truth:
        return False, why
    for text in figures:
        if not any(close(figure(text), fact) for fact in (before, after, abs(Fraction(after - before)))):
            return False, f"That is the effect, but {text} is not its size. {why}"
    return True, f"{what} {change}. {why}"


def each(answers: Iterable[Any], judge: Callable[[Any], Mark]) -> Mark:
    """Where several answers are right, a list of right answers is right too."""
    reasons = []
    for answer in answers:
        right, why = judge(answer)
        if not right:
            return False, why
        reasons.append(why)
    if not reasons:
        raise refusal("", "Give at least one answer.")
    return True, " ".join(reasons)


def why_late(late: Schedule) -> str:
    """When a plan ends, and the two places on its controlling path that most invite a change."""
    names, paces, path = late.project.names, late.paces, controlling_path(late)
    took, due = apart(late.duration, late.project.need_deadline())
    slowest = max((control.activity for control in path), key=lambda j: paces[j])
    why = f"{names[slowest]} is slowest on the controlling path, at {counted(paces[slowest], 'days')} a unit."
    drops = [(paces[c.before] - paces[c.activity], c.activity, c.before) for c in path if c.before is not None]
    drop, j, i = max(drops, default=(0, 0, 0))
    if drop > 0:
        why = f"{names[j]} waits for the last unit of {names[i]}, and {why}"
    return f"That plan ends on day {took}, past {due}: {why}"


def small_chains(least: int = 1) -> Iterator[tuple[list[Fraction], list[int], int]]:
    """(durations, crews, units), the smallest first."""
    for m in range(least, 4):
        for n, durations, crews in itertools.product(
            (2, 5), itertools.product((2, 3, 4), repeat=m), itertools.product((1, 2, 3), repeat=m)
        ):
            yield [Fraction(d) for d in durations], list(crews), n
    yield [Fraction(d) for d in (9, 10, 6, 2, 7, 3)], [3, 3, 2, 1, 2, 1], 5


def function(answer: Any, cases: Iterable[Case]) -> Mark:
    """Call `answer` with each case's arguments, in order, and report the first that it gets wrong."""
    if not callable(answer):
        raise InputError("Give the function itself: its name, with no brackets after it.")
    tried = 0
    for arguments, truth in cases:
        tried += 1
        try:
            given = answer(*copy.deepcopy(list(arguments.values())))
            if isinstance(given, Iterator):
                given = list(given)
        except Exception as error:
            return False, f"{_failing(arguments)}: it raised {type(error).__name__} ({error})."
        if given is ... and tried == 1:
            raise Unanswered
        if not _same(given, truth):
            return False, f"{_failing(arguments)}: it returned {_written(given)}, but the answer is {_written(truth)}."
    return True, f"It agrees with the model on all {tried:,} cases."


def _failing(arguments: dict[str, Any]) -> str:
    return "The smallest case it fails on is " + ", ".join(f"{name} = {_written(v)}" for name, v in arguments.items())


def _same(given: Any, truth: Any) -> bool:
    """Is what a learner's function returned right, allowing for floats, tuples and numpy?"""
    if hasattr(given, "tolist"):
        given = given.tolist()
    if isinstance(truth, list):
        return isinstance(given, list | tuple) and len(given) == len(truth) and all(map(_same, given, truth))
    if isinstance(truth, str):
        return isinstance(given, str) and (given.casefold() == truth or named(given.casefold(), TYPES) == [truth])
    if given is None:  # a test that returns True, or else nothing
        return truth is False
    return isinstance(given, Real) and abs(given - truth) < 1e-9


def _written(value: object) -> str:
    """As a learner would type it: 10/3, not Fraction(10, 3)."""
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(_written, value))})"
    return str(value) if isinstance(value, Fraction) else repr(value)
