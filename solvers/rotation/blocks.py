"""The choices of the second and third stage: the lengths of the work blocks, and then their order.

Each choice is given as a whole rotation, which is the proof that it can be completed.
"""

from collections import Counter
from collections.abc import Collection, Iterator
from random import Random

from rostering.roster.cells import OFF
from rostering.rotation.ergonomics import Weekends
from rostering.rotation.rotation import Cycle, canonical, work_blocks
from solvers.rotation.brief import Brief
from solvers.rotation.circuit import cycle_through
from solvers.rotation.flow import ending_block, free_weekend, outline, weekend_worth
from solvers.rotation.network import Arc
from solvers.watch import Watch

_EFFORT = 0.1
_CIRCUITS = 12


def lengths_of(cycle: Cycle) -> tuple[int, ...]:
    return tuple(sorted((len(block.codes) for block in work_blocks(cycle)), reverse=True))


def order_of(cycle: Cycle) -> Cycle:
    """The same for all rotations that work and rest on the same days, whichever week comes first."""
    return canonical(tuple(code and "W" for code in cycle))


def unevenness(lengths: Collection[int], usual: int) -> int:
    return sum((days - usual) ** 2 for days in lengths)


def length_sets(brief: Brief, usual: int, shown: Collection[Cycle], watch: Watch) -> Iterator[Cycle]:
    """Rotations with new sets of lengths: most free weekends first, and then blocks nearest to `usual` days."""
    flow, random = brief.flow(), Random(brief.seed)
    weekend = 7 * brief.problem.weeks * max(usual, brief.problem.work.most or 0) ** 2

    def cost(arc: Arc) -> int:
        return unevenness([days] if (days := ending_block(arc)) else [], usual) - weekend * free_weekend(arc)

    for cycle in shown:
        flow.exclude(ending_block, Counter(lengths_of(cycle)))
    while found := flow.best(flow.total(cost), watch, brief.seed, _EFFORT).flow:
        yield (cycle := cycle_through(flow.network, found, random))
        flow.exclude(ending_block, Counter(lengths_of(cycle)))


def orders(brief: Brief, lengths: Collection[int], shown: Collection[Cycle], watch: Watch) -> Iterator[Cycle]:
    """Rotations with these blocks in new orders, from the flows with the best weekends down."""
    flow, random = brief.flow(), Random(brief.seed + len(shown))
    flow.require(ending_block, Counter(lengths))
    seen = set(map(order_of, shown))
    while found := flow.best(-flow.total(weekend_worth(brief.problem)), watch, brief.seed, _EFFORT).flow:
        cycles = [cycle_through(flow.network, found, random, spread=n < _CIRCUITS // 2) for n in range(_CIRCUITS)]
        for cycle in sorted(cycles, key=lambda cycle: Weekends.of(cycle).rank):
            if (order := order_of(cycle)) not in seen:
                seen.add(order)
                yield cycle
        flow.exclude(_step_of_outline, Counter(map(_step_of_outline, Counter(found).elements())))


def _step_of_outline(arc: Arc) -> tuple[object, ...]:
    return outline(arc[0]), arc[1].state.code == OFF
