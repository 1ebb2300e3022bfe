"""From printed lines to clauses, each of which gives one job or one character."""

import re
from collections.abc import Iterator
from itertools import pairwise

from programmes.reading.credits.cast_pairs import divide_list
from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.jobs import TOKEN, JobReader, is_backing
from programmes.reading.credits.likeness import LIKELY, POSSIBLE, is_an_ensemble
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import reads_as_prose
from programmes.reading.phrases import first_words, words
from programmes.reading.spans import NOTHING, Span
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import any_of, word_list

_SENTENCE_END = re.compile(r"(?<=[\w)»]{3}|[\w ]\w\))\.(?= +\w)")
_NOT_ABBREVIATED = "".join(rf"(?<!\b{word})" for word in word_list("job_abbreviations"))
_LIST_MARK = re.compile(rf"[,;/•|·]| [-–—] |(?i:{_NOT_ABBREVIATED})\. ")
_SEMICOLON = re.compile(r" ?[;•]")
_ITEM_MARK = re.compile(r"[,;:&]")
_DASHED_LABEL = re.compile(r"(?:^|[,;] ?|(?<=[-–—] ))(?P<label>\w[^,;:]{1,80}?)[-–—] +(?=[^\Wa-z])")
_DASH_AND_SPACE = re.compile("[-–—] ")
_DASH = re.compile(" [-–—] ")
_COMMA = re.compile("[,;]")
_LABEL_END = re.compile(rf":|\w {any_of('agent_prepositions')} ")
_COLON = re.compile(":")
_BEFORE_PERFORMERS = first_words("joiners", "plural_articles")
_LOOK_BACK = 60


def sentences(span: Span, jobs: JobReader, *, in_cell: bool = False) -> list[Span]:
    """In a cell, the stop after the first word of a name is taken for an abbreviation's."""
    abbreviations = words("titles", "plural_titles", "job_abbreviations").within(span)
    ends = {abbreviation.end for abbreviation in abbreviations}
    stops = [stop for stop in span.find_all(_SENTENCE_END) if not ends & {stop.start, stop.end}]
    if in_cell:
        stops = [stop for stop in stops if _ends_a_credit(span, stop.start - span.start, jobs)]
    return span.cut(stops) if stops else [span.strip()]


def _ends_a_credit(span: Span, stop: int, jobs: JobReader) -> bool:
    before, after = span[max(stop - _LOOK_BACK, 0) : stop], span[stop + 1 : stop + _LOOK_BACK]
    name, following = _ITEM_MARK.split(before.text)[-1], _LIST_MARK.split(after.text)[0]
    opens_item = len(name.split()) < 2 and not before.text.removesuffix(name).endswith(":")
    if name.rpartition(" ")[2] in words("particles") or (opens_item and ":" in following):
        return False
    if ":" in following or (jobs.opening(after.strip()) and not looks_like_group(following)):
        return True
    return all(len(side.split()) > 1 and not looks_like_group(side) for side in (name, following))


def clauses(sentence: Span, jobs: JobReader, names: NameReader) -> list[Span]:
    """Cut credits that run together: "décor A B, costumes C D assistée de E F"."""
    head = sentence[: max(sentence.text.find(","), 0)]
    if is_an_ensemble(head) and not (names.hints or jobs.opening(head) or ":" in head.text):
        rest = sentence.after(head).trim()
        if jobs.opening(rest) or words("section_ranks").opening(rest):
            return [head, *clauses(rest, jobs, names)]
    sentence = _with_colons(sentence, jobs, names)
    starts = sorted({*_label_starts(sentence, jobs, names), *_job_starts(sentence, jobs, names)})
    cuts = [sentence[start:start] for start in starts]
    found = sentence.cut(cuts) if cuts else [sentence]
    return [part for clause in found for part in _cast_in_line(clause, jobs, names)]


def _with_colons(sentence: Span, jobs: JobReader, names: NameReader) -> Span:
    """Put a colon for the dash of “Set- A B, Kites – C D”, where it follows a job."""
    among_jobs = bool(names.hints and not names.hints.has_job)
    if not _DASH_AND_SPACE.search(sentence.text):
        return sentence
    characters = list(sentence.text)
    for found in _DASHED_LABEL.finditer(sentence.outside_brackets):
        label = sentence[found.start("label") : found.end("label")].trim()
        after = sentence[found.end() : found.end() + _LOOK_BACK]
        is_attached = not found["label"].endswith(" ")
        if ((is_attached or among_jobs) and jobs.is_job(label.without_brackets()[0])) or (
            among_jobs and _is_an_unknown_job(label, after, jobs, names)
        ):
            characters[found.end("label")] = ":"
    return Span("".join(characters), sentence.start)


