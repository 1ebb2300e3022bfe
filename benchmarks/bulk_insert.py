"""Store generated rows as fast as the database takes them, with no history."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.utils import timezone

from records import bulk
from records.identity import new_id
from records.models import Record, Status
from records.relations import batches


def store(model, names: str, rows: Iterable[tuple]) -> list[str]:
    """Give the rows new ids, and return these. Records are published."""
    given = ["id", *names.split()]
    usual = {
        field.attname: field.get_default()
        for field in model._meta.concrete_fields
        if field.attname not in given and not field.null
    }
    if issubclass(model, Record):
        now = timezone.now()
        usual |= {"status": Status.PUBLISHED, "created_at": now, "modified_at": now}
    ids, rest = [], tuple(usual.values())
    for batch in batches(rows, 20_000):
        full = [(new_id(), *row, *rest) for row in batch]
        bulk.insert(model, [*given, *usual], full)
        ids += [row[0] for row in full]
    return ids


@contextmanager
def loading() -> Iterator[None]:
    """One transaction, in which foreign keys are not checked row by row."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            (usual,) = cursor.execute("PRAGMA cache_size").fetchone()
            cursor.execute("PRAGMA cache_size=-500000")
            with connection.constraint_checks_disabled(), transaction.atomic():
                yield
            cursor.execute(f"PRAGMA cache_size={usual}")
            return
        with transaction.atomic():
            cursor.execute(
                "SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint "
                "WHERE contype = 'f' AND conrelid = 'catalogue_credit'::regclass"
            )
            keys = cursor.fetchall()
            for name, _definition in keys:
                cursor.execute(f'ALTER TABLE catalogue_credit DROP CONSTRAINT "{name}"')
            cursor.execute("SET CONSTRAINTS ALL IMMEDIATE")
            yield
            for name, definition in keys:
                cursor.execute(f'ALTER TABLE catalogue_credit ADD CONSTRAINT "{name}" {definition}')


def settle() -> None:
    """Do what the database would do by itself in the hours after a load, and no more."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        else:
            cursor.execute("VACUUM ANALYZE")
