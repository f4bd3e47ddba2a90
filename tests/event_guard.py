from django.db import connection


def lift_guard():
    """Drops the triggers that keep events as they are, as only the database's owner could."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            for verb in ("update", "delete", "replace"):
                cursor.execute(f"DROP TRIGGER IF EXISTS events_refuse_{verb}")
        else:
            cursor.execute("DROP TRIGGER IF EXISTS events_refuse ON planner_event")
