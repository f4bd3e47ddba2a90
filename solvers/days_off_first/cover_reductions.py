"""Cover restated for classes (section 4.2.2 of the paper).

Cover that the classes settle, such as that of the night shift, is kept as it is. The rest becomes daily bounds on how
many people of each skill work a day shift, found by a small integer programme.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rostering.roster.cells import Codes
from rostering.roster.primitives import HARD, Cost, Cover
from solvers.days_off_first.projection import Projection
from solvers.phases.head_counts import Group, HeadCountModel, demand_by_day
from solvers.watch import Watch


def reduced_covers(projection: Projection, watch: Watch) -> Iterator[Cover]:
    """Days that the watch leaves no time for get no bounds."""
    problem = projection.problem
    unsettled: dict[int, list[Cover]] = defaultdict(list)
    for cover, source in problem.lowered.covers:
        if (exact := _exactly(projection, cover)) is not None:
            yield exact
        elif not problem.rules[source].is_personal:
            unsettled[cover.day].append(cover)
    demand = demand_by_day(problem)
    known: dict[object, list[Cover]] = {}
    for day, covers in sorted(unsettled.items()):
        watch.progress("Working out each day's head counts", day / problem.days)
        days = (day, day - 1) if any(cover.overnight for cover in demand[day]) else (day,)
        choices = tuple(row[each] for row in projection.choices.values() for each in days)
        likeness = tuple(replace(cover, day=0) for cover in demand[day]), choices
        if likeness not in known and not watch.over:
            known[likeness] = list(_bounds(projection, HeadCountModel(projection.choices, demand[day], watch), covers))
        yield from (replace(bound, day=day) for bound in known.get(likeness, ()))


def _exactly(projection: Projection, cover: Cover) -> Cover | None:
    today = _classes(projection, (*cover.group, *cover.against), cover.day, cover.of)
    overnight = _classes(projection, cover.group, cover.day - 1, cover.overnight) if cover.overnight else frozenset()
    if today is not None and overnight is not None:
        return replace(cover, of=today, overnight=overnight)
    if cover.overnight or cover.against:
        return None
    # A fixed shift is known in full, so its holder can be counted now and left out of the group.
    fixed = {key: codes for key in cover.group if len(codes := projection.choices[key][cover.day]) == 1}
    group = tuple(key for key in cover.group if key not in fixed)
    if (today := _classes(projection, group, cover.day, cover.of)) is None:
        return None
    carried = cover.carried + sum(codes <= cover.of for codes in fixed.values())
    return replace(cover, group=group, of=today, carried=carried)


def _classes(projection: Projection, group: Group, day: int, codes: Codes) -> Codes | None:
    """The classes that stand for `codes` in these people's cells, or None if one may or may not."""
    options = {option for key in group for option in projection.options[key][day].items()}
    inside = frozenset(name for name, members in options if members & codes)
    return inside if all(members <= codes for name, members in options if name in inside) else None


def _bounds(projection: Projection, model: HeadCountModel, covers: Sequence[Cover]) -> Iterator[Cover]:
    """Hard bounds from the hard cover alone, then weighted ones within which the rest is met as well as it can be."""
    day = covers[0].day
    groups = dict.fromkeys([projection.problem.everybody, *(cover.group for cover in covers)])
    classes = [name for name, codes in projection.classes.items() if any(codes & cover.of for cover in covers)]
    for hard in (True, False):
        model.keep_best(hard=hard)
        concerned = [cover for cover in covers if cover.cost.hard == hard]
        for group in groups if concerned else ():
            for name in classes:
                if extremes := model.extremes(model.heads(group, day, projection.classes[name])):
                    under, over = (_price(concerned, group, side) for side in ("least", "most"))
                    if extremes[0] and under:
                        yield Cover(group, day, frozenset({name}), under, least=extremes[0])
                    if extremes[1] < len(group) and over:
                        yield Cover(group, day, frozenset({name}), over, most=extremes[1])


def _price(covers: Sequence[Cover], group: Group, side: str) -> Cost | None:
    """A head too few or too many is put where it costs least: under the group's own cover, if it has any."""
    if covers[0].cost.hard:
        return HARD
    sided = [cover for cover in covers if getattr(cover, side) is not None]
    weights = [cover.cost.weight for cover in [cover for cover in sided if cover.group == group] or sided]
    return Cost(min(weights)) if weights else None
