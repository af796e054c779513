"""Starts Django, and brings the database up to this version."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from filelock import FileLock

_MIGRATION_LOCK = 0x4D414353  # "MACS", as the key of a PostgreSQL advisory lock.


def prepare(settings_module: str = "macs.settings") -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = settings_module
    django.setup()
    with _alone():
        executor = MigrationExecutor(connection)
        known = executor.loader.graph.nodes
        ours = {app for app, _ in known}
        newer = [
            key for key in executor.loader.applied_migrations if key[0] in ours and key not in known
        ]
        if newer:
            raise ImproperlyConfigured("This data was written by a newer MACS. Upgrade to open it.")
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
    connection.close()


@contextmanager
def _alone() -> Iterator[None]:
    """Commands that start together must not both migrate."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            connection.close()  # Which releases the lock.
    else:
        with FileLock(settings.MACS_DATA / "migration.lock"):
            yield
