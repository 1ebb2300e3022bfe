"""Offer the sheets' pages on the home page, the records' pages and the admin lists."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production
from exchange import importers
from exchange.sheets.lists.importer import ListImporter
from exchange.sheets.lists.resources import RESOURCES
from exchange.sheets.read.importer import SheetImporter
from exchange.sheets.write.files import productions_response, sheet_response
from records import registry
from records.permissions import Right
from records.registry import Export, Link

LIST_KEYS = {resource._meta.model: key for key, resource in RESOURCES.items()}
IMPORT_A_SHEET = Link(
    _("Import a sheet"),
    reverse_lazy("imports:new", args=[SheetImporter.key]),
    Right.EDIT,
    description=_("Bring in productions and casts from Excel or CSV, with a preview."),
    order=20,
)


def register() -> None:
    importers.register(SheetImporter())
    importers.register(ListImporter("agents", _("Import people and groups")))
    importers.register(ListImporter("places", _("Import places")))
    importers.register(ListImporter("terms", _("Import terms"), Right.EDIT_VOCABULARY))
    registry.home_tasks.append(IMPORT_A_SHEET)
    registry.record_links.append(_record_links)
    registry.list_links.append(_list_links)
    for format, label in (("xlsx", _("Cast sheet (Excel)")), ("csv", _("Cast sheet (CSV)"))):
        respond = partial(productions_response, format=format)
        registry.production_exports[format] = Export(label, respond)
    for model in LIST_KEYS:
        registry.list_actions.setdefault(model, []).append(export_selected)


def _record_links(record: Any) -> Iterator[Link]:
    if isinstance(record, Production | Festival):
        query = {str(record._meta.model_name): record.pk}
        upload = reverse("imports:new", args=[SheetImporter.key], query=query)
        download = reverse("sheets:export", query=query | {"format": "xlsx"})
        yield Link(_("Import a sheet into this"), upload, Right.EDIT, order=60)
        yield Link(_("Download the cast sheet"), download, order=61)


def _list_links(model: Any) -> Iterator[Link]:
    if key := LIST_KEYS.get(model):
        yield Link(_("Import"), reverse("imports:new", args=[key]), importers.importers[key].right)
        yield Link(_("Export (Excel)"), reverse("sheets:export_list", args=[key, "xlsx"]))
        yield Link(_("Export (CSV)"), reverse("sheets:export_list", args=[key, "csv"]))
    elif model is Production:
        yield IMPORT_A_SHEET


@admin.action(description=_("Export as a spreadsheet"), permissions=["view"])
def export_selected(model_admin: Any, request: HttpRequest, rows: Any) -> HttpResponseBase:
    key = LIST_KEYS[rows.model]
    chosen = rows.model.objects.filter(pk__in=rows.values("pk"))
    return sheet_response(RESOURCES[key]().rows(chosen), name=key, format="xlsx")
