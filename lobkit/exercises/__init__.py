"""`check` marks an answer, and `tally` counts a lesson's. The questions, hints and solutions stand in the lessons."""

from .lookup import check, tally

__all__ = ["check", "tally"]
