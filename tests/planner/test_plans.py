import json

import pytest
from django.apps import apps
from django.db import connection
from django.test.utils import CaptureQueriesContext

from planner.actions.members import add_member, team_named
from planner.models import Person, Plan, Role, StoredProblem
from rostering.files import read_plan, read_solution, write_plan
from tests.planner.cast import NAMES, cell, small_ward

WARD = write_plan(small_ward(), "json")
HEADER = b"employee," + b",".join(b"2027-05-%02d" % day for day in range(3, 10))
FIVE_IN_A_ROW = [cell("a", day, "E") for day in range(5)]


def put_problem(desk, change):
    current = desk.get("problem/")
    change(current["problem"])
    return desk.caller.send("PUT", f"plans/{desk.id}/problem/", **current)


def test_a_plan_starts_from_a_problem_and_proposals(cast):
    response = cast.planner.send_files(file=WARD, start=HEADER + b"\na,E,,,,,,\nb,,,,,,,N\n")
    plan = response.json()
    assert (response.status_code, plan["title"], plan["version"]) == (201, "Ward 4", 1)
    assert plan["score"] == {"hard": 0, "soft": 130}


@pytest.mark.parametrize(
    ("files", "place"),
    [
        ({"file": b'{"kind": "roster",\n"days": }'}, "file.txt, Line 2"),
        ({"file": b""}, "file.txt, Line 1"),
        ({"file": WARD, "start": HEADER + b"\na,E,,,,,,\nb,X,,,,,,\n"}, "start.txt, Line 3"),
        ({}, "file"),
    ],
)
def test_a_malformed_file_gets_its_line_and_nothing_is_stored(cast, files, place):
    response = cast.planner.send_files(**files)
    assert (response.status_code, response.json()["detail"].startswith(place)) == (400, True)
    assert not (Plan.objects.exists() or StoredProblem.objects.exists() or Person.objects.exists())


def test_a_body_that_is_no_json_object_is_refused(desk):
    for body in ("[1]", "{", "[" * 100_000, '{"version": 1, "changes": [{"row": "\\ud800", "column": 0}]}'):
        response = desk.caller.client.post(f"/api/v1/plans/{desk.id}/edit/", body, content_type="application/json")
        assert (response.status_code, response.json()["code"]) == (400, "invalid")


def test_a_planner_of_two_teams_names_one_of_them(cast):
    second = team_named("Second")
    add_member(second, "planner", Role.PLANNER, actor=None)
    assert cast.planner.send_files(file=WARD).status_code == 400
    assert cast.planner.send_files(file=WARD, team="Elsewhere").status_code == 400
    for team in ("Second", second.pk):
        assert cast.planner.send_files(file=WARD, team=team).json()["team"]["id"] == second.pk


def test_every_export_reads_back_and_json_has_the_names(desk):
    desk.write("edit", changes=[cell("a", 0, "N")])
    exports = {x: desk.caller.send("GET", f"plans/{desk.id}/export.{x}").content for x in desk.get()["exports"]}
    whole = read_plan(exports["json"])
    assert whole.problem == small_ward().problem
    assert read_solution(whole.problem, exports["csv"]) == whole.solution != small_ward().solution
    assert all(exports.values())
    assert desk.caller.send("GET", f"plans/{desk.id}/export.exe").status_code == 400
    assert desk.caller.send("GET", f"plans/{desk.id}/export.csv?version=9").status_code == 404


def test_names_are_stored_in_one_table_only(desk):
    desk.start()
    desk.work("run-on")
    desk.write("edit", changes=FIVE_IN_A_ROW, reason="Short-staffed")
    assert "Nowak" in desk.events("plan.edited")[0]["data"]["breaks"][0]
    models = apps.get_app_config("planner").get_models()
    assert [model for model in models if "Nowak" in str(list(model.objects.values()))] == [Person]


