from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.db import connection

from tests.planner.cast import NAMES, cell


def test_a_step_is_proposed_with_reasons_and_changes_nothing_until_it_is_approved(desk):
    desk.start()
    step = desk.work()
    assert [move["reason"] for move in step["moves"]] == [f"{name} can." for name in NAMES.values()]
    assert (step["before"]["score"]["soft"], step["after"]["score"]["soft"]) == (140, 120)
    assert desk.events("step.proposed")[0]["data"]["step"] == step["id"]
    assert desk.rows() == ["-------", "-------"]

    plan = desk.decide("approve")
    assert (plan["version"], plan["score"], plan["step"]) == (2, {"hard": 0, "soft": 120}, None)
    assert desk.rows() == ["E------", "E------"]
    assert desk.work()["title"] == "Day 1"


def test_unticked_moves_are_proposed_again_and_the_run_ends_only_with_them(desk):
    desk.start(steps=1)
    desk.work()
    plan = desk.decide("approve", moves=[1])
    assert desk.rows() == ["-------", "E------"]
    assert desk.events("step.approved")[0]["data"]["left"] == [0]
    assert (plan["run"]["status"], plan["step"]["after"]["score"]["soft"]) == ("proposed", 120)
    assert desk.decide("approve")["run"]["status"] == "finished"
    assert desk.rows() == ["E------", "E------"]


def test_unticked_moves_can_be_rejected_or_left_for_later(desk):
    desk.start()
    desk.work()
    plan = desk.decide("approve", moves=[0], rest="later")
    assert (plan["step"], plan["run"]["rejected"]) == (None, 0)
    desk.work()
    plan = desk.decide("approve", moves=[0], rest="reject")
    assert (plan["step"], plan["run"]["rejected"]) == (None, 1)


def test_own_edits_go_on_top_of_the_moves_and_score_as_previewed(desk):
    desk.start()
    tweak = {"moves": [0], "changes": [cell("b", 0, "N", pinned=True)]}
    preview = desk.post("score", step=desk.work()["id"], **tweak)
    assert desk.get()["version"] == 1
    plan = desk.decide("approve", **tweak)
    assert desk.rows() == ["E------", "N------"]
    assert (plan["score"], plan["step"]) == (preview["score"], None)
    assert desk.get("versions/2/")["picture"] == preview["picture"]


def test_a_choice_is_taken_or_struck_off(desk):
    desk.start(shape="choices")
    desk.work()
    desk.decide("approve", choice=1)
    desk.work()
    assert [choice["title"] for choice in desk.decide("reject", choice=0)["step"]["choices"]] == ["L"]
    desk.decide("approve")
    assert desk.rows() == ["LL-----", "LL-----"]
    assert desk.get("versions/")["results"][0]["title"] == "Choose · L"


def test_rejected_moves_do_not_come_back_even_after_a_revert(desk):
    desk.start()
    desk.work()
    plan = desk.decide("reject", moves=[0], reason="She has a course")
    assert (plan["version"], len(plan["step"]["moves"])) == (1, 1)
    assert desk.events("step.rejected")[0]["data"]["reason"] == "She has a course"
    desk.decide("approve")
    desk.write("revert", to=1)
    assert [move["changes"][0]["row"] for move in desk.work()["moves"]] == ["b"]
    desk.decide("reject")
    assert desk.work()["moves"] == []


def test_a_move_or_choice_that_the_step_does_not_have_is_refused(desk):
    desk.start()
    step = desk.work()
    for body in ({"moves": [2]}, {"moves": []}, {"choice": 1}, {"move": [0]}, {"changes": [cell("z", 0, "E")]}):
        assert desk.caller.send("POST", f"steps/{step['id']}/approve/", version=1, **body).status_code == 400
    assert desk.get()["step"] == step


