"""A planner at a desk and employees on phones, at the same time."""

import json
from datetime import date

import pytest
from playwright.sync_api import expect
from websockets.sync.client import connect

from rostering.roster.employee import Employee
from rostering.roster.rules import ConsecutiveShifts, Demand, ShiftCount
from tests.browser.driving import (
    approve,
    cell,
    choose_method,
    confirm,
    expect_status,
    next_step,
    open_plan,
    overflows,
    press,
    serious_findings,
    wait_until_live,
)
from tests.service import PATIENCE, eventually
from tests.wards import ward

NAMES = {"a": 'Łukasz "Ł"; Nowak', "b": "<script>alert(1)</script>", "c": "=1+1"}


@pytest.fixture
def admin(service):
    return service.add_user("admin")


@pytest.fixture
def plan(admin):
    """A week far ahead, since only days to come can be swapped. Each day wants one person on Early."""
    rules = [
        ConsecutiveShifts(most=4),
        Demand(shifts=("E",), least=1, most=1, weight=100),
        ShiftCount(least=2, most=3, weight=1),
    ]
    employees = tuple(Employee(id=key, name=name) for key, name in NAMES.items())
    rows = ("- - - - - - -", "- - E E - - -", "- - - - E E E")
    return admin.upload(*ward(rules, *rows, employees=employees, start=date(2100, 5, 3), title="Ward <b>4</b>"))


def move_to(desk, stage, action):
    desk.locator("[data-control=stage]").click()
    desk.get_by_role("menuitem", name=stage).click()
    confirm(desk, action)


def is_sound(page):
    assert (serious_findings(page), overflows(page)) == ([], False)


def test_from_proposal_to_swap(visit, service, admin, plan):
    lukasz, bea = (service.add_user("employee", admin.team, "--person", key) for key in "ab")
    desk = open_plan(visit, admin, plan)
    move_to(desk, "Collect proposals", "Start collecting")

    phone = visit(lukasz, phone=True)
    is_sound(phone)
    phone.get_by_role("link", name="Propose your schedule").click()
    wait_until_live(phone)
    expect(phone.get_by_text("Misses contract")).to_be_visible()
    phone.get_by_role("button", name="Mon 3 May, Off, 1 short").click()
    phone.get_by_role("button", name="Wed 5 May").click()
    expect(phone.get_by_text("Meets contract")).to_be_visible()
    is_sound(phone)
    press(phone, "Send")
    expect(cell(desk, 0, 2)).to_contain_text("E")

    # With the colleague's Wednesday pinned, the step must come from this proposal.
    admin.post(f"plans/{plan['id']}/edit/", version=2, changes=[{"row": "b", "column": 2, "pinned": True}])
    expect(desk.locator("#plan-version")).to_have_text("Version 3")
    move_to(desk, "Share the draft", "Share")
    expect(phone.get_by_text("No changes for you")).to_be_visible()
    choose_method(desk, "Self-rostering", **{"Keep of each proposal (%)": 50})
    next_step(desk)
    change = phone.locator(".own-change")
    expect(change).to_contain_text("Early on Tue 4 May is 1 person short")
    expect(change).to_contain_text("you keep 71% of your proposal")
    is_sound(phone)
    press(change, "Object")
    phone.get_by_label("Why?").fill("<img src=x onerror=alert(1)> School run")
    confirm(phone, "Send objection")
    note = desk.locator(".move .reply-note")
    expect(note).to_contain_text(f"{NAMES['a']} objects: <img src=x onerror=alert(1)> School run")
    is_sound(desk)
    desk.locator("[data-control=reject]").click()
    confirm(desk, "Reject")
    expect(change).to_have_count(0)

    move_to(desk, "Publish", "Publish")
    phone.get_by_role("button", name="Mon 3 May, Early").click()
    phone.get_by_label("To", exact=True).select_option(label=f"{NAMES['b']} (Off)")
    is_sound(phone)
    confirm(phone, "Send offer")
    other = visit(bea, f"/my/rosters/{plan['id']}/#swaps", phone=True)
    expect(other.get_by_role("heading", name=f"From {NAMES['a']}")).to_be_visible()
    press(other, "Accept")
    expect_status(desk, "proposed")
    expect(desk.locator(".move")).to_contain_text(f"{NAMES['b']} takes Early on Mon 3 May.")
    approve(desk)
    expect(phone.get_by_text("It counts once the planner publishes it.")).to_be_visible()
    move_to(desk, "Publish", "Publish")
    phone.get_by_role("link", name="Team").click()
    expect(phone.get_by_text("Changed since you last looked")).to_be_visible()
    expect(phone.get_by_role("rowheader")).to_have_text(list(NAMES.values()))
    is_sound(phone)

    cell(desk, 0, 0).click(button="right")
    desk.get_by_role("menuitem", name="Story of this cell").click()
    expect(desk.get_by_role("dialog")).to_contain_text(f"Swap between two people”, approved by {admin.name}")
    press(desk.get_by_role("dialog"), "Close")
    desk.get_by_role("tab", name="Team").click()
    is_sound(desk)
    for link in ("Teams", "People and roles", "Audit trail"):
        desk.get_by_role("link", name=link, exact=True).click()
        desk.wait_for_load_state()
        is_sound(desk)
    expect(desk.get_by_text(f"{NAMES['b']} accepted a swap with {NAMES['a']}")).to_be_visible()


def test_a_day_is_taken_though_the_verdict_on_the_last_one_comes_while_it_is_pressed(visit, service, admin, plan):
    admin.post(f"plans/{plan['id']}/stage/", stage="collecting", version=1)
    phone = visit(service.add_user("employee", admin.team, "--person", "a"), f"/my/rosters/{plan['id']}/", phone=True)
    wait_until_live(phone)
    held = []
    phone.route("**/proposal/check/", lambda route: held.append(route), times=1)
    phone.get_by_role("button", name="Mon 3 May").click()
    phone.get_by_role("button", name="Wed 5 May").hover()
    eventually(lambda: phone.evaluate("true") and held)
    answer = held[0].fetch()

    phone.clock.install(time=0)
    phone.clock.pause_at(60)
    phone.mouse.down()
    with phone.expect_request_finished():
        held[0].fulfill(response=answer)
    phone.evaluate("fetch('/healthz').then((response) => response.ok)")
    phone.mouse.up()
    phone.clock.resume()
    expect(phone.get_by_role("button", name="Wed 5 May, Early")).to_be_visible()
    expect(phone.get_by_text("Meets contract")).to_be_visible()


def test_an_employees_socket_sends_only_what_their_page_may_show(service, admin, plan):
    employee, path = service.add_user("employee", admin.team, "--person", "a"), f"plans/{plan['id']}"
    admin.post(f"{path}/stage/", stage="shared", version=1)
    url = f"ws://127.0.0.1:{service.port}/ws/my/rosters/{plan['id']}/?progress=1"
    with connect(url, proxy=None, additional_headers=employee.headers, open_timeout=PATIENCE) as socket:
        assert json.loads(socket.recv(PATIENCE))["type"] == "changed"
        for version, key in enumerate("ba", 1):
            edit = [{"row": key, "column": 0, "after": "N"}]
            admin.post(f"{path}/edit/", version=version, changes=edit, reason="Private")
        message = socket.recv(PATIENCE)
    assert json.loads(message) == {"type": "changed", "roster": employee.get(f"my/rosters/{plan['id']}/")}
    assert "Private" not in message
