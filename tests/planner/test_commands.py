import json
import re
import subprocess
import sys

import pytest

from rostering.files import write_plan
from tests.planner.cast import small_ward
from tests.service import ROOT, Member, Service, hear


@pytest.fixture
def site(tmp_path):
    (tmp_path / "ward.json").write_bytes(write_plan(small_ward(), "json"))
    return Service(tmp_path / "site")


def test_the_demo_starts_twice_with_new_passwords_and_self_rosters(own_service):
    def passwords():
        return dict(re.findall(r"user: demo-(\w+) +password: (\S+)", own_service.printed))

    first = own_service.start("--demo", workers=0) and passwords()
    token = own_service.command("adduser", "demo-planner", "--role", "planner", "--team", "Demo", "--print-token")
    planner = Member(own_service, "demo-planner", "", token.stdout.splitlines()[-1], "Demo")
    plans = planner.get("plans/")["results"]
    own_service.stop()
    second = own_service.start("--demo") and passwords()
    assert first.keys() == second.keys() == {"planner", "employee", "admin"}
    assert len({*first.values(), *second.values()}) == 6
    assert planner.get("plans/")["results"] == plans

    ward = plans[0]
    run = planner.post(f"plans/{ward['id']}/runs/", method="self-roster")
    planner.post(f"runs/{run['id']}/next/")
    with planner.socket(ward) as socket:
        step = planner.get(f"steps/{hear(socket, 'step.proposed')[-1]['data']['step']}/")
    assert step["moves"]
    assert "⟦" not in json.dumps(step, ensure_ascii=False)
    assert planner.post(f"steps/{step['id']}/approve/", version=1)["score"]["soft"] < ward["score"]["soft"]


def test_a_port_in_use_a_bad_role_and_an_unknown_person_are_said_plainly(service):
    for arguments, said in (
        (["serve", "--port", service.port], f"port {service.port}"),
        (["adduser", "sam", "--role", "boss"], "boss"),
        (["adduser", "s a m", "--role", "planner"], "user name"),
        (["adduser", "sam", "--role", "employee", "--person", "nobody"], "nobody"),
    ):
        done = service.command(*arguments)
        assert (done.returncode, said in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    assert "Password:" in service.command("adduser", "sam", "--role", "employee").stdout


def test_check_scores_a_plan_without_a_database(site, tmp_path):
    done = site.command("check", tmp_path / "ward.json", tmp_path / "ward.json", "--json")
    assert (done.returncode, json.loads(done.stdout)["soft"]) == (0, 140)
    assert not site.folder.exists()


@pytest.mark.parametrize("command", ["solve", "check"])
def test_a_malformed_file_gets_its_line_and_exit_2(site, tmp_path, command):
    (tmp_path / "bad.json").write_text('{"kind": "roster",\n"days": }')
    rest = ["--out", tmp_path / "out.csv"] if command == "solve" else [tmp_path / "ward.json"]
    done = site.command(command, tmp_path / "bad.json", *rest)
    assert (done.returncode, "bad.json, Line 2" in done.stderr, "Traceback" in done.stderr) == (2, True, False)
    assert not (tmp_path / "out.csv").exists()


def test_djangos_deployment_checks_are_clean_behind_tls(tmp_path):
    environment = Service(tmp_path, STEPROSTER_URL="https://rosters.example.org").environment
    command = [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
