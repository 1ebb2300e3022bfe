"""A record's JSON-LD for staff to read, and the form that exports the catalogue."""

from copy import copy
from typing import Any

from django import forms
from django.contrib.auth.models import AnonymousUser
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from catalogue.models import Festival, Production
from catalogue.public.addresses import Gone, Moved, look_up
from catalogue.visibility import PUBLIC, Visibility
from exchange.jsonld.staff.outline import outline
from exchange.jsonld.write.facts.selection import whole_catalogue, whole_festival
from exchange.jsonld.write.graphs import as_attachment, as_bytes, export_record, graph_response
from exchange.jsonld.write.profiles import LAPA, PROFILES
from records import registry
from records.permissions import Right, requires
from records.uris import admin_path, uris_are_provisional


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


@requires(Right.READ)
@require_safe
def record(request: HttpRequest, collection: str, pk: str) -> HttpResponseBase:
    """A record's JSON-LD, to read or to download, as staff or as the public get it."""
    try:
        row = look_up(collection, pk, Visibility.of(request))
    except Moved as moved:
        return redirect("jsonld_staff:record", collection, moved.record.pk)
    except Gone as gone:
        raise Http404 from gone
    profile = PROFILES.get(request.GET.get("profile", ""), LAPA)
    can_be_public = PUBLIC.allows(row)
    public = can_be_public and "published" in request.GET
    node = export_record(row, profile=profile, public=public)
    if "download" in request.GET:
        headers = as_attachment(node["_label"], profile)
        return HttpResponse(as_bytes(node), content_type=profile.media_type, headers=headers)
    context = {
        "title": _("JSON-LD of “%(name)s”") % {"name": node["_label"]},
        "row": row,
        "label": node["_label"],
        "admin_path": admin_path(row),
        "is_festival": isinstance(row, Festival),
        "profile": profile,
        "profiles": PROFILES.values(),
        "can_be_public": can_be_public,
        "public": public,
        "outline": outline(node),
        "source": as_bytes(node).decode(),
        "provisional": uris_are_provisional(),
    }
    return render(request, "jsonld/record.html", context)


@requires(Right.READ)
@require_safe
def export(request: HttpRequest) -> HttpResponseBase:
    submitted: Any = request.GET if "format" in request.GET else None
    form = ExportForm(submitted, initial={"festival": request.GET.get("festival")})
    if form.is_valid():
        return _download(request, **form.cleaned_data)
    context = {"title": _("Export"), "form": form, "provisional": uris_are_provisional()}
    return render(request, "jsonld/export.html", context)


def _download(
    request: HttpRequest, *, festival: Festival | None, format: str, published: bool
) -> HttpResponseBase:
    if format in PROFILES:
        return graph_response(
            whole_festival(festival) if festival else whole_catalogue(),
            name=festival.name if festival else "catalogue",
            profile=PROFILES[format],
            public=published,
        )
    if published:
        # Each format leaves out what its user may not see.
        request = copy(request)
        request.user = AnonymousUser()
    productions = Visibility.of(request).all(Production)
    chosen = productions.presented_in(festival) if festival else productions
    return registry.production_exports[format].respond(request, chosen)
