"""Read the words that name a work's makers: “Ana Roy (1870-1931), arr. Luc Dax”."""

import re
from dataclasses import dataclass, replace

from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import ListedName, NameReader
from programmes.reading.phrases import words
from programmes.reading.pieces.music_titles import is_tempo, musical_weight
from programmes.reading.proposals import PERSON, Credit
from programmes.reading.spans import EDGES, NOTHING, Span
from records.parsing.lexicon import any_of

_YEAR = r"(?:[a-z]{1,5}\.? ?)?(?:1\d{3}|20[0-2]\d)\??"
_YEARS = re.compile(
    rf"[(\[] ?(?P<born>(?i:{any_of('born')})\.? ?)?[^()\[\]\d]{{0,20}}(?P<first>{_YEAR})"
    r"(?P<dash> ?[-–—/;,] ?[^()\[\]\d]{0,20}(?P<last>\d{2,4})?\??)? ?[)\]]"
    rf"|\b(?P<from>1\d{{3}}) ?[-–—] ?(?P<to>[12]\d{{3}})\b"
)
_NO_NAME = re.compile(r'[\d"“”«»:…]|\.\.| [-–—] | {3}|[\'’]s ')
_AMPERSAND = re.compile(" & ")
_SHORTEST_LIFE = 18
_LONGEST_CELL = 140
_LONGEST_NAME = 4
_CUES = {"arranging": "arr", "editing": "edt", "lyric_writing": "lyr"}


@dataclass(frozen=True)
class Makers:
    credits: tuple[Credit, ...] = ()
    likeness: float = 0
    """How much the composer looks like a person."""
    is_dated: bool = False
    has_year: bool = False
    """A year in brackets, which may be that of a birth or of a work."""
    is_anonymous: bool = False
    has_wording: bool = False

    @property
    def has_composer(self) -> bool:
        return self.is_anonymous or any(credit.roles == ("cmp",) for credit in self.credits)

    @property
    def is_arranged(self) -> bool:
        return self.is_anonymous or any(credit.roles == ("arr",) for credit in self.credits)

    @property
    def is_sure(self) -> bool:
        """These words are a name, and no title."""
        return self.is_dated or self.is_anonymous or self.has_wording or self.likeness >= LIKELY


def life_dates(span: Span) -> list[Span]:
    """“(1870-1931)” and “(b. 1950)”, but not the “(1901-02)” in which a work was written."""
    return [span[m.start() : m.end()] for m in _YEARS.finditer(span.text) if _is_a_life(m)]


def _is_a_life(years: re.Match[str]) -> bool:
    first = int(re.sub(r"\D", "", years["first"] or years["from"]))
    last = years["last"] or years["to"]
    if not last:
        return bool(years["born"] or years["dash"])
    return (int(last) - first) % 10 ** len(last) >= _SHORTEST_LIFE


def read_makers(cell: Span, names: NameReader) -> Makers | None:
    """None unless the cell holds only names, their dates and the words that give their jobs."""
    if not cell or len(cell) > _LONGEST_CELL:
        return None
    blanked = re.sub(r"[()\[\]]", " ", _YEARS.sub(lambda m: " " * len(m[0]), cell.text))
    makers = Makers(is_dated=bool(life_dates(cell)), has_year=bool(_YEARS.search(cell.text)))
    for wording, code, listed in _by_job(Span(blanked, cell.start), names):
        if code == "cmp" and _is_anonymous(listed):
            makers = replace(makers, is_anonymous=True)
        elif people := _people(listed, names, is_dated=makers.is_dated):
            makers = replace(
                makers,
                credits=(*makers.credits, *(_credit(one, wording, code) for one in people)),
                likeness=makers.likeness or max(map(names.opening_likeness, people)),
                has_wording=makers.has_wording
                or (bool(wording) and f"({wording}" not in cell.text),
            )
        elif listed or wording:
            return None
    return makers if makers != Makers(has_year=makers.has_year) else None


def _is_anonymous(listed: Span) -> bool:
    """“Traditional”, “Trad. Irish”, “French folk song”."""
    is_brief = len(listed.words) < _LONGEST_NAME and not _NO_NAME.search(listed.text)
    return is_brief and bool(words("unknown_composers").within(listed))


def _by_job(cell: Span, names: NameReader) -> list[tuple[Span, str, Span]]:
    """Each wording with its role and its names. Those under no wording are the composers."""
    cell = cell.strip(EDGES)
    byline = words("composing").opening(cell)
    if (
        len(byline.words) == 1
        and byline.text.istitle()
        and byline.text not in words("agent_prepositions")
    ):
        byline = NOTHING  # The "De" or "Van" of a surname.
    cues = [(byline or cell[:0], "cmp")]
    cues += [
        (cue, code)
        for name, code in _CUES.items()
        for cue in words(name).within(cell)
        if not names.is_given_name(cue) or cue.text.islower() or cell.after(cue).text[:1] == "."
    ]
    cues[1:] = sorted(cues[1:], key=lambda found: found[0].start)
    ends = [cue for cue, _code in cues[1:]] + [cell[len(cell) :]]
    return [
        (cue, code, cell.between(cue, end).trim())
        for (cue, code), end in zip(cues, ends, strict=True)
    ]


def _people(listed: Span, names: NameReader, *, is_dated: bool) -> list[Span]:
    if not listed or musical_weight(listed) or _NO_NAME.search(listed.text):
        return []
    people = _partners(names.read(listed))
    are_all = all(not part.words or part.text in words("joiners") for part in listed.cut(people))
    if are_all and all(_may_compose(person, names) for person in people):
        return people
    return [listed] if is_dated and _has_an_epithet(listed, people, names) else []


def _partners(mentions: list[ListedName]) -> list[Span]:
    """“Roy & Dax” are two composers, where elsewhere they might be a firm."""
    people = (one.name for one in mentions if one.kind == PERSON and not one.title)
    return [partner for name in people for partner in name.split(_AMPERSAND)]


def _has_an_epithet(listed: Span, people: list[Span], names: NameReader) -> bool:
    """“Ana Roy the younger”, “Ana of Brume”."""
    if len(people) != 1 or people[0].start != listed.start or len(listed.words) > _LONGEST_NAME:
        return False
    epithet = listed.after(people[0]).trim()
    is_of_a_town = words("genitives").opening(epithet)
    return epithet.text[:1].islower() and bool(
        is_of_a_town or names.likeness(people[0]) >= POSSIBLE
    )


def _may_compose(person: Span, names: NameReader) -> bool:
    """“Duke Roy” may, but “Mr. Ash” performs, and “Salt Waltz” and “Allegro Molto” are works."""
    likeness = names.likeness(person)
    if words("titles").opening(person) and len(person.words[0]) > 1:
        return False
    if likeness >= LIKELY:
        return True
    is_a_work = is_tempo(person) or words("light_forms", "concert_words").within(person)
    is_nicknamed = len(person.words) == 2 and words("character_words").opening(person)
    if likeness < 0 and not is_nicknamed:
        return False
    return not is_a_work and person.text not in words("collective_references")


def _credit(name: Span, wording: Span, code: str) -> Credit:
    return Credit(
        name=str(name), printed=str(wording), roles=(code,), start=name.start, end=name.end
    )
