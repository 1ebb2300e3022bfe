"""Who is named in a list, and whether each is a person or a group."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from programmes.reading.phrases import given_names, words
from programmes.reading.proposals import GROUP, PERSON
from programmes.reading.spans import NOTHING, Span, plain
from records.parsing.folding import fold
from records.parsing.names import find_names, is_placeholder, looks_like_group

POSSIBLE, LIKELY = 1, 2.5
"""Two capitalised words are possibly a person; with a given name or a title, likely one."""
LONGEST_NAME = 160
_MOST_WORDS = 5
_NAME_WORD = re.compile(r"[«“\"][^«»“”\"]{1,30}[»”\"]|[dl]['’]|[^\s,;:()]+")
_LETTERS = re.compile(r"[^\W\d_][^\d_@=+!?]*")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.-?)+")
_YEAR = re.compile(r"\d{4} +")
_LOOSE_MARK = re.compile(r" [-–—:] ")


@dataclass(frozen=True)
class Mention:
    name: Span
    kind: str
    likeness: float
    aside: Span = NOTHING
    """What stands after the name: in brackets, after a comma, or in lower case."""


class Names:
    def __init__(self, known: Mapping[str, str]) -> None:
        self._met: set[str] = set()
        self._kind_of = lru_cache(maxsize=None)(lambda text: known.get(fold(text), ""))
        self._looks_like_group = lru_cache(maxsize=None)(looks_like_group)
        self._likeness = lru_cache(maxsize=None)(self._weigh)

    def meet(self, name: str) -> None:
        """Remember a person with a job, who is then not taken for a character."""
        self._met.add(fold(name))

    def known_kind(self, span: Span) -> str:
        return self._kind_of(span.text) if len(span) <= LONGEST_NAME else ""

    def is_group(self, span: Span) -> bool:
        kind = self.known_kind(span)
        return kind == GROUP if kind else self._looks_like_group(span.text)

    def is_given_name(self, span: Span) -> bool:
        return span.plain in given_names()

    def likeness(self, span: Span) -> float:
        """How much the words look like one person's name. Below zero, they do not."""
        score = self._likeness(span.text)
        return score + 2 * (score >= 0 and fold(span.text) in self._met)

    def _weigh(self, text: str) -> float:
        span = Span(text)
        if self.known_kind(span) == PERSON:
            return 6
        if not span or _person_at_start(span) != span or self.is_group(span):
            return -2
        if words("articles", "character_words").opening(span):
            return -1
        return _shape(span)

    def opening_likeness(self, span: Span) -> float:
        """That of the person with whom the span opens, whatever follows."""
        return self.likeness(_person_at_start(_without_lead(span[:LONGEST_NAME])))

    def list_likeness(self, span: Span) -> float:
        """The mean likeness of the names in a list."""
        if is_placeholder(span.text) or span.text in words("collective_references"):
            return POSSIBLE
        scores = [self.likeness(_bare(item)) for item in items(span) if not _is_remark(item)]
        return sum(scores) / len(scores) if scores else -2

    def read(self, span: Span, *, backers: bool = False) -> list[Mention]:
        """The names in a list. Among `backers`, a name that is not clearly a person is a group."""
        mentions: list[Mention] = []
        for item in self._items(span, backers=backers):
            if mentions and mentions[-1].kind == GROUP and _qualifies(item, mentions[-1], span):
                mentions[-1] = _qualified(mentions[-1], item, span)
            elif mention := self._mention(item, backers=backers):
                mentions.append(mention)
            elif mentions and not mentions[-1].aside:
                mentions[-1] = replace(mentions[-1], aside=item)
        return mentions

    def _items(self, span: Span, *, backers: bool) -> Iterator[Span]:
        if self.known_kind(span):
            yield span
            return
        for item in items(span, keep_slashes=backers and "," in span.outside_brackets):
            parts = item.split(_LOOSE_MARK)
            people = sum(self.likeness(_bare(part)) >= POSSIBLE + backers for part in parts)
            is_whole_list = backers and "," not in span.outside_brackets
            is_a_list = len(parts) > 2 and (is_whole_list or people * 2 > len(parts))
            yield from parts if is_a_list or people == len(parts) else [item]

    def _mention(self, item: Span, *, backers: bool) -> Mention | None:
        if item.text in words("collective_references"):
            return None
        name, aside = _without_lead(item).without_brackets()
        if not name or words("note_openings").opening(name) or is_placeholder(name.text):
            return None
        if not backers and (member := self._member_of_a_group(name)):
            return Mention(member, PERSON, self.likeness(member), name.after(member).trim())
        person = _person_at_start(name)
        likeness = self.likeness(person)
        if likeness < LIKELY or self.is_group(name.before(_first_note(name))):
            whole = name.before(_first_note(name)).trim()
            if self._names_a_group(whole, backers=backers):
                return Mention(whole, GROUP, 0, name.after(whole).trim() or aside)
        if len(person) < 2 or not _untitled(person):
            return None
        return Mention(_untitled(person), PERSON, likeness, name.after(person).trim() or aside)

    def _member_of_a_group(self, name: Span) -> Span:
        """The person in “A B de la Compagnie du Sel”."""
        for link in [] if self.known_kind(name) else words("prepositions").within(name)[:1]:
            person = name.before(link).trim()
            if self.likeness(person) >= LIKELY and self.is_group(name.after(link)):
                return person
        return NOTHING

    def _names_a_group(self, name: Span, *, backers: bool) -> bool:
        if name.text.islower() or not any(map(str.isalpha, name.text)) or len(name) > LONGEST_NAME:
            return False
        if self.is_group(name):
            is_brief = backers and len(name.words) <= _MOST_WORDS
            return (
                not name.text[0].islower()
                or bool(words("institution_words").opening(name))
                or is_brief
            )
        if self.known_kind(name) or name.words[0].islower():
            return False
        return backers or bool(words("articles").opening(name))


