"""A planner who never sees JSON."""

import re
from typing import get_args

from playwright.sync_api import expect

from rostering.roster.rules import AnyRule
from rostering.sheets.reading import read_sheets
from tests.browser.driving import (
    approve,
    cell,
    confirm,
    expect_status,
    expect_version,
    open_plan,
    overflows,
    press,
    serious_findings,
    wait_until_live,
)
from tests.random_wards import random_ward
from tests.rostering.sheets.look_alikes import DATES, workbook
from tests.wards import ward

HABITS = ["F F S S (/) - -", "- (/) F F S S -", "S - - - F F F", "- S - - - - S", "- - - - - - -"]
NAMES = ["Zoë Müller", "Ann Müller", "<b>Bo", "Cas", "Dee"]


def messy_workbook():
    days = ",".join(map(str, range(1, 29)))
    rows = [f"{name},-1.5,{','.join(habit.split() * 4)},160\n" for name, habit in zip(NAMES, HABITS, strict=True)]
    lines = [
        "Dienstplan Februar 2027",
        "Entwurf 12.01.2027",
        f"Name,Saldo,{days},Stunden",
        "," + ",Mo,Di,Mi,Do,Fr,Sa,So" * 4,
    ]
    below = ["F," + ",1" * 28, f",,{days}", "", "F = Früh 06:00-14:00", "S = Spät 14:00-22:00"]
    return workbook({"Notes": "Ask about leave", "Plan": "\n".join([*lines, *rows, *below])})


def problem_of(planner, page):
    return planner.get(f"plans/{re.search(r'/plans/([0-9]+)', page.url)[1]}/problem/")["problem"]


def start(page, way):
    page.locator("[data-new-plan]").first.click()
    page.get_by_role("button", name=way).click()
    return page.get_by_role("dialog")


def go_to(page, section):
    page.get_by_role("navigation", name="Set-up").get_by_role("link", name=section).click()


def solve(page):
    press(page, "Run on")
    expect_status(page, "finished")


def test_from_a_messy_workbook_to_a_roster_the_next_month_and_a_sick_call(visit, planner):
    page = visit(planner, "/plans/")
    dialog = start(page, "Ward from a spreadsheet")
    dialog.get_by_label("Spreadsheet").set_input_files({"name": "x.xlsx", "mimeType": "", "buffer": messy_workbook()})
    expect(dialog).to_contain_text("5 people, Mon 1 Feb to Sun 28 Feb 2027")
    expect(dialog.get_by_label("Start of F")).to_have_value("06:00")
    expect(dialog).to_contain_text("a row of counts")
    assert not serious_findings(page)
    assert planner.get("plans/")["count"] == 0
    dialog.get_by_label("Name of the ward").fill("Ward 4")
    dialog.get_by_label("Public holidays").select_option("DE")
    press(dialog, "Create ward")
    wait_until_live(page)
    page.get_by_label("Method", exact=True).select_option("improve")
    solve(page)

    press(page, "Export")
    with page.expect_download() as download:
        page.get_by_role("menuitem", name=re.compile(r"\.xlsx")).click()
    rows = read_sheets(download.value.path().read_bytes())[0].rows
    assert [row[0] for row in rows[3:8]] == NAMES
    assert all(day.count("F") == day.count("S") == 1 for day in list(zip(*rows[3:8], strict=True))[1:29])

    press(page, "Next period")
    expect(page.locator("#plan-title")).to_have_text("Ward 4, Mar 2027")
    wait_until_live(page)
    march = problem_of(planner, page)
    assert (march["start"], march["days"], march["holidays"]) == ("2027-03-01", 31, ["2027-03-26", "2027-03-29"])
    assert [each["history"] for each in march["employees"]] == [row[1:29] for row in rows[3:8]]
    solve(page)

    working = next(row for row in range(5) if cell(page, row, 3).inner_text().strip() == "F")
    press(page, "Sick call")
    page.get_by_label("Who is absent").select_option(index=working)
    page.get_by_label("From", exact=True).select_option("2027-03-04")
    confirm(page, "Find cover")
    expect_status(page, "proposed")
    approve(page)
    expect(cell(page, working, 3)).to_contain_text("SL")
    assert [cell(page, row, 3).inner_text().strip() for row in range(5)].count("F") == 1

    press(page, "Export")
    page.get_by_role("menuitem", name="Print").click()
    expect(page.locator(".paper")).to_contain_text("<b>Bo")
    [box] = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert [round(int(side), -1) for side in box] == [840, 590]


