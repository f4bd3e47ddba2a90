"""How the weekends are shared out, for the page."""

from collections import Counter
from typing import Any

from rostering.roster.cells import options
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Hours, ShiftCount
from rostering.wording import mention
from solvers.step import fact_table
from solvers.weekends_first.weekends import Duty, Weekend


def contract_sizes(problem: Problem) -> dict[str, int]:
    """Each contract's percentage. Where those are all alike, the most hours or shifts that rules give each person."""
    sizes = {each.id: problem.percent(each) for each in problem.employees}
    for kind in (Hours, ShiftCount) if len(set(sizes.values())) == 1 else ():
        limits: dict[str, int] = {}
        for rule in problem.rules:
            whole = isinstance(rule, kind) and rule.per == "period" and not (rule.shifts or rule.first or rule.last)
            if whole and isinstance(rule, Hours | ShiftCount) and rule.most is not None:
                limits |= {each.id: min(rule.most, limits.get(each.id, rule.most)) for each in rule.concerns(problem)}
        if limits.keys() == sizes.keys():
            return limits
    return sizes


def weekend_kinds(problem: Problem, weekends: list[Weekend], row: tuple[str, ...]) -> Counter[str]:
    """How many of a row's weekends are complete, half and free. One that an edge of the period cuts is never half."""
    worked = ([options(row[day]) <= problem.working for day in weekend.main] for weekend in weekends)
    return Counter("complete" if all(days) else "half" if any(days) else "free" for days in worked)


def weekend_facts(problem: Problem, weekends: list[Weekend], wanted: Counter[Duty], roster: Roster) -> dict[str, Any]:
    kinds = {key: weekend_kinds(problem, weekends, row) for key, row in roster.rows.items()}
    worked = {key: tally["complete"] + tally["half"] for key, tally in kinds.items()}
    sizes, everybody = contract_sizes(problem), sum(kinds.values(), Counter[str]())
    short = wanted - Counter((day, row[day]) for row in roster.rows.values() for day in {day for day, _ in wanted})
    fair = sum(worked.values()) / (sum(sizes.values()) or 1)
    people = [
        [mention(key), tally["complete"], tally["half"], tally["free"], round(fair * sizes[key], 1)]
        for key, tally in kinds.items()
    ]
    gaps = [[problem.day_name(day), problem.cell_name(code), heads] for (day, code), heads in sorted(short.items())]
    figures = {f"{kind.capitalize()} weekends": str(everybody[kind]) for kind in ("complete", "half", "free")}
    tables = [fact_table("Open weekend shifts", ["Day", "Shift", "People short"], gaps)] if gaps else []
    header = ["Person", "Complete", "Half", "Free", "Fair share"]
    return {
        "figures": figures | {"Open weekend shifts": str(short.total())},
        "tables": [*tables, fact_table("Each person's share", header, people)],
    }


def in_a_sentence(facts: dict[str, Any]) -> str:
    """The figures again, for the top of a step whose moves push them out of sight."""
    return "; ".join(f"{label.lower()}: {number}" for label, number in facts["figures"].items()).capitalize() + "."
