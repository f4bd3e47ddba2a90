import random
from itertools import product

import pytest

from rostering.roster.breaches import HeadCounts, RowDays, cover_breaches, row_breaches
from rostering.roster.checker import check
from rostering.roster.primitives import Cover
from rostering.roster.rules import Demand, ForbiddenSequence, Hours, Request, ShiftCount
from rostering.roster.rules.sequences import Pattern
from rostering.score import Score, total
from solvers.days_off_first.projection import Projection
from solvers.days_off_first.reductions import reduced
from solvers.phases.open_cells import open_choices
from solvers.watch import Watch
from tests.random_wards import random_filling, random_ward
from tests.wards import MONDAY, SHIFTS, cells, ward


def phase_one(problem, roster, nights=""):
    """Scores rows of classes against the reduced problem."""
    primitives = list(reduced(Projection(problem, open_choices(problem, roster), frozenset(nights)), Watch()))

    def scored(rows):
        heads = HeadCounts(rows)
        found = (
            cover_breaches(each, heads) if isinstance(each, Cover) else row_breaches(each, RowDays(rows[each.employee]))
            for each in primitives
        )
        return total(breach.cost for breaches in found for breach in breaches)

    return scored


def first_phase_score(rules, *rows, nights="", **fields):
    problem, classes = ward(rules, *rows, **fields)
    return phase_one(problem, classes.empty(problem), nights)(classes.rows)


@pytest.mark.parametrize("seed", range(40))
def test_the_projection_of_a_legal_roster_meets_the_first_phase(seed):
    problem, start = random_ward(seed, days=8, rule_count=40, hard=0.9)
    roster = random_filling(problem, start, seed)
    # A manual shift is never a method's to give or take, so both rosters have it in the same cells.
    start = start.with_rows(
        {
            key: [new if "T" in (old, new) else old for old, new in zip(row, roster.rows[key], strict=True)]
            for key, row in start.rows.items()
        }
    )
    while broken := {found.source for found in check(problem, roster).violations if found.cost.hard}:
        problem = problem.replace(rules=tuple(rule for at, rule in enumerate(problem.rules) if at not in broken))
    assert any(rule.hard for rule in problem.rules)
    for nights in ("", random.Random(seed).choice(["N", "E"])):
        classes = Projection(problem, open_choices(problem, start), frozenset(nights)).project(roster.rows)
        assert phase_one(problem, start, nights)(classes).hard == 0


@pytest.mark.parametrize("nights", ["", "N"])
def test_joined_rules_rule_out_no_legal_row(nights):
    rules = [
        *(ShiftCount(shifts=(code,), least=least, most=2) for code, least in (("E", 1), ("L", 0), ("N", 1))),
        *(ForbiddenSequence(pattern=Pattern(days=(("N",), (code,)))) for code in "EL"),
        Hours(least=1400, most=2000),
    ]
    problem, empty = ward(rules, "- - - - -")
    projection, scored = (
        Projection(problem, open_choices(problem, empty), frozenset(nights)),
        phase_one(problem, empty, nights),
    )
    rosters = (empty.with_rows({"a": row}) for row in product(["", *"ELN"], repeat=5))
    legal = [roster for roster in rosters if not check(problem, roster).score.hard]
    assert legal
    assert not any(scored(projection.project(roster.rows)).hard for roster in legal)


def test_a_request_for_a_shift_asks_for_a_working_day_and_one_against_a_shift_is_left_for_later():
    wish = {"day": MONDAY, "shifts": ("E",), "weight": 5}
    assert [first_phase_score([Request(work=True, **wish)], row).soft for row in ("-", "day")] == [5, 0]
    assert [first_phase_score([Request(work=False, **wish)], row).soft for row in ("-", "day")] == [0, 0]


def test_a_fixed_shift_is_matched_by_patterns():
    rules = [
        Request(day=MONDAY, work=True, shifts=("L",)),
        ForbiddenSequence(pattern=Pattern(days=(("L",), ("-",))), weight=3),
    ]
    assert first_phase_score(rules, "day - day -") == Score(0, 3)


def test_patterns_on_single_shifts_add_up_to_one_on_all():
    after_night = [ForbiddenSequence(pattern=Pattern(days=(("N",), (code,)))) for code in "EL"]
    assert [first_phase_score(rules, "night day", nights="N").hard for rules in (after_night[:1], after_night)] == [
        0,
        1,
    ]
    one_each = [ShiftCount(shifts=(code,), most=1) for code in "ELN"]
    assert [first_phase_score(rules, "day day day day").hard for rules in (one_each[:2], one_each)] == [0, 1]


def test_workload_bounds_the_working_days_by_the_shortest_and_the_longest_shift():
    shifts = (SHIFTS[0].replace(minutes=420), SHIFTS[1].replace(minutes=600))
    rows = (" ".join(["day"] * days + ["-"] * (20 - days)) for days in range(21))
    legal = [
        row.count("day")
        for row in rows
        if not first_phase_score([Hours(least=6000, most=7200)], row, shifts=shifts).hard
    ]
    assert legal == list(range(10, 18))


def test_daily_bounds_know_that_one_person_counts_for_two_covers():
    rules = [Demand(shifts=(code,), least=1, most=1) for code in "EL"]
    rules += [Demand(shifts=("N",), most=0), Demand(shifts=("E",), skills=("senior",), least=1)]
    problem, empty = ward(rules, "-", "-", "-")
    problem = problem.replace(employees=(problem.employees[0].replace(skills=("senior",)), *problem.employees[1:]))
    scored = phase_one(problem, empty)
    rosters = (dict(zip("abc", map(cells, day), strict=True)) for day in product(["-", "day"], repeat=3))
    assert {"".join(key for key in rows if rows[key] != ("",)) for rows in rosters if not scored(rows).hard} == {
        "ab",
        "ac",
    }


def test_weighted_cover_keeps_its_price_for_too_few_and_too_many():
    rules = [
        Demand(shifts=(code,), least=heads, most=heads, weight=100, excess_weight=1)
        for code, heads in zip("ELN", (1, 1, 0), strict=True)
    ]
    days = (["day"] * working + ["-"] * (4 - working) for working in range(5))
    assert [first_phase_score(rules, *rows).soft for rows in days] == [200, 100, 0, 1, 2]
