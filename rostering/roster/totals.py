"""The figures in a roster's margins: cover against demand under each day, and the contract beside each person."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, TypedDict

from rostering.roster.breaches import HeadCounts
from rostering.roster.primitives import HARD, Cover
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Demand, Hours, ShiftCount
from rostering.wording import capitalised, listed


class Target(TypedDict):
    unit: str
    """Either "minutes" or "shifts"."""
    least: int | None
    most: int | None


def cover_lines(problem: Problem, roster: Roster) -> list[dict[str, Any]]:
    """A line for each shift, then one for each other subject of demand, such as a skill on a shift.

    Each of a line's `days` is [heads, least, most, preferred]. `undecided` is how many more each may yet get.
    """
    plain = {Demand(shifts=(shift.id,), least=0).subject: shift.id for shift in problem.shifts}
    demands: dict[object, list[Demand]] = {key: [Demand(shifts=(code,), least=0)] for key, code in plain.items()}
    for rule in problem.rules:
        if isinstance(rule, Demand):
            demands.setdefault(rule.subject, []).append(rule)
    heads = HeadCounts(roster.rows)
    return [
        {
            "title": _title(problem, rules[0]),
            "shift": plain.get(subject),
            **_days(problem, rules, heads, range(problem.days)),
        }
        for subject, rules in demands.items()
    ]


def heads_and_need(problem: Problem, roster: Roster, shift: str, day: int) -> tuple[int, int | None]:
    """One day of a shift's line: who works it, and the preferred number or else the least."""
    plain = Demand(shifts=(shift,), least=0)
    rules = [plain, *(each for each in problem.rules if isinstance(each, Demand) and each.subject == plain.subject)]
    [(heads, least, _, preferred)] = _days(problem, rules, HeadCounts(roster.rows), [day])["days"]
    return heads, preferred or least


def _title(problem: Problem, demand: Demand) -> str:
    shifts = problem.codes_name((*demand.shifts, *demand.overnight) or problem.working)
    who = listed(demand.skills, "or") or ("some people" if demand.people or demand.contracts else "")
    return capitalised(f"{shifts}, {who}" if who else shifts)


def _days(problem: Problem, rules: list[Demand], heads: HeadCounts, days: Sequence[int]) -> dict[str, Any]:
    in_force = defaultdict(list)
    for rule in rules:
        for day in rule.days(problem):
            in_force[day].append(rule)
    group, overnight = rules[0].group(problem), frozenset(rules[0].overnight)
    codes = frozenset(rules[0].shifts) or (frozenset() if overnight else problem.working)

    def present(day: int) -> int:
        if day or not overnight:
            return heads.of(Cover(group, day, codes, HARD, overnight=overnight))[0]
        last_night = (problem.employee[key].history[-1:] for key in group)
        return heads.of(Cover(group, day, codes, HARD))[0] + sum(not overnight.isdisjoint(last) for last in last_night)

    figures = [
        [
            present(day),
            max((rule.least for rule in in_force[day] if rule.least), default=None),
            min((rule.most for rule in in_force[day] if rule.most is not None), default=None),
            next((rule.preferred for rule in in_force[day] if rule.preferred is not None), None),
        ]
        for day in days
    ]
    ranges = (heads.of(Cover(group, day, codes, HARD, overnight=overnight if day else frozenset())) for day in days)
    return {"days": figures, "undecided": [most - fewest for fewest, most in ranges]}


def targets(problem: Problem) -> dict[str, Target]:
    """The tightest limits on each person's work over the whole period: in minutes, or failing that in shifts."""
    found: dict[str, Target] = {}
    for unit, rule_type in (("shifts", ShiftCount), ("minutes", Hours)):
        limits: dict[str, list[tuple[int | None, int | None]]] = defaultdict(list)
        for rule in problem.rules:
            if isinstance(rule, rule_type) and (times := _times_in_period(problem, rule)):
                balanced = isinstance(rule, Hours) and rule.with_balance and rule.per == "period"
                for employee in rule.concerns(problem):
                    ahead = employee.balances.get("minutes", 0) if balanced else 0
                    least, most = (None if n is None else max(n * times - ahead, 0) for n in (rule.least, rule.most))
                    limits[employee.id].append((least, most))
        for key, pairs in limits.items():
            found[key] = Target(
                unit=unit,
                least=max((least for least, _ in pairs if least), default=None),
                most=min((most for _, most in pairs if most is not None), default=None),
            )
    return found


def _times_in_period(problem: Problem, rule: Hours | ShiftCount) -> int:
    """How many of the rule's windows make up the period exactly, or 0 if it says nothing about the total."""
    if rule.shifts and set(rule.shifts) != problem.working:
        return 0
    if len(problem.days_between(rule.first, rule.last)) < problem.days or (rule.per == "week" and problem.weekday(0)):
        return 0
    length = problem.days if rule.per == "period" else 7 if rule.per == "week" else rule.per
    return 0 if problem.days % length else problem.days // length
