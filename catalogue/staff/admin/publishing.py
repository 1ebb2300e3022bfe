"""The pages that confirm publishing and withdrawing."""

from collections.abc import Callable
from hashlib import sha256
from typing import Any, NamedTuple

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext_lazy

from catalogue.publishing import drafts_to_publish, publish, withdraw
from records.admin_base import TrackedAdmin
from records.errors import refusal_as_message
from records.models import Record
from records.relations import by_kind


class _StatusAction(NamedTuple):
    action: Callable[..., Any]
    template: str
    ask_of_one: Any
    ask_of_several: Any
    done: Any


_PUBLISH = _StatusAction(
    publish,
    "admin/catalogue/publish.html",
    gettext_lazy("Publish “%(name)s”?"),
    gettext_lazy("Publish these records?"),
    ngettext_lazy("%(count)s record was published.", "%(count)s records were published.", "count"),
)
_WITHDRAW = _StatusAction(
    withdraw,
    "admin/catalogue/withdraw.html",
    gettext_lazy("Withdraw “%(name)s”?"),
    gettext_lazy("Withdraw these records?"),
    ngettext_lazy("%(count)s record was withdrawn.", "%(count)s records were withdrawn.", "count"),
)


def publish_page(
    admin: TrackedAdmin, request: HttpRequest, records: list[Record], *, back: str
) -> HttpResponse:
    return _page(admin, request, _PUBLISH, records, drafts_to_publish(records), back)


def withdraw_page(
    admin: TrackedAdmin, request: HttpRequest, records: list[Record], *, back: str
) -> HttpResponse:
    published = [record for record in records if record.is_published]
    return _page(admin, request, _WITHDRAW, records, published, back)


def _page(
    admin: TrackedAdmin,
    request: HttpRequest,
    step: _StatusAction,
    chosen: list[Record],
    affected: list[Record],
    back: str,
) -> HttpResponse:
    if _confirmed(request, step, affected):
        return redirect(back)
    title = step.ask_of_one % {"name": chosen[0]} if len(chosen) == 1 else str(step.ask_of_several)
    context = {
        **admin.page_context(request, title),
        "count": len(affected),
        "kinds": [
            (model._meta.verbose_name_plural, rows) for model, rows in by_kind(affected).items()
        ],
        "digest": _digest(affected),
        "back": back,
    }
    return TemplateResponse(request, step.template, context)


def _confirmed(request: HttpRequest, step: _StatusAction, records: list[Record]) -> bool:
    """Act only on the very list that the user was shown."""
    if "sure" not in request.POST or not records:
        return False
    if request.POST["sure"] != _digest(records):
        messages.warning(request, _("This list has changed meanwhile. Check it again."))
        return False
    with refusal_as_message(request):
        step.action(records, user=request.user)
        messages.success(request, step.done % {"count": len(records)})
        return True
    return False


def _digest(records: list[Record]) -> str:
    return sha256("".join(sorted(record.pk for record in records)).encode()).hexdigest()
