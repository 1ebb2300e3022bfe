"""The venue: a line of the cover, or the words after "at" in the sentence that gives the date."""

import re
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from programmes.reading.date_fragments import DateFragment
from programmes.reading.lines import COVER_LINES, FIELDS, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit, Show, Venue
from programmes.reading.spans import WORD, Span
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words

_LONGEST_VENUE = 10
_LONGEST_SENTENCE = 400
_SURE = 2
_END_OF_NAME = re.compile(r"[(;:]|(?<=[^\W\d_]{4})\.(?: |$)|, (?=[a-zà-ÿ\d])")


def read_venue(
    lines: Sequence[PrintedLine],
    fragments: Sequence[DateFragment],
    credits: Sequence[Credit],
    shows: Sequence[Show],
) -> Venue | None:
    """The line of the cover that names a kind of place, or else the one beneath the dates."""
    credited = {fold(credit.name) for credit in credits}
    candidates = [*_on_cover(lines[:COVER_LINES], fragments, credits), *_in_sentence(lines, shows)]
    found = [
        (score, name) for score, name in candidates if score and fold(name.text) not in credited
    ]
    if not found:
        return None
    score, first = max(found, key=lambda candidate: candidate[0])
    name = max((other for _score, other in found if other.plain.startswith(first.plain)), key=len)
    doubt = (
        _("This is not printed beside the dates.")
        if score >= 1
        else _("This names no kind of place.")
    )
    return Venue(name=str(name), start=name.start, end=name.end, doubt=doubt * (score < _SURE))


def names_a_venue(name: Span) -> bool:
    """Whether it has a word such as "Hall", or a compound such as "Hoftheater"."""
    is_named = words("venue_words", "venue_endings").within(Span(name.text.replace("-", " ")))
    return bool(is_named) or _has_compound(name)


def _has_compound(name: Span) -> bool:
    endings = tuple(folded_words("venue_word_endings"))
    return any(word.endswith(endings) and word not in endings for word in fold(name.text).split())


def _on_cover(
    lines: Sequence[PrintedLine], fragments: Sequence[DateFragment], credits: Sequence[Credit]
) -> Iterator[tuple[float, Span]]:
    dated = {fragment.place for fragment in fragments}
    for place, line in enumerate(lines):
        gives_credit = any(line.span.start <= credit.start < line.span.end for credit in credits)
        if line.is_prose or line.is_aside or gives_credit:
            continue
        is_beneath_dates = place - 1 in dated and not line.opens_block
        for field in _possible_names(line.span.cut(s.span for s in fragments if s.place == place)):
            score = _score(field, by_dates=bool(dated & {place - 1, place, place + 1}))
            if score and place == 0:
                score = max(score, _SURE) + 0.25
            yield score or 0.5 * (is_beneath_dates and _is_bare_name(field)), field


def _is_bare_name(field: Span) -> bool:
    has_figures = any(map(str.isdigit, field.text))
    return field.text.isupper() and not has_figures and not words("prose_words").opening(field)


def _possible_names(parts: list[Span]) -> Iterator[Span]:
    for part in parts:
        for field in map(words("venue_prepositions").dropped_from, part.split(FIELDS)):
            is_a_name = field.text[:1].isalpha() and not field.text.islower()
            if is_a_name and len(field.words) <= _LONGEST_VENUE and ":" not in field.text:
                yield field


def _score(field: Span, *, by_dates: bool) -> float:
    first = "".join(words("articles").dropped_from(field).words[:1]).partition("-")[0]
    if first in words("venue_words") and len(field.words) > 1:
        return 1 + by_dates + field.text[0].isupper()
    if words("company_words").within(field) or not field.text[0].isupper():
        return 0
    name = field[: field.text.find(",")] if "," in field.text else field
    is_named_last = any(words("venue_endings").closing(one) for one in (name, field))
    is_named_early = len(name.words) > 2 and name.words[1] in words("venue_endings")
    is_named_early = is_named_early and not name.words[-1].islower()
    is_compound = _has_compound(Span(" ".join(name.words[:3])))
    return 1 + by_dates if is_named_last or is_named_early or is_compound else 0


def _in_sentence(lines: Sequence[PrintedLine], shows: Sequence[Show]) -> Iterator[tuple[int, Span]]:
    """“First performed at the New Theatre, on Monday…”, or “At the Theatre Royal, this day…”."""
    for show in shows[:1]:
        place = max(at for at, line in enumerate(lines) if line.span.start <= show.start)
        for line in lines[max(place - 1, 0) : place + 2]:
            sentence = line.span[: 0 if line.is_aside else _LONGEST_SENTENCE]
            for opening in words("venue_openings", "venue_prepositions").within(sentence):
                name = _name_opening(sentence.after(opening).strip(" :"), show)
                is_short = 0 < len(name.words) <= _LONGEST_VENUE
                is_a_name = name.text[:1].isupper() or words("venue_words").opening(name)
                if is_short and is_a_name and names_a_venue(name):
                    yield _SURE, name


def _name_opening(rest: Span, show: Show) -> Span:
    closings = words("venue_closings", "own_night", "show_announcements").within(rest)
    ends = [found.start - rest.start for found in closings]
    ends += [found.start() for found in _END_OF_NAME.finditer(rest.text)]
    ends += [show.start - rest.start] if show.start >= rest.start else []
    name = rest[: min(ends, default=len(rest))].trim()
    capitalised = [word.end() for word in WORD.finditer(name.text) if not word[0].islower()]
    return name[: capitalised[-1] if capitalised else 0]
