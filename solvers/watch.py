"""A running method's only link to the outside: the time it has, whether to stop, and how far it is."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from threading import Event


def _unheard(text: str, fraction: float | None) -> None:
    pass


@dataclass(frozen=True)
class Watch:
    deadline: float = math.inf
    """On `time.monotonic`, for the whole run. It is infinite unless the caller bounds the run, as `solve` does."""
    cancel: Event = field(default_factory=Event)
    """Set from any thread. The method then returns the best step that it has, within a second."""
    listener: Callable[[str, float | None], None] = _unheard

    @property
    def seconds_left(self) -> float:
        return max(self.deadline - time.monotonic(), 0.0)

    @property
    def cancelled(self) -> bool:
        return self.cancel.is_set()

    @property
    def over(self) -> bool:
        return self.cancelled or time.monotonic() >= self.deadline

    def within(self, seconds: float) -> "Watch":
        """The same watch, with a deadline no more than `seconds` away."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def progress(self, text: str, fraction: float | None = None) -> None:
        """Cheap, and safe from any thread: the listener does its own throttling."""
        self.listener(text, fraction)
