"""The cast as old bills print it: “Rover, Mr. ASH.  Sailors, Messrs. Bell, Cole, &c.”"""

import re

from programmes.reading.credits.entries import ClauseEntry, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.lines import reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import any_of

_SURNAME = re.compile(
    r"[. ]*+(?:[A-Z]\. ?)*+[A-ZÀ-Þ][\w'’-]*+(?: (?:de |[A-Z]\. )?[A-ZÀ-Þ][\w'’-]*+){0,2}"
    rf"(?:,? {any_of('name_suffixes')}\b\.?)?"
)
_SEPARATED = re.compile(r"(?:[,.)…–—-] *|  )$")
_LONGEST_CHARACTER = 10


def titled_actors(line: Span, jobs: JobReader) -> list[ClauseEntry]:
    """Every actor on a line who is known by a title, each with the words that come before."""
    entries: list[ClauseEntry] = []
    rest = line
    for title in words("titles", "plural_titles").within(line):
        if title.start <= rest.start or not title.text[0].isupper():
            continue
        label = rest.before(title)
        ends_with_by = words("agent_prepositions").closing(label.strip())
        is_parted = ends_with_by or _SEPARATED.search(label.text[-12:])
        if not label.words or not is_parted or _ends_with_title(label):
            continue
        actors = _actors(rest.since(title), title)
        if not actors or not _is_label(label.trim(), actors, jobs):
            return []
        entries.append(_entry(label.trim(), actors, jobs))
        rest = rest.after(actors)
    is_all_read = len(rest.words) < 2 or rest.trim().text.startswith("(")
    return entries if is_all_read else []


def _ends_with_title(label: Span) -> bool:
    """As before the second half of “Mr., Mrs. and Miss Ash”."""
    return bool(words("titles").closing(label.strip(" ,")))


def _actors(rest: Span, title: Span) -> Span:
    if title.text in words("plural_titles"):
        return rest.trim() if rest.after(title).words else NOTHING
    surname = _SURNAME.match(rest.text, len(title))
    return rest[: surname.end() if surname else 0]


def _is_label(label: Span, actors: Span, jobs: JobReader) -> bool:
    """Tell a character called Mrs. Candour from the first of a list of actors."""
    if len(label.words) > _LONGEST_CHARACTER or ":" in label.text or reads_as_prose(label):
        return False
    if words("plural_titles").opening(label):
        return False
    if (wording := jobs.opening(label)) and label.after(wording).trim().text[:1].isupper():
        return not (jobs.is_listed(wording.text) and len(label.after(wording).words) > 1)
    if words("titles").opening(label):
        return actors.words[-1].isupper() and not label.words[-1].isupper()
    return True


def _entry(label: Span, actors: Span, jobs: JobReader) -> ClauseEntry:
    if jobs.is_job(label) and (jobs.is_listed(label.text) or words("prepositions").closing(label)):
        return Listing(label, actors)
    character, note = label.without_brackets()
    if by := words("agent_prepositions").closing(character):
        character = character.before(by).trim()
    return Pair(character, actors, note, is_settled=True)
