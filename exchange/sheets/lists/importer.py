"""Import a list of agents, places or terms."""

import csv
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from exchange.importers import Upload
from exchange.sheets.lists.planner import ListPlanner
from exchange.sheets.lists.resources import RESOURCES
from exchange.sheets.read.importer import TableImporter
from exchange.sheets.read.options import Options
from exchange.sheets.read.planning import notices
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.sheet import Sheet, load_table
from exchange.sheets.targets import IGNORE
from records.errors import Refusal
from records.parsing.folding import fold
from records.permissions import Right
from records.plans import Plan
from records.progress import Progress
from vocab.roles import Roles

HEADERS_FILE = Path(__file__).parent.parent / "data" / "list_headers.csv"
NAMING = ("name", "label_en", "label_fr", "code", "id")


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
