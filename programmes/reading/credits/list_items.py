"""Cut a list of names into its items, and take off what only leads up to a name."""

import re
from functools import lru_cache

from programmes.reading.lines import GAP
from programmes.reading.phrases import words
from programmes.reading.spans import Span
from records.parsing.conjunctions import is_given_name
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import countries
from records.parsing.names import find_names

_FIELD_MARK = re.compile(rf"[,:;()\[\]•·–—]| - |{GAP.pattern}")
_CLASS_YEAR = re.compile(r" ['’‘]\d\d")
_YEAR = re.compile(r"\d{4} +")


def items(span: Span, *, keep_slashes: bool = False) -> list[Span]:
    """Cut a list as every form and importer does, and also at "or" between two names."""
    text = span.text.replace("/", "-") if keep_slashes else span.text
    return [span[start:end] for start, end, _title in item_places(text, commas=True, groups=False)]


@lru_cache(maxsize=256)
def item_places(text: str, *, commas: bool, groups: bool) -> tuple[tuple[int, int, str], ...]:
    """Several rules weigh each line in turn, and cutting it is their slowest step."""
    whole = Span(text)
    return tuple(
        (part.start, part.end, name.title)
        for name in find_names(text, comma_separates=commas, groups=groups)
        for part in _alternatives(whole[name.start : name.end])
    )


def _alternatives(item: Span) -> list[Span]:
    return item.cut(
        joiner
        for joiner in words("alternatives", "alternating").outside_brackets(item)
        if joiner.text.islower() and item.after(joiner).strip().text[:1].isupper()
    )


def fields(line: Span) -> list[Span]:
    """What lies between the marks and brackets of a line, whichever they are."""
    marks = (line[found.start() : found.end()] for found in _FIELD_MARK.finditer(line.text))
    return [part for part in line.cut(marks) if part.words]


def is_a_place(span: Span) -> bool:
    return fold(span.text) in countries() or span.text in words("towns")


def bare_name(item: Span) -> Span:
    name = words("joiners").dropped_from(item).without_brackets()[0]
    return name[:-4] if _CLASS_YEAR.fullmatch(name.text[-4:]) else name


def is_remark(item: Span) -> bool:
    return item.text in words("collective_references", "voice_types") or bool(
        words("note_openings").opening(item)
    )


def without_note(name: Span) -> Span:
    for note in words("note_openings").within(name):
        rest = words("articles").dropped_from(name.after(note).trim())
        if note.text.islower() and not rest.text[:1].isupper():
            return name.before(note).trim()
    return name.trim()


def after_colon(item: Span) -> Span:
    """Drop the start of "for the tour: A B"."""
    return item[item.outside_brackets.rfind(":") + 1 :].trim()


def opens_with_lead(item: Span, *, backers: bool) -> bool:
    """In a list of names, "de" belongs to “de Vries”, and "Et" or "To" may be a given name."""
    first, _space, rest = item.text.partition(" ")
    if first in words("joiners"):
        return " " in rest
    if backers or looks_like_group(item.text):
        return first[0].islower() and not item.text.islower()
    return first.islower() and is_given_name(rest)


def without_lead(item: Span) -> Span:
    """Drop what leads up to a name: "et de la", or a year."""
    if year := _YEAR.match(item.text):
        item = item[year.end() :]
    if words("titles").opening(item):
        return item
    item = words("quantifiers").dropped_from(words("joiners").dropped_from(item))
    if (link := words("prepositions").opening(item)) and not _is_part_of_name(link, item):
        item = item.after(link).trim()
    article = words("articles").opening(item)
    return item.after(article).trim() if article.text.islower() else item


def _is_part_of_name(link: Span, item: Span) -> bool:
    """As in “De Vries”, or the initial of “A. Roy”."""
    if len(link) == 1 and link.text.isupper():
        return True
    is_cased_alike = link.text.istitle() or item.text.isupper()
    return is_cased_alike and (
        not looks_like_group(item.text) or (link.text.istitle() and len(item.words) == 2)
    )
