"""Walk down the clauses, reading together each run of lines that name no known job."""

from dataclasses import replace

from programmes.reading.credits import blocks, doubts
from programmes.reading.credits.billing import ACTING, Billing, billing_for
from programmes.reading.credits.blocks import LabelledNames
from programmes.reading.credits.cast_pairs import pair_up
from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.entries import Bare, Clause, Heading, Listing, Pair
from programmes.reading.credits.headings import HeadingWalker
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.phrases import words
from programmes.reading.proposals import GROUP, Credit
from programmes.reading.spans import NOTHING, Span

_FEW_ROWS = 3
_NOBODY = Bare(NOTHING)
_ACTORS = Billing(meanings=(ACTING,))


class CreditWalker(HeadingWalker):
    names_first: bool | None = None
    """The order of the last cast whose order was plain."""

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
                end = blocks.end_of_run(self.clauses, place)
                self._read_run(place, end)
            else:
                self.billing = self.heading = None
            place = end
        return self.found

    def _read_run(self, start: int, end: int) -> None:
        """Read together the lines of a block that name no known job."""
        clauses = self.clauses[start:end]
        self._enter_run(start)
        run = [self._entry_in_run(clause) for clause in clauses]
        entries = pair_up(run, self.jobs, self.names, in_cast=self.in_cast)
        pairs = [entry for entry in entries if isinstance(entry, Pair)]
        rows = blocks.orient(pairs, self.names, self.names_first)
        is_cast, is_credible = self._is_cast(rows, start, end), self._is_credible(rows, start, end)
        if not (self.billing or rows or clauses[0].line.is_aside):
            self.billing = self._of_list_alone(run)
        rows = self._with_lone_row_flagged(rows)
        is_a_column = not (rows or clauses[0].opens_block) and blocks.is_a_column_of_names(
            run, self.names
        )
        waiting = iter(rows)
        for entry, clause in zip(entries, clauses, strict=True):
            if isinstance(entry, Bare) and entry.names and self._entry_in_run(clause) != _NOBODY:
                self._read_names(entry.names, clause, is_a_column=is_a_column)
            elif isinstance(entry, Pair) and is_credible:
                self._read_row(next(waiting), is_cast=is_cast)

    def _enter_run(self, start: int) -> None:
        """Larger type parts two lists as a blank line does."""
        first = self.clauses[start]
        is_larger = first.line.is_heading and not self.clauses[start - 1].line.is_heading
        if first.opens_block or is_larger:
            self._cross_blank_line(to_title=first.line.is_heading)

    def _with_lone_row_flagged(self, rows: list[LabelledNames]) -> list[LabelledNames]:
        """Outside a cast, one row may as well be a job that the wordings lack."""
        if len(rows) != 1 or self.in_cast or rows[0].pair.is_settled or rows[0].pair.doubt:
            return rows
        if blocks.are_characters(rows, self.names):
            return rows
        return [rows[0]._replace(pair=replace(rows[0].pair, doubt=doubts.JOB_OR_CHARACTER))]

    def _of_list_alone(self, run: list[Pair | Bare]) -> Billing | None:
        is_a_cast = blocks.is_a_list_of_people(run, self.jobs, self.names)
        return replace(_ACTORS, doubt=doubts.NO_JOB) if is_a_cast else None

    def _entry_in_run(self, clause: Clause) -> Pair | Bare:
        """Where actors go by their titles, a line with none names nobody."""
        entry, titles = clause.entry, words("titles", "plural_titles")
        if isinstance(entry, Pair) and entry.is_settled:
            return entry
        last = self.found[-_FEW_ROWS:]
        is_a_playbill = len(last) == _FEW_ROWS and all(titles.opening(Span(c.name)) for c in last)
        if is_a_playbill and not self.awaits_names and not titles.within(clause.line.span):
            return entry if isinstance(entry, Pair) and entry.has_colon else _NOBODY
        return entry if isinstance(entry, Pair | Bare) else _NOBODY

    def _is_credible(self, rows: list[LabelledNames], start: int, end: int) -> bool:
        if not self.awaits_names and blocks.are_scenes(rows, self.names):
            return False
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
        if self.is_under_crew and not self.in_cast and len(rows) < _FEW_ROWS:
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
        else:
            self._read_open_row(row, is_cast=is_cast)

    def _read_open_row(self, row: LabelledNames, *, is_cast: bool) -> None:
        """The label may be a company, an instrument, a song, a character or a job."""
        cast = self.cast_heading
        if blocks.is_a_company(row, self.names):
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
        billing = self.billing
        is_free = not (self.awaits_names or (billing and billing.performs and billing.wording))
        among_jobs = bool(billing) and not (self.awaits_names or clause.line.is_heading)
        wording = blocks.unknown_job(listed, self.names) if among_jobs else NOTHING
        if is_free and blocks.each_has_a_job(listed, self.jobs, self.names):
            self._credit(listed, Billing())
            self.billing = None
        elif wording and not self.in_cast:
            self._credit_with_doubt(listed.after(wording), wording)
        elif billing and self._continues_list(listed, billing, clause, is_a_column=is_a_column):
            self._credit(listed, billing.carried_to(listed))
        else:
            self._read_stray_line(listed, clause, among_jobs=among_jobs)

    def _read_stray_line(self, listed: Span, clause: Clause, *, among_jobs: bool) -> None:
        """A company or a crew may need no wording. Other words end any list but a cast."""
        is_a_notice = clause.opens_block and any(map(str.isdigit, listed.outside_brackets))
        if among_jobs and (company := words("company_words").opening(listed)):
            meanings = billing_for(company, self.jobs).meanings
            self._credit(listed, Billing(meanings=meanings, doubt=doubts.NO_JOB))
        elif team := blocks.closing_team(listed):
            billing = billing_for(team, self.jobs)
            wording = words("joiners").opening(listed)
            self._credit(team, Billing(wording, billing.meanings, doubt=doubts.NO_JOB))
        elif words("plural_titles").opening(listed) and not clause.line.is_aside:
            self._credit(listed, replace(_ACTORS, doubt=doubts.NO_JOB))
        elif clause.line.is_heading or is_a_notice or not (listed.text[0] == "(" or self.in_cast):
            self.billing = self.heading = None

    def _continues_list(
        self, listed: Span, billing: Billing, clause: Clause, *, is_a_column: bool
    ) -> bool:
        """Whether a line with no job of its own belongs to the list above it."""
        mentions = self.names.read(listed, backers=billing.backs)
        is_led = self.awaits_names or bool(words("joiners", "prepositions").opening(listed))
        if mentions and (billing.backs or words("thanking").within(billing.wording)):
            return is_led or not (listed.text.isupper() or clause.line.is_prose)
        if not mentions or blocks.is_a_notice(listed):
            return False
        if all(mention.kind == GROUP for mention in mentions):
            return self.awaits_names or bool(words("joiners").opening(listed))
        is_list = is_led or len(mentions) > 1 or is_a_column
        needed = self._likeness_needed(billing, clause, is_list=is_list)
        return max(mention.likeness for mention in mentions) >= needed

    def _likeness_needed(self, billing: Billing, clause: Clause, *, is_list: bool) -> float:
        """How much a line must look like names: the less, the more its place suggests them."""
        if self.awaits_names and not billing.group and not clause.opens_block:
            return 0
        in_column = not clause.opens_block and (billing.performs or self.heading is not None)
        return POSSIBLE / 2 if is_list or in_column else LIKELY
