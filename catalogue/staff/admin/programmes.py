"""Programmes, whose pages and passages are shown a few at a time."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.validators import MaxLengthValidator
from django.db.models import Q
from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Citation, Credit, Holding, Production, Subject
from catalogue.staff.admin.base import NOTES, RecordAdmin, fieldset, page_of, when
from catalogue.staff.admin.base_forms import CatalogueForm, plain_form
from catalogue.staff.admin.filters import DecadeFilter, MineFilter
from catalogue.staff.admin.shared_parts import COMMON, LANGUAGES
from programmes.models import Page, Passage, Programme
from programmes.scans.limits import LONGEST_TRANSCRIPTION
from records.editing.parts import Part

PER_PAGE = 10
_SUBJECT_LINKS: list[Any] = [Subject._meta.get_field(name) for name in Subject.TARGETS]

HoldingForm = plain_form(Holding, "holder")


class PageForm(CatalogueForm):
    lines = [("number", "transcribed"), "transcription"]

    class Meta(CatalogueForm.Meta):
        model = Page
        fields = ["number", "transcribed", "transcription"]
        labels = {"number": _("Page number as printed")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Facts are traced to their place in a transcription, so it is stored exactly.
        self.fields["transcription"].strip = False  # type: ignore[attr-defined]
        self.fields["transcription"].validators.append(MaxLengthValidator(LONGEST_TRANSCRIPTION))
        if not self.is_new:
            self.fields["number"].widget.attrs["placeholder"] = capfirst(str(self.instance))


class SubjectForm(CatalogueForm):
    about = forms.ChoiceField(
        label=_("About"),
        required=False,
        choices=[(link.name, capfirst(link.verbose_name)) for link in _SUBJECT_LINKS],
        widget=forms.Select({"data-chooses": True}),
    )

    lines = [("about", *Subject.TARGETS)]

    class Meta(CatalogueForm.Meta):
        model = Subject
        fields = Subject.TARGETS

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        linked = (name for name in Subject.TARGETS if self.initial.get(name))
        self.initial["about"] = next(linked, Subject.TARGETS[0])

    def clean(self) -> None:
        """Forget what was typed in the boxes that the choice has hidden."""
        if chosen := self.cleaned_data.get("about"):
            for name in set(Subject.TARGETS) - {chosen}:
                self.cleaned_data[name] = None
                self.errors.pop(name, None)


class PassageForm(CatalogueForm):
    parts = {
        "subjects": Part(SubjectForm, "subjects", add_label=_("Add a subject"), starts_open=True)
    }
    lines = [("kind", "language", "title"), "text"]
    more = [("first_page", "last_page", "translates")]
    is_uniform = False

    class Meta(CatalogueForm.Meta):
        model = Passage
        fields = ["kind", "language", "title", "text", "first_page", "last_page", "translates"]
        labels = {"kind": _("Kind of passage"), "title": _("Heading")}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        own = {"programme": self.root.instance.pk, "exclude": self.instance.pk}
        for name in ("first_page", "last_page", "translates"):
            self.fields[name].params = own  # type: ignore[attr-defined]

    def complete(self) -> None:
        for name in ("first_page", "last_page"):
            page = getattr(self.instance, name)
            if page and page.programme_id != self.instance.programme_id:
                self.add_error(
                    name, _("That page is not in that programme. Choose one of its own.")
                )
        if self.instance.translates_id == self.instance.pk:
            self.add_error("translates", _("A passage cannot translate itself. Choose another."))


class ProgrammeForm(CatalogueForm):
    parts = {
        **COMMON,
        "holdings": Part(HoldingForm, "holdings", add_label=_("Add a holder"), starts_open=True),
        "languages": LANGUAGES,
        "pages": Part(PageForm, "pages", add_label=_("Add a page"), per_page=PER_PAGE),
        "passages": Part(
            PassageForm,
            "passages",
            add_label=_("Add a passage"),
            help_text=_(
                "A biography, description, interview or statement, once for each language."
            ),
            per_page=PER_PAGE,
        ),
    }


@admin.register(Programme)
class ProgrammeAdmin(RecordAdmin):
    add_title = _("New programme")
    explanation = _("The printed sources, with their pages and passages")
    empty_text = _("There is no programme yet. Describe one here, then add its scans or its text.")

    list_display = ["titled", "kind", "dates", "shelfmark", "access", "state", "changed"]
    list_filter = ["status", "kind", "access", DecadeFilter, MineFilter]

    form = ProgrammeForm
    change_form_template = "admin/catalogue/programme.html"
    fieldsets = [
        fieldset(
            _("Programme"),
            ("title", "kind"),
            ("date", "printed_date", "shelfmark"),
            ("access", "rights"),
            "holdings",
            "languages",
            anchor="about",
        ),
        fieldset(_("Pages"), "pages", anchor="pages"),
        fieldset(_("Passages"), "passages", anchor="passages"),
        fieldset(
            _("More about the programme"),
            ("type", "manifest_url", "right_to_left"),
            "names",
            "citations",
            folded=True,
            description=_("Precise type, IIIF manifest, other titles, sources"),
        ),
        NOTES,
    ]

    def other_matches(self, text: str) -> Q:
        return super().other_matches(text) | Q(shelfmark__icontains=text)

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        cited, credited = (
            model.objects.filter(source=row).order_by().values("production")
            for model in (Citation, Credit)
        )
        productions = Production.objects.filter(pk__in=cited.union(credited))
        productions = productions.select_related("festival").order_by("folded", "pk")
        return {
            "facts": [row.shelfmark, when(row)],
            "productions": page_of(productions, request, "productions"),
        }
