"""Turn a list of names, with what is known of their job, into credits."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext

from programmes.reading.cleaning import CleanedText
from programmes.reading.credits import doubts
from programmes.reading.credits.billing import ACTING, BACKING, Billing, billing_for
from programmes.reading.credits.characters import (
    Character,
    is_a_crowd,
    looks_like_character,
    read_characters,
)
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import ListedName, NameReader
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP, PERSON, Credit
from programmes.reading.spans import NOTHING, Span
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import countries
from records.parsing.placeholders import is_withheld_name
from vocab.performers import CAST_LIST_CODES
from vocab.wordings import role_code

_LONGEST_TITLE = 160
_PERFORMING = {(code,) for code in CAST_LIST_CODES}
_OWNER = re.compile(r"([^'’,]{3,40})['’]s (?=[A-Z“\"])")
"""“A B’s Tide” names the writer of a source."""


def credit_names(
    listed: Span, billing: Billing, jobs: JobReader, names: NameReader
) -> list[Credit]:
    if billing.writes and billing.wording:
        listed, billing = _without_title(listed, billing, names)
    mentions = _with_shared_jobs(names.read(listed, backers=billing.backs), billing, jobs)
    asides = [fold(mention.aside.text) for mention in mentions if mention.aside]
    gives_origins = sum(aside in countries() for aside in asides) * 2 > len(asides)
    actors_are_first = bool(names.hints) and any(one.likeness >= POSSIBLE for one in mentions)
    credits: list[Credit] = []
    for mention in mentions:
        if not billing.characters and _is_a_job(mention, jobs, names):
            continue
        mention, own = _with_job_or_part(mention, billing, jobs)
        if own is billing and not gives_origins:
            mention, own = _with_character(mention, billing, names, may_swap=not actors_are_first)
        credits += (*_credits(mention, own), *_assistants(mention, names))
        credits += _alternates(mention, own, names)
    return credits


def _with_shared_jobs(
    mentions: list[ListedName], billing: Billing, jobs: JobReader
) -> list[ListedName]:
    """A job goes to each name before it: “A B, C D (tenor)”. In a cast, only a plural does."""
    is_a_cast = bool(billing.roles & set(ACTING))
    if billing.wording and not billing.performs:
        return mentions
    shared, job = list[ListedName](), NOTHING
    for mention in reversed(mentions):
        shared.append(
            mention if mention.aside or mention.kind == GROUP else replace(mention, aside=job)
        )
        aside = mention.aside
        if aside or is_a_cast:
            is_own = aside.text in words("section_ranks") or (is_a_cast and not is_a_crowd(aside))
            job = aside if aside and jobs.is_known(aside) and not is_own else NOTHING
    return shared[::-1]


def _assistants(mention: ListedName, names: NameReader) -> Iterator[Credit]:
    """“A B (assistée de C D)”."""
    if wording := words("assisting").opening(mention.aside):
        for assistant in names.read(mention.aside.after(wording)):
            yield from _credits(assistant, Billing(wording, assists=mention.full_name))


def _alternates(mention: ListedName, billing: Billing, names: NameReader) -> Iterator[Credit]:
    """“A B (en alternance avec C D)”."""
    phrase = words("alternating").opening(mention.aside)
    is_in_brackets = phrase and mention.aside.start > mention.name.end
    for other in names.read(mention.aside.after(phrase).trim()) if is_in_brackets else []:
        yield from _credits(replace(other, aside=Span(f"{phrase} {mention.full_name}")), billing)


def _without_title(listed: Span, billing: Billing, names: NameReader) -> tuple[Span, Billing]:
    """The title of a source becomes a note on its writer."""
    if byline := _byline_after_title(listed, names):
        return listed.after(byline).trim(), replace(billing, note=listed.before(byline).trim())
    if owner := _OWNER.match(listed.text):
        return listed[: owner.end(1)], replace(billing, note=listed[owner.end() :])
    return listed, billing


def _byline_after_title(listed: Span, names: NameReader) -> Span:
    """The "de" in “d'après Les Vagues de A B”, but not the one in a writer's own name."""
    for byline in words("bylines").within(listed[:_LONGEST_TITLE]):
        title, rest = listed.before(byline).trim(), listed.after(byline).trim()
        if not title or not byline.text.islower() or names.is_given_name(title):
            continue
        if words("company_words").opening(words("articles").dropped_from(title)):
            return NOTHING
        if any(names.likeness(item) >= LIKELY for item in items(title)):
            continue
        is_title = title.text[0] in '«“"' or words("articles").opening(title)
        if names.list_likeness(rest) >= (0 if is_title else POSSIBLE / 2):
            return byline
    return NOTHING


def _is_a_job(mention: ListedName, jobs: JobReader, names: NameReader) -> bool:
    """“With New Scenery and Dresses” names nobody."""
    job = words("job_prefixes").dropped_from(mention.name)
    is_a_place = mention.kind == GROUP and job.text in words("venue_words")
    return (jobs.is_listed(job.text) or is_a_place) and not names.known_kind(mention.name)


def _with_job_or_part(
    mention: ListedName, billing: Billing, jobs: JobReader
) -> tuple[ListedName, Billing]:
    """What follows a name may be its own job, such as an instrument, or "as" and a character."""
    aside = mention.aside
    if mention.kind == GROUP and (as_group := _as_group(mention, billing)):
        return as_group
    is_crew = billing.meanings == (("prd",),) and jobs.is_listed(aside.text)
    if not aside or (billing.wording and not billing.performs and not is_crew):
        return mention, billing
    if words("as_character").opening(aside):
        part = words("as_character").dropped_from(aside)
        meanings = billing.meanings if any(billing.meanings) else (ACTING,)
        return replace(mention, aside=NOTHING), replace(billing, meanings=meanings, characters=part)
    if billing.instrument and aside.text in words("section_ranks"):
        return mention, replace(billing)
    return (
        _with_own_job(mention, billing, jobs)
        if _names_a_job(aside, billing, jobs)
        else (mention, billing)
    )


def _names_a_job(aside: Span, billing: Billing, jobs: JobReader) -> bool:
    """In a cast, capitalised words that only begin like a job are a character."""
    if billing.performs and aside.text.istitle() and not jobs.is_known(aside):
        return False
    return jobs.is_job(aside) and not words("cast_headings", "assisting", "joiners").opening(aside)


def _with_own_job(
    mention: ListedName, billing: Billing, jobs: JobReader
) -> tuple[ListedName, Billing]:
    """A job after the name replaces the list's, unless its role is unknown or a poor guess."""
    aside = mention.aside
    own = billing_for(aside, jobs)
    is_weak = not any(own.meanings) or (own.doubt and looks_like_group(aside.text))
    if is_weak and (billing.wording or any(billing.meanings)):
        return mention, replace(billing)
    own = replace(
        own, group=billing.group, characters=billing.characters, description=billing.description
    )
    return replace(mention, aside=NOTHING), own


