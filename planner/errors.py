"""Why an action may refuse, beside bad input and a missing role."""

from collections.abc import Sequence

from rostering.errors import InputError
from rostering.score import Violation


class Conflict(Exception):
    """Somebody else got there first."""

    def __init__(self, plan_id: int, detail: str) -> None:
        super().__init__(detail)
        self.plan_id = plan_id


class ReasonRequired(InputError):
    def __init__(self, breaks: Sequence[Violation], names: dict[str, str]) -> None:
        super().__init__("This breaks a hard rule. Give a reason to save it all the same.")
        self.breaks = breaks
        self.names = names


class TooBusy(Exception):
    """A team has as many jobs as it may."""
