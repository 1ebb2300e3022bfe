"""The credits that a row asks for, as text, before anything is looked up."""

import re
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.statements import CreditStatement
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.headings import claim_of, job_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.list_columns import ListColumn, list_columns
from exchange.sheets.read.planning.roles import Job, Jobs, characters_among_roles
from exchange.sheets.read.sheet import Layout
from records.parsing.lexicon import meaning_of
from records.parsing.names import split_names

NOTHING = re.compile(r"[-–—_./]*|0|#?n/a", re.IGNORECASE)
DETAILS = (
    "character", "character_description", "group", "assists", "show", "change", "replaces",
    "source", "page", "note", "instrument", "agent_id", "credit_id",
)  # fmt: skip


class CreditColumns:
    def __init__(self, context: Context) -> None:
        self.context = context
        self.jobs = Jobs(context)
        sheet = context.sheet
        columns = list_columns(context, self.jobs)
        self.authors: list[ListColumn] = [column for column in columns if column.target == "author"]
        self.lists = [column for column in columns if column.target != "author"]
        self.has_names = sheet.has("name", "agent_id", "credit_id")
        self._person = sheet.getter("name", "given_name", "kind", "printed_name")
        self._job = sheet.getter("role", "printed_role", "role_relator", "instrument")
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
        self._instrument = sheet.index("instrument")
        self._players = None if self.has_names else _players_beside(context, casts)
        self._characters = characters_among_roles(context, self.jobs)
        _tell_of_unplayed(context, parts[len(casts) :] if parts else sheet.indexes("character")[1:])

    def names(self, rows: list[SheetRow]) -> set[str]:
        """Every name that may have to be looked up."""
        columns = [*self.lists, *self.authors]
        names = {one.name for row in rows for c in columns for one in c.read(row)}
        for name, given_name in {self._person(row.cells)[:2] for row in rows}:
            names.update(self._split(" ".join(f"{given_name} {name}".split())))
        return names.union(self.context.sheet.distinct("assists")) - {""}

    def of(self, row: SheetRow) -> list[CreditStatement]:
        statements = self._named(row) if self.has_names else []
        if not self.lists:
            return statements
        context = self.context
        source: dict[str, Any] = (
            {} if self._cites_shows else {k: context.value(row, k) for k in ("source", "page")}
        )
        for column in self.lists:
            listed, extra = column.read(row), source if any(source.values()) else {}
            if column in self._parts and (character := _plain(row.cells[self._parts[column]])):
                extra = extra | {"character": character}
            if column is self._players:
                listed = _with_instruments(listed, _plain(row.cells[self._instrument]))
            statements += [one._replace(**extra) for one in listed] if extra else listed
        return statements

    def _named(self, row: SheetRow) -> list[CreditStatement]:
        name, given_name, kind, printed_name = self._person(row.cells)
        details = self._details(row.cells)
        if not any(details[-2:]):
            details = tuple([cell and _plain(cell) for cell in details])
            if given_name and (given_name := self.context.value(row, "given_name")):
                name = f"{given_name} {self.context.value(row, 'name')}"
            if not (name := " ".join(name.split())):
                return []
        if self._cites_shows:
            details = (*details[:7], "", "", "", *details[10:])
        if self._characters and (part := self.context.sheet.cell(row, "role")) in self._characters:
            details = (part, *details[1:])
        kind = kind and self._kind(kind, row)
        fields: dict[str, Any] = dict(zip(DETAILS, details, strict=True))
        return [
            CreditStatement(one, kind, printed_name, *job, **fields)
            for one in self._split(name)
            for job in self._jobs(row, is_player=bool(details[0]))
        ]

    def _split(self, name: str) -> list[str]:
        """A cell of the name column holds one name, unless its commas part people."""
        return (self._splits and split_names(name)) or [name]

    def _kind(self, cell: str, row: SheetRow) -> str:
        if not (kind := meaning_of("agent_kinds", cell)) and _plain(cell):
            message = _("“%(text)s” is neither “person” nor “group”. The name itself decides.")
            self.context.warn(message % {"text": cell[:80]}, row, "kind")
        return kind

    def _jobs(self, row: SheetRow, *, is_player: bool) -> list[Job]:
        role, printed, relator, instrument = self._job(row.cells)
        if self._has_roles and role not in self._characters:
            if relator and "://" in role and not self.context.roles.named(role):
                role = relator
            jobs = self.jobs.of_cell(role and _plain(role))
            return [Job(job.role, printed) for job in jobs] if printed else jobs
        if printed:
            return self.jobs.of_wording(printed)
        if self._heading_jobs:
            return self._heading_jobs
        player = self.context.roles.by_code("act") if is_player else None
        return [Job((instrument and self.jobs.player_of(instrument)) or player)]


def _players_beside(context: Context, casts: list[ListColumn]) -> ListColumn | None:
    """The column of performers that is nearest to that of instruments: on its left, in a tie."""
    if not context.sheet.has("instrument"):
        return None
    index = context.sheet.index("instrument")
    if not casts:
        _tell_of_unplayed(context, [index])
    return min(casts, key=lambda column: abs(column.index - index), default=None)


def _with_instruments(listed: list[CreditStatement], cell: str) -> list[CreditStatement]:
    """As many instruments as names go one to each. Otherwise each name has them all."""
    each = [one.strip() for one in re.split(r"[,;/\n]", cell)]
    if len(each) != len(listed):
        each = [cell] * len(listed)
    pairs = zip(listed, each, strict=True)
    return [one._replace(instrument=one.instrument or own) for one, own in pairs]


def _tell_of_unplayed(context: Context, indexes: list[int]) -> None:
    """Columns of characters or instruments that no column of actors goes with."""
    sheet = context.sheet
    if left := [sheet.heading(index) for index in indexes if sheet.table.distinct(index)]:
        context.plan.warn(_("Columns not imported: %(columns)s.") % {"columns": "; ".join(left)})


def _plain(cell: str) -> str:
    """A character may be called "Unknown" or "Personne", but not "-"."""
    return "" if len(cell) < 5 and NOTHING.fullmatch(cell) else cell