def _as_group(mention: ListedName, billing: Billing) -> tuple[ListedName, Billing] | None:
    """“Avec la participation de” brings an actor on stage, but a bank's money."""
    if words("taking_part").within(billing.wording):
        if billing.performs and not words("company_words").within(mention.name):
            return mention, replace(billing, meanings=(BACKING,), doubt=doubts.GUESSED_ROLE)
        return mention, replace(billing)
    if "pro" in billing.roles and not mention.aside:
        return _without_town(mention), billing
    return None


def _with_character(
    mention: ListedName, billing: Billing, names: NameReader, *, may_swap: bool
) -> tuple[ListedName, Billing]:
    """What follows a performer's name may be a character; or the name is one, before its actor."""
    aside = mention.aside
    if not aside or billing.characters or not billing.performs or fold(aside.text) in countries():
        return mention, billing
    if names.is_group(words("articles").dropped_from(aside)):
        return mention, billing
    if may_swap and names.likeness(aside) >= max(POSSIBLE, mention.likeness + POSSIBLE):
        actor = ListedName(aside, PERSON, names.likeness(aside))
        return actor, replace(billing, characters=mention.name)
    if mention.kind == PERSON and _is_character(aside):
        return replace(mention, aside=NOTHING), replace(billing, characters=aside)
    return mention, billing


def _without_town(mention: ListedName) -> ListedName:
    for link in words("town_prepositions").within(mention.name)[-1:]:
        name, town = mention.name.before(link).trim(), mention.name.after(link).trim()
        if link.text.islower() and name and town.text[:1].isupper():
            return replace(mention, name=name, aside=town)
    return mention


def _is_character(aside: Span) -> bool:
    if any(map(str.isdigit, aside.text)) and not any(map(str.isupper, aside.text)):
        return False
    return aside.text[0].isupper() or looks_like_character(aside)


def _credits(mention: ListedName, billing: Billing) -> Iterator[Credit]:
    needed = 0 if billing.takes_surnames and not mention.aside else POSSIBLE / 2
    is_unlike_a_name = mention.kind == PERSON and mention.likeness < needed
    doubt = doubts.UNLIKELY_NAME if is_unlike_a_name else billing.doubt
    for codes in billing.meanings:
        for character in read_characters(billing.characters) or [Character()]:
            yield Credit(
                name=mention.full_name,
                start=mention.name.start,
                end=mention.name.end,
                kind=mention.kind,
                printed=str(billing.wording),
                roles=codes,
                character=str(character.name),
                character_description=str(character.description or billing.description),
                instrument=str(billing.instrument) if codes[:1] in _PERFORMING else "",
                group=str(billing.group),
                assists=billing.assists,
                note=str(mention.aside or billing.note),
                doubt=doubt and gettext(doubt),
            )


def suited_to_genre(credits: Sequence[Credit]) -> list[Credit]:
    """“Avec” lists dancers under a choreographer alone, and singers under a librettist."""
    best = {role_code(credit.roles) for credit in credits}
    roles: tuple[str, ...] = ACTING
    if "chr" in best and not best & {"drt", "sgd", "aut"}:
        roles = ("dnc", "prf", "act")
    elif "lbt" in best:
        roles = ("sng", "act", "prf")
    elif best & {"cmp", "msd", "cnd", "ccp"} and "chr" not in best:
        roles = ("act", "prf", "sng")
    return [replace(c, roles=roles) if c.roles == ACTING else c for c in credits]


def without_withheld_names(
    credits: Sequence[Credit], cleaned: CleanedText, text: str
) -> tuple[list[Credit], list[Credit]]:
    """Set apart the credits to "Mlle ***", each with no name and with those words as its note."""
    named, withheld = [], []
    for credit in credits:
        if is_withheld_name(credit.name):
            printed = text[slice(*cleaned.locate(credit.start, credit.end))]
            note = ", ".join(filter(None, (printed, credit.note)))
            withheld.append(replace(credit, name="", note=note))
        else:
            named.append(credit)
    return named, withheld
