"""Mark the words that were searched for in a text, as it was written."""

import re
from collections.abc import Iterator

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from catalogue.search.query import ParsedQuery
from catalogue.search.tokens import plain_name

EXTRACT_LENGTH = 240
LEAD = 70
MOST_MARKS = 200
# Anything but spaces and the commoner punctuation: accents may be characters of their own.
_WORD = re.compile(r"[^\s!-/:-@\[-`{-~«»·¡¿ʼ\u2010-\u2027]+")
Span = tuple[int, int]


def highlight(text: str, query: ParsedQuery) -> SafeString:
    return _marked(text, list(_spans(text, query)), 0, len(text))


def extract(text: str, query: ParsedQuery) -> SafeString:
    """The stretch of a long text that holds most of the words."""
    spans = list(_spans(text, query))
    start = 0
    if len(text) > EXTRACT_LENGTH and spans:
        first = max(spans, key=lambda span: _variety(text, spans, span[0]))[0]
        if first > LEAD:
            start = text.find(" ", first - LEAD, first) + 1 or first
    end = start + EXTRACT_LENGTH
    if end < len(text) and (gap := text.rfind(" ", end - LEAD, end)) > 0:
        end = gap
    before, after = "… " * (start > 0), " …" * (end < len(text))
    return format_html("{}{}{}", before, _marked(text, spans, start, end), after)


def _spans(text: str, query: ParsedQuery) -> Iterator[Span]:
    marks = 0
    for word in _WORD.finditer(text) if query.words else ():
        if any(map(query.covers, plain_name(word[0]).split())):
            yield word.span()
            if (marks := marks + 1) == MOST_MARKS:
                return


def _variety(text: str, spans: list[Span], start: int) -> int:
    end = start + EXTRACT_LENGTH - LEAD
    return len({plain_name(text[a:b]) for a, b in spans if start <= a and b <= end})


def _marked(text: str, spans: list[Span], start: int, end: int) -> SafeString:
    pieces = []
    for left, right in spans:
        if start <= left and right <= end:
            pieces += [escape(text[start:left]), format_html("<mark>{}</mark>", text[left:right])]
            start = right
    return mark_safe("".join([*pieces, escape(text[start:end])]))
