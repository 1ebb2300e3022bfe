"""Recognise the wording of a job, where it ends, and the roles that it means."""

import re
from functools import cache
from itertools import islice

from programmes.reading.phrases import first_words, words
from programmes.reading.spans import NOTHING, Span, plain
from records.parsing.folding import fold, spelling
from records.parsing.groups import looks_like_group
from records.parsing.lexicon import any_of
from vocab.performers import CAST_LIST_CODES
from vocab.wordings import Codes, Wordings, role_code

TOKEN = re.compile(r"[^\W_]+(?:-[^\W_]+)*['’]?|&")
LONGEST_WORDING = 140
_LEAD_INS = ("assisting", "attributing", "adapted_from", "performing_with")
_LONGEST_KNOWN = 7
_PARTS = re.compile(r"[,/&]|\b(?:et|and)\b", re.IGNORECASE)
_STOP = re.compile(r"[:;().]")
_QUALIFIER = any_of("instrument_qualifiers")
_QUALIFIED = re.compile(
    rf"(?i)(?:{_QUALIFIER}|[12]\.) (?P<after>.+)|(?P<before>.+) (?:I{{1,3}}|[1-4])"
)
_LONGEST_SECTION = 40
_JOINING = re.compile(r"(?:-(?= ))? *(?:[,/&] *)?")


