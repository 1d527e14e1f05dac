"""The kinds of answer: a number, a word, an activity, a plan or a function. Each gives (right, why)."""

import copy
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from numbers import Real
from typing import Any

from ..model.controlling import controlling_path
from ..model.errors import InputError, quote
from ..model.exact import apart, counted, exact, show
from ..model.project import Project
from ..model.schedule import Schedule, crews_in, schedule
from ..solvers.result import Result

Mark = tuple[bool, str]
Check = Callable[[Any], Mark]
EFFECTS = {
    "shorter": "shorter|shortens?|sooner|earlier|less|falls|decreases?|down",
    "longer": "longer|lengthens?|later|more|larger|bigger|rises|increases?|up",
    "same": "same|unchanged|no change|equal",
}


class Unanswered(Exception):
    pass


def register(exercises: dict[str, Check], name: str) -> Callable[[Check], Check]:
    return lambda check: exercises.setdefault(name, check)


def close(given: Fraction, truth: Fraction | int) -> bool:
    """Equal, or `truth` fairly rounded: 22.3 and 22.33 pass for 67/3, but 22 does not."""
    places = next((p for p in range(7) if (given * 10**p).denominator == 1), 7)
    error = abs(given - truth)
    return not error or (places > 0 and error <= Fraction(1, 2 * 10**places) and 40 * error <= abs(Fraction(truth)))


def number(answer: Any, truth: Fraction | int, why: str, slips: Mapping[Any, str] | None = None) -> Mark:
    """`why` is the reasoning, short of the answer. `slips` explains the values that common mistakes lead to."""
    if isinstance(answer, str):
        answer = re.sub(r"^(day|crew) | ?(day|crew|unit|node|plan|run)s?$", "", answer.lower()).replace("−", "-")
        answer = answer.replace(",", "") if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", answer) else answer
    given = exact(answer)
    if close(given, truth):
        return True, f"{show(truth)}. {why}"
    slip = next((message for value, message in (slips or {}).items() if close(given, value)), "")
    return False, f"{show(given)} is too {'high' if given > truth else 'low'}. {slip or why}"


def word(answer: Any, options: Mapping[str, str] | Sequence[str]) -> str:
    """The option that an answer names. A mapping gives a pattern for each."""
    patterns = options if isinstance(options, Mapping) else {option: re.escape(option) for option in options}
    found = [
        option for option, pattern in patterns.items() if re.search(rf"\b({pattern})\b", str(answer), re.IGNORECASE)
    ]
    if len(found) != 1:
        raise InputError(f"{quote(answer)} is not one of the choices: {', '.join(map(quote, patterns))}.")
    return found[0]


def effect(answer: Any, before: Fraction | int, after: Fraction | int, why: str, what: str = "The duration") -> Mark:
    truth = "same" if before == after else "shorter" if after < before else "longer"
    change = f"stays at {show(before)}" if before == after else f"goes from {show(before)} to {show(after)}"
    return (True, f"{what} {change}. {why}") if word(answer, EFFECTS) == truth else (False, why)


def activity(answer: Any, project: Project) -> int:
    """By its name, or by its number in the project's table."""
    names = {key: name for j, name in enumerate(project.names, 1) for key in (str(j), name.casefold())}
    return project.index(names.get(str(answer).strip().casefold(), str(answer)))


def one_or_more(check: Check) -> Check:
    """Where several answers are right, a list of right answers is right too."""

    def check_each(answer: Any) -> Mark:
        marks = [check(each) for each in (answer if isinstance(answer, list | tuple | set) and answer else [answer])]
        return next((mark for mark in marks if not mark[0]), (True, " ".join(why for _, why in marks)))

    return check_each


def plan(answer: Any, project: Project) -> Schedule:
    """Crews as a list or as text, or a plan or result that has them."""
    answer = answer.schedule if isinstance(answer, Result) else answer
    crews = answer.crews if isinstance(answer, Schedule) else crews_in(answer) if isinstance(answer, str) else answer
    if not isinstance(crews, Iterable):
        raise InputError(f"Answer with the crews of each activity, like {[1] * len(project.names)}.")
    crews = list(crews)
    for name, cap, x in zip(project.names, project.caps, crews):
        if exact(x) > cap:
            raise InputError(f"{name} may have at most {counted(cap, 'crews')}.")
    return schedule(project, crews)


def why_late(late: Schedule) -> str:
    names, (took, due) = late.project.names, apart(late.duration, late.project.need_deadline())
    path = controlling_path(late)
    waits = [
        (late.paces[c.before] - late.paces[c.activity], c.activity, c.before)
        for c in path
        if c.before is not None and c.enters == "last"
    ]
    slowest = max((c.activity for c in path), key=late.paces.__getitem__)
    waiting = f"{names[max(waits)[1]]} waits for the last unit of {names[max(waits)[2]]}, and " if waits else ""
    return (
        f"That plan ends on day {took}, past {due}: "
        f"{waiting}{names[slowest]} is slowest, at {counted(late.paces[slowest], 'days')} a unit."
    )


def small_chains(least: int = 1) -> Iterator[tuple[list[Fraction], list[int], int]]:
    """(durations, crews, units), the smallest first."""
    for m in range(least, 4):
        for n, durations, crews in itertools.product(
            (2, 5), itertools.product((2, 3, 4), repeat=m), itertools.product((1, 2, 3), repeat=m)
        ):
            yield [Fraction(d) for d in durations], list(crews), n
    yield [Fraction(d) for d in (9, 10, 6, 2, 7, 3)], [3, 3, 2, 1, 2, 1], 5


def function(answer: Any, cases: Iterable[tuple[dict[str, Any], object]]) -> Mark:
    """Call `answer` with each case's arguments, in order, and report the first that it gets wrong."""
    if not callable(answer):
        raise InputError("Give the function itself: its name, with no brackets after it.")
    tried = 0
    for tried, (arguments, truth) in enumerate(cases, 1):
        case = "The smallest case it fails on is " + ", ".join(
            f"{name} = {_written(value)}" for name, value in arguments.items()
        )
        try:
            given = answer(*copy.deepcopy(list(arguments.values())))
            given = list(given) if isinstance(given, Iterator) else given
        except Exception as error:
            return False, f"{case}: it raised {type(error).__name__} ({error})."
        if given is ... and tried == 1:
            raise Unanswered
        if not _same(given, truth):
            return False, f"{case}: it returned {_written(given)}, but the answer is {_written(truth)}."
    return True, f"It agrees with the model on all {tried:,} cases."


def _same(given: Any, truth: Any) -> bool:
    if isinstance(truth, list):
        listed = isinstance(given, list | tuple) or getattr(given, "ndim", 0) == 1
        return listed and len(given) == len(truth) and all(map(_same, given, truth))
    if isinstance(truth, str):
        return isinstance(given, str) and given.casefold() == truth
    given = given.item() if getattr(given, "ndim", 1) == 0 else given  # one of numpy's
    return isinstance(given, Real) and abs(given - truth) < 1e-9


def _written(value: object) -> str:
    if isinstance(value, list | tuple):
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(_written, value)))
    return str(value) if isinstance(value, Fraction) else repr(value)
