"""A method: a function from a plan, its own JSON state and its parameters to the next step."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, ClassVar, Generic, TypeVar

from pydantic import Field

from rostering.errors import reading
from rostering.frozen import Frozen
from rostering.kind import P, S
from rostering.kinds import kind_named
from rostering.score import Breakdown
from solvers.step import Move, Step, changes_of
from solvers.watch import Watch

ADVANCED: dict[str, Any] = {"advanced": True}


class Parameters(Frozen):
    """The parameter form and the API's schema come from the fields, with their titles and docstrings.

    `json_schema_extra={"picks": "people"}` (or "shifts", "days") asks the form for a picker, and
    `ADVANCED` folds a field away.
    """

    seed: int = Field(default=0, ge=0, lt=2**31, title="Seed", json_schema_extra=ADVANCED)
    """Another seed gives another search."""


Q = TypeVar("Q", bound=Parameters)


@dataclass(frozen=True)
class Turn(Generic[P, S, Q]):
    """Everything that a step may depend on.

    The solution need not be what the last step proposed: the planner may have taken only some moves, or edited cells.
    """

    problem: P
    solution: S
    params: Q
    state: Mapping[str, Any] = field(default_factory=dict)
    """From the last approved step, and empty before the first."""
    rejected: tuple[Move, ...] = ()
    """What the planner has turned down in this run. None of it may be proposed again."""
    watch: Watch = field(default_factory=Watch)


class Method(ABC, Generic[P, S, Q]):
    """Lives in `solvers/<name>/method.py` as `METHOD`, where `solvers.methods` finds it."""

    name: ClassVar[str]
    title: ClassVar[str]
    summary: ClassVar[str]
    kind: ClassVar[str]
    parameters: type[Q]
    loads: ClassVar[tuple[str, ...]] = ()
    """The modules that `step` imports. The web process needs only the parameters, and does without their solvers."""

    @abstractmethod
    def step(self, turn: Turn[P, S, Q]) -> Step:
        """Never touches a pin. Raises `InputError` for a problem or parameters that it cannot take."""

    def warm_up(self) -> None:
        """Load or compile whatever would make the first step slow. Workers call it when they start."""
        for module in self.loads:
            import_module(module)

    def lasting_state(self, state: Mapping[str, Any]) -> dict[str, Any]:
        """What still holds once the problem has been edited. A bound, for one, does not."""
        return {}

    def read_parameters(self, given: Mapping[str, Any]) -> Q:
        with reading(f"Parameters of {self.name}"):
            return self.parameters.model_validate(given)

    def propose(self, turn: Turn[P, S, Q]) -> Step:
        """The next step, scored by the kind's checker."""
        kind = kind_named(self.kind)
        before = kind.check(turn.problem, turn.solution).breakdown
        step = self.step(turn)

        def after(moves: tuple[Move, ...]) -> Breakdown:
            if not moves:
                return before
            return kind.check(turn.problem, kind.apply(turn.problem, turn.solution, changes_of(moves))).breakdown

        choices = tuple(choice.replace(after=after(choice.moves)) for choice in step.choices)
        return step.replace(before=before, choices=choices, after=choices[0].after if choices else after(step.moves))
