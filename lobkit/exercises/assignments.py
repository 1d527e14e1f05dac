"""The public home of the functions that make assignments. The code is in tools/marking/."""

from ..tools.marking.assignments import Assignment, answer_key, make_assignments, write_assignments

__all__ = ["Assignment", "answer_key", "make_assignments", "write_assignments"]
