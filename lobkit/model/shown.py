"""Lets a notebook show model objects although the model knows nothing of pictures."""

from collections.abc import Callable
from typing import Any, ClassVar


class Shown:
    """A notebook shows an object of this kind as a table or a picture."""

    renderer: ClassVar[Callable[[Any], Any]]  # lobkit/__init__.py plugs it in

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return Shown.renderer(self)
