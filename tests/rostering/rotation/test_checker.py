import pytest

from rostering.change import Change
from rostering.errors import InputError
from rostering.rotation.ergonomics import Weekends, summary
from rostering.rotation.kind import KIND
from rostering.rotation.problem import Block
from rostering.rotation.rotation import Rotation, canonical
from tests.cycles import cycle, fitting


def sentences(text, **limits):
    return [violation.sentence for violation in KIND.check(*fitting(text, **limits)).violations]


def test_demand_must_be_met_exactly():
    problem, _ = fitting("DD----- D------")
    found = KIND.check(problem, Rotation.of(cycle("DD----- -D-----"))).violations
    assert [each.sentence for each in found] == ["Monday has 1 on D: 1 short.", "Tuesday has 2 on D: 1 too many."]


def test_a_block_runs_from_the_last_week_into_the_first():
    [violation] = KIND.check(*fitting("DDD---- ----DDD", work=Block(most=5))).violations
    assert violation.sentence == "6 days of work from Fri of week 2. Rule: at most 5 days in a row."
    assert violation.cells == (("2", 4), ("2", 5), ("2", 6), ("1", 0), ("1", 1), ("1", 2))


def test_rest_and_each_shift_have_their_own_limits():
    assert sentences("DDN-DD-", rest=Block(least=1, most=1), blocks={"N": Block(least=2)}) == [
        "1 day of N from Wed of week 1. Rule: at least 2 days in a row."
    ]
    assert len(sentences("DDN-DD-", rest=Block(least=2))) == 2


def test_a_sequence_across_a_day_off_is_about_exactly_one():
    assert sentences("DD--NN-", never=["N-D"]) == [
        "N, then one day off, then D from Sat of week 1. That sequence is forbidden."
    ]
    assert not sentences("DD-NN--", never=["N-D", "ND"])
    assert sentences("DD---NN", never=["ND"])


def test_work_without_end_is_never_legal():
    assert sentences("DDDDDDD") == ["The rotation has no day off, so its work never ends."]


def test_the_summary_of_the_papers_four_week_rotation():
    problem, rotation = fitting("DDD-AAN N--DDD- -NNNN-- AAAA---")
    assert Weekends.of(rotation.cycle) == ((False, False, True, True), 1)
    assert summary(problem, rotation.cycle) == {
        "Free weekends": "2 of 4",
        "Long weekends": "1",
        "Most weekends worked in a row": "2",
        "Work blocks": "3 × 4 days, 2 × 3 days",
        "Single days off": "1",
        "Changes of shift within a block": "1",
        "Night blocks": "1 × 4 days, 1 × 2 days",
        "Free weekends that begin with a night": "1",
        "Shortest rest": "16 hours",
        "Average week": "36 hours",
        "Heaviest 7 days": "48 hours",
    }


def test_only_whole_weeks_make_two_rotations_the_same():
    assert canonical(cycle("DD----- -NN----")) == canonical(cycle("-NN---- DD-----"))
    assert canonical(cycle("DD----- -NN----")) != canonical(cycle("-DD---- --NN---"))


def test_the_difference_leads_from_one_to_the_other_with_its_pins():
    problem, before = fitting("DD--NN- -DD--NN")
    after = Rotation.of(cycle("DD---NN -DD-NN-"), [("2", 0)])
    assert KIND.apply(problem, before, KIND.difference(before, after)) == after
    shorter = KIND.carry_over(problem, fitting("DD-----")[0], after)
    assert shorter == Rotation.of(cycle("DD-----"))


@pytest.mark.parametrize("change", [("3", 0, "D"), ("01", 0, "D"), ("1", 7, "D"), ("1", 0, "X")])
def test_a_cell_or_code_that_is_not_there_is_refused(change):
    with pytest.raises(InputError):
        KIND.apply(*fitting("DD----- -DD----"), [Change(row=change[0], column=change[1], after=change[2])])
