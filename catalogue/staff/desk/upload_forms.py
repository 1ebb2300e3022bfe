"""What is sent with a programme's files."""

import json
from contextlib import suppress
from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext_lazy as _

from catalogue.staff.panels import parsed, text_field
from programmes.adding import read_uploads
from programmes.grouping import Grouping, is_system_file
from programmes.models import Programme
from programmes.scans import limits
from programmes.transcribing import plain_text
from programmes.uploads import SUFFIXES, ReadUpload
from records.errors import MEGABYTE, Refusal
from records.fields import NAME_LENGTH
from records.parsing.dates import parse_date
from vocab.fields import PickerField


def sent_files(data: Any, files: MultiValueDict[str, Any]) -> list[tuple[str, UploadedFile]]:
    """Each with the folders that it was dropped in, which a script sends. No system files."""
    uploads = files.getlist("uploads")
    folders = [""] * len(uploads)
    with suppress(ValueError, TypeError, RecursionError):
        sent = [plain_text(folder)[:NAME_LENGTH] for folder in json.loads(data.get("folders", ""))]
        folders = sent if len(sent) == len(uploads) else folders
    paths = (
        [*filter(None, folder.split("/")), file.name]
        for folder, file in zip(folders, uploads, strict=True)
    )
    return [
        ("/".join(path), file)
        for path, file in zip(paths, uploads, strict=True)
        if not any(map(is_system_file, path))
    ]


class FilesInput(forms.FileInput):
    allow_multiple_selected = True

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[UploadedFile]:
        return [file for _path, file in sent_files(data, files)] if files else []


class PageFilesField(forms.FileField):
    """Cleans to a list of uploads, each read into its pages."""

    widget = FilesInput(attrs={"accept": ",".join(SUFFIXES)})

    def clean(self, data: list[UploadedFile] | None, initial: Any = None) -> list[ReadUpload]:
        try:
            return read_uploads(data or [])
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from refusal


class PagesForm(forms.Form):
    uploads = PageFilesField(label=_("Drop PDFs or images here, or choose them"), required=False)
    manifest = forms.CharField(
        label=_("Or the address of a IIIF manifest"),
        required=False,
        widget=forms.URLInput,
        help_text=_("Your browser fetches it. Its images stay on their own server."),
    )

    limits = {
        "megabytes": limits.MAX_FILE_BYTES // MEGABYTE,
        "bytes": limits.MAX_FILE_BYTES,
        "files": settings.DATA_UPLOAD_MAX_NUMBER_FILES,
        "total_bytes": settings.DIDASCALIA_LARGEST_REQUEST,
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


class DescriptionForm(forms.Form):
    title = text_field(_("Title"), help_text=_("If empty, the name of the file."))
    kind = forms.ChoiceField(label=_("Kind"), choices=Programme.Kind.choices)
    date = text_field(
        _("Year or date"), help_text=_("Dates that are printed without a year take this one.")
    )
    shelfmark = text_field(_("Shelfmark"))

    def clean_date(self) -> str:
        return parsed(self.cleaned_data["date"], parse_date) or ""


class StartForm(PagesForm, DescriptionForm):
    """For one file, or none."""

    needs_files = False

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


class GroupingForm(DescriptionForm):
    grouping = forms.ChoiceField(choices=Grouping.choices)


class StoredProgrammeForm(forms.Form):
    programme = PickerField("programme", label=_("Find a programme"), required=False)
