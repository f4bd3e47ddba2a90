import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.planner.cast import NAMES, small_ward
from tests.service import PATIENCE, hear


@pytest.fixture(scope="module")
def planner(service):
    return service.add_user()


@pytest.fixture
def plan(planner):
    return planner.upload(small_ward().problem)


def start(planner, plan, **params):
    return planner.post(f"plans/{plan['id']}/runs/", method="scripted", params=params)["id"]


def refused(member, plan, **options):
    try:
        with member.socket(plan, **options):
            return False
    except InvalidStatus as refusal:
        return refusal.response.status_code == 403


def test_the_socket_sends_what_the_log_holds_live_and_on_catching_up(planner, plan):
    with planner.socket(plan) as socket:
        planner.post(f"runs/{start(planner, plan)}/run-on/")
        live = hear(socket, "run.finished")
    assert live == planner.get(f"plans/{plan['id']}/events/")["results"]
    assert [event["seq"] for event in live] == list(range(1, len(live) + 1))
    with planner.socket(plan, "after=4") as socket:
        assert hear(socket, "run.finished") == live[4:]


def test_progress_goes_to_those_who_ask_and_a_cancel_reaches_the_worker(planner, plan, tmp_path):
    run = start(planner, plan, gate=str(tmp_path / "gate"))
    with planner.socket(plan, "progress=1") as ticking, planner.socket(plan) as plain:
        planner.post(f"runs/{run}/next/")
        while (tick := hear(ticking, "progress")[-1])["fraction"] is None:
            pass
        assert tick == {"type": "progress", "run": run, "text": f"Thinking about {NAMES['a']}", "fraction": 0.5}
        planner.post(f"runs/{run}/cancel/")
        events = hear(plain, "step.proposed")
    assert all("seq" in event for event in events)
    assert events[-1]["data"]["title"] == "Best so far"


def test_only_the_teams_planners_get_in_and_only_from_this_site(service, planner, plan):
    assert not refused(planner, plan, origin=service.url)
    assert refused(planner, plan, origin="http://127.0.0.1:1")
    assert refused(planner, plan, additional_headers={})
    assert refused(planner, plan, query="after=x")
    assert refused(service.add_user("employee", planner.team), plan)
    assert refused(service.add_user("admin"), plan)


def test_a_socket_ends_with_its_token_and_gets_nothing_more(planner, plan):
    token = planner.post("tokens/")
    with planner.socket(plan, additional_headers={"Authorization": f"Token {token['token']}"}) as socket:
        hear(socket, "plan.created")
        planner.request("DELETE", f"tokens/{token['id']}/")
        start(planner, plan)
        with pytest.raises(ConnectionClosed) as closed:
            socket.recv(PATIENCE)
    assert closed.value.rcvd.code == 4403


def test_an_upload_past_the_limit_is_cut_off(planner):
    response = planner.request("POST", "plans/", files={"file": ("big.txt", bytes(33 * 2**20))})
    assert (response.status_code, response.json()["code"]) == (413, "too_large")
