"""Activities that may run side by side are drawn in different lanes."""

from ...model.project import Project


def lanes(project: Project) -> list[int]:
    """Give each activity a lane, so that two which may be at work in one unit at the same time never share one."""
    lane_of = [0] * len(project.activities)
    if project.is_chain and min(project.buffers) >= 0:
        return lane_of
    newest: dict[int, int] = {}  # in each lane
    earlier: dict[int, set[int]] = {}  # all the activities that lead up to each one
    for j in project.order:
        before = project.predecessors[j]
        earlier[j] = set(before).union(*(earlier[i] for i in before))
        overlapped = set(before if project.buffers[j] < 0 else ())
        free = [lane for lane, i in newest.items() if i in earlier[j] and i not in overlapped]
        free.sort(key=lambda lane: newest[lane] not in before)  # a predecessor's own lane is best
        lane_of[j] = free[0] if free else len(newest)
        newest[lane_of[j]] = j
    return lane_of
