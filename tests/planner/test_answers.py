import pytest

from planner.models import Event, Run
from rostering.files import Plan
from rostering.roster.rules import Demand
from tests.planner.cast import NAMES, Desk, cell
from tests.wards import ward


def test_questions_take_unsaved_edits_into_account_and_store_nothing(desk):
    events, edits = Event.objects.count(), [cell("a", day, "E") for day in range(4)]
    assert desk.post("why-not", row="a", column=4)["results"][0]["possible"]
    early = desk.post("why-not", row="a", column=4, changes=edits)["results"][0]
    assert early["breaks"][0]["sentence"].startswith(f"{NAMES['a']} has a run of 5 shifts")
    ranked = desk.post("candidates", column=4, shift="E", changes=edits)["results"]
    assert [(each["employee"], each["possible"], each["change"]["soft"]) for each in ranked] == [
        ("b", True, -10),
        ("a", False, -10),
    ]
    assert [each["short"] for each in desk.get("shortages/")["results"]] == [2] * 7
    assert Event.objects.count() == events


@pytest.mark.parametrize(
    ("path", "body", "place"),
    [
        ("why-not", {"row": "z", "column": 0}, "row"),
        ("why-not", {"row": "a", "column": 7}, "column"),
        ("candidates", {"shift": "X", "column": 0}, "shift"),
    ],
)
def test_a_question_about_what_the_ward_does_not_have_is_refused(desk, path, body, place):
    response = desk.caller.send("POST", f"plans/{desk.id}/{path}/", **body)
    assert (response.status_code, response.json()["place"]) == (400, place)


def test_a_worker_finds_a_conflict_and_a_repair(desk):
    desk.write("edit", changes=[cell("a", day, "E", pinned=day < 5) for day in range(6)], reason="Nobody else")
    desk.start("diagnose")
    conflict = desk.work()["facts"]["conflict"]
    assert [each["source"] for each in conflict] == [0, None, None, None, None, None]
    assert NAMES["a"] in conflict[0]["sentence"]
    desk.start("repair", employee="a", first="2027-05-08", seconds=600)
    assert desk.work()["choices"][0]["title"] == f"Ask {NAMES['b']}"
    desk.decide("approve", choice=0)
    assert desk.rows() == ["EEEEE--", "-----E-"]


def with_a_third_person(desk, name):
    problem = desk.get("problem/")
    problem["problem"]["employees"].append({"id": "c", "name": name})
    assert desk.caller.send("PUT", f"plans/{desk.id}/problem/", **problem).status_code == 200


def test_a_what_if_is_changed_compared_adopted_and_reverted(desk):
    what_if = Desk(desk.caller, desk.post("what-ifs", title="With Cas")["id"])
    with_a_third_person(what_if, "Cas")
    what_if.write("edit", changes=[cell("c", 0, "E")])
    assert desk.rows() == ["-------"] * 2
    assert what_if.get("what-ifs/")["source"]["id"] == desk.id

    both = desk.get(f"comparison/?other={what_if.id}")
    assert (both["set_up"], len(both["changes"])) == (["Added Cas."], 1)
    assert both["plan"]["score"]["soft"] - both["other"]["score"]["soft"] == 10

    desk.write("adopt", what_if=what_if.id, what_if_version=3)
    assert desk.rows()[2] == "E------"
    assert desk.get("versions/2/")["names"]["c"] == "Cas"
    assert [each["adopted"] for each in desk.get("what-ifs/")["results"]] == [True]
    desk.write("revert", to=1)
    assert desk.rows() == ["-------"] * 2


def test_only_a_what_if_as_it_was_seen_can_be_adopted(cast, desk):
    what_if = Desk(desk.caller, desk.post("what-ifs", title="With Cas")["id"])
    foreign, unrelated = (caller.upload(Plan(*ward([], "-"))) for caller in (cast.outsider, cast.planner))

    def adopt(other, version, other_version):
        body = {"version": version, "what_if": other.id, "what_if_version": other_version}
        return desk.caller.send("POST", f"plans/{desk.id}/adopt/", **body).status_code

    with_a_third_person(what_if, "Cas")
    with_a_third_person(desk, "Dan")
    assert [adopt(foreign, 2, 1), adopt(unrelated, 2, 1)] == [404, 400]
    assert [adopt(what_if, 1, 2), adopt(what_if, 2, 1)] == [409, 409]
    assert adopt(what_if, 2, 2) == 400, "one ID now stands for two people"
    assert desk.caller.send("GET", f"plans/{desk.id}/comparison/?other={foreign.id}").status_code == 404
    assert desk.get()["version"] == 2


def test_self_rostering_remembers_the_proposals_when_the_problem_changes(cast):
    desk = cast.planner.upload(Plan(*ward([Demand(shifts=("L",), least=1, weight=9)], "E E E E E")))
    desk.start("self-roster")
    desk.work()
    desk.decide("approve")
    with_a_third_person(desk, "Cas")
    assert Run.objects.get().state["proposals"] == {"a": ["E"] * 5}
    assert desk.work()["moves"] == []
