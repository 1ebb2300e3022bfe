"""What a wording says of all the names that go with it."""

from dataclasses import dataclass, replace

from programmes.reading.credits import doubts
from programmes.reading.credits.jobs import JobReader, is_backing
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from vocab.performers import CAST_LIST_CODES
from vocab.wordings import Codes

ACTING = ("act", "dnc")
BACKING = ("spn", "fnd")
_LONGEST_HEADING = 6


@dataclass(frozen=True)
class Billing:
    """What the names of one list have in common."""

    wording: Span = NOTHING
    meanings: tuple[Codes, ...] = ((),)
    characters: Span = NOTHING
    group: Span = NOTHING
    assists: str = ""
    note: Span = NOTHING
    description: Span = NOTHING
    instrument: Span = NOTHING
    doubt: str = ""
    takes_surnames: bool = False
    """The names are known to be names, so one word will do."""
    of_groups: bool = False
    """The list is one of institutions, though no wording says so."""

    @property
    def roles(self) -> set[str]:
        """The best code of each job."""
        return {codes[0] for codes in self.meanings if codes}

    @property
    def performs(self) -> bool:
        return bool(self.roles & CAST_LIST_CODES)

    @property
    def plays_music(self) -> bool:
        return all(self.meanings) and self.roles <= {"mus", "itr"}

    @property
    def writes(self) -> bool:
        return bool(self.roles & {"ant", "aut", "cmp"})

    @property
    def backs(self) -> bool:
        return self.of_groups or is_backing(self.wording)

    def conducting(self, *, after_group: bool) -> "Billing":
        """After players or singers, "direction" is the conductor's. So is a choir's "director"."""
        is_vague = after_group and self.wording.text in words("conducting")
        meanings = (
            ("cnd", "msd") if codes[:1] == ("drt",) and (is_vague or "cnd" in codes) else codes
            for codes in self.meanings
        )
        return replace(self, meanings=tuple(meanings))

    def carried_to(self, line: Span) -> "Billing":
        """A line that opens with a capital "Et" has that for its wording."""
        joiner = words("joiners").opening(line)
        if not joiner.text.istitle() or self.backs:
            return self
        return Billing(joiner, self.meanings if self.performs else ((),))


def billing_for(wording: Span, jobs: JobReader) -> Billing:
    meanings, is_guess = jobs.meanings(str(words("articles", "auxiliaries").dropped_from(wording)))
    if not any(meanings):
        meanings, is_guess = jobs.meanings(str(wording))
    if not any(meanings):
        meanings, is_guess = _by_its_formula(wording, jobs) or (meanings, is_guess)
    if meanings[0][:1] == ACTING[:1] and _heads_a_cast(wording):
        is_long = len(wording.words) > _LONGEST_HEADING
        is_guess = is_guess and is_long and not words("billing_orders").within(wording)
        meanings = meanings[:1] if words("crew_headings").closing(wording) else meanings
    doubt = doubts.GUESSED_ROLE if is_guess else ""
    return Billing(wording, meanings, instrument=jobs.instrument_in(wording), doubt=doubt)


def _by_its_formula(wording: Span, jobs: JobReader) -> tuple[tuple[Codes, ...], bool] | None:
    """The roles of a wording that the table lacks, and whether they are a guess."""
    if wording.text in words("adapted_from"):
        return (("ant", "aut"),), False
    if is_backing(wording):
        gives_money = words("supporting").within(wording) and not words("in_kind").within(wording)
        return ((BACKING,), True) if gives_money else None
    is_cast = _heads_a_cast(wording) and not jobs.is_listed(wording.text)
    return ((ACTING,), True) if is_cast else None


def _heads_a_cast(wording: Span) -> bool:
    return bool(
        words("cast_headings", "performing_with").opening(wording)
        or words("cast_headings").closing(wording)
    )
