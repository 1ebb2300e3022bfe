"""Import a list of agents, places or terms: find each row's record, and follow what differs."""

import csv
import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial
from pathlib import Path
from typing import Any

from django.db.models import prefetch_related_objects
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalogue.intake.evidence import is_lasting
from catalogue.intake.statements import NameStatement
from catalogue.models import Agent, Identifier, Name, Place
from exchange.importers import Upload
from exchange.sheets.lists.resources import (
    PARTS,
    RESOURCES,
    ListResource,
    identifier_kind,
    parts_in,
)
from exchange.sheets.read.files.cells import SheetRow, tidy
from exchange.sheets.read.importer import TableImporter
from exchange.sheets.read.planning import notices
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import warn_kept
from exchange.sheets.read.planning.row_validation import check_width
from exchange.sheets.read.sheet import Options, Sheet, load_table
from exchange.sheets.targets import IGNORE
from records.errors import Invalid, Refusal
from records.parsing.dates import settle_day_first
from records.parsing.errors import NotUnderstood
from records.parsing.folding import fold
from records.permissions import Right
from records.plans import Plan
from records.progress import Progress
from records.relations import batches
from vocab.models import Scheme, Term
from vocab.roles import Roles

BETWEEN_PARTS = re.compile(r"[|\n]|; ")
HEADERS_FILE = Path(__file__).parent.parent / "data" / "list_headers.csv"
NAMING = ("name", "label_en", "label_fr", "code", "id")


class ListPlanner:
    def __init__(self, context: Context, resource: ListResource) -> None:
        self.context, self.resource = context, resource
        self.plan, self.sheet, self.model = context.plan, context.sheet, resource._meta.model
        self.columns = [name for name in resource.get_export_headers() if self.sheet.has(name)]
        self.hints = {
            "day_first": settle_day_first(self.sheet.distinct("birth", "death")),
            "find_place": partial(context.matcher.record, Place),
        }
        self.matcher, self.by_id = context.matcher, context.by_id(self.model, "id")
        self._terms: dict[str, list[Term]] = defaultdict(list)
        self._planned_parts: set[tuple[str, str, str]] = set()
        if self.model is Term:
            for term in resource.prepared(Term.objects.all()):
                self._index_term(self.matcher.one_instance(term))
        else:
            self._preload()

    def _preload(self) -> None:
        """Fetch every record that the sheet may mean, with its parts, in a few queries."""
        names = self.sheet.distinct("name", "parent")
        links = [link for cell in self.sheet.distinct("links") for link in _listed(cell)]
        if self.model is Agent:
            self.matcher.preload_source(names)
        self.matcher.preload(self.model, names, links)
        named = (record for name in names for record in self.matcher.stored(self.model, name))
        for records in batches({*named, *self.by_id.values()}):
            prefetch_related_objects(records, "names", "identifiers", *self.resource.related)

    def plan_row(self, row: SheetRow) -> None:
        check_width(self.sheet, row)
        cells = {name: self.sheet.cell(row, name) for name in self.columns}
        try:
            if record := self.by_id.get(cells.pop("id", "")):
                self._update(record, cells, row)
                return
            cells = {name: cell for name, cell in cells.items() if cell}
            found = [self._term(cells, row)] if self.model is Term else self._records(cells, row)
            for record in found:
                self._update(record, {n: cell for n, cell in cells.items() if n != "name"}, row)
        except Invalid as error:
            column = next((name for name in error.errors if self.sheet.has(name)), "")
            raise self.sheet.fault(error, row, column) from error

    def _records(self, cells: dict[str, str], row: SheetRow) -> list[Any]:
        """The people, groups or places that a row names. An exported name is taken as it is."""
        values, foreign_id = self._values(cells, row), self.sheet.cell(row, "id")
        name, links = values.pop("name", ""), tuple(_listed(cells.get("links", "")))
        statement = NameStatement(name, values, links, foreign_id, exact=bool(foreign_id))
        if self.model is not Agent:
            return [self.matcher.record(self.model, statement)]
        is_identified = not name or foreign_id or links or "birth" in values
        names = (
            [name] if is_identified else self.matcher.names_in(name, kind=values.get("kind", ""))
        )
        if not names:
            message = _("“%(text)s” names nobody, so the row is passed over.")
            self.context.warn(message % {"text": name}, row, "name")
        return [self.matcher.agent(statement._replace(name=one)) for one in names]

    def _update(self, record: Any, cells: dict[str, str], row: SheetRow) -> None:
        """Follow the cells that differ from what an export would write."""
        cells = {name: cell for name, cell in cells.items() if cell != self._cell(record, name)}
        values = self._values(cells, row)
        for name in ("scheme", "code"):
            if name in values and values[name] != getattr(record, name):
                message = _("A term keeps its vocabulary and its code. Add a new row instead.")
                raise self.sheet.fault(message, row, name)
        self.plan.change(record, **values)
        for column in filter(cells.__contains__, PARTS):
            self._plan_parts(record, column, cells[column], exact=self._has_id(row))

    def _has_id(self, row: SheetRow) -> bool:
        return self.sheet.cell(row, "id") in self.by_id

    def _cell(self, record: Any, column: str) -> str:
        if column in PARTS and record._state.adding:
            return ""
        return tidy(self.resource.export_field(self.resource.fields[column], record))

    def _values(self, cells: dict[str, str], row: SheetRow) -> dict[str, Any]:
        values: dict[str, Any] = {}
        for name in (name for name in cells if name not in PARTS):
            try:
                values[name] = self.resource.fields[name].clean(cells, **self.hints)
            except NotUnderstood as error:
                warn_kept(self.context, row, self.sheet.index(name), error)
                life = (self.sheet.cell(row, column) for column in ("birth", "death"))
                if not self.sheet.cell(row, "printed_dates"):
                    values["printed_dates"] = " – ".join(life).strip()
            except ValueError as error:
                raise self.sheet.fault(error, row, name) from error
        return values

    def _term(self, cells: dict[str, str], row: SheetRow) -> Term:
        """The term with a row's code, or the local one with its label and qualifier."""
        values = self._values(cells, row)
        label = cells.get("label_en") or cells.get("label_fr") or ""
        key, telling = (
            (f"code:{cells['code']}", "scheme") if "code" in cells else (fold(label), "qualifier")
        )
        stated = fold(values.get(telling, ""))
        held = {term: fold(getattr(term, telling)) for term in self._terms[key]}
        found = [term for term, own in held.items() if own == stated]
        found = found or [term for term, own in held.items() if not (own and stated)]
        if len(found) > 1:
            message = _("“%(text)s” could be several terms. Give its id, or tell them apart.")
            raise self.sheet.fault(message % {"text": cells.get("code", label)}, row, "")
        return found[0] if found else self._new_term(values)

    def _new_term(self, values: dict[str, Any]) -> Term:
        term = self.plan.create(Term(**values))
        self._index_term(term)
        broader = self.resource.fields["broader"].widget.terms
        for key in {term.code, fold(term.label_en), fold(term.label_fr)} - {""}:
            broader[key].append(term)
            self.plan.on_rollback(broader[key].pop)
        return term

    def _index_term(self, term: Term) -> None:
        labels = {fold(term.label_en), fold(term.label_fr)} - {""}
        for key in {f"code:{term.code}", *(labels if term.scheme == Scheme.LOCAL else ())}:
            self._terms[key].append(term)
            self.plan.on_rollback(self._terms[key].pop)

    def _plan_parts(self, record: Any, column: str, cell: str, *, exact: bool) -> None:
        """Add what the cell lists. On a row with an id, also remove what it no longer does."""
        wanted = _listed(cell)
        stored = [] if record._state.adding else parts_in(record, column)
        kept = [part for part in stored if _pieces(part) <= set(wanted)]
        for part in stored if exact else ():
            if part not in kept:
                self.plan.delete(part)
        known = set().union(*map(_pieces, kept))
        if column == "links" and record._state.adding:
            # Intake gave it these when it was made.
            known = set(filter(is_lasting, wanted))
        owner = {self.model._meta.model_name: record}
        for text in wanted:
            if text not in known and (record.pk, column, text) not in self._planned_parts:
                self._planned_parts.add((record.pk, column, text))
                if column == "other_names":
                    self.plan.create(Name(name=text, **owner))
                else:
                    self.plan.create(Identifier(kind=identifier_kind(column), value=text, **owner))


