"""Plan each row of a list: find its record, and follow the cells that differ from its export."""

import re
from collections import defaultdict
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.matching import NEW, describe
from catalogue.models import Agent, Identifier, Name, Place
from exchange.sheets.lists.resources import PARTS, ListResource, identifier_kind, parts_in
from exchange.sheets.read.files.cells import tidy
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import warn_kept
from exchange.sheets.read.planning.row_validation import check_width
from records.errors import Invalid
from records.parsing.dates import settle_day_first
from records.parsing.errors import NotUnderstood
from records.parsing.folding import fold
from records.parsing.names import looks_like_group
from records.relations import rows_in
from vocab.models import Scheme, Term

BETWEEN_PARTS = re.compile(r"[|\n]|; ")
# Two rows of one name are two records if one of these differs.
TELLING = ("birth", "death", "parent", "qualifier")


class ListPlanner:
    def __init__(self, context: Context, resource: ListResource) -> None:
        self.context, self.resource = context, resource
        self.plan, self.sheet, self.model = context.plan, context.sheet, resource._meta.model
        self.columns = [name for name in resource.get_export_headers() if self.sheet.has(name)]
        self.hints = {
            "day_first": settle_day_first(self.sheet.distinct("birth", "death")),
            "find_place": self._place,
        }
        self.named: dict[str, list[Any]] = defaultdict(list)
        self.by_id = self._load()
        self._planned_parts: set[tuple[str, str, str]] = set()

    def _load(self) -> dict[str, Any]:
        """Fetch every record that the sheet may mean, once each."""
        rows = self.resource.prepared(self.model.objects.all())
        ids = {cell: found.pk for cell, found in self.context.by_id(self.model, "id").items()}
        if self.model is Term:
            stored = {term.pk: term for term in rows}
        else:
            names = set(map(fold, self.sheet.distinct("name", "parent")))
            found = [*rows_in(rows, "folded", names), *rows_in(rows, "pk", set(ids.values()))]
            stored = {record.pk: record for record in found}
        for record in stored.values():
            self._file(record)
        return {cell: stored[pk] for cell, pk in ids.items()}

    def _file(self, record: Any) -> None:
        if self.model is Term:
            labels = {fold(record.label_en), fold(record.label_fr)} - {""}
            keys = {f"code:{record.code}", *(labels if record.scheme == Scheme.LOCAL else ())}
        else:
            keys = {record.folded}
        for key in keys:
            self.named[key].append(record)
            self.plan.on_rollback(self.named[key].pop)

    def plan_row(self, row: Row) -> None:
        check_width(self.sheet, row)
        cells = {name: self.sheet.cell(row, name) for name in self.columns}
        record = self.by_id.get(cells.pop("id", ""))
        if record is None:
            cells = {name: cell for name, cell in cells.items() if cell}
            record = self._find(cells, row)
        if record is not None:
            cells = {name: cell for name, cell in cells.items() if cell != self._cell(record, name)}
        values = self._values(cells, row)
        try:
            record = self._create(values) if record is None else self._change(record, values, row)
            for column in filter(cells.__contains__, PARTS):
                self._plan_parts(record, column, cells[column], exact=self._has_id(row))
        except Invalid as error:
            column = next((name for name in error.errors if self.sheet.has(name)), "")
            raise self.sheet.fault(error, row, column) from error

    def _has_id(self, row: Row) -> bool:
        return self.sheet.cell(row, "id") in self.by_id

    def _cell(self, record: Any, column: str) -> str:
        if column in PARTS and record._state.adding:
            return ""
        return tidy(self.resource.export_field(self.resource.fields[column], record))

    def _values(self, cells: dict[str, str], row: Row) -> dict[str, Any]:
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

    def _create(self, values: dict[str, Any]) -> Any:
        if self.model is Agent and looks_like_group(values.get("name", "")):
            values.setdefault("kind", Agent.Kind.GROUP)
        record = self.plan.create(self.model(**values))
        self._file(record)
        if self.model is Term:
            terms = self.resource.fields["broader"].widget.terms
            for key in {record.code, fold(record.label_en), fold(record.label_fr)} - {""}:
                terms[key].append(record)
                self.plan.on_rollback(terms[key].pop)
        return record

    def _change(self, record: Any, values: dict[str, Any], row: Row) -> Any:
        if not self._has_id(row):
            values.pop("name", None)
        for name in ("scheme", "code"):
            if name in values and values[name] != getattr(record, name):
                message = _("A term keeps its vocabulary and its code. Add a new row instead.")
                raise self.sheet.fault(message, row, name)
        return self.plan.change(record, **values)

    def _find(self, cells: dict[str, str], row: Row) -> Any:
        if "code" in cells:
            scheme = self._values({"scheme": cells["scheme"]}, row) if "scheme" in cells else {}
            found = self.named[f"code:{cells['code']}"]
            return next((t for t in found if scheme.get("scheme", t.scheme) == t.scheme), None)
        name = cells.get("name") or cells.get("label_en") or cells.get("label_fr") or ""
        telling = {
            column: fold(str(value))
            for column, value in self._values(
                {c: cells[c] for c in cells if c in ("birth", "death")}, row
            ).items()
            if column in TELLING
        } | {column: fold(cells[column]) for column in ("parent", "qualifier") if column in cells}
        verdicts = {record: _verdicts(record, telling) for record in self.named[fold(name)]}
        possible = [record for record, own in verdicts.items() if all(own)]
        most = max((len(verdicts[record]) for record in possible), default=0)
        return self._choose(
            name, [r for r in possible if len(verdicts[r]) == most], f"row:{row.number}"
        )

    def _choose(self, name: str, candidates: list[Any], key: str) -> Any:
        if len(candidates) < 2:
            return next(iter(candidates), None)
        by_number = {str(number): record for number, record in enumerate(candidates, start=1)}
        answer = self.plan.ask(
            f"{key}:{fold(name)}",
            topic=_("Namesakes"),
            text=_("Several records are called “%(name)s”. Which is meant?") % {"name": name},
            options=[
                *((number, describe(record)) for number, record in by_number.items()),
                (NEW, _("Someone or something else: make a new record")),
            ],
        )
        return by_number.get(answer or NEW)

    def _place(self, name: str) -> Place:
        place = self._choose(name, self.named[fold(name)], "parent")
        return self.plan.match(place) if place else self._create({"name": name})

    def _plan_parts(self, record: Any, column: str, cell: str, *, exact: bool) -> None:
        """Add what the cell lists. On a row with an id, also remove what it no longer does."""
        wanted = [part for part in map(str.strip, BETWEEN_PARTS.split(cell)) if part]
        stored = [] if record._state.adding else parts_in(record, column)
        kept = [part for part in stored if _pieces(part) <= set(wanted)]
        for part in stored if exact else ():
            if part not in kept:
                self.plan.delete(part)
        known = set().union(*map(_pieces, kept))
        owner = {self.model._meta.model_name: record}
        for text in wanted:
            if text not in known and (record.pk, column, text) not in self._planned_parts:
                self._planned_parts.add((record.pk, column, text))
                if column == "other_names":
                    self.plan.create(Name(name=text, **owner))
                else:
                    self.plan.create(Identifier(kind=identifier_kind(column), value=text, **owner))


def _pieces(part: object) -> set[str]:
    return set(map(str.strip, BETWEEN_PARTS.split(tidy(str(part))))) - {""}


def _verdicts(record: Any, telling: dict[str, str]) -> list[bool]:
    """Whether they agree, for each fact that both the record and the row give."""
    stored = {column: fold(str(getattr(record, column) or "")) for column in telling}
    return [
        stored[column].startswith(value) or value.startswith(stored[column])
        for column, value in telling.items()
        if stored[column]
    ]
