"""Import JSON-LD files: read them into drafts, then plan each kind after those it refers to."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext_lazy as _

from catalogue import models as m
from catalogue.intake.agents import AgentMatcher
from exchange.importers import Importer, Upload
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.files import MOST_BYTES, read_files
from exchange.jsonld.read.planning.credits import link_characters, split_names
from exchange.jsonld.read.planning.parts import drop_inherited, give_main_sets, plan_parts
from exchange.jsonld.read.planning.records import RecordPlanner
from exchange.jsonld.read.planning.rows import RowPlanner
from programmes.models import Page, Passage, Programme
from records.models import Record
from records.plans import Plan
from records.progress import Progress
from records.relations import Kind

ORDER: tuple[Kind, ...] = (
    *(m.Agent, m.Place, Programme, Page, m.Text, m.Character, m.Work, m.Festival, m.Production),
    *(Passage, m.ShowSet, m.Price, m.Venue, m.Show, m.Document, m.Credit),
    *(m.Name, m.Identifier, m.Classification, m.Citation, m.Basis, m.TextLink, m.TextUsed),
    *(m.Presentation, m.Holding, m.Subject),
)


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
        _plan_drafts(plan, read_files(plan, uploads, progress=progress), progress=progress)


def _plan_drafts(plan: Plan, directory: Directory, *, progress: Progress) -> None:
    matcher = AgentMatcher(plan)
    rows = RowPlanner(matcher)
    split_names(directory, matcher)
    for done, model in enumerate(ORDER):
        progress(done, len(ORDER), str(_("Comparing with the catalogue")))
        drafts = directory.drafts[model]
        if issubclass(model, Record):
            RecordPlanner(model, directory, rows).plan_all()
        elif model is m.Credit:
            link_characters(drafts)
            plan_parts(model, [draft for draft in drafts if "show" not in draft.values], rows)
            plan_parts(model, [draft for draft in drafts if "show" in draft.values], rows)
        else:
            if model is m.Show:
                give_main_sets(directory, rows)
                drop_inherited(directory)
            plan_parts(model, drafts, rows)
    for passage in directory.drafts[Passage]:
        original = passage.values.get("translates")
        if passage.row and original and original.row:
            rows.update(passage, {"translates": original.row})
