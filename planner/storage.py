"""Problems and solutions into the database and out of it, with caches that make rescoring quick."""

import json
from functools import lru_cache
from typing import Any

from django.shortcuts import get_object_or_404

from planner.hashing import digest
from planner.models import Plan, Snapshot, StoredProblem
from rostering import files
from rostering.frozen import Frozen
from rostering.kinds import kind_named, kind_of
from rostering.score import Report


def store_problem(problem: Frozen) -> str:
    """Stores it without its names, and gives its hash."""
    content = files.problem_as_json(kind_of(problem).with_names(problem, {}))
    return StoredProblem.objects.only("hash").get_or_create(hash=digest(content), defaults={"content": content})[0].hash


@lru_cache(maxsize=32)
def problem_with(content_hash: str) -> Any:
    """A hash never changes its meaning, so the parsed problem and all that it has worked out can be kept."""
    content = StoredProblem.objects.get(hash=content_hash).content
    return kind_named(content["kind"]).problem_type.model_validate({k: v for k, v in content.items() if k != "format"})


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


@lru_cache(maxsize=64)
def _report(problem_hash: str, solution: str) -> Report:
    problem = problem_with(problem_hash)
    kind = kind_of(problem)
    return kind.check(problem, kind.solution_type.model_validate(json.loads(solution)))


def storable(text: str) -> str:
    """Without the two things that a database may refuse in text: NUL, and half of a surrogate pair."""
    return text.replace("\0", "").encode(errors="replace").decode()
