from collections.abc import Iterator
from typing import Any

from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Production, Text
from exchange import importers
from exchange.tei.read.importer import TeiImporter
from records import registry
from records.permissions import Right

IMPORT = registry.Link(
    TeiImporter.title,
    reverse_lazy("imports:new", args=[TeiImporter.key]),
    right=Right.EDIT,
    description=_("Bring in the text of a play with its characters, to read it and to cast it."),
    order=60,
)


def register() -> None:
    importers.register(TeiImporter())
    registry.home_tasks.append(IMPORT)
    registry.list_links.append(lambda model: [IMPORT] if model is Text else [])
    registry.record_links.append(_record_links)


def _record_links(row: Any) -> Iterator[registry.Link]:
    if isinstance(row, Text):
        label = _("Replace the TEI file") if row.file else _("Attach a TEI file")
        order = 60 if row.file else 5
        yield registry.Link(label, f"{IMPORT.url}?text={row.pk}", right=Right.EDIT, order=order)
    if isinstance(row, Text) and row.file:
        address = reverse("tei_public:original", args=[row.pk])
        yield registry.Link(_("Original file"), address, order=57)
    if isinstance(row, Text | Production):
        address = reverse(f"tei_public:{row._meta.model_name}", args=[row.pk])
        order = 20 if isinstance(row, Text) else 56
        yield registry.Link(_("Download as TEI"), address, order=order)
