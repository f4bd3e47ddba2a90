"""The authority on a shift design's score. Only a shift that no template allows is a hard violation."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from rostering.score import Place, Report, Score, Violation
from rostering.shift_design.design import Design, Heads
from rostering.shift_design.problem import Problem
from rostering.week import DAY_MINUTES, DAY_NAMES, clock
from rostering.wording import counted, listed


def check(problem: Problem, design: Design) -> Report:
    heads = design.heads
    found = (*_templates(problem, heads), *_misfits(problem, heads), *_shifts(problem, heads), *_duties(problem, heads))
    return Report(tuple(violation for violation in found if violation.cost != Score()))


def present(problem: Problem, heads: Heads) -> list[int]:
    """How many people are at work in each slot."""
    at_work = [0] * len(problem.curve)
    for span, week in heads.items():
        for weekday, people in enumerate(week):
            for slot in problem.slots(span, weekday) if people else ():
                at_work[slot] += people
    return at_work


def surplus(problem: Problem, heads: Heads) -> list[int]:
    return [there - needed for there, needed in zip(present(problem, heads), problem.curve, strict=True)]


def variation(week: Sequence[int]) -> int:
    return sum(abs(after - before) for before, after in pairwise(week[:5]))


def workload(heads: Heads) -> tuple[int, int]:
    """The week's duties, and their minutes."""
    return sum(map(sum, heads.values())), sum(span.minutes * sum(week) for span, week in heads.items())


def figures(problem: Problem, heads: Heads) -> dict[str, str]:
    """What planners compare designs by, under their labels."""
    over = surplus(problem, heads)
    duties, minutes = workload(heads)
    return {
        "Shifts": str(len(heads)),
        "Short": worker_hours(-problem.slot_minutes * sum(people for people in over if people < 0)),
        "Over": worker_hours(problem.slot_minutes * sum(people for people in over if people > 0)),
        "Duties a week": f"{problem.duties.average(duties, minutes):.1f}",
        "Weekday variation": str(sum(map(variation, heads.values()))),
        "Full-time posts": f"{minutes / 60 / problem.duties.weekly_hours:.1f}",
    }


def worker_hours(minutes: int) -> str:
    return counted(round(minutes / 60, 2), "worker-hour")


def _templates(problem: Problem, heads: Heads) -> Iterator[Violation]:
    for span, week in heads.items():
        if days := [day for day in range(7) if week[day] and day not in problem.candidates.get(span, ())]:
            when = f" on {listed(DAY_NAMES[day] for day in days)}" if span in problem.candidates else ""
            sentence = f"No template allows the shift {span}{when}."
            yield Violation("Templates", Score(hard=1), 1, sentence, cells=tuple(Place(span.key, day) for day in days))


def _misfits(problem: Problem, heads: Heads) -> Iterator[Violation]:
    minute = 0
    for over, slots in groupby(surplus(problem, heads)):
        (day, start), minutes = divmod(minute, DAY_MINUTES), problem.slot_minutes * len(list(slots))
        minute += minutes
        if over:
            rule, gap = ("Excess", "too many") if over > 0 else ("Shortage", "short")
            weight = problem.weights.excess if over > 0 else problem.weights.shortage
            until = f"{DAY_NAMES[minute // DAY_MINUTES % 7]} " if start + minutes > DAY_MINUTES else ""
            sentence = f"{DAY_NAMES[day]} {clock(start)} to {until}{clock(start + minutes)}: {abs(over)} {gap}."
            amount = abs(over) * minutes
            yield Violation(rule, Score(soft=weight * amount), amount, sentence, cells=(Place("", day),))


def _shifts(problem: Problem, heads: Heads) -> Iterator[Violation]:
    sentence = f"The design has {counted(len(heads), 'distinct shift')}."
    yield Violation("Number of shifts", Score(soft=problem.weights.shift * len(heads)), len(heads), sentence)
    for span, week in heads.items():
        amount = variation(week)
        sentence = f"{span} has {listed(map(str, week[:5]))} people from Monday to Friday."
        cells = tuple(Place(span.key, day) for day in range(5))
        yield Violation(
            "Weekday variation", Score(soft=problem.weights.variation * amount), amount, sentence, (), cells
        )


def _duties(problem: Problem, heads: Heads) -> Iterator[Violation]:
    limits, load = problem.duties, workload(heads)
    sentence = f"People come in {limits.average(*load):.2f} times a week. Wanted: {limits.least:g} to {limits.most:g}."
    yield Violation("Duties per week", Score(soft=round(problem.weights.duties * limits.missed_by(*load))), 1, sentence)
