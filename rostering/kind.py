"""What a kind of plan brings: its problem, solution, checker, picture and files."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from rostering.change import Change
from rostering.frozen import Frozen
from rostering.hand_over import HandOver
from rostering.score import Report
from rostering.solution import Solution
from rostering.tables import write_csv

P = TypeVar("P", bound=Frozen)
S = TypeVar("S", bound=Solution)


class Kind(ABC, Generic[P, S]):
    """Lives in `rostering/<name>/kind.py` as `KIND`, where `rostering.kinds` finds it.

    Its problem has a `kind` field that holds `name`, and a `title`. If it has `employees`, each has an `id` and a
    `name`.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    question: ClassVar[str]
    default_method: ClassVar[str]
    problem_type: type[P]
    solution_type: type[S]

    def empty(self, problem: P) -> S:
        return self.solution_type.empty(problem)

    def validate(self, problem: P, solution: S) -> None:
        solution.require_fit(problem)

    def difference(self, before: S, after: S) -> tuple[Change, ...]:
        return before.changes_to(after)

    def apply(self, problem: P, solution: S, changes: Iterable[Change]) -> S:
        return solution.changed(problem, changes)

    def carry_over(self, before: P, after: P, solution: S) -> S:
        return solution.carried_over(before, after)

    @abstractmethod
    def check(self, problem: P, solution: S) -> Report:
        """The authority on a plan's score."""

    @abstractmethod
    def picture(self, problem: P, solution: S) -> dict[str, Any]:
        """What the page needs to draw the plan, as JSON. People appear by key."""

    @abstractmethod
    def table(self, problem: P, solution: S) -> Sequence[Sequence[str | int | float]]:
        """The plan's CSV form, header first."""

    @abstractmethod
    def read_solution(self, problem: P, content: bytes) -> S:
        """A solution from the CSV form, or from another format of this kind."""

    def read_problem(self, content: bytes) -> P | None:
        """A problem in one of this kind's formats other than JSON, or None if the content is in none of them."""
        return None

    def writers(self) -> Mapping[str, Callable[[P, S], bytes]]:
        """The formats other than JSON that a plan can be written in, by file suffix."""
        return {"csv": lambda problem, solution: write_csv(self.table(problem, solution))}

    def hand_overs(self) -> Mapping[str, HandOver]:
        """The kinds of plan that one of this kind can become, by name."""
        return {}

    def people(self, problem: P) -> dict[str, str]:
        """Each person's name by key; "" where the problem holds none."""
        return {each.id: each.name for each in getattr(problem, "employees", ())}

    def with_names(self, problem: P, names: Mapping[str, str]) -> P:
        """The problem with these names and no others. The service stores `with_names(problem, {})`."""
        employees = tuple(each.replace(name=names.get(each.id, "")) for each in getattr(problem, "employees", ()))
        return problem.replace(employees=employees) if employees else problem
