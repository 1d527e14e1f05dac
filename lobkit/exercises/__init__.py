"""`check` marks an answer. The questions, hints and worked solutions stand in the lessons."""

from .verdict import check

__all__ = ["check"]
