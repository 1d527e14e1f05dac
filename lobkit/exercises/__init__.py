"""`check` marks an answer. The questions, hints and worked solutions stand in the lessons."""

from .lookup import check

__all__ = ["check"]
