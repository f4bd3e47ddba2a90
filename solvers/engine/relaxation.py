"""Column generation: each person works a mixture of legal rows, and covers are met on average.

The master programme is solved by the method of multipliers instead of the simplex method. Each cover's cost is
smoothed by a quadratic around its multiplier, which makes prices a continuous function of head counts. One person at
a time then shifts weight from their dearest row to their cheapest (block-coordinate pairwise Frank-Wolfe). So prices
move gently, degeneracy costs nothing, and any change of the rows allowed is a warm start.
"""

from typing import NamedTuple

import numpy as np

from solvers.engine.best_row import TOLERANCE, Desk, Effort, Memory, best_row
from solvers.engine.jit import inlined, inner, kernel
from solvers.engine.model import Model, add_heads
from solvers.engine.points import Array


class Mixture(NamedTuple):
    """By person and slot."""

    rows: Array
    weight: Array
    own_cost: Array
    posts: Array
    """The covers that a row counts towards. Those that it counts against lie a number of covers further on."""
    post_count: Array
    priced: Array
    """Its cost at the prices last seen."""
    size: Array
    """By person, the slots in use."""


class Market(NamedTuple):
    """By cover."""

    heads: Array
    multiplier: Array
    price: Array
    """What one more head costs, followed by the negatives of the same."""
    hull_start: Array
    hull: Array
    """The corners of the lower convex hull of a cover's cost: heads, the slopes before and after, and cost."""
    stiffness: Array
    """One number: by how much a price rises for each head."""


@inlined
def _reprice(market: Market, cover: int) -> None:
    corner, last = market.hull_start[cover, 0], market.hull_start[cover, 1]
    price = market.multiplier[cover] + market.stiffness[0] * (market.heads[cover] - market.hull[corner, 0])
    while corner < last and price > market.hull[corner, 2]:
        corner += 1
        price = market.multiplier[cover] + market.stiffness[0] * (market.heads[cover] - market.hull[corner, 0])
    price = min(max(price, market.hull[corner, 1]), market.hull[corner, 2])
    market.price[cover], market.price[len(market.heads) + cover] = price, -price


@inlined
def _price_rows(mixture: Mixture, market: Market, person: int) -> tuple[int, int]:
    """The cheapest row, and the dearest that has any weight."""
    cheapest = dearest = -1
    for slot in range(mixture.size[person]):
        cost = mixture.own_cost[person, slot]
        posts = mixture.posts[person, slot]
        for index in range(mixture.post_count[person, slot]):
            cost += market.price[posts[index]]
        mixture.priced[person, slot] = cost
        if cheapest < 0 or cost < mixture.priced[person, cheapest]:
            cheapest = slot
        if mixture.weight[person, slot] > 0 and (dearest < 0 or cost > mixture.priced[person, dearest]):
            dearest = slot
    return cheapest, dearest


@inlined
def _shift_weight(mixture: Mixture, market: Market, person: int, source: int, target: int, most: float) -> None:
    """Moves the weight that is best by the smoothed cost, or all of it if `most` is infinite."""
    leaving = mixture.posts[person, source, : mixture.post_count[person, source]]
    coming = mixture.posts[person, target, : mixture.post_count[person, target]]
    gain, differing = mixture.own_cost[person, source] - mixture.own_cost[person, target], 0
    weight = 0.0
    for is_moving in (False, True):
        one = other = 0
        while one < len(leaving) or other < len(coming):
            left = leaving[one] if one < len(leaving) else len(market.price)
            right = coming[other] if other < len(coming) else len(market.price)
            one, other = one + (left <= right), other + (right <= left)
            if left != right:
                post, way = (left, -1) if left < right else (right, 1)
                if is_moving:
                    cover, sign = (post, 1) if post < len(market.heads) else (post - len(market.heads), -1)
                    market.heads[cover] += way * sign * weight
                    _reprice(market, cover)
                else:
                    gain, differing = gain - way * market.price[post], differing + 1
        if not is_moving:
            weight = mixture.weight[person, source]
            if most < np.inf:
                if gain <= 0:
                    return
                weight = min(weight, most * gain / (market.stiffness[0] * differing + TOLERANCE))
    mixture.weight[person, source] -= weight
    mixture.weight[person, target] += weight


