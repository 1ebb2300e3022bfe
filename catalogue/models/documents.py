from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.productions import Production
from catalogue.models.shows import Show
from catalogue.models.works import Work
from programmes.models import Restricted
from records.fields import NAME_LENGTH, optional_link
from records.models import Dated
from vocab.models import TermField


class Document(Restricted, Dated):
    """A photograph, recording, review or other document about a work, production or show."""

    class Kind(models.TextChoices):
        PHOTOGRAPH = "photograph", _("photograph")
        PROMPT_BOOK = "prompt_book", _("prompt book")
        DESIGN = "design", _("design")
        REVIEW = "review", _("review")
        WEB_PAGE = "web_page", _("web page")
        AUDIO = "audio", _("audio recording")
        VIDEO = "video", _("video recording")
        OTHER = "other", _("other document")

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    kind = models.CharField(_("kind"), max_length=11, choices=Kind, default=Kind.PHOTOGRAPH)
    type = TermField(_("type"), shortlist="document_type", null=True)
    work = optional_link(Work, PROTECT, _("work"), "documents")
    production = optional_link(Production, PROTECT, _("production"), "documents")
    show = optional_link(Show, PROTECT, _("single show"), "documents")
    maker = optional_link(Agent, PROTECT, _("made or recorded by"), "documents_made")
    holder = optional_link(Agent, PROTECT, _("holder"), "documents_held")
    carrier = TermField(_("carrier"), shortlist="carrier", null=True)
    language = TermField(_("language"), shortlist="language", null=True)
    description = models.TextField(_("description"), blank=True)
    content = models.TextField(_("text of the document"), blank=True)
    file = models.FileField(_("file"), upload_to="documents", max_length=255, blank=True)
    link = models.URLField(_("link"), max_length=2000, blank=True)
    iiif_image = models.URLField(_("IIIF image service"), max_length=2000, blank=True)

    collection = "documents"

    class Meta:
        verbose_name = _("document")
        verbose_name_plural = _("documents")

    def clean(self) -> None:
        if sum(map(bool, (self.work_id, self.production_id, self.show_id))) > 1:
            raise ValidationError(_("Choose just one: the work, the production or the show."))
