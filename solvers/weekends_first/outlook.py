"""What working a weekend will cost on the weekdays around it, which the undecided weekdays cannot show yet.

Somebody who asked for Friday off and dislikes runs that start on a Saturday will be disappointed one way or the other.
"""

from rostering.roster.cells import undecided
from rostering.roster.checker import row_score
from solvers.watch import Watch
from solvers.weekends_first.board import Board

_LARGEST = 16_000
"""People times weekends times days. Beyond it, looking ahead would take longer than all the rest."""


def look_ahead(board: Board, watch: Watch) -> dict[str, list[int]]:
    """By person and weekend, the hidden cost of working it less that of having it free."""
    outlook: dict[str, list[int]] = {}
    if len(board.rows) * len(board.weekends) * board.problem.days <= _LARGEST:
        for key in board.rows:
            if not watch.over:
                outlook[key] = [_surcharge(board, key, weekend.main) for weekend in board.weekends]
    return outlook


def _surcharge(board: Board, key: str, days: tuple[int, ...]) -> int:
    hidden = []
    for codes in (board.problem.working, board.problem.free):
        choices = [each & codes if day in days else each for day, each in enumerate(board.choices[key])]
        if not all(choices) or (best := board.completer.row(key, choices)) is None:
            return 0
        seen = tuple(map(undecided, choices))
        hidden.append(row_score(board.problem, key, best).soft - row_score(board.problem, key, seen).soft)
    return hidden[0] - hidden[1]
