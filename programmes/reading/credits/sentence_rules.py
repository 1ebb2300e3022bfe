"""Credits that stand inside a sentence, or after a title."""

import re
from collections.abc import Iterable, Iterator
from itertools import combinations

from programmes.reading.credits.billing import Billing
from programmes.reading.credits.entries import Listing
from programmes.reading.credits.jobs import LONGEST_WORDING, TOKEN, JobReader, is_backing
from programmes.reading.credits.likeness import LIKELY, POSSIBLE, is_an_ensemble
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span

_LONGEST_SUBJECT = 14
_LONGEST_PHRASE = 8
_SPACES = re.compile(r"\s+")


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
    """“LES VAGUES de A”, on a cover. The second word of “Ensemble vocal A B” is no job."""
    first = 2 if words("ensemble_words").opening(line) and is_an_ensemble(line) else 1
    for token in list(TOKEN.finditer(line.outside_brackets, 0, LONGEST_WORDING))[first:]:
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
