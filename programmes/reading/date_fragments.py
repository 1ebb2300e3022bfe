"""Runs of calendar words in a line, whatever they are the date of."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache

from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import meaning_of, months
from records.parsing.tokens import Token, tokenise

_CHUNK = re.compile(
    r"(?:[lL]['’])?(?i:an) [IVX\d]{1,4}\b"
    r"|[^\s,|•·;()—]+"
    r"(?:(?<=\d) ?(?i:h|heures?|horas|uhr|uur|o['’]clock|[ap]\.? ?m)\b\.?(?: ?\d\d\b| [13]/[24])?)?"
)
_STRAY_MARK = re.compile(r"(?<=\d[hH])[,.](?=[0-5]\d\b)")
_ORDINAL = re.compile(r"(?i)\d+(?:ère|re|[eè]me|e|nde?)")
_BESIDE_A_DAY = re.compile(r"[^\W\d_]{6,11}(?=,? \d\d?(?:st|nd|rd|th|d)?\b)|(?<=\d )[^\W\d_]{6,11}")
YEAR = re.compile(r"(?:1[6-9]|20)\d\d\b")
TIMES = frozenset({"time", "midnight", "noon"})
MONTHS = ("month", "republican month")
_FACTS = TIMES | {"number", "numeric", "pair", *MONTHS, "weekday", "republican year"}
_LEADS = frozenset({"from", "except", "dark", "at", "and", "through"})
_FOREIGN = frozenset({
    "word", "about", "perhaps", "before", "after", "or", "correction", "part", "rough part", "ad",
    "bc", "season", "theatre season", "decade", "century", "old style", "new style", "hour and",
})  # fmt: skip
"""The kinds of token that the notice of a show never has."""


@dataclass(frozen=True)
class DateFragment:
    span: Span
    tokens: tuple[Token, ...]
    place: int
    """The index of its line."""
    fills_line: bool
    text: str
    """What the parser is given: the span's words, with a misread month put right."""

    @classmethod
    def of(cls, span: Span, place: int = 0, *, fills_line: bool = False) -> "DateFragment":
        text = _BESIDE_A_DAY.sub(_respelt_month, span.text)
        return cls(span, _tokens(text), place, fills_line, text)

    @property
    def is_respelt(self) -> bool:
        return any(t.kind == "month" and t.text not in self.span.text for t in self.tokens)

    @property
    def has_year(self) -> bool:
        return any(
            token.is_year or token.kind == "republican year" or YEAR.search(token.text)
            for token in self.tokens
        )

    @property
    def is_dated(self) -> bool:
        return bool(self.day_count) and self.has(*MONTHS, "numeric")

    def has(self, *kinds: str) -> bool:
        return any(token.kind in kinds for token in self.tokens)

    @property
    def has_time(self) -> bool:
        has_figures = any(token.kind == "pair" and "." in token.text for token in self.tokens)
        return self.has(*TIMES) or (has_figures and self.has("at", "weekday", "month"))

    @property
    def only_times(self) -> bool:
        return self.has_time and not self.day_count and not self.has("weekday", "month")

    @property
    def day_count(self) -> int:
        return sum(0 < t.value <= 31 if t.is_day else t.kind == "numeric" for t in self.tokens)


def dated_runs(text: Span) -> list[DateFragment]:
    """Every run of calendar words that has a day and its month, whatever stands around it."""
    parts = (text[part.start() : part.end()] for part in re.finditer(r"[^\n;]+", text.text))
    fragments = (DateFragment.of(run) for part in parts for run in calendar_runs(part))
    return [fragment for fragment in fragments if fragment.is_dated]


def calendar_runs(line: Span) -> Iterator[Span]:
    """Each stretch of a line that has only days, times and the small words between them."""
    if not any(map(str.isdigit, line.text)) and len(line.words) > 4:
        return
    line = Span(_STRAY_MARK.sub(" ", line.text), line.start)
    if not any(token.kind in _FOREIGN for token in _tokens(line.text)):
        yield line
        return
    first = last = NOTHING
    for chunk, kinds in _chunks(line):
        if kinds & _FOREIGN:
            if last:
                yield line.since(first).through(last)
            first = last = NOTHING
        elif kinds & _FACTS:
            first, last = first or chunk, chunk
        elif kinds & _LEADS:
            first = first or chunk
    if last:
        yield line.since(first).through(last)


def _chunks(line: Span) -> Iterator[tuple[Span, set[str]]]:
    """Each word or time, with the kinds of its tokens."""
    beside_days = _BESIDE_A_DAY.findall(line.text) if YEAR.search(line.text) else []
    misread = {word for word in beside_days if _misread_month(word.lower())}
    for found in _CHUNK.finditer(line.text):
        chunk = line[found.start() : found.end()]
        if chunk.text in misread:
            yield chunk, {"month"}
        elif _counts_a_part(chunk, line):
            yield chunk, {"word"}
        elif meaning_of("calendar", chunk.text) != "short weekday":
            yield chunk, {token.kind for token in _tokens(chunk.text)}


def _counts_a_part(chunk: Span, line: Span) -> bool:
    """The figure in “2e partie” is no day."""
    following = line.after(chunk)[:30].words[:1] if _ORDINAL.fullmatch(chunk.text) else []
    return any(token.kind in _FOREIGN for word in following for token in _tokens(word))


@lru_cache(maxsize=4096)
def _tokens(text: str) -> tuple[Token, ...]:
    return tuple(tokenise(text))


def _respelt_month(word: re.Match[str]) -> str:
    return _misread_month(word[0].lower()) or word[0]


@lru_cache(maxsize=4096)
def _misread_month(word: str) -> str:
    """The month that recognition has spoilt: "Septeinber", "Auguft"."""
    if _tokens(word)[0].kind != "word":
        return ""
    names = [name for name in months() if name[0] == word[0] and abs(len(name) - len(word)) < 2]
    return next(iter(get_close_matches(word, names, n=1, cutoff=0.83)), "")
