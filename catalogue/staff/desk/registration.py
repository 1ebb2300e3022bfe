"""The ways to the desk."""

from collections.abc import Iterator
from typing import Any

from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production
from catalogue.staff.panels import desk_url
from programmes.models import Programme
from records import registry
from records.permissions import Right
from records.registry import Link

START = Link(
    _("Read a programme"),
    reverse_lazy("desk:start"),
    Right.EDIT,
    description=_("Drop a PDF or scans, and review the credits, shows and prices found in them."),
    order=5,
)


def record_links(record: Any) -> Iterator[Link]:
    if isinstance(record, Programme):
        yield Link(_("Open at the desk"), desk_url(record.pk), order=5)
        yield Link(
            _("Pages and scans"), reverse("desk:pages", args=[record.pk]), Right.EDIT, order=6
        )
    elif isinstance(record, Production):
        yield Link(START.label, f"{START.url}?production={record.pk}", Right.EDIT, order=5)
    elif isinstance(record, Festival) and record.programme_id:
        yield Link(_("Open its programme at the desk"), desk_url(record.programme_id))


def register() -> None:
    registry.home_tasks.append(START)
    registry.record_links.append(record_links)
    registry.list_links.append(lambda model: [START] if model in (Programme, Production) else [])
