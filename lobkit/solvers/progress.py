"""Progress bars. tqdm is loaded only if one is wanted."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

T = TypeVar("T")


def _tqdm(*items: object, **options: object) -> Any:
    """Make a bar that vanishes when it is done."""
    from tqdm.auto import tqdm

    class Bar(tqdm):  # type: ignore[type-arg]
        monitor_interval = 0  # the monitor is a thread, and a browser's Python has none

    return Bar(*items, leave=False, **options)  # type: ignore[call-overload]


def bar(items: Iterable[T], wanted: bool, unit: str = "it") -> Iterable[T]:
    """Return the same items, counted off on a bar if one is `wanted`."""
    return _tqdm(items, unit=unit) if wanted else items


@contextmanager
def status_line(wanted: bool) -> Iterator[Callable[[str], object]]:
    """Provide a function that shows its text beside the time taken, if that is `wanted`."""
    if not wanted:
        yield lambda text: None
        return
    with _tqdm(bar_format="{elapsed}: {desc}", miniters=0) as line:

        def report(text: str) -> None:
            line.set_description_str(text, refresh=False)
            line.update(0)  # this redraws ten times a second at most

        yield report
