from typing import Self

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.festivals import Festival
from catalogue.models.productions import Production
from catalogue.models.shows import Show
from catalogue.models.texts import Character, Text
from catalogue.models.works import Work
from programmes.models import Programme, Sourced
from records.fields import NAME_LENGTH, WORDING_LENGTH, PrintedField, sparse_indexes
from records.models import TrackedQuerySet
from vocab.models import TermField


class CreditQuerySet(TrackedQuerySet):
    def billed(self) -> Self:
        """The credits of the whole run, without the cast changes of single shows."""
        return self.filter(show__isnull=True)

    def cast_changes(self) -> Self:
        return self.filter(show__isnull=False)


class Credit(Sourced):
    """One agent in one role, on a production, work, text, festival or programme.

    With a `show`, it is a change to the production's cast for that show.
    """

    class Change(models.TextChoices):
        REPLACES = "replaces", _("replaces")
        JOINS = "joins", _("joins")
        ABSENT = "absent", _("is absent")

    production = models.ForeignKey(
        Production,
        models.CASCADE,
        verbose_name=_("production"),
        related_name="credits",
        null=True,
        blank=True,
    )
    work = models.ForeignKey(
        Work,
        models.CASCADE,
        verbose_name=_("work"),
        related_name="credits",
        db_index=False,
        null=True,
        blank=True,
    )
    text = models.ForeignKey(
        Text,
        models.CASCADE,
        verbose_name=_("text"),
        related_name="credits",
        db_index=False,
        null=True,
        blank=True,
    )
    festival = models.ForeignKey(
        Festival,
        models.CASCADE,
        verbose_name=_("festival or season"),
        related_name="credits",
        db_index=False,
        null=True,
        blank=True,
    )
    programme = models.ForeignKey(
        Programme,
        models.CASCADE,
        verbose_name=_("programme"),
        related_name="credits",
        db_index=False,
        null=True,
        blank=True,
    )

    position = models.PositiveIntegerField(_("order"), default=0)
    agent = models.ForeignKey(
        Agent, models.PROTECT, verbose_name=_("name"), related_name="credits", db_index=False
    )
    printed_name = PrintedField(_("name as printed"))
    role = TermField(_("role"), shortlist="role", null=True)
    printed_role = PrintedField(_("role as printed"))
    character = models.CharField(_("character"), max_length=NAME_LENGTH, blank=True)
    character_description = models.CharField(
        _("description of the character"), max_length=WORDING_LENGTH, blank=True
    )
    text_character = models.ForeignKey(
        Character,
        models.PROTECT,
        verbose_name=_("character in the text"),
        related_name="credits",
        db_index=False,
        null=True,
        blank=True,
    )
    group = models.CharField(_("group heading"), max_length=NAME_LENGTH, blank=True)
    assists = models.ForeignKey(
        Agent,
        models.PROTECT,
        verbose_name=_("assists"),
        related_name="assisted_in",
        db_index=False,
        null=True,
        blank=True,
    )
    note = models.CharField(_("note"), max_length=WORDING_LENGTH, blank=True)

    show = models.ForeignKey(
        Show,
        models.CASCADE,
        verbose_name=_("for one show"),
        related_name="cast_changes",
        db_index=False,
        null=True,
        blank=True,
    )
    change = models.CharField(_("kind of change"), max_length=8, choices=Change, blank=True)
    # The billed credit that is replaced, or absent.
    replaces = models.ForeignKey(
        "self",
        models.PROTECT,
        verbose_name=_("instead of"),
        related_name="replacements",
        db_index=False,
        null=True,
        blank=True,
    )

    objects = CreditQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        verbose_name = _("credit")
        verbose_name_plural = _("credits")
        ordering = ["position", "id"]
        indexes = [
            models.Index(fields=["agent", "production"], name="credit_career"),
            *Sourced.Meta.indexes,
            *sparse_indexes("work", "text", "festival", "programme", "text_character"),
            *sparse_indexes("assists", "show", "replaces"),
        ]

    def __str__(self) -> str:
        part = self.character or self.printed_role or self.role
        return f"{self.agent} ({part})" if part else str(self.agent)

    def clean(self) -> None:
        super().clean()
        if bool(self.show_id) != bool(self.change) or (self.show_id and not self.production_id):
            raise ValidationError(_("A cast change needs its show and its kind."))
        if bool(self.replaces_id) != (self.change in (self.Change.REPLACES, self.Change.ABSENT)):
            raise ValidationError(
                _("Name the credit that is replaced or absent, and only for those changes.")
            )
