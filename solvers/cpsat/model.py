"""The plain CP-SAT model of the four primitives.

Penalties are only bounded from below, so `soft` is at least the checker's score, and equal to it once minimised.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from ortools.sat.python import cp_model

from rostering.roster.primitives import Cell, Cost, Count, Cover, Primitive, Run
from solvers.cpsat.cells import Cells, Choices, Literal, negated, unsettled
from solvers.watch import Watch

_MOST_TANGENTS = 30


@dataclass(frozen=True)
class _Charge:
    """How one primitive is paid for."""

    cost: Cost
    strict: bool
    """Whether it may not be broken at all."""
    only_if: Literal


class RosterModel:
    def __init__(self, choices: Choices) -> None:
        """Cells with these choices, and no rules yet."""
        self.model = cp_model.CpModel()
        self.cells = Cells(self.model, choices)
        self._penalties: dict[bool, list[tuple[cp_model.LinearExprT, int]]] = {True: [], False: []}

    @classmethod
    def in_time(cls, choices: Choices, primitives: Iterable[Primitive], watch: Watch) -> Self | None:
        """A model without an objective, or None if the watch is over first. A large one takes minutes to build."""
        built = cls(choices)
        for primitive in primitives:
            if watch.over:
                return None
            built.add(primitive)
        return built

    @property
    def soft(self) -> cp_model.LinearExpr:
        return _weighted(self._penalties[False])

    @property
    def hard(self) -> cp_model.LinearExpr:
        """The hard score of the primitives that were added as breakable."""
        return _weighted(self._penalties[True])

    def add(self, primitive: Primitive, *, only_if: Literal = True, breakable: bool = False) -> None:
        """A hard primitive is a constraint, unless it is `breakable`. None counts while `only_if` is false."""
        charge = _Charge(primitive.cost, primitive.cost.hard and not breakable, only_if)
        if isinstance(primitive, Cell):
            self._avoid([self.cells.holds(primitive.employee, primitive.day, primitive.of)], 1, charge)
        elif isinstance(primitive, Count):
            self._count(primitive, charge)
        elif isinstance(primitive, Run):
            self._run(primitive, charge)
        else:
            self._cover(primitive, charge)

    def add_heads(self, cover: Cover, heads: cp_model.LinearExprT, highest: int, *, breakable: bool = False) -> None:
        """A cover whose head count, from 0 to `highest`, is kept in the caller's own variables."""
        self._within(heads, 0, highest, cover, _Charge(cover.cost, cover.cost.hard and not breakable, True))

    def _count(self, count: Count, charge: _Charge) -> None:
        matches = (
            ([self.cells.holds(count.employee, day, codes) for day, codes in enumerate(term.pattern, start)], term)
            for term in count.terms
            for start in term.starts
        )
        if count.forbids:
            for literals, term in matches:
                self._avoid(literals, term.weight, charge)
        else:
            self._bound([(self.cells.all_of(literals), term.weight) for literals, term in matches], count, charge)

    def _cover(self, cover: Cover, charge: _Charge) -> None:
        heads = [(self.cells.holds(key, cover.day, cover.of), 1) for key in cover.group]
        heads += [(self.cells.holds(key, cover.day, cover.of), -1) for key in cover.against]
        heads += [(self.cells.holds(key, cover.day - 1, cover.overnight), 1) for key in cover.group if cover.overnight]
        self._bound(heads, cover, charge)

    def _run(self, run: Run, charge: _Charge) -> None:
        slots = run.slots if run.slots is not None else [(day,) for day in range(len(self.cells.choices[run.employee]))]
        held = [self.cells.any_of(self.cells.holds(run.employee, day, run.of) for day in slot) for slot in slots]
        for literals, missing in _short_stretches(run, held):
            self._avoid(literals, missing, charge)
        if run.most is None:
            return
        carried = min(run.carried, run.most)
        if charge.strict or (run.cost.shape == "linear" and run.cost.per == 1):
            for first in range(-carried, len(held) - run.most):
                self._avoid(held[max(first, 0) : first + run.most + 1], 1, charge)
            return
        length: cp_model.LinearExprT = carried
        for index, (here, following) in enumerate(zip(held, [*held[1:], False], strict=False)):
            before, length = length, self.model.new_int_var(0, carried + index + 1, "")
            self.model.add(length >= before + 1).only_enforce_if(here)
            self._pay(length - run.most, carried + index + 1 - run.most, charge, negated(following))

    def _avoid(self, literals: Iterable[Literal], deviation: int, charge: _Charge) -> None:
        """It is a breach by `deviation` if all the literals are true."""
        if (parts := unsettled([*literals, charge.only_if])) is None or not deviation:
            return
        if charge.strict:
            self.model.add_bool_or([negated(part) for part in parts])
            return
        breached = parts[0] if len(parts) == 1 else self.model.new_bool_var("")
        if len(parts) != 1:
            self.model.add_bool_or([breached, *map(negated, parts)])
        self._penalties[charge.cost.hard].append((breached, charge.cost.points(deviation)))

    def _bound(self, terms: list[tuple[Literal, int]], bounds: Count | Cover, charge: _Charge) -> None:
        settled = sum(weight for literal, weight in terms if literal is True)
        terms = [(literal, weight) for literal, weight in terms if not isinstance(literal, bool)]
        lowest = settled + sum(min(weight, 0) for _, weight in terms)
        highest = settled + sum(max(weight, 0) for _, weight in terms)
        self._within(_weighted(terms) + settled, lowest, highest, bounds, charge)

    def _within(
        self, total: cp_model.LinearExprT, lowest: int, highest: int, bounds: Count | Cover, charge: _Charge
    ) -> None:
        if bounds.most is not None:
            self._pay(total + bounds.carried - bounds.most, highest + bounds.carried - bounds.most, charge)
        if bounds.least is not None:
            self._pay(bounds.least - bounds.carried - total, bounds.least - bounds.carried - lowest, charge)

    def _pay(self, deviation: cp_model.LinearExprT, highest: int, charge: _Charge, when: Literal = True) -> None:
        """Charge for as much of `deviation` as is above 0. It cannot be above `highest`."""
        if highest <= 0 or (conditions := unsettled([charge.only_if, when])) is None:
            return
        cost = charge.cost
        if charge.strict:
            self.model.add(deviation <= 0).only_enforce_if(conditions)
            return
        per = highest if cost.shape == "constant" else cost.per
        most_units = -(-highest // per)
        units = self.model.new_int_var(0, most_units, "")
        self.model.add(deviation <= per * units).only_enforce_if(conditions)
        charged = self._square(units, most_units) if cost.shape == "quadratic" else units
        self._penalties[cost.hard].append((charged, cost.weight))

    def _square(self, units: cp_model.IntVar, highest: int) -> cp_model.IntVar:
        """The lines through neighbouring squares are exact on whole numbers, and give the LP something to hold."""
        square = self.model.new_int_var(0, highest**2, "")
        for low in range(min(highest, _MOST_TANGENTS)):
            self.model.add(square >= (2 * low + 1) * units - low * (low + 1))
        if highest > _MOST_TANGENTS:
            self.model.add_multiplication_equality(square, units, units)
        return square


def _weighted(terms: Sequence[tuple[cp_model.LinearExprT, int]]) -> cp_model.LinearExpr:
    return cp_model.LinearExpr.weighted_sum([term for term, _ in terms], [weight for _, weight in terms])


def _short_stretches(run: Run, held: list[Literal]) -> Iterator[tuple[list[Literal], int]]:
    """The literals that make each stretch that would be too short, and by how much it would be."""
    least = run.least or 0
    for first in range(run.open_start, max(len(held), 1)):
        carried = 0 if first else run.carried
        for end in range(first + (not carried), min(first + least - carried, len(held) + (not run.open_end))):
            beside = [negated(held[index]) for index in (first - 1, end) if 0 <= index < len(held)]
            yield [*held[first:end], *beside], least - carried - (end - first)
