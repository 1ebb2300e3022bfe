"""Carry each heading to the names beneath it."""

from collections.abc import Sequence
from dataclasses import replace

from programmes.reading.credits import doubts
from programmes.reading.credits.billing import ACTING, Billing, billing_for
from programmes.reading.credits.crediting import credit_names
from programmes.reading.credits.entries import Clause, Heading, Listing
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP, PERSON, Credit
from programmes.reading.spans import NOTHING, Span
from vocab.performers import PERFORMER_CODES

_NEAR = 3
_MUSICAL = frozenset({"mus", "itr", "sng"})
_DESIGNING = frozenset({"lgd", "cst", "std", "sds", "vdg", "mka"})


class HeadingWalker:
    """Reads headings and the lists that name their own job, and knows which is in force."""

    def __init__(self, clauses: Sequence[Clause], jobs: JobReader, names: NameReader) -> None:
        self.clauses, self.jobs, self.names = clauses, jobs, names
        self.found: list[Credit] = []
        self.billing: Billing | None = None
        """That of the last list, which a line of names alone would carry on."""
        self.heading: Billing | None = None
        """That of the heading still in force."""
        self.is_under_crew = False
        """A heading such as "Production team" has come since the last performer."""

    @property
    def awaits_names(self) -> bool:
        """No name has come since the heading: crediting one leaves a copy in `billing`."""
        return self.heading is not None and self.billing is self.heading

    @property
    def in_cast(self) -> bool:
        return self.billing is not None and self.billing.performs

    @property
    def cast_heading(self) -> Billing | None:
        return self.heading if self.heading and self.heading.performs else None

    def _read_heading(self, heading: Heading) -> None:
        if self.awaits_names and words("billing_orders").opening(heading.label):
            return
        if heading.is_job:
            billing = self._with_doubt(self._billing_for(heading.label), heading.doubt)
            self.is_under_crew = heading.label.text in words("crew_headings")
        else:
            billing = Billing(heading.label, (ACTING,), group=heading.label, doubt=doubts.NO_JOB)
        self.billing = self.heading = billing

    def _billing_for(self, wording: Span, *, of_groups: bool = False) -> Billing:
        """An assistant helps the last person named; a collaborator shares that person's job."""
        billing, last = billing_for(wording, self.jobs), self.billing
        if not last or not self.found or self.awaits_names:
            return billing
        if words("assisting").opening(wording):
            return replace(billing, assists=self.found[-1].name)
        if last.roles & _MUSICAL:
            return billing.conducting(after_group=self.found[-1].kind == GROUP)
        joins_backers = last.backs and wording.text in words("with") and of_groups
        if joins_backers or (words("collaborating").opening(wording) and not last.performs):
            return replace(billing, meanings=last.meanings, doubt=doubts.GUESSED_ROLE)
        return billing

    def _with_doubt(self, billing: Billing, doubt: str) -> Billing:
        """An unknown job among players is an instrument."""
        last = self.found[-1].roles if self.found else ()
        is_heard = last[:1] == ("itr",) or (self.heading and self.heading.plays_music)
        if doubt and is_heard and not any(billing.meanings):
            return replace(
                billing, meanings=(("itr", "mus"),), instrument=billing.wording, doubt=doubt
            )
        return replace(billing, doubt=doubt or billing.doubt)

    def _is_trusted(self, listing: Listing, place: int) -> bool:
        line = self.clauses[place].line
        if listing.is_a_row:
            return True
        if line.is_aside and (listing.is_weak or listing.wording.text in words("cast_headings")):
            return False
        if words("publishing").within(listing.wording) or _gives_an_occasion(listing.wording):
            return False
        if line.is_aside and ":" not in line.span.text and not self._is_familiar(listing.wording):
            return False
        near = self.clauses[max(place - _NEAR, 0) : place + _NEAR + 1]
        among_credits = any(isinstance(c.entry, Listing) and not c.entry.is_weak for c in near)
        return not listing.is_weak or line.is_front or among_credits

    def _is_familiar(self, wording: Span) -> bool:
        is_formula = words("backing", "thanking", "agent_prepositions").within(wording)
        return bool(is_formula) or self.jobs.is_known(wording)

    def _works_alongside(self, listing: Listing, clause: Clause) -> bool:
        """The "avec" of “Lumières : A avec B” brings nobody on stage."""
        last = self.billing
        if not last or last.wording.start < clause.line.span.start or last.performs:
            return False
        is_one = len(items(listing.names)) == 1
        return bool(last.roles & _DESIGNING) and is_one and listing.wording.text in words("with")

    def _read_listing(self, listing: Listing, clause: Clause) -> None:
        if listing.is_weak and self.billing and self.billing.backs and not clause.opens_block:
            self._credit(listing.names, self.billing)
            return
        of_groups = self.names.list_likeness(listing.names) < 0
        billing = self._billing_for(listing.wording, of_groups=of_groups)
        billing = self._with_doubt(billing, listing.doubt)
        if self.billing and self._works_alongside(listing, clause):
            billing = replace(billing, meanings=self.billing.meanings, doubt=doubts.GUESSED_ROLE)
        cast, self.heading = self.cast_heading, self._heading_after(billing)
        credits = self._credit(listing.names, billing)
        for credit in credits:
            may_be_a_town = listing.is_weak and " " not in credit.name
            if credit.kind == PERSON and not (billing.performs or may_be_a_town):
                self.names.remember_person(credit.name)
        if listing.is_weak or not credits:
            self.billing = self.heading = None
        elif listing.job_follows:
            self._return_to(cast, billing)

    def _return_to(self, cast: Billing | None, billing: Billing) -> None:
        """After “A B, piano”, the next names are under the performers' heading again, or none."""
        self.heading = cast if billing.roles & PERFORMER_CODES or billing.doubt else None
        self.billing = self.heading and replace(self.heading)

    def _cross_blank_line(self, *, to_title: bool) -> None:
        """A cast goes on past a blank line, as far as the next title. Any other list ends."""
        if not self.billing or self.awaits_names:
            return
        if self.billing.group and not to_title and self.found and self.found[-1].character:
            self.billing, self.heading = Billing(meanings=(ACTING,)), None
        elif self.billing.performs and not (to_title or self.billing.group):
            self.billing = replace(self.heading or self.billing, characters=NOTHING)
        else:
            self.billing = self.heading = None

    def _read_ensemble(self, listing: Listing) -> None:
        """The names beneath it are its members."""
        self._credit(listing.names, Billing(meanings=(listing.ensemble,), of_groups=True))
        self.billing, self.heading = Billing(meanings=(listing.ensemble,)), None

    def _heading_after(self, billing: Billing) -> Billing | None:
        """A cast's heading stays in force over further lists of performers. Any other ends."""
        if not billing.performs:
            return None
        if words("cast_headings").opening(billing.wording):
            return replace(billing)
        return self.cast_heading

    def _credit_with_doubt(self, listed: Span, wording: Span) -> None:
        self._credit(listed, replace(billing_for(wording, self.jobs), doubt=doubts.UNKNOWN_JOB))

    def _credit(self, listed: Span, billing: Billing) -> list[Credit]:
        credits = credit_names(listed, billing, self.jobs, self.names)
        self.found += credits
        self.billing = replace(billing) if credits else self.billing
        return credits


def _gives_an_occasion(wording: Span) -> bool:
    """“Créé dans le cadre du” leads to an event, unless it goes on to a "par"."""
    has_an_agent = words("agent_prepositions").closing(wording)
    return bool(words("occasions").within(wording)) and not has_an_agent
