"""Terms, wordings, and what the vocabularies last said of them."""

from typing import Any, Self

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import PROTECT
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH, FoldedField, OptionalLink, optional_link
from records.models import Tracked, TrackedQuerySet
from records.parsing.folding import fold
from vocab.uris import AAT, RELATORS

SUBTITLES = "300312006"


class Scheme(models.TextChoices):
    AAT = "aat", _("Getty AAT")
    RELATOR = "relator", _("LoC relator")
    LOCAL = "local", _("local term")
    # From a SKOS file. Its code is its whole URI.
    OTHER = "other", _("other vocabulary")


STEMS = {Scheme.AAT.value: AAT, Scheme.RELATOR.value: RELATORS, Scheme.OTHER.value: ""}


def label_among(english: str, french: str) -> str:
    """The label in the active language, or else in the other."""
    if (get_language() or "").startswith("fr"):
        return french or english
    return english or french


class TermQuerySet(TrackedQuerySet):
    def relators(self) -> Self:
        return self.filter(scheme=Scheme.RELATOR)

    def aat(self) -> Self:
        return self.filter(scheme=Scheme.AAT)

    def shortlisted(self, shortlist: str) -> Self:
        return self.filter(shortlists__regex=rf"(^| ){shortlist}( |$)")

    def currencies(self) -> dict[str, "Term"]:
        terms: Any = self.shortlisted("currency")
        return {term.tag: term for term in terms if term.tag}

    def subtitle_kind(self) -> Self:
        return self.aat().filter(code=SUBTITLES)


class Term(Tracked):
    """An AAT concept, a relator, or a local concept under a broader standard one."""

    scheme = models.CharField(_("vocabulary"), max_length=7, choices=Scheme, default=Scheme.LOCAL)
    code = models.CharField(_("code"), max_length=NAME_LENGTH, blank=True)
    label_en = models.CharField(_("English label"), max_length=NAME_LENGTH, blank=True)
    label_fr = models.CharField(_("French label"), max_length=NAME_LENGTH, blank=True)
    qualifier = models.CharField(_("qualifier"), max_length=NAME_LENGTH, blank=True)
    variants = models.TextField(_("variants"), blank=True, help_text=_("One on each line."))
    scope_note = models.TextField(_("scope note"), blank=True)
    tag = models.CharField(_("language or currency code"), max_length=32, blank=True)
    broader: "OptionalLink[Term]" = optional_link("self", PROTECT, _("broader term"), "narrower")
    deprecated = models.BooleanField(_("deprecated"), default=False)
    replaced_by: "OptionalLink[Term]" = optional_link("self", PROTECT, _("replaced by"), "+")
    # Names of shortlists, one space apart.
    shortlists = models.CharField(_("offered first for"), max_length=200, blank=True, db_index=True)
    # Each label, variant and code, folded, with a line break on either side.
    folded = models.TextField(editable=False)
    # The relator code that a role counts as: its own, or that of its broader term.
    relator = models.CharField(max_length=NAME_LENGTH, blank=True, editable=False)

    objects = TermQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        verbose_name = _("term")
        verbose_name_plural = _("terms")
        constraints = [models.UniqueConstraint(fields=["scheme", "code"], name="one_term_a_code")]

    def __str__(self) -> str:
        return self.label

    @property
    def label(self) -> str:
        return label_among(self.label_en, self.label_fr)

    @property
    def uri(self) -> str:
        return STEMS.get(self.scheme, f"{settings.DIDASCALIA_BASE_URL}/concepts/") + self.code

    def clean(self) -> None:
        if not (self.label_en.strip() or self.label_fr.strip()):
            raise ValidationError(_("Give the term a label, in English or in French."))
        if not self.code and self.scheme != Scheme.LOCAL:
            raise ValidationError(_("Give the code that the term has in its vocabulary."))

    def derive(self) -> None:
        self.code = self.code or self.pk
        names = [self.label_en, self.label_fr, *self.variants.splitlines(), self.code, self.tag]
        self.folded = "\n".join(["", *dict.fromkeys(filter(None, map(fold, names))), ""])
        self.relator = self._relator()

    def _relator(self) -> str:
        if self.scheme == Scheme.RELATOR:
            return self.code
        try:
            broader = self.broader
        except Term.DoesNotExist:  # Validation reports it.
            return ""
        return broader.code if broader and broader.scheme == Scheme.RELATOR else ""

    @property
    def role_uris(self) -> str:
        """Its URI and that of its relator, one space apart, as a TEI attribute lists them."""
        return f"{self.uri} {self.relator_uri}".strip()

    @property
    def relator_uri(self) -> str:
        """For a job under a relator, what exports give beside its own URI."""
        return RELATORS + self.relator if self.relator and self.scheme != Scheme.RELATOR else ""


class TermField(models.ForeignKey):
    """An optional link to a term. Its picker offers the field's `shortlist` first."""

    def __init__(self, label: Any = None, *, shortlist: str = "", **options: Any) -> None:
        self.shortlist = shortlist
        link = {"to": Term, "on_delete": models.PROTECT, "related_name": "+", "blank": True}
        super().__init__(**{"verbose_name": label, **link, **options})

    def deconstruct(self) -> Any:
        name, _path, args, kwargs = super().deconstruct()
        return name, "django.db.models.ForeignKey", args, kwargs


class Wording(Tracked):
    """A printed phrase and the role that it means."""

    phrase = models.CharField(_("phrase"), max_length=NAME_LENGTH)
    language = models.CharField(_("language code"), max_length=8, blank=True)
    role = optional_link(Term, PROTECT, _("role"), "+")
    runners_up = models.CharField(
        _("other roles to suggest"),
        max_length=200,
        blank=True,
        help_text=_("Relator codes, one space apart."),
    )
    folded = FoldedField(unique=True)

    class Meta:
        verbose_name = _("wording")
        verbose_name_plural = _("wordings")

    def __str__(self) -> str:
        return self.phrase

    def derive(self) -> None:
        self.folded = fold(self.phrase)[:NAME_LENGTH]


class Supplied(models.Model):
    """What the bundle or a loaded file last said of a term or a wording.

    A value that differs from it was edited by staff, and an entry with no term was deleted by
    them: the next load leaves both alone.
    """

    key = models.CharField(primary_key=True, max_length=NAME_LENGTH)
    values = models.JSONField(default=dict)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.key
