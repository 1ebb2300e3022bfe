"""What the project's management commands share."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from records.errors import Refusal
from records.file_names import storable_name


def check_not_newer(executor: MigrationExecutor) -> None:
    """Refuse a database with migrations that this release does not have."""
    loader = executor.loader
    known = {*loader.disk_migrations}
    known.update(key for found in loader.disk_migrations.values() for key in found.replaces)
    for app, name in loader.applied_migrations:
        if (app, name) not in known and app in loader.migrated_apps:
            raise Refusal(
                _("This database is from a newer release (it has %(step)s). Upgrade Didascalia.")
                % {"step": f"{app}.{name}"}
            )


def is_migrated() -> bool:
    executor = MigrationExecutor(connection)
    check_not_newer(executor)
    return not executor.migration_plan(executor.loader.graph.leaf_nodes())


class Command(BaseCommand):
    """Turns a refusal into a message and a non-zero exit, with no traceback."""

    requires_system_checks: Any = []
    needs_catalogue = True

    def execute(self, *args: Any, **options: Any) -> Any:
        try:
            if self.needs_catalogue and not is_migrated():
                raise Refusal(
                    _(
                        "The catalogue is not set up yet, or is from an earlier release. "
                        "Run “didascalia migrate” first."
                    )
                )
            return super().execute(*args, **options)
        except Refusal as refusal:
            raise CommandError(str(refusal)) from refusal
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(1)
        except OSError as error:
            message = _("%(file)s: %(cause)s. Check the path and its permissions.")
            cause = {"file": error.filename or "", "cause": error.strerror or error}
            raise CommandError(message % cause) from error
        except DatabaseError as error:
            message = _("The database refused: %(cause)s. Check DATABASE_URL and the disk.")
            raise CommandError(message % {"cause": str(error).strip()}) from error
        except KeyboardInterrupt:
            raise CommandError(_("Interrupted."), returncode=130) from None

    def say(self, message: object) -> None:
        """Write to standard error, without the colour of an error."""
        self.stderr.write(str(message), style_func=str)


@contextmanager
def output(path: str | Path | None, *, private: bool = False) -> Iterator[BinaryIO]:
    """Standard output, or a file that appears only once it is whole."""
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    target = Path(path)
    in_place = target.exists() and not target.is_file()
    hidden = f".{storable_name(target.name)}.{os.getpid()}.part"
    partial = target if in_place else target.with_name(hidden)
    try:
        partial.touch(mode=0o600 if private else 0o666)
        file = partial.open("wb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(target)) from error
    try:
        with file:
            yield file
        if not in_place:
            partial.replace(target)
    finally:
        if not in_place:
            partial.unlink(missing_ok=True)
