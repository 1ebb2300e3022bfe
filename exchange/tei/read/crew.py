"""The director, designers and others whom a notice of a performance names."""

from dataclasses import dataclass
from itertools import combinations

from catalogue.tei.cast_lists import shortened
from catalogue.tei.parsing import Element
from catalogue.tei.words import trimmed, words_of
from exchange.tei.read.names import Mention, mentions_in
from exchange.tei.read.venues import is_place
from programmes.reading import read_programme
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words
from vocab.roles import Roles

NAMES = ("name", "persName", "orgName")
_MOST_WORDS = 8
_LONGEST_PROSE = 5000


@dataclass(frozen=True)
class Job:
    """`role` is a code or a URI, and may be empty."""

    who: Mention
    role: str
    wording: str = ""
    note: str = ""


def listed_crew(performance: Element) -> list[Job]:
    """Those of a list of credits, as a catalogue writes it."""
    return [
        Job(who, item.get("ana", ""), shortened(words_of(wording)), shortened(words_of(note)))
        for item in performance.iterfind("list[@type='credits']/item")
        for wording, note in [(item.find("label[@type='printed']"), item.find("note"))]
        for name in item.iterchildren(*NAMES)
        for who in mentions_in(name)
    ]


def crew_in(paragraph: Element, roles: Roles) -> list[Job]:
    """A name counts only where the words before it are a known job."""
    if not any(child.tag in NAMES and not is_place(child) for child in paragraph):
        return _untagged(words_of(paragraph)[:_LONGEST_PROSE], roles)
    jobs: list[Job] = []
    before, wording, codes = paragraph.text or "", "", list[str]()
    for child in paragraph:
        if child.tag in NAMES and not is_place(child):
            if fold(trimmed(before.strip())) not in ("", *folded_words("conjunctions")):
                wording, codes = _job_before(before, roles)
            jobs += [Job(who, code, wording) for who in mentions_in(child) for code in codes]
        before = child.tail or ""
    return jobs


def _job_before(text: str, roles: Roles) -> tuple[str, list[str]]:
    words = [trimmed(word) for word in text.rpartition(". ")[2].split()]
    words = [word for word in words if word and fold(word) not in folded_words("notice_fillers")]
    wording, codes = _longest_job(
        [one for one in words if fold(one) not in folded_words("making_verbs")], roles
    )
    return (wording, codes) if codes else _longest_job(words, roles)


def _longest_job(words: list[str], roles: Roles) -> tuple[str, list[str]]:
    """The longest run of the last few words that is a wording, the nearest first."""
    words = words[-_MOST_WORDS:]
    spans = sorted(combinations(range(len(words) + 1), 2), key=lambda s: (s[0] - s[1], -s[1]))
    for start, end in spans:
        phrase = " ".join(words[start:end])
        terms = roles.parts(phrase)
        if terms and all(terms) and fold(words[start]) not in folded_words("conjunctions"):
            return shortened(phrase), [term.code for term in terms if term]
    return "", []


def _untagged(prose: str, roles: Roles) -> list[Job]:
    credits = read_programme(prose, wordings=roles.wordings).credits
    return [
        Job(Mention(shortened(credit.name), credit.kind), credit.roles[0], credit.printed)
        for credit in credits
        if credit.roles and credit.printed and not credit.doubtful
    ]
