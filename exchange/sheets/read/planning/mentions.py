"""The credits that a row asks for, as text, before anything is looked up."""

import re
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.headings import claim_of, job_of
from exchange.sheets.read.planning.characters import CastList, characters_among_roles
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.lists import (
    INSTITUTION_CODES,
    Listed,
    ListReader,
    commas_part_people,
)
from exchange.sheets.read.planning.roles import Job, Jobs
from exchange.sheets.read.sheet import Layout
from exchange.sheets.targets import ROLE_PREFIX, lists_names
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words, meaning_of
from records.parsing.names import is_placeholder, looks_like_group, split_names
from vocab.performers import DIRECTOR_CODES, PERFORMER_CODES

COMPANY_CODES = frozenset({"prn"})
NOTHING = re.compile(r"[-–—_./]*|0|#?n/a", re.IGNORECASE)
PERSONAL = re.compile(r"(?!L[ea]s? )[^\s—–]+(?: [^\s—–]+){1,3}")
NEGATION = re.compile(r"(?:[Nn]ot?|[Nn]on|[Ss]ans|[Pp]as de) [a-zà-ÿ ]+")
PROSE = re.compile(r" (?:-|by|par|with) |^\d+ [a-z]|^(?:[^ (]+ ){7}[^(]")
DETAILS = (
    "character", "character_description", "group", "assists", "show", "change", "replaces",
    "source", "page", "note", "agent_id", "credit_id",
)  # fmt: skip


class ListColumn:
    """A column whose cells list the people of one job, or several jobs with their people."""

    def __init__(self, context: Context, jobs: Jobs, index: int) -> None:
        self.context, self.jobs, self.index = context, jobs, index
        sheet = context.sheet
        self.target, cells = sheet.targets[index], sheet.table.distinct(index)
        self.own_jobs = self._own_jobs() if any(not is_placeholder(c) for c in cells) else [Job()]
        codes = {job.role.code for job in self.own_jobs if job.role}
        self.is_company, self.is_director = (
            bool(codes & COMPANY_CODES),
            bool(codes & DIRECTOR_CODES),
        )
        self.is_cast = bool(codes & PERFORMER_CODES)
        choice = sheet.choice(sheet.options.commas, index)
        self.reader = ListReader(
            cells,
            context.roles.wordings,
            commas=choice == "people"
            if choice
            else commas_part_people(sheet, index, context.roles.wordings),
            jobs=self.target == "credits",
            groups=bool(codes & INSTITUTION_CODES),
        )
        self.pieces = self.reader.headings(cells)
        self._list = CastList(context, index, self.reader, jobs) if self.is_cast else self.reader
        self._cells: dict[str, list[CreditStatement]] = {"": []}
        self.has_commas = any("," in cell for cell in cells)

    def _own_jobs(self) -> list[Job]:
        header = self.context.sheet.table.headers[self.index]
        if self.target == "wording" and header:
            return self.jobs.of_wording(job_of(header))
        code = "aut" if self.target == "author" else self.target.removeprefix(ROLE_PREFIX)
        return [Job(self.context.roles.by_code(code))]

    def read(self, row: Row) -> list[CreditStatement]:
        cell = row.cells[self.index]
        if cell not in self._cells:
            entries = [one for one in self._list.read(cell) if self._is_someone(one, row)]
            self._cells[cell] = [mention for one in entries for mention in self._mentions(one)]
            self._warn_of_doubts(entries, row)
        return self._cells[cell]

    def _is_someone(self, entry: Listed, row: Row) -> bool:
        if is_nobody := fold(entry.name) in folded_words("unnamed_credits") or NEGATION.fullmatch(
            entry.name
        ):
            message = _("“%(text)s” names nobody, so no credit is made.")
            self.context.warn(message % {"text": entry.name}, row, self.index)
        return not is_nobody

    def _warn_of_doubts(self, entries: list[Listed], row: Row) -> None:
        if headings := dict.fromkeys(entry.heading for entry in entries if entry.heading):
            message = _("These lines are read as headings, not as names: %(headings)s.")
            self.context.warn(message % {"headings": "; ".join(headings)}, row, self.index)
        for name, *_rest in () if self.reader.groups else entries:
            is_odd = name[0].islower() or (self.reader.commas and PROSE.search(name))
            if is_odd and not (looks_like_group(name) or row.cells[self.index].islower()):
                message = _("“%(text)s” is imported as a name, but may not be one. Check it.")
                self.context.warn(message % {"text": name[:120]}, row, self.index)

    def _mentions(self, entry: Listed) -> list[CreditStatement]:
        jobs, group, character, note = self.own_jobs, entry.heading, entry.character, entry.bracket
        is_job = entry.label and (self.reader.jobs or self.jobs.is_known(entry.label))
        if is_job:
            jobs = self.jobs.of_wording(entry.label)
        elif entry.label.lower().endswith((" by", " par", " de", " with", " avec", " of")):
            jobs = [Job(job.role if self.is_cast else None, entry.label) for job in jobs[:1]]
        elif entry.label:
            group = " – ".join(filter(None, (group, entry.label)))
        is_group = self.is_company or (self.reader.groups and not PERSONAL.fullmatch(entry.name))
        kind = Agent.Kind.GROUP.value if is_group and not is_job else ""
        return [
            CreditStatement(entry.name, kind, "", *job, character, group=group, note=note)
            for job in jobs
        ]


