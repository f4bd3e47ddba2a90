"""One step of branch-and-price: take up the saved tree, grow it, and put the outcome into words."""

import numpy as np

from rostering.day_plan.day import OFF, Day, shifts_in
from rostering.day_plan.problem import Problem
from rostering.errors import InputError
from rostering.wording import counted
from solvers.branch_and_price.matching import NO_SKILL, match
from solvers.branch_and_price.method import BranchAndPriceParameters
from solvers.branch_and_price.reasons import moves_to, obstacles, refused_shifts
from solvers.branch_and_price.shifts import DAY_OFF, Ints, Shifts, shifts_of
from solvers.branch_and_price.tree import Tree
from solvers.fingerprint import fingerprint
from solvers.method import Turn
from solvers.step import Ending, Step

DayTurn = Turn[Problem, Day, BranchAndPriceParameters]


def batch(turn: DayTurn) -> Step:
    problem, day = turn.problem, turn.solution
    if turn.params.templates_only and not problem.templates:
        raise InputError("This plan has no template shifts. Add some, or allow any shift.", "templates_only")
    templates_only = turn.params.templates_only or problem.templates_only
    shifts = shifts_of(problem, day, templates_only, refused_shifts(turn.rejected))
    if found := obstacles(problem, shifts):
        return Step(title="No plan exists", finished=_impossible(turn, found))

    # The tree's bounds hold only for the choices that it was grown on.
    pins = [(*place, day.rows[place.row][place.column]) for place in day.pins]
    key = fingerprint(problem.as_json(), pins, templates_only, [move.as_json() for move in turn.rejected])
    tree = Tree.model_validate(turn.state["tree"] if turn.state.get("key") == key else {})
    if (current := _shifts_in_use(problem, day, shifts)) is not None:
        tree.consider(shifts, current)
    tree.grow(shifts, turn.params.rounds, turn.watch)

    is_narrowed = bool(turn.rejected) or templates_only != problem.templates_only
    title, summary = _headline(tree)
    return Step(
        title=title,
        summary=summary,
        moves=() if tree.best is None else tuple(moves_to(problem, day, _day_of(problem, day, shifts, tree.best))),
        state={"key": key, "tree": tree.model_dump(mode="json")},
        finished=_ending(turn, tree),
        bound=None if is_narrowed else tree.bound,
        facts={"figures": _figures(tree), "best": tree.cost, "bound": tree.bound},
    )


def _shifts_in_use(problem: Problem, day: Day, shifts: Shifts) -> Ints | None:
    """Each person's shift in the planner's own plan, if it has only shifts that exist."""
    ends = zip(shifts.start.tolist(), shifts.stop.tolist(), strict=True)
    numbers: dict[tuple[range, ...], int] = {(range(start, stop),): number for number, (start, stop) in enumerate(ends)}
    numbers[()] = DAY_OFF
    chosen = [numbers.get(tuple(shifts_in(day.rows[key]))) for key in problem.employee]
    return None if None in chosen else np.array(chosen, dtype=np.int64)


def _day_of(problem: Problem, day: Day, shifts: Shifts, chosen: list[int]) -> Day:
    numbers = {skill: number for number, skill in enumerate(problem.skills)}
    liked = np.array([[numbers.get(skill, NO_SKILL) for skill in day.rows[key]] for key in problem.employee])
    at_work = shifts.at_work(np.array(chosen, dtype=np.int64))
    skills = match(shifts, at_work, liked.reshape(at_work.shape)).skills.tolist()
    rows = (tuple(OFF if skill == NO_SKILL else problem.skills[skill] for skill in row) for row in skills)
    return day.replace(rows=dict(zip(problem.employee, rows, strict=True)))


def _headline(tree: Tree) -> tuple[str, str]:
    if tree.bound is None:
        return "No plan exists", ""
    if tree.cost is None:
        return "Still looking for a first plan", f"No plan can cost less than {tree.bound}."
    if tree.open:
        return f"Best plan so far costs {tree.cost}", f"No plan can cost less than {tree.bound}. The search goes on."
    return f"The cheapest plan costs {tree.cost}", "Every other plan has been ruled out."


def _figures(tree: Tree) -> dict[str, str]:
    figures = {}
    if tree.bound is not None:
        figures = {"Best plan": "none yet" if tree.cost is None else str(tree.cost), "Bound": str(tree.bound)}
        if tree.cost is not None:
            figures["Gap"] = f"{(tree.cost - tree.bound) / max(tree.cost, 1):.1%}"
    return figures | {
        "Nodes": f"{tree.nodes} done, {sum(not node.is_dive for node in tree.open)} open",
        "Pricing rounds": str(tree.rounds),
        "Shifts generated": str(len(tree.columns)),
    }


def _ending(turn: DayTurn, tree: Tree) -> Ending | None:
    if tree.bound is None:
        cause = "Each slot could be covered by itself, but not all of them with one unbroken shift a person."
        return _impossible(turn, [cause, "Allow longer shifts, widen somebody's availability, or add a person."])
    if not tree.open:
        return Ending(cause="optimal", reason=f"No plan{_provisos(turn)} costs less than {tree.cost}.")
    if tree.nodes >= turn.params.max_nodes:
        reason = f"Stopped after {counted(tree.nodes, 'node')}. No plan{_provisos(turn)} costs less than {tree.bound}."
        return Ending(cause="undecided" if tree.cost is None else "limit", reason=reason)
    return None


def _impossible(turn: DayTurn, details: list[str]) -> Ending:
    reason = f"No plan{_provisos(turn)} covers the staffing levels."
    return Ending(cause="impossible", reason=reason, details=tuple(details))


def _provisos(turn: DayTurn) -> str:
    templates = " of template shifts" if turn.params.templates_only or turn.problem.templates_only else ""
    kept = ["keeps the pins"] * bool(turn.solution.pins) + ["avoids the rejected shifts"] * bool(turn.rejected)
    return templates + (f" that {' and '.join(kept)}" if kept else "")
