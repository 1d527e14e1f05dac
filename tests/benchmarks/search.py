"""The search's CPU time against that of another checkout of lobkit, by turns in one process.

python -m tests.benchmarks.search OTHER_CHECKOUT
"""

import importlib.util
import sys
import time
from pathlib import Path
from statistics import median

import lobkit

ROUNDS = {(1, 2, 3): 25, (1, 2, 3, 4): 25, (1, 2): 5, (1,): 1}


def load(checkout):
    spec = importlib.util.spec_from_file_location("other", Path(checkout) / "lobkit" / "__init__.py")
    sys.modules["other"] = other = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(other)
    return other


def timed(package, rules):
    """CPU seconds, and the nodes and plan."""
    highway, began = package.example("highway"), time.process_time()
    result = package.solve(highway, "bnb", rules=rules)
    return time.process_time() - began, (result.nodes, result.schedule.crews)


if __name__ == "__main__":
    other = load(sys.argv[1])
    for rules, rounds in ROUNDS.items():
        ours, ratios = [], []
        for _ in range(rounds):
            (seconds, answer), (other_seconds, other_answer) = timed(lobkit, rules), timed(other, rules)
            assert answer == other_answer
            ours.append(seconds)
            ratios.append(seconds / other_seconds)
        print(
            f"rules {rules}: {answer[0]:,} nodes, {1000 * median(ours):,.0f} ms, {median(ratios):.2f} times the other's"
        )
