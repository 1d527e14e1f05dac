"""The public home of the function that marks assignments. The code is in tools/marking/."""

from ..tools.marking import mark

__all__ = ["mark"]
