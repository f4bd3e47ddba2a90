"""Answers whether a person's row can still be completed legally."""

from collections.abc import Sequence

import numpy as np

from rostering.roster.cells import Codes, Row
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from solvers.engine.compiler import compiled
from solvers.engine.points import Array
from solvers.engine.rows import RowFinder
from solvers.engine.warming import warm_up


class Completer:
    """For one thread. It leaves covers aside."""

    def __init__(self, problem: Problem, roster: Roster) -> None:
        warm_up()
        self._compiled = compiled(problem)
        self._finder = RowFinder(self._compiled)
        self._person = {key: index for index, key in enumerate(self._compiled.people)}
        self._flags: dict[Codes, Array] = {}
        self._price = np.where(self._compiled.choices(roster), self._compiled.model.cell_cost, np.inf)

    def row(self, employee: str, choices: Sequence[Codes]) -> Row | None:
        """A legal row, with a low cost of its own, within `choices` and what the roster leaves open."""
        for codes in set(choices) - self._flags.keys():
            self._flags[codes] = self._compiled.flags(codes)
        person = self._person[employee]
        price = np.where([self._flags[codes] for codes in choices], self._price[person], np.inf)
        row = self._finder.legal(person, price)
        return None if row is None else tuple(self._compiled.codes[code] for code in row)
