import re

from playwright.sync_api import expect

from benchmarks.paper_shifts import TABLE_3, TABLES_1_AND_2
from planner.demo.rotation import plan as patrol
from rostering.shift_design.tables import demand_table
from tests.browser.driving import (
    approve,
    cell,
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
from tests.cycles import fitting

PASTE = """(input, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def figure(page, label):
    return page.get_by_role("tabpanel").locator(".figures > div", has=page.get_by_text(label, exact=True)).locator("dd")


def tab(page, name):
    page.get_by_role("tab", name=name, exact=True).click()


def create(page, kind):
    with page.expect_navigation():
        press(page.get_by_role("dialog"), f"Create {kind}")
    wait_until_live(page)


def test_from_a_demand_curve_to_shifts_to_a_rotation_to_a_dated_roster(visit, planner):
    page = visit(planner)
    page.get_by_role("button", name="New plan").first.click()
    page.get_by_role("button", name="Shift design").click()
    create(page, "plan")

    table = "\n".join("\t".join(map(str, row)) for row in demand_table(TABLES_1_AND_2))
    page.get_by_label("From, period 1").evaluate(PASTE, table)
    expect(page.get_by_label("Thu, period 4")).to_have_value("15")
    page.get_by_label("Slot length").select_option("60")
    page.get_by_label("Each distinct shift").fill("600")
    press(page, "Save set-up")
    expect_version(page, 2)
    assert not serious_findings(page)

    tab(page, "Shift design")
    next_step(page)
    expect(figure(page, "Short")).to_have_text("14 worker-hours")
    press(page, "Run on")
    expect_status(page, "finished")
    expect(figure(page, "Shifts")).to_have_text("5")
    expect(page.locator(".design-layer")).to_have_count(5)
    assert not serious_findings(page)

    press(page, "Make a rotation")
    weeks = int(page.get_by_label("People or groups").input_value())
    create(page, "rotation")
    next_step(page)
    approve(page)
    expect_status(page, "finished")
    first_week = page.locator(".rotation-day").all_text_contents()[:7]
    assert any(first_week)

    press(page, "Roll out")
    page.get_by_label("First day").fill("2027-05-03")
    page.get_by_label("People or groups").fill("Ann <b>")
    press(page.get_by_role("dialog"), "Create roster")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text(f"needs {weeks} people or groups")
    page.get_by_label("People or groups").fill("\n".join(["Ann <b>", *(f"Team {n}" for n in range(1, weeks))]))
    create(page, "roster")
    expect(page.locator(".roster").get_by_text("Ann <b>")).to_be_visible()
    assert [cell(page, 0, day).inner_text().strip() for day in range(7)] == first_week
    roster = planner.get("plans/")["results"][0]
    assert (roster["kind"], roster["score"]) == ("roster", {"hard": 0, "soft": 0})
    assert planner.request("GET", f"plans/{roster['id']}/export.csv").text.startswith("employee,2027-05-03")


def test_shifts_are_moved_stretched_pinned_and_banned(visit, planner):
    plan = planner.upload(TABLES_1_AND_2.replace(slot_minutes=60), TABLE_3)
    page = open_plan(visit, planner, plan)
    bar = page.get_by_label("Move 09:00–17:00").bounding_box()
    page.mouse.move(bar["x"] + bar["width"] / 2, bar["y"] + 10)
    page.mouse.down()
    page.mouse.move(bar["x"] + bar["width"] * 5 / 8, bar["y"] + 10)
    page.mouse.up()
    page.get_by_label("Move 10:00–18:00").press("Shift+ArrowLeft")
    page.get_by_label("10:00–17:00, Mon").fill("7")
    page.keyboard.press("Enter")
    for shift, action in (("06:00–14:00", "Pin"), ("08:00–16:00", "Ban")):
        press(page, f"Change {shift}")
        page.get_by_role("menuitem", name=action).click()
    expect(figure(page, "Shifts")).to_have_text("4")
    press(page, "Save edits")
    expect_version(page, 2)
    saved = planner.get(f"plans/{plan['id']}/export.json")["solution"]
    assert saved["shifts"].keys() == {"06:00+480", "10:00+420", "14:00+480", "22:00+480"}
    assert saved["shifts"]["10:00+420"] == [7, 2, 2, 4, 2, 2, 2]
    assert saved["pins"] == [[key, day] for key in ("06:00+480", "08:00+480") for day in range(7)]

    page.set_viewport_size({"width": 390, "height": 844})
    expect(page.locator(".design-chart")).to_have_attribute("viewBox", re.compile(r"0 0 3\d\d "))
    assert not overflows(page)


def test_the_five_stages_and_an_edit_by_hand(visit, planner):
    plan = planner.upload(patrol().problem)
    planner.post(f"plans/{plan['id']}/runs/", method="rotation", params={"stage_seconds": 600, "choices": 2})
    page = open_plan(visit, planner, plan)
    next_step(page)
    page.get_by_label("Choose stage by stage").check()
    for stage in ("Block lengths", "Order", "Sequences"):
        approve(page)
        next_step(page)
        expect(page.locator("[aria-current=step]")).to_have_text(stage)
    page.get_by_role("button", name="Strike out").last.click()
    unwanted = page.locator(".rotation-sequence.struck").text_content()
    approve(page)
    next_step(page)
    expect(page.get_by_text("struck out", exact=True)).to_be_visible()
    approve(page)
    next_step(page)
    press(page, "Rotation 2")
    expect(page.get_by_role("radio", name="Rotation 2")).to_be_checked()
    assert not serious_findings(page)
    approve(page)
    expect_status(page, "finished")
    days = "".join(code or " " for code in page.locator(".rotation-day").all_text_contents())
    assert unwanted not in (days * 2).split()[1:-1]

    (last_day_off := page.locator(".rotation-day").nth(days.rindex(" "))).press("n")
    expect(last_day_off).to_have_text("N")
    expect(page.locator(".rotation-weeks tfoot .worse")).to_have_count(1)
    press(page, "Save edits")
    page.get_by_label("Reason").fill("An extra night")
    confirm(page, "Save anyway")
    assert planner.get("plans/")["results"][0]["score"]["hard"] > 0


def test_limits_that_clash_are_named_after_an_edit_of_the_set_up(visit, planner):
    page = open_plan(visit, planner, planner.upload(fitting("DDDNNN-")[0]), phone=True)
    assert not overflows(page)
    tab(page, "Set-up")
    page.get_by_label("Fewest in a row, shift 1").fill("5")
    page.get_by_label("Most in a row, shift 1").fill("4")
    press(page, "Save set-up")
    expect(page.get_by_role("tabpanel").get_by_role("alert")).to_contain_text("longer than the longest")
    page.get_by_label("Fewest in a row, shift 1").fill("2")
    page.get_by_label("Forbid N, one day off, then D").check()
    press(page, "Save set-up")
    expect_version(page, 2)
    assert not overflows(page)
    assert not serious_findings(page)
    tab(page, "Rotation")
    press(page, "Next step")
    expect(page.locator("#step-panel")).to_contain_text("Never N, then one day off, then D.")
