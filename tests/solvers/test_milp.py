from random import Random
from threading import Timer

import pulp

from solvers import milp
from solvers.watch import Watch


def knapsack(room):
    programme = pulp.LpProblem("knapsack", pulp.LpMaximize)
    taken = [programme.add_variable(f"item{index}", cat="Binary") for index in range(3)]
    programme += pulp.lpDot([6, 5, 4], taken)
    programme += pulp.lpDot([4, 3, 2], taken) <= room
    return programme, taken


def market_split():
    """Easy to satisfy, and hours of work to prove."""
    random = Random(0)
    programme = pulp.LpProblem("split")
    taken = [programme.add_variable(f"item{index}", cat="Binary") for index in range(50)]
    misses = [programme.add_variable(f"miss{index}", 0) for index in range(6)]
    programme += pulp.lpSum(misses)
    for miss in misses:
        sizes = [random.randrange(100) for _ in taken]
        programme += pulp.lpDot(sizes, taken) + miss == sum(sizes) // 2
    return programme


def test_the_best_solution_is_left_in_the_variables():
    programme, taken = knapsack(5)
    assert milp.solve(programme, Watch()) == "optimal"
    assert [item.value() for item in taken] == [0, 1, 1]


def test_a_programme_without_a_solution_is_infeasible():
    assert milp.solve(knapsack(-1)[0], Watch()) == "infeasible"


def test_a_search_that_is_cut_short_is_not_optimal():
    assert milp.solve(market_split(), Watch(), nodes=5) == "feasible"
    assert milp.solve(market_split(), Watch().within(0.2)) in ("feasible", "unknown")


def test_cancelling_ends_a_search_that_has_no_time_limit():
    watch = Watch()
    Timer(0.3, watch.cancel.set).start()
    assert milp.solve(market_split(), watch) in ("feasible", "unknown")
