"""Where a record lives. URIs are derived from the base URL and never stored."""

from functools import cache
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http import Http404
from django.urls import NoReverseMatch, reverse
from django.utils.translation import gettext as _

from records.errors import Refusal
from records.identity import is_id
from records.models import Change, Record, Redirect, Status, Tracked
from records.permissions import AnyUser, Right, can
from records.relations import Kind, record_key, tracked_models


class Moved(Exception):
    """The record was merged into `record`."""

    def __init__(self, record: Tracked) -> None:
        self.record = record


class Gone(Exception):
    """The record was published, and has been deleted."""


@cache
def collections() -> dict[str, Kind]:
    """The kinds that have an address, by its first step."""
    return {model.collection: model for model in tracked_models() if model.collection}


def path_of(row: Tracked) -> str:
    return f"/{row.collection}/{row.pk}"


def uri_of(row: Tracked) -> str:
    return settings.DIDASCALIA_BASE_URL + path_of(row)


def admin_path(row: Tracked) -> str:
    """The page on which a row, or the record that owns it, is edited; else the home page."""
    model, record_id = record_key(row)
    try:
        return reverse(
            f"admin:{model._meta.app_label}_{model._meta.model_name}_change", args=[record_id]
        )
    except NoReverseMatch:
        return reverse("admin:index")


def uris_are_provisional() -> bool:
    return urlsplit(settings.DIDASCALIA_BASE_URL).hostname in ("127.0.0.1", "localhost", "::1")


def id_in(text: str) -> str | None:
    """The public id that is written as such or as a URI, on any stem."""
    last = text.strip().partition("?")[0].partition("#")[0].rstrip("/").rpartition("/")[2]
    last = last.lower().removesuffix(".json")
    return last if is_id(last) else None


def final_id(public_id: str) -> str:
    """Follow an id through any chain of merges."""
    seen = set()
    while public_id not in seen:
        seen.add(public_id)
        redirects = Redirect.objects.filter(old_id=public_id).values_list("new_id", flat=True)
        public_id = redirects.first() or public_id
    return public_id


def find(text: str, model: Kind | None = None) -> Any:
    """The row that an id or a URI names, drafts included, for the operator's commands."""
    if public_id := id_in(text):
        public_id = final_id(public_id)
        for kind in [model] if model else collections().values():
            if row := kind._default_manager.filter(pk=public_id).first():
                return row
    raise Refusal(
        _("No %(kind)s has the id “%(id)s”. Copy the id or the address from the record's page.")
        % {"kind": model._meta.verbose_name if model else _("record"), "id": text}
    )


def is_public(row: Tracked) -> bool:
    """Whether a stranger may see a row, by its own status or by its owner's."""
    if isinstance(row, Record):
        return row.is_public
    model, record_id = record_key(row)
    if not issubclass(model, Record):
        return True
    owners = model.objects.open() if row.is_content else model.objects.public()
    return owners.filter(pk=record_id).exists()


def look_up(collection: str, public_id: str, *, user: AnyUser) -> Any:
    """What is at an address for this user. Raises Moved, Gone or Http404.

    To a stranger, a draft cannot be told from an address that never was.
    """
    model = collections().get(collection)
    if model is None or not is_id(public_id):
        raise Http404
    rows = model._default_manager
    row = rows.filter(pk=public_id).first()
    final = public_id if row else final_id(public_id)
    if final != public_id:
        row = rows.filter(pk=final).first()
    if row is None:
        raise Gone if _was_public(model, final) else Http404
    if not (can(user, Right.READ) or is_public(row)):
        raise Http404
    if final != public_id:
        raise Moved(row)
    return row


def _was_public(model: Kind, public_id: str) -> bool:
    """Whether the record that owned a deleted row was published at the time."""
    deletions = Change.objects.filter(object_id=public_id, after__isnull=True)
    deletion = deletions.filter(model=model._meta.label_lower).order_by("pk").last()
    if deletion is None:
        return False
    if deletion.record_id == public_id:
        return deletion.before.get("status") == Status.PUBLISHED
    statuses = Change.objects.filter(
        record_id=deletion.record_id,
        object_id=deletion.record_id,
        change_set__lte=deletion.change_set_id,
        after__has_key="status",
    )
    last = statuses.order_by("pk").last()
    return last is not None and last.after["status"] == Status.PUBLISHED
