"""Works, and the texts that they draw on."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery
from django.utils.translation import gettext_lazy as _

from catalogue.casting import next_position
from catalogue.models import Basis, Character, Credit, Text, TextLink, Work
from catalogue.staff.admin.forms.base import CatalogueForm, agent_field
from catalogue.staff.admin.forms.descriptions import COMMON, LANGUAGES, NOTES
from records.editing.parts import Part
from vocab.roles import Roles

AUTHOR = "aut"


class BasisForm(CatalogueForm):
    """Also credits the author of a text that has none, to save a visit to the text's page."""

    author = agent_field(label=_("Its author"), required=False)

    lines = [("text", "author", "kind")]
    more = ["other_work"]
    more_label = _("More")

    class Meta(CatalogueForm.Meta):
        model = Basis
        fields = ["text", "kind", "other_work"]
        labels = {
            "text": _("Text that it draws on"),
            "other_work": _("Or another work that it draws on"),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if name := getattr(self.instance, "author_name", None):
            self.fields["author"].label = _("A further author")
            self.fields["text"].help_text = _("by %(author)s") % {"author": name}

    @classmethod
    def annotate(cls, rows: QuerySet[Any]) -> QuerySet[Any]:
        authors = Credit.objects.filter(text=OuterRef("text"), role__code=AUTHOR)
        return rows.annotate(author_name=Subquery(authors.values("agent__name")[:1]))

    def complete(self) -> None:
        author, text = self.cleaned_data["author"], self.instance.text
        if text and self.is_new and self._is_known(text):
            self.add_error("text", _("The work already draws on this text. Remove this line."))
        elif author and not text:
            self.add_error("text", _("Name the text that this author wrote."))
        elif author and not text.credits.filter(agent=author, role__code=AUTHOR).exists():
            role = Roles().by_code(AUTHOR)
            credit = Credit(text=text, agent=author, role=role, position=next_position(text))
            self.new_record(credit, text.pk, author.pk)

    def _is_known(self, text: Text) -> bool:
        """The rows of a work that has only just been picked are not on the page."""
        work = self.instance.work_id
        shown = work in (self.root.instance.pk, self.root.stored.get("work_id"))
        return not shown and Basis.objects.filter(work=work, text=text.pk).exists()


def bases(path: str) -> Part:
    return Part(BasisForm, path, add_label=_("Add a text or a work"), starts_open=True)


class WorkForm(CatalogueForm):
    parts = {**COMMON, "languages": LANGUAGES, "bases": bases("bases")}

    class Meta(CatalogueForm.Meta):
        model = Work
        fields = ["title", "title_language", "date", "printed_date", *NOTES]
        labels = {"date": _("Year of the premiere")}


class TextLinkForm(CatalogueForm):
    class Meta(CatalogueForm.Meta):
        model = TextLink
        fields = ["other", "kind"]


class CharacterForm(CatalogueForm):
    lines = [("name", "description", "group")]
    more = ["printed"]
    more_label = _("More")

    class Meta(CatalogueForm.Meta):
        model = Character
        fields = ["name", "description", "group", "printed"]


class TextForm(CatalogueForm):
    parts = {
        **COMMON,
        "links": Part(
            TextLinkForm, "links", _("Texts that it incorporates or translates"), _("Add a text")
        ),
        "characters": Part(
            CharacterForm, "characters", add_label=_("Add a character"), per_page=50
        ),
    }

    class Meta(CatalogueForm.Meta):
        model = Text
        fields = ["title", "title_language", "kind", "language", "date", "printed_date", *NOTES]
