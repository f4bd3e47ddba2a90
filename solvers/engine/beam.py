"""Builds a row day by day, with every counter at its true value, keeping the partial rows whose outlook is best."""

from typing import NamedTuple

import numpy as np

from solvers.engine.jit import inlined, inner
from solvers.engine.model import Model, add_counts
from solvers.engine.outlook import RELAXED, Outlook, value_at
from solvers.engine.points import Array
from solvers.engine.row_graph import RowGraph

_NODE, _MAJOR, _MINOR = range(3)


class Beam(NamedTuple):
    place: Array
    """By parity of the day and partial row: its node and its two indexes into the outlook."""
    paid: Array
    counts: Array
    came_from: Array
    """By day and partial row: the partial row that it extends, and its code."""
    offers: Array
    """A heap of the extensions on offer, by estimate; `offer_of` has each one's partial row and arc."""
    offer_of: Array
    seen: Array
    relaxed: Array
    """The relaxed counters, each with where its tables begin in `floors`."""
    floors: Array
    """By value of a relaxed counter: the least of its cost less tolls from that value up, from it down, and at it."""
    trial: Array


def beam_for(model: Model, width: int, values: int) -> Beam:
    _, days, codes = model.cell_cost.shape
    counters = model.counter_table.shape[1]
    return Beam(
        np.zeros((2, width, 3), np.int64),
        np.zeros((2, width)),
        np.zeros((2, width, counters), np.int32),
        np.zeros((days, width, 2), np.int32),
        np.zeros(width * codes),
        np.zeros(width * codes, np.int64),
        np.zeros(4 * width + 1, np.int64),
        np.zeros((counters, 2), np.int64),
        np.zeros((values, 3)),
        np.zeros(counters, np.int32),
    )


@inner
def set_floors(model: Model, person: int, graph: RowGraph, outlook: Outlook, tolls: Array, beam: Beam) -> int:
    """Gives the number of relaxed counters."""
    relaxed = used = 0
    for counter in range(model.counters[person]):
        if outlook.stride[counter] == RELAXED:
            fewest, most = graph.fewest[0, counter], graph.most[0, counter]
            start = used - fewest
            beam.relaxed[relaxed, 0], beam.relaxed[relaxed, 1] = counter, start
            lowest = np.inf
            for value in range(fewest, most + 1):
                worth_it = outlook.low[counter] <= value <= outlook.high[counter]
                cost = model.tables[model.counter_table[person, counter] + value] - tolls[counter] * value
                beam.floors[start + value, 0] = beam.floors[start + value, 2] = cost if worth_it else np.inf
                lowest = beam.floors[start + value, 1] = min(lowest, beam.floors[start + value, 0])
            for value in range(most - 1, fewest - 1, -1):
                beam.floors[start + value, 0] = min(beam.floors[start + value, 0], beam.floors[start + value + 1, 0])
            relaxed, used = relaxed + 1, used + most - fewest + 1
    return relaxed


@inlined
def owed(graph: RowGraph, tolls: Array, beam: Beam, relaxed: int, day: int, counts: Array) -> float:
    """A floor on what the relaxed counters will cost, less the tolls still to be paid from `day` on."""
    cost = 0.0
    for index in range(relaxed):
        counter, value = beam.relaxed[index, 0], counts[beam.relaxed[index, 0]]
        here = beam.relaxed[index, 1] + value
        lowest, highest = here + graph.fewest[day, counter], here + graph.most[day, counter]
        floor = beam.floors[lowest, 2] if lowest == highest else max(beam.floors[lowest, 0], beam.floors[highest, 1])
        cost += tolls[counter] * value + floor
    return cost


