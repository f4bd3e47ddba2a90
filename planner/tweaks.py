"""What comes of taking some of a step's moves and editing cells. Previewing and saving share it, so they agree."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from planner.models import Snapshot
from planner.storage import contents, report_on
from rostering.change import Change
from rostering.errors import InputError, reading
from rostering.score import Report, Violation
from solvers.step import Move, changes_of
from solvers.step import Step as Proposal


@dataclass(frozen=True)
class Ticked:
    """A step once a choice has been made, with its moves sorted into those that are ticked and the rest."""

    proposal: Proposal
    choice: int | None
    numbers: list[int]
    other_numbers: list[int]
    title: str
    """What a version made of it is called: the step's title, and the choice's."""

    @property
    def moves(self) -> list[Move]:
        return [self.proposal.moves[number] for number in self.numbers]

    @property
    def others(self) -> list[Move]:
        return [self.proposal.moves[number] for number in self.other_numbers]


def tick(proposal: Proposal, choice: int | None = None, moves: Sequence[int] | None = None) -> Ticked:
    """With neither, all moves of the first choice."""
    if choice and not 0 <= choice < len(proposal.choices):
        raise InputError(f"The step has no choice {choice}. Choices count from 0.", "choice")
    taken = proposal.taking(choice or 0)
    every = set(range(len(taken.moves)))
    numbers = every if moves is None else set(moves)
    if unknown := numbers - every:
        raise InputError(f"The step has no move {min(unknown)}. Moves count from 0.", "moves")
    chosen = (choice or 0) if proposal.choices else None
    title = proposal.title if chosen is None else f"{proposal.title} · {proposal.choices[chosen].title}"
    return Ticked(taken, chosen, sorted(numbers), sorted(every - numbers), title)


@dataclass(frozen=True)
class Tweak:
    solution: Any
    report: Report
    changes: tuple[Change, ...]
    """From the snapshot to `solution`."""
    breaks: tuple[Violation, ...]
    """Hard violations that are the planner's doing: worse than in both the snapshot and the whole step."""


def tweak(snapshot: Snapshot, edits: Sequence[Change] = (), ticked: Ticked | None = None) -> Tweak:
    before = contents(snapshot)

    def after(changes: Sequence[Change]) -> Any:
        with reading("changes"):
            return before.kind.apply(before.problem, before.solution, changes)

    solution = after([*changes_of(ticked.moves if ticked else ()), *edits])
    report = report_on(snapshot.problem_id, solution)
    breaks: tuple[Violation, ...] = ()
    if report.score.hard:
        tolerated = [before.solution, *([after(changes_of(ticked.proposal.moves))] if ticked else [])]
        breaks = newly_broken(report, [report_on(snapshot.problem_id, each) for each in tolerated])
    return Tweak(solution, report, before.kind.difference(before.solution, solution), breaks)


def newly_broken(report: Report, tolerated: Sequence[Report]) -> tuple[Violation, ...]:
    """The hard violations that are worse than in each of the tolerated reports."""
    excess = _hard_costs(report)
    for costs in map(_hard_costs, tolerated):
        excess = Counter({subject: cost for subject, cost in excess.items() if cost > costs[subject]})
    return tuple(each for each in report.violations if each.cost.hard and _subject(each) in excess)


def _hard_costs(report: Report) -> Counter[Hashable]:
    costs: Counter[Hashable] = Counter()
    for violation in report.violations:
        costs[_subject(violation)] += violation.cost.hard
    return +costs


def _subject(violation: Violation) -> Hashable:
    """A person's cells are left out, or shortening a run that is too long would count as a new violation."""
    return violation.rule, violation.source, violation.people or violation.cells
