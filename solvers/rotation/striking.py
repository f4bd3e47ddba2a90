"""Which shift sequences can occur once the order is chosen, and which of them can be done without."""

from collections.abc import Iterable

from rostering.rotation.rotation import Cycle
from solvers.rotation.automaton import BlockCodes
from solvers.rotation.brief import Brief
from solvers.rotation.filling import Filling, sequences_in
from solvers.watch import Watch


class Survey:
    """Collects rotations with one order. Each proves its sequences possible, and all others dispensable."""

    def __init__(self, brief: Brief, example: Cycle, found: Iterable[Cycle] = ()) -> None:
        self._filling = Filling(brief, example)
        self.rotations = [cycle for cycle in dict.fromkeys((example, *found)) if brief.admits(cycle)]
        self.complete = False
        """Whether it is proved that no other sequence can occur."""
        self.needed: set[BlockCodes] = set()
        """Those that every rotation with this order is proved to have."""

    @property
    def sequences(self) -> list[BlockCodes]:
        return sorted(set().union(*map(sequences_in, self.rotations)), key=lambda codes: (len(codes), codes))

    def explore(self, watch: Watch, for_the_first: Watch) -> None:
        while True:
            status, cycle = self._filling.using_new(set(self.sequences), watch if self.rotations else for_the_first)
            if not cycle:
                self.complete = status == "infeasible"
                return
            self.rotations.append(cycle)

    def without(self, unwanted: BlockCodes, watch: Watch) -> Cycle:
        """A rotation that does not have it, or none."""
        if known := next((cycle for cycle in self.rotations if unwanted not in sequences_in(cycle)), ()):
            return known
        status, cycle = self._filling.avoiding(unwanted, watch)
        if cycle:
            self.rotations.append(cycle)
        elif status == "infeasible":
            self.needed.add(unwanted)
        return cycle
