"""Sorts one person's primitives into cell costs, one automaton and counters."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import gcd

import numpy as np

from rostering.roster.cells import Codes
from rostering.roster.primitives import Cell, Count, RowPrimitive, Run
from solvers.engine.automaton import Automaton, TooManyStatesError, Workshop
from solvers.engine.points import Array, points, points_table
from solvers.engine.recognisers import Match, pattern_automaton, run_automaton, window_automaton

MOST_STATES = 6000
"""Patterns that would make the automaton larger are matched directly instead."""
MOST_STATES_WITH_WINDOWS = 400
LONGEST_WINDOW = 7
"""Counts over so few days go into the automaton if it stays small, where the best row sees them exactly."""
MOST_MARKS = 31


@dataclass
class RowRules:
    cell_cost: Array
    automaton: Automaton
    tables: list[Array] = field(default_factory=list)
    """For each counter, the cost of each value."""
    tallied: list[tuple[int, Match]] = field(default_factory=list)
    """Single cells, each with the counter that it adds to."""
    marked: list[tuple[int, Match, int]] = field(default_factory=list)
    """Patterns that the automaton marks, with their counter and their bit."""
    loose: list[tuple[int, Match]] = field(default_factory=list)
    """Patterns that did not fit into the automaton."""


class RowCompiler:
    """People share most of their rules, so it remembers every automaton it has made."""

    def __init__(self, days: int, codes: Sequence[str]) -> None:
        self.days = days
        self._bit = {code: 1 << index for index, code in enumerate(codes)}
        self._shop = Workshop(days, len(codes))
        self._bits: dict[Codes, int] = {}
        self._flags: dict[int, Array] = {}
        self._made: dict[object, Automaton | None] = {}

    def bits(self, codes: Codes) -> int:
        if codes not in self._bits:
            self._bits[codes] = sum(self._bit[code] for code in codes)
        return self._bits[codes]

    def flags(self, bits: int) -> Array:
        if bits not in self._flags:
            self._flags[bits] = np.array([bits >> code & 1 for code in range(self._shop.codes)], np.int64)
        return self._flags[bits]

    def compile(self, primitives: Iterable[RowPrimitive]) -> RowRules:
        rules = RowRules(np.zeros((self.days, self._shop.codes), np.int64), self._shop.neutral)
        forbidden: dict[Match, int] = defaultdict(int)
        counts: dict[tuple[Match, ...], list[Count]] = defaultdict(list)
        for primitive in primitives:
            if isinstance(primitive, Cell):
                rules.cell_cost[primitive.day] += points(primitive.cost, 1) * self.flags(self.bits(primitive.of))
            elif isinstance(primitive, Run):
                self._add_run(rules, primitive)
            elif primitive.forbids:
                for match in self._matches(primitive):
                    forbidden[match._replace(weight=1)] += points(primitive.cost, match.weight)
            else:
                counts[self._matches(primitive)].append(primitive)
        # Short patterns first: they are the cheapest to recognise. The fixed order also lets people share products.
        for match in sorted(forbidden, key=lambda match: (len(match.pattern), match.pattern)):
            self._add_forbidden(rules, match, forbidden[match])
        counters = [self._counter(matches, alike) for matches, alike in counts.items()]
        for matches, table in self._without_windows(rules, [each for each in counters if each[1].any()]):
            self._add_counter(rules, matches, table)
        return rules

    def _matches(self, count: Count) -> tuple[Match, ...]:
        return tuple(Match(tuple(map(self.bits, term.pattern)), term.starts, term.weight) for term in count.terms)

    def _add_run(self, rules: RowRules, run: Run) -> None:
        key = replace(run, employee="")
        if (automaton := self._made.get(key)) is None:
            automaton = self._made[key] = run_automaton(self._shop, run, self.bits(run.of))
        rules.automaton = self._shop.product(rules.automaton, automaton, 1 << 20)
        if run.slots == () and run.carried and run.least and not (run.open_start or run.open_end):
            rules.cell_cost[0] += points(run.cost, run.least - run.carried)

    def _add_forbidden(self, rules: RowRules, match: Match, cost: int) -> None:
        if len(match.pattern) == 1:
            rules.cell_cost[list(match.starts)] += cost * self.flags(match.pattern[0])
        elif not self._recognise(rules, match, cost, 0):
            rules.loose.append((len(rules.tables), match))
            rules.tables.append(np.arange(len(match.starts) + 1) * cost)

    def _recognise(self, rules: RowRules, match: Match, cost: int, mark: int) -> bool:
        key = match.pattern, match.starts, cost, mark
        if key not in self._made:
            self._made[key] = None
            with suppress(TooManyStatesError):
                self._made[key] = pattern_automaton(self._shop, match, cost, mark)
        if (automaton := self._made[key]) is not None:
            with suppress(TooManyStatesError):
                rules.automaton = self._shop.product(rules.automaton, automaton, MOST_STATES)
                return True
        return False

    def _counter(self, matches: tuple[Match, ...], counts: list[Count]) -> tuple[tuple[Match, ...], Array]:
        """Counts of the same thing share a counter, which runs in units of the weights' common divisor."""
        unit = gcd(*(match.weight for match in matches)) or 1
        matches = tuple(match._replace(weight=match.weight // unit) for match in matches)
        by_cell = np.zeros((self.days, self._shop.codes), np.int64)
        for match in (match for match in matches if len(match.pattern) == 1):
            by_cell[_index(match.starts)] += match.weight * self.flags(match.pattern[0])
        longer = sum(match.weight * len(match.starts) for match in matches if len(match.pattern) > 1)
        values = np.arange(by_cell.max(axis=1).sum() + longer + 1) * unit
        tables = [points_table(count.cost, count.least, count.most, values + count.carried) for count in counts]
        return matches, np.sum(tables, axis=0)

    def _without_windows(
        self, rules: RowRules, counters: list[tuple[tuple[Match, ...], Array]]
    ) -> list[tuple[tuple[Match, ...], Array]]:
        """Moves all the short counts into the automaton, or none of them."""
        automaton = rules.automaton
        try:
            for matches, table in (each for each in counters if _is_window(each[0])):
                key = matches, table.tobytes()
                if (window := self._made.get(key)) is None:
                    window = self._made[key] = window_automaton(self._shop, matches, table.tolist())
                automaton = self._shop.product(automaton, window, MOST_STATES_WITH_WINDOWS)
        except TooManyStatesError:
            return counters
        rules.automaton = automaton
        return [each for each in counters if not _is_window(each[0])]

    def _add_counter(self, rules: RowRules, matches: tuple[Match, ...], table: Array) -> None:
        counter = len(rules.tables)
        rules.tables.append(table)
        for match in matches:
            bits = {other.pattern: bit for _, other, bit in rules.marked}
            bit = bits.get(match.pattern, len(bits))
            if len(match.pattern) == 1:
                rules.tallied.append((counter, match))
            elif bit < MOST_MARKS and self._recognise(rules, match, 0, 1 << bit):
                rules.marked.append((counter, match, bit))
            else:
                rules.loose.append((counter, match))


def _index(days: Sequence[int]) -> slice | list[int]:
    return slice(days.start, days.stop, days.step) if isinstance(days, range) else list(days)


def _is_window(matches: tuple[Match, ...]) -> bool:
    if not matches or any(len(match.pattern) > 1 for match in matches):
        return False
    return max(match.starts[-1] for match in matches) - min(match.starts[0] for match in matches) < LONGEST_WINDOW
