"""Walk down the clauses, carrying each heading to the names beneath it."""

from collections.abc import Sequence
from dataclasses import replace

from programmes.reading.credits import blocks, doubts
from programmes.reading.credits.blocks import LabelledNames
from programmes.reading.credits.cast_pairs import pair_up
from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.crediting import ACTING, Billing, billing_for, credit_names
from programmes.reading.credits.entries import Bare, Clause, Heading, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP, PERSON, Credit
from programmes.reading.spans import NOTHING, Span
from vocab.performers import PERFORMER_CODES

_NEAR = 3
_TITLED_RUN = 3
_ACTORS = Billing(meanings=(ACTING,))
_MUSICAL = frozenset({"mus", "itr", "sng"})
_DESIGNING = frozenset({"lgd", "cst", "std", "sds", "vdg", "mka"})


class CreditWalker:
    def __init__(self, clauses: Sequence[Clause], jobs: JobReader, names: NameReader) -> None:
        self.clauses, self.jobs, self.names = clauses, jobs, names
        self.found: list[Credit] = []
        self.billing: Billing | None = None
        """That of the last list, which a line of names alone would carry on."""
        self.heading: Billing | None = None
        """That of the heading still in force."""
        self.is_under_crew = False
        """A heading such as "Production team" has come since the last performer."""
        self.names_first: bool | None = None
        """The order of the last cast whose order was plain."""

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

    def credits(self) -> list[Credit]:
        place = 0
        while place < len(self.clauses):
            clause, end = self.clauses[place], place + 1
            if isinstance(clause.entry, Heading):
                self._read_heading(clause.entry)
            elif isinstance(clause.entry, Listing) and clause.entry.ensemble:
                self._read_ensemble(clause.entry)
            elif isinstance(clause.entry, Listing) and self._is_trusted(clause.entry, place):
                self._read_listing(clause.entry, clause)
            elif isinstance(clause.entry, Pair | Bare):
                end = self._end_of_run(place)
                self._read_run(place, end)
            else:
                self.billing = self.heading = None
            place = end
        return self.found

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
        billing = billing_for(wording, self.jobs)
        if self.billing and self.found and not self.awaits_names:
            if words("assisting").opening(wording):
                return replace(billing, assists=self.found[-1].name)
            if self.billing.roles & _MUSICAL and any("cnd" in codes for codes in billing.meanings):
                return billing.conducting()
            if (
                self.found[-1].kind == GROUP
                and self.billing.roles & _MUSICAL
                and wording.text in words("conducting")
            ):
                return replace(billing, meanings=(("cnd", "msd"),))
            joins_backers = self.billing.backs and wording.text in words("with") and of_groups
            collaborates = words("collaborating").opening(wording) and not self.billing.performs
            if joins_backers or collaborates:
                return replace(billing, meanings=self.billing.meanings, doubt=doubts.GUESSED_ROLE)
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
        if words("publishing").within(listing.wording):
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
        heading, self.heading = self.heading, self._heading_after(billing)
        credits = self._credit(listing.names, billing)
        for credit in credits:
            if credit.kind == PERSON and not billing.performs:
                self.names.remember_person(credit.name)
        if listing.is_weak or not credits:
            self.billing = self.heading = None
        elif (
            listing.job_follows
            and heading
            and heading.performs
            and (billing.roles & PERFORMER_CODES or listing.doubt)
        ):
            self.billing, self.heading = replace(heading), heading
        elif listing.job_follows:
            self.billing = None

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

    def _end_of_run(self, place: int) -> int:
        for end in range(place + 1, len(self.clauses)):
            clause = self.clauses[end]
            is_gap = clause.opens_block and not self._is_double_spaced(end)
            is_break = is_gap or clause.line.is_heading
            if is_break or not isinstance(clause.entry, Pair | Bare):
                return end
        return len(self.clauses)

    def _is_double_spaced(self, place: int) -> bool:
        last, clause = self.clauses[place - 1], self.clauses[place]
        are_rows = isinstance(last.entry, Pair) and isinstance(clause.entry, Pair)
        return (are_rows and last.opens_block) or self._is_a_couplet(place - 2, place + 2)

    def _is_a_couplet(self, start: int, end: int) -> bool:
        """Blocks of two lines each, as an actor and a character are."""
        clauses = self.clauses[max(start, 0) : end]
        is_closed = (
            end >= len(self.clauses)
            or self.clauses[end].opens_block
            or not isinstance(self.clauses[end].entry, Bare)
        )
        is_opened = (
            start <= 0
            or clauses[0].opens_block
            or isinstance(self.clauses[start - 1].entry, Heading)
        )
        is_even = [one.opens_block for one in clauses[1:]] == [False, True, False]
        return (
            is_opened and is_closed and is_even and all(isinstance(c.entry, Bare) for c in clauses)
        )

    def _read_run(self, start: int, end: int) -> None:
        """Read together the lines of a block that name no known job."""
        clauses = self.clauses[start:end]
        if clauses[0].opens_block:
            self._cross_blank_line(to_title=clauses[0].line.is_heading)
        run = [self._entry_in_run(clause) for clause in clauses]
        entries = pair_up(run, self.jobs, self.names, in_cast=self.in_cast)
        pairs = [entry for entry in entries if isinstance(entry, Pair)]
        rows = blocks.orient(pairs, self.names, self.names_first)
        is_cast, is_credible = self._is_cast(rows, start, end), self._is_credible(rows, start, end)
        is_a_list = blocks.is_a_list_of_people(run, self.jobs, self.names)
        if is_a_list and not (self.billing or rows or clauses[0].line.is_aside):
            self.billing = Billing(meanings=(ACTING,), doubt=doubts.NO_JOB)
        is_a_column = not rows and blocks.is_a_column_of_names(run, self.names)
        waiting = iter(rows)
        for entry, clause in zip(entries, clauses, strict=True):
            if isinstance(entry, Bare) and self._entry_in_run(clause) != Bare(NOTHING):
                self._read_names(entry.names, clause, is_a_column=is_a_column)
            elif isinstance(entry, Pair) and is_credible:
                self._read_row(next(waiting), is_cast=is_cast)

    def _entry_in_run(self, clause: Clause) -> Pair | Bare:
        """Where actors go by their titles, a line with none names nobody."""
        entry, titles = clause.entry, words("titles", "plural_titles")
        if isinstance(entry, Pair) and entry.is_settled:
            return entry
        last = self.found[-_TITLED_RUN:]
        is_a_playbill = len(last) == _TITLED_RUN and all(titles.opening(Span(c.name)) for c in last)
        if is_a_playbill and not self.awaits_names and not titles.within(clause.line.span):
            return entry if isinstance(entry, Pair) and entry.has_colon else Bare(NOTHING)
        return entry if isinstance(entry, Pair | Bare) else Bare(NOTHING)

    def _cross_blank_line(self, *, to_title: bool) -> None:
        """A cast goes on past a blank line, as far as the next title. Any other list ends."""
        if not self.billing or self.awaits_names:
            return
        if self.heading and self.heading.group and not to_title:
            self.billing = self.heading = (
                _ACTORS if self.found and self.found[-1].character else None
            )
            self.billing = self.billing and replace(self.billing)
        elif self.billing.performs and not to_title:
            self.billing = replace(self.heading or self.billing, characters=NOTHING)
        else:
            self.billing = self.heading = None

    def _is_credible(self, rows: list[LabelledNames], start: int, end: int) -> bool:
        if self.billing:
            return True
        line = self.clauses[start].line
        if line.is_aside or (line.is_heading and len(rows) == 1):
            return False
        is_expected = end - start == len(self.clauses) or self._follows_a_job(start)
        return blocks.are_credits(rows, self.names, is_expected=is_expected)

    def _is_cast(self, rows: list[LabelledNames], start: int, end: int) -> bool:
        if self.heading and (self.awaits_names or not self.heading.performs):
            return self.heading.performs
        if self.is_under_crew and not self.in_cast and len(rows) < _NEAR:
            return False
        if blocks.are_characters(rows, self.names) or self._are_capitals_among_jobs(rows, start):
            return True
        job_follows = self._is_backstage(end)
        if self.billing:
            is_one_name = len(rows) == 1 == len(items(rows[0].names))
            return self.in_cast and not (job_follows and is_one_name)
        return len(rows) > 2 or not (job_follows or self._follows_a_job(start))

    def _are_capitals_among_jobs(self, rows: list[LabelledNames], start: int) -> bool:
        """Where jobs are in lower case, a label with a capital is a character."""
        last = self.clauses[start - 1].entry if start else None
        is_in_lower_case = (
            isinstance(last, Listing) and last.job_follows and last.wording.text.islower()
        )
        return is_in_lower_case and all(row.label.text[0].isupper() for row in rows)

    def _is_backstage(self, place: int) -> bool:
        entry = self.clauses[place].entry if place < len(self.clauses) else None
        return isinstance(entry, Listing) and not billing_for(entry.wording, self.jobs).performs

    def _follows_a_job(self, place: int) -> bool:
        if not place or self.clauses[place].line.is_heading:
            return False
        last = self.clauses[place - 1].entry
        return isinstance(last, Listing) and not last.is_weak

    def _read_row(self, row: LabelledNames, *, is_cast: bool) -> None:
        cast = self.cast_heading
        if row.pair.is_settled:
            self._read_characters(row, cast if cast and not cast.plays_music else _ACTORS)
        elif blocks.is_a_company(row, self.names):
            meanings = (cast or Billing()).meanings
            self._credit(row.label, cast or Billing())
            self._credit(row.names, Billing(row.label, meanings, group=row.label))
        elif cast and cast.plays_music and not looks_like_character(row.label):
            self._credit(row.names, Billing(row.label, cast.meanings, doubt=doubts.UNKNOWN_JOB))
        elif is_cast and not cast and blocks.is_a_musical_number(row):
            self._credit(row.names, Billing(row.label, (ACTING,), doubt=doubts.JOB_OR_CHARACTER))
        elif is_cast:
            self._read_characters(row, cast or _ACTORS)
        elif self.heading and not row.pair.has_colon:
            self._credit(row.names, replace(self.heading, note=row.label))
        elif blocks.is_an_unknown_job(row, self.names):
            self._credit_with_doubt(row.names, row.label)

    def _read_characters(self, row: LabelledNames, billing: Billing) -> None:
        """The actors of a crowd may run on to the next line; a single actor's part does not."""
        pair = row.pair
        if not (pair.is_settled or pair.doubt):
            self.names_first = row.names.start < row.label.start
        own = replace(
            billing,
            note=pair.note,
            description=pair.description,
            doubt=pair.doubt or ("" if billing.group else billing.doubt),
            takes_surnames=pair.is_settled and not pair.doubt,
        )
        if pair.instrument:
            meanings = billing_for(pair.instrument, self.jobs).meanings
            own = replace(own, instrument=pair.instrument, meanings=meanings)
        for label, actors, _pair in blocks.share_out(row):
            self._credit(actors, replace(own, characters=label))
        if len(items(row.names)) == 1 or row.pair.is_settled:
            self.billing = replace(billing)

    def _read_names(self, listed: Span, clause: Clause, *, is_a_column: bool) -> None:
        among_jobs = self.billing and not (self.awaits_names or clause.line.is_heading)
        is_free = not (
            self.awaits_names or (self.in_cast and self.billing and self.billing.wording)
        )
        if is_free and blocks.each_has_a_job(listed, self.jobs, self.names):
            self._credit(listed, Billing())
            self.billing = None
        elif (
            among_jobs and not self.in_cast and (wording := blocks.unknown_job(listed, self.names))
        ):
            self._credit_with_doubt(listed.after(wording), wording)
        elif self.billing and self._continues_list(
            listed, self.billing, clause, is_a_column=is_a_column
        ):
            self._credit(listed, self.billing.carried_to(listed))
        elif among_jobs and (company := words("company_words").opening(listed)):
            meanings = billing_for(company, self.jobs).meanings
            self._credit(listed, Billing(meanings=meanings, doubt=doubts.NO_JOB))
        elif team := blocks.closing_team(listed):
            billing = billing_for(team, self.jobs)
            wording = words("joiners").opening(listed)
            self._credit(team, Billing(wording, billing.meanings, doubt=doubts.NO_JOB))
        elif words("plural_titles").opening(listed) and not clause.line.is_aside:
            self._credit(listed, replace(_ACTORS, doubt=doubts.NO_JOB))
        elif clause.line.is_heading or not (listed.text.startswith("(") or self.in_cast):
            self.billing = self.heading = None

    def _continues_list(
        self, listed: Span, billing: Billing, clause: Clause, *, is_a_column: bool
    ) -> bool:
        """Whether a line with no job of its own belongs to the list above it."""
        mentions = self.names.read(listed, backers=billing.backs)
        is_led = self.awaits_names or bool(words("joiners", "prepositions").opening(listed))
        if mentions and (billing.backs or words("thanking").within(billing.wording)):
            return is_led or not listed.text.isupper()
        is_a_dedication = (
            words("dedicating").opening(listed).text.istitle()
            and listed.text[1:2] != "."
            and not self.awaits_names
        )
        if not mentions or is_a_dedication or any(map(str.isdigit, listed.outside_brackets)):
            return False
        if all(mention.kind == GROUP for mention in mentions):
            return self.awaits_names or bool(words("joiners").opening(listed))
        best = max(mention.likeness for mention in mentions)
        return best >= self._likeness_needed(
            billing,
            clause,
            is_list=is_led or len(mentions) > 1 or (is_a_column and not clause.opens_block),
        )

    def _likeness_needed(self, billing: Billing, clause: Clause, *, is_list: bool) -> float:
        """How much a line must look like names: the less, the more its place suggests them."""
        if self.awaits_names and not billing.group and not clause.opens_block:
            return 0
        in_column = not clause.opens_block and (billing.performs or self.heading is not None)
        return POSSIBLE / 2 if is_list or in_column else LIKELY

    def _credit_with_doubt(self, listed: Span, wording: Span) -> None:
        self._credit(listed, replace(billing_for(wording, self.jobs), doubt=doubts.UNKNOWN_JOB))

    def _credit(self, listed: Span, billing: Billing) -> list[Credit]:
        credits = credit_names(listed, billing, self.jobs, self.names)
        self.found += credits
        self.billing = replace(billing) if credits else self.billing
        return credits
