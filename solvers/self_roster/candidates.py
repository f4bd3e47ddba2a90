"""The paper's candidates: the primary and secondary swaps of the lowest-scoring people who have any."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import islice

from solvers.self_roster.board import Board
from solvers.self_roster.swap import Chain, Swap
from solvers.self_roster.tally import Tally
from solvers.watch import Watch

_SECONDARY_SWAPS_EACH = 30
"""More would cost time and hardly widen the choice."""


def first_in_line(line: Iterable[str], chains_of: Callable[[str], list[Chain]], size: int) -> list[Chain]:
    """The chains of the first `size` people who have one."""
    found = islice(filter(None, map(chains_of, line)), size)
    return list(dict.fromkeys(chain for chains in found for chain in chains))


def is_useful(tally: Tally, chain: Chain) -> bool:
    effect = tally.effect(chain)
    return tally.harmed(effect) is None and tally.filled(effect) > 0


def to_mend(tally: Tally, chain: Chain) -> tuple[int, int] | None:
    """A cover that a chain harms, and the direction in which its head count has to go."""
    effect = tally.effect(chain)
    index = tally.harmed(effect)
    return None if index is None else (index, 1 if effect[index] < 0 else -1)


class Candidates:
    def __init__(self, board: Board, secondary: bool, watch: Watch) -> None:
        self._board, self._secondary, self._watch = board, secondary, watch
        self._open = board.tally.open_covers()
        self._filling = cache(self._swaps_filling)
        self._mending = cache(self._swaps_mending)

    def of(self, key: str) -> list[Chain]:
        """Somebody's primary swaps. Failing those, the secondary swaps that they can have either part in."""
        if self._watch.over:
            return []
        board = self._board
        primary: list[Chain] = [(swap,) for swap, harm in self._filling(key) if harm is None and board.allows(swap)]
        if primary or not self._secondary:
            return primary
        return list(islice(self._secondary_swaps(key), _SECONDARY_SWAPS_EACH))

    def _secondary_swaps(self, key: str) -> Iterator[Chain]:
        board = self._board
        for partner in board.schedules:
            for first, second in ((key, partner), (partner, key)) if partner != key and not self._watch.over else ():
                for swap, harm in self._filling(first):
                    for mending in self._mending(second, *harm) if harm else ():
                        if is_useful(board.tally, (swap, mending)) and board.allows(swap) and board.allows(mending):
                            yield swap, mending

    def _swaps_filling(self, key: str) -> list[tuple[Swap, tuple[int, int] | None]]:
        swaps = dict.fromkeys(swap for index in self._open for swap in self._board.swaps_mending(index, only=key))
        return [(swap, to_mend(self._board.tally, (swap,))) for swap in swaps]

    def _swaps_mending(self, key: str, index: int, direction: int) -> list[Swap]:
        tally = self._board.tally
        return [
            swap
            for swap in self._board.swaps_mending(index, direction, only=key)
            if swap.from_day == swap.to_day or direction < 0 or tally.has_spare(key, swap.from_day, swap.from_shift)
        ]
