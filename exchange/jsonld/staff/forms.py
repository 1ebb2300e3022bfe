from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival
from catalogue.visibility import PUBLIC
from exchange.jsonld.write.profiles import LAPA, PROFILES
from records import registry


def _formats() -> list[tuple[str, str]]:
    """The profiles, then whatever else a list of productions can be exported as."""
    formats = {
        name: format_html(
            '{}<span class="d-block form-text mt-0">{}</span>', it.title, it.description
        )
        for name, it in PROFILES.items()
    }
    others = registry.production_exports.items()
    return [
        *formats.items(),
        *((name, str(it.label)) for name, it in others if name not in formats),
    ]


class ExportForm(forms.Form):
    festival = forms.ModelChoiceField(
        Festival.objects.order_by("-earliest", "folded"),
        label=_("What to export"),
        required=False,
        empty_label=_("The whole catalogue"),
        help_text=_("A festival or season comes with its productions and all that they refer to."),
    )
    format = forms.ChoiceField(
        label=_("Format"), choices=_formats, initial=LAPA.name, widget=forms.RadioSelect
    )
    published = forms.BooleanField(
        label=_("Only what the public may see"),
        required=False,
        help_text=_(
            "Leaves out drafts, restricted material and living people's days of birth. "
            "Tick this before you send the file outside the archive. "
            "Staff notes are never exported."
        ),
    )

    def clean(self) -> dict[str, Any] | None:
        festival = self.cleaned_data.get("festival")
        if festival and self.cleaned_data.get("published") and not PUBLIC.allows(festival):
            message = _("“%(name)s” is not public. Publish it first, or export it with the drafts.")
            self.add_error("published", message % {"name": festival})
        return self.cleaned_data
