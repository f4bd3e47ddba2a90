from collections import Counter
from dataclasses import replace
from datetime import date

import pytest

from rostering.errors import InputError
from rostering.files import read_plan
from rostering.roster import rules
from rostering.roster.cells import options
from rostering.roster.checker import is_legal
from rostering.roster.employee import Contract
from rostering.roster.rules.sequences import Pattern
from rostering.score import Score
from solvers.step import changes_of
from solvers.watch import Watch
from solvers.weekends_first.method import METHOD
from tests.random_wards import random_ward
from tests.required import benchmark_folder
from tests.solvers.phases.stepping import Planner
from tests.wards import SHIFTS, ward

SATURDAY, SUNDAY = date(2027, 5, 8), date(2027, 5, 9)


def need(code, heads=1, weekdays=(), **fields):
    return rules.Demand(shifts=(code,), weekdays=weekdays, least=heads, most=heads, weight=100, **fields)


def planner_for(rule_list, people, weeks=1, extra_days=0, **params):
    return Planner(METHOD, *ward(rule_list, *["- " * (7 * weeks + extra_days)] * people), **params)


def assigned(planner):
    planner.approve()
    return planner.approve()


def weekend(planner, days=(5, 6)):
    return {key: " ".join(row[day] or "-" for day in days) for key, row in planner.roster.rows.items()}


def combinations(planner):
    return [row[:2] for row in planner.propose().facts["tables"][0]["rows"]]


def searching(stage, rule_list, *rows):
    planner = Planner(METHOD, *ward(rule_list, *rows, start=SATURDAY))
    planner.turn = replace(planner.turn, state={"stage": stage, "passes": 0})
    return planner


def test_the_steps_come_in_order_and_the_weekdays_leave_the_weekends_alone():
    rule_list = [need("E"), need("L"), rules.MinRest(minutes=660), rules.ConsecutiveShifts(least=2, most=5)]
    planner = planner_for(rule_list, 4, weeks=2)
    steps = [planner.approve() for _ in range(4)]
    held = weekend(planner, (5, 6, 12, 13))
    steps.append(planner.approve())
    assert [step.title.split(",")[0] for step in steps] == [
        *("Weekend shift combinations", "Share out the weekends", "Exchange weekends", "Swap single shifts", "Weekdays")
    ]
    assert weekend(planner, (5, 6, 12, 13)) == held
    assert not any(step.after.score.hard for step in steps)
    assert not planner.roster.has_undecided
    assert not planner.roster.pins
    assert steps[-1].facts["figures"] == {
        "Complete weekends": "4", "Half weekends": "0", "Free weekends": "4", "Open weekend shifts": "0"
    }  # fmt: skip
    assert steps[-1].facts["tables"][0]["rows"][0] == ["⟦a⟧", 1, 0, 1, 1.0]


def test_unequal_demand_forces_one_half_weekend_and_no_more():
    planner = planner_for([need("E", 2, (5,)), need("L", 1, (6,))], 4)
    assigned(planner)
    assert sorted(weekend(planner).values()) == ["- -", "- -", "E -", "E L"]


def test_a_combination_that_nobody_may_work_is_never_formed():
    planner = planner_for([need("N", 1, (5,)), need("E", 1, (6,)), rules.MinRest(minutes=660)], 2)
    assert combinations(planner) == [["Night on Sat 8 May", 1], ["Early on Sun 9 May", 1]]


def test_a_combination_that_few_may_work_is_avoided_even_if_it_is_the_nicest():
    only_a = rules.ForbiddenSequence(people=tuple("bcd"), pattern=Pattern(days=(("L",), ("L",))))
    planner = planner_for([need("E"), need("L"), rules.IdenticalWeekendShifts(weight=50), only_a], 4)
    assert [name.count(" on ") for name, _ in combinations(planner)] == [2, 2]


def test_the_evening_before_and_the_morning_after_join_the_combinations():
    rule_list = [need("E"), need("N"), rules.MinRest(minutes=660)]
    planner = planner_for(rule_list, 3, extra_days=1, evening_before=True, morning_after=True)
    assert combinations(planner) == [
        ["Night on Fri 7 May, Sat 8 May and Sun 9 May", 1],
        ["Early on Sat 8 May, Sun 9 May and Mon 10 May", 1],
    ]


def test_the_weekend_can_be_any_two_days():
    planner = planner_for([need("E")], 2, first_day="Friday")
    assigned(planner)
    assert sorted(weekend(planner, (4, 5)).values()) == ["- -", "E E"]
    assert all(row[6].startswith("?") for row in planner.roster.rows.values())


