"""The least that the rest of a row can cost, from each node of its graph: a dynamic programme from the last day back.

A few counters are *exact*: they are dimensions of the table. The widest of them is the *major* one, of which a node
holds only the band of values that can be reached and can still end well. The others are the *minor* ones, flattened
into one short index with padding, so that an arc is a single shifted minimum over a contiguous slice.
The remaining counters are relaxed: each unit that a row adds to one pays that counter's toll.
"""

from typing import NamedTuple

import numpy as np

from solvers.engine.jit import inlined, inner
from solvers.engine.model import Model
from solvers.engine.points import Array
from solvers.engine.row_graph import RowGraph

MAJOR = -1
RELAXED = 0


class Outlook(NamedTuple):
    stride: Array
    """By counter: `MAJOR`, `RELAXED`, or a minor counter's stride."""
    low: Array
    """By counter, the lowest and the highest value worth ending on."""
    high: Array
    extent: Array
    """By minor counter, its values and its padding."""
    arc_major: Array
    """By arc, how far it moves each index, and its price with tolls."""
    arc_minor: Array
    arc_tolled: Array
    band: Array
    """By node, the lowest and highest major index, and where in `values` the lowest lies."""
    by_code: Array
    minor_cost: Array
    """By minor index, what ending on it costs. Infinite for padding."""
    values: Array


def outlook_for(model: Model, graph: RowGraph, room: int) -> Outlook:
    stride, low, high, extent = np.zeros((4, model.counter_table.shape[1]), np.int64)
    return Outlook(
        stride=stride,
        low=low,
        high=high,
        extent=extent,
        arc_major=np.zeros_like(graph.arc_to),
        arc_minor=np.zeros_like(graph.arc_to),
        arc_tolled=np.zeros_like(graph.arc_price),
        band=np.zeros((len(graph.node_state), 3), np.int64),
        by_code=np.zeros((model.cell_cost.shape[2], 3)),
        minor_cost=np.zeros(4096),
        values=np.zeros(room),
    )


@inner
def limit_counters(model: Model, person: int, graph: RowGraph, ceiling: float, outlook: Outlook) -> bool:
    """Sets `low` and `high`, and says whether every counter can end below the ceiling."""
    for counter in range(model.counters[person]):
        table = model.counter_table[person, counter]
        low, high = graph.fewest[0, counter], graph.most[0, counter]
        while low <= high and model.tables[table + low] >= ceiling:
            low += 1
        while low <= high and model.tables[table + high] >= ceiling:
            high -= 1
        if low > high:
            return False
        outlook.low[counter], outlook.high[counter] = low, high
        step = 0
        for day in range(len(graph.most) - 1):
            most = graph.most[day, counter] - graph.most[day + 1, counter]
            step = max(step, most - graph.fewest[day, counter] + graph.fewest[day + 1, counter])
        outlook.extent[counter] = min(high + step, graph.most[0, counter]) - graph.fewest[0, counter] + 1
    return True


@inner
def choose_exact(model: Model, person: int, graph: RowGraph, pressure: Array, budget: float, outlook: Outlook) -> int:
    """Makes exact the counters under most pressure that the budget of table operations allows.

    Gives the size of the minor index.
    """
    counters, end = model.counters[person], graph.day_start[len(graph.day_start) - 2]
    affordable = min(budget / graph.arc_start[end], len(outlook.values) / (end + 1))
    undecided = -2
    for counter in range(counters):
        outlook.stride[counter] = undecided if pressure[counter] > 0 and outlook.extent[counter] > 1 else RELAXED
    for pattern in range(model.loose_start[person], model.loose_start[person + 1]):
        outlook.stride[model.loose[pattern, 0]] = RELAXED
    size, widest = 1, -1
    while True:
        best = -1
        for counter in range(counters):
            if outlook.stride[counter] == undecided and (best < 0 or pressure[counter] > pressure[best]):
                best = counter
        if best < 0:
            break
        grown = size * outlook.extent[best]
        wider = best if widest < 0 or outlook.extent[best] > outlook.extent[widest] else widest
        fits = grown <= affordable and grown // outlook.extent[wider] <= len(outlook.minor_cost)
        outlook.stride[best] = 1 if fits else RELAXED
        if fits:
            size, widest = grown, wider
    size = 1
    for counter in range(counters):
        if counter == widest:
            outlook.stride[counter] = MAJOR
        elif outlook.stride[counter] != RELAXED:
            outlook.stride[counter] = size
            size *= outlook.extent[counter]
    return size


@inner
def look_ahead(model: Model, person: int, graph: RowGraph, tolls: Array, minors: int, outlook: Outlook) -> None:
    end = graph.day_start[len(graph.day_start) - 2]
    _measure_arcs(model, person, graph, tolls, outlook)
    major = -1
    for counter in range(model.counters[person]):
        if outlook.stride[counter] == MAJOR:
            major = counter
    _set_bands(graph, major, minors, outlook)
    _cost_minors(model, person, graph, minors, outlook)
    band, values = outlook.band, outlook.values
    for index in range(band[end, 0], band[end, 1] + 1):
        cost = model.tables[model.counter_table[person, major] + graph.fewest[0, major] + index] if major >= 0 else 0
        for minor in range(minors):
            values[band[end, 2] + (index - band[end, 0]) * minors + minor] = cost + outlook.minor_cost[minor]

    for node in range(end - 1, -1, -1):
        own = values[band[node, 2] : band[node, 2] + max(band[node, 1] - band[node, 0] + 1, 0) * minors]
        for index in range(len(own)):
            own[index] = np.inf
        for arc in range(graph.arc_start[node], graph.arc_start[node + 1]):
            to, step = graph.arc_to[arc], outlook.arc_major[arc]
            low, high = max(band[node, 0], band[to, 0] - step), min(band[node, 1], band[to, 1] - step)
            if low <= high:
                length = (high - low + 1) * minors - outlook.arc_minor[arc]
                here = (low - band[node, 0]) * minors
                there = band[to, 2] + (low + step - band[to, 0]) * minors + outlook.arc_minor[arc]
                _lower(own[here : here + length], values[there : there + length], outlook.arc_tolled[arc])
        for minor in range(minors):
            if outlook.minor_cost[minor] == np.inf:
                for index in range(minor, len(own), minors):
                    own[index] = np.inf


