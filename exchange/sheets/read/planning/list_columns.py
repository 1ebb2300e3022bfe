"""Columns whose cells list names: what each shows about its cells, and the credits in them."""

import re
from dataclasses import replace

from django.utils.translation import gettext as _

from catalogue.intake.credit_text import CreditText, CreditTextReader, StatedCredit
from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent
from catalogue.reader_context import known_kinds
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.headings import job_in, job_of, plain_job
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.roles import CastOrder, Job, Jobs
from exchange.sheets.read.sheet import Sheet
from exchange.sheets.targets import ROLE_PREFIX, lists_names
from programmes.reading.credits.cells import CellReader
from programmes.reading.credits.entries import Hints
from records.parsing.conjunctions import CONJUNCTION
from records.parsing.folding import fold
from records.parsing.groups import looks_like_group
from records.parsing.names import comma_separates
from records.parsing.placeholders import is_placeholder
from vocab.models import Term
from vocab.performers import COMPANY_CODES, DIRECTOR_CODES, INSTITUTION_CODES
from vocab.roles import role_counts_as
from vocab.wordings import Wordings, codes_of

SAMPLE = 2000
LONGEST_USUAL_NAME = 7
BLANK_LINE = re.compile(r"\n[^\S\n]*+\n")
SURNAME_AND_GIVEN = re.compile(r"[^\s(),;]+ \([^\W\d]")


class ListColumn:
    """A column whose cells list the people of one job, or several jobs with their people."""

    def __init__(self, context: Context, jobs: Jobs, index: int) -> None:
        self.context, self.jobs, self.index = context, jobs, index
        self.target, cells = context.sheet.targets[index], context.sheet.table.distinct(index)
        self.own_jobs = [Job()] if all(map(is_placeholder, cells)) else self._own_jobs()
        roles = [job.role for job in self.own_jobs if job.role]
        codes = tuple(code for role in roles for code in codes_of(role.code, role.relator))
        self.hints = self._hints(cells[:SAMPLE], codes)
        self.is_company = not COMPANY_CODES.isdisjoint(codes)
        self.is_director = any(role_counts_as(role, DIRECTOR_CODES) for role in roles)
        self.is_cast = self.hints.lists_performers
        self.has_commas = any("," in cell for cell in cells)
        self._grammar = CellReader(context.roles.wordings, self.hints)
        blocks = filter(BLANK_LINE.search, cells[:SAMPLE])
        self.piece_titles = {
            fold(line) for cell in blocks for line in self._grammar.title_lines(cell)
        }
        self._cells: dict[str, list[CreditStatement]] = {"": []}
        self._told_of_brackets = False

    def start_reading(self, piece_titles: frozenset[str]) -> None:
        """The titles of pieces are known only once every column has been looked at."""
        order = CastOrder(self.context, self.index, self._grammar)
        hints = replace(self.hints, piece_titles=piece_titles, actor_is_first=order.actor_is_first)
        cells = self.context.sheet.table.distinct(self.index)
        known = known_kinds({fold(cell) for cell in cells if CONJUNCTION.search(cell)})
        self._reader = CreditTextReader(
            self.context.roles, hints, find_jobs=self._find_jobs, known_names=known
        )

    def read(self, row: SheetRow) -> list[CreditStatement]:
        cell = row.cells[self.index]
        if cell not in self._cells:
            text = self._reader.read(cell)
            self._cells[cell] = [self._with_kind(credit) for credit in text.credits]
            self._warn_of_doubts(text, row)
            self._tell_of_brackets(cell)
        return self._cells[cell]

    def _own_jobs(self) -> list[Job]:
        header = self.context.sheet.table.headers[self.index]
        if self.target == "wording" and header:
            return self.jobs.of_wording(job_of(header))
        code = "aut" if self.target == "author" else self.target.removeprefix(ROLE_PREFIX)
        return [Job(self.context.roles.by_code(code))]

    def _hints(self, cells: list[str], codes: tuple[str, ...]) -> Hints:
        hints = Hints(codes=None if self.target == "credits" else codes)
        is_of_groups = hints.codes == () and sum(map(looks_like_group, cells)) * 2 > len(cells)
        sheet = self.context.sheet
        choice = sheet.choice(sheet.options.commas, self.index)
        inverted = sum(bool(SURNAME_AND_GIVEN.match(cell)) for cell in cells)
        one_a_line = sum("\n" in c and "," not in c and not BLANK_LINE.search(c) for c in cells)
        has_long_lists = one_a_line * 4 < sum("," in cell for cell in cells)
        return replace(
            hints,
            is_a_job=self.jobs.is_known,
            lists_institutions=is_of_groups or not INSTITUTION_CODES.isdisjoint(codes),
            commas_part_names=choice == "people"
            if choice
            else commas_part_people(sheet, self.index, self.context.roles.wordings),
            brackets_hold_given_names=inverted * 3 > len(cells) and not hints.lists_performers,
            blocks_have_titles=has_long_lists or not hints.has_job,
        )

    def _find_jobs(self, wording: str, role: Term | None) -> list[Job]:
        """The sheet's own knowledge of a wording comes first: its language, and any answer."""
        if not wording:
            is_own = self.hints.has_job and (not role or role in (j.role for j in self.own_jobs))
            return self.own_jobs if is_own else [Job(role)]
        return self.jobs.of_reading(wording, role)

    def _with_kind(self, credit: StatedCredit) -> CreditStatement:
        """Only a column of companies or backers settles a kind. Elsewhere the name decides."""
        statement = credit.statement
        is_own = Job(statement.role, statement.printed_role) in self.own_jobs
        if is_own and self.is_company:
            return statement._replace(kind=Agent.Kind.GROUP.value)
        if statement.kind == Agent.Kind.GROUP and (self.hints.lists_institutions or not is_own):
            return statement
        return statement._replace(kind="")

    def _warn_of_doubts(self, text: CreditText, row: SheetRow) -> None:
        cell = row.cells[self.index]
        if text.unplaced:
            message = (
                _("These words are in no credit, and are not imported: “%(text)s”.")
                if text.credits
                else _("“%(text)s” names nobody, so no credit is made.")
            )
            words = " … ".join(text.unplaced) if text.credits else cell
            self.context.warn(message % {"text": words[:500]}, row, self.index)
        if "\n" in cell and (titles := self._reader.grammar.title_lines(cell)):
            message = _("These lines are read as headings, not as names: %(headings)s.")
            self.context.warn(message % {"headings": "; ".join(titles)}, row, self.index)
        for name in dict.fromkeys(credit.statement.name for credit in text.credits):
            if not self.hints.lists_institutions and _is_odd(name, cell):
                message = _("“%(text)s” is imported as a name, but may not be one. Check it.")
                self.context.warn(message % {"text": name[:120]}, row, self.index)

    def _tell_of_brackets(self, cell: str) -> None:
        if self._told_of_brackets or "(" not in cell:
            return
        if any(one.character and f"({one.character}" in cell for one in self._cells[cell]):
            self._told_of_brackets = True
            self.context.plan.remark(
                _("What follows a name in brackets is read as a character."),
                place=self.context.sheet.column_place(self.index),
            )


