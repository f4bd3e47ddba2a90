from itertools import combinations

import pytest
from ortools.sat.python import cp_model

from solvers.cpsat.solving import solve
from solvers.watch import Watch


def ruler(marks):
    """The shortest Golomb ruler: easy to find one, and with 14 marks far too hard to prove."""
    model = cp_model.CpModel()
    at = [model.new_int_var(0, 2**marks, "") for _ in range(marks)]
    gaps = []
    for left, right in combinations(at, 2):
        gaps.append(model.new_int_var(1, 2**marks, ""))
        model.add(gaps[-1] == right - left)
    model.add_all_different(gaps)
    model.minimize(at[-1])
    return model


def test_a_small_model_is_proved():
    solved = solve(ruler(5), Watch(), workers=1)
    assert (solved.status, solved.bound) == ("optimal", 11)


def test_a_model_without_a_solution_is_told_from_a_search_that_never_ran():
    model = ruler(3)
    model.add_bool_or([])
    assert solve(model, Watch()).status == "infeasible"
    assert solve(model, Watch(deadline=0)).status == "unknown"


def test_cancelling_keeps_the_best_so_far():
    watch = Watch()
    assert solve(ruler(14), watch, workers=1, on_solution=lambda _: watch.cancel.set()).status == "feasible"


def test_the_search_ends_when_its_patience_does():
    assert solve(ruler(14), Watch(), workers=1, patience=0).status == "feasible"


def test_an_invalid_model_is_a_fault_and_not_an_answer():
    model = cp_model.CpModel()
    model.new_int_var(1, 0, "")
    with pytest.raises(ValueError, match="refused"):
        solve(model, Watch())
