from typing import Self

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import CASCADE, PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.festivals import Festival
from catalogue.models.productions import Production
from catalogue.models.shows import Show
from catalogue.models.works import Character, Text, Work
from programmes.models import Programme, Sourced
from records.fields import (
    NAME_LENGTH,
    WORDING_LENGTH,
    OptionalLink,
    PrintedField,
    optional_link,
    required_link,
    sparse_indexes,
)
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

    production = optional_link(Production, CASCADE, _("production"), "credits")
    work = optional_link(Work, CASCADE, _("work"), "credits", db_index=False)
    text = optional_link(Text, CASCADE, _("text"), "credits", db_index=False)
    festival = optional_link(Festival, CASCADE, _("festival or season"), "credits", db_index=False)
    programme = optional_link(Programme, CASCADE, _("programme"), "credits", db_index=False)

    position = models.PositiveIntegerField(_("order"), default=0)
    agent = required_link(Agent, PROTECT, _("name"), "credits", db_index=False)
    printed_name = PrintedField(_("name as printed"))
    role = TermField(_("role"), shortlist="role", null=True)
    printed_role = PrintedField(_("role as printed"))
    instrument = models.CharField(_("instrument or voice"), max_length=NAME_LENGTH, blank=True)
    character = models.CharField(_("character"), max_length=NAME_LENGTH, blank=True)
    character_description = models.CharField(
        _("description of the character"), max_length=WORDING_LENGTH, blank=True
    )
    text_character = optional_link(
        Character, PROTECT, _("character in the text"), "credits", db_index=False
    )
    group = models.CharField(_("group heading"), max_length=NAME_LENGTH, blank=True)
    assists = optional_link(Agent, PROTECT, _("assists"), "assisted_in", db_index=False)
    note = models.CharField(_("note"), max_length=WORDING_LENGTH, blank=True)

    show = optional_link(Show, CASCADE, _("for one show"), "cast_changes", db_index=False)
    change = models.CharField(_("kind of change"), max_length=8, choices=Change, blank=True)
    # The billed credit that is replaced, or absent.
    replaces: "OptionalLink[Credit]" = optional_link(
        "self", PROTECT, _("instead of"), "replacements", db_index=False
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
        part = self.character or self.instrument or self.printed_role or self.role
        return f"{self.agent} ({part})" if part else str(self.agent)

    def clean(self) -> None:
        super().clean()
        if bool(self.show_id) != bool(self.change) or (self.show_id and not self.production_id):
            raise ValidationError(_("A cast change needs its show and its kind."))
        if bool(self.replaces_id) != (self.change in (self.Change.REPLACES, self.Change.ABSENT)):
            raise ValidationError(
                _("Name the credit that is replaced or absent, and only for those changes.")
            )
