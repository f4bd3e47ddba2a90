"""What other parts build on: the plan page's extension points, and forms made from a schema."""

from datetime import date
from typing import Literal

from playwright.sync_api import expect
from pydantic import Field

from rostering.roster.rules import Demand
from solvers.method import Parameters
from tests.browser.driving import cell, open_plan, press
from tests.wards import ward

EXTENSION = """
import { toast } from "/static/planner/ui/toast.js";
export default (page) => {
  page.addTab({ id: "notes", title: "Notes", wide: true, mount: (panel) => panel.append("No notes") });
  page.addAction({ label: "Fill", menu: true, run: () => page.startRun("scripted") });
  page.addAction({ label: "Spoil", run: () => page.edit([{ row: "a", column: 1, after: "X" }]) });
  page.addCellAction({ label: "Ask", run: ({ row, date }) => toast(`Asked ${row} ${date}`) });
  page.addMoveNote((move, index) => `Note on move ${index}`);
};
"""


def test_an_extension_adds_a_tab_actions_and_notes_and_a_refused_edit_is_taken_back(planner, visit):
    plan = planner.upload(*ward([Demand(shifts=("E",), least=1, weight=1)], "- -"))
    page = open_plan(visit, planner, plan)

    def with_extension(route):
        html = route.fetch().text().replace('"extensions": [', '"extensions": ["/more.js", ').replace(", ]", "]")
        route.fulfill(body=html, content_type="text/html")

    page.route("/more.js", lambda route: route.fulfill(body=EXTENSION, content_type="text/javascript"))
    page.route(f"/plans/{plan['id']}/", with_extension)
    page.reload()

    press(page, "Spoil")
    expect(page.locator(".toast")).to_contain_text('"X" is not a shift')
    expect(cell(page, 0, 1)).to_have_text("")
    cell(page, 0, 1).click(button="right")
    page.get_by_role("menuitem", name="Ask", exact=True).click()
    expect(page.get_by_text("Asked a 2027-05-04")).to_be_visible()
    press(page, "More")
    page.get_by_role("menuitem", name="Fill").click()
    expect(page.get_by_text("Note on move 0")).to_be_visible()
    page.get_by_role("tab", name="Notes").click()
    expect(page.get_by_text("No notes")).to_be_visible()
    expect(page.locator("#step-panel")).to_be_hidden()


class EveryField(Parameters):
    people: tuple[str, ...] = Field(default=(), json_schema_extra={"picks": "people"})
    night: str | None = Field(default=None, json_schema_extra={"picks": "shifts"})
    dates: tuple[date, ...] = Field(default=(), json_schema_extra={"picks": "days"})
    day: int = Field(json_schema_extra={"picks": "days"})
    mode: Literal["quick", "thorough"] = "quick"
    careful: bool = True
    limit: int | None = 5
    rates: tuple[float, ...] = ()


def test_a_form_made_from_a_parameter_class_reads_back_as_that_class(planner, visit):
    plan = planner.upload(*ward([], "- - -", "- - -"))
    page = visit(planner)
    form = page.evaluate_handle(
        """async ([schema, view]) => {
            const { schemaForm } = await import("/static/planner/ui/schema-form.js");
            const { default: kind } = await import("/static/planner/kinds/roster/kind.js");
            const form = schemaForm(schema, {}, kind.picks(view));
            document.querySelector("main").replaceChildren(form.element);
            return form;
        }""",
        [EveryField.model_json_schema(), planner.get(f"plans/{plan['id']}/versions/1/")],
    )
    expect(page.get_by_label("Seed")).to_be_hidden()
    for name in ("b", "Tue 4 May"):
        page.get_by_role("checkbox", name=name, exact=True).check()
    page.get_by_label("Careful").uncheck()
    for label, option in {"Night": "Night", "Day": "Mon 3 May", "Mode": "Thorough"}.items():
        page.get_by_label(label, exact=True).select_option(label=option)
    page.get_by_label("Limit").fill("")
    page.get_by_label("Rates").fill("1, 1.5")
    assert EveryField.model_validate(form.evaluate("(form) => form.read()")) == EveryField(
        people=("b",),
        night="N",
        dates=("2027-05-04",),
        day=0,
        mode="thorough",
        careful=False,
        limit=None,
        rates=(1, 1.5),
    )
