"""Schemathesis makes requests from the OpenAPI schema, sound and unsound, of a real site with the demo's plans."""

import subprocess
import sys

SETTINGS = """
[parameters]
"path.plan_id" = {plan}
"path.roster_id" = {plan}
"path.token_id" = 999999
"""


def test_no_request_gets_a_server_error(own_service, tmp_path):
    admin = own_service.start("--demo", workers=0).add_user("admin", "Demo", "--person", "p02")
    plan = admin.get("my/rosters/")["results"][0]["id"]
    (tmp_path / "schemathesis.toml").write_text(SETTINGS.format(plan=plan))
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{own_service.url}/api/v1/schema/"]
    options = ["--checks=not_a_server_error", "--phases=fuzzing", "--max-examples=10", "--generation-deterministic"]
    options += ["--suppress-health-check=all", "--warnings=off", f"--header=Authorization: Token {admin.token}"]
    done = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr + own_service.log.read_text()
    assert len(admin.get(f"plans/{plan}/events/")["results"]) > 3, "No request got as far as a write."
