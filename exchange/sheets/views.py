from dataclasses import asdict, replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_safe

from catalogue.models import Production
from exchange.importing import uploads_of
from exchange.models import Import, SavedMapping
from exchange.sheets.forms import ColumnsForm, ExportForm, FileForm, SavedMappingForm
from exchange.sheets.lists.resources import RESOURCES
from exchange.sheets.read.column_guessing import ColumnGuesser
from exchange.sheets.read.files.tables import Table
from exchange.sheets.read.files.workbooks import is_workbook
from exchange.sheets.read.importer import SheetImporter
from exchange.sheets.read.sheet import (
    Options,
    load_table,
    map_table,
    mapping_for,
    save_mapping,
    with_mapping,
)
from exchange.sheets.targets import CAST_SHEET
from exchange.sheets.write.cast_sheet import cast_sheet
from exchange.sheets.write.files import FORMATS, sheet_response
from exchange.views import preview
from records.decoding import repair_double_encoding
from records.errors import Refusal
from records.permissions import Right, requires
from vocab.roles import Roles


@requires(Right.EDIT)
@require_http_methods(["GET", "HEAD", "POST"])
def columns(request: HttpRequest, pk: str) -> HttpResponse:
    """The step between upload and review: say what each column holds."""
    batch = get_object_or_404(Import, pk=pk, format=SheetImporter.key)
    if batch.state != Import.State.PENDING:
        return redirect(batch)
    data, options, roles = uploads_of(batch)[0].data, Options.of(batch.options), Roles()
    context: dict[str, Any] = {"title": _("What do the columns hold?"), "batch": batch}
    try:
        table = load_table(
            data, replace(options, repair=False), ColumnGuesser(roles.wordings).weigh
        )
    except Refusal as refusal:
        table, context["failure"] = None, refusal
    file_form = context["file_form"] = FileForm(
        request.POST if "reread" in request.POST else None,
        initial=asdict(options),
        sheets=table.sheets_read + table.sheets_left if table else [],
        is_text=not is_workbook(data),
    )
    if file_form.is_valid():
        unmapped = replace(options, targets={}, commas={}, date_orders={})
        return _keep(request, batch, replace(unmapped, **file_form.cleaned_data))
    if table is None:
        return render(request, "sheets/columns.html", context)
    return _map(request, batch, table, roles, context)


def _map(
    request: HttpRequest, batch: Import, table: Table, roles: Roles, context: dict[str, Any]
) -> HttpResponse:
    options = Options.of(batch.options)
    uses_saved = "use" in request.POST or "forget" in request.POST
    saved_form = SavedMappingForm(request.POST if uses_saved else None)
    if saved_form.is_valid():
        mapping = saved_form.cleaned_data["mapping"]
        if "use" in request.POST:
            return _keep(request, batch, with_mapping(options, mapping, table.headers))
        mapping.delete()
        messages.info(request, _("The mapping “%(name)s” is forgotten.") % {"name": mapping})
        return redirect(request.path)
    if not options.targets and (mapping := mapping_for(table.headers)):
        options = with_mapping(options, mapping, table.headers)
        context["mapping"] = mapping
    damaged = table.double_encoded_example()
    sent = request.POST if request.method == "POST" and not uses_saved else None
    sent = None if "reread" in request.POST else sent
    form = ColumnsForm(sent, sheet=map_table(table, options, roles), roles=roles)
    if form.is_valid():
        options = form.options()
        if name := form.cleaned_data["save_as"]:
            save_mapping(name=name, headers=table.headers, options=options)
        _keep(request, batch, options)
        return preview(request, batch)
    context |= {
        "form": form,
        "table": table,
        "saved_form": saved_form if SavedMapping.objects.exists() else None,
        "damaged": damaged[:80],
        "mended": repair_double_encoding(damaged)[:80],
    }
    return render(request, "sheets/columns.html", context)


def _keep(request: HttpRequest, batch: Import, options: Options) -> HttpResponse:
    """Store the options, and drop the preview that was made with the old ones."""
    batch.options, batch.report = asdict(options), {}
    pending = Import.objects.filter(pk=batch.pk, state=Import.State.PENDING)
    pending.update(options=batch.options, report={})
    return redirect(request.path)


@requires(Right.READ)
@require_safe
def export(request: HttpRequest) -> HttpResponseBase:
    form = ExportForm(request.GET if "format" in request.GET else None, initial=request.GET.dict())
    if not form.is_valid():
        context = {"title": _("Export a cast sheet"), "form": form}
        return render(request, "sheets/export.html", context)
    festival, production = form.cleaned_data["festival"], form.cleaned_data["production"]
    chosen = Production.objects.presented_in(festival) if festival else Production.objects.all()
    rows = cast_sheet(
        chosen.filter(pk=production.pk) if production else chosen,
        public_only=form.cleaned_data["published"],
    )
    name = str(production or festival or _("cast sheet"))
    return sheet_response(rows, name=name, format=form.cleaned_data["format"])


@requires(Right.READ)
@require_safe
def template(request: HttpRequest, format: str) -> HttpResponseBase:
    if format not in FORMATS:
        raise Http404
    return sheet_response([CAST_SHEET], name=_("cast sheet template"), format=format)


@requires(Right.READ)
@require_safe
def export_list(request: HttpRequest, key: str, format: str) -> HttpResponseBase:
    if key not in RESOURCES or format not in FORMATS:
        raise Http404
    resource = RESOURCES[key]()
    return sheet_response(resource.rows(resource.get_queryset()), name=key, format=format)
