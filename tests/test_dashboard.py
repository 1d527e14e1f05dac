from looks import caption

import lobkit
from lobkit import explorers

HOUSES, HIGHWAY, PIPELINE = map(lobkit.example, ("townhouses", "highway", "pipeline"))


def test_the_dashboard_agrees_with_solving_afresh():
    board = explorers.dashboard(HIGHWAY)
    board.controls["Pin as baseline"].click()
    for name, value in {"deadline": 250, "units": 12, "duration": 22, "cap": 7, "buffer": 3}.items():
        board.controls[name].value = value
    changed = HIGHWAY.replace(deadline=250, units=12).edit("Embankment fill", duration=22, max_crews=7, buffer=3)
    assert caption(board) == lobkit.solve(changed).message
    assert "units 10 → 12" in [text.text for text in board.picture().find("change")]
    edge = lobkit.frontier(changed)[-1].duration
    board.controls["deadline"].value = edge
    assert caption(board).startswith("Optimal")
    board.controls["deadline"].index -= 1
    assert caption(board).startswith("Infeasible") and "shortest possible" in caption(board)
    board.controls["Reset"].click()
    assert board.now.project == HIGHWAY and board.controls["duration"].value == 18
