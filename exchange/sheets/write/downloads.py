"""Sheets as HTTP responses."""

from collections.abc import Iterable, Iterator, Sequence
from tempfile import TemporaryFile

from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _

from catalogue.models import Production
from catalogue.public.addresses import add_cache_headers
from catalogue.visibility import Visibility
from exchange.sheets.write.cast_sheet import cast_sheet
from exchange.sheets.write.files import CSV_TYPE, XLSX_TYPE, csv_chunks, write_xlsx
from records.transactions import consistent_read

FORMATS = ("xlsx", "csv")
Rows = Iterable[Sequence[str]]


def sheet_response(rows: Rows, *, name: str, format: str) -> HttpResponseBase:
    file_name = f"{slugify(name)[:80] or 'sheet'}.{format}"
    if format == "csv":
        disposition = content_disposition_header(True, file_name) or ""
        return StreamingHttpResponse(
            _streamed(rows), content_type=CSV_TYPE, headers={"Content-Disposition": disposition}
        )
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    with consistent_read():
        write_xlsx(rows, file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=file_name, content_type=XLSX_TYPE)


def _streamed(rows: Rows) -> Iterator[str]:
    with consistent_read():
        yield from csv_chunks(rows, mark=True)


def productions_response(
    request: HttpRequest, productions: QuerySet[Production], *, format: str
) -> HttpResponseBase:
    """The cast sheet of any productions, without what this user may not see."""
    visibility = Visibility.of(request)
    rows = cast_sheet(productions, public_only=visibility.public)
    return add_cache_headers(sheet_response(rows, name=_("cast sheet"), format=format), visibility)