@inner
def sweep(
    model: Model,
    person: int,
    graph: RowGraph,
    outlook: Outlook,
    tolls: Array,
    beam: Beam,
    sizes: tuple[int, int, int],
    to_beat: float,
    row: Array,
) -> tuple[float, float]:
    """Writes the best row that it finds below `to_beat`, and gives its cost and the best estimate that was dropped.

    `sizes` are the width, the number of relaxed counters and the size of the minor index.
    """
    width, relaxed, minors = sizes
    beam.place[0, 0, _NODE] = beam.place[0, 0, _MAJOR] = beam.place[0, 0, _MINOR] = 0
    beam.paid[0, 0] = 0.0
    for counter in range(model.counters[person]):
        beam.counts[0, 0, counter] = 0
    alive, dropped, best = 1, np.inf, np.inf
    for day in range(len(row)):
        now, offers = day & 1, 0
        for partial in range(alive):
            node, major, minor = beam.place[now, partial]
            for arc in range(graph.arc_start[node], graph.arc_start[node + 1]):
                to_major, to_minor = major + outlook.arc_major[arc], minor + outlook.arc_minor[arc]
                ahead = value_at(outlook, graph.arc_to[arc], to_major, to_minor, minors)
                if ahead < np.inf:
                    _extend(model, person, graph, beam, day, partial, arc, beam.trial)
                    estimate = beam.paid[now, partial] + graph.arc_price[arc] + ahead
                    estimate += owed(graph, tolls, beam, relaxed, day + 1, beam.trial)
                    if estimate < to_beat:
                        beam.offers[offers], beam.offer_of[offers] = estimate, partial << 32 | arc
                        offers += 1
        if not offers:
            return np.inf, dropped
        for parent in range(offers // 2 - 1, -1, -1):
            _sift(beam, parent, offers)
        best = beam.offers[0]
        slots = 4 * min(width, offers) + 1
        for slot in range(slots):
            beam.seen[slot] = 0
        alive = 0
        while offers and alive < width:
            alive += _admit(model, person, graph, outlook, beam, day, alive, slots)
            offers -= 1
            beam.offers[0], beam.offer_of[0] = beam.offers[offers], beam.offer_of[offers]
            _sift(beam, 0, offers)
        if offers:
            dropped = min(dropped, beam.offers[0])
    partial = 0
    for day in range(len(row) - 1, -1, -1):
        partial, row[day] = beam.came_from[day, partial, 0], beam.came_from[day, partial, 1]
    return best, dropped


@inlined
def _extend(
    model: Model, person: int, graph: RowGraph, beam: Beam, day: int, partial: int, arc: int, counts: Array
) -> None:
    for counter in range(model.counters[person]):
        counts[counter] = beam.counts[day & 1, partial, counter]
    add_counts(model, person, day, graph.arc_code[arc], graph.arc_marks[arc], 1, counts)
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        offset = model.loose[pattern, 3] - 1
        if model.loose[pattern, 2] + offset == day:
            earlier, code = partial, graph.arc_code[arc]
            while offset >= 0 and model.loose_sets[model.loose[pattern, 4] + offset, code]:
                offset -= 1
                if offset >= 0:
                    earlier, code = beam.came_from[model.loose[pattern, 2] + offset, earlier]
            counts[model.loose[pattern, 0]] += model.loose[pattern, 1] * (offset < 0)


@inlined
def _admit(
    model: Model, person: int, graph: RowGraph, outlook: Outlook, beam: Beam, day: int, alive: int, slots: int
) -> bool:
    """Takes the best offer into the beam, unless a better one with the same future is there already."""
    now, then = day & 1, day + 1 & 1
    partial, arc = beam.offer_of[0] >> 32, beam.offer_of[0] & 0xFFFFFFFF
    counts = beam.counts[then, alive]
    _extend(model, person, graph, beam, day, partial, arc, counts)
    future = graph.arc_to[arc] + 1
    for counter in range(model.counters[person]):
        if graph.most[day + 1, counter]:
            future = future * 0x5851F42D4C957F2D + counts[counter]
    if model.loose_start[person] < model.loose_start[person + 1]:
        future = alive + 1  # A loose pattern makes the future depend on the past.
    slot = (future * 0x2545F4914F6CDD1D >> 20 & 0x7FFFFFFF) % slots
    while beam.seen[slot]:
        if beam.seen[slot] == future:
            return False
        slot = (slot + 1) % slots
    beam.seen[slot] = future
    beam.place[then, alive, _NODE] = graph.arc_to[arc]
    beam.place[then, alive, _MAJOR] = beam.place[now, partial, _MAJOR] + outlook.arc_major[arc]
    beam.place[then, alive, _MINOR] = beam.place[now, partial, _MINOR] + outlook.arc_minor[arc]
    beam.paid[then, alive] = beam.paid[now, partial] + graph.arc_price[arc]
    beam.came_from[day, alive, 0], beam.came_from[day, alive, 1] = partial, graph.arc_code[arc]
    return True


@inlined
def _sift(beam: Beam, parent: int, size: int) -> None:
    estimate, offer = beam.offers[parent], beam.offer_of[parent]
    while 2 * parent + 1 < size:
        child = 2 * parent + 1
        if child + 1 < size and beam.offers[child + 1] < beam.offers[child]:
            child += 1
        if beam.offers[child] >= estimate:
            break
        beam.offers[parent], beam.offer_of[parent] = beam.offers[child], beam.offer_of[child]
        parent = child
    beam.offers[parent], beam.offer_of[parent] = estimate, offer
