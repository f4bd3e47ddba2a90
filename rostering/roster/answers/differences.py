"""How two versions of a ward's set-up differ, in words."""

from collections import Counter
from collections.abc import Iterator

from rostering.frozen import Frozen
from rostering.roster.problem import Problem
from rostering.wording import listed, mention


def set_up_differences(before: Problem, after: Problem) -> Iterator[str]:
    for verb, has, lacks in (("Added", after, before), ("Removed", before, after)):
        yield from (f"{verb} {mention(key)}." for key in has.employee if key not in lacks.employee)
        yield from (f"{verb} the shift {each.title}." for each in has.shifts if each.id not in lacks.shift)
        others = Counter(rule.model_dump_json() for rule in lacks.rules)
        for rule in has.rules:
            others[stored := rule.model_dump_json()] -= 1
            if others[stored] < 0:
                strength = "must" if rule.hard else f"weight {rule.weight}"
                yield f"{verb} a rule ({strength}). {rule.in_words(has)}"
    for each in after.employees:
        if before.employee.get(each.id, each) != each:
            yield f"Changed the {_changed(before.employee[each.id], each)} of {mention(each.id)}."
    for shift in after.shifts:
        if before.shift.get(shift.id, shift) != shift:
            yield f"Changed the {_changed(before.shift[shift.id], shift)} of the shift {shift.title}."
    if rest := _changed(before, after, but=("rules", "employees", "shifts")):
        yield f"Changed the {rest}."


def _changed(before: Frozen, after: Frozen, but: tuple[str, ...] = ()) -> str:
    return listed(name.replace("_", " ") for name in after.fields_unlike(before) if name not in but)
