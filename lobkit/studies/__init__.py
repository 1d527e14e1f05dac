"""Random projects, the paper's experiments, and sensitivity."""

from .comparison import compare_methods, random_runs
from .generator import random_project
from .pruning import pruning_study
from .refutation import counterexample
from .sensitivity import cap_values, deadline_by_units, duration_swings, price_of_time
from .uncertainty import deadline_chances

__all__ = [
    "cap_values",
    "compare_methods",
    "counterexample",
    "deadline_by_units",
    "deadline_chances",
    "duration_swings",
    "price_of_time",
    "pruning_study",
    "random_project",
    "random_runs",
]
