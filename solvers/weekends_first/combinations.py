"""Step 1: which shifts go together in each weekend, by the transportation problem of section 7.3.3."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from rostering.frozen import Frozen
from rostering.roster.cells import OFF
from solvers.watch import Watch
from solvers.weekends_first.board import Board
from solvers.weekends_first.weekends import Combination, Duty, Weekend

Supply = Literal["many", "few", "none"]
Pair = tuple[Combination, Combination]

_SOFT_STEPS = 10_000
"""Penalties are scaled into this range if they are larger, so that the tiers of costs above them fit in 64 bits."""


class Planned(Frozen):
    combination: Combination
    times: int
    allowed: int
    """How many people may work it."""
    supply: Supply
    reserved_for: str | None = None
    """Somebody who has to work in this weekend, because of a pin or a hard rule."""


@dataclass
class _Demand:
    """Who may work a combination (the paper's I), and the sum of everybody's penalties for it (its S)."""

    allowed: int = 0
    penalty: int = 0


def plan_combinations(board: Board, watch: Watch) -> list[Planned]:
    """All the weekends go through each round together, since pricing a row once for all of them is quicker."""
    left = Counter(board.wanted)
    reserved = list(_reserved(board, left, watch))
    busy = {(each.reserved_for or "", board.weekend_on[each.combination[0][0]].main) for each in reserved}
    sides = [_rounds(weekend, left) for weekend in board.weekends]
    so_far: list[Counter[Combination]] = [Counter() for _ in sides]
    planned: list[list[Planned]] = [[] for _ in sides]
    for round_ in range(max(map(len, sides), default=0)):
        watch.progress("Combining the weekend's shifts", round_ / 4)
        joining = {index: side[round_] for index, side in enumerate(sides) if round_ < len(side)}
        wanted = [_joined(pair) for index, new in joining.items() for pair in product([(), *so_far[index]], [(), *new])]
        share = watch.within(watch.seconds_left / 2) if round_ == 0 else watch
        demands = _demands(board, [combination for combination in wanted if combination], busy, share)
        for index, new in joining.items():
            planned[index] = list(_transport(so_far[index], new, demands, len(board.rows)))
            so_far[index] = Counter({each.combination: each.times for each in planned[index]})
    return sorted([*reserved, *(each for weekend in planned for each in weekend)], key=lambda each: each.combination)


def _rounds(weekend: Weekend, left: Counter[Duty]) -> list[Counter[Combination]]:
    """The shifts that each round joins to the combinations so far: the two main days, the evening, the morning."""
    days = (*weekend.main, *(day for day in weekend.shifts if day not in weekend.main))
    return [
        +Counter[Combination]({((day, code),): left[day, code] for code in sorted(weekend.shifts[day])}) for day in days
    ]


def _joined(pair: Pair) -> Combination:
    return tuple(sorted(pair[0] + pair[1]))


def _reserved(board: Board, left: Counter[Duty], watch: Watch) -> Iterator[Planned]:
    """The best combination for each person who cannot have a weekend free, taken out of what is `left` to plan."""
    left.subtract(board.heads)
    for key, choices in board.choices.items():
        if watch.over:
            return
        free = [dict.fromkeys(weekend.main, OFF) for weekend in board.weekends]
        for weekend, breaks in zip(board.weekends, board.prices(key, free)[0], strict=True):
            if breaks <= 0 and all(choices[day] & board.problem.free for day in weekend.main):
                continue
            fixed = board.duties(key, weekend.main)
            days = [
                [(day, code) for code in sorted(choices[day]) if left[day, code] > 0 or code in board.problem.free]
                or [(day, code) for code in sorted(choices[day])]
                if len(choices[day]) > 1
                else [(day, min(choices[day]))]
                for day in weekend.main
            ]
            edits = [dict(cells) for cells in product(*days)]
            hard, soft = board.prices(key, edits)
            order = sorted(range(len(edits)), key=lambda at: (hard[at], board.added_halves(key, edits[at]), soft[at]))
            best = next((edits[at] for at in order if board.completable(key, edits[at])), dict(fixed))
            if combination := tuple(duty for duty in best.items() if duty[1] in board.problem.working):
                left.subtract(duty for duty in combination if duty not in fixed)
                yield Planned(combination=combination, times=1, allowed=1, supply="few", reserved_for=key)


def _demands(
    board: Board, combinations: list[Combination], busy: set[tuple[str, tuple[int, ...]]], watch: Watch
) -> dict[Combination, _Demand]:
    """If the time runs out, the people seen so far stand for everybody."""
    demands = {combination: _Demand() for combination in combinations}
    mains = [board.weekend_on[combination[0][0]].main for combination in demands]
    worked = [dict.fromkeys(main, OFF) | dict(combination) for main, combination in zip(mains, demands, strict=True)]
    for seen, key in enumerate(board.rows):
        if seen and watch.over:
            return {
                each: _Demand(found.allowed * len(board.rows) // seen, found.penalty) for each, found in demands.items()
            }
        hard, soft = board.prices(key, worked)
        for (combination, demand), main, breaks, penalty in zip(demands.items(), mains, hard, soft, strict=True):
            free = (key, main) not in busy and board.edit(key, take=combination) is not None
            demand.allowed += bool(free and breaks <= 0)
            demand.penalty += int(penalty)
    return demands


def _transport(
    sources: Counter[Combination], sinks: Counter[Combination], demands: dict[Combination, _Demand], people: int
) -> Iterator[Planned]:
    """Each side has a dummy, the empty combination, which takes up unequal demand and what nobody may combine.

    Costs come in tiers, each above all that the one below can add up to: a shift that nobody may work alone, a shift
    left alone, the paper's M for "few", its penalties for "many", and a change of shift to break ties.
    """
    size = max(sources.total(), sinks.total())
    supplies, needs = {(): sinks.total(), **sources}, {(): sources.total(), **sinks}
    pairs = [pair for pair in product(supplies, needs) if any(pair)]
    pairs = [pair for pair in pairs if not all(pair) or demands[_joined(pair)].allowed]
    if not pairs:
        return

    def supply(pair: Pair) -> Supply:
        allowed, at_most = demands[_joined(pair)].allowed, min(supplies[pair[0]] or size, needs[pair[1]] or size)
        return "none" if not allowed else "few" if allowed * size < at_most * people else "many"

    penalties = np.array([demands[_joined(pair)].penalty for pair in pairs], float)
    penalties = (penalties - penalties.min()) * min(1, _SOFT_STEPS / max(np.ptp(penalties), 1))
    big = (2 * size + 1) * (_SOFT_STEPS + 1)
    alone = big * (size * people + 1)
    flow = SimpleMinCostFlow()
    source, sink = (
        {each: at for at, each in enumerate(supplies)},
        {each: len(supplies) + at for at, each in enumerate(needs)},
    )
    for pair, penalty in zip(pairs, penalties, strict=True):
        if all(pair) and supply(pair) == "few":
            cost = big * (people - demands[_joined(pair)].allowed)
        else:
            cost = round(penalty) + (0 if all(pair) else alone * (1 + 2 * (supply(pair) == "none")))
        differs = len({code for _, code in _joined(pair)}) > 1
        flow.add_arc_with_capacity_and_unit_cost(source[pair[0]], sink[pair[1]], size, 2 * cost + differs)
    flow.add_arc_with_capacity_and_unit_cost(source[()], sink[()], size, 0)
    for each, amount in supplies.items():
        flow.set_node_supply(source[each], amount)
    for each, amount in needs.items():
        flow.set_node_supply(sink[each], -amount)
    if (status := flow.solve()) != flow.OPTIMAL:
        raise RuntimeError(f"The transportation problem ended as {status}, although its dummies make it feasible.")
    for arc, pair in enumerate(pairs):
        if times := flow.flow(arc):
            allowed = demands[_joined(pair)].allowed
            yield Planned(combination=_joined(pair), times=times, allowed=allowed, supply=supply(pair))
