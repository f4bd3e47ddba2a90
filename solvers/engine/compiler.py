"""Lays a problem's primitives out as a `Model`."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd
from typing import NamedTuple

import numpy as np

from rostering.roster.cells import OFF, is_undecided
from rostering.roster.primitives import Cell, Cover, Primitive, RowPrimitive
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.engine.automaton import Layer
from solvers.engine.model import Model
from solvers.engine.points import Array, points_table
from solvers.engine.recognisers import Match
from solvers.engine.row_rules import RowCompiler, RowRules


class Weights(NamedTuple):
    """The soft weights, which set the scale of temperatures and prices."""

    step: int
    """Every soft score is a multiple of this."""
    light: float
    heavy: float
    """Leaving aside the weights of single cells, where one strong wish says nothing about the rest."""


@dataclass(frozen=True, eq=False)
class Compiled:
    """A model, and the way between its numbers and the problem's keys. A grid is a roster as an array of codes."""

    problem: Problem
    codes: tuple[str, ...]
    model: Model
    cover_range: Array
    """By cover, the fewest and the most heads that it can have."""
    row_size: Array
    """By person, how many states their automaton has over all days."""
    weights: Weights

    @cached_property
    def number(self) -> dict[str, int]:
        return {code: index for index, code in enumerate(self.codes)}

    def flags(self, codes: Iterable[str]) -> Array:
        flags = np.zeros(len(self.codes), np.bool_)
        flags[[self.number[code] for code in codes]] = True
        return flags

    def choices(self, roster: Roster) -> Array:
        """By person, day and code, whether a method may put it there."""
        problem = self.problem
        choices = np.empty(self.model.cell_cost.shape, np.bool_)
        choices[:] = self.flags(problem.lowered.automatic)
        person = {key: index for index, key in enumerate(problem.employee)}
        special = {*roster.pins, *problem.lowered.fixed}
        for key, row in roster.rows.items():
            if not problem.lowered.automatic.issuperset(row):
                special.update((key, day) for day, cell in enumerate(row) if cell not in problem.lowered.automatic)
        for key, day in special:
            choices[person[key], day] = self.flags(roster.choices(problem, key, day))
        return choices

    def grid(self, roster: Roster, choices: Array) -> Array:
        """An undecided cell becomes the first code that it may be."""
        rows = [[-1 if is_undecided(cell) else self.number[cell] for cell in roster.rows[key]] for key in self.people]
        grid = np.array(rows, np.int8).reshape(choices.shape[:2])
        return np.where(grid < 0, choices.argmax(axis=2), grid).astype(np.int8)

    def roster(self, grid: Array, like: Roster) -> Roster:
        return like.with_rows(dict(zip(self.people, np.array(self.codes, object)[grid].tolist(), strict=True)))

    @property
    def people(self) -> tuple[str, ...]:
        return self.problem.everybody


_recent: list[tuple[tuple[Primitive, ...], Compiled]] = []


def compiled(problem: Problem, extra: Sequence[Primitive] = ()) -> Compiled:
    """Remembers the last few, since each step of a run asks for the same one."""
    for known_extra, known in _recent:
        if known_extra == tuple(extra) and (known.problem is problem or known.problem == problem):
            return known
    fresh = _compile(problem, [*problem.lowered.primitives(), *extra])
    _recent[:] = [(tuple(extra), fresh), *_recent[:3]]
    return fresh


