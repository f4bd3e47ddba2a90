"""Puts the ways to cover an absence before the planner, as the choices of one step."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rostering.change import Change
from rostering.roster.cells import OFF
from rostering.roster.checker import row_violations
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import counted, day_span, listed, mention
from solvers.method import Turn
from solvers.repair.gap import Gap
from solvers.repair.parameters import RepairParameters
from solvers.repair.search import Way, ways
from solvers.step import Choice, Ending, Move, Step


def offer(turn: Turn[Problem, Roster, RepairParameters]) -> Step:
    gap = Gap(turn.problem, turn.solution, turn.params, turn.state)
    found = ways(gap, turn.params, turn.rejected, turn.watch)
    title = f"Cover for {mention(gap.absent)}" if gap.absent else "Cover the open shifts"
    summary = " ".join(_summary(gap, turn.solution))
    if found:
        return Step(title=title, summary=summary, choices=tuple(_choice(gap, way) for way in found), state=gap.state)
    return Step(title=title, summary=summary, moves=_entry(gap), state=gap.state, finished=_ending(gap, gap.roster))


def _summary(gap: Gap, before: Roster) -> Iterator[str]:
    problem = gap.problem
    if gap.absent:
        yield f"{mention(gap.absent)} misses {counted(len(gap.lost), 'shift')} {_span(gap)}."
    if gap.changeable.start:
        yield f"Nobody else's roster changes before {problem.day_name(gap.changeable.start)}."
    if gap.absent:
        known = row_violations(problem, gap.absent, before.rows[gap.absent])
        now = row_violations(problem, gap.absent, gap.roster.rows[gap.absent])
        if broken := dict.fromkeys(f"“{each.rule}”" for each in now if each.cost.hard and each not in known):
            yield f"The absence itself breaks {listed(broken)}, whoever covers it."


def _span(gap: Gap) -> str:
    return day_span(gap.problem.date_of(gap.days[0]), gap.problem.date_of(gap.days[-1]))


def _entry(gap: Gap) -> tuple[Move, ...]:
    if not gap.entry:
        return ()
    return (Move(changes=gap.entry, reason=f"{mention(gap.entry[0].row)} is absent {_span(gap)}."),)


def _choice(gap: Gap, way: Way) -> Choice:
    people = listed(map(mention, dict.fromkeys(change.row for change in way.changes)))
    left = f"{counted(way.left_open, 'place')} still open" if way.left_open else "nothing left open"
    return Choice(
        title=f"Ask {people}",
        reason=f"{counted(len(way.changes), 'change')}, with {left}.",
        moves=(*_entry(gap), *(Move(changes=group, reason=_reason(gap, group)) for group in _groups(way.changes))),
        state=gap.state,
        finished=_ending(gap, gap.roster.changed(gap.problem, way.changes)),
    )


def _groups(changes: Sequence[Change]) -> list[tuple[Change, ...]]:
    """Changes of the same person or on the same day depend on each other."""
    groups: list[list[Change]] = []
    for change in sorted(changes, key=lambda change: change.column):
        linked = [group for group in groups if any(o.row == change.row or o.column == change.column for o in group)]
        groups = [group for group in groups if group not in linked]
        groups.append([*(each for group in linked for each in group), change])
    return [tuple(group) for group in groups]


def _reason(gap: Gap, changes: Sequence[Change]) -> str:
    deeds = defaultdict(list)
    for change in changes:
        old, new = (gap.problem.cell_name(str(cell)) for cell in (change.before, change.after))
        day = gap.problem.day_name(change.column)
        if change.after == OFF:
            deeds[change.row].append(f"gives up {old} on {day}")
        else:
            deeds[change.row].append(f"works {new} on {day} instead of {'a day off' if change.before == OFF else old}")
    return " ".join(f"{mention(key)} {listed(each)}." for key, each in deeds.items())


def _ending(gap: Gap, roster: Roster) -> Ending:
    problem = gap.problem
    if not gap.goals:
        return Ending(cause="done", reason="No shift needs cover on the days that may change.")
    if not (left := gap.left_open(roster.rows)):
        return Ending(cause="done", reason="The absence is covered." if gap.absent else "The open shifts are covered.")
    details = tuple(
        f"{problem.codes_name(goal.of | goal.overnight)} on {problem.day_name(goal.day)} stays {amount} short."
        for goal, amount in left
    )
    reason = "No legal change was found that covers the rest. A longer time limit widens the search."
    return Ending(cause="stalled", reason=reason, details=details)
