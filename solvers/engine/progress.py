"""Everything that one pass leaves for the next. It is JSON, so any worker can carry on from it."""

import hashlib
from typing import Literal

import numpy as np
from pydantic import Field

from rostering.frozen import Frozen
from solvers.engine.compiler import Compiled
from solvers.engine.points import Array

Pass = Literal["building", "annealing", "diving", "replanning"]
Pricing = Literal["open", "near", "solved", "too large"]
"""How far the master programme of the whole roster is. Dives from one that is "near" are as good as they get."""


class Progress(Frozen):
    subject: str = ""
    """A digest of the model and the choices. Whatever else is here holds only for them."""
    passes: int = 0
    work: int = 0
    gained_at: int = 0
    cost: int | None = None
    """Of the roster that the last pass left. Any other means that the planner has stepped in."""
    bound: int = 0
    master: str = ""
    pricing: Pricing = "open"
    rounds: int = 0
    part_cells: float = 300
    yields: dict[Pass, float] = Field(default_factory=dict)
    """What each kind of pass last gained, per second of work."""


def digest(compiled: Compiled, choices: Array) -> str:
    hashed = hashlib.sha256(np.packbits(choices).tobytes())
    for array in compiled.model:
        hashed.update(array.tobytes())
    return hashed.hexdigest()[:16]
