"""A rotation's limits as an automaton that reads one day after another."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from rostering.roster.cells import OFF
from rostering.rotation.problem import Problem

BlockCodes = tuple[str, ...]
"""The shifts of one work block."""

_LONG_WEEKEND = 3


class State(NamedTuple):
    """All that the limits need to know about the days so far. A count stops rising once nothing depends on it."""

    code: str
    run: int
    """Days in a row of this code."""
    worked: int
    """Days in a row of work."""
    memory: BlockCodes = ()
    """On a first day off, the shift before it. At work, the block so far, while it may become a struck sequence."""


class Automaton:
    def __init__(self, problem: Problem, struck: Collection[BlockCodes] = ()) -> None:
        self.problem = problem
        self._struck = set(struck)
        self._beginnings = {sequence[:days] for sequence in struck for days in range(1, len(sequence) + 1)}
        self._remembered = {sequence.first for sequence in problem.forbidden if sequence.across_day_off}

    @property
    def first_days(self) -> list[State]:
        """The states in which a work block can begin."""
        return [self._at_work(None, code) for code in self.problem.shift]

    def transitions(self) -> dict[State, list[State]]:
        waiting = self.first_days
        found: dict[State, list[State]] = {}
        while waiting:
            if (state := waiting.pop()) not in found:
                found[state] = list(self._after_rest(state) if state.code == OFF else self._after_work(state))
                waiting += found[state]
        return found

    def _after_rest(self, state: State) -> Iterator[State]:
        rest = self.problem.rest
        if state.run != rest.most:
            yield State(OFF, min(state.run + 1, rest.most or max(rest.least, _LONG_WEEKEND + 1)), 0)
        if state.run >= rest.least:
            for code in self.problem.shift:
                if not state.memory or (*state.memory, OFF, code) not in self.problem.forbidden_cells:
                    yield self._at_work(None, code)

    def _after_work(self, state: State) -> Iterator[State]:
        work, block = self.problem.work, self.problem.shift[state.code].block
        if state.run >= block.least and state.worked >= work.least and state.memory not in self._struck:
            yield State(OFF, 1, 0, (state.code,) if state.code in self._remembered else ())
        for code in self.problem.shift if state.worked != work.most else ():
            may_follow = state.run != block.most if code == state.code else state.run >= block.least
            if may_follow and (state.code, code) not in self.problem.forbidden_cells:
                yield self._at_work(state, code)

    def _at_work(self, before: State | None, code: str) -> State:
        if before is None:
            return State(code, 1, 1, (code,) if (code,) in self._beginnings else ())
        work, block = self.problem.work, self.problem.shift[code].block
        binding = block.most is not None and (work.most is None or block.most < work.most)
        run = min(before.run + 1 if before.code == code else 1, block.most if block.most and binding else block.least)
        block_so_far = (*before.memory, code)
        memory = block_so_far if before.memory and block_so_far in self._beginnings else ()
        return State(code, run, min(before.worked + 1, work.most or work.least), memory)
