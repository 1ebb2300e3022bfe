"""What each result says of itself and of why it was found, with the words searched for marked."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, SearchEntry
from catalogue.search.facets import MODELS, term_labels
from catalogue.search.index.entries import PROSE, IndexLine, line
from catalogue.search.query import ParsedQuery
from catalogue.search.ranking import Hit
from catalogue.search.tokens import facet_token, plain, plain_name
from programmes.models import Page
from records.parsing.dates import describe_date, describe_range

MOST_EXTRACTS = 3
LABELS = {
    "credit": _("credit"),
    "printed_name": _("name as printed"),
    "character": _("character"),
    "instrument": _("instrument or voice"),
    "group": _("group heading"),
    "other_name": _("other name or title"),
    "printed_title": _("title as printed"),
    "work": _("work"),
    "staged": _("text"),
    "festival": _("festival or season"),
    "series": _("series"),
    "venue": _("venue"),
    "printed_venue": _("venue"),
    "printed_work": _("work as printed"),
    "printed_festival": _("festival as printed"),
    "locality": _("place"),
    "genre": _("genre"),
    "reference": _("reference number"),
    "staff_note": _("staff note"),
}
# These are under the title of every result.
SETTING = ("festival", "venue")
EXTRACT_LENGTH = 240
LEAD = 70
MOST_MARKS = 200
# Anything but spaces and the commoner punctuation: accents may be characters of their own.
_WORD = re.compile(r"[^\s!-/:-@\[-`{-~«»·¡¿ʼ\u2010-\u2027]+")
Span = tuple[int, int]


@dataclass
class Extract:
    label: Any
    text: str
    whose: str


@dataclass
class ResultCard:
    title: str
    url: str
    kind: str
    facts: list[str]
    extracts: list[Extract]
    is_public: bool
    admin_url: str


def describe_hits(hits: list[Hit], query: ParsedQuery, *, public: bool) -> list[ResultCard]:
    stored = SearchEntry.objects.only("key", "kind", "is_public", "facets", "card")
    stored = stored.filter(is_public=True) if public else stored
    by_key = stored.in_bulk([hit.key for hit in hits], field_name="key")
    entries = [by_key[hit.key] for hit in hits if hit.key in by_key]
    lines = [[each for each in entry.card["lines"] if each[2] or not public] for entry in entries]
    reasons = [_reasons(entry, own, query) for entry, own in zip(entries, lines, strict=True)]
    roles = term_labels({each[3] for own in reasons for each in own if each[3]})
    return [
        _result(entry, own, [_extract(each, roles, query) for each in why], query, public)
        for entry, own, why in zip(entries, lines, reasons, strict=True)
    ]


def _result(
    entry: SearchEntry,
    lines: list[IndexLine],
    extracts: list[Extract],
    query: ParsedQuery,
    public: bool,
) -> ResultCard:
    model, card = MODELS[entry.kind], entry.card
    title, facts = card["title"], [_dates(entry.kind, *card["dates"])]
    if entry.kind == "page":
        facts.insert(0, str(Page(number=card["part"])))
    elif card["part"]:
        title, facts = card["part"], [title, *facts]
    facts += dict.fromkeys(each[1] for each in lines if _is_setting(each))
    editable = not public and card["part"] is None
    change_page = f"admin:{model._meta.app_label}_{entry.kind}_change"
    return ResultCard(
        title=highlight(title, query),
        url=f"/{model.collection}/{entry.key}{_words_to_light(entry, query)}",
        kind=_kind(entry),
        facts=[highlight(fact, query) for fact in facts[:6] if fact],
        extracts=extracts,
        is_public=entry.is_public,
        admin_url=reverse(change_page, args=[entry.key]) if editable else "",
    )


def _words_to_light(entry: SearchEntry, query: ParsedQuery) -> str:
    """A page opens at the words that were found on it."""
    if entry.kind != "page" or not query.words:
        return ""
    return f"?{urlencode({'q': query.wordings[0]})}#found"


def _kind(entry: SearchEntry) -> Any:
    if entry.kind == "agent":
        kinds = (kind for kind in Agent.Kind if facet_token("agent_kind", kind) in entry.facets)
        return next(kinds, Agent.Kind.PERSON).label
    return _("transcription") if entry.kind == "page" else MODELS[entry.kind]._meta.verbose_name


def _dates(kind: str, start: str, end: str) -> str:
    if kind == "agent":
        return f"{describe_date(start)}–{describe_date(end)}" if start or end else ""
    return describe_range(start, end)


def _is_setting(each: IndexLine) -> bool:
    return each[0] in SETTING and not each[4]


def _reasons(entry: SearchEntry, lines: list[IndexLine], query: ParsedQuery) -> list[IndexLine]:
    """The lines that hold most of the words: none if the title alone explains the result."""
    is_record = entry.card["part"] is None
    title = plain_name(entry.card["title"]) if is_record else None
    other_names = [line("other_name", name) for name in entry.card["other_names"]]
    scores = _scores([*other_names, *lines], query, title)
    best = sorted(scores, key=lambda each: -scores[each])
    if complete := [each for each in best if scores[each] == len(query.words)]:
        return complete[:MOST_EXTRACTS]
    if not is_record and not best:
        return lines[:1]
    return [] if title and query.count_in(title) == len(query.words) else best[:MOST_EXTRACTS]


def _scores(lines: list[IndexLine], query: ParsedQuery, title: str | None) -> dict[Any, int]:
    """How many of the words each line holds, but for the lines that a result shows anyway."""
    scores = {}
    for each in lines:
        what, text = each[:2]
        words = plain(text) if what in PROSE else plain_name(text)
        if words != title and not _is_setting(each) and what != "heading":
            scores[tuple(each)] = query.count_in(words)
    return {each: score for each, score in scores.items() if score}


def _extract(each: IndexLine, roles: dict[str, str], query: ParsedQuery) -> Extract:
    what, text, _public, role, whose = each
    return Extract(roles.get(role) or LABELS.get(what, ""), extract(text, query), whose)


def highlight(text: str, query: ParsedQuery) -> SafeString:
    return marked(text, list(places_found(text, query)))


def extract(text: str, query: ParsedQuery) -> SafeString:
    """The stretch of a long text that holds most of the words."""
    spans = list(places_found(text, query))
    start = 0
    if len(text) > EXTRACT_LENGTH and spans:
        first = max(spans, key=lambda span: _variety(text, spans, span[0]))[0]
        if first > LEAD:
            start = text.find(" ", first - LEAD, first) + 1 or first
    end = start + EXTRACT_LENGTH
    if end < len(text) and (gap := text.rfind(" ", end - LEAD, end)) > 0:
        end = gap
    before, after = "… " * (start > 0), " …" * (end < len(text))
    return format_html("{}{}{}", before, marked(text, spans, start, end), after)


def places_found(text: str, query: ParsedQuery) -> Iterator[Span]:
    marks = 0
    for word in _WORD.finditer(text) if query.words else ():
        if any(map(query.covers, plain_name(word[0]).split())):
            yield word.span()
            if (marks := marks + 1) == MOST_MARKS:
                return


def _variety(text: str, spans: list[Span], start: int) -> int:
    end = start + EXTRACT_LENGTH - LEAD
    return len({plain_name(text[a:b]) for a, b in spans if start <= a and b <= end})


def marked(text: str, spans: list[Span], start: int = 0, end: int | None = None) -> SafeString:
    pieces, end = [], len(text) if end is None else end
    for left, right in spans:
        if start <= left and right <= end:
            pieces += [escape(text[start:left]), format_html("<mark>{}</mark>", text[left:right])]
            start = right
    return mark_safe("".join([*pieces, escape(text[start:end])]))
