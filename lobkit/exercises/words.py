"""Read an answer in words: a choice, a type, a rule or some activities.

Every word must be accounted for, as part of a choice or as harmless filler. So "not longer" and "longer, I guess"
cannot pass, whatever word does the negating or the hedging.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import TypeVar

from ..model.errors import InputError, quote, suggest
from ..model.project import Activity, Project

Key = TypeVar("Key")
LONGEST = 2000  # characters

# Each of these lists phrases, with commas between. Endings do not matter: "rise" covers "rises" and "rising".
FILLER = (
    "a, an, the, it, it's, its, is, are, be, will, would, it'll, it'd, get, become, stay, remain, take, go, "
    "now, then, and, both, by, of, on, in, at, to, answer, my answer, exactly, definitely, activity"
)
TYPES = {
    "positive": "positive, pos, p, peak, 正, 正控制, 正控制工序",
    "reverse": "reverse, rev, r, valley, 逆, 逆控制, 逆控制工序",
    "start": "start, s, uphill, uphill slope, 开始, 开始控制, 开始控制工序",
    "end": "end, e, downhill, downhill slope, 结束, 结束控制, 结束控制工序",
}
RULES = {
    1: "1, r1, rule1, deadline",
    2: "2, ii, r2, rule2, start",
    3: "3, iii, r3, rule3, reverse, end",
}
NUMERALS = "zero one two three four five six seven eight nine ten eleven twelve".split()  # noqa: SIM905
DIGITS = {name: str(n) for n, name in enumerate(NUMERALS)} | {"first": "1", "second": "2", "third": "3", "minus": "-"}
SIGNS = str.maketrans("−–×·÷⁄’‘“”。、", "--**//''\"\".,")

# These two choose the wording of a refusal. They also guard a reason, which is not read word by word.
NEGATION = re.compile(r"\b(not|no|non|never|neither|nor|except|cannot)\b|n't|!=|[≠¬]")
HEDGE = re.compile(
    r"\b(or|either|maybe|perhaps|probably|possibly|might|may|could|think|guess|believe|suppose|sure|unsure|"
    r"but|unless|depends|almost|nearly|roughly|about)\b|\?"
)


def tidy(answer: object) -> str:
    """Return an answer as lower-case text, with one spelling for each digit and sign."""
    if isinstance(answer, list | tuple | set | frozenset):
        return ", ".join(tidy(item) for item in answer)
    if isinstance(answer, Activity):
        answer = answer.name
    if isinstance(answer, int) and answer.bit_length() > 200 or len(str(answer)) > LONGEST:
        raise InputError("That is too long to be an answer.")
    text = re.sub(r"[⁰¹²³⁴-⁹]+", r"^\g<0>", str(answer))  # or 5¹⁰ would become 510
    text = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text)  # and 2½ would become 21/2
    text = unicodedata.normalize("NFKC", text).casefold().translate(SIGNS)
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)
    return re.sub(r"[a-z]+", lambda found: DIGITS.get(found[0], found[0]), text).strip()


def statement(answer: object) -> str:
    """Return what an answer says, without a label before it ("T =") or a reason after it ("because…")."""
    text, *reasons = re.split(r"\b(?:because|since|as j|as it)\b", tidy(answer))
    for reason in reasons:
        taken_back = NEGATION.search(reason) and text.strip(" ,(") in reason
        if taken_back or HEDGE.search(reason):
            raise refusal(answer, "Give one answer.")
    text = re.sub(r"^(answer|pace|rate|crews|bound|[a-z](_?[\dtj])?)\s*[=:]", "", text)
    return text.rstrip(" .,;!(").strip()


def refusal(answer: object, advice: str) -> InputError:
    """Make the error for an answer that could not be read, saying so if it hedges or negates."""
    text = tidy(answer)
    if HEDGE.search(text):
        return InputError(f"{quote(answer)} leaves it open: commit yourself. {advice}")
    if NEGATION.search(text):
        return InputError(f"{quote(answer)} says what the answer is not: say what it is. {advice}")
    return InputError(f"{quote(answer)} is not understood. {advice}")


def stems(text: str) -> tuple[str, ...]:
    """Split text into words without their endings, numbers, and any sign that may mean something."""
    found = []
    for token in re.findall(r"-?\d+(?:\.\d+)?|\w+(?:'[a-z]+)?|[^\s,.;:()\[\]{}\"'`*&#-]", text):
        if token.isalpha() and len(token) > 3:
            token = re.sub(r"(inging|ing|ed|es|e|s)$", "", token)
        found.append(token.removesuffix(".0"))
    return tuple(found)


@lru_cache(maxsize=256)
def _phrases(listed: str) -> list[tuple[str, ...]]:
    """Split a list of phrases at its commas, and each phrase into its stems."""
    return [found for phrase in listed.split(",") if (found := stems(tidy(phrase)))]


def named(text: str, choices: Mapping[Key, str], also: str = "") -> list[Key] | None:
    """Return the choices that a text names, in order, or None if it holds anything but them, filler and `also`."""
    meaning: dict[tuple[str, ...], list[Key]] = {phrase: [] for phrase in _phrases(f"{FILLER},{also}")}
    for key, phrases in choices.items():
        meaning |= {phrase: [key] for phrase in _phrases(phrases)}
    rest, found = stems(text), []
    while rest:
        phrases_here = [phrase for phrase in meaning if rest[: len(phrase)] == phrase]
        if not phrases_here:
            return None
        longest = max(phrases_here, key=len)
        found += meaning[longest]
        rest = rest[len(longest) :]
    return found


def word(answer: object, choices: Mapping[Key, str], also: str) -> Key:
    """Return the one choice that an answer names. `choices` gives the phrases of each, and `also` more filler."""
    found = named(statement(answer), choices, also)
    if not found or len(set(found)) > 1:
        raise refusal(answer, f"Choose one of {', '.join(map(quote, choices))}.")
    return found[0]


def type_named(answer: object, also: str = "") -> str:
    """Read one of the four types, from its name, its letter or its place in the pace profile."""
    return word(answer, TYPES, f"type, controlling, {also}")


def rule_named(answer: object, among: Iterable[int] = (1, 2, 3), also: str = "") -> int:
    """Read a pruning rule, from its number or its name."""
    return word(answer, {rule: RULES[rule] for rule in among}, f"rule, pruning, strategy, number, node, {also}")


def activities(answer: object, project: Project, also: str = "") -> list[int]:
    """Return the positions of the activities that an answer names, by name or by number in the project's table."""
    parts = [_short_forms(name) for name in project.names]
    choices = {}
    for j, name in enumerate(project.names):
        elsewhere = {stems(part) for others in parts[:j] + parts[j + 1 :] for part in others}
        own = [part for part in parts[j] if stems(part) not in elsewhere]
        choices[j] = ",".join([str(j + 1), name.replace(",", " "), name.replace(" ", ""), *own])
    found = named(statement(answer), choices, f"crew, +, as well as, too, also, {also}")
    if not found:
        raise refusal(answer, f"Name an activity.{suggest(tidy(answer), project.names)}")
    return list(dict.fromkeys(found))


def activity(answer: object, project: Project) -> int:
    """Return the position of the one activity that an answer names."""
    first, *others = activities(answer, project)
    if others:
        raise InputError("Name just one activity.")
    return first


def _short_forms(name: str) -> list[str]:
    """Return every run of a name's words that could stand for it, like "wearing course"."""
    words = re.findall(r"\w+", tidy(name))
    runs = [" ".join(words[i:k]) for i in range(len(words)) for k in range(i + 1, len(words) + 1)]
    return [run for run in runs if len(run) > 3 or run == words[0]]
