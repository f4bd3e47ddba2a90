from planner.live.concerns import concerned_by
from planner.models import Plan
from tests.planner.cast import cell


def concerned(desk, act):
    before = desk.get()["seq"]
    act()
    return concerned_by(Plan(pk=desk.id), before, desk.get()["seq"])


def test_steps_and_edits_concern_their_rows_and_anything_else_concerns_everybody(desk):
    assert concerned(desk, desk.start) == set()
    assert concerned(desk, lambda: desk.write("edit", changes=[cell("a", 3, "N")])) == {"a"}
    assert concerned(desk, desk.work) == {"a", "b"}
    assert concerned(desk, lambda: desk.decide("reject")) == {"a", "b"}
    assert concerned(desk, lambda: desk.write("revert", to=1)) is None


def test_an_adopted_what_if_concerns_everybody_since_its_changes_are_not_listed(desk):
    what_if = desk.write("what-ifs", title="Another way")["id"]
    desk.caller.post(f"plans/{what_if}/edit/", version=1, changes=[cell("a", 3, "N")])
    assert concerned(desk, lambda: desk.write("adopt", what_if=what_if, what_if_version=2)) is None
