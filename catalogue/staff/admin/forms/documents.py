from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from catalogue.models import Document, Show
from catalogue.show_labels import describe_show
from catalogue.staff.admin.forms.base import CatalogueForm
from catalogue.staff.admin.forms.descriptions import COMMON, NOTES
from programmes.scans.limits import MAX_FILE_BYTES, MEGABYTE, check_size
from records.errors import Refusal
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

    class Meta(CatalogueForm.Meta):
        model = Document
        fields = [
            *("title", "kind", "production", "show", "work", "maker", "date", "printed_date"),
            *("description", "file", "link", "holder", "rights", "access"),
            *("content", "type", "carrier", "language", "iiif_image", *NOTES),
        ]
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
