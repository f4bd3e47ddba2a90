"""Looks for a conflict within one person's row, then across the ward, and then for a plain shortage."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Literal

from rostering.roster.cells import is_undecided
from rostering.roster.checker import is_legal, score
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import counted, mention
from solvers.diagnose.conflict import Conflict, ConflictSearch
from solvers.diagnose.requirements import Party, free_choices, of_person, of_ward, parties
from solvers.diagnose.shortfall import Shortfall, shortfall
from solvers.step import Ending, Step
from solvers.watch import Watch

Cause = Literal["done", "impossible", "undecided"]


def diagnosis(problem: Problem, roster: Roster, watch: Watch, seed: int) -> Step:
    for search in _searches(problem, roster, watch, seed):
        status = search.status()
        if status == "infeasible":
            return _conflicting(problem, roster, search.smallest(), watch, seed)
        if status == "unknown":
            return _step("No answer in time", "undecided", "No conflict was found, nor a roster that rules one out.")
    short = shortfall(problem, roster, watch, seed)
    reason = f"The hard rules and pins can all be met. {_in_words(short)}"
    title = "The ward is short" if short and short.at_least else "No conflict"
    return _step(title, "done" if short and short.at_least == short.found else "undecided", reason, short=short)


def _searches(problem: Problem, roster: Roster, watch: Watch, seed: int) -> Iterator[ConflictSearch]:
    """A row or a roster that is legal as it stands needs no search."""
    undecided = {key for key, row in roster.rows.items() if any(map(is_undecided, row))}
    for key, row in roster.rows.items():
        if key in undecided or not is_legal(problem, key, row):
            watch.progress(f"Checking the rules of {mention(key)}")
            own = list(of_person(problem, roster, key))
            yield ConflictSearch({key: free_choices(problem, roster, key)}, own, watch, seed)
    if (shared := list(of_ward(problem))) and (undecided or score(problem, roster).hard):
        watch.progress("Checking the whole ward")
        everybody = [each for key in problem.employee for each in of_person(problem, roster, key)]
        choices = {key: free_choices(problem, roster, key) for key in problem.employee}
        yield ConflictSearch(choices, [*everybody, *shared], watch, seed)


def _conflicting(problem: Problem, roster: Roster, conflict: Conflict, watch: Watch, seed: int) -> Step:
    sides = tuple(parties(problem, roster, conflict.requirements))
    reason = "No roster can meet this." if len(sides) == 1 else f"No roster can meet these {len(sides)} together."
    if not conflict.minimal:
        reason += " Time ran out before it was clear that each of them plays a part."
    elif len(sides) > 1:
        reason += " Letting go of any one of them ends this conflict."
    about_cover = any(each.employee is None for each in conflict.requirements)
    if short := shortfall(problem, roster, watch, seed) if about_cover else None:
        reason += f" {_in_words(short)}"
    return _step("Hard rules conflict", "impossible", reason, sides, short)


def _in_words(short: Shortfall | None) -> str:
    if short is None:
        return "Time ran out before it was clear whether every shift can be filled."
    places = counted(short.found, "place")
    if not short.found:
        return "Every shift can be filled."
    if short.at_least == short.found:
        return f"Even the fullest legal roster leaves {places} open."
    if short.at_least:
        return (
            f"Any legal roster is short by at least {short.at_least}, and the fullest one found leaves {places} open."
        )
    return f"The fullest roster found leaves {places} open, but a fuller one may exist."


def _step(title: str, cause: Cause, reason: str, sides: tuple[Party, ...] = (), short: Shortfall | None = None) -> Step:
    left_open = short.fullest if short else []
    facts = {
        "conflict": [side.as_json() for side in sides],
        "short_at_least": short.at_least if short else None,
        "shortages": [asdict(shortage) for shortage in left_open],
    }
    details = (*(side.sentence for side in sides), *(shortage.sentence for shortage in left_open))
    return Step(title=title, finished=Ending(cause=cause, reason=reason, details=details), facts=facts)