class JobReader:
    """The wording table, extended to the wordings that it does not list."""

    def __init__(self, wordings: Wordings) -> None:
        self._wordings = wordings
        self.is_listed = cache(lambda text: self._bare_instrument(text) in wordings)
        self.is_of_this_language = wordings.is_of_this_language
        self._opening_length = cache(self._measure_opening)
        self.may_open = cache(self._may_open)
        self.meanings = cache(self._meanings)

    def is_job(self, label: Span) -> bool:
        """Whether a label, such as what stands before a colon, names a job."""
        if not label or len(label) > LONGEST_WORDING:
            return False
        if self.is_listed(label.text):
            return True
        if words("articles").opening(label):
            is_company = self.is_listed(words("plural_articles").dropped_from(label).text)
            leads_to_names = words("prepositions").closing(label)
            return is_company or bool(leads_to_names and self.opening_after_preamble(label))
        head = self._head(label)
        if head.text in words("bylines"):
            return False
        return bool(head or words("job_endings").closing(label) or self._is_complement(label))

    def opening(self, span: Span) -> Span:
        """The wording with which the span opens, up to the first name."""
        first = TOKEN.match(span.text)
        if not first or not self.may_open(first[0]):
            return span[:0]
        return span[: self._opening_length(span.text[: LONGEST_WORDING + 40])]

    def _may_open(self, word: str) -> bool:
        """Whether some wording may begin with this word, or be found by it."""
        lists = (
            "job_words",
            "job_endings",
            "genres",
            "bylines",
            "preambles",
            "instrument_qualifiers",
            *_LEAD_INS,
        )
        is_in_a_list = fold(word).partition(" ")[0] in first_words(*lists)
        return is_in_a_list or self._wordings.may_begin_with(word)

    def _measure_opening(self, text: str) -> int:
        span = Span(text)
        wording = self._head(span)
        is_joined = words("joiners").opening(span.after(wording).strip())
        if not wording or (wording.text in words("bylines") and not is_joined):
            return len(wording)
        while more := self._extension(span, wording):
            wording = span.through(more)
        article = words("articles").closing(wording)
        return len(wording.before(article).strip() if article else wording)

    def opening_after_preamble(self, span: Span) -> Span:
        """As `opening`, but past the "dans une" of "dans une mise en scène de"."""
        if wording := self.opening(span) or self.other_performers(span):
            return wording
        rest = words("preambles").dropped_from(span)
        return self.opening(rest) if rest.start > span.start else NOTHING

    def other_performers(self, span: Span) -> Span:
        """The job in "et les musiciens" or "et la voix de"."""
        if not words("joiners", "plural_articles").opening(span):
            return NOTHING
        rest = words("joiners").dropped_from(span)
        wording = self.opening(words("articles").dropped_from(rest))
        codes = self._wordings.codes(wording.text) if wording.text[:1].islower() else ()
        is_company = wording.words[:1] and wording.words[0] in words("institution_words")
        performs = codes and codes[0] in CAST_LIST_CODES | {"vac"}
        return wording if performs and not is_company else NOTHING

    def is_known(self, wording: Span) -> bool:
        """Whether the table gives the wording, or each of its parts."""
        meanings, is_guess = self.meanings(str(wording))
        return self.is_listed(wording.text) or (all(meanings) and not is_guess)

    def closing(self, wording: Span) -> Span:
        """The listed end of “The splendid new Scenery by”."""
        by = words("agent_prepositions").closing(wording)
        if not by or len(wording) > LONGEST_WORDING or words("assistant_words").within(wording):
            return NOTHING
        ends = (wording[token.start() :] for token in TOKEN.finditer(wording.before(by).text))
        return next((end for end in ends if self.has_roles(end.text)), NOTHING)

    def instrument_in(self, wording: Span) -> Span:
        """The instruments or the voice that a wording names, less the "at the" before them."""
        label = wording.without_brackets()[0] if len(wording) <= LONGEST_WORDING else NOTHING
        is_one = self.is_listed(label.text)
        found = [*filter(self._is_an_instrument, [label] if is_one else label.split(_PARTS))]
        if not found:
            return NOTHING
        played = label.since(found[0]).through(found[-1])
        lead = words("venue_prepositions", "prepositions").opening(played)
        return words("articles").dropped_from(played.after(lead).trim()) if lead else played

    def _is_an_instrument(self, piece: Span) -> bool:
        (codes, *_others), is_guess = self.meanings(str(piece))
        if codes[:1] == ("sng",) and not is_guess:
            voices = (one for word in piece.words for one in (word, word.rstrip("sS")))
            return any(voice in words("voice_types") for voice in voices)
        return codes[:1] == ("itr",) and (not is_guess or piece.text.islower())

    def _bare_instrument(self, text: str) -> str:
        """“Violin II” and “baroque violins” are violins."""
        if len(text) > _LONGEST_SECTION or not (found := _QUALIFIED.fullmatch(text)):
            return text
        section = found["after"] or found["before"]
        is_a_section = self._wordings.codes(section)[:1] in (("itr",), ("sng",))
        return section if is_a_section and text not in self._wordings else text

    def has_roles(self, phrase: str) -> bool:
        """Whether the table gives a code for the phrase, or for each of its parts."""
        parts = self._wordings.parts(phrase)
        return bool(parts) and all(parts)

    def _head(self, span: Span) -> Span:
        """The longest opening that the table lists, or else a word that only jobs begin with."""
        tokens = TOKEN.finditer(_STOP.split(span.text[:80])[0])
        ends = [token.end() for token in islice(tokens, _LONGEST_KNOWN)]
        if not ends or not span.text[0].isalpha() or _is_a_relative(span):
            return NOTHING
        for end in reversed(ends):
            if self.is_listed(span.text[:end]) and _is_whole_phrase(span[:end]):
                return span[:end]
        if lead := words("bylines", *_LEAD_INS).opening(span):
            return lead
        if self._is_hyphenated_job(span.text[: ends[0]]):
            return span[: ends[0]]
        genre = words("genres").opening(span)
        is_byline = genre and words("bylines").within(span[:60])
        return words("job_words").opening(span) or (genre if is_byline else NOTHING)

    def _is_hyphenated_job(self, word: str) -> bool:
        """“Auteur-compositeur”, “co-auteur”."""
        return "-" in word and all(map(self.is_listed, _without_co(word).split("-")))

    def _extension(self, span: Span, wording: Span) -> Span:
        rest = span.after(wording)
        token = TOKEN.search(rest.text)
        gap = rest.text[: token.start()] if token else "."
        gap = "/" if gap == ". " and words("job_abbreviations").closing(wording) else gap
        if not token or not _JOINING.fullmatch(gap):
            return NOTHING
        rest, word = rest[token.start() :], rest[token.start() : token.end()]
        is_open = bool(gap.strip() or words("prepositions", "joiners", "articles").closing(wording))
        if _opens_a_body(wording, word) or (is_open and _opens_a_group(rest, word)):
            return NOTHING
        return self._next_word(wording, word, rest, is_open=is_open)

    def _next_word(self, wording: Span, word: Span, rest: Span, *, is_open: bool) -> Span:
        """What carries on a wording, given that `rest` opens with `word` and names no group."""
        is_a_count = word.text.isdigit() and rest.after(word).strip().text[:1].islower()
        if word.text.islower() or is_a_count:
            return word
        are_capitals = wording.text.isupper() and word.text.isupper()
        if word.text in words("prepositions", "joiners", "articles"):
            return word if are_capitals else NOTHING
        if are_capitals and _ends_capitals(rest, word):
            return word if is_open or self.is_listed(word.text) else NOTHING
        return self._job_ending(rest) or (self._head(rest) if is_open else NOTHING)

    def _job_ending(self, rest: Span) -> Span:
        """The "Supervisor" of "Costume Supervisor", if only words of jobs come before it."""
        for ending in words("job_endings").within(rest[:40])[:1]:
            between = rest.before(ending).words
            if all(self.is_listed(w) or w in words("job_words", "joiners") for w in between):
                return ending
        return NOTHING

    def _is_complement(self, label: Span) -> bool:
        """As "Aux costumes", under a heading of assistants."""
        rest = words("articles").dropped_from(words("prepositions").dropped_from(label))
        return bool(words("prepositions").opening(label)) and self.is_listed(rest.text)

    def _meanings(self, printed: str) -> tuple[tuple[Codes, ...], bool]:
        """The codes of each job in a wording, and whether they are only a guess."""
        unbracketed = self._bare_instrument(printed.partition(" (")[0])
        parts = self._wordings.parts(printed) or self._wordings.parts(unbracketed)
        if parts and (all(parts) or self.is_listed(printed)):
            return tuple(parts), False
        whole = Span(printed)
        if not any(parts) and (helper := words("assistant_words", "trainee_words").opening(whole)):
            return (self._wordings.codes(helper.text),), False
        is_led = self.opening(whole) and not words("genres").opening(whole)
        if not is_led and (job := self.closing(whole)):
            return tuple(self._wordings.parts(job.text)), False
        if words("genres").opening(whole) and words("bylines").closing(whole) and not any(parts):
            return (self._guess(whole),), not words("spoken_genres").opening(whole)
        return self._with_guesses(whole, parts)

    def _with_guesses(self, whole: Span, parts: list[Codes]) -> tuple[tuple[Codes, ...], bool]:
        guesses = (codes for piece in whole.split(_PARTS) if (codes := self._guess(piece)))
        found = {role_code(codes): codes for codes in (*filter(None, parts), *guesses)}
        return tuple(found.values()) or ((),), len(found) > sum(map(bool, parts))

    def _guess(self, piece: Span) -> Codes:
        """Take "chorégraphie du bal" for choreography, but no assistant for the chief."""
        if self.is_listed(piece.text):
            return self._wordings.codes(piece.text)
        if words("job_prefixes").opening(piece):
            rest = words("prepositions").dropped_from(words("job_prefixes").dropped_from(piece))
            return self._wordings.codes(words("articles").dropped_from(rest).text)
        if words("genres").opening(piece) and (byline := words("bylines").closing(piece)):
            return self._wordings.codes(byline.text) or ("aut",)
        folded = spelling(_without_co(piece.text)).split()
        for length in range(min(len(folded), _LONGEST_KNOWN), 0, -1):
            if self.is_listed(head := " ".join(folded[:length])):
                return () if _is_vague(fold(head)) else self._wordings.codes(head)
        return ()