def _listed(cell: str) -> list[str]:
    return [part for part in map(str.strip, BETWEEN_PARTS.split(cell)) if part]


def _pieces(part: object) -> set[str]:
    return set(_listed(tidy(str(part))))


@cache
def _synonyms() -> dict[str, str]:
    with HEADERS_FILE.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {header: row["column"] for row in rows for header in row["headers"].split("|")}


class ListImporter(TableImporter):
    help_text = gettext_lazy(
        "A row for each. Export the list first to see its columns: edit that file, or use the same "
        "headings. Columns that you leave out change nothing."
    )

    def __init__(self, key: str, title: str | Promise, right: Right = Right.EDIT) -> None:
        self.key, self.title, self.right = key, title, right

    def fill(
        self, plan: Plan, uploads: Sequence[Upload], *, options: dict[str, Any], progress: Progress
    ) -> None:
        resource = RESOURCES[self.key]()
        columns = resource.get_export_headers()
        known = {header: column for header, column in _synonyms().items() if column in columns}
        known |= {fold(column): column for column in columns}
        table = load_table(uploads[0].data, Options(), lambda cell: 2 * (fold(cell) in known))
        found = [known.get(fold(header), IGNORE) for header in table.headers]
        targets = [IGNORE if one in found[:index] else one for index, one in enumerate(found)]
        context = Context(plan, Sheet(table, targets, Options()), Roles())
        if not context.sheet.has(*NAMING):
            message = _("No column gives a name. Use these headings: %(columns)s.")
            raise Refusal(message % {"columns": ", ".join(columns)})
        notices.tell_of_the_file(context)
        notices.tell_of_columns_left_out(context, {IGNORE})
        planner = ListPlanner(context, resource)
        for done, row in enumerate(table.rows):
            progress(done, len(table.rows), _("Checking"))
            with context.attempt(row):
                planner.plan_row(row)
        notices.keep_rejected_rows(context)
