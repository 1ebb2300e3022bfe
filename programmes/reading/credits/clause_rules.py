"""The forms that a credit takes. Each rule reads one clause, and the first to answer wins."""

import re
from collections.abc import Callable

from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.entries import Bare, ClauseEntry, Heading, Listing, Pair
from programmes.reading.credits.jobs import LONGEST_WORDING, TOKEN, JobReader, is_backing
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import fields, is_a_place, items
from programmes.reading.credits.names import NameReader
from programmes.reading.lines import GAP, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP
from programmes.reading.spans import NOTHING, Span

_COLON = re.compile(r"(?<!\d):|:(?!\d)")
_DASH = re.compile(r" [-–—]+ |—")
_CHRONOLOGY = re.compile(r"(?:1[89]|20)\d\d\b")
_LONGEST_NAME = 6
_LONGEST_GROUP_HEADING = 7

Rule = Callable[[Span, JobReader, NameReader], ClauseEntry | None]


def job_alone(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """“Avec”, “COPRODUCTION”, “Les musiciens :”, “Distribution (par ordre d'entrée)”."""
    label = _lone_label(clause)
    has_colon = clause.text.endswith(":")
    if not label or (label.text in words("not_headings") and not has_colon):
        return None
    if (performers := jobs.other_performers(label)) and performers.end == label.end:
        return Heading(performers)
    if _is_all_job(label, jobs, names) or (has_colon and jobs.is_job(label)):
        is_a_reference = label.text in words("collective_references") and not has_colon
        heads_a_cast = label.text in words("cast_headings") and not names.hints
        return None if is_a_reference and not heads_a_cast else Heading(label)
    if has_colon and 0 < len(label.words) <= _LONGEST_GROUP_HEADING:
        return Heading(label, is_job=False)
    return None


def _lone_label(clause: Span) -> Span:
    """The words before any bracket, if no name follows a colon or a dash."""
    label = clause.trim().without_brackets()[0]
    has_names = _COLON.search(label.text) or (label != clause.trim() and sides(clause)[1])
    return NOTHING if has_names or len(label) > LONGEST_WORDING else label


def _is_all_job(label: Span, jobs: JobReader, names: NameReader) -> bool:
    """In a column with a job of its own, a word or two that only begin like a job are a name."""
    if label.text in words("cast_headings") or (
        label.text in words("crew_headings") and not names.hints
    ):
        return True
    job = words("articles").dropped_from(label)
    is_all_job = jobs.is_listed(job.text) or jobs.opening(label) == label
    if not (names.hints and names.hints.has_job):
        return is_all_job
    is_wording = jobs.is_listed(label.text) or (is_all_job and len(label.words) > 2)
    return is_wording and not names.hints.lists_institutions


def singer_and_part(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """A name, a voice and a character, in any order: “A B (Figaro), baritone”."""
    parts = fields(clause) if words("voice_types").within(clause[:LONGEST_WORDING]) else []
    voices = [
        part
        for part in parts[1:]
        if part.text in words("voice_types") and not names.is_given_name(part)
    ]
    if len(parts) != 3 or len(voices) != 1:
        return None
    part, name = sorted((one for one in parts if one != voices[0]), key=names.likeness)
    is_a_part = part.text[0].isupper() and not (jobs.opening(part) or is_a_place(part))
    if (
        not is_a_part
        or names.is_group(part)
        or not names.list_likeness(part) < POSSIBLE / 2 <= names.likeness(name)
    ):
        return None
    return Pair(part, name, instrument=voices[0], is_settled=True)


def job_and_separator(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """“Lumière : A, B et C”, “Lighting ..... A”, or the other way round: “A : régisseur”."""
    left, right = sides(clause)
    if not right:
        return None
    label = left.without_brackets()[0]
    if names.hints and names.hints.lists_institutions and not jobs.is_known(label):
        return None
    if all(title.text in words("cast_columns") for title in (left, *fields(right))):
        return Heading(next(iter(fields(right)), right))
    if jobs.is_job(label) and names.likeness(label) < LIKELY and not _is_a_part(label, jobs):
        if right.text.islower() and jobs.opening(right) == right:
            return Heading(clause.trim())
        return None if _holds_a_name(left, jobs, names) else Listing(left, right)
    return _name_and_job(left, right, jobs, names)


def _name_and_job(name: Span, job: Span, jobs: JobReader, names: NameReader) -> Listing | None:
    is_a_job = jobs.is_known(job) or (jobs.is_job(job) and names.list_likeness(job) < POSSIBLE)
    is_a_credit = is_a_job and names.list_likeness(name) >= POSSIBLE
    return Listing(job, name, job_follows=True) if is_a_credit else None


def _holds_a_name(label: Span, jobs: JobReader, names: NameReader) -> bool:
    """The colon of “avec le soutien de A et, pour la tournée : B” closes no wording."""
    wording = jobs.opening(label)
    if not wording or jobs.is_listed(label.text) or words("job_endings").closing(label):
        return False
    heads_a_cast = words("cast_headings").opening(wording) and not is_backing(wording)
    if heads_a_cast and not label.text.isupper() and "," not in label.text:
        return False
    mentions = names.read(label.after(wording))
    needed = POSSIBLE if words("agent_prepositions").closing(wording) else LIKELY
    return any(mention.kind == GROUP or mention.likeness >= needed for mention in mentions)


def _is_a_part(label: Span, jobs: JobReader) -> bool:
    """“Son ombre” is a character, and “Son et vidéo” a job."""
    is_listed = jobs.is_listed(label.text) or all(map(jobs.is_listed, label.text.split("/")))
    is_compound = "," in label.text or words("joiners").within(label)
    is_job = is_listed or is_compound or words("job_endings").closing(label)
    return bool(words("character_words").opening(label)) and not is_job


def job_then_names(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """“Texte A”, “Mise en scène de A”, “Avec A, B”, “a comedy in three acts by A”."""
    wording = jobs.opening_after_preamble(clause)
    listed = clause.after(wording).trim() if wording else NOTHING
    if not listed or names.opens_with_name(wording, clause.after(wording)):
        return None
    if _opens_a_name(clause, wording, listed, names) or _opens_a_part(clause, wording, jobs):
        return None
    if not _is_followed_by_a_name(wording, listed, jobs, names):
        return None
    return Listing(wording, listed, is_weak=wording.text in words("bylines"))


def _opens_a_part(clause: Span, wording: Span, jobs: JobReader) -> bool:
    """“Un musicien : A” is a character, where “une musique de A” is a credit."""
    left, right = sides(clause)
    if right and left.end <= wording.end and _is_a_part(left, jobs):
        return True
    if wording.start == clause.start or jobs.other_performers(clause):
        return False
    is_formula = words("prepositions", "backing", "cast_headings").within(wording)
    return not is_formula or clause.after(wording).strip().text.startswith(":")


def _is_followed_by_a_name(wording: Span, listed: Span, jobs: JobReader, names: NameReader) -> bool:
    """A wording that the table lacks counts only before a name."""
    if is_backing(wording) or jobs.is_known(wording) or words("thanking").opening(wording):
        return True
    return any(
        first.likeness >= POSSIBLE / 2
        or names.is_group(first.name)
        or words("prepositions").closing(wording)
        for first in names.read(listed)[:1]
    )


def _opens_a_name(clause: Span, wording: Span, listed: Span, names: NameReader) -> bool:
    """“Orchestre de Paris” and “Compagnie du Sel” begin like a job."""
    if names.known_kind(clause.trim()):
        return True
    if wording.text in words("bylines"):
        return names.list_likeness(listed) < 0
    group_words = words("institution_words", "company_words", "genres", "venue_words")
    is_short = len(wording.words) < 4 + bool(
        words("ensemble_words").opening(wording)
    ) and not words("agent_prepositions").closing(wording)
    if is_short and wording.words[0] in group_words and not wording.text[0].islower():
        return not words("genres").opening(wording) or names.list_likeness(listed) < POSSIBLE
    return False


def name_then_job(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """“A B, régisseur”, “A B violon”."""
    for token in list(TOKEN.finditer(clause.text, 0, LONGEST_WORDING))[2:_LONGEST_NAME]:
        name, job = clause[: token.start()].trim(), clause[token.start() :].trim()
        is_marked = "," in clause.between(name, job).text and jobs.is_listed(job.text)
        if "(" in clause.text or names.likeness(name) < (POSSIBLE / 2 if is_marked else POSSIBLE):
            continue
        if names.hints and names.hints.has_job and not job.text.islower():
            continue
        leads_to_names = words("cast_headings", "bylines", "joiners").opening(job)
        if _ends_a_name(job, clause, names) or job.text in words("section_ranks"):
            return None
        if (jobs.opening(job) == job or _is_a_double_job(job, jobs, names)) and not leads_to_names:
            return Listing(job, name, job_follows=True)
    return None


def _is_a_double_job(job: Span, jobs: JobReader, names: NameReader) -> bool:
    """“Curator/Artistic Director”, though the wordings lack the first."""
    first, _slash, second = job.text.partition("/")
    is_a_word = first.strip().isalpha() and not names.is_given_name(Span(first))
    return is_a_word and bool(words("job_endings").closing(job)) and jobs.is_listed(second)


def _ends_a_name(job: Span, clause: Span, names: NameReader) -> bool:
    """With a capital and no comma, “Viola” is a character and “Choir” ends a name."""
    is_unmarked = not job.text.islower() and "," not in clause.text
    return is_unmarked and (names.is_given_name(job) or job.text in words("ensemble_words"))


def thing_made_by(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """“Automates conçus par A”, “Fights arranged by A”."""
    for link in words("agent_prepositions").within(clause[:LONGEST_WORDING])[:1]:
        wording, listed = clause.through(link), clause.after(link).trim()
        if 2 < len(wording.words) <= _LONGEST_GROUP_HEADING and not _first(wording, _COLON):
            is_participle = wording.words[-2].islower() or jobs.closing(wording)
            is_named = names.list_likeness(listed) >= POSSIBLE or names.is_group(listed)
            is_a_thing = names.opening_likeness(clause) < LIKELY
            if is_participle and is_named and is_a_thing and not reads_as_prose(clause):
                return Listing(wording, listed)
    return None


def character_and_actor(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    """“Tartuffe : A”, “A ..... Tartuffe”, “A dans le rôle de Tartuffe”."""
    left, right = sides(clause)
    if not right and (verbs := words("as_character").outside_brackets(clause)):
        return _around_a_verb(clause, verbs, names)
    has_colon = bool(_first(clause, _COLON))
    left, right = (left, right) if has_colon else _at_last_dash(clause, left, right, names)
    may_be_a_list = _first(clause, _DASH) and not has_colon
    if not right or (may_be_a_list and min(map(names.list_likeness, (left, right))) >= LIKELY):
        return None
    return Pair(left, right, has_colon=has_colon)


def _around_a_verb(clause: Span, verbs: list[Span], names: NameReader) -> Pair | None:
    left, right = clause.before(verbs[0]).trim(), clause.after(verbs[0]).trim()
    is_a_list = len(verbs) > 1 or any(names.likeness(one) >= LIKELY for one in items(right)[1:])
    is_a_pair = right and not is_a_list and names.list_likeness(left) >= POSSIBLE
    is_settled = verbs[0].text.islower()
    if not is_a_pair or (names.hints and len(items(left)) > 1):
        return None
    return Pair(right, left, is_settled=True) if is_settled else Pair(left, right)


def _at_last_dash(clause: Span, left: Span, right: Span, names: NameReader) -> tuple[Span, Span]:
    """In “Le Roi - un garde - A B”, the first dash only parts two characters."""
    parts = clause.split(_DASH)
    if right and len(parts) > 2 and names.likeness(parts[-1]) > max(names.likeness(left), 0):
        return clause.before(parts[-1]).trim(), parts[-1]
    return left, right


def names_alone(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    return Bare(clause.trim()) if clause.words else None


RULES: tuple[Rule, ...] = (
    job_alone,
    singer_and_part,
    job_and_separator,
    job_then_names,
    thing_made_by,
    character_and_actor,
    name_then_job,
    names_alone,
)
_RULES_FOR_A_LABEL = (job_alone, job_and_separator, character_and_actor, names_alone)
"""In a text that is known to be credits, all that stands before a colon is one label."""


def read_clause(clause: Span, jobs: JobReader, names: NameReader) -> ClauseEntry | None:
    if is_no_credit(clause, names, jobs):
        return None
    rules = _RULES_FOR_A_LABEL if names.hints and _first(clause, _COLON) else RULES
    return next(filter(None, (rule(clause, jobs, names) for rule in rules)), None)


def is_no_credit(clause: Span, names: NameReader, jobs: JobReader | None = None) -> bool:
    """A notice such as “Durée : 2 h”, or a credit for the printed programme itself."""
    if names.hints:
        left, right = sides(clause)
        is_a_notice = right and left.text in words("not_credits") and not names.hints.has_job
        return bool(is_a_notice) and names.list_likeness(right) < 0
    if words("colophon").opening(clause) or "©" in clause.text or _CHRONOLOGY.match(clause.text):
        return True
    if _is_an_imprint(clause):
        return True
    return _opens_as_a_notice(clause, names, jobs)


def _opens_as_a_notice(clause: Span, names: NameReader, jobs: JobReader | None) -> bool:
    notice = words("not_credits").opening(clause)
    if not notice or (jobs and jobs.is_of_this_language(notice.text)):
        return False
    if jobs and (job := jobs.opening(clause)).end > notice.end and jobs.is_listed(job.text):
        return False
    goes_on = clause.after(notice).strip().text[:1].islower()
    is_a_job = goes_on and notice.text in words("not_credits_also_jobs")
    if is_a_job or words("institution_words").opening(clause):
        return False
    left, right = sides(clause)
    is_a_part = len(left.words) == 1 and right and names.list_likeness(right) >= LIKELY
    return not is_a_part


def _is_an_imprint(clause: Span) -> bool:
    """“T. Inkle, Printer, Quay Street”."""
    trades = clause.text[:LONGEST_WORDING].split(",")[1:2]
    return any(trade.strip(" .") in words("printers") for trade in trades)


def sides(clause: Span) -> tuple[Span, Span]:
    """Part a clause at its colon, or else its dot leaders or its dash."""
    for pattern in (_COLON, GAP, _DASH):
        if pattern is _DASH and _is_a_dashed_list(clause):
            break
        if separator := _first(clause, pattern):
            left, right = clause.before(separator).trim(), clause.after(separator).trim()
            if left and right:
                return left, right
    return clause, NOTHING


def _is_a_dashed_list(clause: Span) -> bool:
    """“A B - C D - E F”, where no part is a character or a job."""
    parts = clause.split(_DASH)
    if len(parts) <= 2 or any(part.text.islower() for part in parts[1:]):
        return False
    return all(len(part.words) > 1 and not looks_like_character(part) for part in parts)


def _first(clause: Span, pattern: re.Pattern[str]) -> Span:
    found = pattern.search(clause.outside_brackets)
    return clause[found.start() : found.end()] if found else NOTHING
