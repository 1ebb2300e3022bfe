"""From printed lines to clauses, each of which gives one job or one character."""

import re
from collections.abc import Iterator
from itertools import pairwise

from programmes.reading.credits.jobs import TOKEN, Jobs, is_backing
from programmes.reading.credits.names import LIKELY, POSSIBLE, Names
from programmes.reading.credits.unmarked_casts import divide_list
from programmes.reading.lines import reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import Span

_SENTENCE_END = re.compile(r"(?<=[\w)»]{3}|[\w ]\w\))\.(?= +\w)")
_LIST_MARK = re.compile(r"[,;/•|·]| [-–—] |\. ")
_SEMICOLON = re.compile(r" ?[;•]")
_COLON = re.compile(":")
_LOOK_BACK = 60


def sentences(span: Span) -> list[Span]:
    titles = {title.end for title in words("titles", "plural_titles").within(span)}
    stops = [stop for stop in span.find_all(_SENTENCE_END) if not titles & {stop.start, stop.end}]
    return span.cut(stops) if stops else [span.strip()]


def clauses(sentence: Span, jobs: Jobs, names: Names) -> list[Span]:
    """Cut credits that run together: "décor A B, costumes C D assistée de E F"."""
    starts = sorted({*_label_starts(sentence, jobs), *_job_starts(sentence, jobs, names)})
    cuts = [sentence[start:start] for start in starts]
    found = sentence.cut(cuts) if cuts else [sentence]
    return [part for clause in found for part in _cast_in_line(clause, jobs, names)]


def _cast_in_line(clause: Span, jobs: Jobs, names: Names) -> list[Span]:
    """Put on lines of their own the pairs of "avec A B, Tartuffe ; C D, Dorine"."""
    heading = words("cast_headings").opening(clause)
    rest = clause.after(heading).trim() if heading and jobs.opening(clause) == heading else clause
    parts = rest.split(_SEMICOLON)
    if len(parts) < 2 or not all("," in part.text for part in parts) or jobs.opening(rest):
        is_unmarked = rest is not clause and not rest.find_all(_COLON)
        parts = (is_unmarked and divide_list(rest, jobs, names)) or [rest]
    if rest is clause:
        return parts
    return [heading, *parts] if len(parts) > 1 or rest.find_all(_COLON) else [clause]


def _label_starts(sentence: Span, jobs: Jobs) -> Iterator[int]:
    """Between two colons, the second label begins after the last name of the first."""
    for colon, following in pairwise(sentence.find_all(_COLON)):
        between = sentence[colon.end - sentence.start : following.start - sentence.start]
        parts = between.split(_LIST_MARK)
        if len(parts) == 1 and jobs.opening(parts[0]) == parts[0]:
            yield parts[0].start - sentence.start
        while len(parts) > 2 and jobs.is_listed(parts[-2].text):
            parts.pop()
        if len(parts) > 1 and _is_a_label(parts[-1], jobs):
            yield parts[-1].start - sentence.start


def _is_a_label(part: Span, jobs: Jobs) -> bool:
    """Not the end of a list, nor a name and then a job, which another rule will cut."""
    if words("joiners").opening(part):
        return False
    return jobs.is_job(part) or not any(map(jobs.is_listed, part.words[1:]))


def _job_starts(sentence: Span, jobs: Jobs, names: Names) -> Iterator[int]:
    opening = jobs.opening_after_preamble(sentence)
    if (not opening and ":" not in sentence.text) or _jobs_follow_names(sentence, jobs):
        return
    resume = opening.end - sentence.start if opening else sentence.text.find(":")
    among_backers = is_backing(opening)
    for token in TOKEN.finditer(sentence.outside_brackets):
        start = token.start()
        before = sentence[max(resume, start - _LOOK_BACK) : start]
        if start <= resume or not before.words or not _may_end_a_name(before):
            continue
        rest = sentence[start : start + 300]
        wording = jobs.opening(rest) or jobs.other_performers(rest)
        if wording and _opens_a_credit(before, wording, rest, jobs, names, among_backers):
            yield start
            resume, among_backers = wording.end - sentence.start, is_backing(wording)


def _jobs_follow_names(sentence: Span, jobs: Jobs) -> bool:
    """As in "avec A B piano, C D violon"."""
    last = sentence.trim().words[-1:]
    return bool(last) and last[0].islower() and jobs.is_listed(last[0]) and ":" not in sentence.text


def _may_end_a_name(before: Span) -> bool:
    return not words("prepositions", "articles").closing(before.strip()) and before.text[-1] != "-"


def _opens_a_credit(
    before: Span, wording: Span, rest: Span, jobs: Jobs, names: Names, among_backers: bool
) -> bool:
    after = rest.after(wording).strip()
    if wording.text in words("bylines") or not after:
        return False
    is_parted = before.strip().text[-1] in ",;/•|·-–—)." or before.text.endswith("  ")
    if after.text[0] == ":":
        return is_parted or not before.words[-1].islower() or before.words[-1] in words("joiners")
    if after.text[0] in ",;(" or reads_as_prose(wording):
        return False
    if words("company_words").opening(wording) and (among_backers or len(wording.words) < 2):
        return False
    if words("assisting", "collaborating").opening(wording) or wording.start > rest.start:
        return True
    if not is_parted and before.words[-1].islower() and before.words[-1] not in words("joiners"):
        return is_backing(wording) and len(wording.words) > 2
    if is_backing(wording) or words("thanking").opening(wording):
        return _opens_backers(wording, is_parted=is_parted)
    if wording.text.islower() and _leads_to_a_title_or_group(wording, after, jobs, names):
        return True
    first = names.read(after)[:1]
    likeness = max(first[0].likeness if first else -1, names.opening_likeness(after))
    if among_backers or not (is_parted or wording.text.islower()):
        return likeness >= LIKELY and len(before.words) > 1
    return likeness >= POSSIBLE or bool(first and is_parted and jobs.is_listed(wording.text))


def _leads_to_a_title_or_group(wording: Span, after: Span, jobs: Jobs, names: Names) -> bool:
    """“d'après « Les Vagues » de A”, “interprétée par le Quatuor Alba”."""
    if ("ant",) in (codes[:1] for codes in jobs.meanings(str(wording))[0]):
        return True
    return bool(words("agent_prepositions").closing(wording)) and names.is_group(after[:_LOOK_BACK])


def _opens_backers(wording: Span, *, is_parted: bool) -> bool:
    """“Production” may end a company's name, and “Fonds de Soutien de” may be inside one."""
    if wording.text.islower():
        return True
    return wording.text not in words("company_endings") and (
        is_parted or not words("prepositions").closing(wording)
    )
