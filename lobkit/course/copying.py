"""Copy the lessons into a learner's folder."""

import shutil
from pathlib import Path

from ..files.bundled import HOME


def lessons() -> list[Path]:
    return sorted((HOME / "notebooks").glob("[0-9][0-9]-*.ipynb"))


def copy_course(folder: Path) -> tuple[int, int]:
    """Copy the notebooks and data into `folder`, never over a file. Returns how many were copied and kept."""
    targets = {source: folder / source.name for source in (HOME / "notebooks").glob("*.ipynb")}
    targets |= {source: folder / "data" / source.name for source in (HOME / "data").glob("*.*")}
    (folder / "data").mkdir(parents=True, exist_ok=True)
    copied = 0
    for source, target in targets.items():
        try:
            new = target.open("xb")
        except FileExistsError:
            continue
        try:
            with new, source.open("rb") as original:
                shutil.copyfileobj(original, new)
        except BaseException:
            target.unlink()  # half a lesson would be kept as the learner's own next time
            raise
        copied += 1
    return copied, len(targets) - copied
