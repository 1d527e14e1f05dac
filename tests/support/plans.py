"""What must be true of a plan of any flow."""


def assert_agrees_with_its_tasks(plan):
    """Everything that the plan reports can be worked out again from its list of tasks."""
    project, tasks = plan.project, list(plan.tasks())
    rows = [[t for t in tasks if t.activity == name] for name in project.names]
    assert list(plan.starts) == [min(t.start for t in row) for row in rows]
    assert list(plan.finishes) == [max(t.finish for t in row) for row in rows]

    crews = [[t for t in row if t.crew == crew] for row in rows for crew in {t.crew for t in row}]
    assert plan.idle == sum(own[-1].finish - own[0].start - sum(t.finish - t.start for t in own) for own in crews)
    for gap in plan.idle_gaps():
        task, before = rows[gap.activity][gap.unit - 1], rows[gap.activity][gap.unit - 1 - plan.crews[gap.activity]]
        assert (gap.crew, gap.start, gap.finish) == (task.crew, before.finish, task.start)

    tight = {
        (i, j, b.unit, b.start)
        for j, before in enumerate(project.predecessors)
        for i in before
        for a, b in zip(rows[i], rows[j])
        if a.finish + project.buffers[j] == b.start
    }
    assert set(plan.tight_links()) == tight
    assert {(i, j) for i, j in project.links if plan.gap(i, j) == 0} == {link[:2] for link in tight}

    for day, on_site in plan.crews_on_site():
        assert on_site == sum(own[0].start <= day < own[-1].finish for own in crews)
        for j, row in enumerate(rows):
            assert plan.progress(j, day) == (sum(t.finish <= day for t in row), sum(t.start <= day for t in row))
