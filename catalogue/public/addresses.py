"""Find the row at a public address: it may be hidden, merged into another, or deleted."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers, patch_cache_control
from django.views.decorators.http import require_safe

from catalogue.visibility import Visibility, was_public
from records.identity import is_id
from records.models import Tracked
from records.permissions import View
from records.uris import collections, final_id

Response = TypeVar("Response", bound=HttpResponseBase)


class Moved(Exception):
    """The record was merged into `record`."""

    def __init__(self, record: Tracked) -> None:
        self.record = record


class Gone(Exception):
    """The record was published, and has been deleted."""


def look_up(collection: str, public_id: str, visibility: Visibility) -> Any:
    """The row at an address. Raises Moved, Gone or Http404.

    The public cannot tell a draft from an address that never existed.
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
        raise Gone if was_public(model, final) else Http404
    if not visibility.allows(row):
        raise Http404
    if final != public_id:
        raise Moved(row)
    return row


def add_cache_headers(response: Response, visibility: Visibility) -> Response:
    """No cache may keep what staff see. It must ask again for the rest, which may be withdrawn."""
    if visibility.public:
        patch_cache_control(response, no_cache=True)
    else:
        add_never_cache_headers(response)
    return response


def at_address(collection: str) -> Callable[[View], View]:
    """Give a view the row that its `pk` names, if this user may see it, following merges."""

    def decorate(view: View) -> View:
        @require_safe
        @wraps(view)
        def resolved(request: HttpRequest, pk: str, **route: Any) -> HttpResponseBase:
            visibility = Visibility.of(request)
            try:
                row = look_up(collection, pk, visibility)
            except Moved as moved:
                return redirect(request.get_full_path().replace(pk, moved.record.pk, 1))
            except Gone:
                return render(request, "410.html", status=410)
            return add_cache_headers(view(request, row, **route), visibility)

        return resolved

    return decorate
