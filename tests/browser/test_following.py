"""The page keeps up through lost messages and a crash of the server."""

import json

from playwright.sync_api import expect

from tests.browser.driving import cell, choose_method, expect_status, expect_version, open_plan, press, wait_until_live
from tests.service import Service
from tests.wards import ward


def test_after_a_gap_the_socket_client_hears_every_event_once_and_in_order(planner, visit):
    plan = planner.upload(*ward([], "- - -"))
    for day in range(3):
        planner.post(f"plans/{plan['id']}/edit/", version=day + 1, changes=[{"row": "a", "column": day, "after": "E"}])
    page = visit(planner)
    opened = []

    def lose_the_second_event_once(socket):
        opened.append(socket.url.split("?")[1])
        lost = 2 if len(opened) == 1 else None
        socket.connect_to_server().on_message(lambda text: json.loads(text)["seq"] == lost or socket.send(text))

    page.route_web_socket("**/ws/**", lose_the_second_event_once)
    page.reload()
    heard = page.evaluate(
        """async (id) => {
            const { follow } = await import("/static/planner/ui/socket.js");
            const heard = [];
            return new Promise((done) =>
                follow(`/ws/plans/${id}/`, 0, { onEvent: ({ seq }) => heard.push(seq) && seq === 4 && done(heard) }));
        }""",
        plan["id"],
    )
    assert (heard, opened) == ([1, 2, 3, 4], ["after=0", "after=1"])


def test_the_page_carries_on_when_the_server_is_killed_in_the_middle_of_a_run(visit, tmp_path):
    with Service(tmp_path, STEPROSTER_LEASE_SECONDS="2") as site:
        planner = site.start().add_user()
        page = open_plan(visit, planner, planner.upload(*ward([], "- - -")))
        choose_method(page, "Scripted", **{"Gate": tmp_path / "gate", "Gate From": 1})
        press(page, "Run on")
        expect(page.get_by_text("Thinking about a")).to_be_visible()

        site.stop(kill=True)
        expect(page.locator("#plan-connection")).to_have_text("Offline, reconnecting")
        (tmp_path / "gate").touch()
        site.start()

        wait_until_live(page)
        expect_status(page, "finished")
        expect_version(page, 4)
        expect(cell(page, 0, 2)).to_have_text("E")