def _is_an_unknown_job(label: Span, after: Span, jobs: JobReader, names: NameReader) -> bool:
    """Not “Jean- Luc Roy”, “A B – lights” or “Le Roi – A B”."""
    is_a_name = names.is_given_name(Span(label.words[-1])) or names.likeness(label) >= LIKELY
    if is_a_name or looks_like_character(label):
        return False
    item = _COMMA.split(after.text)[0]
    return ":" not in item and not jobs.is_listed(item)


def _cast_in_line(clause: Span, jobs: JobReader, names: NameReader) -> list[Span]:
    """Put on lines of their own the pairs of "avec A B, Tartuffe ; C D, Dorine"."""
    heading = words("cast_headings").opening(clause)
    rest = clause.after(heading).trim() if heading and jobs.opening(clause) == heading else clause
    parts = _marked_pairs(rest, jobs, names)
    if not parts:
        is_unmarked = rest is not clause and not rest.find_all(_COLON) and not names.hints
        parts = (is_unmarked and divide_list(rest, jobs, names)) or [rest]
    if rest is clause:
        return parts
    return [heading, *parts] if len(parts) > 1 or rest.find_all(_COLON) else [clause]


def _marked_pairs(listed: Span, jobs: JobReader, names: NameReader) -> list[Span]:
    """The items of a list in which each has a comma, or each has a dash."""
    if jobs.opening(listed) or (names.hints and names.hints.lists_institutions):
        return []
    for separator, mark in ((_SEMICOLON, _COMMA), (_COMMA, _DASH)):
        parts = listed.split(separator)
        if len(parts) > 1 and all(mark.search(part.text) for part in parts):
            return parts
    return []


def _label_starts(sentence: Span, jobs: JobReader, names: NameReader) -> Iterator[int]:
    """Between two colons, the second label begins after the last name of the first."""
    if names.hints and names.hints.lists_institutions:
        return
    if names.hints:
        yield from _marked_items(sentence, jobs)
    for colon, following in pairwise(sentence.find_all(_COLON)):
        between = sentence.between(colon, following)
        parts = between.split(_LIST_MARK)
        if len(parts) == 1 and jobs.opening(parts[0]) == parts[0]:
            yield parts[0].start - sentence.start
        if names.hints and _COMMA.search(between.text):
            continue
        while len(parts) > 2 and jobs.is_listed(parts[-2].text):
            parts.pop()
        if len(parts) > 1 and _is_a_label(parts[-1], jobs):
            yield parts[-1].start - sentence.start


def _marked_items(sentence: Span, jobs: JobReader) -> Iterator[int]:
    """In a cell, any item with a colon or a "by" opens a credit, with the jobs listed before it."""
    start = None
    for item in sentence.split(_COMMA):
        start = item.start if start is None else start
        if _LABEL_END.search(item.outside_brackets):
            yield start - sentence.start
        if not jobs.is_listed(item.text):
            start = None


def _is_inside_a_label(
    sentence: Span, since: int, start: int, jobs: JobReader, names: NameReader
) -> bool:
    """“Props” in “Stage & Props Crew: A B”, where no name stands before it in the same item."""
    masked = sentence[start : start + _LOOK_BACK * 2].outside_brackets
    if not (_LABEL_END if names.hints else _COLON).search(_COMMA.split(masked)[0]):
        return False
    head = Span(_COMMA.split(sentence.text[max(since, start - _LOOK_BACK * 2) : start])[-1]).trim()
    if not head or _LABEL_END.search(f"{head.text} "):
        return False
    name = head.after(jobs.opening(head)).trim() if jobs.opening(head) else head
    if len(name.words) < 2 or any(map(jobs.is_listed, name.words)):
        return True
    if names.hints:
        return names.list_likeness(name) < LIKELY
    return names.list_likeness(name) < POSSIBLE / 2 and not names.is_group(name)


def _is_a_label(part: Span, jobs: JobReader) -> bool:
    """Not the end of a list, nor a name and then a job, which another rule will cut."""
    if words("joiners").opening(part):
        return False
    return jobs.is_job(part) or not any(map(jobs.is_listed, part.words[1:]))


def _job_starts(sentence: Span, jobs: JobReader, names: NameReader) -> Iterator[int]:
    opening = jobs.opening_after_preamble(sentence)
    if not (opening or ":" in sentence.text or names.hints) or _jobs_follow_names(sentence, jobs):
        return
    resume = opening.end - sentence.start if opening else max(sentence.text.find(":"), 0)
    among_backers = is_backing(opening) or bool(names.hints and names.hints.lists_institutions)
    last_start = 0
    for token in TOKEN.finditer(sentence.outside_brackets):
        if not jobs.may_open(token[0]) and fold(token[0]) not in _BEFORE_PERFORMERS:
            continue
        start = token.start()
        before = sentence[max(resume, start - _LOOK_BACK) : start]
        rest = sentence[start : start + 300]
        wording = _wording_between(before, rest, jobs, names)
        if not wording or _is_inside_a_label(sentence, last_start, start, jobs, names):
            continue
        if _opens_a_credit(before, wording, rest, jobs, names, among_backers):
            yield (last_start := start)
            resume, among_backers = wording.end - sentence.start, is_backing(wording)


