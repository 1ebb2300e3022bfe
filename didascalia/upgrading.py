"""Bring a database up to this release, safely."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from django.conf import settings
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from records.commands import check_not_newer
from records.permissions import set_up_roles
from vocab.bundle import load_bundle

_MIGRATION_LOCK = 1


def set_up_catalogue() -> None:
    """Give a migrated database its roles and vocabularies. Safe to run at every start."""
    set_up_roles()
    load_bundle()


def snapshot_before_upgrade(connection: Any) -> Path | None:
    """Copy a SQLite database that is about to be migrated. Refuse one from a newer release."""
    executor = MigrationExecutor(connection)
    check_not_newer(executor)
    is_new = not executor.loader.applied_migrations
    pending = executor.migration_plan(executor.loader.graph.leaf_nodes())
    if is_new or not pending or connection.vendor != "sqlite":
        return None
    target = settings.DIDASCALIA_HOME / "snapshots" / f"{timezone.now():%Y-%m-%d-%H%M%S}.db"
    target.parent.mkdir(exist_ok=True)
    partial = target.with_suffix(".part")
    with closing(sqlite3.connect(partial)) as copy:
        connection.connection.backup(copy)
    return partial.replace(target)


@contextmanager
def migration_lock(connection: Any) -> Iterator[None]:
    """Have the servers that start together on one PostgreSQL migrate one after the other."""
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
