"""What every step of planning a sheet has at hand."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from django.utils.translation import gettext as _

from catalogue.intake.agents import AgentMatcher
from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.sheet import ABSENT, Sheet
from records.errors import Refusal
from records.models import Redirect
from records.parsing.placeholders import is_blank_value
from records.plans import Plan
from records.relations import rows_in
from records.uris import id_in
from vocab.roles import Roles


class Context:
    def __init__(self, plan: Plan, sheet: Sheet, roles: Roles) -> None:
        self.plan = plan
        self.sheet = sheet
        self.roles = roles
        self.matcher = AgentMatcher(plan)
        self.rejected: dict[tuple[str, int], tuple[SheetRow, str]] = {}
        # The rows that only add names to the block above them.
        self.continuations: set[tuple[str, int]] = set()
        self._warned: set[tuple[int | str, str]] = set()
        self._values: dict[str, str] = {"": ""}

    def warn(self, message: object, row: SheetRow, column: int | str = ABSENT) -> None:
        """Warn of something at the first row where it is met."""
        if (key := (column, str(message))) not in self._warned:
            self._warned.add(key)
            self.plan.warn(message, place=self.sheet.place(row, column))

    def reject(self, message: object, row: SheetRow, place: str = "") -> None:
        if (row.sheet, row.number) not in self.rejected:
            self.plan.refuse(message, place=place or self.sheet.place(row))
            self.rejected[row.sheet, row.number] = row, str(self.plan.errors[-1])

    @contextmanager
    def attempt(self, *rows: SheetRow) -> Iterator[None]:
        """Plan rows whole. A Refusal takes back what they planned, and rejects them."""
        errors = self.plan.errors
        refused = False
        with self.plan.attempt(""):
            try:
                yield
            except Refusal:
                refused = True
                raise
        if refused:
            notice = errors.pop()
            for row in rows:
                self.reject(notice.message, row, notice.place if row is rows[0] else "")

    def value(self, row: SheetRow, column: int | str) -> str:
        """A cell, or nothing if it only says that there is nothing: "-", "0", "unknown"."""
        cell = row.cells[self.sheet.index(column) if isinstance(column, str) else column]
        if cell not in self._values:
            self._values[cell] = "" if is_blank_value(cell) else cell
        return self._values[cell]

    def values(self, rows: Iterable[SheetRow], target: str) -> dict[str, tuple[SheetRow, int]]:
        """Each distinct value under a target, with the row and column where it first stands."""
        found: dict[str, tuple[SheetRow, int]] = {}
        if indexes := self.sheet.indexes(target):
            for row in rows:
                for index in indexes:
                    if value := self.value(row, index):
                        found.setdefault(value, (row, index))
        return found

    def by_id(self, model: Any, target: str) -> dict[str, Any]:
        """The stored row that each id in a column means, following merges."""
        cells = self.sheet.distinct(target)
        ids = {cell: public_id for cell in cells if (public_id := id_in(cell))}
        stored = {row.pk: row for row in rows_in(model.objects.all(), "pk", set(ids.values()))}
        lost, seen = set(ids.values()) - stored.keys(), set()
        while moves := dict(
            rows_in(Redirect.objects.values_list("old_id", "new_id"), "old_id", lost)
        ):
            ids = {cell: moves.get(public_id, public_id) for cell, public_id in ids.items()}
            seen |= lost
            lost = set(moves.values()) - stored.keys() - seen
            stored |= {row.pk: row for row in rows_in(model.objects.all(), "pk", lost)}
        one_instance = self.matcher.one_instance
        found = {cell: one_instance(stored[pk]) for cell, pk in ids.items() if pk in stored}
        self.warn_of_unknown_ids(target, [cell for cell in cells if cell not in found])
        return found

    def warn_of_unknown_ids(self, target: str, unknown: list[str]) -> None:
        if unknown:
            message = _(
                "Ids that this catalogue does not hold: %(count)d, such as “%(example)s”. "
                "Their rows are matched by title and name instead."
            )
            self.plan.warn(
                message % {"count": len(unknown), "example": unknown[0][:80]},
                place=self.sheet.column_place(self.sheet.index(target)),
            )
