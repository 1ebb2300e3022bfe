from collections.abc import Iterator
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from catalogue.models import Production, Text
from catalogue.public.links import address_of
from records import registry
from records.models import Record
from vocab.models import Term


def register() -> None:
    registry.record_links.append(_record_links)


def _record_links(row: Any) -> Iterator[registry.Link]:
    if isinstance(row, Record | Term) and (address := address_of(row)):
        yield registry.Link(_("See the public page"), address, order=8)
    if isinstance(row, Text):
        label = _("Read the text") if row.file else _("Who played its characters")
        yield registry.Link(label, reverse("texts:read", args=[row.pk]), order=10)
    elif isinstance(row, Production):
        address = reverse("texts:production", args=[row.pk])
        yield registry.Link(_("Read the text with this cast"), address, order=55)
