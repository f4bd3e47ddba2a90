"""Plans in files named on the command line."""

from pathlib import Path

from rostering.errors import InputError, reading
from rostering.files import Plan, read_plan, read_solution, require_writable, write_plan


def content_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot be read: {error.strerror}.") from None


def load(problem: Path, solution: Path | None) -> Plan:
    with reading(str(problem)):
        plan = read_plan(content_of(problem))
    if solution is None:
        return plan
    with reading(str(solution)):
        return Plan(plan.problem, read_solution(plan.problem, content_of(solution)))


def require_savable(plan: Plan, path: Path) -> None:
    """Asked before a search, so that a slip in the name does not throw its result away."""
    with reading(str(path)):
        require_writable(plan.kind, _suffix(path))
        if path.is_dir() or not path.parent.is_dir():
            raise InputError("Cannot be written. Name a file in a folder that exists.")


def save(plan: Plan, path: Path) -> None:
    try:
        path.write_bytes(write_plan(plan, _suffix(path)))
    except OSError as error:
        raise InputError(f"Cannot be written: {error.strerror}.", str(path)) from None


def _suffix(path: Path) -> str:
    return path.suffix.lower().removeprefix(".") or "csv"
