"""Where a record lives. URIs are derived from the base URL and never stored."""

from functools import cache
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import NoReverseMatch, reverse
from django.utils.translation import gettext as _

from records.errors import Refusal
from records.identity import is_id
from records.models import Redirect, Tracked
from records.relations import Kind, record_key, tracked_models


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
