"""“An opera in three acts by A B”: a sung work is by its composer."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from programmes.reading.credits.likeness import POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims
from programmes.reading.pieces.composers import read_makers
from programmes.reading.proposals import Credit
from programmes.reading.spans import NOTHING, Span

_LONGEST_LINE = 160
_MOST_ADJECTIVES = 4
_NEAR = -70, 160
"""A credit for music that lies further than this before or after a byline is another work's."""


def sung_genre(line: Span) -> Span:
    """The genre in a line that describes a work, as “Opéra de Brume” and “Brume Opera” do not."""
    for genre in words("sung_genres").within(line[:_LONGEST_LINE])[:1]:
        before = line.before(genre)
        has_article = words("character_articles", "indefinite_articles").opening(line)
        has_acts = words("act_words").within(line.after(genre))
        is_brief = len(before.words) <= _MOST_ADJECTIVES or before.text.endswith(", ")
        if is_brief and (has_acts or has_article):
            return genre
    return NOTHING


def read_opera_bylines(lines: Sequence[PrintedLine], names: NameReader) -> Claims:
    """The byline may be on the genre's line or on the next."""
    claims = Claims()
    for place, line in enumerate(lines):
        genre = (
            NOTHING if line.is_aside or len(line.span) > _LONGEST_LINE else sung_genre(line.span)
        )
        if not genre:
            continue
        for last, other in enumerate(lines[place : place + 2], place):
            rest = line.span.after(genre) if last == place else other.span
            bylines = (
                words("composing").within(rest)[:1]
                if last == place
                else [words("composing").opening(rest)]
            )
            if credits := _composers(line.span.since(genre), rest, bylines, names):
                claims.credits += credits
                claims.lines.update(range(place, last + 1))
                break
    return claims


def _composers(described: Span, rest: Span, bylines: list[Span], names: NameReader) -> list[Credit]:
    if not bylines or len(bylines[0].words) != 1:
        return []
    lead = rest.before(bylines[0])
    if words("adapted_from", "lyric_writing", "librettos").within(lead):
        return []
    makers = read_makers(rest.after(bylines[0]).trim(), names)
    if not makers or (makers.likeness < POSSIBLE / 2 and not words("act_words").within(described)):
        return []
    printed = f"{described.before(bylines[0]).trim()} {bylines[0]}"
    return [replace(credit, printed=credit.printed or printed) for credit in makers.credits]


def with_opera_roles(credits: Sequence[Credit], bylines: Claims) -> list[Credit]:
    """A byline is the librettist's if another wrote the music, and the composer's if the words."""
    composers = sorted((c.start, c.name) for c in credits if c.roles[:1] == ("cmp",))
    if not composers and not bylines.credits and any(c.roles[:1] == ("lbt",) for c in credits):
        return list(map(_as_composer, credits))
    found = list(credits)
    for credit in bylines.credits:
        first, last = (bisect_left(composers, (credit.start + way, "")) for way in _NEAR)
        near = {name for _start, name in composers[first:last]}
        if near and credit.name not in near:
            found.append(
                replace(credit, roles=("lbt", "aut"), doubt=_("The music is by someone else."))
            )
        else:
            found.append(credit)
    return found


def _as_composer(credit: Credit) -> Credit:
    is_a_byline = not credit.printed or credit.printed in words("composing")
    is_vague = is_a_byline and credit.roles[:1] == ("aut",)
    return replace(credit, roles=("cmp", *credit.roles)) if is_vague else credit
