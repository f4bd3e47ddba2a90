"""Past a limit, `steproster` refuses in words, and does so within a cap on its memory and processor time."""

import io
import json
import re
import resource
import subprocess
import sys
import zipfile

import pytest

from tests.rostering.roster.test_files import WARD
from tests.service import ROOT

MEMORY_BYTES, CPU_SECONDS = 1500 * 2**20, 30


def roster(people=2, days=7, rules=(), **fields):
    employees = [{"id": f"p{number}"} for number in range(people)]
    problem = {"kind": "roster", "start": "2027-01-04", "days": days, "shifts": [{"id": "D", "minutes": 480}]}
    return json.dumps(problem | {"employees": employees, "rules": list(rules)} | fields).encode()


def zipped(megabytes):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(megabytes * 2**20))
    return out.getvalue()


ROLLING = {"rule": "shift-count", "per": 7, "most": 5}
NEVER_OFF = {"rule": "forbidden-sequence", "pattern": {"days": [["-"]] * 100}}
ENTITIES = b"".join(b'<!ENTITY e%d "%s">' % (n, b"&e%d;" % (n - 1) * 10) for n in range(1, 10))
PROBLEMS = {
    "people": (lambda: roster(people=2001), "2000"),
    "days": (lambda: roster(days=10**9), "732"),
    "cells": (lambda: roster(people=2000, days=732), "250,000 cells"),
    "history": (lambda: roster(employees=[{"id": "a", "history": [""] * 733}]), "732"),
    "rules": (lambda: roster(rules=[ROLLING] * 100_001), "100000"),
    "what rules come to": (lambda: roster(300, 700, [ROLLING] * 1000), "too many checks"),
    "violations": (lambda: roster(300, 700, [NEVER_OFF] * 3), "too many places"),
    "nested JSON": (lambda: b'{"kind":' + b"[" * 10**6, "nested too deeply"),
    "nested XML": (lambda: b"<SchedulingPeriod>" + b"<a>" * 10**5, "nested"),
    "long XML": (lambda: b"<SchedulingPeriod>" + b"<a/>" * 8 * 10**6, "1,000,000"),
    "entities": (lambda: b'<!DOCTYPE a [<!ENTITY e0 "x">%s]><SchedulingPeriod>&e9;' % ENTITIES, "DOCTYPE"),
    "days as text": (lambda: re.sub(r"(?m)^\d+$", "999999999", WARD, count=1).encode(), "732"),
    "weeks of a rotation": (lambda: b'{"kind": "rotation", "weeks": 1000000000}', "2000"),
}
SHEETS = {
    "unpacked size": (lambda: zipped(100), "unpacks to over 60 MB"),
    "cells": (lambda: (b"a," * 1000 + b"\n") * 15_000, "2,000,000 cells"),
    "one long line": (lambda: b"a," * 15 * 10**6, "2,000,000 cells"),
    "lines": (lambda: b"\n" * 30 * 10**6 + b"a", "lines"),
}


def refusal(command, content, folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
        if sys.platform == "linux":
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))

    (file := folder / "file").write_bytes(content)
    arguments = [sys.executable, "-m", "planner", command, file]
    done = subprocess.run(arguments, cwd=ROOT, preexec_fn=cap, capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr, len(done.stderr) < 500) == (2, False, True), done.stderr[-999:]
    return done.stderr


@pytest.mark.parametrize("name", PROBLEMS)
def test_a_problem_past_the_limit_on(name, tmp_path):
    make, words = PROBLEMS[name]
    assert words in refusal("solve", make(), tmp_path)


@pytest.mark.parametrize("name", SHEETS)
def test_a_sheet_past_the_limit_on(name, tmp_path):
    make, words = SHEETS[name]
    assert words in refusal("read-sheet", make(), tmp_path)
