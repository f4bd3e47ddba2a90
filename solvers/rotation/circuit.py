"""From a flow to a rotation: an Euler circuit, reordered until its free weekends are evenly spread."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from random import Random
from typing import TypeVar

from rostering.rotation.ergonomics import Weekends
from rostering.rotation.rotation import Cycle
from solvers.rotation.network import FIRST_PINNED, Arc, Network, Node

N = TypeVar("N")

_EXCHANGES = 400


def components(arcs: Iterable[tuple[N, N]]) -> list[set[N]]:
    groups: dict[N, set[N]] = {}
    for tail, head in arcs:
        larger, smaller = sorted((groups.setdefault(node, {node}) for node in (tail, head)), key=len, reverse=True)
        if larger is not smaller:
            larger |= smaller
            groups |= dict.fromkeys(smaller, larger)
    return list({id(group): group for group in groups.values()}.values())


def cycle_through(network: Network, flow: Mapping[Arc, int], random: Random, spread: bool = True) -> Cycle:
    """One of the rotations that use each arc of a connected flow as often as it says."""
    nodes = _circuit(flow, random)
    if spread:
        nodes = _spread(nodes, random)
    if network.pinned_weeks:
        first = (next(day for day, node in enumerate(nodes) if node.position == FIRST_PINNED)) - 7 * network.first_week
        nodes = nodes[first:] + nodes[:first]
    return tuple(node.state.code for node in nodes)


def _circuit(flow: Mapping[Arc, int], random: Random) -> list[Node]:
    """Hierholzer's algorithm, from a Monday."""
    exits: dict[Node, list[Node]] = defaultdict(list)
    for (tail, head), times in flow.items():
        exits[tail] += [head] * times
    for heads in exits.values():
        random.shuffle(heads)
    path, done = [next(node for node in exits if node.weekday == 0)], []
    while path:
        if exits[path[-1]]:
            path.append(exits[path[-1]].pop())
        else:
            done.append(path.pop())
    return done[:0:-1]


def _spread(nodes: list[Node], random: Random) -> list[Node]:
    """Two stretches that begin at the same node and end at the same node can change places."""

    def rank(order: list[Node]) -> tuple[int, ...]:
        return Weekends.of([node.state.code for node in order]).rank

    best = rank(nodes)
    for _ in range(_EXCHANGES):
        begin = random.randrange(len(nodes))
        if not (twins := _visits(nodes, begin, after=begin)):
            continue
        other_begin = random.choice(twins)
        end = random.randint(begin + 1, other_begin)
        if not (twins := _visits(nodes, end, after=other_begin)):
            continue
        other_end = random.choice(twins)
        first, between, second = nodes[begin:end], nodes[end:other_begin], nodes[other_begin:other_end]
        exchanged = nodes[:begin] + second + between + first + nodes[other_end:]
        if (ranked := rank(exchanged)) <= best:
            nodes, best = exchanged, ranked
    return nodes


def _visits(nodes: list[Node], day: int, after: int) -> list[int]:
    """The later days on which the circuit is at the same node again. The day after the last is the first."""
    return [
        other for other in range(day, len(nodes) + 1, 7) if other > after and nodes[other % len(nodes)] == nodes[day]
    ]
