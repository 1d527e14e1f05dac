"""Checks what a search is asked to use: the numbered rules, a learner's own functions, and an order."""

from collections import Counter
from collections.abc import Callable, Collection, Set
from dataclasses import dataclass
from fractions import Fraction
from numbers import Real
from typing import Any

from ..model.errors import InputError, quote, suggest
from . import search
from .search import Bound, Node, Order, Rule

Rules = Collection[int | Rule]

PAPER_RULES = frozenset({1, 2, 3})
NUMBERED = (1, 2, 3, 4)  # the rules that the stepper can explain, and that are proved to keep the optimum
LATE = 0  # the number under which `late_already` cuts
FIRST_OWN = 5  # a learner's rules are numbered on from the four of ours
ORDERS: dict[str, Order] = {"best": search.best_first, "depth": search.depth_first}


@dataclass(frozen=True)
class Own:
    """A learner's function of a node. Whatever goes wrong in it is reported with the node."""

    function: Callable[[Node], object]
    name: str

    def as_rule(self, node: Node) -> bool:
        """Call the function as a rule, which must return True or False."""
        answer = self._ask("rule", node)
        if type(answer).__name__ not in ("bool", "bool_"):  # Python's, or numpy's
            raise self._error(
                "rule", f"returned {answer!r:.60}", node, "Return True to cut a node, or False to keep it."
            )
        return bool(answer)

    def as_bound(self, node: Node) -> Fraction | int:
        """Call the function as a bound, which must return a number of crews."""
        if node.level == node.tree.m:
            return node.total  # a complete plan's crews are known
        answer = self._ask("bound", node)
        if isinstance(answer, bool) or not isinstance(answer, Real) or not abs(answer) < 10**12:  # type: ignore[operator]
            raise self._error("bound", f"returned {answer!r:.60}", node, "Return a number of crews.")
        bound = Fraction(str(answer))  # so that 0.1 is one tenth
        return int(bound) if bound.denominator == 1 else bound

    def _ask(self, kind: str, node: Node) -> object:
        """Call the function, and turn any exception into an error that names the node."""
        try:
            return self.function(node)
        except Exception as error:
            raise self._error(kind, "failed", node, f"{type(error).__name__}: {str(error).rstrip('.')}.") from error

    def _error(self, kind: str, happened: str, node: Node, detail: str) -> InputError:
        """Word what went wrong, and on which node."""
        where = f"the node {list(node.crews)}" if node.level else "the root, which has no crews or paces yet"
        return InputError(f"Your {kind} {self.name} {happened} on {where}. {detail}")


@dataclass(frozen=True)
class Strategy:
    """The rules, bound and order of one search. Make one with `Strategy.of`, and vary it with `dataclasses.replace`."""

    rules: frozenset[int]  # the numbers of those that are on
    own_rules: tuple[Own, ...]  # on or off
    own_bound: Own | None
    order: str

    @classmethod
    def of(cls, rules: Rules | None = None, bound: Bound | None = None, order: str | None = None) -> "Strategy":
        """Check a user's choices. None stands for the default: rules 1-3, Eq. 13, or best first."""
        numbers, functions = _read_rules(PAPER_RULES if rules is None else rules)
        own_rules = _named(functions)
        numbers.update(range(FIRST_OWN, FIRST_OWN + len(own_rules)))
        return cls(frozenset(numbers), own_rules, _read_bound(bound), _read_order(order))

    @property
    def names(self) -> list[str]:
        """Every rule's name, on or off, by its number."""
        return ["late already", *(f"rule {k}" for k in search.RULES), *(own.name for own in self.own_rules)]

    @property
    def trusted(self) -> tuple[str, ...]:
        """The names of the learner's functions in use. They are taken on trust, so such a search proves nothing."""
        names = [self.names[k] for k in sorted(self.rules) if k >= FIRST_OWN]
        if self.own_bound:
            names.append(f"bound {self.own_bound.name}")
        return tuple(names)

    def functions(self) -> tuple[dict[int, Rule], Bound, Order]:
        """Return the arguments of `search.search`, with the rules in the order in which they are tried."""
        known = {LATE: search.late_already, **search.RULES}
        for number, own in enumerate(self.own_rules, FIRST_OWN):
            known[number] = own.as_rule
        on = self.rules if 1 in self.rules else self.rules | {LATE}
        bound = self.own_bound.as_bound if self.own_bound else search.crew_bound
        return {number: known[number] for number in sorted(on)}, bound, ORDERS[self.order]


def _read_rules(rules: Rules) -> tuple[set[int], list[Rule]]:
    """Sort the rules into numbers and the learner's functions, whose order is the same in every run."""
    if tuple(search.RULES) != NUMBERED:
        raise InputError(
            f"search.RULES has the rules {list(search.RULES)}, but lobkit knows only 1, 2, 3 and 4. "
            "Leave it as it was, and give a rule of your own as a function, like rules={1, 2, 3, my_rule}."
        )
    if callable(rules):
        raise InputError(f"Give the rules as a set, like {{1, 2, 3, {_name(rules)}}}.")
    if not isinstance(rules, Collection) or not all(callable(rule) or rule in NUMBERED for rule in rules):
        raise InputError(
            f"The rules {quote(rules)} are not a set drawn from 1, 2, 3 and 4, like {{1, 3}}, "
            "and your own functions of a node."
        )
    numbers = {number for number, rule in search.RULES.items() for given in rules if given in (number, rule)}
    functions: list[Rule] = []
    for rule in rules:
        if callable(rule) and rule not in search.RULES.values() and rule not in functions:
            functions.append(rule)
    if isinstance(rules, Set):
        functions.sort(key=_as_written)
        for first, second in zip(functions, functions[1:]):
            if _as_written(first) == _as_written(second):
                raise InputError(
                    f"Two rules are called {_name(first)}, and a set has no order to tell them apart by. "
                    "Give the rules as a list, in square brackets."
                )
    return numbers, functions


def _as_written(function: Rule) -> tuple[str, list[tuple[int, int]]]:
    """Return a function's name and its place in the source, by which a set of functions is put in order."""
    positions = function.__code__.co_positions() if hasattr(function, "__code__") else []
    return _name(function), [(line or 0, column or 0) for line, _, column, _ in positions]


def _name(function: Any) -> str:
    """Return the name by which a message calls a function."""
    function = getattr(function, "func", function)  # look inside a functools.partial
    return str(getattr(function, "__name__", type(function).__name__)).strip("<>")


def _named(functions: list[Rule]) -> tuple[Own, ...]:
    """Give each function a name of its own. The second of one name becomes "name (2)"."""
    seen, own = Counter[str](), []
    for function in functions:
        name = _name(function)
        seen[name] += 1
        own.append(Own(function, name if seen[name] == 1 else f"{name} ({seen[name]})"))
    return tuple(own)


def _read_bound(bound: Bound | None) -> Own | None:
    """Check a bound, and return it if it is the learner's own."""
    if bound is None or bound is search.crew_bound:
        return None
    if not callable(bound):
        raise InputError(f"The bound {quote(bound)} is not a function. Give one that takes a node and returns crews.")
    return Own(bound, _name(bound))


def _read_order(order: str | None) -> str:
    """Check the name of an order."""
    if order is None:
        return "best"
    if not isinstance(order, str) or order not in ORDERS:
        raise InputError(f'The order {quote(order)} is neither "best" nor "depth".{suggest(str(order), ORDERS)}')
    return order
