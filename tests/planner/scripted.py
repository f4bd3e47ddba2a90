"""A method that does as its parameters say, so that the service can be tested on every kind of step and fault."""

import os
import signal
import subprocess
from pathlib import Path
from typing import Literal

import solvers.methods
from rostering.change import Change
from rostering.errors import InputError
from rostering.wording import mention
from solvers.method import Method, Parameters
from solvers.step import Choice, Ending, Move, Step


class Script(Parameters):
    code: str = "E"
    steps: int = 3
    shape: Literal["moves", "choices", "offer"] = "moves"
    fault: Literal["", "input", "bug", "crash"] = ""
    gate: str = ""
    """From step `gate_from` on, it waits for this path to exist, with a child process as a solver might have.

    It writes both process IDs to the path plus ".pid".
    """
    gate_from: int = 0


class Scripted(Method):
    """Step n gives everybody a shift on day n, one move a person."""

    name = "scripted"
    title = "Scripted"
    summary = "For tests."
    kind = "roster"
    parameters = Script

    def step(self, turn):
        script, day = turn.params, turn.state.get("day", 0)
        if script.fault == "input":
            raise InputError(f"{mention('a')} cannot be planned.")
        if script.fault == "bug":
            raise ZeroDivisionError
        if script.fault == "crash":
            os.kill(os.getpid(), signal.SIGKILL)
        if script.gate and day >= script.gate_from:
            with subprocess.Popen(["sleep", "600"]) as solver:
                Path(f"{script.gate}.pid").write_text(f"{os.getpid()} {solver.pid}")
                while not Path(script.gate).exists() and not turn.watch.cancel.wait(0.01):
                    turn.watch.progress(f"Thinking about {mention('a')}", 0.5)
                solver.kill()

        def moves(code):
            every = (
                Move(changes=(Change(row=key, column=day, before=row[day], after=code),), reason=f"{mention(key)} can.")
                for key, row in turn.solution.rows.items()
            )
            return tuple(move for move in every if move not in turn.rejected)

        finished = Ending(cause="done", reason="All days are done.") if day + 1 >= script.steps else None
        after = {"state": {"day": day + 1}, "finished": finished}
        if script.shape == "choices":
            return Step(title="Choose", choices=tuple(Choice(title=code, moves=moves(code), **after) for code in "EL"))
        title = "Best so far" if turn.watch.cancelled else f"Day {day}"
        return Step(title=title, moves=moves(script.code), offer=script.shape == "offer", **after)


def install(replace):
    """Makes `solvers.methods` find it. `replace(name, value)` sets an attribute of that module."""
    names, load = solvers.methods.method_names(), solvers.methods._load
    replace("method_names", lambda: (*names, Scripted.name))
    replace("_load", lambda name: Scripted() if name == Scripted.name else load(name))
