"""Who is named in a list, and whether each is a person or a group."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from programmes.reading.credits.entries import Hints
from programmes.reading.credits.likeness import (
    LIKELY,
    LONGEST_NAME,
    MOST_WORDS,
    POSSIBLE,
    NameScorer,
    person_at_start,
)
from programmes.reading.credits.list_items import (
    after_colon,
    bare_name,
    item_places,
    opens_with_lead,
    without_lead,
    without_note,
)
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP, PERSON
from programmes.reading.spans import EDGES, NOTHING, Span
from records.parsing.conjunctions import CONJUNCTION
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import any_of
from records.parsing.names import possible_parts
from records.parsing.placeholders import is_placeholder, is_withheld_name

_REMARK_OPENINGS = ("prepositions", "trailing_prepositions", "with", "aliases", "articles")
_SUFFIX = re.compile(
    rf",? (?:{any_of('name_suffixes')}\.?|\({any_of('name_suffixes')}\.?\))(?= \(|$)"
)
_ACRONYM = re.compile(r"(?:[A-Z]\.? ?){2,6}")
_LOOSE_MARK = re.compile(r" [-–—:] ")


@dataclass(frozen=True)
class ListedName:
    name: Span
    kind: str
    likeness: float
    aside: Span = NOTHING
    """What stands after the name: in brackets, after a comma, or in lower case."""
    title: str = ""
    """One that is printed apart from the name, as in “MM. Roy, Dax”."""

    @property
    def full_name(self) -> str:
        return f"{self.title} {self.name}".strip()


class NameReader(NameScorer):
    def __init__(self, known: Mapping[str, str], hints: Hints | None = None) -> None:
        """With `hints`, the text is known to be credits, so a name need not look like one."""
        super().__init__(known)
        self.hints = hints
        self._whole: set[Span] = set()

    def keep_whole(self, name: Span) -> None:
        """Take these words for one person's name, whatever marks they hold."""
        self._whole.add(name)

    def read(self, span: Span, *, backers: bool = False) -> list[ListedName]:
        """The names in a list. Among `backers`, a name that is not clearly a person is a group."""
        if span in self._whole:
            return [ListedName(span, PERSON, LIKELY)]
        mentions: list[ListedName] = []
        for item, title in self._items(span, backers=backers):
            last = mentions[-1] if mentions else None
            if last and (extended := self._extended(last, item, span, backers=backers)):
                mentions[-1] = extended
            elif (title or not last) and not backers and _is_a_surname(item):
                mentions.append(_titled(ListedName(item, PERSON, 0), title))
            elif mention := self._mention(item, last, backers=backers):
                mentions.append(_titled(mention, title))
            elif last and not last.aside:
                mentions[-1] = replace(last, aside=_with_conjunction(item, last, span))
        return _with_alternation(mentions, span)

    def _extended(
        self, last: ListedName, item: Span, listed: Span, *, backers: bool
    ) -> ListedName | None:
        """The last name with an item that belongs to it: a group's town, or a person's company."""
        follows_a_comma = listed.between(last.name, item).text == ", "
        if last.kind == GROUP:
            return _with_town_or_status(last, item, listed)
        is_genitive = follows_a_comma and words("genitives").opening(item).text.islower()
        is_a_company = is_genitive and not backers and self.is_group(item)
        return replace(last, aside=item) if is_a_company else None

    def opens_with_name(self, wording: Span, after: Span) -> bool:
        """Whether what looks like a wording starts a name, in a column with a job of its own."""
        gap = after.text[: len(after) - len(after.text.lstrip(EDGES + "."))]
        if not self.hints or not self.hints.has_job or ":" in gap:
            return False
        if self.hints.lists_institutions:
            brings_backers = words("supporting", "collaborating").within(wording)
            return not brings_backers or self.is_group(wording)
        return gap in ("", " ", ", ", "-") and self._opens_a_person(wording, after, gap)

    def _opens_a_person(self, wording: Span, after: Span, gap: str) -> bool:
        """“Viola Roy” and “de Vries”, but not “Starring Ana Roy” or “de Ana Roy”."""
        likeness = self.opening_likeness(after)
        if wording.text.islower():
            are_particles = all(word in words("particles") for word in wording.text.split())
            return likeness < LIKELY and are_particles
        leads_to_names = words("agent_prepositions", "with").closing(wording)
        if leads_to_names or words("assisting").opening(wording):
            return False
        formula = words("cast_headings", "attributing", "adapted_from").opening(wording)
        needed = POSSIBLE / 2 if formula or len(wording.words) > 1 else LIKELY
        return gap == ", " or self.is_given_name(wording) or likeness < needed

    def _items(self, span: Span, *, backers: bool) -> Iterator[tuple[Span, str]]:
        """Each item of a list, with any title that is printed apart from it."""
        if self.known_kind(span):
            yield span, ""
            return
        has_commas = "," in span.outside_brackets
        text = span.text.replace("/", "-") if backers and has_commas else span.text
        commas = not self.hints or self.hints.commas_part_names
        for start, end, title in item_places(text, commas=commas, groups=backers):
            item = span[start:end]
            parts = item.split(_LOOSE_MARK) if _LOOSE_MARK.search(item.text) else [item]
            is_whole_list = backers and not has_commas and not self.hints
            is_a_list = len(parts) > 1 and self._are_names(parts, backers=backers)
            for part in parts if is_a_list or (is_whole_list and len(parts) > 2) else [item]:
                yield part, title

    def _are_names(self, parts: list[Span], *, backers: bool) -> bool:
        needed = LIKELY if backers and self.hints else POSSIBLE + backers
        people = sum(self.likeness(bare_name(part)) >= needed for part in parts)
        return people == len(parts) or (len(parts) > 2 and people * 2 > len(parts))

    def _mention(self, item: Span, last: ListedName | None, *, backers: bool) -> ListedName | None:
        if item.text in words("collective_references"):
            return None
        name, aside = self._name_and_aside(item, backers=backers)
        if is_withheld_name(name.text):
            return ListedName(name, PERSON, POSSIBLE, aside)
        if not name or is_placeholder(name.text) or self._is_a_note(name):
            return None
        mention = self._person_or_group(name, aside, backers=backers)
        if not self.hints or not (name.text.endswith(")") or self._is_cut_short(mention, name)):
            return mention
        is_a_remark = last and not last.name.text.islower() and _opens_in_lower_case(name)
        return None if is_a_remark else self._as_it_stands(name, aside, backers=backers)

    def _as_it_stands(self, name: Span, aside: Span, *, backers: bool) -> ListedName | None:
        """Only a company can be called by a number."""
        if not any(map(str.isalpha, name.text)) and not (backers and name.text.isdigit()):
            return None
        kind = GROUP if backers or self.is_group(name) else PERSON
        return ListedName(name, kind, self.likeness(name), aside)

    def _is_a_note(self, name: Span) -> bool:
        opening = words("note_openings").opening(name)
        return bool(opening) and (not self.hints or opening.text.islower())

    def _name_and_aside(self, item: Span, *, backers: bool) -> tuple[Span, Span]:
        """A bracket is part of “Roy (père)” and, where a column shows it, of “Roy (Ana)”."""
        if not self.hints or opens_with_lead(item, backers=backers):
            item = without_lead(item if self.hints else after_colon(item))
        if self.hints and self.hints.brackets_hold_given_names:
            return item, NOTHING
        if suffix := _SUFFIX.search(item.text):
            return item[: suffix.end()], item[suffix.end() :].strip(" ()")
        name, aside = item.without_brackets()
        if not self.hints or not aside or name.start > aside.start:
            return name, aside
        is_inverted = not self.hints.commas_part_names
        is_catalogued = is_inverted and ("," not in name.text or aside.text[:3].isdigit())
        goes_on = bool(item.after(aside)[1:].trim().text[:1].isupper())
        return (item, NOTHING) if is_catalogued or goes_on else (name, aside)

    def _person_or_group(self, name: Span, aside: Span, *, backers: bool) -> ListedName | None:
        if not backers and (member := self._member_of_a_group(name)):
            return ListedName(member, PERSON, self.likeness(member), name.after(member).trim())
        person = person_at_start(name)
        likeness = self.likeness(person)
        whole = without_note(name)
        may_be_a_group = likeness < LIKELY or self.is_group(whole)
        if may_be_a_group and self._names_a_group(whole, backers=backers):
            return ListedName(whole, GROUP, 0, _all_after(whole, name, aside))
        if len(person) < 2 or is_placeholder(person.text):
            return None
        rest = name.after(person).text
        if _SUFFIX.fullmatch(rest) or (CONJUNCTION.match(rest, 1) and possible_parts(name.text)):
            person = name
        return ListedName(person, PERSON, likeness, _all_after(person, name, aside))

    def _is_cut_short(self, mention: ListedName | None, name: Span) -> bool:
        """In a list of names, only a remark or a job may be taken off the end of one."""
        if mention is None:
            return True
        rest = name.after(mention.name)
        if not rest.words or words("note_openings", "as_character").opening(rest.trim()):
            return False
        fewest_words = 2 if words(*_REMARK_OPENINGS).opening(rest.trim()) else 3
        is_remark = rest.trim().text[0].islower() and len(rest.words) >= fewest_words
        is_full = len(mention.name.words) > 1
        is_inverted = bool(self.hints and not self.hints.commas_part_names and "," in name.text)
        is_joined = bool(CONJUNCTION.match(rest.text, 1))
        return is_inverted or not (is_full and (is_remark or is_joined))

    def _member_of_a_group(self, name: Span) -> Span:
        """The person in “A B de la Compagnie du Sel” or “A B pour le Théâtre du Sel”."""
        links = words("prepositions", "trailing_prepositions").within(name)[:2]
        for link in [] if self.known_kind(name) else links:
            person = name.before(link).trim()
            if self.likeness(person) >= LIKELY and self.is_group(name.after(link)):
                return person
        return NOTHING

    def _names_a_group(self, name: Span, *, backers: bool) -> bool:
        is_a_troupe = words("company_words").opening(name) and len(name.words) == 2
        if (
            (name.text.islower() and not is_a_troupe)
            or not any(map(str.isalpha, name.text))
            or len(name) > LONGEST_NAME
        ):
            return False
        if self.is_group(name):
            is_brief = backers and len(name.words) <= MOST_WORDS
            is_an_institution = bool(words("institution_words").opening(name))
            return not name.text[0].islower() or is_an_institution or is_brief
        if self.known_kind(name) or name.words[0].islower():
            return False
        return backers or bool(words("articles").opening(name))


