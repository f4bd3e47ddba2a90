import json
from dataclasses import replace
from random import Random
from threading import Event

import pytest

from planner.demo.rotation import plan as demo
from rostering.errors import InputError
from rostering.files import read_plan
from rostering.rotation.ergonomics import Weekends
from rostering.rotation.kind import KIND
from rostering.rotation.problem import Block
from rostering.rotation.rotation import Rotation, canonical, place_of
from solvers.method import Turn
from solvers.rotation.blocks import lengths_of, order_of
from solvers.rotation.filling import sequences_in
from solvers.rotation.method import METHOD
from solvers.step import changes_of
from solvers.unattended import run_through
from solvers.watch import Watch
from tests.cycles import all_legal, fitting, random_problem
from tests.required import benchmark_folder

SMALL = fitting("DDDNN-- -DDDNNN --DDD--", never=["ND"], work=Block(least=2, most=6), rest=Block(most=4))[0]


def turn_on(problem, solution=None, **params):
    patient = {"stage_seconds": 600, "seconds": 3600}
    return Turn(problem, solution or KIND.empty(problem), METHOD.read_parameters(patient | params))


def solved(turn):
    step, rotation = list(run_through(METHOD, turn))[-1]
    return step.finished, rotation


def take(turn, choice):
    rotation = KIND.apply(turn.problem, turn.solution, changes_of(choice.moves))
    return replace(turn, solution=rotation, state=json.loads(json.dumps(choice.state)))


def choose(turn, title):
    return take(turn, next(choice for choice in METHOD.propose(turn).choices if choice.title.startswith(title)))


def at_stage(stage, problem=SMALL, **params):
    turn = turn_on(problem, mode="dialogue", **params)
    for _ in range(1, stage):
        turn = choose(turn, "")
    return turn


def every_offer(turn):
    """The rotation behind each choice of a stage, asking for more until there is no more."""
    cycles = []
    while True:
        choices = METHOD.propose(turn).choices
        ways = ("Show", "Back")
        cycles += [take(turn, choice).solution.cycle for choice in choices if not choice.title.startswith(ways)]
        if not (more := [choice for choice in choices if choice.title == "Show more"]):
            return cycles
        turn = take(turn, more[0])


@pytest.fixture(scope="module")
def legal():
    return all_legal(SMALL)


@pytest.mark.parametrize("seed", range(40))
def test_it_agrees_with_brute_force_on_existence_and_on_the_best_weekends(seed):
    problem = random_problem(Random(seed))
    legal = all_legal(problem)
    ending, rotation = solved(turn_on(problem))
    assert ending.cause == ("done" if legal else "impossible")
    if legal:
        assert rotation.cycle in legal
        assert Weekends.of(rotation.cycle).rank[:2] == min(Weekends.of(cycle).rank[:2] for cycle in legal)


@pytest.mark.parametrize("seed", range(12))
def test_pins_are_kept_exactly_when_some_rotation_keeps_them(seed, legal):
    random = Random(seed)
    wish = [random.choice(cells) for cells in zip(random.choice(legal), random.choice(legal), strict=True)]
    days = random.sample(range(21), random.randint(1, 6))
    keeping = [cycle for cycle in legal if all(cycle[day] == wish[day] for day in days)]
    ending, rotation = solved(turn_on(SMALL, Rotation.of(wish, map(place_of, days))))
    assert rotation.cycle in keeping if keeping else "pins" in ending.details[-1]


def test_stage_2_offers_every_set_of_lengths_once_and_the_best_first(legal):
    offered = every_offer(at_stage(2, choices=3))
    assert sorted(map(lengths_of, offered)) == sorted(set(map(lengths_of, legal)))
    assert set(offered) <= set(legal)
    free = [sum(Weekends.of(cycle).free) for cycle in offered]
    assert free == sorted(free, reverse=True)


def test_stage_3_offers_the_orders_of_those_lengths_ranked_by_weekends(legal):
    turn = at_stage(3, choices=30)
    fitting = [cycle for cycle in legal if lengths_of(cycle) == lengths_of(turn.solution.cycle)]
    offered = every_offer(turn)
    assert sorted(map(order_of, offered)) == sorted(set(map(order_of, fitting)))
    ranks = [Weekends.of(cycle).rank for cycle in offered]
    assert ranks == sorted(ranks)


