"""The stepper's sentences, against a copy that has been read and checked.

After a change of wording, run this file with python to write captions.txt again, and read what has changed in it.
"""

from pathlib import Path

import lobkit
from lobkit.solvers.strategy import Strategy
from lobkit.solvers.trace import Trace
from lobkit.views.search.captions import frame_caption

COPY = Path(__file__).with_name("captions.txt")
SEARCHES = {
    "The townhouses": (lobkit.example("townhouses"), Strategy.of()),
    "Durations 3, 1, 4 and 5, caps of 2, 3 units, 24 days; rules 2-4, depth first": (
        lobkit.Project.chain([3, 1, 4, 5], 3, 24, max_crews=2),
        Strategy.of({2, 3, 4}, order="depth"),
    ),
}


def captions():
    lines = []
    for title, (project, strategy) in SEARCHES.items():
        trace = Trace(project, strategy)
        lines += [f"# {title}", *(f"{frame + 1} {frame_caption(trace, frame)}" for frame in range(len(trace.frames)))]
    return lines


def test_every_caption_is_as_it_was_when_it_was_checked():
    assert captions() == COPY.read_text(encoding="utf-8").splitlines()


def test_a_tie_within_a_row_goes_to_the_older_node():
    trace = Trace(lobkit.example("townhouses"), Strategy.of(bound=lambda node: 1))
    assert frame_caption(trace, 6) == "Select [2]: its bound, 1, ties with that of [3], and the older node goes first."


if __name__ == "__main__":
    COPY.write_text("\n".join(captions()) + "\n", encoding="utf-8")