def _is_a_relative(span: Span) -> bool:
    """“Son frère” is no sound."""
    rest = words("possessives").dropped_from(span[:40])
    return rest.start > span.start and bool(words("relations", "character_words").opening(rest))


def _ends_capitals(rest: Span, word: Span) -> bool:
    """The last word of a wording in capitals, before a name that is not."""
    following = rest.after(word)[:40].words[:2]
    return len(word) > 3 and len(following) == 2 and all(map(str.istitle, following))


def _without_co(wording: str) -> str:
    return wording[3:] if wording[:3].lower() == "co-" else wording


def _is_whole_phrase(head: Span) -> bool:
    """In “Lumière Le Gall” the table would take “Le” for the end of the wording."""
    last = words("articles", "prepositions").closing(head)
    may_open_a_name = last.start > head.start and last.text.istitle()
    return not may_open_a_name or last.text in words("agent_prepositions")


def _opens_a_body(wording: Span, word: Span) -> bool:
    """A change of case shows it: “le soutien de la Direction”, “TEXTE compagnie du sel”."""
    if wording.text.isupper():
        return word.text.islower() and word.text in words("company_words")
    is_a_body = word.text.istitle() and looks_like_group(word.text)
    is_led = words("articles").closing(wording).text.islower()
    return is_a_body and is_led and word.text not in words("backing")


def _opens_a_group(rest: Span, word: Span) -> bool:
    """“La ville de Brest” is a name, though "de" and its first word are in lower case."""
    if word.text in words("backing", "job_words", "prepositions", "articles", "joiners"):
        return False
    if word.text[0].isupper():
        return looks_like_group(word.text)
    following = rest[:60].words
    is_named = any(other[0].isupper() or "'" in plain(other) for other in following[1:5])
    return is_named and word.text in words("institution_words")


def _is_vague(head: str) -> bool:
    first, *rest = head.split()
    are_links = all(len(word) < 2 or word in words("prepositions", "articles") for word in rest)
    return first in words("vague_jobs") and are_links


def is_backing(wording: Span) -> bool:
    """Whether the wording credits producers or supporters, who are mostly groups."""
    if words("job_words").opening(wording) and not words("backing").opening(wording):
        return bool(words("supporting").within(wording))
    return bool(words("backing").within(wording))
