"""The weekends while they are being planned: who has which shift, and what a change would mean."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from rostering.change import Change
from rostering.roster.cells import OFF, is_undecided, options, undecided
from rostering.roster.primitives import Cover
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Score, total
from rostering.wording import listed
from solvers.cpsat.cells import Choices
from solvers.engine.completion import Completer
from solvers.watch import Watch
from solvers.weekends_first.row_prices import Edit, Numbers, RowPrices
from solvers.weekends_first.weekends import Combination, Duty, Weekend, wanted_heads


class Board:
    def __init__(
        self,
        problem: Problem,
        roster: Roster,
        weekends: list[Weekend],
        choices: Choices,
        watch: Watch,
        *,
        assigned: bool,
    ) -> None:
        """Once the weekends are `assigned`, they are read from the roster. Every other cell is open."""
        self.problem, self.roster, self.weekends, self.choices = problem, roster, weekends, choices
        self.weekend_on = {day: weekend for weekend in weekends for day in weekend.shifts}
        self.rows = {key: [undecided(codes) for codes in row] for key, row in choices.items()}
        for key, row in self.rows.items() if assigned else ():
            for day, weekend in self.weekend_on.items():
                if day in weekend.main or roster.rows[key][day] in weekend.shifts[day]:
                    row[day] = roster.rows[key][day]
        self.wanted = wanted_heads(problem, weekends, choices, watch)
        self.heads = Counter(duty for key in self.rows for duty in self.duties(key, self.weekend_on))
        self.outlook: Mapping[str, Sequence[int]] = {}
        """By person and weekend, what working it is expected to cost on the weekdays."""
        self._prices: dict[str, RowPrices] = {}
        self._witnesses: dict[str, Sequence[str]] = {}

    def duties(self, key: str, days: Iterable[int]) -> Combination:
        row = self.rows[key]
        return tuple((day, row[day]) for day in days if row[day] in self.weekend_on[day].shifts[day])

    def movable(self, key: str, weekend: Weekend) -> Combination:
        return tuple(duty for duty in self.duties(key, weekend.shifts) if len(self.choices[key][duty[0]]) > 1)

    def open_shifts(self) -> Counter[Duty]:
        return self.wanted - self.heads

    def name(self, combination: Combination) -> str:
        """Such as "Early on Sat 8 May and Late on Sun 9 May"."""
        days = defaultdict(list)
        for day, code in combination:
            days[code].append(self.problem.day_name(day))
        return listed(f"{self.problem.cell_name(code)} on {listed(names)}" for code, names in days.items())

    def cleared(self, key: str, day: int) -> str:
        """What a cell holds without a weekend shift: off on a main day, and otherwise open for the weekday step."""
        codes = self.choices[key][day]
        return OFF if OFF in codes and day in self.weekend_on[day].main else undecided(codes)

    def edit(self, key: str, *, drop: Combination = (), take: Combination = ()) -> Edit | None:
        """The cells that change, or None if the person is not free for `take`. The rest of its weekend becomes off."""
        row, choices = self.rows[key], self.choices[key]
        edit = {day: self.cleared(key, day) for day, _ in drop}
        for day, code in take:
            busy = day not in edit and row[day] in self.problem.working and len(choices[day]) > 1
            if busy or code not in choices[day]:
                return None
            edit[day] = code
        for day in self.weekend_on[take[0][0]].main if take else ():
            if day not in edit and is_undecided(row[day]):
                edit[day] = self.cleared(key, day)
        return edit

    def prices(self, key: str, edits: Sequence[Edit]) -> tuple[Numbers, Numbers]:
        """The hard and the soft points that each edit adds to a row, with what is expected on the weekdays."""
        if key not in self._prices:
            primitives = (primitive for primitive, _ in self.problem.lowered.rows[key])
            self._prices[key] = RowPrices(primitives, self.rows[key], self.weekend_on)
        hard, soft = self._prices[key].scores(self.rows[key], edits)
        if key in self.outlook:
            soft += np.array([self.expected(key, edit) for edit in edits], np.int64)
        return hard, soft

    def expected(self, key: str, edit: Edit) -> int:
        row, working, points = self.rows[key], self.problem.working, 0
        for weekend, surcharge in zip(self.weekends, self.outlook.get(key, ()), strict=False):
            if surcharge and any(day in edit for day in weekend.main):
                before = any(row[day] in working for day in weekend.main)
                points += surcharge * (any(edit.get(day, row[day]) in working for day in weekend.main) - before)
        return points

    def added_halves(self, key: str, edit: Edit) -> int:
        row, working, added = self.rows[key], self.problem.working, 0
        for days in {self.weekend_on[day].main for day in edit}:
            if len(days) == 2:
                first, second = days
                added += (edit.get(first, row[first]) in working) != (edit.get(second, row[second]) in working)
                added -= (row[first] in working) != (row[second] in working)
        return added

    @cached_property
    def completer(self) -> Completer:
        return Completer(self.problem, self.roster)

    def completable(self, key: str, edit: Edit) -> bool:
        """Whether some weekdays, and some weekends among those that are still open, make the row legal."""
        if not any(primitive.cost.hard for primitive, _ in self.problem.lowered.rows[key]):
            return True
        choices = [options(edit.get(day, cell)) for day, cell in enumerate(self.rows[key])]
        witness = self._witnesses.get(key)
        if witness is None or not all(cell in codes for cell, codes in zip(witness, choices, strict=True)):
            if (witness := self.completer.row(key, choices)) is None:
                return False
            self._witnesses[key] = witness
        return True

    def apply(self, edits: Mapping[str, Edit]) -> None:
        for key, edit in edits.items():
            self.heads.subtract(self.duties(key, [day for day in edit if day in self.weekend_on]))
            for day, cell in edit.items():
                self.rows[key][day] = cell
            self.heads.update(self.duties(key, [day for day in edit if day in self.weekend_on]))

    def changes(self, edits: Mapping[str, Edit]) -> tuple[Change, ...]:
        """Against the roster that the step began with."""
        cells = ((key, day, cell) for key, edit in edits.items() for day, cell in sorted(edit.items()))
        rows = self.roster.rows
        return tuple(
            Change(row=key, column=day, before=rows[key][day], after=cell)
            for key, day, cell in cells
            if rows[key][day] != cell
        )

    @cached_property
    def covers(self) -> dict[int, list[Cover]]:
        """Those that a cell of each weekend day can count for."""
        covers = defaultdict(list)
        for cover, _ in self.problem.lowered.covers:
            for day in {cover.day, cover.day - bool(cover.overnight)} & self.weekend_on.keys():
                covers[day].append(cover)
        return covers

    def cover_changes(self, edits: Mapping[str, Edit]) -> list[Score]:
        """What the edits add to the cost of each cover that they touch. An undecided cell counts for nothing."""
        days = {day for edit in edits.values() for day in edit}
        changes = []
        for cover in dict.fromkeys(cover for day in days for cover in self.covers[day]):
            if gained := sum(self.heads_gained(cover, key, edit) for key, edit in edits.items()):
                heads = self.heads_for(cover)
                changes.append(cover.cost_of(heads + gained) - cover.cost_of(heads))
        return changes

    def cover_change(self, edits: Mapping[str, Edit]) -> Score:
        return total(self.cover_changes(edits))

    def heads_for(self, cover: Cover) -> int:
        rows, day = self.rows, cover.day
        heads = sum(rows[key][day] in cover.of for key in cover.group)
        heads -= sum(rows[key][day] in cover.of for key in cover.against)
        return (
            cover.carried + heads + sum(rows[key][day - 1] in cover.overnight for key in cover.group if cover.overnight)
        )

    def heads_gained(self, cover: Cover, key: str, edit: Edit) -> int:
        def gained(day: int, codes: frozenset[str]) -> int:
            return (edit[day] in codes) - (self.rows[key][day] in codes) if day in edit else 0

        if key in cover.group:
            return gained(cover.day, cover.of) + gained(cover.day - 1, cover.overnight)
        return -gained(cover.day, cover.of) if key in cover.against else 0