class Mentions:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.jobs = Jobs(context)
        sheet = context.sheet
        columns = [
            ListColumn(context, self.jobs, index)
            for index, target in enumerate(sheet.targets)
            if lists_names(target)
        ]
        _tell_of_commas(context, columns)
        pieces = frozenset(piece for column in columns for piece in column.pieces)
        for column in columns:
            column.reader.pieces = pieces
        self.authors = [column for column in columns if column.target == "author"]
        self.lists = [column for column in columns if column.target != "author"]
        self.has_names = sheet.has("name", "agent_id", "credit_id")
        self._person = sheet.getter("name", "given_name", "kind", "printed_name")
        self._job = sheet.getter("role", "printed_role")
        self._details = sheet.getter(*DETAILS)
        self._splits = sheet.choice(sheet.options.commas, sheet.index("name")) == "people"
        self._has_roles = bool(sheet.distinct("role", "credit_id"))
        job = job_of(sheet.heading(sheet.index("name"))) if sheet.has("name") else ""
        is_job = job and not claim_of(job) and not self._has_roles and self.jobs.is_known(job)
        self._heading_jobs = self.jobs.of_wording(job) if is_job else []
        self._cites_shows = sheet.layout == Layout.SHOWS
        casts = [column for column in self.lists if column.is_cast]
        parts = [] if self.has_names else sheet.indexes("character")
        self._parts = dict(zip(casts, parts, strict=False))
        self._characters = characters_among_roles(context, self.jobs)
        _tell_of_unplayed(context, parts[len(casts) :] if parts else sheet.indexes("character")[1:])

    def names(self, rows: list[Row]) -> set[str]:
        """Every name that may have to be looked up."""
        columns = [*self.lists, *self.authors]
        names = {mention.name for row in rows for c in columns for mention in c.read(row)}
        for name, given_name in {self._person(row.cells)[:2] for row in rows}:
            names.update(self._split(" ".join(f"{given_name} {name}".split())))
        return names.union(self.context.sheet.distinct("assists"))

    def of(self, row: Row) -> list[CreditStatement]:
        mentions = self._named(row) if self.has_names else []
        if not self.lists:
            return mentions
        context = self.context
        source: dict[str, Any] = (
            {} if self._cites_shows else {k: context.value(row, k) for k in ("source", "page")}
        )
        for column in self.lists:
            listed, extra = column.read(row), source if any(source.values()) else {}
            if column in self._parts and (character := _plain(row.cells[self._parts[column]])):
                extra = extra | {"character": character}
            mentions += [mention._replace(**extra) for mention in listed] if extra else listed
        return mentions

    def _named(self, row: Row) -> list[CreditStatement]:
        name, given_name, kind, printed_name = self._person(row.cells)
        details = self._details(row.cells)
        if not any(details[-2:]):
            name = " ".join(self.context.value(row, "name").split())
            details = tuple([cell and _plain(cell) for cell in details])
            if given_name and (given_name := self.context.value(row, "given_name")):
                name = f"{given_name} {name}".strip()
            if not name:
                self._warn_of_nobody(row)
                return []
        if self._cites_shows:
            details = (*details[:7], "", "", "", *details[10:])
        if self._characters and (part := self.context.sheet.cell(row, "role")) in self._characters:
            details = (part, *details[1:])
        kind = kind and self._kind(kind, row)
        return [
            CreditStatement(one, kind, printed_name, *job, *details)
            for one in self._split(name)
            for job in self._jobs(row, is_player=bool(details[0]))
        ]

    def _split(self, name: str) -> list[str]:
        return split_names(name) if self._splits else [name]

    def _warn_of_nobody(self, row: Row) -> None:
        if cell := self.context.sheet.cell(row, "name"):
            message = _("“%(text)s” names nobody, so no credit is made.")
            self.context.warn(message % {"text": cell}, row, "name")

    def _kind(self, cell: str, row: Row) -> str:
        if not (kind := meaning_of("agent_kinds", cell)) and _plain(cell):
            message = _("“%(text)s” is neither “person” nor “group”. The name itself decides.")
            self.context.warn(message % {"text": cell[:80]}, row, "kind")
        return kind

    def _jobs(self, row: Row, *, is_player: bool) -> list[Job]:
        role, printed = self._job(row.cells)
        if self._has_roles and role not in self._characters:
            jobs = self.jobs.of_cell(role and _plain(role))
            return [Job(job.role, printed) for job in jobs] if printed else jobs
        if printed:
            return self.jobs.of_wording(printed)
        return self._heading_jobs or [Job(self.context.roles.by_code("act") if is_player else None)]


def _tell_of_unplayed(context: Context, indexes: list[int]) -> None:
    """Columns of characters that no column of actors goes with."""
    sheet = context.sheet
    if left := [sheet.heading(index) for index in indexes if sheet.table.distinct(index)]:
        context.plan.warn(_("Columns not imported: %(columns)s.") % {"columns": "; ".join(left)})


def _tell_of_commas(context: Context, columns: list[ListColumn]) -> None:
    messages = {
        True: _("A comma parts two names in: %(columns)s."),
        False: _("A comma is part of a name in: %(columns)s."),
    }
    for parts, message in messages.items():
        alike = [
            column for column in columns if column.has_commas and column.reader.commas == parts
        ]
        if alike:
            headings = "; ".join(context.sheet.heading(column.index) for column in alike)
            context.plan.remark(message % {"columns": headings})


def _plain(cell: str) -> str:
    """A character may be called "Unknown" or "Personne", but not "-"."""
    return "" if len(cell) < 5 and NOTHING.fullmatch(cell) else cell