def list_columns(context: Context, jobs: Jobs) -> list[ListColumn]:
    targets = enumerate(context.sheet.targets)
    columns = [ListColumn(context, jobs, index) for index, target in targets if lists_names(target)]
    piece_titles = frozenset(title for column in columns for title in column.piece_titles)
    for column in columns:
        column.start_reading(piece_titles)
    _tell_of_commas(context, columns)
    return columns


def commas_part_people(sheet: Sheet, index: int, wordings: Wordings) -> bool:
    """What a column's own cells say, with those of its numbered sisters."""
    jobs = [fold(plain_job(job_in(header))) for header in sheet.table.headers]
    target, cells = sheet.targets[index], sheet.table.distinct(index)[:200]
    code = target.removeprefix(ROLE_PREFIX)
    codes = wordings.codes(jobs[index]) if target == "wording" else (code,)
    has_groups = sum(map(looks_like_group, cells)) * 4 >= len(cells)
    if target == "credits" or (INSTITUTION_CODES.intersection(codes[:1]) and has_groups):
        return True
    sisters = [other for other, job in enumerate(jobs) if job and job == jobs[index]]
    return comma_separates(cell for i in sisters or [index] for cell in sheet.table.distinct(i))


def _is_odd(name: str, cell: str) -> bool:
    is_lower_case = name[:1].islower() and not cell.islower()
    is_long = len(name.split()) > LONGEST_USUAL_NAME or " - " in name or ":" in name
    is_odd = is_lower_case or is_long or name[:1].isdigit()
    return is_odd and not looks_like_group(name)


def _tell_of_commas(context: Context, columns: list[ListColumn]) -> None:
    messages = {
        True: _("A comma parts two names in: %(columns)s."),
        False: _("A comma is part of a name in: %(columns)s."),
    }
    with_commas = [column for column in columns if column.has_commas]
    for parts, message in messages.items():
        if alike := [column for column in with_commas if column.hints.commas_part_names == parts]:
            headings = "; ".join(context.sheet.heading(column.index) for column in alike)
            context.plan.remark(message % {"columns": headings})
