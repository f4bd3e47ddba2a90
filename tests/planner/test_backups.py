import sqlite3
from contextlib import closing
from dataclasses import replace

from tests.cluster import cluster
from tests.service import Service
from tests.wards import ward

EDIT = [{"row": "a", "column": 0, "after": "N"}]


def done(result):
    assert result.returncode == 0, result.stderr


def test_a_running_site_moves_to_postgresql_and_back_and_carries_on(tmp_path):
    for name in ("first", "second", "third"):
        (tmp_path / name).mkdir()
    with (
        cluster() as environment,
        Service(tmp_path / "first") as first,
        Service(tmp_path / "second", DATABASE_URL=environment["DATABASE_URL"]) as second,
        Service(tmp_path / "third") as third,
    ):
        member = first.start(workers=0).add_user()
        plan = f"plans/{member.upload(*ward([], 'E L -'))['id']}/"
        member.post(f"{plan}edit/", version=1, changes=EDIT, reason="Zoë asked")
        for version, (old, new) in enumerate([(first, second), (second, third)], 2):
            before = [member.get(plan + part) for part in ("", "events/", "versions/")]
            done(old.command("backup", old.folder / "site.backup"))
            done(new.start(workers=0).command("restore", old.folder / "site.backup"))
            member = replace(member, service=new)
            assert [member.get(plan + part) for part in ("", "events/", "versions/")] == before
            assert member.post(f"{plan}revert/", version=version, to=1)["version"] == version + 1

        in_use = third.command("restore", first.folder / "site.backup")
        assert (in_use.returncode, "in use" in in_use.stderr) == (2, True)


def test_what_is_not_a_backup_is_refused_by_name(tmp_path):
    (tmp_path / "notes.txt").write_text("not a database, but long enough to have a header")
    with closing(sqlite3.connect(tmp_path / "other.db")) as other:
        other.execute("CREATE TABLE t (x)")
    for name in ("notes.txt", "other.db"):
        result = Service(tmp_path).command("restore", tmp_path / name)
        assert (result.returncode, name in result.stderr, "Traceback" in result.stderr) == (2, True, False)
