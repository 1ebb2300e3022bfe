"""Make programmes of many files, a group at a time. A bad file costs only itself."""

import os
import stat
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import Count
from django.utils.translation import gettext as _

from programmes import uploads
from programmes.adding import AddedPages, add_pages
from programmes.arranging import move_page
from programmes.grouping import FileKind, Group, IncomingFile, is_system_file, natural_order
from programmes.layout_matching import unclear_page
from programmes.models import Original, Page, Programme
from programmes.scans.limits import UnreadableScan, check_page_count
from records.errors import Refusal
from records.permissions import AnyUser
from records.relations import listed


@dataclass
class GroupOutcome:
    # The programme that was made or added to, or else the one that holds the files already.
    programme: Programme | None = None
    is_new: bool = False
    added: AddedPages = field(default_factory=AddedPages)
    # Sentences for the user.
    notes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    @property
    def has_changed(self) -> bool:
        return bool(self.added.pages or self.added.matched)


@dataclass
class ProgrammeAdder:
    """Adding a group again adds only the files that the catalogue does not hold yet."""

    # Opens an `IncomingFile.location`.
    open_file: Callable[[str], File]
    user: AnyUser
    # Fields for each new programme.
    values: dict[str, Any] = field(default_factory=dict)
    dry_run: bool = False
    # In a dry run, the programme that would hold each checksum.
    _would_hold: dict[str, Programme] = field(default_factory=dict)

    def add(self, group: Group, *, title: str = "") -> GroupOutcome:
        if group.files[0].kind == FileKind.AMBIGUOUS:
            return GroupOutcome(faults=[unclear_page(group.files[0].name)])
        outcome = GroupOutcome()
        checksums: list[str] = []
        try:
            read = list(self._read(group, checksums, outcome))
            outcome.programme = _begun_from(checksums)
            if read:
                is_manifest = len(group.files) == 1 and read[0].manifest
                title = title or (read[0].title if is_manifest else group.title)
                self._store(read, checksums, title, outcome)
            elif checksums and not outcome.programme:
                outcome.programme = self._holder(checksums[0])
        except Refusal as refusal:
            outcome.faults.append(_placed(group.title, refusal))
        return outcome

    def _read(
        self, group: Group, checksums: list[str], outcome: GroupOutcome
    ) -> Iterator[uploads.ReadUpload]:
        """One file is open at a time: a folder may hold more than a process can open."""
        pages = 0
        for incoming in sorted(group.files, key=lambda file: natural_order(file.name)):
            try:
                with self.open_file(incoming.location) as file:
                    checksums.append(uploads.checksum_of(file))
                    if holder := self._holder(checksums[-1]):
                        outcome.notes.append(_held(incoming.name, holder))
                        continue
                    file.name = incoming.name
                    upload = uploads.read_upload(file, checksums[-1])
                    if self.dry_run:
                        upload.original.file = uploads.stored_name(upload.original)
                    uploads.store_file(upload)
            except (UnreadableScan, OSError) as error:
                outcome.faults.append(_placed(incoming.name, error))
            else:
                check_page_count(pages := pages + len(upload.pages))
                yield upload

    def _holder(self, checksum: str) -> Programme | None:
        stored = Programme.objects.filter(originals__checksum=checksum).order_by("pk")
        return self._would_hold.get(checksum) or stored.first()

    def _store(
        self,
        read: list[uploads.ReadUpload],
        checksums: list[str],
        title: str,
        outcome: GroupOutcome,
    ) -> None:
        programme = outcome.programme or Programme(title=title, **self.values)
        with transaction.atomic():
            added = add_pages(programme, uploads=read, user=self.user)
            if outcome.programme:
                _put_in_order(added.pages, checksums, user=self.user)
            transaction.set_rollback(self.dry_run)
        if self.dry_run:
            self._would_hold |= {upload.original.checksum: programme for upload in read}
        outcome.is_new, outcome.programme, outcome.added = not outcome.programme, programme, added
        outcome.notes += [_held(name, programme) for name in added.repeats]
        outcome.notes += added.notes
        outcome.faults += added.faults


def files_in(folder: Path, prefix: str = "") -> Iterator[IncomingFile]:
    """All but hidden and system files, at any depth. What cannot be opened is of no known kind."""
    for path in sorted(folder.iterdir()):
        name = prefix + os.fsencode(path.name).decode(errors="replace")
        if is_system_file(path.name):
            continue
        try:
            attributes = getattr(path.stat(), "st_file_attributes", 0)
            if attributes & (stat.FILE_ATTRIBUTE_HIDDEN | stat.FILE_ATTRIBUTE_SYSTEM):
                continue
            if not path.is_dir():
                with open_path(str(path)) as file:
                    yield uploads.identify(file, name=name, location=str(path))
            elif not any(path.samefile(parent) for parent in path.absolute().parents):
                yield from files_in(path, f"{name}/")
        except (OSError, UnreadableScan):
            yield IncomingFile(name, str(path), FileKind.UNKNOWN)


def open_path(location: str) -> File:
    path = Path(location)
    if path.is_dir():
        os.scandir(path).close()
    if path.exists() and not path.is_file():
        # Opening a pipe would wait for ever.
        raise UnreadableScan(_("This is not an ordinary file."))
    file = File(path.open("rb"))
    file.size = path.stat().st_size
    return file


def _begun_from(checksums: list[str]) -> Programme | None:
    """The programme that an earlier run made of these files: most of its own are among them.

    One file in common proves nothing: a scanner's colour chart may lie in every folder.
    """
    held = Original.objects.filter(checksum__in=listed(checksums))
    shared = Counter(held.values_list("programme", flat=True))
    programmes = Programme.objects.filter(pk__in=list(shared)).annotate(files=Count("originals"))
    begun = [one for one in programmes.order_by("pk") if 2 * shared[one.pk] > one.files]
    return max(begun, key=lambda one: shared[one.pk], default=None)


def _put_in_order(new_pages: list[Page], checksums: list[str], *, user: AnyUser) -> None:
    """Move each page that came late, as a mended file does, before those of later files."""
    for page in new_pages:
        if page.original:
            later = checksums[checksums.index(page.original.checksum) + 1 :]
            pages = Page.objects.filter(programme=page.programme_id)
            earlier_run = pages.exclude(pk__in=listed(one.pk for one in new_pages))
            if following := earlier_run.filter(original__checksum__in=listed(later)).first():
                move_page(page, to=following.position, user=user)


def _held(name: str, programme: Programme) -> str:
    return _("%(file)s is already in “%(programme)s”.") % {"file": name, "programme": programme}


def _placed(name: str, error: Exception) -> str:
    cause = getattr(error, "strerror", None) or error
    return _("%(place)s: %(message)s") % {"place": name, "message": cause}
