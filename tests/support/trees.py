"""What the tests of the search tree and its pictures share."""

from functools import cache
from itertools import combinations

from lobkit.solvers import search
from lobkit.solvers.bnb import node_of
from support.oracle import random_case

RULE_SETS = [set(rules) for size in range(5) for rules in combinations((1, 2, 3, 4), size)]


@cache
def chain_case(seed):
    """A chain, and the duration of each of its plans, with the crews in the chain's order."""
    project, plans = random_case(seed)
    return project, {tuple(crews[row] for row in project.order): took for crews, took in plans.items()}


def every_node(project):
    nodes = [node_of(project)]
    for node in nodes:
        if node.level < node.tree.m:
            nodes += search.branch(node)
    return nodes
