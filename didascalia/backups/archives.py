"""A backup: one ZIP file with the catalogue as a SQLite database, its files, and their checksums.

Since the database is an ordinary one, the migrations that upgrade a catalogue upgrade its backups.
"""

import hashlib
import json
import tempfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.contrib.auth.models import User
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from didascalia.backups.tables import ARCHIVE, copy_rows, sqlite_file
from didascalia.upgrading import set_up_catalogue
from records import registry
from records.errors import Refusal
from records.models import ChangeSet, Job
from records.progress import Progress, silent
from records.transactions import advisory_lock, consistent_read

FORMAT = 1
MANIFEST = "manifest.json"
DATABASE = "catalogue.db"
FILES = "files/"
# Where the storage keeps the backup made for download, which is not itself backed up.
DOWNLOADS = "backups"
_DAMAGE = (BadZipFile, EOFError, KeyError, RuntimeError, TypeError, ValueError, zlib.error)


def write_backup(target: IO[bytes], *, progress: Progress = silent) -> None:
    """Write the catalogue as it is at one moment, while others go on working.

    Files are listed after the rows are read and are never altered, so none that a row needs
    can be missed.
    """
    checksums = {}
    with _scratch() as folder, ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        database = Path(folder, DATABASE)
        progress(0, 1, _("Copying the records"))
        with sqlite_file(database), consistent_read(), transaction.atomic(using=ARCHIVE):
            copy_rows(source=DEFAULT_DB_ALIAS, target=ARCHIVE, progress=progress)
        with database.open("rb") as file:
            checksums[DATABASE] = _add(archive, DATABASE, file)
        names = list(_stored_files(""))
        for done, name in enumerate(names):
            progress(done, len(names), _("Copying the files"))
            try:
                stored = default_storage.open(name)
            except FileNotFoundError:
                continue  # Its import has just been cancelled.
            with stored:
                checksums[FILES + name] = _add(archive, FILES + name, stored)
        manifest = {"format": FORMAT, "made": timezone.now().isoformat(), "sha256": checksums}
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))


def restore_backup(path: Path, *, progress: Progress = silent) -> None:
    """Check a backup, then fill an empty catalogue from it: whole, or not at all."""
    with _open(path) as archive, _scratch() as folder:
        names = _verify(archive, path, progress)
        with sqlite_file(Path(archive.extract(DATABASE, folder))):
            call_command("migrate", verbosity=0, interactive=False)
            with transaction.atomic():
                advisory_lock("first account")
                _check_empty()
                for done, name in enumerate(names):
                    progress(done, len(names), _("Copying the files"))
                    _put_back(archive, name)
                progress(0, 1, _("Copying the records"))
                copy_rows(source=ARCHIVE, target=DEFAULT_DB_ALIAS, progress=progress)
                unfinished = Job.objects.filter(state__in=[Job.State.WAITING, Job.State.RUNNING])
                unfinished.update(state=Job.State.FAILED)
                set_up_catalogue()
                for rebuild in registry.after_restore:
                    rebuild()


def _scratch() -> tempfile.TemporaryDirectory[str]:
    """Room for a copy of the database, on its own disk: the system's may be held in memory."""
    return tempfile.TemporaryDirectory(prefix="scratch-", dir=settings.DIDASCALIA_HOME)


def _stored_files(folder: str) -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in sorted(files))
    for name in sorted(folders):
        if folder + name != DOWNLOADS:
            yield from _stored_files(f"{folder}{name}/")


def _add(archive: ZipFile, name: str, file: IO[bytes]) -> str:
    checksum = hashlib.sha256()
    with archive.open(name, "w", force_zip64=True) as entry:
        while block := file.read(1 << 20):
            checksum.update(block)
            entry.write(block)
    return checksum.hexdigest()


def _damaged(path: Path, part: str) -> Refusal:
    return Refusal(
        _("%(file)s is damaged, or is not a backup: %(part)s cannot be read. Use another copy.")
        % {"file": path, "part": part}
    )


def _open(path: Path) -> ZipFile:
    try:
        return ZipFile(path)
    except (BadZipFile, NotImplementedError, UnicodeDecodeError) as error:
        raise _damaged(path, MANIFEST) from error


def _verify(archive: ZipFile, path: Path, progress: Progress) -> list[str]:
    """Read every entry against its checksum. Return the entries that are stored files."""
    name = MANIFEST
    try:
        manifest: Any = json.loads(archive.read(MANIFEST))
        if manifest["format"] > FORMAT:
            raise Refusal(_("This backup is from a newer release. Upgrade Didascalia first."))
        checksums = {DATABASE: None, **manifest["sha256"]}
        for done, (name, expected) in enumerate(checksums.items()):
            progress(done, len(checksums), _("Checking the archive"))
            inside = name.startswith(FILES) and ".." not in PurePosixPath(name).parts
            with archive.open(name) as entry:
                found = hashlib.file_digest(entry, "sha256").hexdigest()  # type: ignore[call-overload]
            if found != expected or not (inside or name == DATABASE):
                raise _damaged(path, name)
    except _DAMAGE as error:
        raise _damaged(path, name) from error
    return [name for name in checksums if name != DATABASE]


def _check_empty() -> None:
    if User.objects.exists() or ChangeSet.objects.exists():
        raise Refusal(
            _(
                "This catalogue already has accounts or records. Restore into a new one: "
                "set DIDASCALIA_HOME to a new folder, or DATABASE_URL to a new database."
            )
        )


def _put_back(archive: ZipFile, entry: str) -> None:
    name = entry.removeprefix(FILES)
    # The storage would rename it rather than write over what an interrupted restore left.
    default_storage.delete(name)
    with archive.open(entry) as content:
        file = File(content)
        file.size = archive.getinfo(entry).file_size
        default_storage.save(name, file)
