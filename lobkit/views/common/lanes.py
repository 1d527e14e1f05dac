"""Activities that may run side by side are drawn in different lanes."""

from ...model.project import Project


def lanes(project: Project) -> list[int]:
    """A lane for each activity, such that two which may be at work in one unit at once never share one."""
    lane_of = [0] * len(project.activities)
    if project.is_chain and min(project.buffers) >= 0:
        return lane_of
    newest: dict[int, int] = {}  # in each lane
    for j in project.order:
        overlapped = set(project.predecessors[j] if project.buffers[j] < 0 else ())
        free = [lane for lane, i in newest.items() if i in project.predecessors[j] and not overlapped]
        if not free:
            finished = _ancestors(project, j) - overlapped
            free = [lane for lane, i in newest.items() if i in finished]
        lane_of[j] = free[0] if free else len(newest)
        newest[lane_of[j]] = j
    return lane_of


def _ancestors(project: Project, j: int) -> set[int]:
    found, waiting = set[int](), [j]
    while waiting:
        new = set(project.predecessors[waiting.pop()]) - found
        found |= new
        waiting += new
    return found
