from playwright.sync_api import expect

from planner.demo.day_plan import plan as radiology
from rostering.files import plan_from_json
from tests.browser.driving import (
    approve,
    confirm,
    expect_version,
    next_step,
    open_plan,
    overflows,
    press,
    serious_findings,
)


def test_a_planner_types_a_day_in_solves_it_and_pins_a_shift(visit, planner):
    page = visit(planner)
    page.locator("[data-new-plan]").first.click()
    page.get_by_role("button", name="A day from staffing levels").click()
    with page.expect_navigation():
        press(page, "Create plan")
    page.get_by_label("Slots", exact=True).fill("6")
    page.get_by_label("Slots", exact=True).blur()
    for hour in range(7, 13):
        page.get_by_label(f"{hour:02}:00, skill 1").fill("1")
    for number, name in enumerate(["Ann", "Bo"], start=1):
        press(page, "Add a person")
        page.get_by_label(f"Name, person {number}").fill(name)
        page.get_by_label(f"Least hours, person {number}").fill("2")
        page.get_by_label(f"Most hours, person {number}").fill("3")
    page.get_by_label("Available, person 1").fill("9:30-13")
    press(page, "Save set-up")
    expect(page.get_by_role("tabpanel").get_by_role("alert")).to_contain_text("must begin and end with a slot")
    page.get_by_label("Available, person 1").fill("9-13")
    press(page, "Save set-up")
    expect_version(page, 2)

    page.get_by_role("tab", name="Day plan").click()
    next_step(page)
    expect(page.locator("#step-panel")).to_contain_text("Ann works from 10:00 to 13:00, on Front desk.")
    approve(page)
    expect(page.locator(".gantt-search dd")).to_have_text(["6", "6", "0.0%"])
    expect(page.locator(".gantt tfoot td[data-column]")).to_have_text(["1/1"] * 6)
    assert not serious_findings(page)

    ann = page.locator(".gantt tbody tr").first.locator("td")
    ann.nth(2).drag_to(ann.nth(4))
    page.get_by_label("Off for the rest of the day").check()
    page.get_by_label("Pin, so that methods leave it").check()
    confirm(page, "Apply")
    expect(page.locator(".gantt tfoot td[data-column]")).to_have_text(["1/1", "1/1", "2/1", "1/1", "1/1", "0/1"])
    expect(page.locator(".gantt .icon-pin")).to_have_count(6)


def test_the_set_up_saves_what_it_was_given_on_a_phone(visit, planner):
    problem = radiology().problem
    plan = planner.upload(problem)
    page = open_plan(visit, planner, plan, phone=True)
    expect(page.locator(".gantt tbody tr")).to_have_count(len(problem.employees))
    assert not overflows(page)
    page.get_by_role("tab", name="Set-up").click()
    page.get_by_label("Use template shifts only").check()
    press(page, "Save set-up")
    expect_version(page, 2)
    saved = plan_from_json(planner.get(f"plans/{plan['id']}/problem/")["problem"]).problem
    assert saved == problem.replace(templates_only=True)
