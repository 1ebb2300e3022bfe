"""Credits that stand inside a sentence, after a title, or in the run-on cast of an old playbill."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations

from programmes.reading.credits.crediting import Billing
from programmes.reading.credits.entries import ClauseEntry, Listing, Pair
from programmes.reading.credits.jobs import LONGEST_WORDING, TOKEN, JobReader, is_backing
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from records.parsing.lexicon import any_of

_LONGEST_SUBJECT = 14
_LONGEST_PHRASE = 8
_SPACES = re.compile(r"\s+")
_SURNAME = re.compile(
    r"[. ]*+(?:[A-Z]\. ?)*+[A-ZÀ-Þ][\w'’-]*+(?: (?:de |[A-Z]\. )?[A-ZÀ-Þ][\w'’-]*+){0,2}"
    rf"(?:,? {any_of('name_suffixes')}\b\.?)?"
)
_SEPARATED = re.compile(r"(?:[,.)…–—-] *|  )$")
_LONGEST_CHARACTER = 10


def credit_in_a_sentence(sentence: Span, *, is_prose: bool = False) -> Listing | None:
    """“La compagnie est subventionnée par A et B”, “Les costumes ont été exécutés par A”."""
    verbs = words("verbs_of_credit").within(sentence)
    if is_prose and not verbs:
        verbs = words("phrases_of_credit").within(sentence)
    if not verbs or len(sentence.before(verbs[0]).words) > _LONGEST_SUBJECT:
        return None
    wording, listed = verbs[0], sentence.after(verbs[0]).trim()
    if reads_as_prose(listed):
        return None
    if lead := _words_before_a_name(listed):
        wording, listed = sentence.since(wording).through(lead), listed.after(lead).trim()
    subject_is_the_company = is_backing(wording) or words("thanking").within(wording)
    return Listing(wording if subject_is_the_company else sentence.through(wording), listed)


def _words_before_a_name(span: Span) -> Span:
    lead = NOTHING
    for token in TOKEN.finditer(span.text, 0, LONGEST_WORDING):
        if not token[0].islower() or token[0] in words("institution_words"):
            break
        if token[0] not in words("articles"):
            lead = span[: token.end()]
    return lead


def credit_after_a_title(line: Span, jobs: JobReader, names: NameReader) -> Listing | None:
    """“LES VAGUES de A”, on a cover."""
    for token in list(TOKEN.finditer(line.outside_brackets, 0, LONGEST_WORDING))[1:]:
        wording = jobs.opening(line[token.start() :])
        listed = line.after(wording).trim()
        if not wording or not listed or names.list_likeness(listed) < LIKELY:
            continue
        if wording.text in words("bylines") and not wording.text.islower():
            continue
        if names.likeness(line.trim()) < POSSIBLE + 1 and any(jobs.meanings(str(wording))[0]):
            return Listing(wording, listed, is_weak=True)
    return None


def billings_before(texts: Iterable[str], jobs: JobReader) -> Iterator[Billing]:
    """The job that the prose before each name gives it. After a comma or "and", it is the last."""
    billing = Billing()
    for text in texts:
        tokens = Span(text.rpartition(". ")[2]).split(_SPACES)
        if any(token.words and token.text not in words("conjunctions") for token in tokens):
            kept = [token.text for token in tokens if token.text not in words("notice_fillers")]
            nouns = [word for word in kept if word not in words("making_verbs")]
            wording = _longest_wording(nouns, jobs) or _longest_wording(kept, jobs)
            billing = Billing(Span(wording), jobs.meanings(wording)[0])
        yield billing


def _longest_wording(tokens: list[str], jobs: JobReader) -> str:
    """“The costumes were designed by” gives the wording "costumes by". The nearest wins a tie."""
    tokens = tokens[-_LONGEST_PHRASE:]
    places = sorted(combinations(range(len(tokens) + 1), 2), key=lambda p: (p[0] - p[1], -p[1]))
    for start, end in places:
        phrase = " ".join(tokens[start:end])
        if jobs.has_roles(phrase) and tokens[start] not in words("conjunctions"):
            return phrase
    return ""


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
