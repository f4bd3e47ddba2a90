"""The answers, the sick call and what-ifs, as a planner uses them."""

from playwright.sync_api import expect

from rostering.roster import rules
from rostering.roster.employee import Employee
from rostering.roster.shift import Absence
from rostering.score import Place
from tests.browser.driving import (
    approve,
    cell,
    confirm,
    expect_status,
    expect_version,
    open_plan,
    press,
    serious_findings,
    wait_until_live,
)
from tests.wards import ward

PEOPLE = tuple(Employee(id=key, name=name) for key, name in zip("abc", ("Ada", "<b>Ben", "Cas"), strict=True))
RULES = (rules.Demand(shifts=("E",), least=1, weight=100), rules.MinRest(minutes=660))


def open_ward(visit, planner, *rows, pins=()):
    problem, roster = ward(RULES, *rows, employees=PEOPLE, absences=(Absence(id="S", name="Sick"),), title="Ward 4")
    return open_plan(visit, planner, planner.upload(problem, roster.replace(pins=tuple(Place(*pin) for pin in pins))))


def from_menu(page, row, day, entry):
    cell(page, row, day).click(button="right")
    page.get_by_role("menuitem", name=entry).click()
    return page.get_by_role("dialog")


def test_a_planner_asks_why_not_and_who_can_and_then_takes_a_sick_call(visit, planner):
    page = open_ward(visit, planner, "E E E E", "L - - -", "- - - -", pins=[("a", 3)])
    dialog = from_menu(page, 1, 1, "Why not")
    expect(dialog).to_contain_text("<b>Ben has only 8 hours of rest")
    assert not serious_findings(page)
    page.keyboard.press("Escape")

    dialog = from_menu(page, 0, 1, "Who can take Early")
    expect(dialog).to_contain_text("Cannot (1)")
    press(dialog, "Choose Cas")
    expect(page.locator("#step-panel")).to_contain_text("2 unsaved edits")
    press(page, "Discard")

    dialog = from_menu(page, 0, 3, "Absent from here")
    confirm(page, "Find cover")
    expect_status(page, "proposed")
    expect(page.locator("#step-panel")).to_contain_text("Cover for Ada")
    approve(page)
    expect(cell(page, 0, 3)).to_contain_text("S")
    page.get_by_role("tab", name="Shortages").click()
    expect(page.get_by_text("No place is open now")).to_be_visible()


def test_a_conflict_is_listed_with_a_way_to_each_of_its_sides(visit, planner):
    page = open_ward(visit, planner, "L E -", "- - -", "- - -", pins=[("a", 0), ("a", 1), ("b", 2)])
    page.get_by_role("tab", name="Shortages").click()
    expect(page.get_by_text("2 places open now")).to_be_visible()
    press(page, "Find conflicts")
    sides = page.get_by_role("list", name="Conflict").get_by_role("listitem")
    expect(sides).to_have_count(3)
    assert not serious_findings(page)
    expect(sides.first.get_by_role("link", name="Edit rule")).to_have_attribute("href", "#set-up/rules/1")
    press(sides.last, "Show cell")
    expect(cell(page, 0, 1)).to_be_visible()


def test_a_what_if_is_compared_side_by_side_and_adopted(visit, planner):
    page = open_ward(visit, planner, "E E -", "- - -", "- - -")
    address = page.url
    page.get_by_role("tab", name="What if").click()
    press(page, "New what-if")
    page.get_by_label("Name", exact=True).fill("Cas on Wednesday")
    press(page, "Create")
    expect(page.get_by_role("heading", level=1)).to_contain_text("Cas on Wednesday")
    wait_until_live(page)
    cell(page, 2, 2).click()
    page.keyboard.press("e")
    page.locator("[data-control=save]").click()
    expect_version(page, 2)

    page.get_by_role("tab", name="What if").click()
    expect(page.get_by_role("region", name="Ward 4")).to_contain_text("Penalty 100")
    expect(page.get_by_role("region", name="Cas on Wednesday")).to_contain_text("Penalty 0")
    assert not serious_findings(page)
    press(page, "Adopt")
    press(page.get_by_role("dialog"), "Adopt")
    page.wait_for_url(address)
    expect_version(page, 2)
    expect(cell(page, 2, 2)).to_contain_text("E")
