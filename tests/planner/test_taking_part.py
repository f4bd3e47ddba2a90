import json

import pytest
from django.contrib.auth.models import User

from planner.access import participations_of
from planner.demo_site import set_up_demo
from planner.models import Step
from planner.reading.own_roster import read_own_roster
from planner.verification import verify
from rostering.wording import mention
from tests.planner.cast import cell
from tests.planner.staffed import NAMES, day
from tests.wards import cells


def test_a_proposal_is_judged_as_it_is_made_against_the_others_proposals(staffed):
    staffed.stage("collecting")
    staffed.b.propose("E - - - - - -")
    tried = staffed.a.post("proposal/check", cells=cells("E E E E E - -"))
    assert (tried["legal"], tried["meets_contract"]) == (False, True)
    assert tried["findings"][0]["sentence"].startswith("You have a run of 5 shifts")
    assert [each["others"] for each in tried["cover"]["E"]] == [1, 0, 0, 0, 0, 0, 0]
    tried = staffed.a.post("proposal/check", cells=cells("E - - - - - -"))
    assert (tried["legal"], tried["meets_contract"], tried["contract"]["proposed"]) == (True, False, 1)
    assert staffed.desk.rows()[:2] == ["EE--L--", "E------"]
    assert "is not a shift" in staffed.a.refusal("proposal/check", cells=cells("S - - - - - -"))
    assert "7 days" in staffed.a.refusal("proposal/check", cells=["E"])


def test_a_proposal_leaves_pins_and_absences_alone_and_ends_with_collecting(staffed):
    staffed.desk.write("edit", changes=[cell("a", 0, "N", pinned=True)])
    staffed.stage("collecting")
    assert staffed.a.get()["proposal"]["cells"] == [""] * 7
    staffed.a.propose("L L L - - - -")
    assert (staffed.desk.rows()[0], staffed.a.get()["proposal"]["cells"][0]) == ("NLL----", "L")
    staffed.c.propose("- - E E - - -")
    assert staffed.desk.rows()[2] == "--ES---"
    staffed.stage("draft")
    assert staffed.a.send("PUT", "proposal/", cells=[""] * 7).status_code == 400


def test_granted_leave_and_wishes_become_rules_and_declined_ones_do_not(staffed):
    staffed.stage("collecting")
    staffed.a.post("asks", kind="leave", first=day(0), last=day(1), comment="A wedding")
    staffed.a.post("asks", kind="work", first=day(3), shift="N")
    staffed.a.post("asks", kind="off", first=day(4))
    assert "Choose days" in staffed.a.refusal("asks", kind="off", first=day(7))
    off, work, leave = (each["id"] for each in staffed.desk.get("staff/")["asks"])
    staffed.desk.post(f"asks/{leave}", grant=True, absence="S")
    staffed.desk.post(f"asks/{work}", grant=True, weight=7)
    staffed.desk.post(f"asks/{off}", grant=False, reason="Too few that day")
    assert [(each["status"], each["answer"]) for each in staffed.a.get()["asks"]][1:] == [
        ("granted", ""),
        ("declined", "Too few that day"),
    ]
    assert (staffed.desk.rows()[0], staffed.desk.get()["by_rule"]["Requests"]["soft"]) == ("SS--L--", 7)
    assert staffed.a.get()["proposal"]["fixed"] == [0, 1]
    staffed.a.propose("E E - - L - -")
    staffed.stage("shared")
    assert staffed.a.get()["draft"] == {"cells": list(cells("S S - - L - -")), "kept": 100, "changes": []}
    assert staffed.a.send("DELETE", f"asks/{leave}/").status_code == 400
    assert staffed.b.send("DELETE", f"asks/{leave}/").status_code == 404


def share_a_step(staffed):
    """It gives everybody Late on Monday, which leaves Early without anybody."""
    staffed.stage("collecting", from_current=True)
    staffed.stage("shared")
    staffed.desk.start(code="L")
    staffed.desk.work()
    [change] = staffed.a.get()["draft"]["changes"]
    return change