def items(span: Span, *, keep_slashes: bool = False) -> list[Span]:
    """Cut a list as every form and importer does, and also at "or" between two names."""
    text = span.text.replace("/", "-") if keep_slashes else span.text
    return [span[start:end] for start, end in _places(text)]


@lru_cache(maxsize=256)
def _places(text: str) -> tuple[tuple[int, int], ...]:
    """Several rules weigh each line in turn, and cutting it is their dearest step."""
    whole = Span(text)
    found = [whole[name.start : name.end] for name in find_names(text)]
    return tuple((part.start, part.end) for item in found for part in _alternatives(item))


def _alternatives(item: Span) -> list[Span]:
    unbracketed = Span(item.outside_brackets, item.start)
    return item.cut(
        joiner
        for joiner in words("alternatives").within(unbracketed)
        if joiner.text.islower() and item.after(joiner).strip().text[:1].isupper()
    )


def _qualifies(item: Span, last: Mention, listed: Span) -> bool:
    """A town or a status after a comma belongs to the group before it."""
    is_status = (
        item.text[0].islower() and words("institution_statuses").opening(item) and not last.aside
    )
    is_status = is_status and not words("institution_statuses").within(last.name)
    gap = listed.after(last.name)[:2].text
    return (bool(is_status) and gap == ", ") or item.without_brackets()[0].text in words("towns")


def _qualified(last: Mention, item: Span, listed: Span) -> Mention:
    name, aside = item.without_brackets()
    if name.text in words("towns"):
        return replace(last, aside=last.aside or item)
    return replace(last, name=listed.since(last.name).through(name), aside=aside)


def _bare(item: Span) -> Span:
    return words("joiners").dropped_from(item).without_brackets()[0]


def _is_remark(item: Span) -> bool:
    return item.text in words("collective_references") or bool(words("note_openings").opening(item))


def _first_note(name: Span) -> Span:
    notes = (
        note
        for note in words("note_openings").within(name)
        if note.text.islower()
        and not _is_capitalised(words("articles").dropped_from(name.after(note).trim()))
    )
    return next(notes, name[len(name) :])


def _is_capitalised(span: Span) -> bool:
    return span.text[:1].isupper()


def _without_lead(item: Span) -> Span:
    """Drop what leads up to a name: "et de la", a year, or "for the tour:"."""
    item = item[item.outside_brackets.rfind(":") + 1 :].trim()
    if year := _YEAR.match(item.text):
        item = item[year.end() :]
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
    return is_cased_alike and not looks_like_group(item.text)


def _person_at_start(span: Span) -> Span:
    """The run of capitalised words, initials and particles with which the span opens."""
    end = count = 0
    for found in _NAME_WORD.finditer(span.text, 0, LONGEST_NAME):
        word = found[0]
        if span.text[end : found.start()].strip(" ") and not count:
            break
        if end and word[0] in '«“"' and "," not in span.text[end : found.start()]:
            end = found.end()
        elif end and word.islower() and word in words("particles"):
            continue
        elif _is_name_word(word) and not set(span.text[end : found.start()]) & set(",;:()"):
            end, count = found.end(), count + 1
        else:
            break
    return span[:end].trim() if count <= _MOST_WORDS else NOTHING


def _is_name_word(word: str) -> bool:
    is_capital = not word[0].islower() or bool(re.match(r"(?:al|el|de|di)-?[A-Z]", word))
    return is_capital and bool(_LETTERS.fullmatch(word))


def _shape(name: Span) -> float:
    parts = [
        word for word in name.text.split() if not (word.islower() and word in words("particles"))
    ]
    if len(parts) < 2:
        return 0
    first = plain(parts[0])
    is_introduced = (
        first.split("-")[0] in given_names()
        or bool(_INITIALS.fullmatch(first))
        or bool(words("titles", "plural_titles").opening(name))
    )
    has_capital_surname = parts[-1].isupper() and len(parts[-1]) > 2 and not parts[0].isupper()
    return POSSIBLE + 2 * is_introduced + 2 * has_capital_surname - 0.25 * (len(parts) > 2)


def _untitled(name: Span) -> Span:
    """A title stays with a bare surname, since Mr. and Mrs. Grey are two people."""
    rest = words("titles").dropped_from(name)
    is_full = len(rest.words) > 1 and plain(rest.words[0]).split("-")[0] in given_names()
    return rest if is_full else words("plural_titles").dropped_from(name)
