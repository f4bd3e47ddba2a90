"""The paper's integer programme (1a) to (1f), which chooses one batch from the candidates."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import pulp

from solvers import milp
from solvers.self_roster.board import Board
from solvers.self_roster.parameters import SelfRosterParameters
from solvers.self_roster.swap import Chain
from solvers.watch import Watch

_OPEN_PLACE = 1e7
"""The objective is scaled to make this the cost of an open place, so that the solver still tells the ties apart."""
_MOST_NODES = 2000


def choose_batch(
    board: Board, chains: Sequence[Chain], scores: Mapping[str, float], params: SelfRosterParameters, watch: Watch
) -> list[Chain]:
    """Minimises λ1 times the understaffing plus λ2 times the scores of those who swap.

    Both halves of a secondary swap share one variable. No chain may count on heads that another brings, so the
    planner can approve any part of the batch.
    """
    tally = board.tally
    programme = pulp.LpProblem("swaps")
    taken = [programme.add_variable(f"x{number}", cat="Binary") for number in range(len(chains))]
    point = _OPEN_PLACE * min(params.score_weight / params.understaffing_weight, 1e3)
    by_person = defaultdict(list)
    gains: dict[int, list[tuple[pulp.LpVariable, int]]] = defaultdict(list)
    losses: dict[int, list[tuple[pulp.LpVariable, int]]] = defaultdict(list)
    costs = []
    for chain, chosen in zip(chains, taken, strict=True):
        for swap in chain:
            by_person[swap.employee].append(chosen)
        for index, change in tally.effect(chain).items():
            (gains if change > 0 else losses)[index].append((chosen, abs(change)))
        costs.append((point * sum(scores[swap.employee] for swap in chain) + _tie_break(board, chain)) * chosen)

    for swaps in by_person.values():
        programme += pulp.lpSum(swaps) <= 1
    for index, terms in losses.items():
        if tally.floors[index] > 0:
            programme += pulp.LpAffineExpression(terms) <= max(tally.heads[index] - tally.floors[index], 0)
    for index, terms in gains.items():
        if tally.ceilings[index] < float("inf"):
            programme += pulp.LpAffineExpression(terms) <= max(tally.ceilings[index] - tally.heads[index], 0)
        if short := tally.short(index):
            left_open = programme.add_variable(f"n{index}", 0)
            programme += left_open == short - pulp.lpSum(min(heads, short) * chosen for chosen, heads in terms)
            costs.append(_OPEN_PLACE * left_open)
    programme += pulp.lpSum(costs)

    if milp.solve(programme, watch, seed=params.seed, nodes=_MOST_NODES) not in ("optimal", "feasible"):
        return [chains[0]]
    return [chain for chain, chosen in zip(chains, taken, strict=True) if chosen.value() > 0.5]


def _tie_break(board: Board, chain: Chain) -> float:
    """Fewer changed days first, then the lower cost under the weighted rules."""
    cost = board.tally.added_cost(board.tally.effect(chain)) + sum(map(board.added_cost, chain))
    return 10 * sum(map(board.added_changes, chain)) + 5 * cost / (abs(cost) + 20)