def test_a_reply_follows_its_change_from_pending_to_approved(staffed):
    change = share_a_step(staffed)
    assert change["cells"] == [{"day": day(0), "before": "E", "after": "L"}]
    assert (change["pending"], change["kept"], staffed.a.get()["draft"]["kept"]) == (True, 85, 100)
    assert "Say why" in staffed.a.refusal("replies", cells=change["cells"], accept=False)
    assert "no longer" in staffed.b.refusal("replies", cells=change["cells"], accept=True)
    staffed.a.post("replies", cells=change["cells"], accept=True)
    staffed.desk.decide("approve", reason="Needed")
    draft = staffed.a.get()["draft"]
    assert (draft["kept"], [(each["pending"], each["reply"]) for each in draft["changes"]]) == (
        85,
        [(False, "accepted")],
    )


@pytest.mark.parametrize("outcome", ["pinned", "requested"])
def test_an_objection_becomes_a_pin_or_a_request(staffed, outcome):
    staffed.a.post("replies", cells=share_a_step(staffed)["cells"], accept=False, comment="School run")
    staffed.desk.decide("approve", reason="Needed")
    [objection] = staffed.desk.get("staff/")["replies"]
    assert (objection["person"], objection["comment"]) == (NAMES["a"], "School run")
    staffed.desk.post(f"replies/{objection['id']}", outcome=outcome)
    view = staffed.desk.get(f"versions/{staffed.desk.get()['version']}/")
    if outcome == "pinned":
        assert (view["picture"]["rows"]["a"][0], view["picture"]["pins"]) == ("E", [["a", 0]])
    else:
        assert view["by_rule"]["Requests"]["soft"] == 20


def test_a_reason_speaks_of_cover_and_oneself_and_never_quotes_the_method(staffed):
    staffed.stage("shared")
    staffed.desk.start()
    staffed.desk.work()
    step = Step.objects.get()
    move = {"changes": [cell("a", 6, "E", before="")], "reason": f"{mention('c')} is sick."}
    Step.objects.update(content=step.content | {"moves": [move], "title": move["reason"]})
    assert staffed.a.get()["draft"]["changes"][0]["reason"] == "Without it, Early on Sun 9 May is 1 person short."


def test_nothing_private_of_a_colleague_and_no_unshared_work_reaches_an_employee(staffed):
    assert (staffed.a.send("GET").status_code, staffed.a.caller.get("my/rosters/")["results"]) == (404, [])
    change = share_a_step(staffed)
    staffed.a.post("replies", cells=change["cells"], accept=False, comment="Private objection")
    staffed.a.post("asks", kind="leave", first=day(5), comment="Private leave")
    staffed.stage("published")
    seen = staffed.b.get()
    assert "Private" not in json.dumps(seen)
    assert (staffed.b.published()[2], staffed.c.published()[2]) == ("-------", "---S---")
    assert (seen["draft"], seen["proposal"], seen["asks"]) == (None, None, [])

    staffed.desk.write("edit", changes=[cell("b", 0, "N")], reason="Needed")
    problem = staffed.desk.get("problem/")
    problem["problem"]["days"] = 8
    assert staffed.desk.caller.send("PUT", f"plans/{staffed.desk.id}/problem/", **problem).status_code == 200
    staffed.desk.work()
    assert staffed.b.get() == seen
    staffed.stage("shared")
    assert staffed.b.get()["draft"]["cells"][0] == "N"
    assert staffed.stage("draft")["stage"] == "published"
    assert staffed.b.get() == seen


def test_people_are_told_once_for_each_sharing_or_publication(staffed, mailoutbox):
    staffed.stage("shared")
    staffed.stage("shared")
    staffed.desk.start()
    staffed.desk.work("run-on")
    staffed.desk.caller.send("PATCH", f"plans/{staffed.desk.id}/", title="May\nBcc: x@example.org")
    staffed.stage("published")
    mine = [each for each in mailoutbox if each.to == ["employee@example.org"]]
    assert (len(mailoutbox), len(mine)) == (6, 2)
    assert mine[1].message()["Subject"] == "May Bcc: x@example.org: The roster has been published."
    assert f"http://testserver/my/rosters/{staffed.desk.id}/" in mine[1].body
    assert [each["read"] for each in staffed.a.caller.get("my/notices/")["results"]] == [False, False]


