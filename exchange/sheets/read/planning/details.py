"""Plan what else a sheet says of a production: authors, references, genres, notes, sources."""

import re
from collections import defaultdict

from django.utils.translation import gettext as _

from catalogue.intake.credits import CreditList
from catalogue.intake.productions import Descriptions
from catalogue.intake.statements import CreditStatement
from catalogue.models import (
    Basis,
    Citation,
    Classification,
    Credit,
    Identifier,
    Name,
    Production,
    Text,
)
from catalogue.prefetch import parts_of
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.sheet import Layout
from exchange.sheets.write.cast_sheet import page_cell
from programmes.models import Page, Programme
from records.parsing.folding import fold
from records.relations import rows_in

BETWEEN_GENRES = re.compile(r"[;,|\n]| / ")


class Sources:
    def __init__(self, context: Context) -> None:
        self.context = context
        self._by_shelfmark: dict[str, list[Programme]] = defaultdict(list)
        self._pages: dict[str, dict[str, Page]] = {}
        if cells := context.sheet.distinct("source"):
            context.matcher.preload(Programme, cells)
            wanted = set(map(fold, cells))
            for programme in Programme.objects.exclude(shelfmark="").order_by("pk").iterator():
                if fold(programme.shelfmark) in wanted:
                    self._by_shelfmark[fold(programme.shelfmark)].append(programme)

    def cite(self, source: str, page: str, row: SheetRow) -> dict[str, Programme | Page | None]:
        """The values for a fact's `source` and `source_page`. What is missing is planned."""
        if not source:
            if page:
                self.context.warn(_("A page without a source is not imported."), row, "page")
            return {}
        shelved = self._by_shelfmark.get(fold(source), [])
        if len(shelved) == 1:
            programme = self.context.plan.match(shelved[0])
        else:
            programme = self.context.matcher.record(Programme, source)
        return {"source": programme, "source_page": self.page(programme, page)}

    def of_row(self, row: SheetRow) -> dict[str, Programme | Page | None]:
        return self.cite(self.context.value(row, "source"), self.context.value(row, "page"), row)

    def page(self, programme: Programme, number: str) -> Page | None:
        if not number:
            return None
        if programme.pk not in self._pages:
            stored = [] if programme._state.adding else list(programme.pages.defer("transcription"))
            by_priority = sorted(stored, key=lambda page: (bool(page.number), -page.position))
            self._pages[programme.pk] = {fold(page_cell(page)): page for page in by_priority}
        pages, key = self._pages[programme.pk], fold(number)
        if key not in pages:
            last = max((page.position for page in pages.values()), default=0)
            position = int(number) if number.isdecimal() and len(number) < 6 else last + 1
            pages[key] = self.context.plan.create(
                Page(programme=programme, number=number, position=position)
            )
            self.context.plan.on_rollback(lambda: pages.pop(key))
        return pages[key]


