"""Triggers by which the database itself refuses to change or remove an event.

They are put in place after every `migrate`, not by one migration, since SQLite drops a table's triggers whenever a
later migration rebuilds it.
"""

from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections

TABLE = "planner_event"
REFUSAL = "Events cannot be changed or removed."


def guard_events(using: str = DEFAULT_DB_ALIAS, **_: Any) -> None:
    connection = connections[using]
    if TABLE not in connection.introspection.table_names():
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            for verb in ("update", "delete"):
                cursor.execute(
                    f"CREATE TRIGGER IF NOT EXISTS events_refuse_{verb} BEFORE {verb} ON {TABLE} "
                    f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
                )
            # INSERT OR REPLACE removes a row without firing the delete trigger.
            cursor.execute(
                f"CREATE TRIGGER IF NOT EXISTS events_refuse_replace BEFORE INSERT ON {TABLE} WHEN EXISTS "
                f"(SELECT 1 FROM {TABLE} WHERE id = NEW.id OR (chain_id = NEW.chain_id AND seq = NEW.seq)) "
                f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
            )
            return
        cursor.execute("SELECT 1 FROM pg_trigger WHERE tgname = 'events_refuse' AND tgrelid = %s::regclass", [TABLE])
        if cursor.fetchone() is None:
            cursor.execute(
                "CREATE OR REPLACE FUNCTION events_refuse() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$"
            )
            cursor.execute(
                f"CREATE TRIGGER events_refuse BEFORE UPDATE OR DELETE OR TRUNCATE ON {TABLE} "
                "FOR EACH STATEMENT EXECUTE FUNCTION events_refuse()"
            )
