from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.models import Text
from catalogue.tei.parsing import MOST_BYTES
from exchange.importers import Importer, Upload
from exchange.tei.read.planning.planner import Planner
from records.errors import Refusal
from records.plans import Plan
from records.progress import Progress
from records.registry import Link
from records.uris import find


class TeiImporter(Importer):
    """Options: "text", the id of a text to attach the file to; "productions", False to decline."""

    key = "tei"
    title = _("Import a TEI play")
    help_text = _(
        "Each file becomes a text that can be read here, with its authors and characters. "
        "If it names a performance or actors, you are offered a draft production."
    )
    accept = ".xml,.tei"
    several_files = True
    max_bytes = MOST_BYTES
    results = Link(_("See the texts"), reverse_lazy("admin:catalogue_text_changelist"))
    presets = ("text",)
    upload_template = "tei/upload.html"

    def fill(
        self, plan: Plan, uploads: Sequence[Upload], *, options: dict[str, Any], progress: Progress
    ) -> None:
        chosen = find(options["text"], Text) if options.get("text") else None
        if chosen and len(uploads) > 1:
            raise Refusal(_("A text has only one TEI file. Choose a single file to attach."))
        planner = Planner(plan, chosen=chosen, accept_productions=options.get("productions", True))
        for done, upload in enumerate(uploads):
            progress(done, len(uploads), str(_("Reading")))
            with plan.attempt(PurePath(upload.name).name):
                planner.add(upload)