def test_changes_to_a_publication_cost_even_after_a_revert(staffed):
    def charged():
        return staffed.desk.get()["by_rule"].get("Changes to the published roster", {}).get("soft", 0)

    staffed.desk.write("edit", changes=[cell("a", 6, "E")])
    staffed.stage("published", weight=30, name="First edition")
    assert (charged(), staffed.a.get()["published"]["name"]) == (0, "First edition")
    staffed.desk.write("revert", to=1)
    assert (charged(), staffed.a.published()[0]) == (30, "EE--L-E")
    staffed.stage("published")
    assert (charged(), verify().faults) == (0, [])


def test_days_off_are_published_first_and_filling_in_shifts_is_free(staffed):
    staffed.stage("published", days_off_only=True)
    assert staffed.a.get()["published"]["rows"][0]["cells"][1:3] == ["?E|L|N", ""]
    staffed.desk.write("edit", changes=[cell("a", 4, "N"), cell("a", 6, "E")])
    assert staffed.desk.get()["by_rule"]["Changes to the published roster"]["soft"] == 10


def test_what_changed_is_counted_from_the_last_look(staffed):
    def changes():
        return [each["day"] for row in staffed.a.get()["published"]["rows"] for each in row["changes"]]

    staffed.stage("published")
    staffed.a.post("seen", publication=staffed.a.get()["published"]["id"])
    for change in (cell("a", 5, "N"), cell("c", 6, "E"), cell("c", 0, "S")):
        staffed.desk.write("edit", changes=[change])
        staffed.stage("published")
    assert changes() == [day(5), day(6)]
    staffed.a.post("seen", publication=staffed.a.get()["published"]["id"])
    assert changes() == []


def test_a_swap_is_checked_without_telling_on_the_colleague(staffed):
    staffed.stage("published")
    assert "You have a run of 6 shifts" in staffed.b.refusal("swaps", day=day(0), colleague="a")
    too_long = staffed.a.refusal("swaps", day=day(0), colleague="b")
    sick = staffed.b.refusal("swaps", day=day(3), colleague="c")
    assert too_long == sick == "This does not fit your colleague's schedule."
    assert staffed.a.refusal("swaps", day=day(3), colleague="c") == "There is nothing to exchange on Thu 6 May."
    assert "no shift" in staffed.a.refusal("swaps", day=day(2))


def test_an_offered_shift_goes_to_whoever_can_take_it_and_then_to_the_planner(staffed):
    staffed.stage("published")
    [swap] = staffed.a.post("swaps", day=day(0))["swaps"]
    assert (len(staffed.b.get()["swaps"]), len(staffed.c.get()["swaps"])) == (0, 1)
    assert staffed.a.send("POST", f"swaps/{swap['id']}/", accept=True).status_code == 404
    staffed.c.post(f"swaps/{swap['id']}", accept=True)
    assert staffed.desk.get()["step"]["moves"][0]["reason"] == "=1+1 takes Early on Mon 3 May."
    staffed.desk.decide("approve")
    assert (staffed.a.get()["swaps"][0]["status"], staffed.a.published()[0]) == ("approved", "EE--L--")
    staffed.stage("published")
    assert staffed.a.published() == ["-E--L--", "-LEEEE-", "E------"]


def test_the_demos_employee_has_a_proposal_to_make_and_a_swap_to_answer(db):
    set_up_demo()
    coming, current = map(read_own_roster, participations_of(User.objects.get(username="demo-employee")))
    assert (coming.proposal.legal, len(coming.asks)) == (True, 1)
    assert [(swap.mine, swap.obstacle) for swap in current.swaps] == [(False, "")]


def test_an_agreed_swap_waits_for_a_planner_who_is_busy(staffed):
    staffed.stage("published")
    staffed.desk.start()
    busy = staffed.desk.work()
    [swap] = staffed.a.post("swaps", day=day(1), colleague="b")["swaps"]
    assert staffed.c.send("POST", f"swaps/{swap['id']}/", accept=True).status_code == 404
    staffed.b.post(f"swaps/{swap['id']}", accept=True)
    assert staffed.desk.get()["step"] == busy
    assert staffed.desk.post(f"swaps/{swap['id']}", outcome="review")["swaps"][0]["in_panel"]
    staffed.desk.decide("reject")
    assert staffed.b.get()["swaps"][0]["status"] == "rejected"
    assert staffed.desk.work()["moves"] == []
