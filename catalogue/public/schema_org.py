"""Describe a page's subject in schema.org's terms, for search engines."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.safestring import SafeString

from catalogue.casting import is_performer
from catalogue.models import Agent, Credit, Document
from catalogue.public.links import lasting_address, link_to
from records.models import Tracked
from vocab.performers import DIRECTOR_CODES
from vocab.roles import role_counts_as

Node = dict[str, Any]

# By collection, or by the record's own kind where that says more.
TYPES = {
    "productions": "TheaterEvent",
    "shows": "TheaterEvent",
    "sets": "EventSeries",
    "festival": "Festival",
    "season": "EventSeries",
    "person": "Person",
    "group": "Organization",
    "places": "Place",
    "characters": "Person",
    "photograph": "Photograph",
    "audio": "AudioObject",
    "video": "VideoObject",
    "": "DefinedTerm",
}
_PLAIN_DATE = re.compile(r"\d{4}(-(0\d|1[0-2])(-\d\d)?)?")
_ESCAPES = {ord(sign): f"\\u{ord(sign):04x}" for sign in "<>&\u2028\u2029"}


def thing(row: Tracked | None, **properties: Any) -> Node | None:
    """Properties that have no value are left out."""
    if row is None:
        return None
    has_kinds = row.collection in ("festivals", "agents") or isinstance(row, Document)
    kind = row.kind if has_kinds else row.collection  # type: ignore[attr-defined]
    address = lasting_address(row)
    node = {"@type": TYPES.get(kind, "CreativeWork"), "@id": address, "name": link_to(row).text}
    return node | {"url": address} | {key: value for key, value in properties.items() if value}


def things(rows: Iterable[Tracked | None]) -> list[Node | None]:
    return [thing(row) for row in dict.fromkeys(rows) if row]


def plain_date(edtf: str) -> str:
    """ISO 8601 has no way to say "about" or "the 1920s", so such dates are left out."""
    return edtf if _PLAIN_DATE.fullmatch(edtf) else ""


def run_of(row: Any) -> Node:
    return {"startDate": plain_date(row.start), "endDate": plain_date(row.end)}


def people_of(credits: Sequence[Credit]) -> Node:
    """The performers, directors and other contributors of an event."""
    performers = [one.agent for one in credits if is_performer(one)]
    directors = [one.agent for one in credits if _directs(one)]
    named = {*performers, *directors}
    return {
        "performer": things(performers),
        "director": things(directors),
        "contributor": things(one.agent for one in credits if one.agent not in named),
    }


def as_script(node: Node) -> SafeString:
    """JSON in which no text can close the script element."""
    document = {"@context": "https://schema.org", **node}
    return SafeString(json.dumps(document, ensure_ascii=False).translate(_ESCAPES))


def _directs(credit: Credit) -> bool:
    is_person = credit.agent.kind == Agent.Kind.PERSON
    return is_person and role_counts_as(credit.role, DIRECTOR_CODES) and not credit.assists_id
