"""The public home of the function that ends a student's assignment. The code is in tools/marking/."""

from ..tools.marking.sheet import read_back

__all__ = ["read_back"]
