"""Why a change is proposed, for the person whom it concerns.

A method's own reason may speak of a colleague's leave or wishes. This one is made from head counts and the person's
own row alone.
"""

from collections.abc import Iterator, Sequence

from planner.reading.own_days import is_own, to_you
from rostering.roster.checker import row_violations
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.totals import heads_and_need
from rostering.wording import capitalised, counted, listed

MOST_FACTS = 3
FOR_THE_TEAM = "It helps the roster work for the team as a whole."


def reason_for(problem: Problem, key: str, days: Sequence[int], without: Roster, taken: Roster) -> str:
    """`without` and `taken` are the roster without the change and with it."""
    cover = list(_cover_facts(problem, key, days, without, taken))[:MOST_FACTS]
    sentences = [f"Without it, {listed(cover)}."] if cover else []
    remaining = {each.source for each in row_violations(problem, key, taken.rows[key])}
    mended = [
        each
        for each in row_violations(problem, key, without.rows[key])
        if is_own(problem, key, each) and each.source not in remaining
    ]
    if mended:
        sentences.append(f"It mends this: {capitalised(to_you(key, max(mended, key=lambda each: each.cost)))}")
    return " ".join(sentences) or FOR_THE_TEAM


def _cover_facts(problem: Problem, key: str, days: Sequence[int], without: Roster, taken: Roster) -> Iterator[str]:
    for day in days:
        if (joined := taken.rows[key][day]) in problem.working:
            heads, needed = heads_and_need(problem, without, joined, day)
            if (short := (needed or 0) - heads) > 0:
                yield f"{_shift(problem, joined, day)} is {counted(short, 'person', 'people')} short"
    for day in days:
        if (left := without.rows[key][day]) in problem.working:
            heads, needed = heads_and_need(problem, without, left, day)
            if needed and heads > needed:
                yield f"{_shift(problem, left, day)} has {heads - needed} more than it needs"


def _shift(problem: Problem, code: str, day: int) -> str:
    return f"{problem.cell_name(code)} on {problem.day_name(day)}"
