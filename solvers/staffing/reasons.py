"""A workforce as a move, with each person's reason, and why there is none when there is none."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rostering.change import Change
from rostering.staffing.checker import TOLERANCE, cost_of, total_cost
from rostering.staffing.problem import Problem
from rostering.staffing.wording import figure, in_hours
from rostering.staffing.workforce import Workforce
from rostering.wording import counted, listed, mention
from solvers.staffing.decisions import Decisions
from solvers.step import Ending, Move, Step, fact_table

Shortage = Mapping[str, Sequence[float]]
"""Hours by skill and week."""

_NAMES_SHOWN = 8


def hiring(problem: Problem, before: Workforce, after: Workforce) -> tuple[Move, ...]:
    """One move, since the hours cover the demand only together. It gives everybody's factor, changed or not."""
    if before.cells() == after.cells():
        return ()
    factors = (
        Change(row=key, column=0, before=before.employed.get(key, 0), after=after.employed.get(key, 0))
        for key in problem.employee
    )
    hours = (change for change in before.changes_to(after) if change.row not in problem.employee)
    people, cost = counted(len(after.employed), "person", "people"), figure(total_cost(problem, after))
    sentences = [f"Employ {people} of {len(problem.employees)}, for {cost}."]
    if joining := [key for key in after.employed if key not in before.employed and before.employed]:
        sentences.append(f"New: {_some(joining)}.")
    if leaving := [key for key in before.employed or problem.employee if key not in after.employed]:
        sentences.append(f"Not needed: {_some(leaving)}.")
    return (Move(changes=(*factors, *hours), reason=" ".join(sentences)),)


def _some(keys: Sequence[str]) -> str:
    others = [counted(len(keys) - _NAMES_SHOWN, "other")] if len(keys) > _NAMES_SHOWN else []
    return listed([*map(mention, keys[:_NAMES_SHOWN]), *others])


def who_and_why(problem: Problem, decisions: Decisions, workforce: Workforce) -> dict[str, Any]:
    rows = []
    for key in sorted(problem.employee, key=lambda key: key not in workforce.employed):
        employee, terms, factor = problem.employee[key], problem.terms[key], workforce.employed.get(key, 0)
        hours, cost = sum(workforce.weekly(key, problem.weeks)), sum(cost_of(problem, workforce, key))
        if not factor:
            hours = terms.reach(range(problem.weeks))[1]
            cost = employee.fixed_cost + employee.hourly_cost * max(hours - terms.paid, 0)
        per_hour = f"{cost / hours:,.2f}" if hours > 0 else ""
        rows.append([mention(key), _standing(problem, decisions, key, factor), figure(hours * bool(factor)), per_hour])
    return fact_table("Who and why", ["Person", "Decision", "Hours", "Cost an hour"], rows)


def _standing(problem: Problem, decisions: Decisions, key: str, factor: float) -> str:
    if key in decisions.excluded:
        return "Excluded by you"
    if key not in decisions.candidates:
        return "No hours fit the contract" if problem.skills_of[key] else "Has no skill"
    if not factor:
        return "Not needed"
    size = f", for {factor:.0%}" if factor < 1 else ""
    if key in decisions.kept:
        return ("Must stay" if problem.employee[key].must_stay else "Kept by you") + size
    return "Hired by the hour" if problem.is_subcontractor(key) else f"Employed{size}"


def contradictions(decisions: Decisions) -> list[str]:
    return [
        f"{mention(key)} has to stay, but is pinned as not employed or below the least part-time factor."
        if key in decisions.excluded
        else f"{mention(key)} has to stay, but no hours fit the contract, its skills and its pins."
        for key in sorted(decisions.kept - decisions.candidates.keys())
    ]


def impossible(reason: str, details: Iterable[str] = ()) -> Step:
    return Step(title="No plan exists", finished=Ending(cause="impossible", reason=reason, details=tuple(details)))


def everybody(decisions: Decisions) -> str:
    return "Even with everybody who is not excluded" if decisions.excluded else "Even with everybody employed"


def unmet(shortage: Shortage, with_whom: str) -> Step:
    """Names the weeks and the hours that are short."""
    gaps = sorted(
        (week + 1, skill, hours)
        for skill, by_week in shortage.items()
        for week, hours in enumerate(by_week)
        if hours > TOLERANCE / 100
    )
    weeks = counted(len({week for week, _, _ in gaps}), "week")
    total = in_hours(sum(hours for _, _, hours in gaps))
    reason = f"Demand cannot be met. {with_whom}, it is {total} short, in {weeks}."
    details = (f"Week {week} is {in_hours(hours)} short for {skill}." for week, skill, hours in gaps)
    facts = {"shortage": [sum(hours) for hours in zip(*shortage.values(), strict=True)]}
    summary = "Widen the band, move absences out of these weeks, or add a person or a subcontractor."
    return impossible(reason, details).replace(title="Demand cannot be met", summary=summary, facts=facts)
