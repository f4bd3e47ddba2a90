"""A rotation as an integer flow through the network: how often the cycle takes each arc, in whatever order.

The flow must hang together, or it is several shorter rotations. Most do by themselves, so that is only asked for once
one has fallen apart: by cuts round its pieces, and if those do not converge, by a spanning tree. Both are put on the
blocks of work and rest alone while those fall apart, which says far more for the same price.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import IntVar, LinearExpr

from rostering.roster.cells import OFF
from rostering.rotation.problem import Problem
from solvers.cpsat.solving import Status, solve
from solvers.rotation.circuit import components
from solvers.rotation.network import FIRST_PINNED, Arc, Network, Node
from solvers.watch import Watch

QUICK: dict[str, Any] = {
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "cut_level": 0,
    "cp_model_probing_level": 0,
    "symmetry_level": 0,
    "max_presolve_iterations": 1,
}
"""These models are small and their relaxations tight, so preparing them well costs more than it saves."""

_ROUNDS_OF_CUTS = 12


@dataclass(frozen=True)
class Found:
    status: Status
    flow: dict[Arc, int]
    """Empty unless one was found."""


def outline(node: Node) -> tuple[int, int, int]:
    """A node without its shift: the position, the days worked in a row and the days off in a row."""
    return node.position, node.state.worked, node.state.run if node.state.code == OFF else 0


def ending_block(arc: Arc) -> int:
    """The length of the work block that ends with this arc, or 0."""
    return arc[0].state.worked if arc[1].state.code == OFF else 0


def free_weekend(arc: Arc) -> bool:
    head = arc[1]
    return head.weekday == 6 and head.state.code == OFF and head.state.run >= 2


def long_weekend(arc: Arc) -> bool:
    """Once for each: on the Sunday if Friday was free, or else on a free Monday."""
    _, (position, state) = arc
    return state.code == OFF and ((position % 7 == 6 and state.run >= 3) or (position % 7 == 0 and state.run == 3))


def weekend_worth(problem: Problem) -> Callable[[Arc], int]:
    """One more free weekend outweighs any number of long ones."""
    return lambda arc: (problem.weeks + 1) * free_weekend(arc) + long_weekend(arc)


def strain(arc: Arc) -> bool:
    """A change of shift within a block, or a return to work after a single day off."""
    (_, before), (_, after) = arc
    return after.code not in (OFF, before.code) and (before.code != OFF or before.run == 1)


class Flow:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.model = cp_model.CpModel()
        problem = network.problem
        self.times: dict[Arc, IntVar] = {}
        balance: dict[Node, list[Any]] = defaultdict(list)
        for tail, head in network.arcs:
            most = min(problem.demand(node.state.code, node.weekday) for node in (tail, head))
            once = max(tail.position, head.position) >= FIRST_PINNED
            times = self.times[tail, head] = self.model.new_int_var(0, 1 if once else most, "")
            balance[tail].append(-times)
            balance[head].append(times)
        for terms in balance.values():
            self.model.add(LinearExpr.sum(terms) == 0)
        cover = self.totals(lambda arc: (arc[1].weekday, arc[1].state.code))
        for weekday in range(7):
            for code in (OFF, *problem.shift):
                self.model.add(cover.get((weekday, code), 0) == problem.demand(code, weekday))
        if network.pinned_weeks:
            self.model.add(self.total(lambda arc: arc[1].position == FIRST_PINNED) == 1)

    def total(self, worth: Callable[[Arc], int]) -> LinearExpr:
        return LinearExpr.weighted_sum(list(self.times.values()), [int(worth(arc)) for arc in self.times])

    def totals(self, label: Callable[[Arc], Hashable]) -> dict[Any, LinearExpr]:
        groups = defaultdict(list)
        for arc, times in self.times.items():
            groups[label(arc)].append(times)
        return {name: LinearExpr.sum(group) for name, group in groups.items()}

    def require(self, label: Callable[[Arc], Hashable], counts: Mapping[Any, int]) -> None:
        """So many arcs of each label, and none of any other. A false label is left free."""
        totals = self.totals(label)
        for name in filter(None, dict.fromkeys([*totals, *counts])):
            self.model.add(totals.get(name, 0) == counts.get(name, 0))

    def exclude(self, label: Callable[[Arc], Hashable], counts: Mapping[Any, int]) -> None:
        """Other counts than these. They add up to a fixed number of days, so one of them must be lower."""
        totals = self.totals(label)
        lower = {name: self.model.new_bool_var("") for name in counts}
        for name, count in counts.items():
            self.model.add(totals.get(name, 0) <= count - 1).only_enforce_if(lower[name])
        self.model.add_bool_or(lower.values())

    def crowding(self) -> LinearExpr:
        """How far the weeks that pass from Sunday to Monday in the same way outnumber an even share, in all."""
        weeks = self.network.problem.weeks
        crowds = []
        for way, times in self.totals(lambda arc: arc[0].weekday == 6 and outline(arc[0])).items():
            if way:
                crowds.append(self.model.new_int_var(0, weeks, ""))
                self.model.add(crowds[-1] >= times - max(weeks // 7, 1))
        return LinearExpr.sum(crowds)

    def solve(self, watch: Watch, seed: int, effort: float | None = None) -> Found:
        rounds = 0
        while True:
            search = cp_model.LP_SEARCH if self.model.has_objective() else cp_model.AUTOMATIC_SEARCH
            solved = solve(self.model, watch, seed=seed, workers=1, effort=effort, search_branching=search, **QUICK)
            if not solved.found:
                return Found(solved.status, {})
            flow = {arc: count for arc, times in self.times.items() if (count := solved.solver.value(times))}
            if len(components(flow)) == 1:
                return Found(solved.status, flow)
            apart = len(components((outline(tail), outline(head)) for tail, head in flow)) > 1
            label: Callable[[Node], Any] = outline if apart else lambda node: node
            if (rounds := rounds + 1) > _ROUNDS_OF_CUTS:
                self._connect(label)
                continue
            for piece in components((label(tail), label(head)) for tail, head in flow):
                self._cut(label, piece)

    def best(self, cost: LinearExpr, watch: Watch, seed: int, effort: float, seconds: float = math.inf) -> Found:
        """The cheapest flow that so much effort finds in so many seconds, or failing that any flow."""
        self.model.minimize(cost)
        if (found := self.solve(watch.within(seconds), seed, effort)).status != "unknown":
            return found
        self.model.clear_objective()
        return self.solve(watch, seed)

    def _cut(self, label: Callable[[Node], Any], piece: set[Any]) -> None:
        """Some flow enters the piece, unless all of it lies on one side."""
        sides = self.totals(lambda arc: (label(arc[0]) in piece, label(arc[1]) in piece))
        ways = [self.model.new_bool_var("") for _ in range(3)]
        self.model.add(sides.get((False, True), 0) >= 1).only_enforce_if(ways[0])
        self.model.add(sides.get((True, True), 0) == 0).only_enforce_if(ways[1])
        self.model.add(sides.get((False, False), 0) == 0).only_enforce_if(ways[2])
        self.model.add_bool_or(ways)

    def _connect(self, label: Callable[[Node], Any]) -> None:
        """Every label in use but one, the root, is reached by an arc in use from a label of a lower level."""
        model = self.model
        links = self.totals(lambda arc: (label(arc[0]), label(arc[1])))
        level = {head: model.new_int_var(0, len(links), "") for _, head in links}
        used = {head: model.new_bool_var("") for head in level}
        roots = {head: model.new_bool_var("") for head in level if head[0] % 7 == 0}
        parents: dict[Any, list[IntVar]] = {head: [roots[head]] if head in roots else [] for head in level}
        for (tail, head), times in links.items():
            model.add(times == 0).only_enforce_if(~used[head])
            parents[head].append(parent := model.new_bool_var(""))
            model.add(times >= parent)
            model.add(level[head] > level[tail]).only_enforce_if(parent)
        for head, options in parents.items():
            model.add_bool_or(options).only_enforce_if(used[head])
        model.add_exactly_one(roots.values())
