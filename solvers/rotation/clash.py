"""Why no rotation exists: a set of limits that cannot hold together, from which none can be spared."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from rostering.rotation.problem import MAX_WEEKS, Block, Problem, RotationShift
from rostering.wording import WEEKDAYS, counted
from solvers.rotation.brief import Brief
from solvers.step import Ending
from solvers.watch import Watch

_EFFORT = 0.5


class Limit(NamedTuple):
    sort: Literal["work", "rest", "shift", "forbidden", "struck", "pins"]
    subject: Any
    sentence: str


def without_shifts(problem: Problem) -> Problem:
    """Only who works and who rests. It is far smaller, and if it has no rotation then neither has the problem."""
    work = RotationShift.model_construct(id="W", minutes=0, demand=tuple(map(problem.at_work, range(7))))
    return problem.replace(shifts=(work,), forbidden=())


def explain(brief: Brief, watch: Watch) -> Ending:
    """For a brief that is known to have no rotation. A limit stays in the list unless it is proved to be spare."""
    problem = brief.problem
    weeks = counted(problem.weeks, "week")
    if crowded := [day for day in range(7) if problem.at_work(day) > problem.weeks]:
        needs = tuple(f"{WEEKDAYS[day]} needs {problem.at_work(day)} people." for day in crowded)
        return Ending(cause="impossible", reason=f"A rotation of {weeks} has too few people.", details=needs)
    limits = list(_limits(brief))
    if _impossible(brief, blocks := [limit for limit in limits if limit.sort in ("work", "rest")], watch):
        limits = blocks
    for limit in reversed(limits.copy()):
        watch.progress("Finding the limits that clash")
        if _impossible(brief, others := [other for other in limits if other != limit], watch):
            limits = others
    if not limits:
        return Ending(cause="impossible", reason=f"The demand leaves no day off in a rotation of {weeks}.")
    clashing = "this limit clashes" if len(limits) == 1 else "these limits clash"
    reason = f"No rotation of {weeks} exists: with this demand, {clashing}.{_other_length(brief, watch)}"
    return Ending(cause="impossible", reason=reason, details=tuple(limit.sentence for limit in limits))


def _limits(brief: Brief) -> Iterator[Limit]:
    problem = brief.problem
    yield from _block_limits("work", "", problem.work, "Work blocks")
    yield from _block_limits("rest", "", problem.rest, "Rest blocks")
    for shift in problem.shifts:
        yield from _block_limits("shift", shift.id, shift.block, f"Blocks of {shift.title}")
    for sequence in dict.fromkeys(problem.forbidden):
        yield Limit("forbidden", sequence, f"Never {problem.in_words(sequence.cells)}.")
    for struck in brief.struck:
        yield Limit("struck", struck, f"The sequence {' '.join(struck)} is struck out.")
    if brief.pinned:
        yield Limit("pins", None, f"The pins stay as they are ({counted(len(brief.pinned), 'cell')}).")


def _block_limits(sort: Literal["work", "rest", "shift"], code: str, block: Block, noun: str) -> Iterator[Limit]:
    if block.least > 1:
        yield Limit(sort, (code, "least"), f"{noun} last at least {block.least} days.")
    if block.most is not None:
        yield Limit(sort, (code, "most"), f"{noun} last at most {counted(block.most, 'day')}.")


def _impossible(brief: Brief, limits: list[Limit], watch: Watch) -> bool:
    return not watch.over and _only(brief, limits).flow().solve(watch, brief.seed, _EFFORT).status == "infeasible"


def _only(brief: Brief, limits: list[Limit]) -> Brief:
    def kept(sort: str) -> list[Any]:
        return [limit.subject for limit in limits if limit.sort == sort]

    def block(sort: str, code: str, whole: Block) -> Block:
        return Block(**{end: getattr(whole, end) for subject, end in kept(sort) if subject == code})

    problem = brief.problem.replace(
        work=block("work", "", brief.problem.work),
        rest=block("rest", "", brief.problem.rest),
        shifts=tuple(shift.replace(block=block("shift", shift.id, shift.block)) for shift in brief.problem.shifts),
        forbidden=tuple(kept("forbidden")),
    )
    if all(limit.sort in ("work", "rest") for limit in limits):
        problem = without_shifts(problem)
    return Brief(problem, brief.pinned if kept("pins") else {}, tuple(kept("struck")), brief.seed)


def _other_length(brief: Brief, watch: Watch) -> str:
    for weeks in (brief.problem.weeks + more for more in (1, -1, 2, -2, 3)):
        if 1 <= weeks <= MAX_WEEKS and not brief.pinned and not watch.over:
            other = replace(brief, problem=brief.problem.replace(weeks=weeks))
            if other.flow().solve(watch, brief.seed, _EFFORT / 5).flow:
                return f" One of {counted(weeks, 'week')} does exist."
    return ""
