"""One person's possible rows at given prices, as a graph with a node for each day and reachable state."""

from typing import NamedTuple

import numpy as np

from solvers.engine.jit import inlined, inner
from solvers.engine.model import Model
from solvers.engine.points import Array


class RowGraph(NamedTuple):
    """Room for the largest row, used again for each."""

    day_start: Array
    """By day, its first node. The node after the last day's is the only end."""
    node_state: Array
    arc_start: Array
    """By node."""
    arc_to: Array
    arc_code: Array
    arc_marks: Array
    arc_price: Array
    node_of: Array
    """By state, its latest node."""
    fewest: Array
    """By day and counter, the least that this day and the later ones can add."""
    most: Array
    amounts: Array
    """By counter: scratch."""


def row_graph(model: Model, nodes: int) -> RowGraph:
    _, days, codes = model.cell_cost.shape
    counters = model.counter_table.shape[1]
    return RowGraph(
        day_start=np.zeros(days + 2, np.int32),
        node_state=np.zeros(nodes + 1, np.int32),
        arc_start=np.zeros(nodes + 1, np.int32),
        arc_to=np.zeros(nodes * codes, np.int32),
        arc_code=np.zeros(nodes * codes, np.int32),
        arc_marks=np.zeros(nodes * codes, np.int32),
        arc_price=np.zeros(nodes * codes),
        node_of=np.zeros(nodes, np.int32),
        fewest=np.zeros((days + 1, counters), np.int64),
        most=np.zeros((days + 1, counters), np.int64),
        amounts=np.zeros(counters, np.int64),
    )


@inner
def build(model: Model, person: int, price: Array, ceiling: float, graph: RowGraph) -> bool:
    """Leaves out cells of infinite price and arcs that cost `ceiling` or more. Says whether any row is left."""
    days, codes = price.shape
    graph.day_start[0], graph.day_start[1], graph.node_state[0] = 0, 1, 0
    nodes, arcs = 1, 0
    for day in range(days):
        fresh = nodes
        for node in range(graph.day_start[day], fresh):
            graph.arc_start[node] = arcs
            base = model.layer[person, day] + graph.node_state[node] * codes
            for code in range(codes):
                if price[day, code] < np.inf and model.arc_cost[base + code] < ceiling:
                    state = model.arc_next[base + code]
                    to = graph.node_of[state]
                    if not (fresh <= to < nodes and graph.node_state[to] == state):
                        to = graph.node_of[state] = nodes
                        graph.node_state[to] = state
                        nodes += 1
                    graph.arc_to[arcs], graph.arc_code[arcs] = to, code
                    graph.arc_marks[arcs] = model.arc_marks[base + code]
                    graph.arc_price[arcs] = price[day, code] + model.arc_cost[base + code]
                    arcs += 1
        if nodes == fresh:
            return False
        graph.day_start[day + 2] = nodes
    graph.arc_start[nodes - 1] = graph.arc_start[nodes] = arcs
    _counter_ranges(model, person, price, graph)
    return True


@inlined
def _counter_ranges(model: Model, person: int, price: Array, graph: RowGraph) -> None:
    days, codes = price.shape
    counters = model.counters[person]
    for counter in range(counters):
        graph.fewest[days, counter] = graph.most[days, counter] = 0
    for day in range(days - 1, -1, -1):
        fewest, most, tallied_by = graph.fewest[day], graph.most[day], graph.amounts
        for counter in range(counters):
            fewest[counter], most[counter], tallied_by[counter] = 1 << 40, 0, 0
        open_codes = 0
        for code in range(codes):
            if price[day, code] < np.inf:
                open_codes += 1
                block = model.tally_block[person, day] + code
                for tally in range(model.tally_start[block], model.tally_start[block + 1]):
                    counter, amount = model.tallies[tally, 0], model.tallies[tally, 1]
                    fewest[counter], most[counter] = min(fewest[counter], amount), max(most[counter], amount)
                    tallied_by[counter] += 1
        for counter in range(counters):
            surely = fewest[counter] if tallied_by[counter] == open_codes else 0
            fewest[counter] = surely + graph.fewest[day + 1, counter]
            most[counter] += graph.most[day + 1, counter]
        if model.mark_start[person, day] < model.mark_start[person, day + 1]:
            on_all, on_any = -1, 0
            for arc in range(graph.arc_start[graph.day_start[day]], graph.arc_start[graph.day_start[day + 1]]):
                on_all &= graph.arc_marks[arc]
                on_any |= graph.arc_marks[arc]
            for mark in range(model.mark_start[person, day], model.mark_start[person, day + 1]):
                counter, amount, bit = model.marks[mark, 0], model.marks[mark, 1], model.marks[mark, 2]
                fewest[counter] += amount * (on_all >> bit & 1)
                most[counter] += amount * (on_any >> bit & 1)
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        for day in range(model.loose[pattern, 2] + model.loose[pattern, 3]):
            graph.most[day, model.loose[pattern, 0]] += model.loose[pattern, 1]
