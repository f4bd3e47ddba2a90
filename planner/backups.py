"""Copies a whole site out of its database and into another.

A backup is a SQLite database whatever the site runs on, so the ordinary migrations bring an old one up to date.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from django.apps import apps
from django.contrib.auth.models import Permission, User
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader

from planner.models import Event, Team
from rostering.errors import InputError

_COPY = "copy"


def back_up(path: Path) -> None:
    """The site as it was at one instant. The file appears only once it is whole."""
    if path.exists():
        raise InputError("This file exists. Name a new one.", str(path))
    try:
        with TemporaryDirectory(dir=path.parent, prefix=".steproster-") as folder:
            draft = Path(folder) / "backup"
            if connection.vendor == "sqlite":
                _copy_file(Path(connection.settings_dict["NAME"]), draft)
            else:
                with _opened(draft), transaction.atomic():
                    connection.cursor().execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
                    _copy_rows(DEFAULT_DB_ALIAS, _COPY)
            draft.chmod(0o600)
            draft.rename(path)
    except OSError as error:
        raise InputError(f"Cannot be written: {error.strerror}.", str(path)) from None


def restore(path: Path) -> None:
    """Only into a site with nothing in it, since an audit trail is never overwritten. It is all or nothing."""
    with TemporaryDirectory(prefix="steproster-") as folder:
        draft = Path(folder) / "backup"
        try:
            _copy_file(path, draft)
        except sqlite3.Error as error:
            raise InputError(f"This cannot be read as a backup: {error}.", str(path)) from None
        with _opened(draft, backup=path), transaction.atomic():
            if User.objects.exists() or Team.objects.exists() or Event.objects.exists():
                raise InputError("This site is in use. Restore into a new data folder or database.")
            _copy_rows(_COPY, DEFAULT_DB_ALIAS)


def _copy_file(source: Path, target: Path) -> None:
    read_only = f"{source.resolve().as_uri()}?mode=ro"
    with closing(sqlite3.connect(read_only, uri=True)) as live, closing(sqlite3.connect(target)) as copy:
        live.backup(copy)
        copy.execute("PRAGMA journal_mode=DELETE")


@contextmanager
def _opened(path: Path, backup: Path | None = None) -> Iterator[None]:
    """Makes a SQLite file the database `_COPY`, with this release's tables."""
    own = {DEFAULT_DB_ALIAS: {"ENGINE": "django.db.backends.sqlite3", "NAME": path}}
    connections.settings[_COPY] = connections.configure_settings(own)[DEFAULT_DB_ALIAS]
    try:
        if backup is not None:
            _require_known(backup)
        call_command("migrate", database=_COPY, verbosity=0, interactive=False, skip_checks=True)
        yield
    finally:
        connections[_COPY].close()
        del connections[_COPY], connections.settings[_COPY]


def _require_known(backup: Path) -> None:
    loader = MigrationLoader(connections[_COPY])
    applied = {key for key in loader.applied_migrations if key[0] == "planner"}
    if not applied:
        raise InputError("This is not a backup of Steproster.", str(backup))
    if applied - loader.disk_migrations.keys():
        raise InputError("A later release made this backup. Upgrade first.", str(backup))


def _copy_rows(source: str, target: str) -> None:
    """Foreign keys are checked at the commit, so the order of the tables does not matter."""
    models = [model for model in apps.get_models(include_auto_created=True) if not model._meta.proxy]
    with transaction.atomic(using=target):
        for made_by_migrating in (Permission, ContentType):
            made_by_migrating.objects.using(target).all().delete()
        for model in models:
            for row in model._base_manager.using(source).iterator(chunk_size=100):
                row.save_base(raw=True, force_insert=True, using=target)
        for statement in connections[target].ops.sequence_reset_sql(no_style(), models):
            connections[target].cursor().execute(statement)
