from rostering.roster.checker import score
from rostering.roster.rules import ConsecutiveShifts, Demand, Request
from rostering.score import Score
from solvers.direct.method import METHOD, DirectParameters
from solvers.method import Turn
from solvers.step import changes_of
from solvers.watch import Watch
from tests.wards import MONDAY, cells, ward

EARLY = Demand(shifts=("E",), least=1, most=1, weight=10)
NOTHING_ELSE = Demand(shifts=("L", "N"), most=0)
A_OFF = Request(people=("a",), day=MONDAY, work=False, weight=3)


def solved(problem, roster, **turn):
    step = METHOD.propose(Turn(problem, roster, DirectParameters(effort=5), **turn))
    return step, roster.changed(problem, changes_of(step.moves))


def test_the_best_roster_is_proved_and_comes_as_one_move_a_person():
    step, roster = solved(*ward([EARLY, NOTHING_ELSE, A_OFF, ConsecutiveShifts(most=1)], "- - -", "- - -"))
    assert roster.rows == {"a": cells("- E -"), "b": cells("E - E")}
    assert (step.finished.cause, step.bound) == ("optimal", 0)
    assert step.moves[1].reason == "⟦b⟧ works 2 × Early, 16 hours in all. No rule or wish is broken."


def test_pins_and_undecided_cells_are_kept_to_and_named_in_the_proof():
    problem, roster = ward([EARLY, A_OFF], "E -", "- ?L|N")
    step, roster = solved(problem, roster.replace(pins=(("a", 0),)))
    assert roster.rows["a"] == cells("E E")
    assert roster.rows["b"][1] in ("L", "N")
    assert step.after.score == Score(0, 3)
    assert "pinned" in step.finished.reason


def test_a_roster_that_is_already_the_best_is_left_alone():
    step, _ = solved(*ward([EARLY], "E - L", "- E E"))
    assert (step.moves, step.finished.cause) == ((), "optimal")


def test_hard_rules_that_cannot_all_be_met_are_proved_impossible():
    step, _ = solved(*ward([Demand(shifts=("E",), least=1), ConsecutiveShifts(most=1)], "- -"))
    assert (step.moves, step.finished.cause) == ((), "impossible")


def test_running_out_of_time_proves_nothing():
    step, _ = solved(*ward([EARLY], "- -"), watch=Watch(deadline=0))
    assert (step.finished.cause, step.bound) == ("undecided", None)


def test_a_rejected_move_is_not_proposed_again():
    problem, empty = ward([EARLY, NOTHING_ELSE, A_OFF], "-", "-")
    first, _ = solved(problem, empty)
    second, roster = solved(problem, empty, rejected=first.moves)
    assert roster.rows == {"a": ("E",), "b": ("",)}
    assert (score(problem, roster).soft, second.bound) == (3, None)
