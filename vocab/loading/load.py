"""Load a whole vocabulary from a file, for the command and for the administrators' upload."""

from collections.abc import Iterator
from typing import IO

from django.core.files.storage import default_storage
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from records.permissions import AnyUser
from records.progress import Progress, silent
from vocab.loading.files import read_vocabulary
from vocab.sync import FILE, LoadReport, sync_terms


def load_vocabulary(file: IO[bytes], *, progress: Progress = silent) -> LoadReport:
    """Read the file to its end, then store all of it in one transaction. Staff's edits stay."""
    progress(0, 1, _("Reading the file"))
    entries = read_vocabulary(file)
    progress(0, 1, _("Storing the terms"))
    return sync_terms(entries, origin=FILE, progress=progress)


def load_upload(*, stored_as: str, user: AnyUser, progress: Progress) -> str:
    """The background job. The upload is removed whether or not it could be read."""
    try:
        with default_storage.open(stored_as) as file:
            outcome = load_vocabulary(file, progress=progress)
    finally:
        default_storage.delete(stored_as)
    return " ".join([summary(outcome), *remarks(outcome)])


def summary(outcome: LoadReport) -> str:
    return _("Terms added: %(added)d. Changed: %(changed)d. Unchanged: %(unchanged)d.") % vars(
        outcome
    )


def remarks(outcome: LoadReport) -> Iterator[str]:
    if count := outcome.edited:
        yield ngettext(
            "%(count)d term keeps what staff wrote in it.",
            "%(count)d terms keep what staff wrote in them.",
            count,
        ) % {"count": count}
    if count := outcome.deleted:
        yield ngettext(
            "%(count)d term that staff had deleted was left out.",
            "%(count)d terms that staff had deleted were left out.",
            count,
        ) % {"count": count}
    if count := outcome.loose_links:
        yield ngettext(
            "%(count)d link was left out, since it leads to an unknown term or round in a loop.",
            "%(count)d links were left out, since they lead to unknown terms or round in a loop.",
            count,
        ) % {"count": count}
    if count := len(outcome.too_long):
        yield ngettext(
            "%(count)d term was left out, since its id or a label is too long: %(ids)s.",
            "%(count)d terms were left out, since their ids or labels are too long: %(ids)s.",
            count,
        ) % {"count": count, "ids": ", ".join(outcome.too_long[:5])}