def test_stages_4_and_5_offer_exactly_what_the_order_allows():
    problem = fitting("DDNN--- DNND--- NDDN---", work=Block(most=6))[0]
    turn = at_stage(4, problem, choices=30)
    fitting_order = [cycle for cycle in all_legal(problem) if order_of(cycle) == order_of(turn.solution.cycle)]
    listed = {each["codes"] for each in METHOD.propose(turn).facts["sequences"]}
    assert listed == set().union(*map(sequences_in, fitting_order))

    strike = METHOD.propose(turn).choices[1]
    offered = every_offer(choose(take(turn, strike), "Keep"))
    wanted = {canonical(cycle) for cycle in fitting_order if tuple(strike.facts["strikes"]) not in sequences_in(cycle)}
    assert len(wanted) > 1
    assert sorted(map(canonical, offered)) == sorted(wanted)


def test_a_sequence_that_is_needed_cannot_be_struck_out():
    step = METHOD.propose(at_stage(4, fitting("DDDNN--", work=Block(most=6))[0]))
    assert step.facts["sequences"] == [{"codes": tuple("DDDNN"), "note": "needed"}]
    assert not any(choice.title.startswith("Strike") for choice in step.choices)


def test_the_planner_can_go_back_and_an_edited_problem_starts_again():
    turn = at_stage(5)
    assert METHOD.propose(choose(choose(turn, "Back"), "Back")).title.startswith("Stage 3")
    assert METHOD.propose(replace(turn, problem=SMALL.replace(rest=Block(most=5)))).title.startswith("Stage 1")


@pytest.mark.parametrize("stage", [1, 2, 3, 5])
def test_a_rejected_choice_does_not_come_back(stage):
    turn = at_stage(stage, demo().problem, choices=2) if stage > 1 else turn_on(SMALL)
    first = next(choice for choice in METHOD.propose(turn).choices if choice.moves)
    again = [choice.moves for choice in METHOD.propose(replace(turn, rejected=first.moves)).choices if choice.moves]
    assert again
    assert first.moves not in again


def test_the_automatic_mode_takes_one_step_and_avoids_struck_sequences():
    problem = demo().problem
    unwanted = sorted(sequences_in(solved(turn_on(problem))[1].cycle))[0]
    [(step, rotation)] = run_through(METHOD, turn_on(problem, mode="automatic", struck=[" ".join(unwanted)]))
    assert step.after.score.hard == 0
    assert unwanted not in sequences_in(rotation.cycle)
    with pytest.raises(InputError, match='"X" is not a shift'):
        METHOD.propose(turn_on(problem, struck=["EEX"]))


def test_only_the_limits_that_clash_are_named():
    limits = {"work": Block(least=2, most=6), "rest": Block(most=3), "blocks": {"D": Block(least=2, most=5)}}
    ending, _ = solved(turn_on(fitting("DDDNNN-", never=["ND", "N-D"], **limits)[0]))
    assert (ending.cause, ending.details) == ("impossible", ("Never N, then one day off, then D.",))
    ending, _ = solved(turn_on(SMALL.replace(weeks=2)))
    assert ending.details[0] == "Wednesday needs 3 people."


def test_two_short_rotations_do_not_pass_for_one():
    problem = fitting("DDDDD-- --DDDDD", work=Block(least=5, most=5), rest=Block(least=2, most=2))[0]
    assert solved(turn_on(problem))[0].cause == "impossible"


def test_a_search_that_is_stopped_is_undecided_and_not_impossible():
    (cancel := Event()).set()
    assert METHOD.propose(replace(turn_on(SMALL), watch=Watch(cancel=cancel))).finished.cause == "undecided"


@pytest.mark.parametrize("number", [2, 15, 20, 38, 43, 48])
def test_benchmark_examples(number):
    problem = read_plan((benchmark_folder() / "rotating" / f"Example{number}.txt").read_bytes()).problem
    ending, rotation = solved(turn_on(problem))
    assert ending.cause == ("done" if number <= 20 else "impossible")
    assert bool(KIND.check(problem, rotation).violations) == bool(ending.details)
