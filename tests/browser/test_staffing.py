from playwright.sync_api import expect

from planner.demo.staffing import plan as care_home
from rostering.files import read_plan
from tests.browser.driving import (
    approve,
    choose_method,
    confirm,
    expect_status,
    expect_version,
    next_step,
    open_plan,
    overflows,
    press,
    serious_findings,
    wait_until_live,
)
from tests.wards import ward
from tests.workforces import AGENCY, salaried, staffing

TEAM = [salaried(30, cost, name=name) for name, cost in (("Ann", 100), ("<b>Bo</b>", 110), ("Cy", 120))]


def line(page, name):
    return page.locator(".year-hours tr", has=page.get_by_role("button", name=name, exact=True))


def test_a_planner_chooses_overrules_and_hands_the_hours_to_a_roster(visit, planner):
    page = open_plan(visit, planner, planner.upload(staffing([27, 43], *TEAM, AGENCY, band=0.1)))
    next_step(page)
    expect(line(page, "Ann")).to_contain_text("Employed")
    expect(page.locator(".year-subcontracted")).to_have_count(1)
    page.locator(".year-week").last.hover()
    expect(page.locator(".year-readout")).to_contain_text("Week 2: demand 43, net 30, band 27 to 33")
    assert not serious_findings(page)

    press(page, "Ann")
    page.get_by_role("menuitem", name="Exclude").click()
    expect(line(page, "<b>Bo</b>")).to_contain_text("Employed")
    expect(line(page, "Ann")).to_contain_text("Excluded")
    approve(page)
    assert planner.request("GET", f"plans/{page.url.split('/')[-2]}/export.csv").text.split()[1] == "b,nurse,27,33"

    line(page, "<b>Bo</b>").locator("td").last.click()
    page.get_by_label("Hours a week").fill("35")
    confirm(page, "Apply")
    expect(page.locator("#step-panel")).to_contain_text("has 35 hours in week 2. The most is 33.")
    press(page, "Discard")

    planner.upload(ward([], "- " * 14, "- " * 14, title="Ward 4")[0])
    press(page, "Hand to a roster")
    page.get_by_label("Ward", exact=True).select_option(label="Ward 4")
    with page.expect_navigation():
        press(page.get_by_role("dialog"), "Create roster")
    rules = planner.get(f"plans/{page.url.split('/')[-2]}/problem/")["problem"]["rules"]
    assert [rule["most"] / 60 for rule in rules if rule["people"] == ["b"]] == [31, 37, 64]


def test_chances_the_cost_table_and_a_shortage_are_drawn(visit, planner):
    page = open_plan(visit, planner, planner.upload(staffing([27, 33], *TEAM, band=0.1)), phone=True)
    choose_method(page, "Find a cheap workforce quickly")
    next_step(page)
    expect(page.locator(".year-chances li")).to_have_text(["Ann99%", "<b>Bo</b>1%", "Cy1%"])
    approve(page)
    choose_method(
        page, "Compare band widths and subcontractor rates", **{"Band widths": "0\n0.1", "Subcontractor rates": "2"}
    )
    press(page, "Run on")
    expect_status(page, "finished")
    expect(page.locator(".year-findings tbody td")).to_have_text(["0%", "1.009", "1.909", "10%", "0.909", "0.909"])
    assert not overflows(page)

    page = open_plan(visit, planner, planner.upload(staffing([27, 50], TEAM[0], band=0.1)))
    next_step(page)
    expect(page.locator("#step-panel")).to_contain_text("Week 2 is 17 hours short for nurse.")
    expect(page.locator(".year-short")).to_have_count(1)


def test_the_template_is_downloaded_uploaded_and_edited(visit, planner, tmp_path):
    page = visit(planner)
    page.locator("[data-new-plan]").first.click()
    page.get_by_role("button", name="The year's workforce").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the template").click()
    download.value.save_as(template := tmp_path / "year.xlsx")
    page.get_by_label("Spreadsheet (optional)").set_input_files(template)
    with page.expect_navigation():
        press(page, "Create plan")
    wait_until_live(page)

    page.get_by_role("tab", name="Set-up").click()
    page.get_by_label("Name, person 1", exact=True).fill("Marit")
    page.get_by_label("Band in %", exact=True).fill("7")
    page.get_by_label("Remove person 2", exact=True).click()
    press(page, "Save set-up")
    expect_version(page, 2)
    mara, _, *others = (before := care_home().problem).employees
    exported = planner.request("GET", f"plans/{page.url.split('/')[-2]}/export.xlsx").content
    assert read_plan(exported).problem == before.replace(band=0.07, employees=(mara.replace(name="Marit"), *others))
