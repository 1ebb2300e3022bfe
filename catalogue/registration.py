"""Offer the catalogue's screens on the home page, the records' pages and the admin lists."""

from collections.abc import Iterator
from operator import itemgetter
from typing import Any

from django.urls import reverse, reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production, Text
from catalogue.public.links import address_of
from catalogue.search.index.updating import rebuild_index, update_index
from catalogue.staff import pickers
from catalogue.staff.desk.upload_batches import add_batch
from catalogue.staff.maintenance.duplicates import MERGEABLE, QUEUED
from catalogue.staff.panels import desk_url
from programmes.models import Page, Programme
from programmes.ocr import read_scans
from records import registry
from records.jobs import READING_QUEUE
from records.models import Record
from records.permissions import Right
from records.registry import Link
from vocab.models import Term, Wording

DUPLICATES = _("Likely duplicates")
START = Link(
    _("Read a programme"),
    reverse_lazy("desk:start"),
    Right.EDIT,
    description=_("Drop a PDF or scans, and review the credits, shows and prices found in them."),
    order=5,
)
QUEUE = Link(
    _("Queue of programmes"),
    reverse_lazy("desk:queue"),
    description=_("See which are waiting, read, in review or done, and take the next."),
    order=6,
)


def desk_links(row: Any) -> Iterator[Link]:
    if isinstance(row, Programme):
        yield Link(_("Open at the desk"), desk_url(row.pk), order=5)
        yield Link(_("Pages and scans"), reverse("desk:pages", args=[row.pk]), Right.EDIT, order=6)
    elif isinstance(row, Production):
        yield Link(START.label, f"{START.url}?production={row.pk}", Right.EDIT, order=5)
    elif isinstance(row, Festival) and row.programme_id:
        yield Link(_("Open its programme at the desk"), desk_url(row.programme_id))


def maintenance_links(row: Any) -> Iterator[Link]:
    history = reverse("review:history", args=[row._meta.label_lower, row.pk])
    yield Link(_("History"), history, order=40)
    if isinstance(row, Wording):
        fix = reverse("review:wording", query={"phrase": row.phrase})
        yield Link(_("Give its credits a role…"), fix, Right.EDIT, order=45)
    if type(row) in MERGEABLE.values():
        choose = reverse("review:choose", args=[row._meta.model_name, row.pk])
        yield Link(_("Merge with another…"), choose, Right.MERGE, order=80)


def public_links(row: Any) -> Iterator[Link]:
    if isinstance(row, Record | Term) and (address := address_of(row)):
        yield Link(_("See the public page"), address, order=8)
    if isinstance(row, Text):
        label = _("Read the text") if row.file else _("Who played its characters")
        yield Link(label, reverse("texts:read", args=[row.pk]), order=10)
    elif isinstance(row, Production):
        address = reverse("texts:production", args=[row.pk])
        yield Link(_("Read the text with this cast"), address, order=55)


def list_links(model: Any) -> Iterator[Link]:
    if model in (Programme, Production):
        yield START
    if model is Programme:
        yield QUEUE
    if model in QUEUED.values():
        yield Link(DUPLICATES, reverse("review:queue", args=[model._meta.model_name]), Right.MERGE)


pickers.register()
registry.after_write.append(update_index)
registry.after_restore.append(rebuild_index)
registry.resumable_jobs[read_scans] = registry.Resumable(
    "page_ids", describe=lambda pk: Page.objects.filter(pk=pk).first() or pk, queue=READING_QUEUE
)
registry.resumable_jobs[add_batch] = registry.Resumable("groups", describe=itemgetter("title"))
registry.record_links += [desk_links, maintenance_links, public_links]
registry.list_links.append(list_links)
registry.home_tasks += [
    START,
    QUEUE,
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