def _with_alternation(mentions: list[ListedName], listed: Span) -> list[ListedName]:
    """Note on each of two performers that they take turns: “A B en alternance avec C D”."""
    for place, (last, mention) in enumerate(pairwise(mentions), 1):
        between = listed.between(last.name, mention.name)
        for phrase in words("alternating").within(between)[-1:]:
            if not mention.aside and not between.after(phrase).words:
                note = Span(f"{phrase} {last.full_name}")
                mentions[place] = replace(mention, aside=note)
    return mentions


def _opens_in_lower_case(name: Span) -> bool:
    """Such words are a remark, unless they are “de Vries”."""
    rest = words("particles").dropped_from(words("particles").dropped_from(name))
    return name.text.islower() or (rest.text[:1].islower() and not words("titles").opening(name))


def _with_conjunction(item: Span, last: ListedName, listed: Span) -> Span:
    """In “A B et les enfants”, the remark keeps its "et", and so is not taken for a character."""
    since_name = listed.through(item).after(last.name).strip()
    return since_name if CONJUNCTION.match(since_name.text) else item


def _is_a_surname(item: Span) -> bool:
    """“van Gogh”, “de la Tour”. Later in a list, "de" may only repeat the end of the wording."""
    rest = words("particles").dropped_from(words("particles").dropped_from(item))
    is_one_word = len(rest.words) == 1 and rest.text.istitle() and rest.text.isalpha()
    is_particle = item.text[0].islower() and not words("articles").opening(item)
    return is_particle and is_one_word and not looks_like_group(item.text)


