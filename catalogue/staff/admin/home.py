from typing import Any

from django.contrib.admin import AdminSite
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import reverse_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalogue.models import Agent, Document, Festival, Place, Production, Text, Work
from catalogue.staff.admin.recent_work import recent_work
from programmes.models import Programme
from records import registry
from records.permissions import Right, can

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
