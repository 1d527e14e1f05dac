"""Read an answer in figures: a number, a list of them, or a plan. Text is parsed, and never run."""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from ..model.errors import InputError, quote
from ..model.exact import counted, exact
from ..model.project import Project
from ..model.schedule import Schedule, schedule
from ..solvers.result import Result
from .verdict import Unanswered
from .words import activity, named, refusal, statement, tidy

# What may stand beside a number, as phrases with commas between. A wrong unit makes a wrong answer.
DAYS = "day, d, working day"
CREWS = "crew, in all, total"
EACH_UNIT = [f"{per} {unit}" for per in ("a", "per", "each") for unit in ("unit", "house", "section")]
PACE = ",".join([DAYS, "pace", *(f"{day} {each}" for day in ("day", "d") for each in EACH_UNIT)])
RATE = "rate, unit a day, unit per day, unit each day, per day"
ANY_UNIT = f"{PACE}, {CREWS}, unit, node, plan, run"
ROUNDED = "about, approx, approximately, roughly, ≈, ~"  # fair for 22.33, but a hedge on a whole number

OPERATIONS: dict[type, Callable[[Fraction, Fraction], Fraction]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
LARGEST = 10**30

# A total that is written beside a list, and is no item of it.
TOTAL_OF_LIST = re.compile(
    r"""^([^=]*\d) \s* = \s* [\d.]+ (?:\s crews?)? $             # 1, 2 = 3
    | ^\d+ (?:\s crews?)? \s* [=:] \s* (?=[\[(])                # 3 crews: [1, 2]
    | (?<=[\])]) [\s,:(]* (?=[-=→]|.*[a-z])                     # after the bracket, with a sign or a word:
      (?:=>?|->|→|total:?)? \s* [\d.]+                          # [1, 2] = 3, or [1, 2] (total 3),
      (?:\s (?:crews?|days?))? (?:\s in \s (?:all|total))? \)? $  # or [1, 2], 3 crews in all
    """,
    re.VERBOSE,
)


def close(given: Fraction, truth: Fraction | int) -> bool:
    """Say whether `given` is `truth`, or fairly shortens it: 22.3 and 22.33 pass for 67/3, but 22 does not."""
    places = next((p for p in range(7) if (given * 10**p).denominator == 1), 7)
    error, step = abs(given - truth), Fraction(1, 10**places)
    rounded = places >= 1 and error <= step / 2
    cut_off = places >= 2 and math.trunc(truth / step) * step == given
    return error == 0 or ((rounded or cut_off) and error <= abs(Fraction(truth)) / 40)


def figure(answer: Any, unit: str = ANY_UNIT) -> Fraction:
    """Read the number in 2.5, "2,5", "10/4 = 2.5", "5^10" or "on day 18". `unit` lists what may stand beside it."""
    if isinstance(answer, str) and re.search(r"^\s*\([\d\s]*,[\d\s]*\)\s*$|[\[{].*,", answer):  # [2,4] is not 2.4
        answer = items(answer)
    if isinstance(answer, list | tuple):
        answer = _single_number(answer)
    text = re.sub(r"(?<=[a-z]) ?/ ?(?=[a-z])", " per ", statement(answer))
    text = re.sub("to the power( of)?", "^", text).replace("negative", "-")
    found = re.fullmatch(r"(.*?)([-+(\s]*\.?\d(?:.*[\d)])?)(.*)", text)
    if found:
        before, working, after = found.groups()
        try:
            *_, value = [_work_out(side) for side in re.split("[=≈]", working)]
        except (SyntaxError, ValueError, ZeroDivisionError, RecursionError, MemoryError):
            pass
        else:
            allowed = unit if value.denominator == 1 else f"{unit}, {ROUNDED}"
            if named(f"{before.removesuffix('=')} {after}", {}, allowed) is not None:
                return value
            raise refusal(answer, "Give just the number, in the unit that the question asks for.")
    raise refusal(answer, "Give one number, like 4, 2.5 or 10/3.")


def _single_number(parts: Sequence[Any]) -> Any:
    """Return the one number that a list stands for, or refuse it. Python takes 9,765,625 for three numbers."""
    text = tidy(parts).replace(" ", "")
    if len(parts) == 1:
        return parts[0]
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", text):
        return text
    raise InputError(f"That is {len(parts)} numbers. Give just one. A decimal takes a point, like 1.5.")


def _work_out(text: str) -> Fraction:
    """Return the value of a sum as people write it, such as "3 1/3" or "2 x 4,5"."""
    text = text.strip()
    if re.fullmatch(r"[1-9]\d{0,2}((,\d{3})+|([ '_]\d{3})+|(\.\d{3}){2,})", text):  # thousands
        text = re.sub(r"\D", "", text)
    text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    text = re.sub(r"(?<![\d.])(\d+) +(\d+/\d+)", r"(\1+\2)", text)  # 3 1/3
    text = re.sub(r"(?<![\d.])0+(?=\d)", "", text)  # Python refuses 07
    text = text.replace("^", "**").replace(" x ", "*")
    if not re.fullmatch(r"[-+*/().\de ]+", text):
        raise ValueError(text)
    return value_of(ast.parse(text, mode="eval").body)


def value_of(node: ast.expr) -> Fraction:
    """Work out parsed arithmetic exactly. Anything else, or anything huge, is a ValueError."""
    match node:
        case ast.Constant(value=int() | float() as number):
            value = exact(number)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            value = -value_of(operand)
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            value = value_of(operand)
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            power = value_of(right)
            if power.denominator != 1 or abs(power) > 100:
                raise ValueError("the power must be small and whole")
            value = value_of(left) ** int(power)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in OPERATIONS:
            value = OPERATIONS[type(op)](value_of(left), value_of(right))
        case _:
            raise ValueError("not arithmetic")
    if abs(value.numerator) > LARGEST or value.denominator > LARGEST:
        raise ValueError("too large")
    return value


def items(answer: Any, count: int | None = None) -> list[Any]:
    """Split a list into its items, however it was typed. Knowing their `count` settles "0; 9; 29,33" and "332121"."""
    if isinstance(answer, Iterable) and not isinstance(answer, str):
        return list(answer)
    text = TOTAL_OF_LIST.sub(r"\1", statement(answer))
    text = re.sub(r"^[\[({](.*)[\])}]$", r"\1", text, flags=re.DOTALL).strip(" ,\n")
    text = re.sub(r",? and ", ", ", text)
    ways = [re.split(between, text) for between in (r"[;\n]", r",\s", r"[,;]", r"[,;\s]+", r"\+", r"(?<=\w)-")]
    if text.isalnum():
        ways.append(list(text))
    fitting = [way for way in ways if len(way) == count]
    if fitting:
        return fitting[0]
    return re.split(";" if ";" in text else r"[,;]|(?<=\d)\s+(?=\d)", text)


def per_activity(answer: Any, project: Project, example: object = 1) -> list[Any]:
    """Return an item for each activity, from a list in the project's order or from pairs like "Roofing: 2"."""
    names = project.names
    if isinstance(answer, set | frozenset):
        raise InputError("Curly brackets lose the order. Use square ones, like [1, 2].")
    if isinstance(answer, str) and all(tidy(name) in tidy(answer) for name in names):
        longest_first = sorted(map(tidy, names), key=len, reverse=True)
        opening, *pieces = re.split(f"({'|'.join(map(re.escape, longest_first))})", statement(answer))
        if named(opening, {}) is None or len(pieces) != 2 * len(names):
            raise refusal(answer, "Give each activity once, like Roofing: 2.")
        answer = {name: piece.strip(" \n:=,;'\"{}") for name, piece in zip(pieces[::2], pieces[1::2])}
    if isinstance(answer, Mapping):
        by_position = {activity(name, project): item for name, item in answer.items()}
        found = [by_position[j] for j in sorted(by_position)]
    else:
        found = items(answer, len(names))
    if len(found) != len(names):
        like = [example] * len(names)
        raise refusal(answer, f"Give one entry for each of the {len(names)} activities, like {like}.")
    return found


def whole(answer: Any) -> int:
    """Read a number of crews, which is whole and at least 1."""
    number = figure(answer, f"{CREWS}, node, plan")
    if number.denominator != 1 or number < 1:
        raise InputError(f"Crews come whole, from 1 up, so {quote(answer)} will not do.")
    return int(number)


def node(answer: Any) -> tuple[int, ...]:
    """Read a node of the search tree, as the crews that it fixes."""
    if isinstance(answer, str):
        answer = re.sub(r"^(the )?node\b", "", statement(answer))
    if isinstance(answer, set | frozenset | Mapping):
        raise InputError("Give the node's crews in square brackets, like [1, 4].")
    return tuple(whole(item) for item in items(answer))


def plan(answer: Any, project: Project) -> Schedule:
    """Read a plan: crews as a list or as text, or a schedule or a result that has them."""
    if isinstance(answer, Result):
        answer = answer.schedule
    if isinstance(answer, Schedule):
        answer = answer.crews
    entries = per_activity(answer, project)
    if ... in entries:
        raise Unanswered("A plan can be judged only when every activity has its crews.")
    crews = [whole(item) for item in entries]
    for name, cap, x in zip(project.names, project.caps, crews):
        if x > cap:
            raise InputError(f"{name} may have at most {counted(cap, 'crews')}.")
    return schedule(project, crews)
