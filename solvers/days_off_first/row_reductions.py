"""Rules on a row, restated for classes (sections 4.2.1, 4.2.3 and 4.2.4 of the paper).

A class counts towards an upper bound only if every shift that it may become would, and towards a lower bound if any
would. So whatever is legal stays legal, and nothing costs more than it really will.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from rostering.roster.cells import Codes
from rostering.roster.primitives import Cell, Count, RowPrimitive, Run, Term
from solvers.days_off_first.aggregation import aggregated
from solvers.days_off_first.projection import DAY, Options, Projection


def reduced_row(projection: Projection, key: str) -> Iterator[RowPrimitive]:
    options = projection.every_option(key)
    primitives = [primitive for primitive, _ in projection.problem.lowered.rows[key]]
    for primitive in aggregated(primitives, projection.usual[key].get(DAY, frozenset())):
        if isinstance(primitive, Cell):
            if classes := _surely(options[primitive.day], primitive.of):
                yield replace(primitive, of=classes)
        elif isinstance(primitive, Count):
            yield from _count(primitive, options)
        else:
            yield from _run(primitive, options)


def reduced_count(projection: Projection, count: Count) -> Iterator[Count]:
    return _count(count, projection.every_option(count.employee))


def _surely(options: Options, codes: Codes) -> Codes:
    return frozenset(name for name, members in options.items() if members <= codes)


def _maybe(options: Options, codes: Codes) -> Codes:
    return frozenset(name for name, members in options.items() if members & codes)


def _count(count: Count, options: Sequence[Options]) -> Iterator[Count]:
    fewest = (*_single_days(count, options, min), *_patterns(count, options, _surely))
    most = (*_single_days(count, options, max), *_patterns(count, options, _maybe)) if count.least else fewest
    if fewest == most:
        yield from [replace(count, terms=fewest)] if fewest or count.least else []
        return
    if count.most is not None and fewest:
        yield replace(count, terms=fewest, least=None)
    yield replace(count, terms=most, most=None)


def _single_days(count: Count, options: Sequence[Options], extreme: Callable[..., int]) -> Iterator[Term]:
    """The one-day terms taken together, so that a working day is worth the shortest or the longest of its shifts."""
    weights: dict[int, dict[str, int]] = defaultdict(lambda: defaultdict(int))
    for term in (term for term in count.terms if len(term.pattern) == 1):
        for day in term.starts:
            for code in term.pattern[0]:
                weights[day][code] += term.weight
    starts: dict[tuple[Codes, int], list[int]] = defaultdict(list)
    for day, by_code in sorted(weights.items()):
        worth = {name: extreme(by_code[code] for code in members) for name, members in options[day].items()}
        for weight in sorted(set(worth.values()) - {0}):
            starts[frozenset(name for name in worth if worth[name] == weight), weight].append(day)
    return (Term((classes,), tuple(days), weight) for (classes, weight), days in starts.items())


def _patterns(count: Count, options: Sequence[Options], matching: Callable[[Options, Codes], Codes]) -> Iterator[Term]:
    classes = cache(lambda day, codes: matching(options[day], codes))
    for term in (term for term in count.terms if len(term.pattern) > 1):
        starts: dict[tuple[Codes, ...], list[int]] = defaultdict(list)
        for start in term.starts:
            starts[tuple(classes(day, codes) for day, codes in enumerate(term.pattern, start))].append(start)
        yield from (Term(pattern, tuple(days), term.weight) for pattern, days in starts.items() if all(pattern))


def _run(run: Run, options: Sequence[Options]) -> Iterator[Run]:
    surely = frozenset.intersection(*(_surely(each, run.of) for each in options))
    if all(_maybe(each, run.of) == surely for each in options):
        yield replace(run, of=surely)
    elif surely and run.most is not None and (run.cost.hard or run.cost.shape != "constant"):
        yield replace(run, of=surely, least=None)
