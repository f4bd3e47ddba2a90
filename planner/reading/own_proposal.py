"""An employee's proposal, against the rules and against the others' proposals. The planner's draft plays no part."""

from collections.abc import Sequence
from datetime import datetime

from planner.models import Participant, ProposedRow, Stage
from planner.reading.own_days import is_own, to_you
from planner.releases import by_day, roster_in, stage_of
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.roster.cells import OFF, Row, is_undecided, options
from rostering.roster.checker import row_violations
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import Hours, ShiftCount
from rostering.roster.totals import cover_lines, targets
from rostering.score import Violation


class Finding(Frozen):
    sentence: str
    hard: bool
    days: list[int]


class Subscription(Frozen):
    others: int
    """How many colleagues propose the shift."""
    least: int | None
    most: int | None


class ContractShape(Frozen):
    unit: str
    proposed: int
    least: int | None
    most: int | None


class ProposalShape(Frozen):
    cells: Row
    fixed: list[int]
    """The days of granted leave."""
    sent_at: datetime | None
    legal: bool
    meets_contract: bool
    contract: ContractShape
    findings: list[Finding]
    cover: dict[str, list[Subscription]]


def proposable(me: Participant, cells: Sequence[str]) -> Row:
    """The row that these cells come to, if they may be proposed now."""
    problem, _ = roster_in(me.plan.head)
    if stage_of(me.plan) != Stage.COLLECTING or me.key not in problem.employee:
        raise InputError("This plan is not collecting a proposal from you now.")
    if len(cells) != problem.days:
        raise InputError(f"Give one cell for each of the {problem.days} days.", "cells")
    open_to_all = {OFF, *(shift.id for shift in problem.shifts if not shift.manual)}
    stored = ProposedRow.objects.filter(participant=me).first()
    had, leave = by_day(problem, stored.cells if stored else {}), problem.leave[me.key]
    for day, cell in enumerate(cells):
        if day not in leave and cell != had[day]:
            problem.require("shift", [cell], open_to_all, problem.day_name(day))
    return _with_leave(problem, me.key, cells)


def read_proposal(me: Participant, row: Row | None = None) -> ProposalShape | None:
    """The proposal as it was sent, or how `row` would do."""
    problem, _ = roster_in(me.plan.head)
    if stage_of(me.plan) != Stage.COLLECTING or me.key not in problem.employee:
        return None
    stored = ProposedRow.objects.filter(participant__plan=me.plan).select_related("participant")
    proposals = {each.participant.key: each for each in stored}
    rows = {
        key: _with_leave(problem, key, by_day(problem, proposals[key].cells if key in proposals else {}))
        for key in problem.employee
    }
    row = rows[me.key] if row is None else row
    found = [each for each in row_violations(problem, me.key, row) if is_own(problem, me.key, each)]
    lines = cover_lines(problem, Roster(rows=rows | {me.key: (OFF,) * problem.days}))
    return ProposalShape(
        cells=row,
        fixed=sorted(problem.leave[me.key]),
        sent_at=proposals[me.key].sent_at if me.key in proposals else None,
        legal=not any(each.cost.hard for each in found),
        meets_contract=not any(_is_about_contract(problem, each) for each in found),
        contract=_contract(problem, me.key, row),
        findings=[
            Finding(sentence=to_you(me.key, each), hard=bool(each.cost.hard), days=[day for _, day in each.cells])
            for each in sorted(found, key=lambda each: not each.cost.hard)
        ],
        cover={line["shift"]: [subscription(*day) for day in line["days"]] for line in lines if line["shift"]},
    )


def subscription(heads: int, least: int | None, most: int | None, preferred: int | None) -> Subscription:
    return Subscription(others=heads, least=preferred or least, most=preferred if most is None else most)


def _with_leave(problem: Problem, key: str, cells: Sequence[str]) -> Row:
    leave = problem.leave[key]
    return tuple(leave[day].absence or OFF if day in leave else cell for day, cell in enumerate(cells))


def _is_about_contract(problem: Problem, violation: Violation) -> bool:
    return isinstance(problem.rules[violation.source or 0], Hours | ShiftCount)


def _contract(problem: Problem, key: str, row: Row) -> ContractShape:
    target = targets(problem).get(key) or {"unit": "minutes", "least": None, "most": None}
    if target["unit"] == "shifts":
        proposed = sum(options(cell) <= problem.working for cell in row)
    else:
        proposed = sum(problem.minutes(key, day, cell) for day, cell in enumerate(row) if not is_undecided(cell))
    return ContractShape(proposed=proposed, **target)
