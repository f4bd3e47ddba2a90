"""Problems and solutions into the database and out of it, with caches that make rescoring quick."""

import json
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from django.shortcuts import get_object_or_404

from planner.hashing import digest
from planner.models import Plan, Snapshot, StoredProblem
from rostering import files
from rostering.frozen import Frozen
from rostering.kinds import kind_named, kind_of
from rostering.score import Report


@dataclass(frozen=True)
class Nameless:
    """A problem as it is stored. Without `content`, it stands for the one that already has this hash."""

    hash: str
    content: dict[str, Any] | None = field(default=None, compare=False)

    def store(self) -> str:
        StoredProblem.objects.only("hash").get_or_create(hash=self.hash, defaults={"content": self.content})
        return self.hash


def prepare(problem: Frozen, solution: Frozen) -> Nameless:
    """Does the slow part of storing a problem, which is seconds for a year's roster. Call it before taking a lock."""
    content = files.problem_as_json(kind_of(problem).with_names(problem, {}))
    nameless = Nameless(digest(content), content)
    _parsed(nameless)
    report_on(nameless.hash, solution)
    return nameless


def problem_with(content_hash: str) -> Any:
    return _parsed(Nameless(content_hash))


@lru_cache(maxsize=32)
def _parsed(nameless: Nameless) -> Any:
    """A hash never changes its meaning, so the parsed problem and all that it has worked out can be kept."""
    content = nameless.content or StoredProblem.objects.get(hash=nameless.hash).content
    return kind_named(content["kind"]).problem_type.model_validate({k: v for k, v in content.items() if k != "format"})


def forget_problems() -> None:
    """For when somebody's free text has been erased from stored problems."""
    _parsed.cache_clear()
    _report.cache_clear()


def snapshot_of(plan: Plan, version: int | None = None) -> Snapshot:
    return get_object_or_404(plan.snapshots, version=plan.version if version is None else version)


def contents(snapshot: Snapshot) -> files.Plan:
    """Its problem, without names, and its solution."""
    problem = problem_with(snapshot.problem_id)
    return files.Plan(problem, kind_of(problem).solution_type.model_validate(snapshot.solution))


def named_contents(snapshot: Snapshot) -> files.Plan:
    nameless = contents(snapshot)
    return files.Plan(nameless.kind.with_names(nameless.problem, snapshot.plan.names()), nameless.solution)


def report_on(problem_hash: str, solution: Frozen) -> Report:
    """The checker's verdict. An edit is previewed, saved and then shown, so the last few are kept."""
    return _report(problem_hash, json.dumps(solution.as_json()))


@lru_cache(maxsize=32)
def _report(problem_hash: str, solution: str) -> Report:
    problem = problem_with(problem_hash)
    kind = kind_of(problem)
    return kind.check(problem, kind.solution_type.model_validate(json.loads(solution)))


def storable(text: str) -> str:
    """Without the two things that a database may refuse in text: NUL, and half of a surrogate pair."""
    return text.replace("\0", "").encode(errors="replace").decode()