def test_an_evening_without_known_shifts_is_refused():
    problem, roster = ward([], "- - - - - - -", shifts=(SHIFTS[0].replace(start=None),))
    with pytest.raises(InputError, match="evening_shifts"):
        Planner(METHOD, problem, roster, evening_before=True).propose()


def test_weekends_are_shared_by_contract_size():
    problem, roster = ward([need("E")], *["- " * 42] * 2)
    contracts = (Contract(id="half", percent=50),)
    problem = problem.replace(
        contracts=contracts, employees=(problem.employees[0].replace(contract="half"), problem.employees[1])
    )
    planner = Planner(METHOD, problem, roster)
    step = assigned(planner)
    assert [row.count("E") for row in planner.roster.rows.values()] == [4, 8]
    assert sum("Rule 2a" in move.reason for move in step.moves) >= 4


@pytest.mark.parametrize(
    "rule",
    [
        rules.Leave(people=("a",), first=SUNDAY, last=SUNDAY),
        rules.RequiredSkills(people=("a",)),
        rules.WeekendCount(people=("a",), most=0, out_of=2),
        rules.WeekendRequest(people=("a",), day=SATURDAY, work=False, weight=1),
        rules.WeekendRequest(people=("b",), day=SATURDAY, work=True, weight=1),
        rules.Request(people=("b",), day=SUNDAY, work=True, shifts=("E",), weight=1),
        rules.Request(people=("b",), day=SUNDAY, work=True, shifts=("E",)),
        rules.ForbiddenSequence(people=("a",), pattern=Pattern(days=(("E",), ("E",))), weight=1),
    ],
    ids=lambda rule: rule.rule,
)
def test_a_rule_or_a_wish_sends_the_weekend_to_the_other_person(rule):
    problem, roster = ward([need("E"), rule], *["- " * 7] * 2, shifts=(SHIFTS[0].replace(skills=("x",)),))
    for seed in range(3):
        planner = Planner(METHOD, problem, roster, seed=seed)
        assigned(planner)
        assert weekend(planner) == {"a": "- -", "b": "E E"}


def test_a_weekend_is_not_given_to_somebody_whose_row_could_then_not_be_completed():
    """No rule is broken by the weekend alone, but it needs a third day in the run, and that is a shift too many."""
    tight = [rules.ConsecutiveShifts(people=("a",), least=3, edges="closed"), rules.ShiftCount(people=("a",), most=2)]
    planner = planner_for([need("E"), *tight, rules.WeekendRequest(people=("b",), day=SUNDAY, work=False, weight=9)], 2)
    planner.until("Weekdays")
    assert weekend(planner) == {"a": "- -", "b": "E E"}


def test_looking_ahead_spares_somebody_a_weekend_that_would_spoil_their_weekdays():
    clash = [
        rules.ConsecutiveShifts(people=("a",), least=3, edges="closed", weight=5),
        rules.ShiftCount(people=("a",), most=2, weight=5),
        rules.WeekendRequest(people=("b",), day=SUNDAY, work=False, weight=1),
    ]
    for look_ahead, worker in ((False, "a"), (True, "b")):
        planner = planner_for([need("E"), *clash], 2, look_ahead=look_ahead)
        planner.until("Weekdays")
        assert weekend(planner)[worker] == "E E"


def test_a_weekend_that_a_row_cannot_do_without_is_left_for_the_last_step():
    planner = planner_for([rules.ConsecutiveShifts(most=3), rules.ShiftCount(least=5)], 1)
    assert planner.approve(planner.until("Weekdays")).after.score == Score()


def test_a_pinned_saturday_gets_its_sunday():
    problem, roster = ward([need("E"), need("L")], "- - - - - L -", "- - - - - - -", "- - - - - - -")
    planner = Planner(METHOD, problem, roster.replace(pins=(("a", 5),)))
    assert assigned(planner).facts["figures"]["Half weekends"] == "0"
    assert weekend(planner)["a"] in ("L L", "L E")


def test_an_exchange_goes_round_three_people_where_no_two_can_gain():
    def hates(key, code, weight):
        return rules.Unavailable(people=(key,), shifts=(code,), weight=weight)

    wishes = [hates(key, now, 1) for key, now in zip("abc", "ELN", strict=True)]
    wishes += [hates(key, worse, 9) for key, worse in zip("abc", "NEL", strict=True)]
    planner = searching("exchanges", [*map(need, "ELN"), *wishes], "E E", "L L", "N N")
    [move] = planner.approve().moves
    assert weekend(planner, (0, 1)) == {"a": "L L", "b": "N N", "c": "E E"}
    assert move.reason.endswith("This saves 6 points (Availability).")


