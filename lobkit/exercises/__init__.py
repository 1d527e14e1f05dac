"""`check` marks an answer, `tally` counts a lesson's right answers, and `use` reads an instructor's own questions.

Our questions, hints and worked solutions stand in the lessons.
"""

from .lookup import check, tally
from .own import use

__all__ = ["check", "tally", "use"]
