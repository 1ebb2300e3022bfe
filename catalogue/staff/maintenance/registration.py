from collections.abc import Iterator
from typing import Any

from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.staff.maintenance.duplicates import MERGEABLE, QUEUED
from records import registry
from records.permissions import Right
from records.registry import Link
from vocab.models import Wording

DUPLICATES = _("Likely duplicates")


def record_links(record: Any) -> Iterator[Link]:
    options = record._meta
    history = reverse("review:history", args=[options.label_lower, record.pk])
    yield Link(_("History"), history, order=40)
    if isinstance(record, Wording):
        fix = reverse("review:wording", query={"phrase": record.phrase})
        yield Link(_("Give its credits a role…"), fix, Right.EDIT, order=45)
    if type(record) in MERGEABLE.values():
        choose = reverse("review:choose", args=[options.model_name, record.pk])
        yield Link(_("Merge with another…"), choose, Right.MERGE, order=80)


def list_links(model: Any) -> Iterator[Link]:
    if model in QUEUED.values():
        yield Link(DUPLICATES, reverse("review:queue", args=[model._meta.model_name]), Right.MERGE)


def register() -> None:
    registry.record_links.append(record_links)
    registry.list_links.append(list_links)
    registry.home_tasks += [
        Link(
            _("Things to check"),
            reverse_lazy("review:checks"),
            description=_("Wordings with no role, missing sources and dates, and more."),
            order=45,
        ),
        Link(
            DUPLICATES,
            reverse_lazy("review:queue", args=["agent"]),
            Right.MERGE,
            description=_("Merge the people, places, works and texts that were entered twice."),
            order=46,
        ),
        Link(
            _("Bin"),
            reverse_lazy("review:bin"),
            description=_("Deleted records, which a cataloguer can bring back."),
            order=70,
        ),
    ]
