"""`check` marks an answer. The questions, hints and worked solutions stand in the lessons."""

from .marking import check

__all__ = ["check"]
