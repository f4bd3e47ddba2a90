"""Problems and solutions into the database and out of it, with caches that make rescoring quick."""

import json
import time
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from planner.hashing import digest
from planner.models import Plan, Snapshot, StoredProblem
from planner.models.prepared import Prepared
from rostering import files
from rostering.frozen import Frozen
from rostering.kinds import kind_named, kind_of
from rostering.score import Report

KEPT = 48

_revision = Prepared(lambda hash: StoredProblem.objects.filter(hash=hash).values_list("revision"))


@dataclass(frozen=True)
class Nameless:
    """A problem as it is stored. Without `content`, it stands for the one that already has this hash."""

    hash: str
    revision: str = ""
    content: dict[str, Any] | None = field(default=None, compare=False)

    def store(self) -> str:
        StoredProblem.objects.only("hash").get_or_create(hash=self.hash, defaults={"content": self.content})
        return self.hash


def prepare(problem: Frozen, solution: Frozen) -> Nameless:
    """Does the slow part of storing a problem, which is seconds for a year's roster. Call it before taking a lock."""
    content = files.problem_as_json(kind_of(problem).with_names(problem, {}))
    nameless = Nameless(digest(content), content=content)
    _parsed(nameless)
    report_on(nameless.hash, solution)
    return nameless


def problem_with(content_hash: str) -> Any:
    return _parsed(_as_stored(content_hash))


def _as_stored(content_hash: str) -> Nameless:
    """Asked anew each second, since another process may have erased somebody."""
    return _as_stored_in(int(time.monotonic()), content_hash)


@lru_cache(maxsize=KEPT)
def _as_stored_in(second: int, content_hash: str) -> Nameless:
    return Nameless(content_hash, *_revision.first(content_hash) or ())


@lru_cache(maxsize=KEPT)
def _parsed(nameless: Nameless) -> Any:
    """A parsed problem keeps all that it has worked out."""
    content = nameless.content or StoredProblem.objects.get(hash=nameless.hash).content
    return kind_named(content["kind"]).problem_type.model_validate({k: v for k, v in content.items() if k != "format"})


def forget_problems() -> None:
    """For when somebody's free text has been erased from stored problems."""
    for kept in (_as_stored_in, _parsed, _judged):
        kept.cache_clear()


def snapshot_of(plan: Plan, version: int | None = None) -> Snapshot:
    return plan.head if version is None else plan.snapshot(version)


def contents(snapshot: Snapshot) -> files.Plan:
    """Its problem, without names, and its solution."""
    problem = problem_with(snapshot.problem_id)
    return files.Plan(problem, kind_of(problem).solution_type.model_validate(snapshot.solution))


def named_contents(snapshot: Snapshot) -> files.Plan:
    nameless = contents(snapshot)
    return files.Plan(nameless.kind.with_names(nameless.problem, snapshot.plan.names()), nameless.solution)


def report_on(problem_hash: str, solution: Frozen) -> Report:
    """The checker's verdict."""
    return judged(problem_hash, solution).report


def judged(problem_hash: str, solution: Frozen) -> "Judged":
    return _judged(_as_stored(problem_hash), json.dumps(solution.as_json()))


class Judged:
    """A solution's report and picture. Callers share them, so they must not be changed."""

    def __init__(self, nameless: Nameless, solution: str) -> None:
        self._problem = _parsed(nameless)
        self._kind = kind_of(self._problem)
        self._solution = self._kind.solution_type.model_validate(json.loads(solution))
        self.report = self._kind.check(self._problem, self._solution)
        self._picture: dict[str, Any] | None = None

    @property
    def picture(self) -> dict[str, Any]:
        # In Python 3.11, `cached_property` would make all threads draw their pictures in turn.
        self._picture = self._picture or self._kind.picture(self._problem, self._solution)
        return self._picture


_judged = lru_cache(maxsize=KEPT)(Judged)
"""An edit is previewed, saved and then shown, so the last few are kept."""


def storable(text: str) -> str:
    """Without the two things that a database may refuse in text: NUL, and half of a surrogate pair."""
    return text.replace("\0", "").encode(errors="replace").decode()
