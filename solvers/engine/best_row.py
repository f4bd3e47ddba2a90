"""The best row for one person at given cell prices.

The outlook's own best path ignores the relaxed counters' bounds. If it happens to meet them it is the best row.
If not, the counters that it breaks come under pressure to be made exact, their tolls move by a subgradient step,
and a beam finds a row that does meet them. Both are remembered, since the next prices will be much like these.
"""

from typing import NamedTuple

import numpy as np

from solvers.engine.beam import Beam, beam_for, owed, set_floors, sweep
from solvers.engine.jit import inlined, kernel
from solvers.engine.model import Model, add_counts, loose_match
from solvers.engine.outlook import Outlook, choose_exact, limit_counters, look_ahead, outlook_for, value_at
from solvers.engine.points import Array
from solvers.engine.row_graph import RowGraph, build, row_graph

TOLERANCE = 1e-6
WIDEST = 2000
_ROOM = 1 << 24
"""Entries of the outlook's table. Only the pages that get used take up memory."""


class Desk(NamedTuple):
    """One thread's room to work."""

    graph: RowGraph
    outlook: Outlook
    beam: Beam
    price: Array
    row: Array
    """Room for the caller's prices and for the row found."""
    path: Array
    path_counts: Array
    work: Array
    """One number: roughly the nanoseconds' worth of work done, counted so that it is the same in every run."""


class Memory(NamedTuple):
    """By person and counter."""

    tolls: Array
    pressure: Array


class Effort(NamedTuple):
    arc_ceiling: float
    """Transitions that cost this much are not considered, nor counter values that cost `count_ceiling`."""
    count_ceiling: float
    budget: float
    """For the outlook: arcs times the values of the exact counters."""
    width: int
    rounds: int
    """How often the outlook may be worked out anew."""
    toll_scale: float
    """How far from the best row its outlook is taken to be, while no row is known."""


def desk_for(model: Model, nodes: int) -> Desk:
    graph = row_graph(model, nodes)
    _, days, codes = model.cell_cost.shape
    # No table is longer than all of them together, and people have at most this many.
    values = len(model.tables) * model.counter_table.shape[1]
    outlook = outlook_for(model, graph, max(_ROOM, nodes + 1))
    beam = beam_for(model, WIDEST, values)
    row, path = np.zeros((2, days), np.int8)
    return Desk(
        graph, outlook, beam, np.zeros((days, codes)), row, path, np.zeros_like(beam.trial), np.zeros(1, np.int64)
    )


def memory_for(model: Model) -> Memory:
    return Memory(*np.zeros((2, *model.counter_table.shape)))


