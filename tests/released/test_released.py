"""What any release stored opens, whole, in this one."""

import gzip
import json
from pathlib import Path

import pytest

from rostering.files import read_plan, read_solution
from rostering.kinds import kinds
from rostering.score import Score
from tests.cluster import cluster
from tests.released.store import next_step
from tests.service import Service

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/facts.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def facts_of(release):
    return json.loads((release / "facts.json").read_text())


def exported_plans(release):
    return {plan["kind"]: plan for plan in facts_of(release)["plans"]}


def test_the_newest_release_has_a_plan_of_each_kind():
    assert exported_plans(RELEASES[-1]).keys() == kinds().keys()


@each_release
def test_exported_plans_open_with_their_score(release):
    for kind, stored in exported_plans(release).items():
        plan = read_plan((release / f"{kind}.json").read_bytes())
        for suffix in ("json", "csv", "xlsx"):
            solution = read_solution(plan.problem, (release / f"{kind}.{suffix}").read_bytes())
            assert plan.kind.check(plan.problem, solution).score == Score(**stored["score"]), (kind, suffix)


def require_whole(site, release):
    facts = facts_of(release)
    verdict = site.command("verify", "--head", facts["head"])
    assert verdict.returncode == 0, verdict.stdout
    planner = site.start().add_user("planner", "Demo")
    for kind, stored in exported_plans(release).items():
        export = planner.request("GET", f"plans/{stored['id']}/export.json").content
        assert read_plan(export) == read_plan((release / f"{kind}.json").read_bytes())
    for stored in facts["plans"]:
        path = f"plans/{stored['id']}/"
        plan = planner.get(path)
        assert stored.items() <= plan.items()
        assert planner.get(f"{path}versions/{plan['version']}/")["score"] == stored["score"]
        if plan["step"]:
            plan = planner.post(f"steps/{plan['step']['id']}/approve/", version=plan["version"])
        if not plan["run"]["finished"]:
            plan = next_step(planner, plan["id"], plan["run"]["id"])
            assert plan["run"]["status"] == "proposed", plan["run"]
        assert planner.post(f"{path}revert/", version=plan["version"], to=1)["version"] == plan["version"] + 1
    employee = site.add_user("employee", "Demo", "--person", "p01")
    rosters = [employee.get(f"my/rosters/{each['id']}/") for each in employee.get("my/rosters/")["results"]]
    assert [sum(bool(each[part]) for each in rosters) for part in ("published", "proposal", "asks", "swaps")] == [1] * 4


@each_release
def test_a_stored_database_is_migrated_and_its_runs_carry_on(release, tmp_path):
    (tmp_path / "steproster.sqlite3").write_bytes(gzip.decompress((release / "site.backup.gz").read_bytes()))
    with Service(tmp_path) as site:
        require_whole(site, release)


@each_release
def test_a_backup_is_restored_on_postgresql(release, tmp_path):
    (tmp_path / "backup").write_bytes(gzip.decompress((release / "site.backup.gz").read_bytes()))
    with cluster() as shared, Service(tmp_path, DATABASE_URL=shared["DATABASE_URL"]) as site:
        site.command("restore", tmp_path / "backup").check_returncode()
        require_whole(site, release)
