"""The run-on cast of an old playbill, where a title marks each actor: “Rover, Mr. ASH”."""

import re

from programmes.reading.credits.characters import is_a_crowd
from programmes.reading.credits.clause_splitting import sentences
from programmes.reading.credits.entries import ClauseEntry, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.lines import GAP, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import EDGES, NOTHING, Span
from records.parsing.lexicon import any_of

_WORD = r"[A-ZÀ-Þ](?:[\w'’]|-(?=[A-ZÀ-Þ]))*+"
_CAPITALS = r"(?:Ma?c|M['’‘])?[A-ZÀ-Þ]['’]?[A-ZÀ-Þ](?:[\w'’]|-(?=[A-ZÀ-Þ]{2}))*+"
_NO_TITLE = rf"(?!{any_of('titles', 'plural_titles')}(?!\w))"
_SURNAME = re.compile(
    r"[. ]*+(?:[A-Z]{1,2}\. ?(?=[A-Z]))*+"
    rf"(?:(?:{_WORD} )??{_CAPITALS}(?: [A-ZÀ-Þ]+\b(?![a-z'’])){{0,2}}"
    rf"|{_WORD}(?: (?:de |[A-Z]\. )?{_NO_TITLE}{_WORD}){{0,2}})"
    rf"(?:[,.]? (?i:{any_of('name_suffixes')})\b\.?)?"
)
_SEPARATED = re.compile(r"(?:[,.)…–—-] *|  )$")
_INITIAL = re.compile(r"\b[A-Z]\.$")
_END_OF_LIST = re.compile(r"[—–]| {3}|(?<=\w{4})\.[ -]|(?<=&c)\. (?=[A-Z])|;")
_BETWEEN_JOBS = re.compile("[,;]")
_LONGEST_CHARACTER = 10


def titled_actors(line: Span, jobs: JobReader) -> list[ClauseEntry]:
    """Every actor on a line who is known by a title, each with the words that come before.

    A line of several pairs gives those that can be read. One pair must be the whole line.
    """
    titles = words("titles", "plural_titles").outside_brackets(line)
    titles = [title for title in titles if title.text[0].isupper()]
    is_a_row = len(titles) > 1 and len(line.split(GAP)) > 2
    entries, rest = _pairs(line, titles, jobs, is_a_row=is_a_row)
    if entries and _are_some_of_the_jobs(entries, line, jobs):
        return []
    is_all_read = len(rest.words) < 2 or rest.trim().text.startswith("(")
    return entries if is_all_read or is_a_row or len(entries) > 1 else []


def _are_some_of_the_jobs(entries: list[ClauseEntry], line: Span, jobs: JobReader) -> bool:
    """“Scenery by Mr. Ash. Wigs by Bell.” is left to the rules for sentences, which read both."""
    return all(isinstance(entry, Listing) for entry in entries) and any(
        part.after(job).words and not words("titles", "plural_titles").within(part)
        for sentence in sentences(line, jobs)
        for part in sentence.split(_BETWEEN_JOBS)
        if (job := jobs.opening(part))
    )


def _pairs(
    line: Span, titles: list[Span], jobs: JobReader, *, is_a_row: bool
) -> tuple[list[ClauseEntry], Span]:
    """The entries, and the rest of the line."""
    entries: list[ClauseEntry] = []
    rest, label = line, NOTHING
    for title, following in zip(titles, [*titles[1:], NOTHING], strict=False):
        if title.start < rest.start:
            continue
        before, actors = rest.before(title), _actors(rest.since(title), title)
        if not _adds_to_a_crowd(before, title, entries):
            if not _leads_to_an_actor(before, actors) or _is_a_part(rest, actors, following):
                continue
            label = _label(before, is_a_row=is_a_row)
        is_parted = bool(entries) or bool(GAP.search(before.after(label).text))
        if actors and _is_label(label, actors, jobs, is_parted=is_parted):
            entries.append(_entry(label, actors, jobs))
        elif not (is_a_row or entries):
            break
        rest = rest.after(actors or title)
    return entries, rest