@inlined
def _lower(own: Array, following: Array, price: float) -> None:
    for index in range(len(own)):
        through = following[index] + price
        own[index] = through if through < own[index] else own[index]


@inlined
def value_at(outlook: Outlook, node: int, major: int, minor: int, minors: int) -> float:
    if not outlook.band[node, 0] <= major <= outlook.band[node, 1]:
        return np.inf
    return float(outlook.values[outlook.band[node, 2] + (major - outlook.band[node, 0]) * minors + minor])


@inlined
def _effect(outlook: Outlook, tolls: Array, counter: int, amount: int) -> tuple[int, int, float]:
    stride = outlook.stride[counter]
    return amount * (stride == MAJOR), amount * max(stride, 0), amount * tolls[counter] * (stride == RELAXED)


@inlined
def _measure_arcs(model: Model, person: int, graph: RowGraph, tolls: Array, outlook: Outlook) -> None:
    """Indexes count only what a day adds beyond its least, so they stay small when most days are settled."""
    for day in range(len(graph.most) - 1):
        sure_major = sure_minor = 0
        for counter in range(model.counters[person]):
            major, minor, _ = _effect(
                outlook, tolls, counter, graph.fewest[day, counter] - graph.fewest[day + 1, counter]
            )
            sure_major, sure_minor = sure_major + major, sure_minor + minor
        for code in range(len(outlook.by_code)):
            outlook.by_code[code, 0], outlook.by_code[code, 1], outlook.by_code[code, 2] = -sure_major, -sure_minor, 0
            block = model.tally_block[person, day] + code
            for tally in range(model.tally_start[block], model.tally_start[block + 1]):
                major, minor, toll = _effect(outlook, tolls, model.tallies[tally, 0], model.tallies[tally, 1])
                outlook.by_code[code, 0] += major
                outlook.by_code[code, 1] += minor
                outlook.by_code[code, 2] += toll
        for arc in range(graph.arc_start[graph.day_start[day]], graph.arc_start[graph.day_start[day + 1]]):
            code = graph.arc_code[arc]
            outlook.arc_major[arc], outlook.arc_minor[arc] = outlook.by_code[code, 0], outlook.by_code[code, 1]
            outlook.arc_tolled[arc] = graph.arc_price[arc] + outlook.by_code[code, 2]
            if graph.arc_marks[arc]:
                for mark in range(model.mark_start[person, day], model.mark_start[person, day + 1]):
                    amount = model.marks[mark, 1] * (graph.arc_marks[arc] >> model.marks[mark, 2] & 1)
                    major, minor, toll = _effect(outlook, tolls, model.marks[mark, 0], amount)
                    outlook.arc_major[arc] += major
                    outlook.arc_minor[arc] += minor
                    outlook.arc_tolled[arc] += toll


@inlined
def _set_bands(graph: RowGraph, major: int, minors: int, outlook: Outlook) -> None:
    end, band = graph.day_start[len(graph.day_start) - 2], outlook.band
    for node in range(end + 1):
        band[node, 0], band[node, 1] = (1 << 40, -1) if node else (0, 0)
    for node in range(end):
        for arc in range(graph.arc_start[node], graph.arc_start[node + 1]):
            to, step = graph.arc_to[arc], outlook.arc_major[arc]
            band[to, 0], band[to, 1] = min(band[to, 0], band[node, 0] + step), max(band[to, 1], band[node, 1] + step)
    if major >= 0:
        band[end, 0] = max(band[end, 0], outlook.low[major] - graph.fewest[0, major])
        band[end, 1] = min(band[end, 1], outlook.high[major] - graph.fewest[0, major])
    used = 0
    for node in range(end, -1, -1):
        if node < end:
            low, high = 1 << 40, -1
            for arc in range(graph.arc_start[node], graph.arc_start[node + 1]):
                to, step = graph.arc_to[arc], outlook.arc_major[arc]
                if band[to, 0] <= band[to, 1]:
                    low, high = min(low, band[to, 0] - step), max(high, band[to, 1] - step)
            band[node, 0], band[node, 1] = max(band[node, 0], low), min(band[node, 1], high)
        band[node, 2] = used
        used += max(band[node, 1] - band[node, 0] + 1, 0) * minors


@inlined
def _cost_minors(model: Model, person: int, graph: RowGraph, minors: int, outlook: Outlook) -> None:
    for minor in range(minors):
        cost = 0.0
        for counter in range(model.counters[person]):
            if outlook.stride[counter] > 0:
                value = graph.fewest[0, counter] + minor // outlook.stride[counter] % outlook.extent[counter]
                is_padding = value > outlook.high[counter]
                cost += np.inf if is_padding else model.tables[model.counter_table[person, counter] + value]
        outlook.minor_cost[minor] = cost
