"""Downloads. The public gets what is published; staff get the drafts too."""

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from catalogue.models import Production, Show, Text
from catalogue.public.addresses import at_address
from catalogue.visibility import Visibility
from exchange.tei.write.documents import export_tei
from programmes.file_responses import add_sandbox_headers, stored_file_response
from records.errors import Refusal


def download(request: HttpRequest, row: Production | Show | Text) -> HttpResponseBase:
    try:
        data = export_tei(row, public=Visibility.of(request).public)
    except Refusal as refusal:
        raise Http404(str(refusal)) from refusal
    name = f"{row.production} {row}" if isinstance(row, Show) else str(row)
    response = HttpResponse(data, content_type="application/tei+xml; charset=utf-8")
    file_name = f"{slugify(name)[:80] or row.pk}.xml"
    response["Content-Disposition"] = str(content_disposition_header(True, file_name))
    return add_sandbox_headers(response)


@at_address("texts")
def original(request: HttpRequest, text: Text) -> HttpResponseBase:
    return stored_file_response(request, text.file, name=text.file_name, download=True)
