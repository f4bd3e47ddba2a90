"""Reads and writes plans of any kind. A file's format is told by its content, never by its name.

Our own JSON is the problem's fields, with an optional `format` number and an optional `solution`.
"""

import json
from dataclasses import dataclass
from typing import Any

from rostering.decoding import decode, is_workbook
from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.kind import Kind
from rostering.kinds import kind_named, kind_of, kinds
from rostering.wording import listed

FORMAT = 1


@dataclass(frozen=True)
class Plan:
    problem: Any
    solution: Any

    @property
    def kind(self) -> Kind[Any, Any]:
        return kind_of(self.problem)


def read_plan(content: bytes) -> Plan:
    """The problem in a file, with the file's solution or else an empty one."""
    if (document := _json_in(content)) is not None:
        return plan_from_json(document)
    for kind in kinds().values():
        with reading(""):
            if (problem := kind.read_problem(content)) is not None:
                return Plan(problem, kind.empty(problem))
    raise InputError("This is not a problem in any format that Steproster reads. See docs/formats.md.", "Line 1")


def read_solution(problem: Frozen, content: bytes) -> Any:
    kind = kind_of(problem)
    with reading(""):
        if (document := _json_in(content)) is None:
            return kind.read_solution(problem, content)
    _require_known_format(document)
    if "solution" not in document:
        raise InputError('This JSON file has no "solution". Give an exported plan.')
    return _solution_from_json(kind, problem, document["solution"])


def plan_from_json(document: dict[str, Any]) -> Plan:
    _require_known_format(document)
    kind = kind_named(document.get("kind"))
    with reading(""):
        problem = kind.problem_type.model_validate(
            {key: value for key, value in document.items() if key not in ("format", "solution")}
        )
    if document.get("solution") is None:
        return Plan(problem, kind.empty(problem))
    return Plan(problem, _solution_from_json(kind, problem, document["solution"]))


def problem_as_json(problem: Frozen) -> dict[str, Any]:
    """Every field is written out, so that a later change of a default cannot alter a stored plan."""
    return {"format": FORMAT, **problem.as_json()}


def write_plan(plan: Plan, suffix: str) -> bytes:
    if suffix == "json":
        document = problem_as_json(plan.problem) | {"solution": plan.solution.as_json()}
        return json.dumps(document, ensure_ascii=False).encode() + b"\n"
    require_writable(plan.kind, suffix)
    return plan.kind.writers()[suffix](plan.problem, plan.solution)


def require_writable(kind: Kind[Any, Any], suffix: str) -> None:
    known = [*kind.writers(), "json"]
    if suffix not in known:
        raise InputError(f'A {kind.name} plan cannot be written as ".{suffix}". Use {listed(known, "or")}.')


def _solution_from_json(kind: Kind[Any, Any], problem: Frozen, document: object) -> Any:
    with reading("solution"):
        solution = kind.solution_type.model_validate(document)
        kind.validate(problem, solution)
    return solution


def _require_known_format(document: dict[str, Any]) -> None:
    if document.get("format", FORMAT) != FORMAT:
        raise InputError(f"This release reads format {FORMAT}, not {document['format']!r}. Upgrade it.", "format")


def _json_in(content: bytes) -> dict[str, Any] | None:
    if is_workbook(content):
        return None
    text = decode(content)
    if not text.strip():
        raise InputError("The file is empty.", "Line 1")
    if not text.lstrip().startswith("{"):
        return None
    try:
        document: dict[str, Any] = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"Not valid JSON: {error.msg}.", f"Line {error.lineno}, column {error.colno}") from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or holds a number that is too long.") from None
    return document
