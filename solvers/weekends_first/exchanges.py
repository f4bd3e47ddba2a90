"""Steps 3 and 4: cyclic exchanges of whole combinations, and 2-opt on single shifts.

Both hand things round a cycle. The open shifts take part as one more party, and a person may give or take nothing.
Nobody is in two moves of one pass, so the planner can take any of them without the others.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

from rostering.roster.checker import row_violations
from rostering.roster.primitives import Cover
from rostering.score import Score, total
from rostering.wording import capitalised, counted, listed, mention
from solvers.step import Move
from solvers.watch import Watch
from solvers.weekends_first.board import Board
from solvers.weekends_first.cycles import Arc, ImprovementGraph
from solvers.weekends_first.row_prices import Edit
from solvers.weekends_first.weekends import Combination

Handover = Arc[Combination]

_OPEN_SHIFTS = ""
"""The party that holds the open shifts. No person has this key."""
_HARD, _OPEN, _HALF = 2.0**44, 2.0**38, 2.0**32
"""What comes first: hard rules, then giving out every shift, then whole weekends, and only then the penalties."""
_REACH = 9 * 7
"""How many days apart the shifts that one person gives and takes may be."""


class Pass:
    def __init__(self, board: Board, rejected: Sequence[Move], *, whole: bool, longest: int) -> None:
        """With `whole`, combinations are handed on, and otherwise single shifts."""
        self.board, self.whole, self.longest = board, whole, longest
        self.refused = {frozenset(move.changes) for move in rejected}
        self.unwanted = {(change.row, change.column): change.after for move in rejected for change in move.changes}
        self.edits: dict[Handover, tuple[Edit, float]] = {}
        """A person's cells, and what they really cost in the row."""
        self.moved: set[str] = set()
        self.dead_ends: set[Handover] = set()

    def moves(self, watch: Watch) -> Iterator[Move]:
        def usable(arc: Handover) -> bool:
            return arc.party not in self.moved and arc not in self.dead_ends

        for cycle in ImprovementGraph(self._arcs(watch), usable).cycles(self.longest, watch):
            if move := self._made(cycle):
                yield move

    def _held(self, key: str) -> list[Combination]:
        held = [combination for weekend in self.board.weekends if (combination := self.board.movable(key, weekend))]
        return held if self.whole else [(duty,) for combination in held for duty in combination]

    def _open(self) -> list[Combination]:
        duties = sorted(self.board.open_shifts())
        pairs = (
            (first, second)
            for first, second in product(duties, duties)
            if self.whole and (first[0], second[0]) == self.board.weekend_on[first[0]].main
        )
        return [*((duty,) for duty in duties), *pairs]

    def _arcs(self, watch: Watch) -> Iterator[Handover]:
        board, held, open_ones = self.board, {key: self._held(key) for key in self.board.rows}, self._open()
        things = sorted({(), *open_ones, *(each for own in held.values() for each in own)})
        surplus = board.heads - board.wanted
        for gives, takes in product([(), *open_ones], things):
            if gives != takes and (gives or all(duty in surplus for duty in takes)):
                opened = sum(duty not in surplus for duty in takes) - len(gives)
                yield Arc(_OPEN_SHIFTS, takes, gives, _OPEN * opened - (not gives))
        strained = self._strained_covers()
        for done, (key, own) in enumerate(held.items()):
            if watch.over:
                return
            watch.progress("Pricing every exchange", done / len(held))
            swaps = [
                (takes, gives, edit)
                for gives, takes in product([(), *own], things)
                if gives != takes and not (gives and takes and abs(gives[0][0] - takes[0][0]) > _REACH)
                if (edit := board.edit(key, drop=gives, take=takes)) and self._is_new(key, takes, gives)
            ]
            hard, soft = board.prices(key, [edit for _, _, edit in swaps])
            for (takes, gives, edit), breaks, points in zip(swaps, hard.tolist(), soft.tolist(), strict=True):
                if breaks <= 0:
                    cost = _HARD * max(breaks, -1) + _HALF * board.added_halves(key, edit) + points
                    arc = Arc(key, takes, gives, cost + self._hoped_for(key, edit, strained))
                    self.edits[arc] = edit, cost
                    yield arc

    def _is_new(self, key: str, takes: Combination, gives: Combination) -> bool:
        """Not a shift that the person has already, nor just what the planner turned down for them."""
        row = self.board.rows[key]
        if any(row[day] == code and (day, code) not in gives for day, code in takes):
            return False
        return not (takes and self.unwanted and all(self.unwanted.get((key, day)) == code for day, code in takes))

    def _strained_covers(self) -> dict[int, list[tuple[Cover, int]]]:
        """The broken covers that depend on who works, such as those of a skill, by day and with their head counts."""
        board = self.board
        selective = ((day, c) for day, covers in board.covers.items() for c in covers if len(c.group) < len(board.rows))
        strained: dict[int, list[tuple[Cover, int]]] = {}
        for day, cover in selective:
            if cover.cost_of(heads := board.heads_for(cover)) > Score():
                strained.setdefault(day, []).append((cover, heads))
        return strained

    def _hoped_for(self, key: str, edit: Edit, strained: dict[int, list[tuple[Cover, int]]]) -> float:
        """What an edit alone would gain on cover. The rest of its cycle may undo that, so a cycle is priced again."""
        covers = (found for day in edit for found in strained.get(day, ()))
        gains = ((cover, heads, self.board.heads_gained(cover, key, edit)) for cover, heads in covers)
        return sum(min(_value(c.cost_of(heads + more) - c.cost_of(heads)), 0) for c, heads, more in gains if more)

    def _made(self, cycle: list[Handover]) -> Move | None:
        board, people = self.board, [arc for arc in cycle if arc.party != _OPEN_SHIFTS]
        edits = {arc.party: self.edits[arc][0] for arc in people}
        heads = Counter(board.heads)
        for arc in people:
            heads.update(arc.takes)
            heads.subtract(arc.gives)
        filled = board.open_shifts().total() - (board.wanted - heads).total()
        cover = board.cover_change(edits)
        if sum(self.edits[arc][1] for arc in people) + _value(cover) - _OPEN * filled >= 0 or cover.hard > 0:
            return None
        if frozenset(changes := board.changes(edits)) in self.refused:
            return None
        for arc in people:
            if not board.completable(arc.party, edits[arc.party]):
                self.dead_ends.add(arc)
                return None
        reason = f"{self._who_does_what(cycle)} {self._why(edits, filled, cover)}"
        board.apply(edits)
        self.moved |= edits.keys()
        return Move(changes=changes, reason=reason)

    def _who_does_what(self, cycle: list[Handover]) -> str:
        parts = []
        for giver, arc in zip([cycle[-1], *cycle], cycle, strict=False):
            if arc.takes and arc.party == _OPEN_SHIFTS:
                parts.append(f"{mention(giver.party)} gives up {self.board.name(arc.takes)}.")
            elif arc.takes:
                source = ", which was open" if giver.party == _OPEN_SHIFTS else f" from {mention(giver.party)}"
                parts.append(f"{mention(arc.party)} takes {self.board.name(arc.takes)}{source}.")
        return " ".join(parts)

    def _why(self, edits: dict[str, Edit], filled: int, cover: Score) -> str:
        board = self.board
        gains: dict[str, Score] = {"Cover": Score() - cover}
        for key, edit in edits.items():
            for violation in row_violations(board.problem, key, board.rows[key]):
                gains[violation.rule] = gains.get(violation.rule, Score()) + violation.cost
            for violation in row_violations(
                board.problem, key, [edit.get(*cell) for cell in enumerate(board.rows[key])]
            ):
                gains[violation.rule] = gains.get(violation.rule, Score()) - violation.cost
        halves = -sum(board.added_halves(key, edit) for key, edit in edits.items())
        gain, better = total(gains.values()), "; ".join(rule for rule, won in gains.items() if won > Score())
        effects = [f"fills {counted(filled, 'open shift')}"] * (filled > 0)
        effects += [f"leaves {counted(halves, 'half weekend')} fewer"] * (halves > 0)
        if gain > Score():
            effects.append(
                f"mends a hard rule ({better})" if gain.hard else f"saves {counted(gain.soft, 'point')} ({better})"
            )
        if (later := -sum(board.expected(key, edit) for key, edit in edits.items())) > 0:
            effects.append(f"should save {counted(later, 'point')} on the weekdays")
        return capitalised(f"this {listed(effects)}.")


def _value(score: Score) -> float:
    return _HARD * score.hard + score.soft
