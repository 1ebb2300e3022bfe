from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from exchange.importers import Importer, Upload
from exchange.sheets.read.files.limits import MAX_BYTES
from exchange.sheets.read.files.tables import check_kind
from exchange.sheets.read.planning.planner import plan_sheet
from exchange.sheets.read.sheet import Options, open_sheet
from records.plans import Plan
from records.progress import Progress
from vocab.roles import Roles


class TableImporter(Importer):
    accept = ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods"
    pasteable = True
    max_bytes = MAX_BYTES

    def check(self, upload: Upload) -> None:
        super().check(upload)
        check_kind(upload.data)


class SheetImporter(TableImporter):
    key = "sheet"
    title = _("Import a spreadsheet")
    help_text = _(
        "A row for each credit, for each production or for each show, with your own headings. "
        "Excel, OpenDocument and CSV files are read, and so are cells pasted from a spreadsheet."
    )
    options_route = "sheets:columns"
    presets = ("festival", "production")
    upload_template = "sheets/upload.html"

    def fill(
        self, plan: Plan, uploads: Sequence[Upload], *, options: dict[str, Any], progress: Progress
    ) -> None:
        roles = Roles()
        sheet = open_sheet(uploads[0].data, Options.of(options), roles)
        plan_sheet(plan, sheet, roles=roles, progress=progress)
