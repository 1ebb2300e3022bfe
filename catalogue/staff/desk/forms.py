"""What the desk's pages and scripts send."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production
from catalogue.staff.desk.planning.productions import Layout
from catalogue.staff.desk.proposals import Addition
from catalogue.staff.desk.review import ReviewChoices
from catalogue.staff.panels import parsed, text_field
from programmes.adding import ReadUpload, read_uploads
from programmes.models import Programme
from programmes.scans import limits
from programmes.transcribing import plain_text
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


class JsonShapeField(forms.Field):
    """JSON of one shape: `[int]` is a list of numbers, `{str: str}` an object of texts."""

    def __init__(self, shape: Any) -> None:
        super().__init__(required=False, widget=forms.HiddenInput)
        self.shape = shape

    def to_python(self, value: Any) -> Any:
        if value is not None and not _has_shape(value, self.shape):
            raise forms.ValidationError(_("This was not understood. Reload the page."))
        return value


def _has_shape(value: Any, shape: Any) -> bool:
    if isinstance(shape, list):
        return isinstance(value, list) and all(_has_shape(item, shape[0]) for item in value)
    if isinstance(shape, dict):
        return isinstance(value, dict) and all(_has_shape(v, shape[str]) for v in value.values())
    return type(value) is shape


class ReviewForm(forms.Form):
    page = forms.SlugField(required=False)
    selection = JsonShapeField([int])
    year = forms.IntegerField(label=_("Year"), required=False, min_value=1000, max_value=2999)
    production = forms.SlugField(required=False)
    title = JsonShapeField(str)
    festival = forms.SlugField(required=False)
    new_festival = JsonShapeField(str)
    layout = forms.ChoiceField(required=False, choices=Layout.choices)
    additions = JsonShapeField({str: {str: str}})
    corrections = JsonShapeField({str: {str: str}})
    answers = JsonShapeField({str: str})
    keys = JsonShapeField([str])

    def choices(self, programme: Programme) -> ReviewChoices:
        values = self.cleaned_data
        page = programme.pages.filter(pk=values["page"]).first() if values["page"] else None
        if values["page"] and not page:
            raise Refusal(_("This page has been deleted. Reload the desk."))
        selection = [max(0, offset) for offset in values["selection"] or []]
        return ReviewChoices(
            page=page,
            selection=(selection[0], selection[-1]) if page and selection else None,
            year=values["year"],
            production=Production.objects.filter(pk=values["production"]).first(),
            title=values["title"] and " ".join(plain_text(values["title"]).split()),
            festival=_festival(values["festival"], new_name=values["new_festival"] or ""),
            layout=values["layout"],
            additions=[_addition(*item) for item in (values["additions"] or {}).items()],
            corrections=_corrections(values["corrections"] or {}),
            answers=values["answers"] or {},
        )


def _corrections(sent: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    return {
        key: {name: plain_text(text) for name, text in corrected.items()}
        for key, corrected in sent.items()
    }


def _festival(pk: str, *, new_name: str) -> Festival | None:
    """One that was asked for by name is made with the first production, and found thereafter."""
    if name := " ".join(plain_text(new_name).split()):
        return Festival.objects.filter(name=name).first() or Festival(name=name)
    return Festival.objects.filter(pk=pk).first()


def _addition(key: str, values: dict[str, str]) -> Addition:
    kind, page, words, offset = (values.get(n, "") for n in ("type", "page", "words", "offset"))
    return Addition(key, kind, page, words, int(offset[:9]) if offset.isdecimal() else 0)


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
