"""Why a shift stays open: for each person, what stands in the way."""

from collections import defaultdict
from collections.abc import Iterator

from rostering.roster.breaches import Breach
from rostering.roster.cells import OFF
from rostering.wording import counted, listed, mention
from solvers.self_roster.board import Board
from solvers.self_roster.swap import Swap
from solvers.self_roster.tally import shifts_of

_MOST_NAMED = 3
Obstacle = tuple[int, str]
"""How near somebody comes to taking the shift, and what stops them."""


def why_open(board: Board, index: int, keep_percent: int) -> str:
    cover, source = board.problem.lowered.covers[index]
    breach = Breach(cover, (cover.day,), board.tally.heads[index], cover.least or 0)
    finding = board.problem.rules[source].explain(board.problem, breach)
    people: dict[Obstacle, list[str]] = defaultdict(list)
    for key in cover.group:
        if not any(board.rows[key][day] == shift for day, shift in shifts_of(cover)):
            people[max(_obstacles(board, key, index, keep_percent))].append(key)
    if not people:
        return f"{finding} Nobody else counts towards it."
    causes = (f"{_who(keys)} {cause}" for (_, cause), keys in sorted(people.items(), reverse=True))
    return f"{finding} {'; '.join(causes)}."


def _who(keys: list[str]) -> str:
    return listed(map(mention, keys)) if len(keys) <= _MOST_NAMED else counted(len(keys), "person", "people")


def _obstacles(board: Board, key: str, index: int, keep_percent: int) -> Iterator[Obstacle]:
    if key not in board.schedules:
        yield 0, "must be left alone"
        return
    schedule, row = board.schedules[key], board.rows[key]
    for day, shift in shifts_of(board.tally.covers[index]):
        if shift not in board.problem.lowered.automatic:
            yield 0, "can only be given that shift by hand"
        elif day in board.problem.leave[key] or (row[day] != OFF and row[day] in board.problem.free):
            yield 1, "will be away"
        elif not schedule.can_take(row, day, shift):
            yield 1, "cannot be changed on that day"
        else:
            yield 2, "would have no shift to give up for it"
            for given_up in range(len(row)) if row[day] == OFF else (day,):
                if schedule.can_leave(row, given_up):
                    yield _obstacle(board, Swap(key, given_up, row[given_up], day, shift), keep_percent)


def _obstacle(board: Board, swap: Swap, keep_percent: int) -> Obstacle:
    schedule, row, tally = board.schedules[swap.employee], board.rows[swap.employee], board.tally
    if (harmed := tally.harmed(effect := tally.effect((swap,)))) is not None:
        if effect[harmed] < 0:
            return 3, "would leave another shift short"
        rule = board.problem.rules[board.problem.lowered.covers[harmed].source]
        return 4, f"would break the rule “{rule.label or rule.title}”"
    if broken := schedule.broken_by(row, swap.applied(row)):
        return 4, f"would break the rule “{broken}”"
    if not schedule.keeps_enough(row, swap):
        return 5, f"would keep less than {keep_percent}% of the proposal"
    if schedule.was_rejected(swap):
        return 6, "had a swap that you rejected"
    if schedule.added_cost(row, swap) >= board.worth:
        return 7, "would lose more under the weighted rules than the open shift costs"
    return 8, "could swap, but the weight of people's scores outweighs the open shift"
