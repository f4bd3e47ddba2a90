"""The best design from a pool of shifts, by CP-SAT."""

from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import LinearExpr

from solvers.cpsat.solving import solve
from solvers.shift_design.pool import Counts, Pool
from solvers.watch import Watch

_DUTY_SCALE = 10**7


class Exact(NamedTuple):
    counts: Counts | None
    proved: bool
    """Whether the pool is known to hold nothing better."""


def best_design(pool: Pool, start: Counts, watch: Watch, seed: int, effort: float) -> Exact:
    model, weights = cp_model.CpModel(), pool.problem.weights
    people = [
        [model.new_int_var(low, high, "") for low, high in zip(*bounds, strict=True)]
        for bounds in zip(pool.low.tolist(), pool.high.tolist(), strict=True)
    ]
    costs = _cover(model, pool, people)
    for row, week in enumerate(people):
        used = model.new_bool_var("")
        costs.append(weights.shift * used)
        for day, variable in enumerate(week):
            model.add(variable <= int(pool.high[row, day]) * used)
            model.add_hint(variable, int(start[row, day]))
        model.add_hint(used, bool(start[row].any()))
        for day in range(4) if weights.variation else ():
            change = model.new_int_var(0, int(pool.high[row].max()), "")
            model.add_abs_equality(change, week[day + 1] - week[day])
            costs.append(weights.variation * change)
    if weights.duties:
        costs.append(_duties(model, pool, people))
    model.minimize(LinearExpr.sum(costs))
    solved = solve(model, watch, seed=seed, effort=effort, linearization_level=2, add_lp_constraints_lazily=False)
    if not solved.found:
        return Exact(None, False)
    counts = np.array([[solved.solver.value(variable) for variable in week] for week in people], dtype=np.int64)
    return Exact(counts.reshape(-1, 7), solved.status == "optimal" and not weights.duties)


def _cover(model: cp_model.CpModel, pool: Pool, people: list[list[Any]]) -> list[Any]:
    weights, costs = pool.problem.weights, []
    most_over = int(pool.present(pool.high).max())
    earlier: Any = 0
    for balance in pool.balances():
        short, over = model.new_int_var(0, balance.demand, ""), model.new_int_var(0, most_over, "")
        arriving = LinearExpr.sum([people[row][day] for row, day in balance.arriving])
        leaving = LinearExpr.sum([people[row][day] for row, day in balance.leaving])
        model.add(arriving - leaving + short - over - earlier == balance.rise)
        earlier = short - over
        costs.append(balance.minutes * (weights.shortage * short + weights.excess * over))
    return costs


def _duties(model: cp_model.CpModel, pool: Pool, people: list[list[Any]]) -> Any:
    weight = pool.problem.weights.duties
    cost = model.new_int_var(0, 100 * weight, "")
    scale = max(_DUTY_SCALE // weight, 1)
    for prices in pool.duty_limits():
        beyond = [
            round(scale * weight * price) * LinearExpr.sum(week) for price, week in zip(prices, people, strict=True)
        ]
        model.add(scale * cost >= LinearExpr.sum(beyond))
    return cost
