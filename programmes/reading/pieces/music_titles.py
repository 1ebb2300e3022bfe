"""What shows that some words are the title of a musical work, or one of its movements."""

import re
from functools import lru_cache

from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span, plain
from records.parsing.lexicon import any_of, word_list

FORM, NUMBERED = 1, 2
"""“Sonata” may be a play's title too. “Sonata in D” and “Op. 4” are only found in music."""

_NOTE = rf"(?:[A-H](?:e?s|is|[b#♭♯])?|(?i:{any_of('note_names')}|[a-h](?:e?s|is)?(?=-)))"
_MODE = rf"(?i:{any_of('key_modes')})(?!\w)"
_CATALOGUE = re.compile(
    rf"(?<![\w'’])(?<!\d )(?:{any_of('catalogue_marks')})\.? ?(?:[IVX]{{1,6}}[a-z]?[:/. ] ?)?"
    r"\d{1,4}[a-z]?\b(?![:h]\d)"
)
_KEY = re.compile(rf"(?<![\w'’]){_NOTE}(?:[- ]{_MODE}){{1,2}}")
_BARE_KEY = re.compile(rf"\b(?i:{any_of('key_prepositions')}) {_NOTE}(?![\w'’])")
_NUMBER = re.compile(rf"(?i)(?<!\w){any_of('work_numbers')}[.°º]? ?\d{{1,3}}\b")
_COMPOUND = re.compile(
    rf"(?<!\w)\w{{0,30}}(?:{'|'.join(map(plain, word_list('musical_form_endings')))})\b"
)
_NUMERAL = rf"(?:(?i:{any_of('work_numbers')})\.? ?)?\d{{1,2}}|[IVX]{{1,5}}|[ivx]{{1,5}}"
_ORDER = re.compile(
    rf"(?:{_NUMERAL}|\(?[a-h](?=\)))(?:[.):] *| [-–—] | {{3,}})(?=[^\s\d])|[IVX]{{2,5}} (?=[A-Z])"
)


@lru_cache(maxsize=1024)
def musical_weight(title: Span) -> int:
    """`NUMBERED`, `FORM`, or 0 for words that anything might be called."""
    if _CATALOGUE.search(title.text) or _KEY.search(title.text):
        return NUMBERED
    has_form = bool(words("musical_forms").within(title) or _COMPOUND.search(title.plain))
    is_specified = _NUMBER.search(title.text) or _BARE_KEY.search(title.text)
    if is_specified and (has_form or words("light_forms", "tempo_marks").within(title)):
        return NUMBERED
    return FORM if has_form or _is_scored(title) else 0


def _is_scored(title: Span) -> bool:
    """“Trio for Violin, Horn and Piano” is a work, where “Elm Trio” is an ensemble."""
    form = words("light_forms").opening(title)
    link = form and words("scored_for").opening(title.after(form).strip())
    return bool(link and words("solo_instruments").opening(title.after(link).strip()))


def after_last_number(title: Span) -> Span:
    """What follows the last key, number or catalogue number."""
    patterns = _CATALOGUE, _KEY, _BARE_KEY, _NUMBER
    ends = [found.end() for pattern in patterns for found in pattern.finditer(title.text)]
    return title[max(ends) :].trim() if ends else NOTHING


def continues_a_title(line: Span) -> bool:
    """“Op. 67”, “in C minor”, or a nickname in brackets, beneath the title's first line."""
    text = line.text.lstrip("(")
    return any(pattern.match(text) for pattern in (_CATALOGUE, _KEY, _BARE_KEY)) or bool(
        words("trailing_prepositions", "scored_for").opening(line).text.islower()
    )


def is_tempo(line: Span) -> bool:
    """“Allegro vivace”, “Scherzo: Presto”, “Très lent”."""
    return bool(words("tempo_marks").opening(line))


def without_order(line: Span) -> Span:
    """Drop the “1.”, “IV.” or “a)” of a numbered line."""
    found = _ORDER.match(line.text)
    return line[found.end() :] if found else line
