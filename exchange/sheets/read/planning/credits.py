"""Plan one production's credits and cast changes."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.statements import CreditStatement
from catalogue.models import Agent, Credit, Production, Show
from exchange.sheets.read.files.cells import tidy
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import Period
from exchange.sheets.read.planning.pairing import Pairing, Wanted
from exchange.sheets.read.planning.people import People
from exchange.sheets.read.planning.shows import Calendar, Moments
from exchange.sheets.read.planning.sources import Sources
from exchange.sheets.write.cast_sheet import credit_cells
from records.fast_init import build
from records.parsing.folding import fold
from records.parsing.lexicon import meaning_of

TEXTS = ("printed_name", "printed_role", "character", "character_description", "group", "note")
INHERITED = ("role", "printed_role", "character", "character_description", "group")


@dataclass
class CastDependencies:
    """What lasts from one production to the next."""

    context: Context
    people: People
    sources: Sources
    moments: Moments


class Cast:
    def __init__(
        self,
        tools: CastDependencies,
        calendar: Calendar,
        stored: list[Credit],
        period: Period | None,
    ) -> None:
        self.context, self.people, self.tools = tools.context, tools.people, tools
        self.plan, self.sheet = tools.context.plan, tools.context.sheet
        self.production: Production = calendar.production
        self.calendar, self.stored, self.period = calendar, stored, period
        self.billed = [credit for credit in stored if not credit.show_id]
        self.credited = _credited(stored)
        self.position = max((credit.position + 1 for credit in stored), default=0)

    def add(self, wanted: list[Wanted]) -> list[Credit | None]:
        """Plan each mention, billed ones first. Return their credits, None for a refused one."""
        by_id, by_content = self._pair(wanted) if self.stored else ({}, {})
        credits: list[Credit | None] = [None] * len(wanted)
        for number in sorted(range(len(wanted)), key=lambda number: bool(wanted[number][0].show)):
            mention, row = wanted[number]
            with self.context.attempt(row):
                if number in by_id:
                    credits[number] = self._edit(by_id[number], mention, row)
                elif number in by_content:
                    credits[number] = self._complete(by_content[number], mention, row)
                else:
                    credits[number] = self.create(mention, row, **self._change(mention, row))
        return credits

    def _pair(self, wanted: list[Wanted]) -> tuple[dict[int, Credit], dict[int, Credit]]:
        names = {mention.name for mention, _row in wanted if mention.name}
        stored = self.context.matcher.stored
        aliases = {fold(name): {agent.pk for agent in stored(Agent, name)} for name in names}
        pairing = Pairing(self.stored, aliases, strict=self.sheet.has("printed_role"))
        by_id = pairing.by_id(wanted)
        waiting = {}
        for number, (mention, row) in enumerate(wanted):
            show = self._stored_show(mention, row) if mention.show else None
            if number not in by_id and (show or not mention.show):
                waiting[number] = mention, show.pk if show else None
        return by_id, pairing.by_content(waiting)

    def create(self, mention: CreditStatement, row: Row, **values: Any) -> Credit:
        if not mention.name and mention.agent_id not in self.people.by_id:
            raise self.sheet.fault(_("The name is missing. Fill it in."), row, "name")
        agent = self.people.agent(mention, self.credited)
        values = {name: text for name in TEXTS if (text := getattr(mention, name))} | values
        if mention.name != agent.name and mention.name and not mention.agent_id:
            values.setdefault("printed_name", mention.name)
        if mention.role:
            values["role"] = mention.role
        if mention.assists or mention.source or mention.page:
            values |= self._links(mention, row)
        if values.get("replaces") and not mention.credit_id:
            values = {name: getattr(values["replaces"], name) for name in INHERITED} | values
        values.setdefault("source_page", None)
        credit = build(
            Credit, production=self.production, agent=agent, position=self.position, **values
        )
        self.plan.create(credit)
        self.position += 1
        if not credit.show_id:
            self.billed.append(credit)
        return credit

    def _links(self, mention: CreditStatement, row: Row) -> dict[str, Any]:
        values: dict[str, Any] = dict(self.tools.sources.cite(mention.source, mention.page, row))
        if mention.assists:
            values["assists"] = self.people.named(mention.assists, self.credited)
        return values

    def _complete(self, credit: Credit, mention: CreditStatement, row: Row) -> Credit:
        """Without an id, a blank cell takes nothing away, and stored words are not respelt."""
        values: dict[str, Any] = {
            name: text
            for name in TEXTS
            if (text := getattr(mention, name)) and fold(text) != fold(getattr(credit, name))
        }
        if credit.printed_role or (credit.role_id and not self.sheet.has("printed_role")):
            values.pop("printed_role", None)
        if mention.role and not credit.role_id:
            values["role"] = mention.role
        cells = credit_cells(credit)
        if any(
            getattr(mention, n) not in ("", tidy(cells[n])) for n in ("source", "page", "assists")
        ):
            values |= self._links(mention, row)
        self.plan.match(credit.agent)
        return self.plan.change(credit, **values)

    def _edit(self, credit: Credit, mention: CreditStatement, row: Row) -> Credit:
        """Follow the cells that differ from what an export would write."""
        cell = self.sheet.cell
        exported = credit_cells(credit)
        edited = {
            name
            for name, text in exported.items()
            if text != cell(row, name) and self.sheet.has(name) and tidy(text) != cell(row, name)
        }
        values: dict[str, Any] = {name: cell(row, name) for name in edited.intersection(TEXTS)}
        if edited & {"name", "agent_id"}:
            values["agent"] = self._agent_after_edit(credit, mention, row)
        if "role" in edited:
            values["role"] = mention.role
            if mention.printed_role and not credit.printed_role:
                values["printed_role"] = mention.printed_role
        if "assists" in edited:
            values["assists"] = self._links(mention._replace(source="", page=""), row).get(
                "assists"
            )
        if "source" in edited:
            values |= {"source": None, "source_page": None}
            values |= self.tools.sources.cite(mention.source, mention.page, row)
        elif "page" in edited and credit.source:
            values["source_page"] = self.tools.sources.page(credit.source, mention.page)
        if edited & {"show", "change", "replaces"}:
            kept: dict[str, Any] = {
                n: tidy(exported[n]) for n in ("show", "change", "replaces") if n not in edited
            }
            values |= {"show": None, "change": "", "replaces": None}
            values |= self._change(mention._replace(**kept), row)
        self.plan.match(credit.agent)
        return self.plan.change(credit, **values)

    def _agent_after_edit(self, credit: Credit, mention: CreditStatement, row: Row) -> Agent:
        named = self.people.by_id.get(mention.agent_id)
        if named and self.people.bears(named, mention.name):
            return named
        if not self.people.bears(credit.agent, mention.name):
            return self.people.named(mention.name, self.credited, kind=mention.kind)
        if named and named != credit.agent:
            message = _(
                "This id is that of “%(other)s”. The name, “%(name)s”, is followed instead."
            )
            self.context.warn(message % {"other": named, "name": mention.name}, row, "agent_id")
        return credit.agent

    def _stored_show(self, mention: CreditStatement, row: Row) -> Show | None:
        if show := self.calendar.exported_as(mention.show):
            return show
        moments = self.tools.moments.read(row, self.period)
        return self.calendar.stored_at(moments[0]) if len(moments) == 1 else None

    def _show(self, mention: CreditStatement, row: Row) -> Show:
        if show := self.calendar.exported_as(mention.show):
            return show
        moments = self.tools.moments.read(row, self.period)
        return self.calendar.only_show(moments, row, exact=bool(mention.credit_id))

    def _change(self, mention: CreditStatement, row: Row) -> dict[str, Any]:
        if not mention.show:
            if mention.change or mention.replaces:
                message = _("A cast change needs the date of its show. Fill it in.")
                raise self.sheet.fault(message, row, "show")
            return {}
        change = meaning_of("cast_changes", mention.change) or (
            "replaces" if mention.replaces else "joins"
        )
        values = {"show": self._show(mention, row), "change": change}
        if change == Credit.Change.JOINS:
            return values
        name = mention.replaces or (mention.name if change == Credit.Change.ABSENT else "")
        return values | {"replaces": self._replaced(name, mention, row)}

    def _replaced(self, name: str, mention: CreditStatement, row: Row) -> Credit:
        """The billed credit of that name or, failing a name, of that character."""
        folded, character = fold(name), fold(mention.character)
        found = [
            credit
            for credit in self.billed
            if (folded and folded in (credit.agent.folded, fold(credit.printed_name)))
            or (not folded and character and fold(credit.character) == character)
        ]
        found = [credit for credit in found if fold(credit.character) == character] or found
        found = [credit for credit in found if credit.role == mention.role] or found
        if not found:
            message = _("“%(name)s” is not in this production’s cast. Name someone who is.")
            raise self.sheet.fault(message % {"name": name}, row, "replaces")
        if len(found) > 1 and not mention.credit_id:
            message = _("“%(name)s” has several credits. Give the role or the character replaced.")
            raise self.sheet.fault(message % {"name": name}, row, "replaces")
        return found[0]


def _credited(credits: list[Credit]) -> dict[str, Agent]:
    """By folded name, the agents whose name nobody else in the production has."""
    agents = defaultdict(set)
    for credit in credits:
        agents[credit.agent.folded].add(credit.agent)
    return {name: found.pop() for name, found in agents.items() if len(found) == 1}
