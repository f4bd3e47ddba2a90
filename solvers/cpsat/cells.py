"""A roster's cells as CP-SAT literals. Whatever is already settled is a plain True or False."""

from collections.abc import Iterable, Mapping, Sequence
from typing import cast

from ortools.sat.python import cp_model

from rostering.roster.cells import Codes, Row
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster

Literal = cp_model.IntVar | cp_model.NotBooleanVariable | bool
Choices = Mapping[str, Sequence[Codes]]
"""What each cell may hold, by person and day."""


def choices_in(problem: Problem, roster: Roster) -> dict[str, list[Codes]]:
    return {key: [roster.choices(problem, key, day) for day in range(problem.days)] for key in problem.employee}


def negated(literal: Literal) -> Literal:
    return not literal if isinstance(literal, bool) else cast(Literal, ~literal)


def unsettled(literals: Iterable[Literal]) -> list[Literal] | None:
    """What is left of a conjunction without its true parts, or None if a part is false."""
    left: list[Literal] = []
    for literal in literals:
        if literal is False:
            return None
        if literal is not True:
            left.append(literal)
    return left


class Cells:
    def __init__(self, model: cp_model.CpModel, choices: Choices) -> None:
        self.model, self.choices = model, choices
        self._literals = dict[str, list[dict[str, Literal]]]()
        self._unions: dict[tuple[str, int, Codes], Literal] = {}
        self._conjunctions: dict[tuple[int, ...], Literal] = {}

    def _row(self, employee: str) -> list[dict[str, Literal]]:
        """Made when first needed, so that building a large model can be stopped between two people."""
        if employee not in self._literals:
            self._literals[employee] = [self._one_of(codes) for codes in self.choices[employee]]
        return self._literals[employee]

    def _one_of(self, codes: Codes) -> dict[str, Literal]:
        first, *others = sorted(codes)
        if not others:
            return {first: True}
        if len(others) == 1:
            second = self.model.new_bool_var("")
            return {first: negated(second), others[0]: second}
        literals: dict[str, Literal] = {code: self.model.new_bool_var("") for code in (first, *others)}
        self.model.add_exactly_one(literals.values())
        return literals

    def holds(self, employee: str, day: int, codes: Codes) -> Literal:
        """Whether a cell holds one of `codes`."""
        literals = self._row(employee)[day]
        inside = codes & self.choices[employee][day]
        if len(inside) in (0, len(literals)):
            return bool(inside)
        if len(inside) == 1:
            return literals[min(inside)]
        if len(inside) == len(literals) - 1:
            return negated(literals[min(literals.keys() - inside)])
        if (union := self._unions.get((employee, day, inside))) is None:
            union = self._unions[employee, day, inside] = self.model.new_bool_var("")
            self.model.add_exactly_one([~union, *(literals[code] for code in sorted(inside))])
        return union

    def all_of(self, literals: Iterable[Literal]) -> Literal:
        parts = unsettled(literals)
        if parts is None or len(parts) <= 1:
            return parts is not None and (parts[0] if parts else True)
        key = tuple(sorted(part.index for part in parts if not isinstance(part, bool)))
        if (whole := self._conjunctions.get(key)) is None:
            whole = self._conjunctions[key] = self.model.new_bool_var("")
            self.model.add_bool_and(parts).only_enforce_if(whole)
            self.model.add_bool_or([whole, *map(negated, parts)])
        return whole

    def any_of(self, literals: Iterable[Literal]) -> Literal:
        return negated(self.all_of(map(negated, literals)))

    def hint(self, rows: Mapping[str, Sequence[str]]) -> None:
        """Start the search from these rows, in place of any earlier hint."""
        self.model.clear_hints()
        for key in self.choices:
            for literals, cell in zip(self._row(key), rows[key], strict=True):
                for code, literal in literals.items() if cell in literals else ():
                    if isinstance(literal, cp_model.IntVar):
                        self.model.add_hint(literal, code == cell)

    def rows(self, solution: cp_model.CpSolver | cp_model.CpSolverSolutionCallback) -> dict[str, Row]:
        """A row that nothing in the model looks at gets the first of its choices."""
        return {key: tuple(map(min, row)) for key, row in self.choices.items()} | {
            key: tuple(next(code for code, held in cell.items() if solution.boolean_value(held)) for cell in row)
            for key, row in self._literals.items()
        }