def _is_a_part(line: Span, titled: Span, following: Span) -> bool:
    """The first title in “Miss Jenny, Mrs. ASH”."""
    if not titled or _has_capitals(titled) or not following or following.start < titled.end:
        return False
    return not line.between(titled, following).words and _has_capitals(
        _actors(line.since(following), following)
    )


def _has_capitals(actors: Span) -> bool:
    return any(len(word) > 2 and word[-2:].isupper() for word in actors.words[1:])


def _adds_to_a_crowd(before: Span, title: Span, entries: list[ClauseEntry]) -> bool:
    """“Peasants, Messrs. Ash, Bell; Mesdames Cole”, or “Scenery by Mr. Ash, Mr. Bell”."""
    if not entries or not isinstance(last := entries[-1], Pair | Listing):
        return False
    if before.words:
        return before.trim().text in words("joiners")
    if before.text.strip() not in (";", ","):
        return False
    if isinstance(last, Listing) or title.text in words("plural_titles"):
        return True
    is_plural = bool(words("plural_titles").opening(last.right))
    return is_plural or is_a_crowd(Span(last.left.text.partition(",")[0]))


def _leads_to_an_actor(before: Span, actors: Span) -> bool:
    """With no mark before it, a title may be inside a character's name, or a sentence."""
    is_an_initial = _INITIAL.search(before.text[-3:])
    if not before.words or is_an_initial or words("titles").closing(before.strip(" ,")):
        return False
    if words("agent_prepositions").closing(before.strip()) or _SEPARATED.search(before.text[-12:]):
        return True
    is_open = words("prepositions", "joiners", "articles", "with").closing(before.strip())
    is_a_crowd = words("plural_titles").opening(actors) and "," in actors.text
    return not is_open and before.words[-1].istitle() and bool(is_a_crowd or _has_capitals(actors))


def _label(before: Span, *, is_a_row: bool) -> Span:
    """Drop the marks that close the last actor's name, and in a row the cells that went unread."""
    label = before.strip(EDGES + ".~").trim() if before.text[:1] in ".~" else before.trim()
    cells = [cell for cell in label.split(GAP) if cell.text[0] != "("] if is_a_row else []
    return label.since(cells[-1]) if cells else label


def _actors(rest: Span, title: Span) -> Span:
    if title.text in words("plural_titles"):
        end = _END_OF_LIST.search(rest.text, len(title) + 1)
        return rest[: end.start() if end else None].trim() if rest.after(title).words else NOTHING
    surname = _SURNAME.match(rest.text, len(title))
    return rest[: surname.end() if surname else 0]


def _is_label(label: Span, actors: Span, jobs: JobReader, *, is_parted: bool) -> bool:
    """Tell a character called Mrs. Candour from the first of a list of actors."""
    name = label.without_brackets()[0]
    if len(name.words) > _LONGEST_CHARACTER or ":" in label.text or _is_a_sentence(name):
        return False
    if words("plural_titles").opening(label) or name.find_all(GAP):
        return False
    if (wording := jobs.opening(label)) and label.after(wording).trim().text[:1].isupper():
        return not (jobs.is_listed(wording.text) and len(label.after(wording).words) > 1)
    if words("titles").opening(label) and not is_parted:
        is_described = label != name or label.text.rpartition(", ")[2][:1].islower()
        return is_described or (_has_capitals(actors) and not _has_capitals(label))
    return True


def _is_a_sentence(label: Span) -> bool:
    """“Lucy, his daughter” is none."""
    return reads_as_prose(label[: label.text.find(",")] if "," in label.text else label)


def _entry(label: Span, actors: Span, jobs: JobReader) -> ClauseEntry:
    is_closed = words("prepositions").closing(label)
    if (jobs.is_job(label) and (jobs.is_listed(label.text) or is_closed)) or (
        is_closed and jobs.closing(label)
    ):
        return Listing(label, actors)
    part = words("part_of").dropped_from(words("joiners").dropped_from(label))
    character, note = (part or label).without_brackets()
    if by := words("agent_prepositions").closing(character):
        character = character.before(by).trim()
    return Pair(character, actors, note, is_settled=True)
