"""Kernels that put rows into a mixture, and narrow it towards one row a person."""

from solvers.engine.jit import kernel
from solvers.engine.model import Model, read_row
from solvers.engine.points import HARD, Array
from solvers.engine.relaxation import Mixture, add_row


@kernel
def add_rows(model: Model, mixture: Mixture, people: Array, rows: Array, weights: Array, scratch: Array) -> None:
    """An illegal row is entered at its soft cost. That is for people who have no legal one, and so keep it."""
    for index, person in enumerate(people):
        cost = read_row(model, person, rows[index], scratch[0], scratch[1]) & HARD - 1
        mixture.weight[person, add_row(model, mixture, person, rows[index], float(cost))] += weights[index]


@kernel
def restrict(mixture: Mixture, choices: Array, people: Array) -> None:
    """Drops the rows that `choices` rule out, and shares their weight among the rest. One row must be left."""
    for person in people:
        kept, weight = 0, 0.0
        for slot in range(mixture.size[person]):
            fits = True
            for day in range(choices.shape[1]):
                fits = fits and choices[person, day, mixture.rows[person, slot, day]]
            if fits:
                for day in range(choices.shape[1]):
                    mixture.rows[person, kept, day] = mixture.rows[person, slot, day]
                for index in range(mixture.post_count[person, slot]):
                    mixture.posts[person, kept, index] = mixture.posts[person, slot, index]
                mixture.post_count[person, kept] = mixture.post_count[person, slot]
                mixture.own_cost[person, kept] = mixture.own_cost[person, slot]
                mixture.weight[person, kept] = mixture.weight[person, slot]
                kept, weight = kept + 1, weight + mixture.weight[person, slot]
        mixture.size[person] = kept
        for slot in range(mixture.weight.shape[1]):
            share = mixture.weight[person, slot] / weight if weight > 0 else 1.0 * (slot == 0)
            mixture.weight[person, slot] = share if slot < kept else 0.0


@kernel
def weigh_cells(mixture: Mixture, people: Array, shares: Array) -> None:
    """Adds up, for each of `people`, each day and each code, the weight of the rows that have it."""
    for index, person in enumerate(people):
        for slot in range(mixture.size[person]):
            for day in range(shares.shape[1] if mixture.weight[person, slot] > 0 else 0):
                shares[index, day, mixture.rows[person, slot, day]] += mixture.weight[person, slot]


@kernel
def decide(mixture: Mixture, choices: Array, people: Array, favourite: Array, chosen: Array) -> None:
    """Fixes the `chosen` cells at their favourites, but for any that would cost a person most of their weight."""
    for index, person in enumerate(people):
        alive = mixture.priced[person]  # Free to use: rows are priced anew before this is next read.
        for slot in range(mixture.size[person]):
            alive[slot] = mixture.weight[person, slot]
        for day in range(choices.shape[1]):
            if chosen[index, day]:
                agreeing = firm = 0.0
                for slot in range(mixture.size[person]):
                    agrees = mixture.rows[person, slot, day] == favourite[index, day]
                    agreeing, firm = agreeing + agrees * alive[slot], firm + agrees * mixture.weight[person, slot]
                if agreeing > firm / 2:
                    for slot in range(mixture.size[person]):
                        alive[slot] *= mixture.rows[person, slot, day] == favourite[index, day]
                    for code in range(choices.shape[2]):
                        choices[person, day, code] = code == favourite[index, day]
