"""Joins rules on single shifts into rules on all of them, which the first phase can see (sections 4.2.3 and 5.2.1).

"No Early after Night" and "no Late after Night" say nothing about a day that may still become either. Together they do.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rostering.roster.cells import Codes
from rostering.roster.primitives import HARD, Cell, Cost, Count, RowPrimitive, Run, Term


def aggregated(primitives: Sequence[RowPrimitive], shifts: Codes) -> Iterator[RowPrimitive]:
    """Primitives that the given ones imply. `shifts` are those that the first phase cannot tell apart."""
    forbidden: dict[Cost, list[Term]] = defaultdict(list)
    limits: dict[tuple[int, ...], list[Count]] = defaultdict(list)
    key = primitives[0].employee if primitives else ""
    for primitive in primitives:
        if isinstance(primitive, Cell):
            cost = replace(primitive.cost, weight=primitive.cost.points(1), shape="linear")
            forbidden[cost].append(Term((primitive.of,), (primitive.day,)))
        elif isinstance(primitive, Run):
            yield primitive
        elif primitive.forbids:
            forbidden[primitive.cost] += primitive.terms
        elif _limits_some(primitive, shifts):
            limits[tuple(primitive.terms[0].starts)].append(primitive)
        else:
            yield primitive
    for cost, terms in forbidden.items():
        for term in _joined(terms):
            if len(term.pattern) == len(term.starts) == 1:
                yield Cell(key, term.starts[0], term.pattern[0], replace(cost, weight=cost.points(term.weight)))
            else:
                yield Count(key, (term,), cost, most=0)
    for counts in limits.values():
        yield from _summed([replace(count, least=None) for count in counts if count.most is not None])
        yield from _summed([replace(count, most=None) for count in counts if count.least])


def _joined(terms: list[Term]) -> list[Term]:
    """Two patterns that differ on one day only, and share no code there, are one pattern."""
    for offset in reversed(range(max((len(term.pattern) for term in terms), default=0))):
        joined: list[Term] = []
        alike: dict[object, int] = {}
        for term in terms:
            head, here, tail = term.pattern[:offset], term.pattern[offset : offset + 1], term.pattern[offset + 1 :]
            index = alike.setdefault((head, len(here), tail, term.start_bits, term.weight), len(joined))
            if here and index < len(joined) and here[0].isdisjoint(others := joined[index].pattern[offset]):
                joined[index] = replace(term, pattern=(*head, here[0] | others, *tail))
            else:
                joined.append(term)
        terms = joined
    return terms


def _limits_some(count: Count, shifts: Codes) -> bool:
    if len(count.terms) != 1 or count.carried or count.cost.per != 1 or count.cost.shape != "linear":
        return False
    [term] = count.terms
    return term.weight == len(term.pattern) == 1 and term.pattern[0] < shifts


def _summed(counts: list[Count]) -> Iterator[Count]:
    """Limits on one side. Those on separate shifts add up, at the lowest of their prices, hard ones first."""
    parts: list[Count] = []
    covered = frozenset[str]()
    for count in sorted(counts, key=lambda count: not count.cost.hard):
        if covered.isdisjoint(codes := count.terms[0].pattern[0]):
            parts.append(count)
            covered |= codes
        else:
            yield count
    hard = [part for part in parts if part.cost.hard]
    for summed in (hard, parts) if 0 < len(hard) < len(parts) else (parts,) if parts else ():
        codes = frozenset().union(*(part.terms[0].pattern[0] for part in summed))
        cost = min((part.cost for part in summed if not part.cost.hard), key=lambda cost: cost.weight, default=HARD)
        total = sum(part.least or part.most or 0 for part in summed)
        least, most = (total, None) if summed[0].least else (None, total)
        yield Count(summed[0].employee, (replace(summed[0].terms[0], pattern=(codes,)),), cost, least, most)
