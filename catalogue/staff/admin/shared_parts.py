"""The parts that several kinds of record have."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from catalogue.models import Citation, Classification, Identifier, Name, Venue
from catalogue.staff.admin.base_forms import SOURCE, CatalogueForm, SourcedForm
from records.editing.parts import Part
from vocab.fields import PickerField
from vocab.widgets import AuthorityWidget


class NameForm(SourcedForm):
    lines = [("name", "kind", "language")]
    more = [("printed", *SOURCE)]

    class Meta(CatalogueForm.Meta):
        model = Name
        fields = ["name", "kind", "language", "printed", *SOURCE]


class IdentifierForm(CatalogueForm):
    class Meta(CatalogueForm.Meta):
        model = Identifier
        fields = ["value", "kind"]
        widgets = {"value": AuthorityWidget()}

    def complete(self) -> None:
        if self.is_new and self.instance.value.startswith(("https://", "http://")):
            self.instance.kind = Identifier.Kind.LINK


class AgentIdentifierForm(IdentifierForm):
    class Meta(IdentifierForm.Meta):
        widgets = {"value": AuthorityWidget(ulan=True)}


class CitationForm(SourcedForm):
    lines = [SOURCE]
    more = [("rank", "vouched_by", "fact")]
    more_label = _("More")

    class Meta(CatalogueForm.Meta):
        model = Citation
        fields = [*SOURCE, "rank", "vouched_by", "fact"]
        labels = {"source": _("Source programme")}


class FactCitationForm(SourcedForm):
    lines = [SOURCE]
    more = []

    class Meta(CatalogueForm.Meta):
        model = Citation
        fields = SOURCE


class GenreForm(SourcedForm):
    term = PickerField("genre", label=_("Genre"), required=False)

    lines = [("term", "printed")]

    class Meta(CatalogueForm.Meta):
        model = Classification
        fields = ["term", "printed", *SOURCE]
        labels = {"printed": _("Genre as printed")}


class LanguageForm(GenreForm):
    term = PickerField("language", label=_("Language"), required=False)

    class Meta(GenreForm.Meta):
        labels = {"printed": _("Language as printed")}


class SurtitlesForm(LanguageForm):
    term = PickerField("language", label=_("Surtitle language"), required=False)


class VenueForm(SourcedForm):
    lines = [("place", "printed")]

    class Meta(CatalogueForm.Meta):
        model = Venue
        fields = ["place", "printed", *SOURCE]
        labels = {"place": _("Venue"), "printed": _("Venue as printed")}


def classified(form: Any, facet: str, add_label: Any, **options: Any) -> Part:
    options = {"starts_open": True, "fixed": {"facet": facet}, **options}
    return Part(form, "classifications", add_label=add_label, **options)


def sources_of(fact: str) -> Part:
    return Part(FactCitationForm, "citations", _("Source"), _("Add a source"), fixed={"fact": fact})


VENUES = Part(VenueForm, "venues", add_label=_("Add a venue"), starts_open=True)
LANGUAGES = classified(LanguageForm, Classification.Facet.LANGUAGE, _("Add a language"))
COMMON = {
    "names": Part(NameForm, "names", _("Other titles"), _("Add a title")),
    "identifiers": Part(
        IdentifierForm, "identifiers", _("Reference numbers and links"), _("Add a number or a link")
    ),
    "citations": Part(CitationForm, "citations", _("Sources"), _("Add a source")),
}
OTHER_NAMES = Part(NameForm, "names", _("Other names"), _("Add a name"))
