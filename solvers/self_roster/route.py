"""From the rows as they stand to the rows that the look-ahead aims for, by swaps that are each allowed."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from rostering.roster.cells import OFF, Row
from solvers.self_roster.board import Board
from solvers.self_roster.candidates import is_useful, to_mend
from solvers.self_roster.schedule import Schedule
from solvers.self_roster.swap import Chain, Swap

_MOST_DEAD_ENDS = 100
_LONGEST_CHAIN = 5


def is_reachable(schedule: Schedule, row: Row, target: Row, worth: float) -> bool:
    """Whether some order of swaps gets there, changing each day once."""
    seen = {row}
    trail = [_rows_towards(schedule, row, target, worth)]
    dead_ends = 0
    while target not in seen and trail and dead_ends < _MOST_DEAD_ENDS:
        if (following := next((each for each in trail[-1] if each not in seen), None)) is None:
            trail.pop()
            dead_ends += 1
        else:
            seen.add(following)
            trail.append(_rows_towards(schedule, following, target, worth))
    return target in seen


def _rows_towards(schedule: Schedule, row: Row, target: Row, worth: float) -> Iterator[Row]:
    return (swap.applied(row) for swap in _swaps_towards(schedule, row, target, worth))


def _swaps_towards(schedule: Schedule, row: Row, target: Row, worth: float) -> Iterator[Swap]:
    differing = [day for day, cell in enumerate(row) if cell != target[day]]
    freed = [day for day in differing if target[day] == OFF]
    for day in differing:
        if schedule.can_take(row, day, target[day]):
            for given_up in freed if row[day] == OFF else (day,):
                swap = Swap(schedule.key, given_up, row[given_up], day, target[day])
                if schedule.can_leave(row, given_up) and schedule.allows(row, swap, worth):
                    yield swap


class Route:
    """The swaps that can come next on the way to the targets, joined into moves."""

    def __init__(self, board: Board, targets: Mapping[str, Row]) -> None:
        self._board = board
        self._swaps = [swap for key, target in targets.items() for swap in self._next_swaps(key, target)]
        self._mending: dict[tuple[int, int], list[Swap]] = defaultdict(list)
        for swap in self._swaps:
            for cover_and_change in board.tally.effect((swap,)).items():
                self._mending[cover_and_change].append(swap)

    def _next_swaps(self, key: str, target: Row) -> Iterator[Swap]:
        schedule, row, worth = self._board.schedules[key], self._board.rows[key], self._board.worth
        swaps = _swaps_towards(schedule, row, target, worth)
        return (swap for swap in swaps if is_reachable(schedule, swap.applied(row), target, worth))

    def chains(self, secondary: bool) -> dict[str, list[Chain]]:
        """Each person's moves that fill a place and open none. More than two people only when two cannot do it."""
        tally = self._board.tally
        firsts = [swap for swap in self._swaps if any(map(tally.short, tally.counted_in(swap.employee, *swap[3:])))]
        by_person: dict[str, list[Chain]] = defaultdict(list)
        for length in range(2, _LONGEST_CHAIN + 1) if secondary else (1,):
            for chain in (chain for swap in firsts for chain in self._completed((swap,), length)):
                for swap in chain if is_useful(tally, chain) else ():
                    by_person[swap.employee].append(chain)
            if by_person:
                break
        return by_person

    def preparation(self) -> Chain | None:
        """A move that fills nothing itself but clears the way. It opens a place only if there is no other."""
        for length in range(1, _LONGEST_CHAIN + 1):
            for swap in self._swaps:
                for chain in self._completed((swap,), length):
                    return chain
        tally = self._board.tally
        effects = {swap: tally.effect((swap,)) for swap in self._swaps}
        legal = [
            swap
            for swap, effect in effects.items()
            if tally.harmed({index: change for index, change in effect.items() if tally.covers[index].cost.hard})
            is None
        ]
        return (max(legal, key=lambda swap: tally.filled(effects[swap])),) if legal else None

    def _completed(self, chain: Chain, length: int) -> Iterator[Chain]:
        if (harm := to_mend(self._board.tally, chain)) is None:
            yield chain
        elif len(chain) < length:
            for swap in self._mending[harm]:
                if all(swap.employee != earlier.employee for earlier in chain):
                    yield from self._completed((*chain, swap), length)
