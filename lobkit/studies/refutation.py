"""Try to break a learner's pruning rule: search small chains with it, and compare with trying every plan."""

import math
import random
import textwrap
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from typing import NamedTuple

from ..model.errors import InputError, quote
from ..model.exact import counted
from ..model.progress import bar
from ..model.project import Project
from ..solvers import bnb
from ..solvers.result import INTERRUPT, Clock, Result
from ..solvers.search import Rule
from ..solvers.strategy import Strategy
from ..solvers.ticks import Ticks

# Every chain of this many activities is tried, with durations up to the first figure and one cap for all.
# The large caps catch a rule that goes wrong only when an activity has many crews.
EVERY_CHAIN = {1: (6, [2, 3, 4, 24]), 2: (6, [2, 3, 4, 12]), 3: (5, [2, 3]), 4: (3, [3])}
UNITS = 5
RANDOM_CHAINS = 150  # these bring longer durations, mixed caps and other numbers of units
MOST_PLANS = 400  # of a random chain


class Chain(NamedTuple):
    """A small project without a deadline, in a form that is quick to vary."""

    durations: tuple[int, ...]
    caps: tuple[int, ...]
    units: int

    def size(self) -> tuple[int, int]:
        """Measure the chain by its number of activities, and then by the sum of its durations and caps."""
        return len(self.durations), sum(self.durations) + sum(self.caps)

    def one_step_smaller(self) -> Iterator["Chain"]:
        """Yield each chain that lacks one activity, or has one duration or cap lower by 1."""
        d, up = self.durations, self.caps
        for j in range(len(d)):
            if len(d) > 1:
                yield Chain(d[:j] + d[j + 1 :], up[:j] + up[j + 1 :], self.units)
            if up[j] > 1:
                yield Chain(d, (*up[:j], up[j] - 1, *up[j + 1 :]), self.units)
            if d[j] > 1:
                yield Chain((*d[:j], d[j] - 1, *d[j + 1 :]), up, self.units)

    def project(self, deadline: int | None = None) -> Project:
        """Make this chain into a project."""
        return Project.chain(self.durations, self.units, deadline, max_crews=self.caps)

    @cache  # noqa: B019 (the same few hundred chains serve every trial)
    def optima(self) -> dict[int, int]:
        """Try every plan, and return the fewest crews for each whole deadline at which that number changes."""
        ticks = Ticks(self.project())
        plans = product(*(range(1, up + 1) for up in self.caps))
        fewest: dict[int, int] = {}
        for total, duration in sorted((sum(crews), ticks.duration(crews)) for crews in plans):
            deadline = math.ceil(Fraction(duration, ticks.scale))
            if not fewest or deadline < min(fewest):
                fewest[deadline] = total
        return fewest


class Failure(NamedTuple):
    """A chain on which the search with the rule misses the optimum."""

    chain: Chain
    result: Result  # of the search with the rule
    fewest: int  # the crews that it should have found


class Trial:
    """One rule's trial. `failure` is the smallest found, if any, and `verdict` says what that shows."""

    def __init__(self, rule: Rule, progress: bool = False):
        if not callable(rule):
            raise InputError(f"The rule {quote(rule)} is not a function. Give its name, with no brackets after it.")
        self.strategy = Strategy.of([rule])
        self.name = self.strategy.names[min(self.strategy.rules)]
        self.projects = self.cuts = 0
        self.failure: Failure | None = None
        for chain in bar(_chains(), progress, unit="chain"):
            if not self.failure:  # and no break, which would leave the bar standing in red
                self.failure = self._failure(chain)
        if self.failure:
            self.failure = self._shrunk(self.failure)

    def _failure(self, chain: Chain) -> Failure | None:
        """Find the first deadline at which the search with the rule misses this chain's optimum."""
        for deadline, fewest in chain.optima().items():
            project = chain.project(deadline)
            try:
                result = bnb.solve(project, self.strategy, node_limit=None, clock=Clock(None))
            except InputError as error:
                raise InputError(f"{error} The project was {_as_code(project)}.") from error.__cause__
            if result.stopped_by == INTERRUPT:
                raise KeyboardInterrupt
            self.projects += 1
            self.cuts += result.cuts[self.name] if result.cuts else 0
            if not result.schedule or result.schedule.total_crews > fewest:
                return Failure(chain, result, fewest)
        return None

    def _shrunk(self, failure: Failure) -> Failure:
        """Take one step smaller for as long as the rule still fails."""
        for chain in sorted(failure.chain.one_step_smaller(), key=Chain.size):
            if smaller := self._failure(chain):
                return self._shrunk(smaller)
        return failure

    def verdict(self) -> str:
        """Say in words what the trial showed."""
        if self.failure:
            _, result, fewest = self.failure
            found = counted(result.schedule.total_crews, "crews") if result.schedule else "no plan"
            return (
                f"{self.name} loses the optimum of {_as_code(result.project)}: the search ends with {found}, but "
                f"{counted(fewest, 'crews')} can be on time. That is the smallest failure in {self.projects:,} "
                "projects tried, by the number of activities and then the sum of durations and caps."
            )
        if not self.cuts:
            return f"{self.name} cut no node in {self.projects:,} small projects, so they say nothing about it."
        return (
            f"No counterexample: {self.name} cut {self.cuts:,} nodes in {self.projects:,} small projects, and never "
            "lost the optimum. That is evidence, not proof: a larger project may still break it."
        )


def _chains() -> list[Chain]:
    """List the chains to try, smallest first. They are the same in every run."""
    chains = []
    for m, (longest, caps) in EVERY_CHAIN.items():
        for durations, cap in product(product(range(1, longest + 1), repeat=m), caps):
            chains.append(Chain(durations, (cap,) * m, UNITS))
    chance, wanted = random.Random(0), len(chains) + RANDOM_CHAINS
    while len(chains) < wanted:
        m = chance.randint(2, 6)
        durations = tuple(chance.randint(1, 15) for _ in range(m))
        chain = Chain(durations, tuple(chance.randint(1, 6) for _ in range(m)), chance.choice([2, 5, 10]))
        if math.prod(chain.caps) <= MOST_PLANS:
            chains.append(chain)
    return sorted(chains, key=Chain.size)


def _as_code(project: Project) -> str:
    """Write the call that makes this project, for a learner to paste."""
    durations = [int(d) for d in project.durations]
    settings = f"units={project.units}, deadline={project.deadline}, max_crews={list(project.caps)}"
    return f"lobkit.Project.chain({durations}, {settings})"


def counterexample(rule: Rule, *, progress: bool = False) -> Project | None:
    """Find a smallest project on which `rule`, a function of a node, loses the optimum, or return None.

    It tries some 650 chains of up to six activities, each at its tightest whole deadlines, from the fewest activities
    and then the least sum of durations and caps. The first failure is shrunk until no single step smaller fails, and
    the verdict is printed. `explorers.stepper(project, {rule})` then opens at the cut that loses the optimum.
    """
    trial = Trial(rule, progress)
    print(textwrap.fill(trial.verdict(), 100))
    return trial.failure.result.project if trial.failure else None
