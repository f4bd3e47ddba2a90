"""The two steps of the exact method. A change to the pins or to the problem sends it back to the first."""

import math
from dataclasses import replace

from rostering.staffing.checker import check, points, total_cost
from rostering.staffing.problem import Problem
from rostering.staffing.wording import figure, in_hours
from rostering.staffing.workforce import Workforce
from solvers.method import Turn
from solvers.staffing.decisions import Decisions, decisions_of
from solvers.staffing.reasons import contradictions, everybody, hiring, impossible, unmet, who_and_why
from solvers.staffing_milp.allocation import allocate, with_workable_pins
from solvers.staffing_milp.choice import choose
from solvers.staffing_milp.evening import Aims, even_out, unevenness
from solvers.staffing_milp.method import StaffingParameters
from solvers.staffing_milp.programme import OutOfTime
from solvers.step import Ending, Move, Step

StaffingTurn = Turn[Problem, Workforce, StaffingParameters]

_FIRST_SHARE = 0.9
"""Of a run's time, so that some is left for the second step."""
_AIMS = ("The typical distance from net hours", "Work on less preferred skills", "The spread of spare capacity")
_NO_TIME = Step(title="No workforce yet", finished=Ending(cause="undecided", reason="The search was stopped too soon."))


def next_step(turn: StaffingTurn) -> Step:
    problem, now = turn.problem, turn.solution
    try:
        decisions = with_workable_pins(problem, decisions_of(problem, now, turn.rejected), turn.watch)
    except OutOfTime:
        return _NO_TIME
    if found := contradictions(decisions):
        return impossible("Somebody who has to stay cannot be employed.", found)
    if turn.params.keep_workforce or turn.state.get("key") == decisions.key:
        team = now.employed.keys() & decisions.candidates.keys() | decisions.kept
        try:
            allocation = allocate(problem, replace(decisions, kept=frozenset(team)), team, turn.watch)
            if allocation.workforce is not None:
                return _evening(turn, decisions, allocation.workforce)
        except OutOfTime:
            return Step(title="The hours stay as they are", finished=_ending(turn, decisions, now))
        if turn.params.keep_workforce:
            return unmet(allocation.shortage, "With the present workforce")
    return _choosing(turn, decisions)


def _choosing(turn: StaffingTurn, decisions: Decisions) -> Step:
    problem, now, left = turn.problem, turn.solution, turn.watch.seconds_left
    watch = turn.watch.within(_FIRST_SHARE * left if math.isfinite(left) else turn.params.seconds)
    choice = choose(problem, decisions, watch, turn.params.seed, now.employed or None)
    if choice.shortage is not None:
        return unmet(choice.shortage, everybody(decisions))
    if choice.workforce is None:
        return impossible("Every workforce that covers the demand has been rejected.") if choice.is_proved else _NO_TIME
    bound = choice.cost if choice.is_proved else choice.bound
    if decisions.refused:
        verdict = "It is the cheapest that has not been rejected." if choice.is_proved else "A cheaper one may exist."
    else:
        verdict = "No workforce costs less." if choice.is_proved else f"None can cost less than {figure(bound)}."
    figures = {"Cost": figure(choice.cost), "Gap": f"{1 - bound / choice.cost if choice.cost else 0:.2%}"}
    return Step(
        title="Choose the workforce",
        summary=f"{verdict} Keep or exclude anybody to choose again. The next step evens out the hours.",
        moves=hiring(problem, now, choice.workforce.replace(pins=now.pins)),
        state={"key": decisions.key, "bound": bound},
        bound=None if decisions.refused else points(bound),
        facts={"figures": figures, "tables": [who_and_why(problem, decisions, choice.workforce)]},
    )


def _evening(turn: StaffingTurn, decisions: Decisions, cheapest: Workforce) -> Step:
    problem, now, params = turn.problem, turn.solution, turn.params
    turn.watch.progress("Evening out the hours")
    weights = Aims(params.even_hours, params.skill_preferences, params.even_spare)
    evened = even_out(problem, decisions, cheapest, weights, turn.watch)
    if check(problem, evened).score > check(problem, cheapest).score:
        evened = cheapest
    changes = now.changes_to(evened.replace(pins=now.pins))
    if not changes or any(move.changes == changes for move in turn.rejected):
        return Step(title="The hours stay as they are", state=dict(turn.state), finished=_ending(turn, decisions, now))
    figures = zip(_AIMS, unevenness(problem, now), unevenness(problem, evened), strict=True)
    gains = [
        f"{aim} goes from {figure(old)} to {in_hours(new)}." for aim, old, new in figures if abs(old - new) >= 0.01
    ]
    reason = " ".join(gains) or "The hours move, and stay as even as they were."
    return Step(
        title="Even out the hours",
        summary="The same people, at the least that they can cost.",
        moves=(Move(changes=changes, reason=reason),),
        state=dict(turn.state),
        finished=_ending(turn, decisions, evened),
    )


def _ending(turn: StaffingTurn, decisions: Decisions, workforce: Workforce) -> Ending:
    cost = total_cost(turn.problem, workforce)
    if turn.state.get("key") != decisions.key or decisions.refused or check(turn.problem, workforce).score.hard:
        return Ending(cause="done", reason=f"This workforce costs {figure(cost)}.")
    if cost <= turn.state["bound"] * (1 + 1e-6) + 1e-3:
        proviso = " that keeps the pins" if workforce.pins else ""
        return Ending(cause="optimal", reason=f"No workforce{proviso} costs less than {figure(cost)}.")
    reason = f"This workforce costs {figure(cost)}. None can cost less than {figure(turn.state['bound'])}."
    return Ending(cause="limit", reason=reason)
