"""The sheet "People", to which other sheets add by a person's name or ID."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count
from typing import Any, TypeVar

from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.levels import columns
from rostering.levels.book import Line
from rostering.levels.columns import Column, Columns

P = TypeVar("P", bound=Frozen)

NAMING = {
    "name": Column("Name", columns.TEXT),
    "id": Column("ID", columns.TEXT),
    "skills": Column("Skills", columns.SKILLS),
}


def labels_for(employees: Sequence[Any]) -> dict[str, str]:
    """What other sheets call each person: their name, unless it could be somebody else's."""
    uses = Counter(label for each in employees for label in {each.id.casefold(), each.name.casefold()})
    return {each.id: each.name if each.name and uses[each.name.casefold()] == 1 else each.id for each in employees}


class People:
    def __init__(self, lines: Iterable[Line], own: Columns, skills: Iterable[str]) -> None:
        self._lines, self._skills = list(lines), list(skills)
        self._fields = [self.fields(line, own) for line in self._lines]
        taken = {line.text("ID") for line in self._lines}
        spare = (key for number in count(1) if (key := f"p{number}") not in taken)
        for line, fields in zip(self._lines, self._fields, strict=True):
            if not fields.keys() & {"id", "name"}:
                raise InputError("Give the person a name or an ID.", line.where)
            fields["id"] = fields.get("id") or next(spare)

    def fields(self, line: Line, wanted: Columns) -> dict[str, Any]:
        fields = line.fields(wanted)
        for name, read in (("skills", columns.skills_in), ("skill_costs", columns.costs_in)):
            if name in fields:
                with reading(line.place(wanted[name].label)):
                    fields[name] = read(fields[name], self._skills)
        return fields

    def called(self, line: Line) -> dict[str, Any]:
        """The fields of the person whom a line of another sheet is about, to add to."""
        label = line.text("Person")
        by_id = [fields for fields in self._fields if fields["id"] == label]
        found = by_id or [fields for fields in self._fields if fields.get("name", "").casefold() == label.casefold()]
        if len(found) != 1 or not label:
            cause = f'"{label[:60]}" is not the name or the ID of exactly one person on the sheet "People".'
            raise InputError(cause, line.place("Person"))
        return found[0]

    def added_to(self, problem: P, model: type[Frozen], own: Columns) -> P:
        pairs = zip(self._lines, self._fields, strict=True)
        employees = tuple(line.validated(model, fields, own) for line, fields in pairs)
        try:
            with reading(""):
                return problem.replace(employees=employees)
        except InputError as error:
            index = re.search(r"employees\[(\d+)\]", str(error))
            cause = re.sub(r"^employees[^:]*: ", "", error.cause)
            raise InputError(cause, self._lines[int(index[1])].where if index else 'Sheet "People"') from None
