"""Where the dialogue with the planner stands, and the choices that every stage has in common."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from typing import Any, Literal

from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Cycle, Rotation
from solvers.fingerprint import fingerprint
from solvers.method import Turn
from solvers.rotation.automaton import BlockCodes
from solvers.rotation.brief import Brief
from solvers.rotation.parameters import RotationParameters
from solvers.step import Choice, Ending, Move, Step
from solvers.watch import Watch

STAGES = {
    1: "Demand and limits",
    2: "Lengths of the work blocks",
    3: "Order of work and rest",
    4: "Shift sequences",
    5: "Complete rotations",
}


class Progress(Frozen):
    """The method's state."""

    stage: Literal[1, 2, 3, 4, 5] = 1
    limits: str = ""
    """A digest of the problem. What was chosen under other limits may not be possible, so the dialogue starts again."""
    example: Cycle = ()
    """A rotation that has everything chosen so far: the lengths from stage 3 on, and the order from stage 4 on."""
    struck: tuple[BlockCodes, ...] = ()
    shown: tuple[tuple[str, ...], ...] = ()
    """What this stage offered before more was asked for: rotations, or in stage 4 sequences."""
    found: tuple[Cycle, ...] = ()
    """The rotations in which stage 4 has seen its sequences."""


class Dialogue:
    def __init__(self, turn: Turn[Problem, Rotation, RotationParameters]) -> None:
        self.turn, self.problem, self.params = turn, turn.problem, turn.params
        limits = fingerprint(turn.problem.as_json() | {"title": ""})
        progress = Progress.model_validate(turn.state)
        self.progress = progress if progress.limits == limits else Progress(limits=limits)
        struck = dict.fromkeys((*map(self._sequence, turn.params.struck), *self.progress.struck))
        self.brief = Brief(turn.problem, turn.solution.pinned, tuple(struck), turn.params.seed)
        self.patient = turn.watch.within(turn.params.seconds)
        self.prompt = self.patient.within(turn.params.stage_seconds)

    @cached_property
    def rejected(self) -> list[Cycle]:
        """What the rejected moves would make of the plan, as far as they still fit it."""
        cycles = []
        for move in self.turn.rejected:
            try:
                cycles.append(self.turn.solution.changed(self.problem, move.changes).cycle)
            except InputError:
                continue
        return cycles

    @property
    def shown(self) -> list[Cycle]:
        return [*self.progress.shown, *self.rejected]

    def gather(self, search: Callable[[Watch], Iterator[Cycle]], wanted: int) -> tuple[list[Cycle], bool]:
        """As many as the stage's time allows, and whether there may be more. Only an empty hand is given longer."""
        for watch in (self.prompt, self.patient):
            if (cycles := list(islice(search(watch), wanted))) or not watch.over:
                break
        return cycles, len(cycles) == wanted or watch.over

    def moves_to(self, cycle: Cycle, reason: str) -> tuple[Move, ...]:
        changes = self.turn.solution.changes_to(Rotation.of(cycle, self.turn.solution.pins))
        return (Move(changes=changes, reason=reason),) if changes else ()

    def state(self, stage: int, **changes: Any) -> dict[str, Any]:
        return self.progress.replace(**{"stage": stage, "shown": (), "found": ()} | changes).as_json()

    def onward(self, title: str, reason: str, cycle: Cycle) -> Choice:
        """A choice that leads to the next stage, and meanwhile puts a rotation that has it into the plan."""
        moves = self.moves_to(cycle, "One way to complete this choice. The stages that follow can still change it.")
        return Choice(title=title, reason=reason, moves=moves, state=self.state(self.progress.stage + 1, example=cycle))

    def final(self, title: str, reason: str, cycle: Cycle) -> Choice:
        ending = Ending(cause="done", reason="The rotation meets the demand and keeps every limit.")
        return Choice(title=title, reason=reason, moves=self.moves_to(cycle, reason), finished=ending)

    def more(self, shown: list[Any], **changes: Any) -> Choice:
        state = self.state(self.progress.stage, shown=(*self.progress.shown, *shown), **changes)
        return Choice(title="Show more", reason="Looks for choices that have not been shown yet.", state=state)

    def stage(self, summary: str, choices: list[Choice], more: Choice | None, facts: dict[str, Any]) -> Step:
        """With nothing new to choose from it is an offer, so that running on does not go round in circles."""
        stage = self.progress.stage
        ways = [more] if more else []
        if self.progress.shown:
            ways.append(Choice(title="Show the first choices again", state=self.state(stage)))
        if stage > 1:
            title = f"Back to stage {stage - 1}: {STAGES[stage - 1].lower()}"
            ways.append(Choice(title=title, state=self.state(stage - 1, struck=self.progress.struck * (stage == 5))))
        if not choices:
            summary = "No further choice was found that can be completed with the pins and struck sequences."
        title = f"Stage {stage} of 5: {STAGES[stage]}"
        return Step(
            title=title, summary=summary, choices=(*choices, *ways), offer=not choices, facts=facts | {"stage": stage}
        )

    def _sequence(self, text: str) -> BlockCodes:
        """Codes of one letter need no spaces between them."""
        codes = tuple(text.split())
        if len(codes) == 1 and codes[0] not in self.problem.shift:
            codes = tuple(codes[0])
        with reading("Sequences to strike out"):
            for code in codes:
                self.problem.require_code(code)
        return codes
