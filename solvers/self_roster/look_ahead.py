"""Works out where to end up, before anything is proposed.

It fills places on a copy of the board, along the cheapest chains of swaps. As nobody has seen these swaps yet, a later
chain may redo an earlier one at no cost to the person's proposal, which is what the greedy method cannot do. Where no
chain is left, it shakes the copy and tries again.
"""

from collections.abc import Mapping
from heapq import heappop, heappush
from itertools import count
from math import inf
from random import Random

from rostering.roster.cells import OFF, Row
from solvers.self_roster.board import Board
from solvers.self_roster.candidates import to_mend
from solvers.self_roster.parameters import SelfRosterParameters
from solvers.self_roster.route import is_reachable
from solvers.self_roster.scores import Scores
from solvers.self_roster.swap import Chain, Swap
from solvers.watch import Watch

_COST_LIMITS = (1.9, 2.9, inf)
"""In changed days. Swaps within a day are handed out first, since they use up the least of a proposal."""
_MOST_COVERS_A_SEARCH = 120
_PATIENCE_SHAKES = 300
_PATIENCE_SWAPS = 250_000
"""The search ends after so many shakes, or so many swaps looked at, without filling another place."""


class LookAhead:
    def __init__(self, board: Board, scores: Scores, params: SelfRosterParameters, watch: Watch) -> None:
        self._now, self._board = board, board.copy()
        self._secondary, self._watch = params.secondary_swaps, watch
        self._random = Random(params.seed)
        self._lateness = {key: place / len(scores.line) / 2 for place, key in enumerate(scores.line)}
        self._looked_at = 0

    def targets(self, earlier: Mapping[str, Row]) -> dict[str, Row]:
        """The rows that should change. As much as still holds of an `earlier` answer is the starting point."""
        board = self._board
        for key, row in earlier.items():
            if self._can_reach(key, row):
                board.put(key, row)
        self._fill_all(_COST_LIMITS)
        if not self._harms_nothing():
            self._restore(self._now.rows)
            self._fill_all(_COST_LIMITS)
        self._restore(self._search())
        self._drop_needless_changes()
        return {key: row for key, row in board.rows.items() if row != self._now.rows[key]}

    def _search(self) -> dict[str, Row]:
        board, tally = self._board, self._board.tally
        best, least = dict(board.rows), tally.shortage()
        shakes, give_up_at = 0, self._looked_at + _PATIENCE_SWAPS
        while least and shakes < _PATIENCE_SHAKES and self._looked_at < give_up_at and not self._watch.over:
            self._watch.progress(f"Looking ahead: {least} still open")
            if not any(self._spare_days(key) for key in board.schedules):
                break
            before, shakes = dict(board.rows), shakes + 1
            self._shake()
            self._fill_all((inf,))
            if tally.shortage() > least:
                self._restore(before)
            elif tally.shortage() < least and self._harms_nothing():
                best, least = dict(board.rows), tally.shortage()
                shakes, give_up_at = 0, self._looked_at + _PATIENCE_SWAPS
        return best

    def _fill_all(self, limits: tuple[float, ...]) -> None:
        tally = self._board.tally
        for limit in limits:
            covers = tally.open_covers()
            self._random.shuffle(covers)
            for index in sorted(covers, key=lambda index: not tally.covers[index].cost.hard):
                while tally.short(index) and (chain := self._cheapest_chain(index, limit)):
                    for swap in chain:
                        self._board.make(swap)

    def _cheapest_chain(self, index: int, limit: float) -> Chain | None:
        """Best-first from the open cover to one with heads to spare. A swap is judged only once it is the best bet."""
        board, tally = self._board, self._board.tally
        queue: list[tuple[float, int, float, Chain, tuple[int, int] | None, bool]] = []
        order = count()
        mended: set[tuple[int, int] | None] = set()

        def extend(chain: Chain, cost: float, harm: tuple[int, int]) -> None:
            mended.add(harm)
            busy = {swap.employee for swap in chain}
            for swap in board.swaps_mending(*harm):
                self._looked_at += 1
                if swap.employee not in busy and (left := to_mend(tally, (*chain, swap))) not in mended:
                    total = cost + self._price(swap)
                    if (estimate := total + (left is not None)) <= limit:
                        heappush(queue, (estimate, next(order), total, (*chain, swap), left, False))

        if not self._watch.over:
            extend((), 0, (index, 1))
        while queue and not self._watch.over:
            estimate, _, cost, chain, harm, judged = heappop(queue)
            if harm in mended or (harm and len(mended) >= _MOST_COVERS_A_SEARCH):
                continue
            if not judged:
                if self._can_make(chain[-1]):
                    wishes = self._price_of_wishes(chain[-1])
                    heappush(queue, (estimate + wishes, next(order), cost + wishes, chain, harm, True))
            elif harm:
                extend(chain, cost, harm)
            elif estimate <= limit and tally.filled(tally.effect(chain)) > 0:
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

    def _spare_days(self, key: str) -> list[int]:
        board, row = self._board, self._board.rows[key]
        held = (day for day in range(len(row)) if board.schedules[key].can_leave(row, day))
        return [day for day in held if board.tally.spare(key, day, row[day]) > 0]

    def _shake(self) -> None:
        """Frees somebody of their changes to take an open place, or moves an open place or a spare shift elsewhere."""
        board, random = self._board, self._random
        index = random.choice(board.tally.open_covers())
        way = random.randrange(3)
        if way == 0:
            swaps = list(self._now.swaps_mending(index))
            random.shuffle(swaps)
            if swap := next(filter(self._now.allows, swaps), None):
                if self._can_reach(swap.employee, row := swap.applied(self._now.rows[swap.employee])):
                    board.put(swap.employee, row)
                return
        if way == 1:
            swaps = list(board.swaps_mending(index))
        else:
            spare = [(key, day) for key in board.schedules for day in self._spare_days(key)]
            swaps = list(board.swaps_from(*random.choice(spare)))
        random.shuffle(swaps)
        self._looked_at += len(swaps)
        if swap := next(filter(self._can_make, swaps), None):
            board.make(swap)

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
