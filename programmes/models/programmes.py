from typing import Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH
from records.models import Dated, Record, RecordQuerySet
from records.permissions import AnyUser, Right, can
from vocab.models import TermField


class Access(models.TextChoices):
    OPEN = "open", _("open")
    DESCRIPTION = "description", _("description only")
    STAFF = "staff", _("staff only")


class RestrictedQuerySet(RecordQuerySet):
    def public(self) -> Self:
        return self.published().exclude(access=Access.STAFF)

    def open(self) -> Self:
        return self.published().filter(access=Access.OPEN)


class Restricted(Record):
    """A record whose content is often in copyright, so that publishing it is not enough."""

    rights = models.CharField(_("rights"), max_length=NAME_LENGTH, blank=True)
    access = models.CharField(
        _("access"),
        max_length=11,
        choices=Access,
        default=Access.DESCRIPTION,
        help_text=_("The public sees scans, files and texts only where access is open."),
    )

    objects = RestrictedQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        abstract = True

    @property
    def is_public(self) -> bool:
        return self.is_published and self.access != Access.STAFF

    @property
    def is_open(self) -> bool:
        return self.is_published and self.access == Access.OPEN

    def shows_content_to(self, user: AnyUser) -> bool:
        return self.is_open or can(user, Right.READ)


class Programme(Restricted, Dated):
    class Kind(models.TextChoices):
        SHOW = "show", _("show programme")
        GENERAL = "general", _("general programme")
        SEASON = "season", _("season programme")
        PLAYBILL = "playbill", _("playbill")

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    kind = models.CharField(_("kind"), max_length=8, choices=Kind, default=Kind.SHOW)
    type = TermField(_("type"), shortlist="programme_type", null=True)
    shelfmark = models.CharField(_("shelfmark"), max_length=NAME_LENGTH, blank=True)
    manifest_url = models.URLField(_("IIIF manifest"), max_length=2000, blank=True)
    right_to_left = models.BooleanField(_("pages run from right to left"), default=False)

    collection = "programmes"

    class Meta:
        verbose_name = _("programme")
        verbose_name_plural = _("programmes")