def test_a_person_is_the_same_across_plans_and_a_reused_key_is_somebody_else(cast, desk):
    cast.planner.upload(small_ward({"a": NAMES["b"], "b": NAMES["a"]}))
    cast.planner.upload(small_ward({"a": "", "b": ""}))
    assert cast.team.people.count() == 2
    other = cast.planner.upload(small_ward({"a": "Cas", "b": NAMES["b"]}))
    assert cast.team.people.count() == 3
    assert (desk.get("versions/1/")["names"], other.get("versions/1/")["names"]["a"]) == (NAMES, "Cas")
    assert StoredProblem.objects.count() == 1


def test_breaking_a_hard_rule_takes_a_reason_and_easing_it_does_not(desk):
    six = [*FIVE_IN_A_ROW, cell("a", 5, "E")]
    refusal = desk.caller.send("POST", f"plans/{desk.id}/edit/", version=1, changes=six, reason=" ").json()
    assert refusal["code"] == "reason_required"
    assert refusal["breaks"] == desk.post("score", changes=six)["breaks"] != []
    assert desk.write("edit", changes=six, reason="She agreed")["score"]["hard"] > 0
    assert desk.get("versions/2/")["reason"] == "She agreed"
    assert desk.write("edit", changes=[cell("a", 0, "")])["score"]["hard"] > 0


def test_a_pin_is_a_version_and_an_edit_that_changes_nothing_is_not(desk):
    assert desk.write("edit", changes=[cell("a", 1, pinned=True)])["version"] == 2
    assert desk.write("edit", changes=[cell("a", 1, "")])["version"] == 2
    assert desk.get("versions/2/")["title"] == "1 cell pinned"
    assert [change["pinned"] for change in desk.get("difference/?from=1")["changes"]] == [True]


def test_a_write_from_an_old_version_is_a_conflict(desk):
    desk.write("edit", changes=[cell("a", 0, "E")])
    for path, body in (("edit", {"changes": [cell("a", 0, "L")]}), ("revert", {"to": 1})):
        assert desk.caller.send("POST", f"plans/{desk.id}/{path}/", version=1, **body).status_code == 409
    assert desk.rows() == ["E------", "-------"]


def test_a_changed_problem_keeps_what_fits_and_can_be_reverted(desk):
    desk.start()
    desk.work("run-on")

    def later_and_without_b(problem):
        problem["start"] = "2027-05-04"
        problem["employees"][1] |= {"id": "c", "name": "Cas"}

    assert put_problem(desk, later_and_without_b).json()["version"] == 5
    assert desk.rows() == ["EE-----", "-------"]
    assert desk.events("problem.changed")[0]["data"]["fields"] == ["start", "employees"]
    assert desk.get("difference/?from=4&to=5")["problem_changed"]
    assert desk.work()["title"] == "Day 0"
    desk.write("revert", to=4)
    assert desk.get()["run"]["status"] == "finished"
    assert desk.rows() == ["EEE----", "EEE----"]
    assert json.loads(WARD).items() >= desk.get("problem/")["problem"].items()


def test_a_rename_shows_everywhere_but_a_former_id_is_not_handed_on(desk):
    put_problem(desk, lambda problem: problem["employees"][0].update(name="Luke"))
    assert desk.get("versions/1/")["names"]["a"] == "Luke"
    put_problem(desk, lambda problem: problem["employees"].pop())
    assert put_problem(desk, lambda problem: problem["employees"].append({"id": "b", "name": "Cas"})).status_code == 400
    assert put_problem(desk, lambda problem: problem.update(days=0)).status_code == 400
    assert desk.get()["version"] == 3


def test_opening_a_plan_takes_the_same_queries_however_long_its_history(desk):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            desk.get(f"versions/{desk.get()['version']}/")
            assert len(desk.get("versions/?limit=1")["results"]) == 1
        return len(captured)

    young = queries()
    for version in range(1, 21):
        desk.post("revert", to=1, version=version)
    assert queries() == young
    page = desk.get("versions/?limit=2&before=4")
    assert ([entry["version"] for entry in page["results"]], page["more"]) == ([3, 2], True)


def test_methods_come_with_the_schema_of_their_parameters(desk):
    [method] = [method for method in desk.get("methods/")["results"] if method["name"] == "scripted"]
    assert method["parameters"]["properties"]["steps"]["default"] == 3
