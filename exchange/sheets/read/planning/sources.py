"""The programmes and pages that a sheet cites."""

from collections import defaultdict

from django.utils.translation import gettext as _

from exchange.sheets.read.files.grids import SheetRow
from exchange.sheets.read.planning.context import Context
from exchange.sheets.write.cast_sheet import page_cell
from programmes.models import Page, Programme
from records.parsing.folding import fold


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
