"""The `swap` method. A swap that two employees agree on reaches the planner as its step."""

from datetime import date

from pydantic import Field

from rostering.errors import InputError
from rostering.frozen import Key
from rostering.roster.exchange import exchange
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import listed, mention
from solvers.method import Method, Parameters, Turn
from solvers.step import Ending, Move, Step


class SwapParameters(Parameters):
    person: Key = Field(title="Who", json_schema_extra={"picks": "people"})
    colleague: Key = Field(title="Swaps with", json_schema_extra={"picks": "people"})
    day: date = Field(title="On", json_schema_extra={"picks": "days"})
    other_day: date | None = Field(default=None, title="And on", json_schema_extra={"picks": "days"})


class Swap(Method[Problem, Roster, SwapParameters]):
    name = "swap"
    title = "Swap between two people"
    summary = "Two people exchange what they have on one or two days."
    kind = "roster"
    parameters = SwapParameters

    def step(self, turn: Turn[Problem, Roster, SwapParameters]) -> Step:
        problem, params = turn.problem, turn.params
        days = filter(None, (params.day, params.other_day))
        changes = exchange(problem, turn.solution, params.person, params.colleague, days)
        if turn.state or any(move.changes == changes for move in turn.rejected):
            return Step(title="Nothing to swap", state={"done": True}, finished=_DECIDED)
        if pinned := next((each for each in changes if each.place in turn.solution.pinned), None):
            raise InputError(f"{problem.day_name(pinned.column)} is pinned for one of the two. Unpin it first.")
        takes = listed(
            f"{mention(each.row)} takes {problem.cell_name(str(each.after))} on {problem.day_name(each.column)}"
            for each in changes
            if each.after
        )
        return Step(
            title=f"Swap between {mention(params.person)} and {mention(params.colleague)}",
            moves=(Move(changes=changes, reason=f"{takes}."),),
            state={"done": True},
            finished=_DECIDED,
            offer=True,
        )


_DECIDED = Ending(cause="done", reason="The swap has been decided on.")
METHOD = Swap()