def _wording_between(before: Span, rest: Span, jobs: JobReader, names: NameReader) -> Span:
    """The wording that opens the rest, if a name may end before it and names may follow it."""
    if not before.words or not _may_end_a_name(before):
        return NOTHING
    wording = jobs.opening(rest) or jobs.other_performers(rest)
    if not wording or wording.text in words("bylines") or _is_inside_a_phrase(before, wording):
        return NOTHING
    spans_items = names.hints and "," in wording.text
    return wording if rest.after(wording).strip() and not spans_items else NOTHING


def _jobs_follow_names(sentence: Span, jobs: JobReader) -> bool:
    """As in "avec A B piano, C D violon"."""
    last = sentence.trim().words[-1:]
    return bool(last) and last[0].islower() and jobs.is_listed(last[0]) and ":" not in sentence.text


def _may_end_a_name(before: Span) -> bool:
    is_open = before.text.endswith("-") or before.strip().text.endswith(":")
    return not is_open and not words("prepositions", "articles").closing(before.strip())


def _opens_a_credit(
    before: Span, wording: Span, rest: Span, jobs: JobReader, names: NameReader, among_backers: bool
) -> bool:
    after = rest.after(wording).strip()
    is_parted = _ends_on_a_mark(before)
    follows_a_name = not before.words[-1].islower() or before.words[-1] in words("joiners")
    if after.text[0] == ":":
        return is_parted or follows_a_name
    if after.text[0] == "," and is_parted and _is_a_job_title(wording, jobs):
        return True
    if _is_no_wording(wording, rest, names, among_backers=among_backers):
        return False
    if words("assisting", "collaborating").opening(wording) or wording.start > rest.start:
        return True
    if not (is_parted or follows_a_name):
        return is_backing(wording) and len(wording.words) > 2
    return _leads_to_names(before, wording, after, jobs, names, among_backers)


def _ends_on_a_mark(before: Span) -> bool:
    return before.strip().text[-1] in ",;/•|·-–—)." or before.text.endswith("  ")


def _leads_to_names(
    before: Span,
    wording: Span,
    after: Span,
    jobs: JobReader,
    names: NameReader,
    among_backers: bool,
) -> bool:
    """With no colon to mark it, a wording counts only if what follows bears it out."""
    is_parted = _ends_on_a_mark(before)
    if is_backing(wording) or words("thanking").opening(wording):
        return _opens_backers(wording, is_parted=is_parted)
    if _leads_to_a_title_or_group(wording, after, jobs, names):
        return True
    is_unlikely = among_backers or not (is_parted or wording.text.islower())
    if is_unlikely and len(before.words) < 2:
        return False
    needed = LIKELY if is_unlikely else POSSIBLE
    is_plain = is_parted and not is_unlikely and jobs.is_listed(wording.text)
    return names.opening_likeness(after) >= needed or any(
        is_plain or first.likeness >= needed for first in names.read(after)[:1]
    )


def _is_inside_a_phrase(before: Span, wording: Span) -> bool:
    """The "avec" of “en alternance avec”."""
    both = Span(f"{before.text[-30:]}{wording.text}")
    return wording.text in words("with") and bool(words("alternating").closing(both))


def _is_a_job_title(wording: Span, jobs: JobReader) -> bool:
    """“Stage Manager” heads the names after it, even with a comma for its colon."""
    is_title = len(wording.words) > 1 and wording.text.istitle()
    return is_title and jobs.is_listed(wording.text)


def _is_no_wording(wording: Span, rest: Span, names: NameReader, *, among_backers: bool) -> bool:
    after = rest.after(wording)
    if after.strip().text[0] in ",;(" or reads_as_prose(wording):
        return True
    if words("company_words").opening(wording) and (among_backers or len(wording.words) < 2):
        return True
    return names.opens_with_name(wording, after)


def _leads_to_a_title_or_group(
    wording: Span, after: Span, jobs: JobReader, names: NameReader
) -> bool:
    """“d'après « Les Vagues » de A”, “interprétée par le Quatuor Alba”."""
    if not wording.text.islower():
        return False
    if ("ant",) in (codes[:1] for codes in jobs.meanings(str(wording))[0]):
        return True
    return bool(words("agent_prepositions").closing(wording)) and names.is_group(after[:_LOOK_BACK])


def _opens_backers(wording: Span, *, is_parted: bool) -> bool:
    """“Production” may end a company's name, and “Fonds de Soutien de” may be inside one."""
    if wording.text.islower():
        return True
    may_be_inside = not is_parted and words("prepositions").closing(wording)
    return not may_be_inside and wording.text not in words("company_endings")
