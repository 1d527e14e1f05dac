"""Progress bars. tqdm is loaded only if one is wanted."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from time import process_time
from typing import Any, TypeVar

T = TypeVar("T")
PATIENCE = 3  # seconds of processor time, after which a bar appears unasked


def _tqdm(*items: object, **options: object) -> Any:
    """Make a bar that vanishes when it is done."""
    from tqdm.auto import tqdm

    class Bar(tqdm):  # type: ignore[type-arg]
        monitor_interval = 0  # the monitor is a thread, and a browser's Python has none

    return Bar(*items, leave=False, **options)  # type: ignore[call-overload]


def bar(items: Sequence[T], wanted: bool | None, unit: str) -> Iterator[T]:
    """Yield the same items, counted off on a bar if one is `wanted`. With None, it appears if the work is slow."""
    began = process_time()
    for done, item in enumerate(items):
        if wanted or (wanted is None and process_time() > began + PATIENCE):
            yield from _tqdm(items[done:], initial=done, total=len(items), unit=unit)
            return
        yield item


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
