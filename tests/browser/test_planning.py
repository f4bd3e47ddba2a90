"""A planner's main job, from the upload to a restored version, with a colleague looking on."""

import re

from playwright.sync_api import expect

from planner.demo.roster import plan as demo_plan
from rostering.files import Plan, write_plan
from rostering.roster.rules import Demand, MinRest
from tests.browser.driving import (
    approve,
    cell,
    choose_method,
    confirm,
    expect_status,
    expect_version,
    next_step,
    open_plan,
    press,
    wait_until_live,
)
from tests.wards import ward


def small_ward():
    return ward([Demand(shifts=("E",), least=2, weight=100), MinRest(minutes=11 * 60)], *["- - - - - - -"] * 3)


def rows_of(member, plan, version=""):
    return member.request("GET", f"plans/{plan['id']}/export.csv{version and f'?version={version}'}").text


def file(name, content):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}


def test_upload_step_tweak_approve_reject_and_revert_with_a_second_browser_in_sync(service, planner, visit):
    demo = demo_plan()
    page = visit(planner)
    press(page, "New plan")
    page.get_by_role("button", name="Upload a file").click()
    problem = write_plan(Plan(demo.problem, demo.kind.empty(demo.problem)), "json")
    page.get_by_label("Problem").set_input_files(file("ward.json", problem))
    page.get_by_label("Proposals").set_input_files(file("proposals.csv", write_plan(demo, "csv")))
    press(page, "Create plan")
    wait_until_live(page)
    [plan] = planner.get("plans/")["results"]
    colleague = open_plan(visit, service.add_user("planner", planner.team), plan)
    uploaded = page.locator(".roster tbody").inner_text()

    next_step(page)
    step = planner.get(f"plans/{plan['id']}/")["step"]
    assert step["method"] == "self-roster"
    change = step["moves"][0]["changes"][0]
    place = demo.problem.everybody.index(change["row"]), change["column"]
    for each in (page, colleague):
        expect(each.get_by_role("checkbox", name=step["moves"][0]["reason"])).to_be_checked()
        expect(cell(each, *place)).to_have_text(f"{change['before'] or 'off'}→{change['after'] or 'off'}")
        expect(each.get_by_role("row", name="Total penalty")).to_contain_text(f"{step['after']['score']['soft']:,}")

    cell(page, *place).click()
    page.keyboard.press("*")
    expect(page.locator("[data-control=approve]")).to_have_text("Approve with edits")
    approve(page)
    expect_version(colleague, 2)
    expect(cell(colleague, *place).get_by_role("img", name="pinned")).to_be_visible()
    expect(cell(colleague, *place)).to_have_text(change["after"])
    approved = rows_of(planner, plan)
    assert approved != rows_of(planner, plan, 1)

    next_step(page)
    expect_status(colleague, "proposed")
    press(page, "Reject")
    page.get_by_label("Reason").fill("They asked not to be moved")
    confirm(page, "Reject")
    expect_status(colleague, "idle")
    assert rows_of(planner, plan) == approved
    assert planner.get(f"plans/{plan['id']}/events/")["results"][-1]["data"]["reason"] == "They asked not to be moved"

    page.get_by_role("tab", name="Timeline").click()
    expect(page.get_by_role("img", name="Penalty by version").locator(".point")).to_have_count(2)
    for version in (1, 2):
        page.get_by_label(f"Compare version {version}").check()
    press(page, "Compare")
    expect(cell(page, *place)).to_contain_text("→")
    press(page, "Restore version 1")
    confirm(page, "Restore")
    for each in (page, colleague):
        expect_version(each, 3)
        expect(each.locator(".roster tbody")).to_have_text(uploaded, use_inner_text=True)
    assert rows_of(planner, plan) == rows_of(planner, plan, 1)


def test_the_loser_of_two_approvals_is_told_so_and_loses_nothing(service, planner, visit):
    plan = planner.upload(*small_ward())
    winner = open_plan(visit, planner, plan)
    loser = open_plan(visit, service.add_user("planner", planner.team), plan)
    choose_method(winner, "Scripted")
    next_step(winner)
    expect_status(loser, "proposed")
    cell(loser, 2, 5).click()
    loser.keyboard.press("l")

    held = []
    loser.route("**/approve/", lambda route: held.append(route))
    with loser.expect_request("**/approve/"):
        press(loser, "Approve with edits")
    approve(winner)
    expect_version(loser, 2)
    held[0].continue_()

    expect(loser.locator("#plan-notice")).to_contain_text(re.compile(f"made by {planner.name}.*1 unsaved edit is kept"))
    expect(cell(loser, 0, 0)).to_have_text("E")
    loser.reload()
    expect(cell(loser, 2, 5)).to_have_text("off→L")
    press(loser, "Save edits")
    expect_version(winner, 3)
    assert rows_of(planner, plan).splitlines()[-1] == "c,E,,,,,L,"


