import io
import subprocess
import sys
import zipfile
from datetime import date, timedelta
from pathlib import Path
from random import Random

import pytest

from rostering.errors import InputError
from rostering.files import Plan, read_solution, write_plan
from rostering.roster.employee import Employee
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.shift import Shift
from rostering.sheets.reading import read_sheets
from rostering.sheets.writing import write_workbook
from tests.rostering.sheets.look_alikes import BODY, CLEAN, WEEK, read, workbook
from tests.wards import ward


def ods(text, more=""):
    def cell(value):
        return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'

    rows = "".join(f"<table:table-row>{''.join(map(cell, line.split(',')))}</table:table-row>" for line in text.split())
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="May">'
            f"{rows}{more}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return out.getvalue()


def test_xls_and_ods_read_like_csv():
    empty = '<table:table-row table:number-rows-repeated="999"><table:table-cell/></table:table-row>'
    assert read(ods(CLEAN, empty)) == read(Path(__file__).with_name("week.xls").read_bytes()) == WEEK


def test_a_workbook_that_would_fill_the_memory_is_refused():
    with pytest.raises(InputError, match='Sheet "May", cell XFD1048576'):
        read_sheets(workbook({"May": CLEAN}, lambda sheet: sheet.write("XFD1048576", "x")))
    with pytest.raises(InputError, match="unpacks to over"):
        read_sheets(ods(CLEAN, " " * 2**26))
    with pytest.raises(InputError, match="damaged"):
        read_sheets(workbook({"May": CLEAN})[:900])


def test_text_stays_text_in_a_workbook():
    row = ["=1+1", "007", "http://example.org", "<r>&</r>"]
    [sheet] = read_sheets(write_workbook({"A/B": [row, [1.5, date(2027, 5, 3), None, 0]]}))
    assert (sheet.name, sheet.rows) == ("A B", [row, ["1.5", "2027-05-03", "", "0"]])


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("codes", ["E L N", "1 2 3", "=E off x"])
@pytest.mark.parametrize("days", [1, 2, 8])
def test_our_own_exports_are_read_back_unchanged(suffix, codes, days):
    first, second, third = codes.split()
    rows = [[first, "-", second, third, f"?-|{first}", first, first, "-"], ["-"] * 8, [third] * 8, [first] * 8]
    names = {"a": "Total", "b": "=Ann; B.", "c": "Sam", "d": "Sam"}
    problem, roster = ward(
        [],
        *(" ".join(row[:days]) for row in rows),
        shifts=[Shift(id=code, minutes=480) for code in codes.split()],
        employees=[Employee(id=key, name=name) for key, name in names.items()],
    )
    assert read_solution(problem, write_plan(Plan(problem, roster), suffix)) == roster


@pytest.mark.parametrize("seed", range(40))
def test_any_roster_is_read_back_unchanged(seed):
    random = Random(seed)
    codes = random.choice(["d1 d2 d3 d4 d5 d6", "1 2 3 4 5", "M T W F S", "Early Late Night", "D E N"]).split()
    keys = random.choice(["D E N A B", "0 1 2 3 4 5", "Name Total Legend May"]).split()
    problem = Problem(
        start=date(2027, 1, 1) + timedelta(random.randrange(365)),
        days=random.choice([3, 7, 28, 45]),
        shifts=[Shift(id=code, minutes=480) for code in codes],
        employees=[Employee(id=key) for key in keys],
    )
    roster = Roster(rows={key: random.choices([*codes, *[""] * random.randrange(9)], k=problem.days) for key in keys})
    for suffix in ("csv", "xlsx"):
        assert read_solution(problem, write_plan(Plan(problem, roster), suffix)) == roster


def test_the_workbook_has_totals_and_a_legend():
    [sheet] = read_sheets(write_plan(Plan(*ward([], "E E L L N N -")), "xlsx"))
    assert sheet.rows[3] == ["a", "E", "E", "L", "L", "N", "N", "", "6", "48", "2", "1", "a"]
    assert sheet.rows[7][:8] == ["Total N", "0", "0", "0", "0", "1", "1", "0"]
    assert sheet.rows[-1][:2] == ["N", "Night, 22:00–06:00"]


def test_a_grid_for_a_known_problem_may_be_saved_any_ordinary_way():
    problem, roster = ward([], "E - N - - - L", "- L - - - - -")
    assert read_solution(problem, b"Ward 4\n\n;3;4;5;6;7;8;9\nB;off;late\nA; e ;-;N;;;;L\n") == roster


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("a,E", "a,LD", 'Line 2, cell B2: "LD" is not a shift'),
        ("b,", "a,", "has a second row"),
        ("b,", "z,", '"z" is not a person'),
        ("2027-", "2026-", "The header runs from 2026-05-03"),
        ("a,E", "a,E,E", "entries but no day"),
    ],
)
def test_a_grid_that_does_not_fit_names_the_cause(old, new, message):
    plan = Plan(*ward([], "E - L", "- L L"))
    with pytest.raises(InputError, match=message):
        read_solution(plan.problem, write_plan(plan, "csv").replace(old.encode(), new.encode()))


def test_read_sheet_asks_for_the_first_day_and_prints_plain_csv(tmp_path):
    (path := tmp_path / "week.xlsx").write_bytes(workbook({"Sheet1": f"Ward 4\n,3,4,5,6,7,8,9\n{BODY}"}))
    command = [sys.executable, "-m", "planner", "read-sheet", path]
    asked = subprocess.run(command, capture_output=True, encoding="utf-8")
    assert (asked.returncode, asked.stdout) == (2, "")
    assert "--first-day" in asked.stderr
    assert subprocess.run([*command, "--first-day", "2027-05-03"], capture_output=True).stdout.decode() == CLEAN
