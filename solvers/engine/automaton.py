"""Weighted automata over a row, with one layer of states for each day.

Layers let a rule depend on the date. Equal layers are one object and every operation on them is remembered, so a year
costs about as much to build and to store as the week that repeats in it.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from solvers.engine.points import Array


@dataclass(frozen=True, eq=False)
class Layer:
    """Three tables by state and code."""

    next: Array
    cost: Array
    marks: Array
    """A bit for each counted pattern that this transition completes."""


Automaton = tuple[Layer, ...]
"""Starts in state 0 of its first layer. Every row has a path, at a hard cost if it is illegal."""

Transition = Callable[[Any, Any, int], tuple[Hashable, int, int]]
"""From what is special about the day, a state and a code, to the next state, the cost and the marks."""


class TooManyStatesError(Exception):
    pass


class Workshop:
    """Makes and combines the automata of one problem."""

    def __init__(self, days: int, codes: int) -> None:
        self.codes = codes
        self._layers: dict[bytes, Layer] = {}
        self._paired: dict[tuple[Layer, Layer, bytes], tuple[Layer, bytes]] = {}
        self._merged: dict[tuple[Layer, bytes], tuple[Layer, bytes]] = {}
        self._products: dict[tuple[Automaton, Automaton, int], Automaton | None] = {}
        self.neutral: Automaton = (self._layer(*np.zeros((3, 1, codes), np.int64)),) * days

    def unroll(self, start: Hashable, days: Sequence[Hashable], transition: Transition, most_states: int) -> Automaton:
        """The automaton that `transition` describes. `days` holds what is special about each day."""
        known: dict[tuple[Hashable, tuple[Any, ...]], tuple[Layer, tuple[Any, ...]]] = {}
        states: tuple[Any, ...] = (start,)
        layers = []
        for day in days:
            if (day, states) not in known:
                arcs = [transition(day, state, code) for state in states for code in range(self.codes)]
                reached: tuple[Any, ...] = tuple(sorted({arc[0] for arc in arcs}))
                if len(reached) > most_states:
                    raise TooManyStatesError
                number = {state: index for index, state in enumerate(reached)}
                tables = np.array([(number[state], cost, marks) for state, cost, marks in arcs], np.int64)
                known[day, states] = self._layer(*tables.T.reshape(3, len(states), self.codes)), reached
            layer, states = known[day, states]
            layers.append(layer)
        return self._minimal(layers, len(states))

    def product(self, first: Automaton, second: Automaton, most_states: int) -> Automaton:
        """The automaton that charges and marks what both do."""
        key = first, second, most_states
        if key not in self._products:
            self._products[key] = self._product(*key)
        if (product := self._products[key]) is None:
            raise TooManyStatesError
        return product

    def _product(self, first: Automaton, second: Automaton, most_states: int) -> Automaton | None:
        pairs = np.zeros(1, np.int64).tobytes()
        layers = []
        for one, other in zip(first, second, strict=True):
            if (one, other, pairs) not in self._paired:
                left, right = np.divmod(np.frombuffer(pairs, np.int64), 1 << 32)
                reached, number = np.unique(one.next[left] << 32 | other.next[right], return_inverse=True)
                cost, marks = one.cost[left] + other.cost[right], one.marks[left] | other.marks[right]
                self._paired[one, other, pairs] = (
                    self._layer(number.reshape(cost.shape), cost, marks),
                    reached.tobytes(),
                )
            layer, pairs = self._paired[one, other, pairs]
            if len(pairs) // 8 > 3 * most_states:
                return None
            layers.append(layer)
        product = self._minimal(layers, len(pairs) // 8)
        return product if max(len(layer.next) for layer in product) <= most_states else None

    def _minimal(self, layers: list[Layer], last_states: int) -> Automaton:
        """Merges the states of a layer that have the same future, from the last day back."""
        classes = np.zeros(last_states, np.int64).tobytes()
        merged = []
        for layer in reversed(layers):
            if (layer, classes) not in self._merged:
                following = np.frombuffer(classes, np.int64)[layer.next]
                futures = np.hstack([following, layer.cost, layer.marks])
                numbers: dict[bytes, int] = {}
                own = np.array([numbers.setdefault(future.tobytes(), len(numbers)) for future in futures], np.int64)
                kept = np.unique(own, return_index=True)[1]
                smaller = self._layer(following[kept], layer.cost[kept], layer.marks[kept])
                self._merged[layer, classes] = smaller, own.tobytes()
            layer, classes = self._merged[layer, classes]
            merged.append(layer)
        return tuple(reversed(merged))

    def _layer(self, following: Array, cost: Array, marks: Array) -> Layer:
        key = following.tobytes() + cost.tobytes() + marks.tobytes()
        return self._layers.setdefault(key, Layer(following, cost, marks))
