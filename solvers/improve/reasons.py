"""Puts a group of changes into words: who moves where, and what that mends and costs by the checker."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from rostering.change import Change
from rostering.roster.cells import OFF
from rostering.roster.checker import violations_touching
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Score, Violation
from rostering.wording import counted, hours, listed, mention

_SPELT_OUT = 8
"""Up to this many changes are told one by one."""
_SCORED = 2000
_SHOWN = 2


def row_reason(problem: Problem, employee: str, row: Sequence[str], *, is_legal: bool) -> str:
    worked = [(day, cell) for day, cell in enumerate(row) if cell in problem.working]
    minutes = sum(problem.minutes(employee, day, cell) for day, cell in worked)
    verdict = "within every hard rule of their own" if is_legal else "as near to their hard rules as could be found"
    return f"{mention(employee)} gets {counted(len(worked), 'shift')} ({hours(minutes)}), {verdict}."


def reason(problem: Problem, roster: Roster, changes: Sequence[Change]) -> str:
    people = list(dict.fromkeys(change.row for change in changes))
    if len(changes) <= _SPELT_OUT:
        what = " ".join(_moves(problem, key, list(own)) for key, own in groupby(changes, lambda change: change.row))
    elif len(people) <= 4:
        what = (
            f"{listed(map(mention, people))} {'is' if len(people) == 1 else 'are'} replanned in {len(changes)} cells."
        )
    else:
        what = (
            f"{len(people)} people are replanned together in {len(changes)} cells, each change making room for others."
        )
    if len(changes) > _SCORED:
        return what
    days = {change.column for change in changes}
    before = violations_touching(problem, roster, people, days)
    after = violations_touching(problem, roster.changed(problem, changes), people, days)
    return f"{what} {_effects(before, after, in_full=len(changes) <= _SPELT_OUT)}".strip()


def _moves(problem: Problem, employee: str, changes: list[Change]) -> str:
    def on(cell: object, change: Change) -> str:
        return f"{problem.cell_name(str(cell))} on {problem.day_name(change.column)}"

    given_up = [on(change.before, change) for change in changes if change.after == OFF]
    taken = [on(change.after, change) for change in changes if change.before == OFF]
    parts = [f"moves from {listed(given_up)} to {listed(taken)}"] if given_up and taken else []
    parts += [f"comes off {listed(given_up)}"] if given_up and not taken else []
    parts += [f"takes {listed(taken)}"] if taken and not given_up else []
    parts += [
        f"works {on(change.after, change)} instead of {problem.cell_name(str(change.before))}"
        for change in changes
        if OFF not in (change.before, change.after)
    ]
    return f"{mention(employee)} {listed(parts)}."


def _effects(before: list[Violation], after: list[Violation], *, in_full: bool) -> str:
    by_rule: dict[str, Score] = defaultdict(Score)
    for violation in after:
        by_rule[violation.rule] += violation.cost
    for violation in before:
        by_rule[violation.rule] -= violation.cost
    ranked = sorted(by_rule.items(), key=lambda item: item[1])
    gains = [f"{rule.lower()} ({_points(Score() - change)})" for rule, change in ranked if change < Score()]
    losses = [f"{rule.lower()} ({_points(change)})" for rule, change in reversed(ranked) if change > Score()]
    text = f"It gains on {listed(gains)}" if gains else ""
    text += f"{' and' if gains else 'It'} gives up some on {listed(losses)}." if losses else "." * bool(gains)
    remaining = set(after)
    mended = [each for each in before if each not in remaining and by_rule[each.rule] < Score()] if in_full else []
    mended.sort(key=lambda each: each.cost, reverse=True)
    return " ".join([text, *(["Before:"] if mended else []), *(each.sentence for each in mended[:_SHOWN])])


def _points(score: Score) -> str:
    return counted(score.hard, "hard point") if score.hard else counted(score.soft, "point")
