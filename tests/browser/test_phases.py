"""A planner builds a roster in phases: adjusts the first, lets the rest follow, and answers the closing offer."""

from datetime import date

from playwright.sync_api import expect

from rostering.roster import rules
from rostering.roster.rules.sequences import Pattern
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
)
from tests.wards import MONDAY, ward

ONE_EARLY = [rules.Demand(shifts=("E",), least=1, most=1, weight=100), rules.Demand(shifts=("L", "N"), most=0)]


def test_weekends_first_shows_its_reasons_and_shares_and_waits_at_the_offer(planner, visit):
    wishes = [
        rules.Request(people=(key,), day=date(2027, 5, day), work=False, weight=weight)
        for key, day, weight in (("a", 8, 7), ("b", 9, 9))
    ]
    page = open_plan(visit, planner, planner.upload(*ward([*ONE_EARLY, *wishes], *["- " * 7] * 2)))
    panel = page.locator("#step-panel")
    choose_method(page, "Weekends first")
    next_step(page)
    expect(panel).to_contain_text("Early on Sat 8 May and Sun 9 May")
    page.locator("[data-control=approve]").click()
    expect_status(page, "idle")
    next_step(page)
    expect(panel).to_contain_text("Rule 2b")
    for label in ("Complete weekends", "Half weekends", "Free weekends", "Open weekend shifts", "Each person's share"):
        expect(panel).to_contain_text(label)
    approve(page)
    press(page, "Run on")
    expect(panel).to_contain_text("Release 2 cells to win back 7 points")
    expect_status(page, "proposed")
    expect(cell(page, 0, 5)).to_have_text("E→off")
    press(page, "Reject")
    confirm(page, "Reject")
    next_step(page)
    expect(panel).to_contain_text("You kept the weekends.")
    expect(cell(page, 0, 5)).to_have_text("E")


def test_days_off_first_leaves_undecided_cells_that_can_be_exported_and_then_filled(planner, visit):
    rule_list = [
        *(rules.Demand(shifts=(code,), least=1, most=1, weight=100) for code in "ELN"),
        rules.ForbiddenSequence(pattern=Pattern(days=(("N",), ("E", "L")))),
        rules.Request(people=("a",), day=MONDAY, work=True, shifts=("L",), weight=5),
    ]
    plan = planner.upload(*ward(rule_list, *["- " * 7] * 4))
    page = open_plan(visit, planner, plan, phone=True)
    choose_method(page, "Days off first")
    next_step(page)
    expect(page.locator("#step-panel")).to_contain_text("Each person's days")
    assert not overflows(page)
    approve(page)
    assert "\na,?E|L," in planner.request("GET", f"plans/{plan['id']}/export.csv").text
    next_step(page)
    approve(page)
    expect(cell(page, 0, 0)).to_have_text("L")
    next_step(page)
    expect(page.locator("#step-panel")).to_contain_text("Holding the days off and nights costs nothing")