def test_a_form_does_as_well_as_json(desk):
    desk.start()
    response = desk.caller.client.post(f"/api/v1/steps/{desk.work()['id']}/approve/", {"version": 1, "moves": [1]})
    assert response.status_code == 200
    assert desk.rows() == ["-------", "E------"]


def test_an_edit_makes_the_waiting_step_stale(desk):
    desk.start()
    step = desk.work()
    desk.write("edit", changes=[cell("a", 0, "N")])
    assert desk.caller.get(f"steps/{step['id']}/")["status"] == "stale"
    assert desk.caller.send("POST", f"steps/{step['id']}/approve/", version=2).status_code == 409
    assert desk.rows() == ["N------", "-------"]


def test_of_two_simultaneous_approvals_one_is_told_and_can_still_save_its_edit(cast, desk):
    desk.start()
    step, together = desk.work(), Barrier(2)

    def approve(caller, edit):
        together.wait()
        response = caller.send("POST", f"steps/{step['id']}/approve/", version=1, changes=[edit])
        connection.close()
        return response.status_code, response.json(), edit

    with ThreadPoolExecutor(2) as pool:
        results = pool.map(approve, (cast.planner, cast.teammate), (cell("a", 6, "L"), cell("b", 6, "N")))
        (won, _, _), (lost, refusal, edit) = sorted(results, key=lambda result: result[0])
    assert (won, lost, refusal["code"], refusal["plan"]["version"]) == (200, 409, "conflict", 2)
    desk.write("edit", changes=[edit])
    assert desk.rows() == ["E-----L", "E-----N"]


def test_new_parameters_give_a_new_step_from_the_same_state(desk):
    run = desk.start()
    desk.work()
    desk.decide("approve")
    desk.work()
    assert desk.caller.send("PATCH", f"runs/{run['id']}/", params={"code": "L"}).json()["status"] == "working"
    desk.work()
    desk.decide("approve")
    assert desk.rows() == ["EL-----", "EL-----"]


def test_running_on_approves_every_step_and_keeps_each(desk):
    desk.start()
    desk.work()
    assert desk.work("run-on") is None
    run = desk.get()["run"]
    assert (run["status"], run["automatic"], run["finished"]["cause"]) == ("finished", False, "done")
    assert [entry["title"] for entry in desk.get("versions/")["results"]] == ["Day 2", "Day 1", "Day 0", "Plan created"]
    assert all(event["data"]["automatic"] for event in desk.events("step.approved"))


def test_running_on_stops_at_an_offer(desk):
    run = desk.start(shape="offer")
    assert desk.work("run-on")["offer"]
    assert desk.caller.send("POST", f"runs/{run['id']}/run-on/").status_code == 400
    assert (desk.get()["version"], desk.get()["run"]["automatic"]) == (1, False)


def test_a_revert_is_a_new_version_with_the_run_as_it_was(desk):
    first = desk.start()
    desk.work("run-on")
    desk.start(code="L")
    desk.work("run-on")
    plan = desk.write("revert", to=2)
    assert (plan["version"], plan["run"]["id"], plan["run"]["finished"]) == (8, first["id"], None)
    assert desk.rows() == desk.rows(2) != desk.rows(7)
    assert desk.work()["title"] == "Day 1"


def test_a_revert_to_where_a_run_began_starts_that_run_afresh(desk):
    desk.start(steps=1)
    desk.work("run-on")
    second = desk.start(code="L")
    desk.work("run-on")
    assert desk.write("revert", to=2)["run"]["id"] == second["id"]
    assert desk.work()["title"] == "Day 0"


def test_an_unknown_method_or_parameter_starts_no_run(desk):
    for body, named in (({"method": "magic"}, "magic"), ({"method": "scripted", "params": {"steps": "x"}}, "steps")):
        response = desk.caller.send("POST", f"plans/{desk.id}/runs/", **body)
        assert (response.status_code, named in response.json()["detail"]) == (400, True)
    assert desk.get()["run"] is None
