"""What tells a record from others of its name: its address, its dates and its place."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlsplit

from django.utils.translation import gettext as _

from catalogue.models import Agent, Credit, Place
from records.fields import NAME_LENGTH
from records.models import Record
from records.parsing.edtf import bounds, is_edtf
from records.parsing.folding import fold
from records.uris import final_id, id_in

Kind = type[Record]


def name_key(name: str) -> str:
    """A name as its record's `folded` column holds it."""
    return fold(name)[:NAME_LENGTH]


def agreeing_facts(record: Any, values: Mapping[str, Any]) -> int | None:
    """How many dates and places a record shares with these values, or None if one differs."""
    verdicts = [
        _overlap(getattr(record, name), values[name], by_year=name in ("start", "date"))
        for name in ("birth", "death", "start", "date")
        if values.get(name)
    ]
    if values.get("parent") and record.parent_id:
        verdicts.append(record.parent_id == values["parent"].pk)
    return None if False in verdicts else verdicts.count(True)


def _overlap(one: str, other: str, *, by_year: bool) -> bool | None:
    days = [day for date in (one, other) if is_edtf(date) for day in bounds(date) if day]
    if len(days) < 4:
        return None
    first, last, other_first, other_last = (
        day.year if by_year else day.toordinal() for day in days
    )
    return first <= other_last and other_first <= last


def stored_at(uri: str, model: Any) -> Any:
    """The row of this catalogue that an address names, on any stem, or None."""
    public_id = id_in(uri) if f"/{model.collection}/" in uri else None
    return model.objects.filter(pk=final_id(public_id)).first() if public_id else None


def is_lasting(link: str) -> bool:
    """An address on someone's laptop identifies nothing elsewhere."""
    try:
        return urlsplit(link).hostname not in ("127.0.0.1", "localhost", "::1")
    except ValueError:
        return False


def describe(record: Record) -> str:
    """A record's name, with what tells it from its namesakes."""
    details = "; ".join(filter(None, _details(record)))
    name = f"{record} ({details})" if details else str(record)
    return _("%(name)s (also in this file)") % {"name": name} if record._state.adding else name


def _details(record: Record) -> list[str]:
    if isinstance(record, Agent):
        credits = Credit.objects.filter(agent=record, production__isnull=False).order_by("pk")
        titles = credits.values_list("production__title", flat=True)[:1]
        life = f"{record.birth}–{record.death}" if record.birth or record.death else ""
        return [life or record.printed_dates, *([] if record._state.adding else titles)]
    if isinstance(record, Place):
        return [str(record.parent or "")]
    return [getattr(record, name, "") for name in ("start", "date", "shelfmark")]
