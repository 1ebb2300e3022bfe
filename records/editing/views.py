"""The admin's pages that add, change and delete a tracked row."""

from typing import TYPE_CHECKING, Any

from django.contrib import messages
from django.contrib.admin.templatetags.admin_urls import add_preserved_filters
from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from records import registry
from records.editing.conflicts import Comparison, compare_removal, reconcile
from records.editing.forms import TrackedForm
from records.editing.layout import groups_of
from records.errors import Conflict, InUse, Invalid, Refusal
from records.identity import is_id, new_id
from records.models import Record
from records.permissions import AnyUser, Right, can
from records.relations import links_into, records_of, with_parts
from records.writing import write


class UnreviewedConflict(Exception):
    """Rows were changed after the form was opened, and the user has yet to compare them."""

    def __init__(self, comparisons: list[Comparison]) -> None:
        self.comparisons = comparisons


def save_form(form: TrackedForm, *, user: AnyUser, seen: list[str]) -> bool:
    """Return whether the form was saved. If it was not, its errors say why.

    `seen` holds the tokens of the comparisons that the user has been shown. Raises
    UnreviewedConflict if there are others.
    """
    if not form.is_valid():
        return False
    kept = list(form.walk())
    formsets = [formset for each in kept for formset in each.formsets.values()]
    if [gone for formset in formsets for gone in formset.forget_deleted_rows()]:
        return False
    removed = [each for formset in formsets for each in formset.removed_forms]
    try:
        _write(kept, removed, user=user, seen=seen)
    except Invalid as invalid:
        next((each for each in kept if each.instance is invalid.instance), form).report(invalid)
    except Refusal as refusal:
        form.add_error(None, str(refusal))
    else:
        return True
    return False


@transaction.atomic
def _write(
    kept: list[TrackedForm], removed: list[TrackedForm], *, user: AnyUser, seen: list[str]
) -> None:
    found = [reconcile(f.instance, opened_at=f.opened_version) for f in kept if f.is_stale]
    found += [
        compare_removal(f.instance, opened_at=f.opened_version) for f in removed if f.is_stale
    ]
    if unseen := [each for each in found if each and each.token not in seen]:
        raise UnreviewedConflict(unseen)
    write(
        save=[row for each in kept for row in (each.instance, *each.also)],
        delete=[each.instance for each in removed],
        user=user,
    )


if TYPE_CHECKING:
    from records.admin_base import TrackedAdmin

# The browser keeps unsaved typing under an id, until the session lists that id as saved.
SAVED_TYPING, MOST_REMEMBERED = "saved_typing", 30

# A role may have a million credits.
MOST_LINKS = 100


def edit(admin: "TrackedAdmin", request: HttpRequest, row: Any, *, gone: bool = False) -> Any:
    """Show or save the form of `row`, or of a new row. `gone` keeps a deleted row's typing."""
    form = admin.build_form(request, row)
    title = str(row) if row else admin.add_title or _("New record")
    seen, comparisons = request.POST.getlist("_seen"), []
    if gone:
        form.is_valid()
        form.add_error(None, str(Conflict(form.instance, None)))
    elif "_restore" in request.POST:
        form.is_valid()
    elif form.is_bound:
        try:
            if save_form(form, user=request.user, seen=seen):
                return _saved(admin, request, form.instance, added=row is None)
        except UnreviewedConflict as unseen:
            comparisons = unseen.comparisons
    # A bound form has written what was typed on its instance.
    stored = admin.get_object(request, row.pk) if row and form.is_bound else row
    context = {
        **admin.page_context(request, title),
        "original": stored,
        "form": form,
        "groups": groups_of(form, admin.get_fieldsets(request, row)),
        "faults": [each for each in _all_forms(form) if each.errors],
        "comparisons": comparisons,
        "seen": [*seen, *(comparison.token for comparison in comparisons)],
        "restored": "_restore" in request.POST,
        "typing_id": _typing_id(request),
        "saved_typing": " ".join(request.session.get(SAVED_TYPING, [])),
        **_actions(admin, request, stored, is_bound=form.is_bound),
        **(admin.record_context(request, stored) if stored else {}),
    }
    return TemplateResponse(request, admin.change_form_template, context)


def _actions(
    admin: "TrackedAdmin", request: HttpRequest, stored: Any, *, is_bound: bool
) -> dict[str, Any]:
    """What this user may do on the page. A published record is locked to who cannot publish."""
    may_edit = admin.has_change_permission(request, stored)
    is_published = isinstance(stored, Record) and stored.is_published
    locked = is_published and not can(request.user, Right.PUBLISH)
    links = [link for offer in registry.record_links for link in offer(stored)] if stored else []
    return {
        "locked": may_edit and locked,
        "editable": may_edit and (is_bound or not locked),
        "may_delete": stored and not locked and admin.has_delete_permission(request, stored),
        "links": registry.offered(links, request),
    }


def delete(admin: "TrackedAdmin", request: HttpRequest, rows: list[Any], *, sure: bool) -> Any:
    """Say what uses these rows; if nothing does, ask, then delete them as one change set."""
    links = links_into(with_parts(rows), most=MOST_LINKS)
    users, error = records_of(row for _link, row in links), ""
    if sure and not users:
        try:
            write(delete=rows, user=request.user)
        except InUse as in_use:
            users = list(in_use.users)
        except Refusal as refusal:
            error = str(refusal)
        else:
            messages.success(request, _("Moved to the bin: %(names)s.") % {"names": _names(rows)})
            return _redirect(admin, request, "changelist")
    title = (
        _("Delete “%(name)s”?") % {"name": rows[0]}
        if len(rows) == 1
        else _("Delete these records?")
    )
    context = {
        **admin.page_context(request, title),
        "rows": rows,
        "users": users,
        "has_more_users": len(links) == MOST_LINKS,
        "error": error,
    }
    return TemplateResponse(request, "admin/editing/delete.html", context)


def _names(rows: list[Any], most: int = 5) -> str:
    return ", ".join([*map(str, rows[:most]), *["…"] * (len(rows) > most)])


def _all_forms(form: Any) -> list[Any]:
    parts = (each for formset in form.formsets.values() for each in formset.forms)
    return [form, *(each for part in parts for each in _all_forms(part))]


def _typing_id(request: HttpRequest) -> str:
    sent = request.POST.get("_typing", "")
    return sent if is_id(sent) and sent not in request.session.get(SAVED_TYPING, []) else new_id()


def _saved(admin: "TrackedAdmin", request: HttpRequest, row: Any, *, added: bool) -> HttpResponse:
    remembered = [*request.session.get(SAVED_TYPING, []), _typing_id(request)]
    request.session[SAVED_TYPING] = remembered[-MOST_REMEMBERED:]
    message = _("“%(name)s” has been added.") if added else _("“%(name)s” has been saved.")
    messages.success(request, capfirst(message % {"name": row}))
    if "_addanother" in request.POST:
        return _redirect(admin, request, "add", query=admin.carried_over(row))
    return _redirect(admin, request, "change", row.pk, query=request.GET if not added else None)


def _redirect(
    admin: "TrackedAdmin", request: HttpRequest, page: str, *args: str, query: Any = None
) -> HttpResponse:
    opts = admin.opts
    url = reverse(f"admin:{opts.app_label}_{opts.model_name}_{page}", args=args, query=query)
    filters: Any = {"preserved_filters": admin.get_preserved_filters(request), "opts": opts}
    return HttpResponseRedirect(add_preserved_filters(filters, url))
