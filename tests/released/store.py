"""`python -m tests.released.store NAME` keeps a site and its exports as this release stores them. All is synthetic.

Run it for a release that changes what is stored. Never change or remove a folder of an earlier release.
"""

import gzip
import json
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.service import Service, eventually


def next_step(planner, plan_id, run_id):
    planner.post(f"runs/{run_id}/next/")
    eventually(lambda: planner.get(f"runs/{run_id}/")["status"] != "working")
    return planner.get(f"plans/{plan_id}/")


def work_on(planner, plan):
    """Leaves an approved step, the state of its run, and the next step waiting."""
    path = f"plans/{plan['id']}/"
    method = "self-roster" if plan["kind"] == "roster" else planner.get(path)["default_method"]
    run = planner.post(f"{path}runs/", method=method)["id"]
    step = next_step(planner, plan["id"], run)["step"]
    choice = len(step["choices"]) - 1 if step["choices"] else None
    plan = planner.post(f"steps/{step['id']}/approve/", version=plan["version"], choice=choice, reason="Agreed")
    return plan if plan["run"]["finished"] else next_step(planner, plan["id"], run)


def store(folder):
    folder.mkdir()
    with TemporaryDirectory() as scratch, Service(Path(scratch)) as site:
        planner = site.start("--demo").add_user("planner", "Demo")
        plans = [work_on(planner, plan) for plan in planner.get("plans/")["results"]]
        for plan in {plan["kind"]: plan for plan in plans}.values():
            for suffix in ("json", "csv", "xlsx"):
                export = planner.request("GET", f"plans/{plan['id']}/export.{suffix}").raise_for_status()
                (folder / f"{plan['kind']}.{suffix}").write_bytes(export.content)
        facts = {
            "head": site.command("verify").stdout.split("Head: ")[1].strip(),
            "plans": [{key: plan[key] for key in ("id", "kind", "title", "version", "score", "seq")} for plan in plans],
        }
        (folder / "facts.json").write_text(json.dumps(facts, indent=1) + "\n")
        site.command("backup", backup := Path(scratch, "backup")).check_returncode()
        with closing(sqlite3.connect(backup)) as database:
            database.executescript("UPDATE auth_user SET password = '!'; DELETE FROM planner_token; VACUUM")
        (folder / "site.backup.gz").write_bytes(gzip.compress(backup.read_bytes(), mtime=0))


if __name__ == "__main__":
    store(Path(__file__).parent / sys.argv[1])
