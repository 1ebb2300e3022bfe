"""Plan one production's credits and cast changes, with the ids and sources that a sheet gives."""

from collections import defaultdict
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.credits import WORDS, CreditList, pair_credits
from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent, Credit, Show
from exchange.sheets.read.files.cells import SheetRow, tidy
from exchange.sheets.read.planning.details import Sources
from exchange.sheets.read.planning.people import People
from exchange.sheets.read.planning.shows import SheetShows
from exchange.sheets.write.cast_sheet import credit_cells
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of
from records.uris import id_in

INHERITED = ("role", "printed_role", "character", "character_description", "instrument", "group")
OF_A_CHANGE = ("show", "change", "replaces")

Wanted = tuple[CreditStatement, SheetRow]
# The shows in which a performer appears, each with the row that says so.
Appearances = dict[Show, SheetRow]


class Cast:
    def __init__(
        self, people: People, sources: Sources, credits: CreditList, shows: SheetShows
    ) -> None:
        self.context, self.plan, self.sheet = people.context, credits.plan, shows.sheet
        self.people, self.sources, self.credits, self.shows = people, sources, credits, shows

    @property
    def billed(self) -> list[Credit]:
        return [credit for credit in self.credits.all if not credit.show_id]

    def split(self, statements: list[CreditStatement], row: SheetRow) -> list[CreditStatement]:
        """One statement for each name that a row gives."""
        warn = partial(self.context.warn, row=row, column="name")
        return [one for stated in statements for one in self.credits.split(stated, warn=warn)]

    def add(self, wanted: list[Wanted]) -> list[Credit | None]:
        """Plan each statement, billed ones first. Return their credits, None for a refused one."""
        by_id = _pair_by_id(wanted, self.credits.stored)
        unpaired = set(self.credits.stored) - set(by_id.values())
        by_content = self._pair_by_content(wanted, by_id, unpaired) if unpaired else {}
        credits: list[Credit | None] = [None] * len(wanted)
        for number in sorted(range(len(wanted)), key=lambda number: bool(wanted[number][0].show)):
            statement, row = wanted[number]
            with self.context.attempt(row):
                if number in by_id:
                    credits[number] = self._edit(by_id[number], statement, row)
                elif number in by_content:
                    credits[number] = self._update(by_content[number], statement, row)
                else:
                    credits[number] = self.create(statement, row, **self._change(statement, row))
        return credits

    def create(self, statement: CreditStatement, row: SheetRow, **values: Any) -> Credit:
        if not statement.name and statement.agent_id not in self.people.by_id:
            raise self.sheet.fault(_("The name is missing. Fill it in."), row, "name")
        if statement.agent_id:
            values["agent"] = self.people.with_id(statement, self.credits)
        if statement.source or statement.page:
            values |= self.sources.cite(statement.source, statement.page, row)
        if values.get("replaces") and not statement.credit_id:
            unstated = (name for name in INHERITED if not getattr(statement, name))
            values |= {name: getattr(values["replaces"], name) for name in unstated}
        return self.credits.create(statement, **values)

    def _pair_by_content(
        self, wanted: list[Wanted], by_id: dict[int, Credit], unpaired: set[Credit]
    ) -> dict[int, Credit]:
        candidates: dict[int, list[Credit]] = {}
        for number, (statement, row) in enumerate(wanted):
            show = self.shows.stored_show(statement.show, row) if statement.show else None
            if number not in by_id and (show or not statement.show):
                named = statement if statement.name else _chosen_by_id(statement)
                candidates[number] = [
                    credit
                    for credit in self.credits.naming(named)
                    if credit in unpaired and credit.show_id == (show and show.pk)
                ]
        statements = {number: wanted[number][0] for number in candidates}
        by_wording = self.sheet.has("printed_role")
        return pair_credits(statements, candidates.__getitem__, by_wording=by_wording)

    def _update(self, credit: Credit, statement: CreditStatement, row: SheetRow) -> Credit:
        """Without an id, a blank cell takes nothing away, and stored words are not respelt."""
        if credit.role_id and not self.sheet.has("printed_role"):
            statement = statement._replace(printed_role="")
        cells = credit_cells(credit)
        differing = {
            name: text
            for name in (
                "printed_name",
                "character_description",
                "note",
                "assists",
                "source",
                "page",
            )
            if (text := getattr(statement, name)) and fold(text) != fold(cells[name])
        }
        values: dict[str, Any] = {name: differing[name] for name in WORDS if name in differing}
        if "assists" in differing:
            values["assists"] = self.credits.assisted(statement)
        if "source" in differing or "page" in differing:
            values |= self.sources.cite(statement.source, statement.page, row)
        return self.credits.complete(self.plan.change(credit, **values), statement)

    def _edit(self, credit: Credit, statement: CreditStatement, row: SheetRow) -> Credit:
        """Follow the cells that differ from what an export would write."""
        cell, exported = self.sheet.cell, credit_cells(credit)
        edited = {
            name
            for name, text in exported.items()
            if text != cell(row, name) and self.sheet.has(name) and tidy(text) != cell(row, name)
        }
        values: dict[str, Any] = {name: cell(row, name) for name in edited.intersection(WORDS)}
        values |= self._edited_links(credit, statement, row, edited)
        if edited.intersection(OF_A_CHANGE):
            kept: dict[str, Any] = {n: tidy(exported[n]) for n in OF_A_CHANGE if n not in edited}
            values |= {"show": None, "change": "", "replaces": None}
            values |= self._change(statement._replace(**kept), row)
        self.plan.match(credit.agent)
        return self.plan.change(credit, **values)

    def _edited_links(
        self, credit: Credit, statement: CreditStatement, row: SheetRow, edited: set[str]
    ) -> dict[str, Any]:
        values: dict[str, Any] = {}
        if edited & {"name", "agent_id"}:
            values["agent"] = self._agent_after_edit(credit, statement, row)
        if "role" in edited:
            values["role"] = statement.role
            if statement.printed_role and not credit.printed_role:
                values["printed_role"] = statement.printed_role
        if "assists" in edited:
            values["assists"] = self.credits.assisted(statement)
        if "source" in edited:
            values |= {"source": None, "source_page": None}
            values |= self.sources.cite(statement.source, statement.page, row)
        elif "page" in edited and credit.source:
            values["source_page"] = self.sources.page(credit.source, statement.page)
        return values

    def _agent_after_edit(self, credit: Credit, statement: CreditStatement, row: SheetRow) -> Agent:
        named = self.people.by_id.get(statement.agent_id)
        if named and self.people.bears(named, statement.name):
            return named
        if not self.people.bears(credit.agent, statement.name):
            return self.credits.agent(statement._replace(agent_id=""))
        if named and named != credit.agent:
            message = _(
                "This id is that of “%(other)s”. The name, “%(name)s”, is followed instead."
            )
            self.context.warn(message % {"other": named, "name": statement.name}, row, "agent_id")
        return credit.agent

    def _change(self, statement: CreditStatement, row: SheetRow) -> dict[str, Any]:
        if not statement.show:
            if statement.change or statement.replaces:
                message = _("A cast change needs the date of its show. Fill it in.")
                raise self.sheet.fault(message, row, "show")
            return {}
        usual = "replaces" if statement.replaces else "joins"
        change = meaning_of("cast_changes", statement.change) or usual
        show = self.shows.only_show(statement.show, row, exact=bool(statement.credit_id))
        values = {"show": show, "change": change}
        if change == Credit.Change.JOINS:
            return values
        name = statement.replaces or (statement.name if change == Credit.Change.ABSENT else "")
        return values | {"replaces": self._replaced(name, statement, row)}

    def _replaced(self, name: str, statement: CreditStatement, row: SheetRow) -> Credit:
        """The billed credit of that name or, failing a name, of that character."""
        named = set(self.credits.naming(CreditStatement(name)))
        billed, character = self.billed, fold(statement.character)
        in_part = {credit for credit in billed if fold(credit.character) == character}
        found = [c for c in billed if c in (named if name or not character else in_part)]
        for likelier in (in_part.__contains__, lambda credit: credit.role == statement.role):
            found = list(filter(likelier, found)) or found
        if not found:
            message = _("“%(name)s” is not in this production’s cast. Name someone who is.")
            raise self.sheet.fault(message % {"name": name}, row, "replaces")
        if len(found) > 1 and not statement.credit_id:
            message = _("“%(name)s” has several credits. Give the role or the character replaced.")
            raise self.sheet.fault(message % {"name": name}, row, "replaces")
        return found[0]


