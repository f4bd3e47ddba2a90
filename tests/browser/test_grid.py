"""Reading and editing the roster grid."""

from datetime import timedelta

from playwright.sync_api import expect

from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.rules import Demand, Hours, Leave, MinRest
from rostering.roster.shift import Absence, Shift
from tests.browser.driving import (
    cell,
    choose_method,
    confirm,
    expect_status,
    expect_version,
    next_step,
    open_plan,
    overflows,
    press,
    serious_findings,
)
from tests.wards import MONDAY, ward

NAMES = {"a": "<script>alert(1)</script>", "b": 'Łukasz "Ł"; Nowak', "c": "=1+1"}


def varied_ward():
    rules = [
        Demand(shifts=("E",), least=1, most=1, weight=100),
        MinRest(minutes=11 * 60),
        Hours(least=16 * 60, most=24 * 60, weight=5),
        Leave(people=("c",), first=MONDAY, last=MONDAY, absence="AL"),
    ]
    rows = "N / - L - - - - -", "E E - N - - -", "- E ?E|L S - - -"
    absences = Absence(id="AL", name="Annual leave"), Absence(id="S", name="Sick")
    problem, roster = ward(rules, *rows, absences=absences, holidays=(MONDAY + timedelta(3),))
    named = tuple(each.replace(name=NAMES[each.id]) for each in problem.employees)
    return problem.replace(employees=named), roster


def test_the_grid_shows_cells_cover_and_hours_and_names_stay_text(planner, visit):
    page = open_plan(visit, planner, planner.upload(*varied_ward()))
    expect(page.locator("tbody .person")).to_have_text(list(NAMES.values()))
    for place, text in {
        (0, -1): "N",
        (2, 0): "AL",
        (2, 2): "?",
        (3, 1): "2/1",
        (3, 4): "0/1",
        (0, 7): "▾8 / 16–24",
    }.items():
        expect(cell(page, *place)).to_have_text(text)
    expect(page.get_by_role("columnheader", name="Thu 6 May 2027, a public holiday")).to_be_visible()
    expect(page.locator("thead .weekend .date")).to_have_text(["2", "8", "9"])
    for place, words in {(0, 7): f"{NAMES['a']} has 8 hours", (3, 4): "1 short", (2, 2): "Early or Late"}.items():
        cell(page, *place).hover()
        expect(page.get_by_role("tooltip")).to_contain_text(words)


def test_editing_from_the_keyboard_is_rescored_live_and_a_broken_hard_rule_needs_a_reason(planner, visit):
    plan = planner.upload(*varied_ward())
    page = open_plan(visit, planner, plan)
    for key in ("Alt+g", "ArrowRight", "ArrowRight", "e"):
        page.keyboard.press(key)
    expect(page.locator("#scoreboard")).to_contain_text("Hard rules broken0 → 1")
    expect(page.get_by_role("tooltip")).to_contain_text(f"Hard rule: {NAMES['a']}")
    page.keyboard.press("Control+z")
    expect(page.locator("#scoreboard")).to_contain_text("Hard rules brokenNone")
    for key in ("Control+Shift+z", "End", "Shift+ArrowLeft", "a", "*"):
        page.keyboard.press(key)
    expect(cell(page, 0, 5)).to_have_text("off→AL")

    page.keyboard.press("Control+Enter")
    page.get_by_label("Reason").fill("Agreed for this once")
    confirm(page, "Save anyway")
    expect_version(page, 2)
    saved = planner.get(f"plans/{plan['id']}/versions/2/")
    assert saved["picture"]["rows"]["a"] == ["", "L", "E", "", "", "AL", "AL"]
    assert (saved["picture"]["pins"], saved["reason"]) == ([["a", 5], ["a", 6]], "Agreed for this once")

    page.get_by_role("tab", name="Violations").click()
    page.get_by_role("button", name="Show").first.click()
    expect(page.locator(".roster .cursor")).to_have_text("L")


def test_on_a_phone_a_cell_is_edited_through_its_menu_and_the_plan_exported(planner, visit):
    page = open_plan(visit, planner, planner.upload(*varied_ward()), phone=True)
    cell(page, 1, 4).tap()
    cell(page, 1, 4).tap()
    page.get_by_role("menuitem", name="Night").tap()
    press(page, "Save edits")
    expect_version(page, 2)
    assert not overflows(page)
    press(page, "Export")
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="CSV table").tap()
    assert "b,E,E,,N,N,," in download.value.path().read_text("utf-8-sig")


def test_a_year_of_a_large_ward_draws_only_what_is_in_sight(planner, visit):
    shifts = tuple(Shift(id=f"d{number}", minutes=480) for number in range(32))
    people = tuple(Employee(id=f"p{number}") for number in range(150))
    plan = planner.upload(Problem(start=MONDAY, days=364, shifts=shifts, employees=people))
    page = open_plan(visit, planner, plan)
    for key in ("Alt+g", "Control+End", "d", "3", "1"):
        page.keyboard.press(key)
    expect(cell(page, 149, 363)).to_have_text("off→d31")
    for seen in (cell(page, 149, 363), cell(page, -1, 363), page.get_by_role("rowheader", name="p149")):
        expect(seen).to_be_in_viewport(ratio=0.9)
    assert page.locator(".roster .cell").count() < 2000


def test_the_plan_page_has_no_serious_accessibility_finding(planner, visit):
    page = open_plan(visit, planner, planner.upload(*varied_ward()))
    choose_method(page, "Scripted")
    next_step(page)
    cell(page, 0, 2).click()
    page.keyboard.type("e*")
    expect(page.get_by_text("Saving this needs a reason")).to_be_visible()
    assert not serious_findings(page)
    page.keyboard.press("Alt+r")
    assert not serious_findings(page)
    confirm(page, "Reject")
    expect_status(page, "idle")
    for tab, sign in (("Violations", ".violation"), ("Timeline", ".point")):
        page.get_by_role("tab", name=tab).click()
        expect(page.locator(sign).first).to_be_visible()
        assert not serious_findings(page)
