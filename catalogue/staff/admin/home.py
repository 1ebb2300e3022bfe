"""The staff's home page: tasks, recent work and the kinds of record."""

from typing import Any

from django.contrib.admin import AdminSite
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from programmes.models import Programme
from records import registry
from records.models import Change, ChangeSet, Origin, Record
from records.permissions import AnyUser, Right, account_of, can

NEW_PRODUCTION = registry.Link(
    gettext_lazy("New production"),
    reverse_lazy("admin:catalogue_production_add"),
    Right.EDIT,
    gettext_lazy("A title is enough to begin. Cast, shows and prices follow on the same page."),
    order=0,
)
BROWSED = (Production, Festival, Agent, Programme, Work, Text, Place, Document)
# Tasks past this many are listed without a card.
CARDS = 6
# Where one act touched several records, it was about the first of these kinds.
KINDS: list[type[Record]] = [Production, Document, Festival, Work, Text, Programme, Place, Agent]
ACTS, MOST_ROWS = 300, 900


def home(site: AdminSite, request: HttpRequest) -> HttpResponse:
    if not can(request.user, Right.READ):
        raise PermissionDenied
    tasks = registry.offered([NEW_PRODUCTION, *registry.home_tasks], request)
    kinds: list[Any] = [site.get_model_admin(model) for model in BROWSED]
    context = {
        **site.each_context(request),
        "title": _("What would you like to do?"),
        "tasks": tasks[:CARDS],
        "other_tasks": tasks[CARDS:],
        "recent": recent_work(request.user),
        "kinds": kinds,
    }
    return TemplateResponse(request, "admin/catalogue/home.html", context)


def recent_work(user: AnyUser, *, most: int = 8) -> list[Record]:
    """The records that a user last edited by hand, newest first."""
    acts = ChangeSet.objects.filter(
        user=account_of(user), origin__in=(Origin.FORM, Origin.GRID, Origin.DESK)
    )
    act_ids = list(acts.order_by("-pk").values_list("pk", flat=True)[:ACTS])
    changes = Change.objects.filter(change_set__in=act_ids).order_by("-change_set_id")
    touched = list(changes.values_list("change_set_id", "record_id").distinct()[:MOST_ROWS])
    ids = {record_id for _act, record_id in touched}
    records = {row.pk: row for kind in KINDS for row in kind.objects.filter(pk__in=ids)}
    found = [(act, records[record_id]) for act, record_id in touched if record_id in records]
    subjects: dict[int, Record] = {}
    for act, record in sorted(found, key=lambda pair: (-pair[0], KINDS.index(type(pair[1])))):
        subjects.setdefault(act, record)
    return list(dict.fromkeys(subjects.values()))[:most]
