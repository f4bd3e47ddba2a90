"""The five stages of the dialogue, each as a step."""

from collections.abc import Iterator
from typing import Any

from rostering.errors import InputError
from rostering.rotation.ergonomics import Weekends, lengths_in_words, shift_changes, summary
from rostering.rotation.problem import Problem
from rostering.rotation.rotation import Cycle, Rotation, stretches, work_blocks
from rostering.week import DAY_NAMES
from rostering.wording import counted
from solvers.method import Turn
from solvers.rotation import clash, straight
from solvers.rotation.blocks import length_sets, lengths_of, order_of, orders, unevenness
from solvers.rotation.dialogue import STAGES, Dialogue
from solvers.rotation.filling import Filling, burden
from solvers.rotation.parameters import RotationParameters
from solvers.rotation.striking import Survey
from solvers.step import Choice, Ending, Step, fact_table
from solvers.watch import Watch

_STRIKES_AT_A_TIME = 40
_ORDERS_TO_RANK = 12
"""For each that is offered. The spread of the weekends is not in the model, so it takes many to find a good one."""


def next_step(turn: Turn[Problem, Rotation, RotationParameters]) -> Step:
    dialogue = Dialogue(turn)
    stage = 1 if turn.params.mode == "automatic" else dialogue.progress.stage
    turn.watch.progress(STAGES[stage])
    return (_limits, _lengths, _order, _sequences, _rotations)[stage - 1](dialogue)


def _limits(dialogue: Dialogue) -> Step:
    problem, params = dialogue.problem, dialogue.params
    if params.mode == "dialogue" and problem.work.most is None:
        raise InputError("Choosing the lengths of work blocks needs a longest one. Set it.", "work")
    status, cycle = straight.find(dialogue.brief, dialogue.patient, params.stage_seconds / 3, dialogue.rejected)
    facts = {"tables": _limit_tables(problem)}
    if not cycle:
        ending = _no_rotation(dialogue, status)
        return Step(title="No rotation", summary=ending.reason, finished=ending, facts=facts)
    direct = dialogue.final("Go straight to a rotation", f"{Weekends.of(cycle).in_words}.", cycle)
    if params.mode == "automatic":
        return Step(title="A rotation", summary=direct.reason, choices=(direct,)).taking(0)
    reason = "You choose the lengths of the work blocks, their order and their shifts."
    by_stages = Choice(title="Choose stage by stage", reason=reason, state=dialogue.state(2, example=cycle))
    choices = [direct] * (params.mode == "ask") + [by_stages] * (problem.work.most is not None)
    work = f"{counted(problem.duties, 'duty', 'duties')} in {counted(problem.weeks, 'week')}"
    return dialogue.stage(f"A rotation exists that fits {work} within these limits.", choices, None, facts)


def _no_rotation(dialogue: Dialogue, status: str) -> Ending:
    if status == "infeasible":
        return clash.explain(dialogue.brief, dialogue.patient.within(dialogue.params.stage_seconds))
    if status == "optimal":
        return Ending(cause="stalled", reason="No rotation was found other than those that you rejected.")
    reason = "It is undecided whether a rotation exists: the search stopped with neither a rotation nor a proof."
    return Ending(cause="undecided", reason=reason)


def _lengths(dialogue: Dialogue) -> Step:
    usual, shown, example = dialogue.params.usual_block, dialogue.shown, dialogue.progress.example

    def search(watch: Watch) -> Iterator[Cycle]:
        yield from length_sets(dialogue.brief, usual, shown, watch)
        if watch.over and dialogue.brief.admits(example) and lengths_of(example) not in map(lengths_of, shown):
            yield example

    cycles, more = dialogue.gather(search, dialogue.params.choices)
    cycles = list({lengths_of(cycle): cycle for cycle in reversed(cycles)}.values())
    cycles.sort(key=lambda cycle: (Weekends.of(cycle).rank[0], unevenness(lengths_of(cycle), usual)))
    choices = []
    for cycle in cycles:
        lengths, free = lengths_of(cycle), counted(sum(Weekends.of(cycle).free), "free weekend")
        reason = f"{counted(len(lengths), 'work block')}, with room for {free} in {dialogue.problem.weeks}."
        choices.append(dialogue.onward(lengths_in_words(lengths), reason, cycle))
    words = f"Each set can be completed. The most free weekends come first, then blocks nearest to {usual} days."
    return dialogue.stage(words, choices, dialogue.more(cycles) if more else None, {})


