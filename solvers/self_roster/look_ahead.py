"""Works out where to end up, before anything is proposed.

It fills places on a copy of the board, along the cheapest chains of swaps. As nobody has seen these swaps yet, a later
chain may redo an earlier one at no cost to the person's proposal, which is what the greedy method cannot do. Where no
chain is left, `reshuffle` takes over.
"""

from collections.abc import Mapping
from heapq import heappop, heappush
from itertools import count, islice
from random import Random

from rostering.roster.cells import OFF, Row
from solvers.self_roster.board import Board
from solvers.self_roster.candidates import is_useful, to_mend
from solvers.self_roster.parameters import SelfRosterParameters
from solvers.self_roster.reshuffle import Reshuffle
from solvers.self_roster.route import is_reachable
from solvers.self_roster.scores import Scores
from solvers.self_roster.swap import Chain, Swap
from solvers.self_roster.tally import shifts_of
from solvers.watch import Watch

_DAYS_TO_MEND = 2
"""What a chain that is not complete yet is expected to cost further, in changed days."""


class LookAhead:
    def __init__(self, board: Board, scores: Scores, params: SelfRosterParameters, watch: Watch) -> None:
        self._now, self._board = board, board.copy()
        self._secondary, self._seed, self._watch = params.secondary_swaps, params.seed, watch
        self._random = Random(params.seed)
        self._lateness = {key: place / len(scores.line) / 2 for place, key in enumerate(scores.line)}

    def targets(self, earlier: Mapping[str, Row]) -> dict[str, Row]:
        """The rows that should change. As much as still holds of an `earlier` answer is the starting point."""
        board = self._board
        for key, row in earlier.items():
            if self._can_reach(key, row):
                board.put(key, row)
        self._fill_afresh()
        if not self._harms_nothing():
            self._restore(self._now.rows)
            self._fill_afresh()
        for only_spare in (True, False) if self._secondary else (True,):
            if (shortage := board.tally.shortage()) and any(map(board.spare_days, board.schedules)):
                self._watch.progress(f"Looking ahead: {shortage} still open")
                reshuffle = Reshuffle(self._now, board.rows, only_spare, self._watch)
                self._restore(reshuffle.rows(self._can_reach, shortage, self._seed))
                self._fill_by_chains()
        self._drop_needless_changes()
        return {key: row for key, row in board.rows.items() if row != self._now.rows[key]}

    def _open_covers(self) -> list[int]:
        """Hard ones first."""
        tally = self._board.tally
        covers = tally.open_covers()
        self._random.shuffle(covers)
        return sorted(covers, key=lambda index: not tally.covers[index].cost.hard)

    def _fill_afresh(self) -> None:
        """Swaps within a day go first, since they use up the least of a proposal."""
        for across_days in (False, True):
            self._watch.progress(f"Looking ahead: {self._board.tally.shortage()} still open")
            for index in self._open_covers():
                while self._board.tally.short(index) and (swap := self._primary_swap(index, across_days)):
                    self._board.make(swap)
        self._fill_by_chains()

    def _primary_swap(self, index: int, across_days: bool) -> Swap | None:
        board, cover = self._board, self._board.tally.covers[index]
        swaps = [
            Swap(key, given_up, board.rows[key][given_up], day, shift)
            for day, shift in shifts_of(cover)
            for key in cover.group
            if key in board.schedules and board.schedules[key].can_take(board.rows[key], day, shift)
            for given_up in ([day] if board.rows[key][day] != OFF else board.spare_days(key) if across_days else [])
            if not self._watch.over
        ]
        useful = sorted((swap for swap in swaps if is_useful(board.tally, (swap,))), key=self._price)
        cheapest = islice(filter(self._can_make, useful), 3)
        return min(cheapest, key=lambda swap: self._price(swap) + self._price_of_wishes(swap), default=None)

    def _fill_by_chains(self) -> None:
        for index in self._open_covers():
            while self._board.tally.short(index) and (chain := self._cheapest_chain(index)):
                for swap in chain:
                    self._board.make(swap)

    def _cheapest_chain(self, index: int) -> Chain | None:
        """Best-first from the open cover to one with heads to spare. A swap is judged only once it is the best bet."""
        board, tally = self._board, self._board.tally
        queue: list[tuple[float, int, float, Chain, tuple[int, int] | None, bool]] = []
        order = count()
        mended: set[tuple[int, int] | None] = set()

        def extend(chain: Chain, cost: float, harm: tuple[int, int]) -> None:
            mended.add(harm)
            busy = {swap.employee for swap in chain}
            for swap in board.swaps_mending(*harm):
                if swap.employee not in busy and (left := to_mend(tally, (*chain, swap))) not in mended:
                    total = cost + self._price(swap)
                    estimate = total + (_DAYS_TO_MEND if left else 0)
                    heappush(queue, (estimate, next(order), total, (*chain, swap), left, False))

        if not self._watch.over:
            extend((), 0, (index, 1))
        while queue and not self._watch.over:
            estimate, _, cost, chain, harm, judged = heappop(queue)
            if harm in mended:
                continue
            if not judged:
                if self._can_make(chain[-1]):
                    wishes = self._price_of_wishes(chain[-1])
                    heappush(queue, (estimate + wishes, next(order), cost + wishes, chain, harm, True))
            elif harm:
                extend(chain, cost, harm)
            elif tally.filled(tally.effect(chain)) > 0:
                return chain
        return None

    def _price(self, swap: Swap) -> float:
        """In changed days, with a little more for those further back in the line and for those already changed."""
        schedule, row = self._board.schedules[swap.employee], self._board.rows[swap.employee]
        used = schedule.changed_days(row) / (schedule.most_changes + 1)
        days = max(schedule.added_changes(row, swap), 0)
        return days + 0.4 * (self._lateness[swap.employee] + used) + 0.2 * self._random.random()

    def _price_of_wishes(self, swap: Swap) -> float:
        cost = max(self._board.added_cost(swap), 0)
        return 3 * cost / (cost + 10)

    def _can_make(self, swap: Swap) -> bool:
        key = swap.employee
        return self._board.allows(swap) and self._can_reach(key, swap.applied(self._board.rows[key]))

    def _can_reach(self, key: str, target: Row) -> bool:
        now = self._now
        if not self._secondary:
            for day, (old, new) in enumerate(zip(now.rows[key], target, strict=True)):
                leaves_needed = old != OFF and old != new and now.tally.spare(key, day, old) <= 0
                if leaves_needed or (new not in (OFF, old) and now.tally.spare(key, day, new) >= 0):
                    return False
        return is_reachable(now.schedules[key], now.rows[key], target, now.worth)

    def _harms_nothing(self) -> bool:
        now, heads = self._now.tally, self._board.tally.heads
        return now.harmed({index: then - now.heads[index] for index, then in enumerate(heads)}) is None

    def _restore(self, rows: Mapping[str, Row]) -> None:
        for key, row in rows.items():
            if row != self._board.rows[key]:
                self._board.put(key, row)

    def _drop_needless_changes(self) -> None:
        """Shaking leaves swaps behind that turned out not to matter."""
        board = self._board
        for key in board.schedules:
            while swap := next((swap for swap in self._undoing(key) if self._is_free_to_make(swap)), None):
                board.make(swap)

    def _undoing(self, key: str) -> list[Swap]:
        row, now = self._board.rows[key], self._now.rows[key]
        changed = [day for day, cell in enumerate(row) if cell != now[day]]
        return [
            Swap(key, given_up, row[given_up], day, now[day])
            for day in changed
            if now[day] != OFF
            for given_up in ([other for other in changed if now[other] == OFF] if row[day] == OFF else [day])
        ]

    def _is_free_to_make(self, swap: Swap) -> bool:
        tally, key = self._board.tally, swap.employee
        return tally.harmed(tally.effect((swap,))) is None and self._can_reach(key, swap.applied(self._board.rows[key]))
