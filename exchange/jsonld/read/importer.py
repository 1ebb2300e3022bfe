from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from exchange.importers import Importer, Upload
from exchange.jsonld.read.files import read_files
from exchange.jsonld.read.json_files import MOST_BYTES
from exchange.jsonld.read.planning.planner import plan_drafts
from records.plans import Plan
from records.progress import Progress


class JsonLdImporter(Importer):
    key = "jsonld"
    title = _("Import linked data")
    help_text = _(
        "JSON-LD files that follow Linked Art or its performing-arts cookbook, or an export from "
        "another catalogue. Choose together the files that refer to one another. "
        "You will see what they add before anything is saved."
    )
    accept = ".json,.jsonld"
    several_files = True
    max_bytes = MOST_BYTES
    max_total_bytes = MOST_BYTES

    def fill(
        self, plan: Plan, uploads: Sequence[Upload], *, options: dict[str, Any], progress: Progress
    ) -> None:
        plan_drafts(plan, read_files(plan, uploads, progress=progress), progress=progress)