def test_an_exchange_can_cross_weekends():
    wishes = [
        rules.WeekendCount(least=1, most=1),
        rules.WeekendRequest(people=("a",), day=SUNDAY, work=False, weight=5),
    ]
    planner = searching("exchanges", [need("E", 1, (5, 6)), *wishes], "E E - - - - - - -", "- - - - - - - E E")
    assert len(planner.approve().moves) == 1
    assert weekend(planner, (0, 1, 7, 8)) == {"a": "- - E E", "b": "E E - -"}


def test_two_opt_swaps_single_shifts_and_fills_open_ones():
    wish = rules.Request(people=("a",), day=SUNDAY, work=True, shifts=("L",), weight=3)
    planner = searching("2-opt", [*map(need, "ELN"), wish], "E E", "L L", "N -")
    filling, swap = planner.approve().moves
    assert weekend(planner, (0, 1)) == {"a": "E L", "b": "L E", "c": "N N"}
    assert "which was open" in filling.reason
    assert "saves 3 points (Requests)" in swap.reason


def test_an_exchange_mends_the_skill_mix():
    problem, roster = ward(
        [need("E"), rules.Demand(shifts=("E",), skills=("x",), least=1)], "E E", "- -", start=SATURDAY
    )
    problem = problem.replace(employees=(problem.employees[0], problem.employees[1].replace(skills=("x",))))
    planner = Planner(METHOD, problem, roster)
    planner.turn = replace(planner.turn, state={"stage": "exchanges", "passes": 0})
    assert planner.approve().after.score == Score()


def test_later_steps_keep_what_the_planner_changed_by_hand():
    planner = planner_for([need("E"), rules.WeekendRequest(people=("b",), day=SUNDAY, work=False, weight=9)], 2)
    assigned(planner)
    for key, cell in (("a", ""), ("b", "E")):
        planner.edit(key, 5, cell)
        planner.edit(key, 6, cell)
    planner.edit("a", 1, "N")
    offer = planner.until("What holding")
    assert weekend(planner, (1, 5, 6))["a"] == "N - -"
    assert offer.offer


def test_a_rejected_assignment_goes_to_somebody_else_and_leaves_the_rows_legal():
    planner = planner_for([need("E"), rules.ConsecutiveShifts(least=3, edges="closed")], 2)
    planner.approve()
    planner.reject(first := planner.propose())
    second = planner.approve()
    assert second.moves[0].changes[0].row != first.moves[0].changes[0].row
    assert not {move.changes for move in first.moves} & {move.changes for move in second.moves}
    assert second.after.score.hard == 0


def test_a_run_whose_time_is_up_still_ends_with_every_cell_decided():
    planner = planner_for([need("E")], 2)
    assigned(planner)
    planner.turn = replace(planner.turn, watch=Watch(deadline=0))
    assert planner.approve().finished.cause == "limit"
    assert not planner.roster.has_undecided


@pytest.mark.parametrize("seed", range(10))
def test_any_ward_is_planned_within_its_pins_and_no_legal_row_is_lost(seed):
    problem, start = random_ward(seed, days=15, rule_count=10)
    planner = Planner(METHOD, problem, start, evening_before=seed % 2, morning_after=seed % 3 == 0)
    decided = (key for key, row in start.rows.items() if not start.replace(rows={key: row}).has_undecided)
    legal = [key for key in decided if is_legal(problem, key, start.rows[key])]
    while (step := planner.approve()).title != "Weekdays":
        assert all(is_legal(problem, key, planner.roster.rows[key]) for key in legal)
        assert all(options(each.after) <= start.choices(problem, *each.place) for each in changes_of(step.moves))
    assert all(is_legal(problem, key, planner.roster.rows[key]) for key in legal)
    assert planner.roster.pins == start.pins
    assert not planner.roster.has_undecided


@pytest.mark.parametrize("name", ["sprint01", "sprint_late04"])
def test_inrc_weekends_are_covered_with_no_more_halves_than_demand_forces(name):
    plan = read_plan((benchmark_folder() / f"inrc2010/{name}.xml").read_bytes())
    planner = Planner(METHOD, plan.problem, plan.solution)
    figures = planner.until("Swap single shifts").facts["figures"]
    heads = Counter()
    for (day, _), wanted in plan.problem.wanted_heads.items():
        heads[day] += wanted
    forced = sum(abs(heads[saturday] - heads[sunday]) for saturday, sunday in plan.problem.weekends())
    assert (figures["Half weekends"], figures["Open weekend shifts"]) == (str(forced), "0")