def test_a_ward_is_set_up_from_nothing(visit, planner):
    page = visit(planner, "/plans/")
    dialog = start(page, "Empty ward")
    for label, value in {"Name of the ward": "Station", "First day": "2027-04-21", "Last day": "2027-05-20"}.items():
        dialog.get_by_label(label).fill(value)
    press(dialog, "Create ward")

    def save(opener, action="Save", **fields):
        press(page, opener)
        for label, value in fields.items():
            dialog.get_by_label(label).first.fill(value)
        confirm(page, action)

    save("Add a contract", Name="Part time", Size="50", Hours="21")
    expect(page.get_by_role("cell", name="21", exact=True)).to_be_visible()
    save("Add people", "Add", Names="Ann\nBo\nCas", skills="Senior")
    expect(page.get_by_role("heading", name="3 people")).to_be_visible()
    go_to(page, "Shifts")
    save("Add a shift", Code="24", Starts="07:00", Ends="07:00")
    expect(page.get_by_role("cell", name="07:00–07:00")).to_be_visible()
    go_to(page, "Demand")
    page.get_by_label("Early, Sat").fill("2")
    page.get_by_label("Early, Holidays").fill("3")
    press(page, "Save demand")
    expect(page.get_by_text("exactly 3 people on Early on public holidays")).to_be_attached()
    save("Add a date", Date="2027-05-01", least="4")
    expect(page.get_by_text("at least 4 people on Early on Sat 1 May")).to_be_visible()
    go_to(page, "Period and holidays")
    page.get_by_label("Public holidays", exact=True).select_option("NL")
    press(page, "Save period")
    expect(page.get_by_text("Tue 27 Apr 2027")).to_be_visible()

    go_to(page, "Rules")
    expect(page.get_by_text("not legal advice")).to_be_visible()
    press(page, "Add a rule")
    page.get_by_role("button", name="Keep people apart").click()
    dialog.get_by_label("Ann").check()
    dialog.get_by_label("Bo", exact=True).check()
    dialog.get_by_label("Priority").select_option(label="Must")
    assert not serious_findings(page)
    confirm(page, "Save")
    expect(page.get_by_text("Ann, Bo: never on the same shift.")).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 844})
    assert not overflows(page)

    go_to(page, "Leave and requests")
    press(page, "Add leave")
    dialog.get_by_label("Cas").check()
    confirm(page, "Save")
    expect(page.get_by_text("Cas: away on Wed 21 Apr.")).to_be_visible()
    go_to(page, "People")
    save("Remove Cas", "Remove")
    problem = problem_of(planner, page)
    assert [(each["name"], each["skills"]) for each in problem["employees"]] == [
        ("Ann", ["Senior"]),
        ("Bo", ["Senior"]),
    ]
    assert problem["shifts"][-1]["minutes"] == 1440
    rules = {rule["rule"]: rule for rule in problem["rules"]}
    assert "leave" not in rules
    assert (rules["keep-apart"]["weight"], rules["hours"]["least"], rules["hours"]["most"]) == (
        "hard",
        82 * 60,
        98 * 60,
    )


def test_every_rule_opens_by_its_address_and_is_saved_as_it_was(visit, planner):
    problem, _ = random_ward(1, rule_count=200)
    problem = problem.replace(rules=tuple({type(rule): rule for rule in problem.rules}.values()))
    assert {type(rule) for rule in problem.rules} == set(get_args(get_args(AnyRule)[0]))
    plan = planner.upload(problem)
    page = open_plan(visit, planner, plan)
    for index in range(len(problem.rules)):
        page.evaluate("hash => location.hash = hash", f"set-up/rules/{index}")
        expect(page.get_by_role("dialog")).to_be_visible()
        confirm(page, "Save")
    assert planner.get(f"plans/{plan['id']}/")["version"] == 1


def test_pasted_cells_and_a_request_sheet_go_through_the_preview(visit, planner):
    plan = planner.upload(*ward([], *["- " * 7] * 3))
    page = open_plan(visit, planner, plan)
    dialog = page.get_by_role("dialog")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", "E\tlate\nZ\t\n")
    cell(page, 1, 2).click()
    page.keyboard.press("Control+V")
    dialog.get_by_label("Meaning of Z").select_option(label="Night (N)")
    confirm(page, "Import")
    expect_version(page, 2)
    assert [cell(page, *at).inner_text().strip() for at in ((1, 2), (1, 3), (2, 2))] == ["E", "L", "N"]

    press(page, "Import")
    text = f"Wishes\n,{DATES.replace('2027-05-0', '')}\nA,not Z"
    dialog.get_by_label("Spreadsheet").set_input_files({"name": "w.csv", "mimeType": "", "buffer": text.encode()})
    expect(dialog).to_contain_text("Which date is the first day?")
    dialog.get_by_label("First day").fill("2027-05-03")
    dialog.get_by_label("Who is A").select_option("a")
    dialog.get_by_label("The sheet holds").select_option("requests")
    expect(dialog).to_contain_text("Remembered")
    confirm(page, "Import")
    [rule] = problem_of(planner, page)["rules"]
    assert (rule["people"], rule["day"], rule["work"], rule["shifts"]) == (["a"], "2027-05-03", False, ["N"])