def _titled(mention: ListedName, title: str) -> ListedName:
    if not title:
        return mention
    return replace(mention, title=title, kind=PERSON, likeness=max(mention.likeness, LIKELY))


def _all_after(name: Span, item: Span, bracketed: Span) -> Span:
    """What follows a name in its item, with what was in brackets."""
    rest = item.after(name).trim()
    if not bracketed:
        return rest
    return Span(f"{rest} ({bracketed})", rest.start) if rest.words else bracketed


def _with_town_or_status(group: ListedName, item: Span, listed: Span) -> ListedName | None:
    """A town, a status or an acronym after a comma belongs to the group before it."""
    name, aside = item.without_brackets()
    if name.text in words("towns"):
        return replace(group, aside=group.aside or item)
    statuses = words("institution_statuses")
    is_status = item.text[0].islower() and statuses.opening(item)
    is_first_status = is_status and not (group.aside or statuses.within(group.name))
    follows_a_comma = listed.between(group.name, item).text.startswith(", ")
    if follows_a_comma and (is_first_status or _abbreviates(item, group.name)):
        return replace(group, name=listed.since(group.name).through(name), aside=aside)
    return None


def _abbreviates(acronym: Span, name: Span) -> bool:
    """“Centre des Arts de Brume, CAB”."""
    initials = iter(word[0] for word in fold(name.text).split())
    letters = fold(acronym.text).replace(" ", "")
    return bool(_ACRONYM.fullmatch(acronym.text)) and all(one in initials for one in letters)