def _compile(problem: Problem, primitives: list[Primitive]) -> Compiled:
    codes = (OFF, *problem.shift, *(absence.id for absence in problem.absences))
    by_person: dict[str, list[RowPrimitive]] = {key: [] for key in problem.employee}
    covers = []
    for primitive in primitives:
        if isinstance(primitive, Cover):
            covers.append(primitive)
        else:
            by_person[primitive.employee].append(primitive)
    row_compiler = RowCompiler(problem.days, codes)
    rows = [row_compiler.compile(own) for own in by_person.values()]
    tables = _Tables()
    cover_arrays, cover_range = _covers(problem, codes, covers, tables)
    model = Model(
        cell_cost=np.array([row.cell_cost for row in rows], np.int64).reshape(len(rows), problem.days, len(codes)),
        **_arcs(rows, problem.days),
        **_counters(rows, tables),
        **_tallies(rows, problem.days, len(codes)),
        **_marks(rows, problem.days),
        **_loose(rows, row_compiler, len(codes)),
        **cover_arrays,
        tables=np.concatenate(tables.parts),
    )
    row_size = np.array([sum(len(layer.next) for layer in row.automaton) + 1 for row in rows], np.int64)
    return Compiled(problem, codes, model, cover_range, row_size, _weights(primitives))


def _weights(primitives: list[Primitive]) -> Weights:
    soft = [each for each in primitives if not each.cost.hard and each.cost.weight]
    weights = {each.cost.weight for each in soft} or {1}
    heavy = max({each.cost.weight for each in soft if not isinstance(each, Cell)} or weights)
    return Weights(gcd(*weights), float(min(weights)), float(heavy))


class _Tables:
    """Cost tables end to end, each distinct one once."""

    def __init__(self) -> None:
        self.parts = [np.zeros(1, np.int64)]
        self._size = 1
        self._starts: dict[bytes, int] = {}

    def add(self, table: Array) -> int:
        if (key := table.tobytes()) not in self._starts:
            self._starts[key] = self._size
            self.parts.append(table)
            self._size += len(table)
        return self._starts[key]


def _ints(values: object, *shape: int) -> Array:
    return np.array(values, np.int32).reshape(shape or -1)


def _arcs(rows: list[RowRules], days: int) -> dict[str, Array]:
    starts: dict[Layer, int] = {}
    size = 0
    for layer in dict.fromkeys(layer for row in rows for layer in row.automaton):
        starts[layer] = size
        size += layer.next.size

    def joined(name: str, dtype: type) -> Array:
        return np.concatenate([*(getattr(layer, name).ravel() for layer in starts), [0]]).astype(dtype)

    return {
        "layer": _ints([[starts[layer] for layer in row.automaton] for row in rows], len(rows), days),
        "arc_next": joined("next", np.int32),
        "arc_cost": joined("cost", np.int64),
        "arc_marks": joined("marks", np.int32),
    }


def _counters(rows: list[RowRules], tables: _Tables) -> dict[str, Array]:
    starts = np.zeros((len(rows), max([1, *(len(row.tables) for row in rows)])), np.int32)
    for person, row in enumerate(rows):
        starts[person, : len(row.tables)] = [tables.add(table) for table in row.tables]
    return {"counters": _ints([len(row.tables) for row in rows]), "counter_table": starts}


def _tallies(rows: list[RowRules], days: int, codes: int) -> dict[str, Array]:
    blocks: dict[tuple[tuple[int, int, int], ...], int] = {}
    block_of, starts = [], [0]
    tallies: list[tuple[int, int]] = []
    for row in rows:
        by_day: list[list[tuple[int, int, int]]] = [[] for _ in range(days)]
        for counter, match in row.tallied:
            entry = counter, match.pattern[0], match.weight
            for day in match.starts:
                by_day[day].append(entry)
        for entries in map(tuple, by_day):
            if entries not in blocks:
                blocks[entries] = len(starts) - 1
                for code in range(codes):
                    amounts: dict[int, int] = defaultdict(int)
                    for counter, _, amount in (entry for entry in entries if entry[1] >> code & 1):
                        amounts[counter] += amount
                    tallies += amounts.items()
                    starts.append(len(tallies))
            block_of.append(blocks[entries])
    return {
        "tally_block": _ints(block_of, len(rows), days),
        "tally_start": _ints(starts),
        "tallies": _ints(tallies, -1, 2),
    }