def _chosen_by_id(statement: CreditStatement) -> CreditStatement:
    return statement._replace(choice=id_in(statement.agent_id) or "")


def _pair_by_id(wanted: list[Wanted], stored: list[Credit]) -> dict[int, Credit]:
    """Of a row and its edited copies, the one that still resembles the credit has its id."""
    by_pk = {credit.pk: credit for credit in stored}
    rivals = defaultdict(list)
    for number, (statement, _row) in enumerate(wanted if stored else ()):
        cell = statement.credit_id
        if credit := cell and (by_pk.get(cell) or by_pk.get(id_in(cell) or "")):
            rivals[credit].append(number)
    for credit, numbers in rivals.items():
        if len(numbers) > 1:
            numbers.sort(key=lambda number: _differences(wanted[number][0], credit))
    return {numbers[0]: credit for credit, numbers in rivals.items()}


def _differences(statement: CreditStatement, credit: Credit) -> int:
    cells = credit_cells(credit)
    texts = (getattr(statement, name) != tidy(cells[name]) for name in ("name", "show", *WORDS))
    return (statement.role != credit.role) + sum(texts)


def plan_casts(cast: Cast, rows: list[tuple[SheetRow, list[Show], list[CreditStatement]]]) -> None:
    """Bill everyone but the performers of half the shows or fewer, who join for their shows.

    A billed performer is absent from a show that lists others.
    """
    first_rows: dict[CreditStatement, SheetRow] = {}
    performers: dict[CreditStatement, Appearances] = defaultdict(dict)
    for row, shows, statements in rows:
        for statement in cast.split(statements, row):
            first_rows.setdefault(statement, row)
            if statement.is_performer:
                performers[statement].update(dict.fromkeys(shows, row))
    cast_shows = {show: row for shows in performers.values() for show, row in shows.items()}
    guests = {
        statement: shows
        for statement, shows in performers.items()
        if 0 < len(shows) * 2 <= len(cast_shows) and not _is_stored(cast, statement, None)
    }
    billed = [(statement, row) for statement, row in first_rows.items() if statement not in guests]
    for (statement, _row), credit in zip(billed, cast.add(billed), strict=True):
        if credit and performers.get(statement):
            _plan_absences(cast, statement, credit, cast_shows, played=performers[statement])
    for statement, appearances in guests.items():
        _plan_joinings(cast, statement, appearances)


def _plan_absences(
    cast: Cast,
    statement: CreditStatement,
    credit: Credit,
    shows: Appearances,
    *,
    played: Appearances,
) -> None:
    recorded = {one.show_id for one in cast.credits.stored if one.replaces_id == credit.pk}
    for show, row in shows.items():
        if show not in played and show.pk not in recorded:
            cast.create(statement, row, show=show, change="absent", replaces=credit)


def _plan_joinings(cast: Cast, statement: CreditStatement, appearances: Appearances) -> None:
    for show, row in appearances.items():
        if not _is_stored(cast, statement, show.pk):
            with cast.context.attempt(row):
                cast.create(statement, row, show=show, change="joins")


def _is_stored(cast: Cast, statement: CreditStatement, show_id: str | None) -> bool:
    named = cast.credits.naming(statement) if cast.credits.stored else []
    stored = [credit for credit in named if credit.show_id == show_id and not credit._state.adding]
    return bool(pair_credits({0: statement}, lambda _key: stored))
