"""Offer the imports and exports on the home page, the records' pages and the admin lists."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from django.contrib import admin
from django.http import HttpRequest, HttpResponseBase
from django.urls import reverse, reverse_lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production, Text
from exchange import importers
from exchange.jsonld.read.importer import JsonLdImporter
from exchange.jsonld.server.change_feed import record_changes
from exchange.jsonld.tables import built_in_concept, concepts
from exchange.jsonld.write import graphs
from exchange.jsonld.write.profiles import PROFILES
from exchange.sheets.lists.importer import ListImporter
from exchange.sheets.lists.resources import RESOURCES
from exchange.sheets.read.importer import SheetImporter
from exchange.sheets.write.files import productions_response, sheet_response
from exchange.tei.read.importer import TeiImporter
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
IMPORT_A_PLAY = Link(
    TeiImporter.title,
    reverse_lazy("imports:new", args=[TeiImporter.key]),
    Right.EDIT,
    description=_("Bring in the text of a play with its characters, to read it and to cast it."),
    order=60,
)


def record_links(row: Any) -> Iterator[Link]:
    if isinstance(row, Production | Festival):
        query = {str(row._meta.model_name): row.pk}
        upload = reverse("imports:new", args=[SheetImporter.key], query=query)
        download = reverse("sheets:export", query=query | {"format": "xlsx"})
        yield Link(_("Import a sheet into this"), upload, Right.EDIT, order=60)
        yield Link(_("Download the cast sheet"), download, order=61)
    if isinstance(row, Festival):
        address = reverse("jsonld_staff:export", query={"festival": row.pk})
        yield Link(_("Export the festival"), address, order=30)
    if getattr(row, "collection", ""):
        address = reverse("jsonld_staff:record", args=[row.collection, row.pk])
        yield Link("JSON-LD", address, order=35)
    if isinstance(row, Text):
        label = _("Replace the TEI file") if row.file else _("Attach a TEI file")
        address = f"{IMPORT_A_PLAY.url}?text={row.pk}"
        yield Link(label, address, Right.EDIT, order=60 if row.file else 5)
    if isinstance(row, Text) and row.file:
        yield Link(_("Original file"), reverse("tei_public:original", args=[row.pk]), order=57)
    if isinstance(row, Text | Production):
        address = reverse(f"tei_public:{row._meta.model_name}", args=[row.pk])
        yield Link(_("Download as TEI"), address, order=20 if isinstance(row, Text) else 56)


def list_links(model: Any) -> Iterator[Link]:
    if key := LIST_KEYS.get(model):
        yield Link(_("Import"), reverse("imports:new", args=[key]), importers.importers[key].right)
        yield Link(_("Export (Excel)"), reverse("sheets:export_list", args=[key, "xlsx"]))
        yield Link(_("Export (CSV)"), reverse("sheets:export_list", args=[key, "csv"]))
    elif model is Production:
        yield IMPORT_A_SHEET
    elif model is Text:
        yield IMPORT_A_PLAY


@admin.action(description=_("Export as a spreadsheet"), permissions=["view"])
def export_selected(model_admin: Any, request: HttpRequest, rows: Any) -> HttpResponseBase:
    key = LIST_KEYS[rows.model]
    chosen = rows.model.objects.filter(pk__in=rows.values("pk"))
    return sheet_response(RESOURCES[key]().rows(chosen), name=key, format="xlsx")


importers.register(SheetImporter())
importers.register(ListImporter("agents", _("Import people and groups")))
importers.register(ListImporter("places", _("Import places")))
importers.register(ListImporter("terms", _("Import terms"), Right.EDIT_VOCABULARY))
importers.register(JsonLdImporter())
importers.register(TeiImporter())
registry.after_write.append(record_changes)
registry.record_links.append(record_links)
registry.list_links.append(list_links)
registry.list_actions |= {model: [export_selected] for model in LIST_KEYS}
registry.fixed_pages += [f"/concepts/{slug}" for slug in concepts() if built_in_concept(slug)]
for name, label in (("xlsx", _("Cast sheet (Excel)")), ("csv", _("Cast sheet (CSV)"))):
    registry.production_exports[name] = Export(label, partial(productions_response, format=name))
for name, profile in PROFILES.items():
    respond = partial(graphs.productions_response, profile=profile)
    registry.production_exports[name] = Export(format_lazy("{} (JSON-LD)", profile.title), respond)
registry.home_tasks += [
    IMPORT_A_SHEET,
    Link(
        _("Export"),
        reverse_lazy("jsonld_staff:export"),
        description=_("Download a festival or the whole catalogue, as linked data or a sheet."),
        order=40,
    ),
    Link(
        _("Past imports"),
        reverse_lazy("imports:index"),
        Right.EDIT,
        description=_("See what each import did, or undo it."),
        order=60,
    ),
    IMPORT_A_PLAY,
    Link(
        JsonLdImporter.title,
        reverse_lazy("imports:new", args=[JsonLdImporter.key]),
        Right.EDIT,
        description=_("Bring in productions from Linked Art files, or from another catalogue."),
        order=65,
    ),
]