@inner
def _rebalance(mixture: Mixture, market: Market, person: int) -> int:
    """Shifts weight to the cheapest row from the dearer ones, and gives the work done."""
    cheapest, dearest = _price_rows(mixture, market, person)
    shifts = 0
    while shifts < 3 and dearest >= 0 and dearest != cheapest:
        _shift_weight(mixture, market, person, dearest, cheapest, 1.0)
        mixture.priced[person, dearest] = mixture.priced[person, cheapest] = np.nan
        cheapest = dearest = -1
        for slot in range(mixture.size[person]):
            cost = mixture.priced[person, slot]
            if cost == cost:
                if cheapest < 0 or cost < mixture.priced[person, cheapest]:
                    cheapest = slot
                if mixture.weight[person, slot] > 0 and (dearest < 0 or cost > mixture.priced[person, dearest]):
                    dearest = slot
        shifts += 1
    return int((mixture.size[person] + 20 * shifts) * (4 + mixture.post_count[person, 0]) // 2)


@kernel
def settle(mixture: Mixture, market: Market, people: Array, sweeps: int, pace: float) -> int:
    """Rebalances everybody `sweeps` times, moving the multipliers `pace` of the way to the prices after each."""
    work = 0
    for cover in range(len(market.heads)):
        _reprice(market, cover)
    for _ in range(sweeps):
        for person in people:
            if mixture.size[person] > 1:
                work += _rebalance(mixture, market, person)
        for cover in range(len(market.heads)):
            market.multiplier[cover] += pace * (market.price[cover] - market.multiplier[cover])
            _reprice(market, cover)
        work += 4 * len(market.heads)
    for person in people:
        _make_room(mixture, market, person)
    return work


@kernel
def recount(model: Model, mixture: Mixture, market: Market) -> None:
    """After weights were changed from outside."""
    for cover in range(len(market.heads)):
        market.heads[cover] = 0.0
    for person in range(len(mixture.size)):
        for slot in range(mixture.size[person]):
            if mixture.weight[person, slot] > 0:
                add_heads(model, person, mixture.rows[person, slot], mixture.weight[person, slot], market.heads)
    for cover in range(len(market.heads)):
        _reprice(market, cover)


@inner
def _make_room(mixture: Mixture, market: Market, person: int) -> None:
    """Sees to it that a slot has no weight, by giving the lightest row's to the cheapest."""
    if mixture.size[person] == mixture.weight.shape[1]:
        lightest = 0
        for slot in range(mixture.size[person]):
            if mixture.weight[person, slot] < mixture.weight[person, lightest]:
                lightest = slot
        if mixture.weight[person, lightest] > 0:
            cheapest, dearest = _price_rows(mixture, market, person)
            source = dearest if lightest == cheapest else lightest
            target = cheapest if source != cheapest else (source + 1) % mixture.size[person]
            _shift_weight(mixture, market, person, source, target, np.inf)


@inner
def add_row(model: Model, mixture: Mixture, person: int, row: Array, own_cost: float) -> int:
    """Gives the row's slot. With no slot free, the dearest of the lightest rows makes way."""
    slot = mixture.size[person]
    if slot == mixture.weight.shape[1]:
        slot = 0
        for other in range(mixture.size[person]):
            heavier = mixture.weight[person, other] - mixture.weight[person, slot]
            if heavier < 0 or (heavier == 0 and mixture.priced[person, other] > mixture.priced[person, slot]):
                slot = other
    else:
        mixture.size[person] += 1
        mixture.weight[person, slot] = 0.0
    posts, count, team = mixture.posts[person, slot], 0, model.team[person]
    for day in range(len(row)):
        mixture.rows[person, slot, day] = row[day]
        for post in range(model.post_start[team, day, row[day]], model.post_start[team, day, row[day] + 1]):
            entry = model.posts[post, 0] + (len(model.cover_table) if model.posts[post, 1] < 0 else 0)
            index, count = count, count + 1
            while index and posts[index - 1] > entry:
                posts[index] = posts[index - 1]
                index -= 1
            posts[index] = entry
    mixture.own_cost[person, slot], mixture.post_count[person, slot] = own_cost, count
    return int(slot)


@kernel
def cell_prices(model: Model, person: int, choices: Array, cover_price: Array, ceiling: float, price: Array) -> None:
    team = model.team[person]
    for day in range(price.shape[0]):
        for code in range(price.shape[1]):
            cost = float(model.cell_cost[person, day, code])
            if choices[person, day, code] and cost < ceiling:
                for post in range(model.post_start[team, day, code], model.post_start[team, day, code + 1]):
                    cost += cover_price[model.posts[post, 0]] * model.posts[post, 1]
                price[day, code] = cost
            else:
                price[day, code] = np.inf


@kernel
def generate(
    model: Model,
    mixture: Mixture,
    market: Market,
    people: Array,
    choices: Array,
    effort: Effort,
    memory: Memory,
    desk: Desk,
    moves_prices: bool,
) -> tuple[float, float]:
    """Looks for a better row for each of `people`.

    Gives the sum of the floors on their rows' priced costs, and the sum of the best priced costs found.
    The floors make a lower bound only if prices stood still, in which case threads may share out the people.
    """
    price, row = desk.price, desk.row
    floors = best = 0.0
    for person in people:
        cheapest, _ = _price_rows(mixture, market, person)
        known = mixture.priced[person, cheapest] if cheapest >= 0 else np.inf
        cell_prices(model, person, choices, market.price, effort.arc_ceiling, price)
        cost, floor = best_row(model, person, price, known, effort, memory, desk, row)
        floors += min(floor, known)
        best += min(cost, known)
        if cost < known:
            for day in range(len(row)):
                cost += model.cell_cost[person, day, row[day]] - price[day, row[day]]
            add_row(model, mixture, person, row, np.rint(cost))
            if moves_prices:
                desk.work[0] += _rebalance(mixture, market, person)
    return floors, best
