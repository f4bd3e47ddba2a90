"""Step 2: who gets each combination, by the paper's rules 1a to 1d and 2a to 2d."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from rostering.change import Change
from rostering.roster.cells import OFF, is_undecided
from rostering.wording import capitalised, counted, mention
from solvers.step import Move
from solvers.watch import Watch
from solvers.weekends_first.board import Board
from solvers.weekends_first.combinations import Planned
from solvers.weekends_first.row_prices import Edit
from solvers.weekends_first.shares import contract_sizes
from solvers.weekends_first.weekends import Combination

T = TypeVar("T")


class _Offer(NamedTuple):
    edit: Edit
    penalty: int
    """Against having that weekend free."""


class Assignment:
    def __init__(self, board: Board, planned: Sequence[Planned], rejected: Sequence[Move], seed: int) -> None:
        self.board, self.draw = board, random.Random(seed)
        self.reserved = [each for each in planned if each.reserved_for is not None]
        self.left = Counter({each.combination: each.times for each in planned if each.reserved_for is None})
        self.refused = {self._given(move.changes) for move in rejected} - {frozenset()}
        self.sizes = contract_sizes(board.problem)
        self.worked: dict[str, set[tuple[int, ...]]] = {key: set() for key in board.rows}
        self.barred: set[tuple[str, Combination]] = set()
        self.offers: dict[str, dict[Combination, _Offer]] = {key: {} for key in board.rows}
        self.takers: dict[Combination, dict[str, None]] = {combination: {} for combination in self.left}

    def moves(self, watch: Watch) -> Iterator[Move]:
        for each in self.reserved:
            assert each.reserved_for is not None
            if (edit := self.board.edit(each.reserved_for, take=each.combination)) is not None:
                self.worked[each.reserved_for].add(self._main(each.combination))
                if self._acceptable(each.reserved_for, edit):
                    why = "A pin or a hard rule has them work in this weekend, so they are served before rule 1a."
                    yield self._give(each.reserved_for, each.combination, edit, why)
        for key in self.board.rows:
            self._reconsider(key)
        total = self.left.total()
        while not watch.over and (open_ones := [each for each in +self.left if self.takers[each]]):
            watch.progress("Sharing out the weekends", 1 - self.left.total() / total)
            combination, why_now = self._least_flexible(open_ones)
            key, why_them = self._least_busy(combination)
            edit = self.offers[key][combination].edit
            if self._acceptable(key, edit):
                self.left[combination] -= 1
                yield self._give(key, combination, edit, f"{why_now} {why_them}")
                self._reconsider(key)
            else:
                self.barred.add((key, combination))
                del self.offers[key][combination], self.takers[combination][key]
        if not watch.over:
            yield from self._free_weekends()

    def _main(self, combination: Combination) -> tuple[int, ...]:
        return self.board.weekend_on[combination[0][0]].main

    def _given(self, changes: Sequence[Change]) -> frozenset[Change]:
        return frozenset(change for change in changes if change.after in self.board.problem.working)

    def _acceptable(self, key: str, edit: Edit) -> bool:
        board = self.board
        breaks_cover = any(change.hard > 0 for change in board.cover_changes({key: edit}))
        refused = self._given(board.changes({key: edit})) in self.refused
        return not refused and not breaks_cover and board.completable(key, edit)

    def _give(self, key: str, combination: Combination, edit: Edit, why: str) -> Move:
        self.board.apply({key: edit})
        self.worked[key].add(self._main(combination))
        reason = f"{mention(key)} works {self.board.name(combination)}. {why}"
        return Move(changes=self.board.changes({key: edit}), reason=reason)

    def _reconsider(self, key: str) -> None:
        """Work out which of the remaining combinations the hard rules allow somebody, and at what penalty."""
        board = self.board
        untried = (each for each in +self.left if (key, each) not in self.barred)
        candidates = (each for each in untried if self._main(each) not in self.worked[key])
        edits = {each: edit for each in candidates if (edit := board.edit(key, take=each)) is not None}
        mains = [weekend.main for weekend in board.weekends]
        hard, soft = board.prices(key, [*(dict.fromkeys(main, OFF) for main in mains), *edits.values()])
        when_free = dict(zip(mains, soft.tolist(), strict=False))
        for combination in self.offers[key]:
            del self.takers[combination][key]
        self.offers[key] = {
            combination: _Offer(edit, int(soft[at]) - when_free[self._main(combination)])
            for at, (combination, edit) in enumerate(edits.items(), len(mains))
            if hard[at] <= 0
        }
        for combination in self.offers[key]:
            self.takers[combination][key] = None

    def _least_flexible(self, combinations: list[Combination]) -> tuple[Combination, str]:
        chosen, rule = self._first_by(
            combinations,
            lambda each: -self.left[each] / len(self.takers[each]),
            lambda each: self.left[each],
            self._main,
        )
        odds = f"{self.left[chosen]} to give, {counted(len(self.takers[chosen]), 'person', 'people')} allowed"
        why = (
            "the hardest to fill",
            "as hard to fill as others, and needed least often",
            "the earliest of the hardest",
        )
        return (
            chosen,
            f"Rule 1{'abcd'[rule]}: this combination was {(*why, 'drawn by lot among the hardest')[rule]} ({odds}).",
        )

    def _least_busy(self, combination: Combination) -> tuple[str, str]:
        def busyness(key: str) -> Fraction | float:
            weekends = len(self.worked[key]) + self.board.problem.employee[key].balances.get("weekends", 0)
            return Fraction(weekends, self.sizes[key]) if self.sizes[key] else float("inf")

        chosen, rule = self._first_by(
            [key for key in self.board.rows if key in self.takers[combination]],
            busyness,
            lambda key: self.offers[key][combination].penalty,
            lambda key: sum(self.left[each] > 0 for each in self.offers[key]),
        )
        why = (
            f"of those allowed, they had the fewest weekends for their contract ({len(self.worked[chosen])})",
            "among the least busy, it suits their wishes best",
            "among equals, they had the fewest other combinations open to them",
            "they were drawn by lot among equals",
        )
        return chosen, f"Rule 2{'abcd'[rule]}: {why[rule]}."

    def _first_by(self, candidates: list[T], *measures: Callable[[T], Any]) -> tuple[T, int]:
        """The candidate with the lowest measures in turn, or one drawn by lot, and which measure decided."""
        for rule, measure in enumerate(measures):
            values = [measure(each) for each in candidates]
            lowest = min(values)
            candidates = [each for each, value in zip(candidates, values, strict=True) if value == lowest]
            if len(candidates) == 1:
                return candidates[0], rule
        return self.draw.choice(candidates), len(measures)

    def _free_weekends(self) -> Iterator[Move]:
        """Whoever has no combination is off, unless their row cannot do without that weekend. Then it stays open."""
        board, free = self.board, {weekend.main: dict[str, Edit]() for weekend in self.board.weekends}
        for key, row in board.rows.items():
            edits = {main: {day: board.cleared(key, day) for day in main if is_undecided(row[day])} for main in free}
            at_once = board.completable(key, {day: cell for edit in edits.values() for day, cell in edit.items()})
            for main, edit in edits.items():
                if edit and (at_once or board.completable(key, edit)):
                    board.apply({key: edit})
                    free[main][key] = edit
        for weekend in board.weekends:
            reason = f"{capitalised(weekend.name(board.problem))} is free for everybody else."
            yield Move(changes=board.changes(free[weekend.main]), reason=reason)
