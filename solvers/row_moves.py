"""A new roster as one move a person, so that any of the moves can be taken without breaking a rule on a row."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from rostering.roster.cells import OFF, is_undecided, options
from rostering.roster.checker import row_violations
from rostering.roster.primitives import HARD, Count, Term
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import counted, hours, listed, mention
from solvers.step import Move


def row_moves(problem: Problem, before: Roster, after: Roster, rejected: Iterable[Move] = ()) -> tuple[Move, ...]:
    by_person = defaultdict(list)
    for change in before.changes_to(after):
        by_person[change.row].append(change)
    refused = {move.changes for move in rejected}
    rows = ((key, tuple(changes)) for key, changes in by_person.items())
    return tuple(
        Move(changes=changes, reason=_reason(problem, key, after)) for key, changes in rows if changes not in refused
    )


def bans(problem: Problem, rejected: Iterable[Move]) -> Iterator[Count]:
    """Hard primitives that keep a search from making all the changes of a rejected one-person move again."""
    for move in rejected:
        cells = {change.column: options(str(change.after)) for change in move.changes if change.after is not None}
        if cells and len({change.row for change in move.changes}) == 1:
            pattern = tuple(cells.get(day, problem.codes) for day in range(min(cells), max(cells) + 1))
            yield Count(move.changes[0].row, (Term(pattern, (min(cells),)),), HARD, most=0)


def _reason(problem: Problem, key: str, roster: Roster) -> str:
    row = roster.rows[key]
    worked = Counter(cell for cell in row if options(cell) <= problem.working)
    kinds = listed(f"{times} × {problem.cell_name(cell)}" for cell, times in worked.most_common())
    if any(map(is_undecided, row)):
        work = f"works {counted(worked.total(), 'day')} ({kinds}) and has {counted(row.count(OFF), 'day')} off"
    elif worked:
        minutes = sum(problem.minutes(key, day, cell) for day, cell in enumerate(row))
        work = f"works {kinds}, {hours(minutes)} in all"
    else:
        work = "has no shifts"
    unmet = dict.fromkeys(violation.rule for violation in row_violations(problem, key, row))
    return f"{mention(key)} {work}. " + (f"Not met: {'; '.join(unmet)}." if unmet else "No rule or wish is broken.")
