"""Judge the exercises that have one fixed answer. Each lesson's answers.toml holds them, under the exercise's number.

An entry has `why`, which gives the reasoning short of the answer, and one of these:

    number = 4 or "5/2"     with `unit` ("days", "crews", "pace" or "rate"), if it has one
    before, after           for "shorter, longer or the same?"; `what` changes, if that is not the duration
    type = "positive"       one of the four types
    rule = 2                a pruning rule; `among` lists those on offer, if that is not 1, 2 and 3
    steps                   a list of numbers worked on paper: an entry for each, with its `name`

`slips` says what went wrong for the answers that common mistakes lead to, and `also` lists more words that may stand
beside the answer. A test works every answer out again from the model.
"""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..model.errors import InputError
from ..model.exact import apart, exact, show
from .figures import CREWS, DAYS, PACE, RATE, close, figure, items
from .verdict import Mark, Unanswered
from .words import rule_named, statement, type_named, word

Entry = Mapping[str, Any]
UNITS = {None: "", "days": DAYS, "crews": CREWS, "pace": PACE, "rate": RATE}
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


def judge(entry: Entry, answer: Any) -> Mark:
    """Mark an answer against its entry in answers.toml."""
    if "number" in entry:
        return judge_number(entry, answer)
    if "before" in entry:
        return judge_effect(entry, answer)
    if "steps" in entry:
        return judge_steps(entry, answer)
    return judge_choice(entry, answer)


def judge_number(entry: Entry, answer: Any) -> Mark:
    """Mark one number, and name the mistake if it is a common one."""
    truth, why = exact(entry["number"]), entry["why"]
    given = figure(answer, f"{UNITS[entry.get('unit')]}, {entry.get('also', '')}")
    if close(given, truth):
        return True, f"{show(truth)}. {why}"
    if abs(given - truth) < Fraction(1, 20):
        why = f"It is near, so you may have rounded too early. {why}"
    for value, explanation in entry.get("slips", {}).items():
        if close(given, exact(value)):
            why = explanation
    shown, _ = apart(given, truth)
    return False, f"{shown} is too {'high' if given > truth else 'low'}. {why}"


def judge_effect(entry: Entry, answer: Any) -> Mark:
    """Mark "shorter", "longer" or "same". A figure may come with it, as in "longer by 2 days", if it is right too."""
    before, after, why = Fraction(entry["before"]), Fraction(entry["after"]), entry["why"]
    if before == after:
        truth, change = "same", f"stays at {show(before)}"
    else:
        truth, change = "shorter" if after < before else "longer", f"goes from {show(before)} to {show(after)}"
    figures = re.findall(r"\d+(?:\.\d+)?", statement(answer))
    if word(answer, EFFECTS, ",".join([ABOUT_AN_EFFECT, *figures])) != truth:
        return False, why
    for text in figures:
        if not any(close(figure(text), fact) for fact in (before, after, abs(after - before))):
            return False, f"That is the effect, but {text} is not its size. {why}"
    return True, f"{entry.get('what', 'The duration')} {change}. {why}"


def judge_choice(entry: Entry, answer: Any) -> Mark:
    """Mark the name of a type or of a pruning rule."""
    also = entry.get("also", "")
    given = type_named(answer, also) if "type" in entry else rule_named(answer, entry.get("among", (1, 2, 3)), also)
    return given in (entry.get("type"), entry.get("rule")), entry.get("slips", {}).get(str(given), entry["why"])


def judge_steps(entry: Entry, answer: Any) -> Mark:
    """Mark a list of numbers in order, and stop at the first that is wrong, since the rest depend on it."""
    steps = entry["steps"]
    given = items(answer, len(steps))
    if len(given) != len(steps):
        raise InputError(f"Give {len(steps)} numbers, in this order: {'; '.join(step['name'] for step in steps)}.")
    for step, item in zip(steps, given):
        if item is ... and step is steps[0]:
            raise Unanswered
        if item is ...:
            return None, f"It is right so far, and the next number is: {step['name']}."
        right, why = judge_number(step, item)
        if not right:
            return False, f"{step['name']}: {why}"
    return True, entry["why"]
