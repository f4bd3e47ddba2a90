"""Splits the difference between two grids into groups that can each be taken or left."""

import numpy as np

from solvers.engine.draft import cost_of
from solvers.engine.model import Model
from solvers.engine.points import Array


def groups(model: Model, before: Array, after: Array) -> list[list[int]]:
    """People belong together if their changes meet in a cover. So no group's gain depends on another being taken."""
    leader = list(range(len(before)))

    def root(person: int) -> int:
        while leader[person] != person:
            leader[person] = leader[leader[person]]
            person = leader[person]
        return person

    first_in: dict[int, int] = {}
    changed = np.flatnonzero((before != after).any(axis=1)).tolist()
    for person in changed:
        days = np.flatnonzero(before[person] != after[person])
        starts = model.post_start[model.team[person]]
        for codes in (before[person, days], after[person, days]):
            for first, end in zip(starts[days, codes].tolist(), starts[days, codes + 1].tolist(), strict=True):
                for cover in model.posts[first:end, 0].tolist():
                    leader[root(person)] = root(first_in.setdefault(cover, person))
    together: dict[int, list[int]] = {}
    for person in changed:
        together.setdefault(root(person), []).append(person)
    return list(together.values())


def gainful(model: Model, before: Array, after: Array, found: list[list[int]]) -> list[list[int]]:
    """The groups that gain something, the greatest gain first."""
    if len(found) == 1:
        return found
    start = cost_of(model, before)

    def change(people: list[int]) -> int:
        grid = before.copy()
        grid[people] = after[people]
        return cost_of(model, grid) - start

    return [people for cost, people in sorted((change(people), people) for people in found) if cost < 0]
