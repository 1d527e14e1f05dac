"""Larger projects for the tests and the benchmarks."""

import random

import lobkit
from lobkit import Activity, Project


def network(size, seed, unequal=False, units=10):
    """Each activity follows one or two of the four before it."""
    rng = random.Random(seed)
    activities = []
    for j in range(size):
        before = rng.sample(range(max(0, j - 4), j), min(j, rng.randint(1, 2)))
        names = [f"T{i}" for i in before]
        activities.append(Activity(f"T{j}", rng.randint(1, 15), max_crews=rng.randint(3, 8), predecessors=names))
    project = Project(activities, units)
    return varied(project, seed) if unequal else project


def varied(project, seed):
    """Each unit takes up to 30 % more or less, in whole days."""
    rng = random.Random(seed)
    for j, d in enumerate(project.durations):
        project = project.edit(j, duration=[max(1, round(d * rng.uniform(0.7, 1.3))) for _ in range(project.units)])
    return project


def unequal_highway(seed=1, deadline=270):
    return varied(lobkit.example("highway", deadline=deadline), seed)