@kernel
def best_row(
    model: Model, person: int, price: Array, to_beat: float, effort: Effort, memory: Memory, desk: Desk, row: Array
) -> tuple[float, float]:
    """Gives the cost of the row written, or infinity if none beats `to_beat`, and a floor on any row's cost.

    `price` is by day and code, infinite where a code is not to be used, and takes the place of the model's cell costs.
    """
    graph, outlook, beam = desk.graph, desk.outlook, desk.beam
    tolls, pressure = memory.tolls[person], memory.pressure[person]
    if not build(model, person, price, effort.arc_ceiling, graph):
        return np.inf, np.inf
    if not limit_counters(model, person, graph, effort.count_ceiling, outlook):
        return np.inf, np.inf
    arcs = graph.arc_start[graph.day_start[len(row)]]
    found, floor = np.inf, -np.inf
    for remaining in range(effort.rounds - 1, -1, -1):
        minors = choose_exact(model, person, graph, pressure, effort.budget, outlook)
        look_ahead(model, person, graph, tolls, minors, outlook)
        desk.work[0] += 15 * arcs + outlook.band[0, 2] * (1 + arcs // graph.day_start[len(row)]) // 4 + 100 * len(row)
        relaxed = set_floors(model, person, graph, outlook, tolls, beam)
        for counter in range(model.counters[person]):
            desk.path_counts[counter] = 0
        hope = value_at(outlook, 0, 0, 0, minors) + owed(graph, tolls, beam, relaxed, 0, desk.path_counts)
        floor = max(floor, hope)
        if floor >= min(found, to_beat) - TOLERANCE:
            break
        cost = _follow(model, person, desk, minors, effort.count_ceiling)
        if cost < min(found, to_beat) - TOLERANCE:
            found = cost
            for day in range(len(row)):
                row[day] = desk.path[day]
        if found <= floor + TOLERANCE:
            break
        if not remaining:
            sizes = effort.width, relaxed, minors
            cost, dropped = sweep(
                model, person, graph, outlook, tolls, beam, sizes, min(found, to_beat) - TOLERANCE, row
            )
            desk.work[0] += len(row) * min(effort.width, 50) * 60
            found = min(found, cost)
            floor = max(floor, min(found, to_beat, dropped) - TOLERANCE)
        steepness = _strain(model, person, desk, relaxed, tolls, pressure)
        gap = min(min(found, to_beat) - hope, effort.toll_scale * np.sqrt(steepness))
        for index in range(relaxed if steepness else 0):
            tolls[beam.relaxed[index, 0]] += 0.7 * gap * graph.amounts[beam.relaxed[index, 0]] / steepness
    return found, floor


@inlined
def _follow(model: Model, person: int, desk: Desk, minors: int, ceiling: float) -> float:
    """Writes the outlook's best path to `desk.path` and its counts to `desk.path_counts`, and gives its true cost."""
    graph, outlook, counts = desk.graph, desk.outlook, desk.path_counts
    node = major = minor = 0
    cost = 0.0
    for day in range(len(desk.path)):
        best, lowest = graph.arc_start[node], np.inf
        for arc in range(graph.arc_start[node], graph.arc_start[node + 1]):
            to_major, to_minor = major + outlook.arc_major[arc], minor + outlook.arc_minor[arc]
            through = outlook.arc_tolled[arc] + value_at(outlook, graph.arc_to[arc], to_major, to_minor, minors)
            if through < lowest:
                best, lowest = arc, through
        node, major, minor = graph.arc_to[best], major + outlook.arc_major[best], minor + outlook.arc_minor[best]
        desk.path[day] = graph.arc_code[best]
        cost += graph.arc_price[best]
        add_counts(model, person, day, graph.arc_code[best], graph.arc_marks[best], 1, counts)
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        counts[model.loose[pattern, 0]] += model.loose[pattern, 1] * loose_match(model, pattern, desk.path)
    for counter in range(model.counters[person]):
        charge = model.tables[model.counter_table[person, counter] + counts[counter]]
        cost += charge if charge < ceiling else np.inf
    return cost


@inlined
def _strain(model: Model, person: int, desk: Desk, relaxed: int, tolls: Array, pressure: Array) -> float:
    """Leaves in `graph.amounts` how far each relaxed counter is from a value that its toll is right for.

    Gives the sum of their squares.
    """
    graph, beam = desk.graph, desk.beam
    steepness = 0.0
    for index in range(relaxed):
        counter, start = beam.relaxed[index]
        value = fitting = desk.path_counts[counter]
        lowest = beam.floors[start + graph.fewest[0, counter], 0] + TOLERANCE
        while beam.floors[start + fitting, 0] > lowest:
            fitting -= 1
        while beam.floors[start + fitting, 1] > lowest:
            fitting += 1
        table = model.counter_table[person, counter]
        breaks = model.tables[table + value] > model.tables[table + fitting]
        pressure[counter] += breaks * abs(value - fitting)
        if not breaks and tolls[counter] * (value - fitting) < 0 and abs(value - fitting) > 1:
            # The toll drives the count away from a bound that it does not reach. Shrinking it is safer than a step.
            tolls[counter] *= 0.7
            fitting = value
        graph.amounts[counter] = value - fitting
        steepness += (value - fitting) ** 2
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        graph.amounts[model.loose[pattern, 0]] = 0  # The outlook does not see loose patterns, so it cannot toll them.
    return steepness
