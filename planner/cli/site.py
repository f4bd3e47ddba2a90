"""Gets a command ready to use the site's database."""

import os
from importlib.util import find_spec

from rostering.errors import InputError


def open_site() -> None:
    """Starts Django and brings the database up to date."""
    import django
    from django.conf import settings
    from django.core.files import locks
    from django.core.management import call_command
    from django.db import OperationalError

    _require_cluster_extra()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "planner.settings")
    django.setup()
    with (settings.SITE_FOLDER / "migrating.lock").open("w") as turn:
        locks.lock(turn, locks.LOCK_EX)
        try:
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        except OperationalError as error:
            raise InputError(f"The database cannot be opened: {str(error).strip()}") from None


def _require_cluster_extra() -> None:
    for variable, scheme, module in (("DATABASE_URL", "postgres", "psycopg"), ("REDIS_URL", "redis", "channels_redis")):
        if os.environ.get(variable, "").startswith(scheme) and not find_spec(module):
            raise InputError('This needs the "cluster" extra. In a clone, run: pip install ".[cluster]"', variable)
