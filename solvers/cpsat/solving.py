"""The one place where a CP-SAT model is run, so that every use can be cancelled and keeps to its deadline."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from threading import Event, Thread
from typing import Any, Literal

from ortools.sat.python import cp_model

from solvers.machine import cores
from solvers.watch import Watch

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
OnSolution = Callable[[cp_model.CpSolverSolutionCallback], None]

_POLL_SECONDS = 0.05
_STATUSES: dict[cp_model.CpSolverStatus, Status] = {
    cp_model.OPTIMAL: "optimal",
    cp_model.FEASIBLE: "feasible",
    cp_model.INFEASIBLE: "infeasible",
    cp_model.UNKNOWN: "unknown",
}


@dataclass(frozen=True)
class Solved:
    status: Status
    """An "unknown" proves nothing: the search was stopped before it had an answer."""
    solver: cp_model.CpSolver
    """Holds the values, if a solution was found."""

    @property
    def found(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def bound(self) -> int:
        """The proven lower bound on a whole-numbered objective that is minimised. Read it only if `found`."""
        return math.ceil(self.solver.best_objective_bound - 1e-6)


def solve(
    model: cp_model.CpModel,
    watch: Watch,
    *,
    seed: int = 0,
    workers: int | None = None,
    effort: float | None = None,
    patience: float | None = None,
    on_solution: OnSolution | None = None,
    **parameters: Any,
) -> Solved:
    """Search until the answer is proved or the watch is over.

    `workers` is one a core unless given; an infeasibility core needs 1. `effort` is a limit in CP-SAT's deterministic
    seconds, and makes the search single-threaded and repeatable. `patience` ends a search that has a solution after
    so many seconds without a better one. Further keywords are CP-SAT's own parameters.
    """
    solver = cp_model.CpSolver()
    if watch.over:
        return Solved("unknown", solver)
    solver.parameters.random_seed = seed
    solver.parameters.catch_sigint_signal = False
    solver.parameters.max_time_in_seconds = watch.seconds_left
    solver.parameters.num_workers = 1 if effort is not None else workers or cores()
    if effort is not None:
        solver.parameters.max_deterministic_time = effort
    for name, value in parameters.items():
        if isinstance(value, list | tuple):
            getattr(solver.parameters, name).extend(value)
        else:
            setattr(solver.parameters, name, value)

    listener = _Listener(on_solution)
    finished = Event()

    def stop_when_due() -> None:
        # It keeps asking, because a request to stop is lost if it comes before the search has started.
        while not finished.wait(_POLL_SECONDS):
            if watch.over or (patience is not None and time.monotonic() > listener.last_gain + patience):
                solver.stop_search()

    guard = Thread(target=stop_when_due, name="cp-sat watch", daemon=True)
    guard.start()
    try:
        status = solver.solve(model, listener if on_solution or patience is not None else None)
    finally:
        finished.set()
        guard.join()
    if status not in _STATUSES:
        raise ValueError(f"CP-SAT refused the model: {model.validate() or solver.solution_info()}")
    return Solved(_STATUSES[status], solver)


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: OnSolution | None) -> None:
        super().__init__()
        self._on_solution = on_solution
        self.last_gain = math.inf

    def on_solution_callback(self) -> None:
        self.last_gain = time.monotonic()
        if self._on_solution is not None:
            self._on_solution(self)
