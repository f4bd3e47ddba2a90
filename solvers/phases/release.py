"""What holding the first phase costs, and the fewest of its cells to release to win most of that back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any

from rostering.roster.cells import Codes
from rostering.roster.checker import check, score
from rostering.roster.primitives import Cell, Cost
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.score import Place, Score
from rostering.wording import capitalised, counted, listed, mention
from solvers.cpsat.cells import choices_in, negated
from solvers.cpsat.model import RosterModel
from solvers.cpsat.solving import solve
from solvers.engine.search import search
from solvers.phases.filling import RosterTurn
from solvers.row_moves import bans
from solvers.step import Choice, Ending, Move, Step, fact_table
from solvers.watch import Watch

_PRICE_FACTORS = (4, 2, 1)
_EXACT_UP_TO = 3000
"""Cells times codes. Beyond it CP-SAT does not get anywhere in a few seconds."""
_PATIENCE_SECONDS = 2.0


@dataclass(frozen=True)
class Hold:
    name: str
    """Such as "the weekends"."""
    cells: Mapping[Place, Codes]
    """What each cell of the first phase may hold without being released."""
    facts: Callable[[Roster], dict[str, Any]]

    def released(self, roster: Roster) -> list[Place]:
        return [place for place, codes in self.cells.items() if roster.rows[place.row][place.column] not in codes]


def release_step(turn: RosterTurn, hold: Hold) -> Step:
    """`rejections` in the state is how many moves had been rejected when the last phase was proposed."""
    problem, roster, params = turn.problem, turn.solution, turn.params
    title, facts = f"What holding {hold.name} costs", hold.facts(roster)
    if len(turn.rejected) > turn.state["rejections"]:
        return Step(title=title, facts=facts, finished=Ending(cause="done", reason=f"You kept {hold.name}."))
    watch = params.allowance(turn.watch, 0.95)
    watch.progress(f"Looking for a better roster without holding {hold.name}")
    extra = tuple(bans(problem, turn.rejected))
    found = search(
        problem, roster, watch.within(watch.seconds_left * 0.6), seed=params.seed, extra=extra, effort=params.effort
    )
    free = roster.with_rows(found.roster.rows)
    now, best = score(problem, roster), min(score(problem, roster), score(problem, free))
    figures = {f"Score with {hold.name} held": _points(now), "Best found without": _points(best)}
    facts |= {"figures": figures | {"Cost of holding": _saving(now, best)} | facts.get("figures", {})}
    bound = None if extra else found.bound
    if best == now:
        if found.proved and not extra and not now.hard:
            ending = Ending(cause="optimal", reason=f"Holding {hold.name} costs nothing: no roster is better.")
        else:
            ending = Ending(cause="done", reason=f"No better roster was found by releasing {hold.name}.")
        return Step(title=title, summary=ending.reason, facts=facts, bound=bound, finished=ending)

    slack = max(now.soft - best.soft, 0) * (100 - params.win_back) // 100
    fewest = _fewest_released(turn, hold, free, best + Score(soft=slack), watch)
    rosters = [fewest, free] if score(problem, free) < score(problem, fewest) else [fewest]
    choices = tuple(_choice(problem, hold, roster, each, figures) for each in rosters)
    summary = (
        f"Holding {hold.name} costs {_saving(now, best)} against the best roster found without. Releasing "
        f"{counted(len(hold.released(fewest)), 'cell')} wins back {_saving(now, score(problem, fewest))}."
    )
    return Step(title=title, summary=summary, choices=choices, offer=True, facts=facts, bound=bound)


def _fewest_released(turn: RosterTurn, hold: Hold, free: Roster, target: Score, watch: Watch) -> Roster:
    """Searches with a price on each released cell, keeping what meets the target; then exactly, if it is small."""
    problem, fewest = turn.problem, free
    small = len(problem.employees) * problem.days * len(problem.codes) <= _EXACT_UP_TO
    for done, factor in enumerate(_PRICE_FACTORS):
        if not (released := len(hold.released(fewest))) or watch.over:
            return fewest
        watch.progress(f"{counted(released, 'cell')} to release so far")
        # At a factor of 1, taking back even every released cell is worth no more than the points there are to spare.
        spare = factor * (target.soft - score(problem, fewest).soft)
        scale, price = (1, spare // released) if spare >= released else (released // (spare + 1) + 1, 1)
        share = watch.within(watch.seconds_left / (len(_PRICE_FACTORS) - done + small))
        priced = _with_price(turn, hold, fewest, scale, price, share)
        if score(problem, priced) <= target and len(hold.released(priced)) < released:
            fewest = priced
    return _exactly(turn, hold, fewest, target, watch) if small and not target.hard else fewest


def _with_price(turn: RosterTurn, hold: Hold, start: Roster, scale: int, price: int, watch: Watch) -> Roster:
    """Weights are whole numbers, so a price under one point is had by scaling up everything else."""
    problem = turn.problem
    rules = (
        each if each.cost.hard else replace(each, cost=replace(each.cost, weight=each.cost.weight * scale))
        for each in problem.lowered.primitives()
    )
    prices = (Cell(key, day, problem.codes - codes, Cost(price)) for (key, day), codes in hold.cells.items())
    extra = (*rules, *prices, *bans(problem, turn.rejected))
    found = search(
        problem.replace(rules=()), start, watch, seed=turn.params.seed, extra=extra, effort=turn.params.effort
    )
    return start.with_rows(found.roster.rows)


def _exactly(turn: RosterTurn, hold: Hold, start: Roster, target: Score, watch: Watch) -> Roster:
    problem, effort = turn.problem, turn.params.effort
    primitives = chain(problem.lowered.primitives(), bans(problem, turn.rejected))
    if (built := RosterModel.in_time(choices_in(problem, start), primitives, watch)) is None:
        return start
    released = sum(negated(built.cells.holds(*place, codes)) for place, codes in hold.cells.items())
    built.model.add(built.soft <= target.soft)
    built.model.minimize(released * (target.soft + 1) + built.soft)
    built.cells.hint(start.rows)
    if effort is None:
        solved = solve(built.model, watch.within(3 * _PATIENCE_SECONDS), patience=_PATIENCE_SECONDS)
    else:
        solved = solve(built.model, watch, effort=1.0)
    found = [start, start.with_rows(built.cells.rows(solved.solver))] if solved.found else [start]
    return min(found, key=lambda roster: (len(hold.released(roster)), score(problem, roster)))


def _choice(problem: Problem, hold: Hold, now: Roster, then: Roster, figures: dict[str, str]) -> Choice:
    before, after = check(problem, now).breakdown, check(problem, then).breakdown
    gains = {rule: cost - after.by_rule.get(rule, Score()) for rule, cost in before.by_rule.items()}
    most = [rule for rule in sorted(gains, key=gains.__getitem__, reverse=True)[:3] if gains[rule] > Score()]
    released, changes = hold.released(then), now.changes_to(then)
    cells, saving = counted(len(released), "cell"), _saving(before.score, after.score)
    reason = (
        f"{capitalised(cells)} of {hold.name} and {counted(len(changes) - len(released), 'other cell')} change "
        f"together. That wins back {saving}, most of it under {'; '.join(most)}."
    )
    rows = [
        [mention(key), problem.day_name(day), *(problem.cell_name(roster.rows[key][day]) for roster in (now, then))]
        for key, day in released
    ]
    facts = hold.facts(then)
    table = fact_table("Released cells", ["Person", "Day", "Now", "Becomes"], rows)
    return Choice(
        title=f"Release {cells} to win back {saving}",
        reason=reason,
        moves=(Move(changes=changes, reason=reason),),
        finished=Ending(cause="done", reason=f"Releasing {cells} of {hold.name} won back {saving}."),
        facts=facts | {"figures": figures | facts.get("figures", {}), "tables": [table, *facts.get("tables", [])]},
    )


def _points(total: Score) -> str:
    return listed([counted(total.hard, "hard point")] * bool(total.hard) + [counted(total.soft, "point")])


def _saving(before: Score, after: Score) -> str:
    return _points(Score(before.hard - after.hard, max(before.soft - after.soft, 0)))
