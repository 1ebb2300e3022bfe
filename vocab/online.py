"""Look a word up in Getty's vocabularies or Wikidata. Only ever run at a user's own request."""

import json
import re
import time
from dataclasses import dataclass
from http.client import HTTPException
from typing import Any
from urllib.parse import urlencode
from urllib.request import Request, urlopen

from django.conf import settings
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from records.errors import Refusal
from vocab.entries import split_qualifier
from vocab.uris import AAT, aat_number

TIMEOUT = 5.0
LARGEST_REPLY = 2_000_000
MOST_HITS = 15

_FRENCH = "OPTIONAL { ?s xl:prefLabel [dcterms:language aat:300388306; xl:literalForm ?french] }"
_SEARCH_AAT = """SELECT ?s ?name ?french ?hint {
  ?s a skos:Concept; luc:term "%(words)s"; skos:inScheme <http://vocab.getty.edu/aat/>;
     gvp:prefLabelGVP [xl:literalForm ?name] .
  OPTIONAL { ?s gvp:parentStringAbbrev ?hint }
  %(french)s
} LIMIT %(limit)d"""
_SEARCH_ULAN = """SELECT ?s ?name ?hint {
  ?s a skos:Concept; luc:term "%(words)s"; skos:inScheme <http://vocab.getty.edu/ulan/>;
     gvp:prefLabelGVP [xl:literalForm ?name] .
  OPTIONAL { ?s foaf:focus/gvp:biographyPreferred [schema:description ?hint] }
} LIMIT %(limit)d"""
_DESCRIBE = """SELECT ?s ?name ?french ?hint ?replacedBy {
  BIND(<%(uri)s> AS ?s)
  OPTIONAL { ?s gvp:prefLabelGVP/xl:literalForm ?name }
  OPTIONAL { ?s gvp:parentStringAbbrev ?hint }
  OPTIONAL { ?s dcterms:isReplacedBy ?replacedBy }
  %(french)s
} LIMIT 1"""


class LookupUnavailable(Refusal):
    """The service is off, slow or broken. The message is for the user."""

    def __init__(self, service: str) -> None:
        message = _("%(service)s is not answering. Try again later: what you typed is kept.")
        super().__init__(message % {"service": service})


@dataclass(frozen=True)
class OnlineResult:
    uri: str
    label: str
    qualifier: str = ""
    label_fr: str = ""
    hint: str = ""


def getty_is_on() -> bool:
    return bool(settings.DIDASCALIA_ONLINE_LOOKUP and settings.DIDASCALIA_GETTY_URL)


def wikidata_is_on() -> bool:
    return bool(settings.DIDASCALIA_ONLINE_LOOKUP and settings.DIDASCALIA_WIKIDATA_URL)


def search_aat(text: str) -> list[OnlineResult]:
    """AAT concepts by their words, or the one with this number."""
    if number := aat_number(text):
        hit = describe_aat(number)
        return [hit] if hit else []
    return [hit for hit in _search_getty(_SEARCH_AAT, text) if aat_number(hit.uri)]


def search_ulan(text: str) -> list[OnlineResult]:
    return _search_getty(_SEARCH_ULAN, text)


def describe_aat(number: str) -> OnlineResult | None:
    """The concept with this number, or the one that replaced it, or None if there is none."""
    for _replacement in range(3):
        rows = _ask_getty(_DESCRIBE % {"uri": AAT + number, "french": _FRENCH})
        row = rows[0] if rows else {}
        if not (successor := aat_number(row.get("replacedBy", ""))):
            return _getty_hit({**row, "s": AAT + number}) if row.get("name") else None
        number = successor
    return None


def search_wikidata(text: str) -> list[OnlineResult]:
    if not wikidata_is_on():
        raise LookupUnavailable("Wikidata")
    language = (get_language() or "en")[:2]
    query = {"action": "wbsearchentities", "format": "json", "search": text, "limit": MOST_HITS}
    query |= {"language": language, "uselang": language}
    reply = _fetch("Wikidata", settings.DIDASCALIA_WIKIDATA_URL, query)
    try:
        return [
            OnlineResult(
                f"http://www.wikidata.org/entity/{row['id']}",
                str(row.get("label") or row["id"]),
                hint=str(row.get("description", "")),
            )
            for row in reply["search"]
        ]
    except (KeyError, TypeError, AttributeError):
        raise LookupUnavailable("Wikidata") from None


def _search_getty(query: str, text: str) -> list[OnlineResult]:
    # Letters and digits alone, in lower case: nothing typed can be SPARQL or a Lucene operator.
    words = re.findall(r"[^\W_]+", text.lower())[:8]
    if not words:
        return []
    if len(words[-1]) > 2:
        words[-1] = f"({words[-1]} OR {words[-1]}*)"
    rows = _ask_getty(query % {"words": " AND ".join(words), "french": _FRENCH, "limit": MOST_HITS})
    hits = (_getty_hit(row) for row in rows if row.get("s") and row.get("name"))
    return list({hit.uri: hit for hit in hits}.values())


def _getty_hit(row: dict[str, str]) -> OnlineResult:
    label, qualifier = split_qualifier(row["name"])
    french = split_qualifier(row.get("french", ""))[0]
    return OnlineResult(row["s"], label, qualifier, french, row.get("hint", ""))


def _ask_getty(query: str) -> list[dict[str, str]]:
    if not getty_is_on():
        raise LookupUnavailable("Getty")
    reply = _fetch("Getty", settings.DIDASCALIA_GETTY_URL, {"query": query})
    try:
        rows = reply["results"]["bindings"]
        return [{name: str(cell["value"]) for name, cell in row.items()} for row in rows]
    except (KeyError, TypeError, AttributeError):
        raise LookupUnavailable("Getty") from None


def _fetch(service: str, url: str, query: dict[str, Any]) -> Any:
    # Wikimedia requires a way to reach whoever is asking.
    headers = {"User-Agent": f"Didascalia ({settings.DIDASCALIA_BASE_URL})"}
    deadline = time.monotonic() + TIMEOUT
    body = bytearray()
    try:
        request = Request(f"{url}{'&' if '?' in url else '?'}{urlencode(query)}", headers=headers)
        with urlopen(request, timeout=TIMEOUT) as response:
            while chunk := response.read1(65536):
                body += chunk
                if len(body) > LARGEST_REPLY or time.monotonic() > deadline:
                    raise LookupUnavailable(service)
        return json.loads(body)
    except (OSError, HTTPException, ValueError, RecursionError) as error:
        if hasattr(error, "close"):
            error.close()
        raise LookupUnavailable(service) from None