def _marks(rows: list[RowRules], days: int) -> dict[str, Array]:
    starts = np.zeros((len(rows), days + 1), np.int32)
    marks: list[tuple[int, int, int]] = []
    for person, row in enumerate(rows):
        ends = sorted(
            (start + len(match.pattern) - 1, counter, match.weight, bit)
            for counter, match, bit in row.marked
            for start in match.starts
        )
        starts[person] = len(marks) + np.searchsorted([end[0] for end in ends], np.arange(days + 1))
        marks += [end[1:] for end in ends]
    return {"mark_start": starts, "marks": _ints(marks, -1, 3)}


def _loose(rows: list[RowRules], row_compiler: RowCompiler, codes: int) -> dict[str, Array]:
    starts = [0]
    loose: list[tuple[int, ...]] = []
    sets: list[Array] = []
    first_set: dict[Match, int] = {}
    for row in rows:
        for counter, match in row.loose:
            if match not in first_set:
                first_set[match] = len(sets)
                sets += map(row_compiler.flags, match.pattern)
            loose += [(counter, match.weight, day, len(match.pattern), first_set[match]) for day in match.starts]
        starts.append(len(loose))
    return {
        "loose_start": _ints(starts),
        "loose": _ints(loose, -1, 5),
        "loose_sets": np.array(sets, np.bool_).reshape(-1, codes),
    }


def _covers(
    problem: Problem, codes: tuple[str, ...], covers: list[Cover], tables: _Tables
) -> tuple[dict[str, Array], Array]:
    """Covers that count the same heads become one, whose table is the sum of theirs."""
    groups: dict[tuple[tuple[str, ...], tuple[str, ...]], int] = {}
    alike: dict[tuple[int, int, frozenset[str], frozenset[str]], list[Cover]] = defaultdict(list)
    for cover in covers:
        group = groups.setdefault((cover.group, cover.against), len(groups))
        alike[group, cover.day, cover.of, cover.overnight].append(cover)

    table_of: dict[object, int] = {}
    cover_table, cover_range = [], []
    for same in alike.values():
        fewest, most = -len(same[0].against), len(same[0].group) * (2 if same[0].overnight else 1)
        bounds = tuple((cover.cost, cover.least, cover.most, cover.carried) for cover in same)
        if (fewest, most, bounds) not in table_of:
            heads = np.arange(fewest - 1, most + 2)  # Half way through a move the count can be one out.
            table = np.sum([points_table(cost, low, high, heads + carried) for cost, low, high, carried in bounds], 0)
            table_of[fewest, most, bounds] = tables.add(table) + 1 - fewest
        cover_table.append(table_of[fewest, most, bounds])
        cover_range.append((fewest, most))

    teams: dict[tuple[tuple[bool, bool], ...], int] = {}
    members = [(set(group), set(against)) for group, against in groups]
    team = [
        teams.setdefault(tuple((key in group, key in against) for group, against in members), len(teams))
        for key in problem.employee
    ]
    number = {code: index for index, code in enumerate(codes)}
    cells = _ints(
        [
            (group, (day - earlier) * (len(codes) + 1) + number[code], cover, earlier)
            for cover, (group, day, of, overnight) in enumerate(alike)
            for earlier, counted in enumerate((of, overnight))
            for code in counted
        ],
        *(-1, 4),
    )
    cells = cells[np.lexsort((cells[:, 2], cells[:, 1]))]
    post_start = np.zeros((len(teams), problem.days, len(codes) + 1), np.int32)
    posts = [np.zeros((0, 2), np.int32)]
    for membership, index in teams.items():
        inside, against = _ints(membership, -1, 2)[cells[:, 0]].T
        sign = inside - against * (1 - cells[:, 3])
        own = cells[sign != 0]
        before = sum(map(len, posts))
        post_start[index].flat = before + np.searchsorted(own[:, 1], np.arange(post_start[index].size))
        posts.append(np.column_stack([own[:, 2], sign[sign != 0]]).astype(np.int32))
    arrays = {"team": _ints(team), "post_start": post_start, "posts": np.concatenate(posts)}
    return arrays | {"cover_table": _ints(cover_table)}, _ints(cover_range, -1, 2)
