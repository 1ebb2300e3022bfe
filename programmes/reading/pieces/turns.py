"""The songs, dances and recitations of a playbill: “A Comic Song, by Mr. Ash”."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from programmes.reading.credits.likeness import LIKELY
from programmes.reading.credits.names import ListedName, NameReader
from programmes.reading.lines import GAP, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.pieces.claims import Claims, performer_credit, piece_from
from programmes.reading.pieces.music_titles import NUMBERED, musical_weight
from programmes.reading.pieces.playbills import GENRES
from programmes.reading.proposals import PERSON, Credit
from programmes.reading.spans import NOTHING, Span

Turn = tuple[Span, list[Credit]]
"""Its title and its performers."""

_ROLES = {
    "singing_turns": ("sng", "prf"),
    "dancing_turns": ("dnc", "prf"),
    "spoken_turns": ("prf", "act"),
}
_LONGEST_LINE = 400
_LONGEST_LABEL = 16
_QUOTED = re.compile(r"[\"“«][^\"“”«»]{1,120}[\"”»]")
_NEXT_TURN = re.compile(r"[.,;] ?[—–] ?|; |(?<=[\w.,]) {3,}(?=[A-Z])|(?<=\w{4})\. (?=An? )")
_BEFORE_A_NAME = re.compile(r"(?:[,.…–—”\"»-] *|  )$")


def read_turns(lines: Sequence[PrintedLine], names: NameReader) -> Claims:
    """Every turn gives its credits. It is among `pieces` unless it is said to be inside a piece."""
    claims, is_within, lists_songs = Claims(), False, False
    for place, line in enumerate(lines):
        span = line.span
        if line.is_aside or len(span) > _LONGEST_LINE or place in claims.lines:
            continue
        if cast_row := _before_song_remark(span):
            claims.lines.add(place)
            claims.rests[place] = cast_row
            continue
        turns, count = _turns_from(lines[place : place + 2], names)
        is_a_song = lists_songs and span.text[:1] in '"“«' and not words("titles").within(span)
        goes_on = is_within and bool(turns) and not words("between_pieces").opening(span)
        is_within = goes_on or _is_within_a_piece(span)
        lists_songs = is_a_song or bool(words("turn_verbs").closing(span.trim()))
        claims.lines.update(range(place, place + max(count, lists_songs)))
        for title, credits in turns:
            _add_turn(claims, NOTHING if is_within else title, credits)
    return claims


def _is_within_a_piece(line: Span) -> bool:
    return bool(words("within_piece").opening(line)) and not words("between_pieces").opening(line)


def _before_song_remark(line: Span) -> Span:
    """The part and its actor in “Rosa, Miss Ash, who will sing "The Tide"”."""
    for remark in words("song_remarks").outside_brackets(line)[:1]:
        row = line.before(remark).trim()
        titles = words("titles").within(row)
        has_a_part = titles and row.before(titles[-1]).words
        if has_a_part and not words("titles").within(line.after(remark)):
            return row
    return NOTHING


def _add_turn(claims: Claims, title: Span, credits: list[Credit]) -> None:
    claims.credits += credits
    if title:
        genres = words(*_ROLES).outside_brackets(title)
        claims.owners[min(title.start, credits[0].start)] = (len(claims.pieces),)
        claims.owners[max(title.end, credits[-1].end)] = ()
        claims.pieces.append(piece_from([title], genre=str(genres[-1]) if genres else ""))


def _turns_from(lines: Sequence[PrintedLine], names: NameReader) -> tuple[list[Turn], int]:
    """The turns, and how many lines they take: the performer may be on the next."""
    first, last = lines[0].span, lines[-1].span
    if turns := list(_turns(first, names)):
        return turns, 1
    if last is first or not words("agent_prepositions", "performed_by").opening(last):
        return [], 0
    both = Span.joined([first, last])
    turns = list(_turns(both, names)) if len(both) <= _LONGEST_LINE else []
    return turns, 2 * bool(turns)


def _turns(line: Span, names: NameReader) -> Iterator[Turn]:
    """A line counts only if it holds nothing but turns."""
    if not words(*_ROLES, "turn_verbs", "between_pieces").within(line):
        return
    if turn := _after_performer(line, names) or _before_performer(line, names):
        yield turn
        return
    turns = [_before_performer(part, names) for part in line.split(_NEXT_TURN)]
    if all(turns):
        yield from filter(None, turns)


def _after_performer(line: Span, names: NameReader) -> Turn | None:
    """“Miss Ash will sing "The Tide"”."""
    for verb in words("turn_verbs").within(line)[:1]:
        for title in words("titles", "plural_titles").within(line.before(verb))[:1]:
            if performers := _performers(line.since(title).before(verb), names):
                roles = _roles(verb) or _roles(line.after(verb)) or ("prf",)
                return line.after(verb).trim(), _credits(performers, verb, roles)
    return None


def _before_performer(part: Span, names: NameReader) -> Turn | None:
    masked = Span(
        _QUOTED.sub(lambda found: f'"{"¤" * (len(found[0]) - 2)}"', part.text), part.start
    )
    bylines = words("agent_prepositions", "performed_by").outside_brackets(masked)
    titles = words("titles", "plural_titles").outside_brackets(masked)
    if bylines:
        label, listed = part.before(bylines[0]), part.after(bylines[0])
    elif titles and _BEFORE_A_NAME.search(part.before(titles[0]).text[-6:]):
        label, listed = part.before(titles[0]), part.since(titles[0])
    else:
        return None
    described = masked.through(label).trim()
    wording = part.through(bylines[0]) if bylines else label.trim()
    is_between = bylines and words("between_pieces").opening(label)
    roles = _roles(masked.through(wording)) or (("prf", "sng") if is_between else ())
    if not roles or not _names_a_turn(described, has_byline=bool(bylines)):
        return None
    performers = _performers(listed, names)
    is_titled = words("titles", "plural_titles").opening(listed.trim())
    if not performers or not (is_titled or words("character_articles").opening(label)):
        return None
    return _without_lead(label.trim()), _credits(performers, wording.trim(), roles)


def _names_a_turn(label: Span, *, has_byline: bool) -> bool:
    """“The Dances by” and “Songs composed by” credit a maker, and “Ballad Singer” is a part."""
    if len(label.words) > _LONGEST_LABEL or words("making_verbs", "writing_verbs").within(label):
        return False
    kinds = words(*_ROLES).outside_brackets(label)
    if not kinds:
        return has_byline
    after = label.after(kinds[-1])
    if words(*GENRES).opening(after.strip()):
        return False
    if kinds[-1].plain.endswith("s") and not after:
        return kinds[-1] != label and not words("definite_articles", "job_prefixes").opening(label)
    return has_byline or not after.words


def _without_lead(label: Span) -> Span:
    """Drop “After which,” or “End of the Play,”."""
    lead = words("afterpiece_announcements", "between_pieces", "joiners").opening(label)
    rest = label.after(lead).trim()
    if rest.text.startswith("("):
        rest = rest[rest.text.find(")") + 1 :].trim()
    return rest if rest and lead else label


def _performers(listed: Span, names: NameReader) -> list[ListedName]:
    mentions = names.read(listed.trim())
    are_people = all(one.title or one.likeness >= LIKELY for one in mentions)
    has_more = any(len(one.aside.words) > 1 and not one.aside.text.islower() for one in mentions)
    is_cut = len(listed.split(_NEXT_TURN)) > 1
    return mentions if are_people and not has_more and not is_cut else []


def _roles(wording: Span) -> tuple[str, ...]:
    """Those of the last kind of turn that is named."""
    found = [
        (kind.start, roles)
        for name, roles in _ROLES.items()
        for kind in words(name).outside_brackets(wording)
    ]
    return max(found)[1] if found else ()


def _credits(performers: list[ListedName], wording: Span, roles: tuple[str, ...]) -> list[Credit]:
    return [performer_credit(one, roles, wording) for one in performers]


def read_musical_numbers(lines: Sequence[PrintedLine], names: NameReader) -> Claims:
    """Under “Musical Numbers”, each row is a song and the characters who sing it."""
    claims, is_listed = Claims(), False
    for place, line in enumerate(lines):
        label = line.span.trim()
        if label.text in words("numbers_headings"):
            is_listed = True
        elif not is_listed:
            continue
        elif len(cells := label.split(GAP)) == 2 and not line.is_heading:
            doubt = _("This may be a character who sings this number.")
            people = [one for one in names.read(cells[1]) if one.likeness >= LIKELY]
            claims.credits += (
                replace(c, doubt=doubt) for c in _credits(people, cells[0], ("sng", "prf"))
            )
        elif not words("act_words", "concert_breaks", "not_credits").opening(label):
            is_listed = False
            continue
        claims.lines.add(place)
    return claims


def without_works_as_parts(credits: Sequence[Credit]) -> list[Credit]:
    """A dancer's “Mazurka” is what is danced, and no character. “Allegro molto” is nobody."""
    return [
        replace(credit, character="", note=credit.note or credit.character)
        if musical_weight(Span(credit.character)) or credit.character in words("dancing_turns")
        else credit
        for credit in credits
        if credit.kind != PERSON or not _is_a_work(credit)
    ]


def _is_a_work(credit: Credit) -> bool:
    name = Span(credit.name)
    if credit.doubtful and len(name) > 1 and name.text in words("musical_forms", "catalogue_marks"):
        return True
    marks = words("tempo_marks").within(name)
    is_all_tempo = len(marks) > 1 and not name.cut(marks)
    return is_all_tempo or musical_weight(name) == NUMBERED
