"""The life of an import: received, previewed, confirmed, and perhaps undone."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from exchange.importers import Upload, importers
from exchange.models import Import, ImportFile
from exchange.reports import report_of
from records.errors import Refusal
from records.permissions import AnyUser, account_of
from records.plans import Plan, Stale
from records.progress import Progress, silent
from records.undoing import Undone, undo
from records.uris import admin_path

# How often a plan is made again because another import was applied first.
ATTEMPTS = 5


def new_import(key: str, uploads: Sequence[Upload], *, user: AnyUser, **values: Any) -> Import:
    """An import that is not stored yet."""
    title = Truncator(", ".join(PurePath(upload.name).name for upload in uploads)).chars(80)
    return Import(format=key, title=title, user=account_of(user), **values)


@transaction.atomic
def store(batch: Import, uploads: Sequence[Upload]) -> None:
    batch.save()
    for number, upload in enumerate(uploads):
        file = ContentFile(upload.data, name=f"{batch.pk}-{number}")
        ImportFile.objects.create(batch=batch, name=upload.name, file=file)


def uploads_of(batch: Import) -> list[Upload]:
    uploads = []
    for stored in batch.files.all():
        with stored.file.open("rb") as file:
            uploads.append(Upload(stored.name, file.read()))
    return uploads


def make_plan(batch: Import, uploads: Sequence[Upload], *, progress: Progress = silent) -> Plan:
    """Plan an import, and set its report, storing nothing."""
    plan = Plan(answers=batch.answers)
    progress(0, 1, _("Reading"))
    importers[batch.format].fill(plan, uploads, options=batch.options, progress=progress)
    batch.report = report_of(plan)
    return plan


def apply_plan(
    batch: Import,
    plan: Plan,
    *,
    user: AnyUser,
    skip_invalid: bool,
    uploads: Sequence[Upload] = (),
    progress: Progress = silent,
) -> None:
    """Write the plan and mark the import as done, together and once.

    `uploads` are those of an import that is not stored yet.
    """
    with transaction.atomic():
        if not batch._state.adding and not _pending(batch).update(state=Import.State.APPLIED):
            raise Refusal(_("This import has already been confirmed or cancelled."))
        batch.change_set = plan.apply(
            user=user,
            reason=_("Import of %(file)s") % {"file": batch.title},
            skip_invalid=skip_invalid,
            progress=progress,
        )
        batch.state, batch.user = Import.State.APPLIED, account_of(user)
        _keep_rejects(batch, plan)
        store(batch, uploads)


def preview(*, pk: str, user: AnyUser, progress: Progress) -> None:
    """A job: plan a pending import, and keep the report for its review."""
    batch = _find(pk)
    _pending(batch).update(report={})
    _keep_report(batch, make_plan(batch, uploads_of(batch), progress=progress))


def confirm(
    *, pk: str, fingerprint: str, skip_invalid: bool, user: AnyUser, progress: Progress
) -> str:
    """A job: plan an import again, and apply it if that is still the plan that was reviewed."""
    for _attempt in range(ATTEMPTS):
        batch = _find(pk)
        if batch.state != Import.State.PENDING:
            return ""
        plan = make_plan(batch, uploads_of(batch), progress=progress)
        if plan.fingerprint() != fingerprint:
            _keep_report(batch, plan)
            break
        try:
            apply_plan(batch, plan, user=user, skip_invalid=skip_invalid, progress=progress)
        except Stale:
            continue
        return _("The import is done.")
    raise Refusal(
        _("The catalogue has changed since the preview. Check this new one, then confirm again.")
    )


def cancel(batch: Import) -> None:
    """Forget an import that was never confirmed, and its files."""
    files = [stored.file for stored in batch.files.all()] + [batch.rejects]
    with transaction.atomic():
        if not list(_pending(batch).select_for_update()):
            raise Refusal(_("This import has already been confirmed or cancelled."))
        batch.delete()
    for file in files:
        file.delete(save=False)


@transaction.atomic
def undo_import(batch: Import, *, user: AnyUser) -> Undone:
    if batch.change_set is None:
        raise Refusal(_("This import changed nothing, so there is nothing to undo."))
    undone = undo(batch.change_set, user=user)
    batch.state = Import.State.UNDONE
    batch.report["left"] = {
        reason: [{"name": str(row), "url": admin_path(row)} for row in rows]
        for reason, rows in (("edited", undone.edited), ("in_use", undone.in_use))
    }
    batch.save()
    return undone


def undo_import_job(*, pk: str, user: AnyUser, progress: Progress) -> str:
    """A job: undo an import."""
    progress(0, 1, _("Undoing"))
    undo_import(_find(pk), user=user)
    return _("The import has been undone.")


def _find(pk: str) -> Import:
    batch = Import.objects.filter(pk=pk).first()
    if batch is None:
        raise Refusal(_("This import has been cancelled."))
    return batch


def _pending(batch: Import) -> Any:
    return Import.objects.filter(pk=batch.pk, state=Import.State.PENDING)


def _keep_report(batch: Import, plan: Plan) -> None:
    batch.report["fingerprint"] = plan.fingerprint()
    _keep_rejects(batch, plan)
    _pending(batch).update(report=batch.report, rejects=batch.rejects.name or "")


def _keep_rejects(batch: Import, plan: Plan) -> None:
    batch.rejects.delete(save=False)
    if plan.rejects:
        batch.report["rejects_name"], data = plan.rejects
        batch.rejects.save(batch.pk, ContentFile(data), save=False)