class Details:
    """Details are added to those that are stored. Only a text is replaced by the sheet's."""

    def __init__(self, context: Context, sources: Sources, stored_ids: list[str]) -> None:
        self.context, self.sources = context, sources
        self.plan, self.layout = context.plan, context.sheet.layout
        kinds = {
            "identifier": Identifier,
            "subtitle": Name,
            "genre": Classification,
            "source": Citation,
        }
        self.stored = {
            target: parts_of(model, "production", stored_ids if context.sheet.has(target) else [])
            for target, model in kinds.items()
        }
        self.descriptions = Descriptions(self.plan)
        self._references: dict[str, SheetRow] = {}

    def add(self, production: Production, rows: list[SheetRow]) -> None:
        own_rows = self._own_rows(rows)
        self._references_of(production, rows)
        names = self.stored["subtitle"][production.pk]
        self.descriptions.add_subtitles(production, names, self.context.values(rows, "subtitle"))
        self._genres(production, rows)
        self._citations(production, own_rows)
        texts = {"description": rows, "staff_note": rows, "note": own_rows}
        values = {
            target: "\n\n".join(found)
            for target, among in texts.items()
            if (found := self.context.values(among, target))
        }
        if values:
            self.plan.change(production, **values)

    def _own_rows(self, rows: list[SheetRow]) -> list[SheetRow]:
        """The rows whose note and source are the production's, not a credit's or a show's."""
        sheet = self.context.sheet
        if self.layout == Layout.PRODUCTIONS or not sheet.has("note", "source"):
            return rows
        other = sheet.getter("name", "agent_id", "credit_id", "show_date")
        return [row for row in rows if not any(other(row.cells))]

    def _references_of(self, production: Production, rows: list[SheetRow]) -> None:
        values = self.context.values(rows, "identifier")
        if self.layout != Layout.PRODUCTIONS and len(values) > len(
            self.context.sheet.indexes("identifier")
        ):
            message = _("These numbers change from row to row of a production, and are left out.")
            self.context.warn(message, *next(iter(values.values())))
            return
        known = {identifier.value for identifier in self.stored["identifier"][production.pk]}
        for value, (row, index) in values.items():
            if (first := self._references.setdefault(value, row)) is not row:
                message = _("“%(value)s” is also the number of another production, in row %(row)d.")
                self.context.warn(message % {"value": value, "row": first.number}, row, index)
            if value not in known:
                self.plan.create(Identifier(production=production, value=value))

    def _genres(self, production: Production, rows: list[SheetRow]) -> None:
        genres = list(self.stored["genre"][production.pk])
        for value, (row, index) in self.context.values(rows, "genre").items():
            is_one = fold(value) in self.descriptions.genre_terms
            for printed in map(str.strip, [value] if is_one else BETWEEN_GENRES.split(value)):
                if printed and not self.descriptions.add_genre(production, genres, printed):
                    message = _(
                        "The genre “%(text)s” is not in the vocabulary. It is kept as printed."
                    )
                    self.context.warn(message % {"text": printed}, row, index)

    def _citations(self, production: Production, rows: list[SheetRow]) -> None:
        known = {
            (one.source_id, one.source_page_id) for one in self.stored["source"][production.pk]
        }
        for row in rows if self.context.sheet.has("source") else ():
            if values := self.sources.of_row(row):
                citation = Citation(production=production, **values)
                if (key := (citation.source_id, citation.source_page_id)) not in known:
                    known.add(key)
                    self.plan.create(citation)


class Authors:
    """Productions with the same title and the same authors stage one text."""

    def __init__(self, context: Context, titles: set[str], stored: list[Production]) -> None:
        self.plan, self.matcher = context.plan, context.matcher
        self.bases = parts_of(Basis, "work", {production.work_id for production in stored})
        staged = {basis.text_id for bases in self.bases.values() for basis in bases}
        namesakes = list(rows_in(Text.objects.order_by("pk"), "folded", titles))
        ids = {text.pk for text in namesakes} | set(filter(None, staged))
        self.credits = parts_of(Credit, "text", ids, "agent")
        self.texts: dict[str, dict[frozenset[str], Text]] = defaultdict(dict)
        for text in namesakes:
            self.texts[text.folded].setdefault(self._authors(text.pk), text)

    def _authors(self, text_id: str) -> frozenset[str]:
        return frozenset(credit.agent_id for credit in self.credits[text_id])

    def add(self, production: Production, statements: list[CreditStatement]) -> list[Text]:
        """Return the text, unless the production stages one by these authors already."""
        staged = [basis.text_id for basis in self.bases[production.work_id] if basis.text_id]
        known = CreditList(self.matcher, production, (c for pk in staged for c in self.credits[pk]))
        agents = {}
        for statement in (one for stated in statements for one in known.split(stated)):
            credited = known.naming(statement)
            agents[statement] = credited[0].agent if credited else known.agent(statement)
        wanted = frozenset(self.plan.match(agent).pk for agent in agents.values())
        if wanted <= {credit.agent_id for credit in known.stored}:
            return []
        texts = self.texts[production.folded]
        if wanted not in texts:
            texts[wanted] = self.plan.create(Text(title=production.title))
            self.plan.on_rollback(lambda: texts.pop(wanted))
            credits = CreditList(self.matcher, texts[wanted])
            for statement, agent in agents.items():
                credits.create(statement, agent=agent)
        self.plan.create(Basis(work_id=production.work_id, text=self.plan.match(texts[wanted])))
        return [texts[wanted]]
