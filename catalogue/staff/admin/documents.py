"""Documents: their form and their pages."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Document, Show
from catalogue.public.related_documents import is_picture
from catalogue.show_labels import describe_show
from catalogue.staff.admin.base import NOTES, RecordAdmin, fieldset, when
from catalogue.staff.admin.base_forms import CatalogueForm
from catalogue.staff.admin.filters import MineFilter
from catalogue.staff.admin.shared_parts import COMMON
from programmes.scans.limits import MAX_FILE_BYTES
from records.errors import MEGABYTE, Refusal, check_size
from records.identity import is_id


class StoredFileInput(forms.ClearableFileInput):
    """Stored files have no address of their own: the document's page links to its file."""

    template_name = "admin/catalogue/file_input.html"

    def is_initial(self, value: Any) -> bool:
        return bool(value) and not isinstance(value, UploadedFile)


class DocumentForm(CatalogueForm):
    show = forms.ModelChoiceField(
        Show.objects.none(),
        required=False,
        label=capfirst(_("single show")),
        empty_label=_("The whole run"),
    )

    parts = COMMON

    class Meta:
        labels = {"work": _("Or a whole work"), "link": _("Or its address on the web")}
        widgets = {"file": StoredFileInput}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.show:
            self.initial["production"] = self.instance.show.production
        production = self.data.get("production") or self.initial.get("production") or ""
        production = getattr(production, "pk", production)
        show: Any = self.fields["show"]
        show.label_from_instance = describe_show
        if is_id(production):
            show.queryset = Show.objects.filter(production=production)
        else:
            show.help_text = _("Its shows are offered once the production is saved here.")
        self.fields["file"].help_text = (
            _("Choose the file again: browsers do not keep it.")
            if self.files
            else _("Any format, up to %(size)s MB.") % {"size": MAX_FILE_BYTES // MEGABYTE}
        )

    def clean_file(self) -> Any:
        file = self.cleaned_data["file"]
        if isinstance(file, UploadedFile):
            try:
                check_size(file.size or 0, MAX_FILE_BYTES)
            except Refusal as refusal:
                raise ValidationError(str(refusal)) from refusal
        return file

    def complete(self) -> None:
        if self.instance.show:
            self.instance.production = None


@admin.register(Document)
class DocumentAdmin(RecordAdmin):
    add_title = _("New document")
    explanation = _("Photographs, prompt books, reviews and recordings")
    empty_text = _("There is no document yet. Add a photograph, a review or a recording.")

    list_display = ["titled", "kind", "subject", "dates", "access", "state", "changed"]
    list_filter = ["status", "kind", "access", MineFilter]
    list_select_related = ["work", "production", "show__production"]

    form = DocumentForm
    change_form_template = "admin/catalogue/document.html"
    fieldsets = [
        fieldset(
            _("Document"),
            ("title", "kind"),
            ("production", "show", "work"),
            ("maker", "date", "printed_date"),
            "description",
            anchor="about",
        ),
        fieldset(
            _("File and access"),
            ("file", "link"),
            ("holder", "rights", "access"),
            anchor="file",
        ),
        fieldset(
            _("More about the document"),
            "content",
            ("type", "carrier", "language"),
            "iiif_image",
            "names",
            "citations",
            folded=True,
            description=_("Its text, precise type, carrier, IIIF image, other titles"),
        ),
        NOTES,
    ]

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {"facts": [self.subject(row), when(row)], "is_picture": is_picture(row)}

    def carried_over(self, row: Any) -> dict[str, str]:
        production = row.show.production_id if row.show else row.production_id
        values = {"production": production, "work": row.work_id, "maker": row.maker_id}
        return {name: value for name, value in {**values, "kind": row.kind}.items() if value}

    @admin.display(description=_("about"))
    def subject(self, document: Document) -> Any:
        return document.show.production if document.show else document.production or document.work
