"""What long histories and large rosters cost: opening a plan, a step of `improve`, and the grid in Chromium."""

import shutil
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import command_line, load, milliseconds, peak_megabytes, print_table, run, temporary_site
from tests.service import Service

SIZES = ((60, 1), (600, 1), (60, 13))
"""People, and periods of four weeks."""
STEPS = 3
GRIDS = ("Instance12", "Instance24")


def openings() -> Iterator[list[object]]:
    """The calls with which the page opens, and the first page of its timeline."""
    from benchmarks.wards import Desk, scaled_ward
    from planner.actions.edit_cells import edit_cells
    from planner.storage import forget_problems
    from rostering.change import Change

    desk, version = Desk(scaled_ward(24, 1)), 1

    def open_plan() -> None:
        forget_problems()
        for path in (f"versions/{desk.get()['version']}/", "methods/", "staff/"):
            desk.get(path)

    for versions in (50, 5000):
        while version < versions:
            pin = Change(row="e0", column=0, pinned=version % 2 == 1)
            version = edit_cells(desk.plan, [pin], actor=desk.user, seen_version=version).version
        asks = (open_plan, lambda: desk.get("versions/?limit=50"))
        yield [versions, *(median(milliseconds(ask) for _ in range(21)) for ask in asks)]


def steps(people: int, periods: int) -> list[object]:
    """Steps of at most 20 changes, from asking to the approved version, with service and worker in this process."""
    with temporary_site():
        from django.db import connection

        from benchmarks.wards import Desk, scaled_ward
        from planner.jobs.work import work_off
        from solvers.engine.warming import warm_up

        def stored() -> int:
            with connection.cursor() as cursor:
                return int(cursor.execute("SELECT SUM(payload) FROM dbstat").fetchone()[0])

        def step() -> None:
            desk.call("post", f"runs/{run['id']}/next/")
            work_off("benchmark")
            plan = desk.get()
            desk.call("post", f"steps/{plan['step']['id']}/approve/", version=plan["version"])

        warm_up()
        desk = Desk(scaled_ward(people, periods))
        run = desk.post("runs", method="improve", params={"max_changes": 20})
        before = stored()
        seconds = sum(milliseconds(step) for _ in range(STEPS)) / STEPS / 1000
        peak = peak_megabytes()
        return [people, 28 * periods, people * 28 * periods, seconds, peak, (stored() - before) / STEPS / 1000]


def steps_apart() -> Iterator[list[object]]:
    for size in SIZES:
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
            yield pool.submit(steps, *size).result()


def grids(folder: Path, instances: list[Path]) -> Iterator[list[object]]:
    """Each roster is `improve`'s first, which has more violations to draw than any later one."""
    with Service(folder, DJANGO_SETTINGS_MODULE="planner.settings") as service, sync_playwright() as playwright:
        planner = service.start(workers=0).add_user()
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=service.url, viewport={"width": 1440, "height": 900})
        page.goto("/sign-in/")
        page.get_by_label("Username").fill(planner.name)
        page.get_by_label("Password").fill(planner.password)
        page.keyboard.press("Enter")
        page.wait_for_url("**/plans/")
        expect.set_options(timeout=60_000)

        def show(plan_id: int) -> None:
            page.goto(f"/plans/{plan_id}/")
            page.locator('.roster [data-row="0"][data-day="0"]').click()

        def press(key: str) -> None:
            page.keyboard.press(key)
            page.evaluate("new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))")

        def pin() -> None:
            with page.expect_response("**/score/") as answer:
                press("*")
            answer.value.finished()
            press("ArrowRight")

        for instance in instances:
            plan = run(load(instance), params={"passes": 1}).plan
            plan_id = planner.upload(plan.problem, plan.solution)["id"]
            opening = milliseconds(lambda: show(plan_id))  # noqa: B023
            moving = median(milliseconds(lambda: press("Control+ArrowRight")) for _ in range(9))
            press("Home")
            editing = median(milliseconds(pin) for _ in range(5))
            yield [
                instance.stem,
                len(plan.problem.employees) * plan.problem.days,
                *map(round, (opening, moving, editing)),
            ]


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--parts", nargs="+", choices=("history", "size", "grid"), default=("history", "size", "grid"))
    options = parser.parse_args()
    with temporary_site() as folder:
        if "history" in options.parts:
            print_table("Opening a plan", ["Versions", "Page, ms", "Timeline, ms"], openings())
        if "size" in options.parts:
            print_table("A step", ["People", "Days", "Cells", "Seconds", "Peak MB", "kB stored"], steps_apart())
        if "grid" in options.parts:
            instances = [options.data / f"curtois-qu/{name}.txt" for name in options.only or GRIDS]
            header = ["Instance", "Cells", "Opening, ms", "Moving a week, ms", "An edit rescored, ms"]
            print_table("The grid", header, grids(folder, instances))


if __name__ == "__main__":
    main()
