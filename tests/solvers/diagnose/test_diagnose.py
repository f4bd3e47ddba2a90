from itertools import product

import pytest

from rostering.roster import rules
from rostering.roster.checker import score
from rostering.score import Place
from rostering.wording import with_names
from solvers.diagnose.method import METHOD
from solvers.method import Turn
from tests.random_wards import random_ward
from tests.wards import MONDAY, ward


def diagnose(problem, roster, *pins):
    roster = roster.replace(pins=(*roster.pins, *(Place(*pin) for pin in pins)))
    return METHOD.propose(Turn(problem, roster, METHOD.read_parameters({"seconds": 600})))


def test_two_pins_and_a_rule_conflict_and_nothing_else_is_named():
    plan = ward([rules.ConsecutiveShifts(most=5), rules.MinRest(minutes=660)], "E L E E", "E E E E")
    step = diagnose(*plan, ("a", 0), ("a", 1), ("a", 2), ("b", 1))
    assert (step.moves, step.finished.cause) == ((), "impossible")
    assert [(with_names(each["sentence"], {}), each["source"], each["cells"]) for each in step.facts["conflict"]] == [
        ("Rest between shifts for a: at least 11 hours of rest after each shift.", 1, []),
        ("a is pinned to Late on Tue 4 May.", None, [["a", 1]]),
        ("a is pinned to Early on Wed 5 May.", None, [["a", 2]]),
    ]


def test_a_conflict_with_the_days_before_the_period_says_so():
    rule, _ = diagnose(*ward([rules.MinRest(minutes=660)], "- N / E -"), ("a", 0)).facts["conflict"]
    assert rule["sentence"].endswith("ended with off, Night.")


def test_hard_cover_conflicts_with_leave_on_one_day():
    leave = rules.Leave(people=("a",), first=MONDAY, last=MONDAY)
    step = diagnose(*ward([rules.MinRest(minutes=660), rules.Demand(shifts=("E",), least=2), leave], "- -", "- -"))
    assert [(each["source"], each["cells"]) for each in step.facts["conflict"]] == [(1, [["", 0]]), (2, [])]
    assert "leaves 1 place open" in step.finished.reason


def test_a_broken_rule_that_another_roster_meets_is_no_conflict():
    step = diagnose(*ward([rules.MinRest(minutes=660), rules.Demand(least=1)], "L E -"))
    assert (step.finished.cause, step.facts["conflict"], step.facts["short_at_least"]) == ("done", [], 0)


def test_a_short_ward_is_told_by_how_much():
    step = diagnose(*ward([rules.Demand(least=2, weight=9), rules.ConsecutiveShifts(most=2)], *["- - - - - -"] * 2))
    assert (step.title, step.facts["short_at_least"]) == ("The ward is short", 4)
    assert sum(each["short"] for each in step.facts["shortages"]) == 4


def has_legal_roster(problem, roster):
    cells = [sorted(roster.choices(problem, key, day)) for key in roster.rows for day in range(problem.days)]
    halves = ((each[: problem.days], each[problem.days :]) for each in product(*cells))
    return any(not score(problem, roster.with_rows({"p0": first, "p1": second})).hard for first, second in halves)


@pytest.mark.parametrize("seed", range(22))
def test_a_conflict_is_real_and_needs_each_of_its_rules_and_pins(seed):
    problem, roster = random_ward(seed, people=2, days=3, shifts=1, rule_count=4, hard=0.6, pins=0.3, open_cells=0)
    roster = roster.with_rows({key: [cell.replace("V", "") for cell in row] for key, row in roster.rows.items()})
    conflict = diagnose(problem, roster).facts["conflict"]
    assert bool(conflict) != has_legal_roster(problem, roster)

    def with_only(sides):
        """The problem with only these sides among its primitives, and the roster with only these pins."""
        primitives = problem.replace().lowered
        kept = {(side["source"], key) for side in sides for key in side["people"]}
        kept |= {(side["source"], day) for side in sides for row, day in side["cells"] if not row}
        for key, row in primitives.rows.items():
            row[:] = [each for each in row if (each.source, key) in kept]
        primitives.covers[:] = [each for each in primitives.covers if (each.source, each.primitive.day) in kept]
        reduced = problem.replace()
        vars(reduced)["lowered"] = primitives
        return reduced, roster.replace(pins=[side["cells"][0] for side in sides if side["source"] is None])

    assert has_legal_roster(*with_only(conflict)) != bool(conflict)
    for side in conflict:
        assert has_legal_roster(*with_only([each for each in conflict if each is not side]))