def test_unticking_a_move_rescores_the_step_and_keeps_that_move_for_later(planner, visit):
    page = open_plan(visit, planner, planner.upload(*small_ward()))
    choose_method(page, "Scripted")
    next_step(page)
    expect(page.locator("#scoreboard")).to_contain_text("1,400 → 1,200")
    page.get_by_role("checkbox", name="a can.").hover()
    expect(page.locator(".roster .highlighted")).to_have_count(1)
    for name in "ab":
        page.get_by_role("checkbox", name=f"{name} can.").uncheck()
    expect(page.locator("#scoreboard")).to_contain_text("1,400 → 1,300")
    press(page, "Approve 1 of 3")
    expect_version(page, 2)
    expect(page.locator(".move > .check")).to_have_text(["a can.", "b can."])
    expect(cell(page, 2, 0)).to_have_text("E")


def test_a_choice_is_previewed_before_it_is_taken_and_an_offer_cannot_be_run_on(planner, visit):
    page = open_plan(visit, planner, planner.upload(*small_ward()))
    choose_method(page, "Scripted")
    press(page, "Settings")
    page.get_by_label("Shape").select_option(label="Choices")
    confirm(page, "Save")
    next_step(page)
    expect(cell(page, 0, 0)).to_have_text("off→E")
    page.get_by_role("radio", name="L").check()
    expect(cell(page, 0, 0)).to_have_text("off→L")
    approve(page)
    expect(cell(page, 0, 0)).to_have_text("L")

    press(page, "Settings")
    page.get_by_label("Shape").select_option(label="Offer")
    confirm(page, "Save")
    next_step(page)
    expect(page.get_by_text("Offer: taken only if you approve it")).to_be_visible()
    expect(page.get_by_role("button", name="Run on")).to_be_hidden()


def test_running_on_shows_progress_and_can_be_paused_cancelled_and_finished(planner, visit, tmp_path):
    page = open_plan(visit, planner, planner.upload(*small_ward()))
    choose_method(page, "Scripted", **{"Gate": tmp_path / "gate", "Gate From": 1})
    press(page, "Run on")
    expect_version(page, 2)
    expect(page.get_by_text("Thinking about a")).to_be_visible()
    expect(page.get_by_role("progressbar")).to_have_attribute("value", "0.5")
    press(page, "Pause")
    expect_status(page, "working")
    press(page, "Cancel")
    expect(page.get_by_role("heading", name="Best so far")).to_be_visible()
    (tmp_path / "gate").touch()
    press(page, "Run on")
    expect_status(page, "finished")
    expect(page.get_by_text("All days are done.")).to_be_visible()
    expect_version(page, 4)


def test_bad_settings_and_a_failed_step_are_explained(planner, visit):
    page = open_plan(visit, planner, planner.upload(*small_ward()))
    choose_method(page, "Scripted")
    press(page, "Settings")
    page.get_by_label("Fault").select_option(label="Input")
    page.get_by_text("Advanced").click()
    page.get_by_label("Seed").fill(str(2**31))
    press(page, "Save")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("seed")
    page.get_by_label("Seed").fill("1")
    confirm(page, "Save")
    press(page, "Next step")
    expect_status(page, "failed")
    expect(page.get_by_text("a cannot be planned.")).to_be_visible()


def test_a_proved_bound_is_put_into_words(planner, visit):
    page = open_plan(visit, planner, planner.upload(*small_ward()))
    said = page.evaluate(
        """async () => {
            const { boundInWords } = await import("/static/planner/plan/scores.js");
            return [[990, 0], [9899, 0], [1000, 0], [990, 1]].map(([bound, hard]) =>
                boundInWords(bound, { hard, soft: bound > 1000 ? 10000 : 1000 }, "roster"));
        }"""
    )
    assert said == [
        "No roster can be more than 1% better.",
        "No roster can be more than 1.1% better.",
        "No roster can be better than this one.",
        "No roster that meets the hard rules has a penalty under 990.",
    ]
