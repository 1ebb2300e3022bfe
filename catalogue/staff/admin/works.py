"""Works, and the texts that they draw on: their forms and their pages."""

from typing import Any

from django.contrib import admin
from django.db.models import OuterRef, Prefetch, QuerySet, Subquery
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.casting import next_position
from catalogue.models import Basis, Character, Credit, Text, TextLink, Work
from catalogue.staff.admin.base import NOTES, RecordAdmin, fieldset, page_of, when
from catalogue.staff.admin.base_forms import CatalogueForm, agent_field, plain_form
from catalogue.staff.admin.filters import DecadeFilter, MineFilter
from catalogue.staff.admin.shared_parts import COMMON, LANGUAGES
from records.editing.parts import Part
from vocab.roles import Roles

AUTHOR = "aut"
MOST_CREATORS = 3

OTHER_TITLES = fieldset(_("Other titles and sources"), "names", "citations", folded=True)

TextLinkForm = plain_form(TextLink, "other", "kind")


class BasisForm(CatalogueForm):
    """Also credits the author of a text that has none, to save a visit to the text's page."""

    author = agent_field(label=_("Its author"), required=False)

    lines = [("text", "author", "kind")]
    more = ["other_work"]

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

    class Meta:
        labels = {"date": _("Year of the premiere")}


class CharacterForm(CatalogueForm):
    lines = [("name", "description", "group")]
    more = ["printed"]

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


class CreatedAdmin(RecordAdmin):
    """A record that is told from others of its title by who made it."""

    def get_queryset(self, request: HttpRequest) -> Any:
        credits = Prefetch("credits", Credit.objects.select_related("agent"))
        return super().get_queryset(request).prefetch_related(credits)

    @admin.display(description=_("by"))
    def creators(self, record: Any) -> str:
        names = dict.fromkeys(credit.agent.name for credit in record.credits.all())
        return ", ".join(list(names)[:MOST_CREATORS])


@admin.register(Work)
class WorkAdmin(CreatedAdmin):
    add_title = _("New work")
    explanation = _("A director’s conception, across all its tour dates")
    empty_text = _("There is no work yet. One is made with each new production.")

    list_display = ["titled", "creators", "dates", "state", "changed"]
    list_filter = ["status", DecadeFilter, MineFilter]

    form = WorkForm
    change_form_template = "admin/catalogue/work.html"
    fieldsets = [
        fieldset(
            _("Work"),
            ("title", "title_language"),
            ("date", "printed_date"),
            "languages",
            "bases",
            anchor="about",
        ),
        OTHER_TITLES,
        NOTES,
    ]

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        productions = row.productions.select_related("festival").order_by("earliest", "pk")
        return {
            "facts": [when(row)],
            "productions": page_of(productions, request, "productions"),
            "documents": row.documents.select_related("maker").order_by("pk"),
        }


@admin.register(Text)
class TextAdmin(CreatedAdmin):
    add_title = _("New text")
    explanation = _("Plays, novels, librettos, scores and translations")
    empty_text = _(
        "There is no text yet. Add one here, name it on a production, or import a TEI play."
    )

    list_display = ["titled", "creators", "kind", "language", "dates", "state", "changed"]
    list_filter = ["status", MineFilter]
    list_select_related = ["kind", "language"]

    form = TextForm
    change_form_template = "admin/catalogue/text.html"
    fieldsets = [
        fieldset(
            _("Text"),
            ("title", "title_language"),
            ("kind", "language"),
            ("date", "printed_date"),
            "links",
            anchor="about",
        ),
        fieldset(_("Characters"), "characters", anchor="characters", folded=True),
        OTHER_TITLES,
        NOTES,
    ]

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        works = Work.objects.filter(bases__text=row).distinct().order_by("earliest", "pk")
        return {"works": page_of(works, request, "works")}
