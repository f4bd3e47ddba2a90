"""Solves PuLP programmes under a watch. This is the one place that names the solver."""

import math
import signal
import subprocess
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import pulp

from solvers.watch import Watch

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
"""Variables hold values after "optimal" and "feasible" only. "unknown" says nothing about whether a solution exists."""

_STATUSES: dict[int, Status] = {
    pulp.LpSolutionOptimal: "optimal",
    pulp.LpSolutionIntegerFeasible: "feasible",
    pulp.LpSolutionInfeasible: "infeasible",
}
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.7
"""How long CBC gets to write down its best solution once the watch is over."""


def solve(
    programme: pulp.LpProblem,
    watch: Watch,
    *,
    seed: int = 0,
    gap: float = 0.0,
    nodes: int | None = None,
    warm_start: bool = False,
) -> Status:
    """Solve until the relative `gap` is closed, `nodes` have been searched, or the watch is over.

    `warm_start` starts from the variables' initial values. PuLP's own call cannot be cancelled and reports a
    timed-out search as optimal, so CBC is run here and judged by its solution's status.
    """
    if watch.over:
        return "unknown"
    cbc = pulp.COIN_CMD(path=pulp.PULP_CBC_CMD.pulp_cbc_path, msg=False)
    with TemporaryDirectory(prefix="steproster-") as folder:
        model, start, answer = (str(Path(folder, name)) for name in ("model.mps", "start.mst", "answer.sol"))
        variables, columns, rows, _ = programme.writeMPS(model, rename=1)
        # CBC reads a seed of 0 as "take the time of day".
        command = [cbc.path, model, "-ratio", str(gap), "-randomCbcSeed", str(seed % (2**31 - 1) + 1)]
        if programme.sense == pulp.LpMaximize:
            command.append("-max")
        if warm_start:
            cbc.writesol(start, programme, variables, columns, rows)
            command += ["-mips", start]
        if nodes is not None:
            command += ["-maxNodes", str(nodes)]
        if math.isfinite(watch.seconds_left):
            command += ["-timeMode", "elapsed", "-sec", f"{watch.seconds_left:.3f}"]
        if not _ran([*command, "-solve", "-printingOptions", "all", "-solution", answer], watch):
            return "unknown"
        if not Path(answer).exists():
            raise pulp.PulpSolverError(f"CBC could not read the programme {programme.name}.")
        status, values, _, prices, _, found = cbc.readsol_MPS(answer, programme, variables, columns, rows)
    # Cut short in its preprocessing, CBC calls a programme infeasible without having shown it.
    if found == pulp.LpSolutionInfeasible and watch.over:
        return "unknown"
    programme.assignVarsVals(values)
    programme.assignConsPi(prices)
    programme.assignStatus(status, found)
    return _STATUSES.get(programme.sol_status, "unknown")


def _ran(command: list[str], watch: Watch) -> bool:
    """Whether CBC came to an orderly end. On an interrupt it stops searching and writes what it has."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet) as process:
        try:
            while not watch.over:
                if _ended(process, _POLL_SECONDS):
                    if process.returncode > 0:
                        raise pulp.PulpSolverError(f"CBC ended with status {process.returncode}.")
                    return process.returncode == 0
            _interrupt(process)
            return _ended(process, _GRACE_SECONDS) and process.returncode == 0
        finally:
            process.kill()


def _interrupt(process: subprocess.Popen[bytes]) -> None:
    with suppress(ValueError):  # Windows has no such signal.
        process.send_signal(signal.SIGINT)


def _ended(process: subprocess.Popen[bytes], seconds: float) -> bool:
    try:
        process.wait(seconds)
    except subprocess.TimeoutExpired:
        return False
    return True
