"""What a rotation has to satisfy: its problem, its pins and the sequences that the planner has struck out."""

from dataclasses import dataclass, field

from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Cycle, work_blocks
from solvers.rotation.automaton import BlockCodes
from solvers.rotation.flow import Flow
from solvers.rotation.network import Network


@dataclass(frozen=True)
class Brief:
    problem: Problem
    pinned: dict[int, str] = field(default_factory=dict)
    struck: tuple[BlockCodes, ...] = ()
    seed: int = 0

    def flow(self) -> Flow:
        return Flow(Network(self.problem, self.pinned, self.struck))

    def admits(self, cycle: Cycle) -> bool:
        """Whether a legal rotation also keeps the pins and avoids the struck sequences."""
        keeps_pins = all(cycle[day] == code for day, code in self.pinned.items())
        return keeps_pins and not any(block.codes in self.struck for block in work_blocks(cycle))
