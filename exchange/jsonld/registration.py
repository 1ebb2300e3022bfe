from collections.abc import Iterator
from functools import partial
from typing import Any

from django.urls import reverse, reverse_lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival
from exchange import importers
from exchange.jsonld.read.importer import JsonLdImporter
from exchange.jsonld.server.change_feed import record_changes
from exchange.jsonld.tables import built_in_concept, concepts
from exchange.jsonld.write.graphs import productions_response
from exchange.jsonld.write.profiles import PROFILES
from records import registry
from records.permissions import Right


def register() -> None:
    importers.register(JsonLdImporter())
    registry.home_tasks += [
        registry.Link(
            JsonLdImporter.title,
            reverse_lazy("imports:new", args=[JsonLdImporter.key]),
            right=Right.EDIT,
            description=_("Bring in productions from Linked Art files, or from another catalogue."),
            order=65,
        ),
        registry.Link(
            _("Export"),
            reverse_lazy("jsonld_staff:export"),
            description=_("Download a festival or the whole catalogue, as linked data or a sheet."),
            order=40,
        ),
    ]
    registry.after_write.append(record_changes)
    registry.record_links.append(_record_links)
    registry.fixed_pages += [f"/concepts/{slug}" for slug in concepts() if built_in_concept(slug)]
    for name, profile in PROFILES.items():
        registry.production_exports[name] = registry.Export(
            format_lazy("{} (JSON-LD)", profile.title),
            partial(productions_response, profile=profile),
        )


def _record_links(row: Any) -> Iterator[registry.Link]:
    if isinstance(row, Festival):
        address = reverse("jsonld_staff:export", query={"festival": row.pk})
        yield registry.Link(_("Export the festival"), address, order=30)
    if getattr(row, "collection", ""):
        address = reverse("jsonld_staff:record", args=[row.collection, row.pk])
        yield registry.Link("JSON-LD", address, order=35)
