"""Where the performance is given."""

from collections.abc import Iterator, Sequence

from programmes.reading.lines import COVER_LINES, FIELDS, PrintedLine
from programmes.reading.notices import DateFragment
from programmes.reading.phrases import words
from programmes.reading.proposals import Credit, Venue
from programmes.reading.spans import Span
from records.parsing.folding import fold

_MOST_WORDS = 10


def read_venue(
    lines: Sequence[PrintedLine], fragments: Sequence[DateFragment], credits: Sequence[Credit]
) -> Venue | None:
    """The line of the cover that names a kind of place, or else the one beneath the dates."""
    credited = {fold(credit.name) for credit in credits}
    found = [
        (score, name)
        for score, name in _candidates(lines[:COVER_LINES], fragments, credits)
        if score and fold(name.text) not in credited
    ]
    if not found:
        return None
    score, first = max(found, key=lambda candidate: candidate[0])
    name = max((other for _score, other in found if other.plain.startswith(first.plain)), key=len)
    return Venue(name=str(name), start=name.start, end=name.end, doubtful=score < 2)


def _candidates(
    lines: Sequence[PrintedLine], fragments: Sequence[DateFragment], credits: Sequence[Credit]
) -> Iterator[tuple[float, Span]]:
    dated = {fragment.place for fragment in fragments}
    for place, line in enumerate(lines):
        gives_credit = any(line.span.start <= credit.start < line.span.end for credit in credits)
        if line.is_prose or line.is_aside or gives_credit:
            continue
        is_beneath_dates = place - 1 in dated and not line.opens_block
        for field in _fields(line.span.cut(s.span for s in fragments if s.place == place)):
            score = _score(field, by_dates=bool(dated & {place - 1, place, place + 1}))
            is_bare_name = field.text.isupper() and not any(map(str.isdigit, field.text))
            yield score or 0.5 * (is_beneath_dates and is_bare_name), field


def _fields(parts: list[Span]) -> Iterator[Span]:
    for part in parts:
        for field in map(words("venue_prepositions").dropped_from, part.split(FIELDS)):
            is_a_name = field.text[:1].isalpha() and not field.text.islower()
            if is_a_name and len(field.words) <= _MOST_WORDS and ":" not in field.text:
                yield field


def _score(field: Span, *, by_dates: bool) -> float:
    first = words("articles").dropped_from(field).text.replace("-", " ").partition(" ")[0]
    if first in words("venue_words") and len(field.words) > 1:
        return 1 + by_dates + field.text[0].isupper()
    is_a_company = words("company_words").within(field)
    is_named_last = words("venue_endings").closing(field) and not is_a_company
    return 1 + by_dates if is_named_last and field.text[0].isupper() else 0
