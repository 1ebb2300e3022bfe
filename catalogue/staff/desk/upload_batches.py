"""Keep files that were sent together, offer ways to group them, and make their programmes."""

from collections.abc import Iterable
from dataclasses import asdict
from functools import partial
from typing import Any

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _

from catalogue.models import UploadBatch
from catalogue.staff.desk.ocr_jobs import LATER, read_new_pages
from programmes.bulk_adding import ProgrammeAdder
from programmes.grouping import FileKind, Group, Grouping, IncomingFile, group_files, scans_of
from programmes.uploads import identify
from records.errors import MEGABYTE, Refusal
from records.fields import NAME_LENGTH
from records.jobs import run_job, start_job, status_of
from records.permissions import AnyUser, account_of
from records.progress import Progress

# Up to this much is added before the request is answered.
SMALL_BYTES = 2 * MEGABYTE
PROGRAMME_FIELDS = ("kind", "date", "shelfmark")


def store_batch(
    files: Iterable[tuple[str, File]], *, values: dict[str, Any], user: AnyUser
) -> UploadBatch:
    """Each file comes with its name, which has its folders in it."""
    batch = UploadBatch(user=account_of(user), values=values)
    for number, (name, file) in enumerate(files):
        described = asdict(identify(file, name=name, location=""))
        location = default_storage.save(f"uploads/{batch.pk}-{number}", file)
        batch.files.append(described | {"location": location})
    batch.save()
    return batch


def files_of(batch: UploadBatch) -> list[IncomingFile]:
    return [IncomingFile(**file) for file in batch.files]


def is_under_way(batch: UploadBatch) -> bool:
    return bool(batch.job and not status_of(batch.job).job.is_over)


def needs_question(batch: UploadBatch) -> bool:
    """Not for PDFs alone, unless a title, a production or a folder hints that they are one."""
    scans = scans_of(files_of(batch))
    loose = [file for file in scans if file.kind != FileKind.DOCUMENT]
    is_hinted = batch.values["title"] or batch.values["production"]
    in_folders = any("/" in file.name for file in scans)
    return len(loose) > 1 or (len(scans) > 1 and bool(is_hinted or in_folders))


def groupings_offered(batch: UploadBatch) -> dict[Grouping, list[Group]]:
    """The ways to group that give different programmes, the likeliest first."""
    files = [file for file in files_of(batch) if file.kind != FileKind.UNKNOWN]
    scans = scans_of(files)
    loose = sum(file.kind != FileKind.DOCUMENT for file in scans)
    by_name = group_files(files, Grouping.NAME)
    is_of_use = {
        Grouping.FOLDER: any("/" in file.name for file in scans),
        Grouping.NAME: len(group_files(files, Grouping.IMAGES)) < len(by_name) < len(scans),
        Grouping.IMAGES: loose > 1,
        Grouping.ALL: True,
        Grouping.EACH: True,
        Grouping.PAIRS: loose % 2 == 0,
    }
    order = [grouping for grouping in is_of_use if is_of_use[grouping]]
    if batch.values["title"] or batch.values["production"]:
        order.insert(0, Grouping.IMAGES if loose == len(scans) else Grouping.ALL)
    elif not loose:
        # A folder of PDFs is a box more often than it is one programme.
        order.insert(0, Grouping.EACH)
    offered: dict[Grouping, list[Group]] = {}
    for grouping in order:
        groups = group_files(files, grouping)
        if _members(groups) not in map(_members, offered.values()):
            offered[grouping] = groups
    return offered


def start_adding(
    batch: UploadBatch,
    grouping: str,
    description: dict[str, str],
    *,
    ticked: Iterable[str] = (),
    user: AnyUser,
) -> None:
    """Does nothing if it has begun already, as after a second click."""
    groups = group_files(files_of(batch), grouping, ticked=set(ticked))
    typed = description["title"]
    programmes = sum(bool(scans_of(group.files)) for group in groups)
    items = [
        {
            "title": group.title,
            "typed": (typed and f"{typed} ({group.title})" if programmes > 1 else typed),
            "files": list(map(asdict, group.files)),
        }
        for group in groups
    ]
    with transaction.atomic():
        stored = UploadBatch.objects.select_for_update().filter(pk=batch.pk).first()
        if not stored or stored.is_finished or is_under_way(stored):
            return
        stored.job = start_job(
            add_batch,
            user=user,
            title=_("Adding programmes"),
            next_url=batch.get_absolute_url(),
            batch_id=batch.pk,
            groups=items,
            values={name: description[name] for name in PROGRAMME_FIELDS},
        )
        stored.save()
    if sum(file["size"] for file in batch.files) <= SMALL_BYTES:
        run_job.call(stored.job.pk)


def add_batch(
    *,
    batch_id: str,
    groups: list[dict[str, Any]],
    values: dict[str, str],
    user: AnyUser,
    progress: Progress,
) -> None:
    """A job that can be resumed."""
    if not (batch := UploadBatch.objects.filter(pk=batch_id).first()):
        raise Refusal(_("These files have been discarded."))
    adder = ProgrammeAdder(default_storage.open, user, values)
    for done, item in enumerate(groups):
        progress(done, len(groups), _("Adding “%(programme)s”") % {"programme": item["title"]})
        group = Group(item["title"], [IncomingFile(**file) for file in item["files"]])
        outcome = adder.add(group, title=item["typed"][:NAME_LENGTH])
        if programme := outcome.programme:
            read_new_pages(programme, user=user, priority=LATER if len(groups) > 1 else 0)
            batch.programme_ids = list(dict.fromkeys([*batch.programme_ids, programme.pk]))
        batch.notes += outcome.notes
        batch.faults += outcome.faults
        batch.is_finished = done + 1 == len(groups)
        batch.save(update_fields=["programme_ids", "notes", "faults", "is_finished"])
    _delete_files(batch)


def discard(batch: UploadBatch) -> None:
    """Forget the batch and its files. The programmes that were made of it stay."""
    if is_under_way(batch):
        raise Refusal(_("These files are being added. Wait until that is over."))
    _delete_files(batch)
    batch.delete()


def _delete_files(batch: UploadBatch) -> None:
    """Only once the database has stopped needing them: a rollback cannot bring a file back."""
    for file in batch.files:
        transaction.on_commit(partial(default_storage.delete, file["location"]))


def _members(groups: list[Group]) -> set[frozenset[IncomingFile]]:
    return {frozenset(group.files) for group in groups}
