"""What the desk's pages and scripts send."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from catalogue.models import Production
from catalogue.staff.desk.review_forms import JsonShapeField
from catalogue.staff.panels import parsed, text_field
from programmes.adding import ReadUpload, read_uploads
from programmes.models import Programme
from programmes.scans import limits
from records.errors import MEGABYTE, Refusal
from records.parsing.dates import parse_date
from vocab.fields import PickerField


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class PageFilesField(forms.FileField):
    """Cleans to a list of uploads, each read into its pages."""

    widget = FilesInput(attrs={"accept": ".pdf,.jpg,.jpeg,.png,.tif,.tiff,.json,.jsonld"})

    def clean(self, data: list[UploadedFile] | None, initial: Any = None) -> list[ReadUpload]:
        try:
            return read_uploads(data or [])
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class PagesForm(forms.Form):
    uploads = PageFilesField(label=_("Drop a PDF or images here, or choose them"), required=False)
    manifest = forms.CharField(
        label=_("Or the address of a IIIF manifest"),
        required=False,
        widget=forms.URLInput,
        help_text=_("Your browser fetches it. Its images stay on their own server."),
    )
    read_scans = forms.BooleanField(
        label=_("Read the text of scans that have none"), required=False, initial=True
    )

    limits = {
        "megabytes": limits.MAX_FILE_BYTES // MEGABYTE,
        "bytes": limits.MAX_FILE_BYTES,
        "pages": limits.MAX_PAGES,
        "megapixels": limits.MAX_PIXELS // 1_000_000,
    }
    needs_files = True

    def clean(self) -> None:
        if self.cleaned_data.get("uploads") == [] and self.cleaned_data.get("manifest"):
            message = _("The manifest was not fetched. Download it, then choose the file.")
            self.add_error("manifest", message)
        elif self.cleaned_data.get("uploads") == [] and self.needs_files:
            self.add_error("uploads", _("Choose a file first."))


class StartForm(PagesForm):
    title = text_field(_("Title"), help_text=_("If empty, the name of the file."))
    kind = forms.ChoiceField(label=_("Kind"), choices=Programme.Kind.choices)
    date = text_field(
        _("Year or date"), help_text=_("Dates that are printed without a year take this one.")
    )
    shelfmark = text_field(_("Shelfmark"))

    needs_files = False

    def clean_date(self) -> str:
        return parsed(self.cleaned_data["date"], parse_date) or ""

    def clean(self) -> None:
        super().clean()
        values = self.cleaned_data
        if values.get("uploads") == [] and values.get("title") == "" and not self.errors:
            self.add_error("uploads", _("Choose a file, or give a title to begin without one."))

    def programme(self) -> Programme:
        values = self.cleaned_data
        return Programme(
            title=values["title"] or values["uploads"][0].title,
            **{name: values[name] for name in ("kind", "date", "shelfmark")},
        )


class StoredProgrammeForm(forms.Form):
    programme = PickerField("programme", label=_("Find a programme"), required=False)


class TranscriptionForm(forms.Form):
    text = JsonShapeField(str)
    seen = JsonShapeField(str)
    checked = JsonShapeField(bool)


class PassageForm(forms.Form):
    text = forms.CharField(label=_("Text"), widget=forms.Textarea(attrs={"rows": 7}))
    kind = PickerField("passage_type", label=_("Kind"), required=False)
    title = text_field(_("Title"))
    language = PickerField("language", label=_("Language"), required=False)
    agent = PickerField("agent", label=_("About this person or group"), required=False)
    production = forms.ModelChoiceField(Production.objects.all(), required=False)
