"""Import TEI files one by one."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from catalogue.intake.agents import AgentMatcher
from catalogue.intake.evidence import stored_at
from catalogue.models import Production, Show, Text
from catalogue.tei.parsing import MOST_BYTES
from exchange.importers import Importer, Upload
from exchange.tei.read.planning.productions import ProductionPlanner
from exchange.tei.read.planning.texts import Characters, identify, plan_characters, plan_text
from exchange.tei.read.play import PlayFile
from records.errors import Refusal
from records.plans import Plan
from records.progress import Progress
from records.registry import Link
from records.uris import find
from vocab.roles import Roles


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


class Planner:
    """`chosen` is the text to attach the file to, where the archivist has named one."""

    def __init__(self, plan: Plan, *, chosen: Text | None, accept_productions: bool) -> None:
        self.plan, self.chosen, self.accept_productions = plan, chosen, accept_productions
        self.matcher, self.roles = AgentMatcher(plan), Roles()
        # The file that has given each checksum, and each stored text, so far.
        self._seen: dict[str, str] = {}

    def add(self, upload: Upload) -> None:
        """Raises Refusal."""
        play = PlayFile(upload, self.roles)
        for warning in play.document.warnings:
            self.plan.warn(warning, place=play.name)
        self._report(play)
        if play.checksum in self._seen:
            message = _("This is the same file as %(other)s, and is passed over.")
            self.plan.remark(message % {"other": self._seen[play.checksum]}, place=play.name)
        elif not self._is_own_production(play):
            self._plan(play)
            self._seen[play.checksum] = play.name

    def _plan(self, play: PlayFile) -> None:
        text, takes_file = identify(play, self.matcher, chosen=self.chosen)
        if text and text.pk in self._seen:
            message = _("%(other)s is of the same text. Import the two files one after the other.")
            raise Refusal(message % {"other": self._seen[text.pk]})
        if text and not takes_file:
            characters = [self.plan.match(one) for one in self.plan.match(text).characters.all()]
            message = _("“%(title)s” is in the catalogue, and is left as it is.")
            self.plan.remark(message % {"title": text}, place=play.name)
        else:
            text = plan_text(play, text, self.matcher, self.roles)
            characters = plan_characters(play, text, self.plan)
        productions = ProductionPlanner(play, text, Characters(characters), self.matcher)
        productions.propose(accept=self.accept_productions and takes_file)
        if takes_file:
            self._seen[text.pk] = play.name

    def _is_own_production(self, play: PlayFile) -> bool:
        row = stored_at(play.uri, Production) or stored_at(play.uri, Show)
        if row is None or self.chosen:
            return False
        self.plan.match(row)
        message = _(
            "This file was exported from a production of this catalogue, which is left as it is."
        )
        self.plan.remark(message, place=play.name)
        return True

    def _report(self, play: PlayFile) -> None:
        tags = ("castList", "castGroup", "castItem", "role", "actor", "sp", "stage")
        counts = {tag: sum(1 for _one in play.document.text.iter(tag)) for tag in tags}
        message = _(
            "Cast items: %(castItem)d (lists: %(castList)d, groups: %(castGroup)d, "
            "roles: %(role)d, actors: %(actor)d). Characters: %(characters)d. "
            "Speeches: %(sp)d. Stage directions: %(stage)d."
        )
        self.plan.remark(message % {**counts, "characters": len(play.characters)}, place=play.name)
        if empty := sum(1 for part in play.parts if not (part.name or part.entry.actors)):
            message = _("Cast items that name nobody, and so give no character: %(count)d.")
            self.plan.remark(message % {"count": empty}, place=play.name)
        if not counts["castItem"]:
            message = _("The file has no cast list. Add the characters on the text’s page.")
            self.plan.warn(message, place=play.name)
