"""How a record is named, dated and linked to on a page."""

from typing import Any, NamedTuple
from urllib.parse import quote

from django.conf import settings
from django.utils.translation import gettext as _

from catalogue.models import Show
from catalogue.show_labels import describe_show
from catalogue.visibility import is_public, public_birth, public_printed_dates
from records.models import Record, Spanned, Tracked
from records.parsing.date_wording import word_date, word_range
from records.uris import path_of
from vocab.models import Scheme, Term


class Link(NamedTuple):
    text: str
    url: str = ""
    is_draft: bool = False


def address_of(row: Tracked) -> str:
    """The path of a row's page. Standard terms have none here."""
    if isinstance(row, Term):
        return f"/concepts/{quote(row.code)}" if row.scheme == Scheme.LOCAL else ""
    return path_of(row)


def lasting_address(row: Tracked) -> str:
    return settings.DIDASCALIA_BASE_URL + address_of(row)


def link_to(target: Any) -> Link:
    if isinstance(target, Link):
        return target
    if not isinstance(target, Tracked):
        return Link(str(target))
    text = describe_show(target) if isinstance(target, Show) else str(target)
    return Link(text, address_of(target), isinstance(target, Record) and not target.is_published)


def link_from(model: type[Record], pk: str, label: str, status: str) -> Link:
    """As `link_to`, from three columns: a long list is much quicker without whole rows."""
    return Link(label, f"/{model.collection}/{pk}", not is_public(status))


def dates_of(row: Any) -> str:
    """A row's date or run in the user's language, or else as it was printed."""
    if not isinstance(row, Spanned):
        return word_date(row.date) if row.date else row.printed_date
    if not (row.start or row.end):
        return row.printed_dates
    return word_date(row.start) if row.end in ("", row.start) else word_range(row.start, row.end)


def life_of(agent: Any) -> str:
    """The dates of a life, as they follow a name. Staff, too, get only what is public."""
    birth = public_birth(agent)
    if agent.death:
        return word_range(birth, agent.death)
    if not birth:
        return public_printed_dates(agent)
    born = _("born %(date)s") if agent.kind == agent.Kind.PERSON else _("founded %(date)s")
    return born % {"date": word_date(birth)}