def _order(dialogue: Dialogue) -> Step:
    wanted, shown, example = dialogue.params.choices, dialogue.shown, dialogue.progress.example

    def search(watch: Watch) -> Iterator[Cycle]:
        known = dialogue.brief.admits(example) and order_of(example) not in map(order_of, shown)
        yield from [example] * known
        yield from orders(dialogue.brief, lengths_of(example), shown + [example] * known, watch)

    found, more = dialogue.gather(search, _ORDERS_TO_RANK * wanted)
    cycles = sorted(found, key=lambda cycle: Weekends.of(cycle).rank)[:wanted]
    choices = [dialogue.onward(_order_in_words(cycle), f"{Weekends.of(cycle).in_words}.", cycle) for cycle in cycles]
    rows = [
        [number, sum(weekends.free), weekends.long, "".join("○" if free else "●" for free in weekends.free)]
        for number, weekends in enumerate(map(Weekends.of, cycles), 1)
    ]
    facts = {"tables": [fact_table("Weekends (○ free, ● worked)", ["Order", "Free", "Long", "Spread"], rows)]}
    words = "Days of work, with the days off in brackets. Ranked by free weekends, long weekends and their spread."
    return dialogue.stage(words, choices, dialogue.more(cycles) if more or len(found) > wanted else None, facts)


def _order_in_words(cycle: Cycle) -> str:
    blocks = stretches(cycle, bool)
    first = blocks.index(work_blocks(cycle)[0])
    lengths = [str(len(codes)) if codes[0] else f"({len(codes)})" for _, codes in blocks[first:] + blocks[:first]]
    return f"From {DAY_NAMES[blocks[first].first % 7]}: {' '.join(lengths[:80])}{' …' * (len(lengths) > 80)}"


def _sequences(dialogue: Dialogue) -> Step:
    progress, problem = dialogue.progress, dialogue.problem
    survey = Survey(dialogue.brief, progress.example, progress.found)
    survey.explore(dialogue.prompt.within(dialogue.params.stage_seconds / 2), dialogue.patient)
    possible = survey.sequences
    choices = []
    offered: list[tuple[str, ...]] = []
    if possible:
        reason = f"Goes on with {counted(len(possible), 'sequence')}."
        choices.append(Choice(title="Keep these sequences", reason=reason, state=dialogue.state(5)))
    waiting = [
        codes for codes in sorted(possible, key=lambda codes: -burden(problem, codes)) if codes not in progress.shown
    ]
    while waiting and len(offered) < _STRIKES_AT_A_TIME:
        if cycle := survey.without(codes := waiting.pop(0), dialogue.prompt):
            name = " ".join(codes)
            moves = dialogue.moves_to(cycle, f"One way to do without {name}.")
            state = dialogue.state(4, example=cycle, struck=(*progress.struck, codes))
            if cycle not in dialogue.rejected or not moves:
                choices.append(Choice(title=f"Strike out {name}", moves=moves, state=state, facts={"strikes": codes}))
                offered.append(codes)
    notes = {codes: "needed" if codes in survey.needed else "" for codes in possible}
    notes |= dict.fromkeys(dialogue.brief.struck, "struck out")
    facts = {"sequences": [{"codes": codes, "note": note} for codes, note in notes.items()]}
    others = ", and no other does" if survey.complete else ". There may be more"
    words = f"Each of these occurs in a rotation with this order{others}. Strike out those that you do not want."
    unfinished = waiting or dialogue.prompt.over or not survey.complete
    return dialogue.stage(words, choices, dialogue.more(offered, found=survey.rotations) if unfinished else None, facts)


def _rotations(dialogue: Dialogue) -> Step:
    problem, filling = dialogue.problem, Filling(dialogue.brief, dialogue.progress.example)
    cycles, more = dialogue.gather(lambda watch: filling.alternatives(dialogue.shown, watch), dialogue.params.choices)
    cycles.sort(key=lambda cycle: sum(burden(problem, block.codes) for block in work_blocks(cycle)))
    names = [f"Rotation {len(dialogue.progress.shown) + number + 1}" for number in range(len(cycles))]
    choices, compared = [], []
    for name, cycle in zip(names, cycles, strict=True):
        figures = summary(problem, cycle)
        compared.append({"name": name, "cycle": cycle, "summary": list(figures.items())})
        changes = counted(shift_changes(cycle), "change")
        reason = f"{changes} of shift within a block. Night blocks: {figures['Night blocks']}."
        choices.append(dialogue.final(name, reason, cycle))
    words = "They differ in more than which week comes first. Take one; you can then edit it by hand."
    return dialogue.stage(words, choices, dialogue.more(cycles) if more else None, {"compared": compared})


def _limit_tables(problem: Problem) -> list[dict[str, Any]]:
    limits = [["Work", f"{problem.work.in_words} in a row"], ["Rest", f"{problem.rest.in_words} in a row"]]
    limits += [[shift.title, f"{shift.block.in_words} in a row"] for shift in problem.shifts]
    limits += [["Never", problem.in_words(sequence.cells)] for sequence in problem.forbidden]
    return [
        fact_table("Demand", ["Shift", *DAY_NAMES], [[shift.title, *shift.demand] for shift in problem.shifts]),
        fact_table("Limits", ["On", "Limit"], limits),
    ]
