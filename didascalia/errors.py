from django.http import HttpRequest, HttpResponse, HttpResponseServerError
from django.template.loader import render_to_string

from didascalia.context_processors import archive


def server_error(request: HttpRequest) -> HttpResponse:
    """In the archive's name, but with nothing from the database, which may be what failed."""
    return HttpResponseServerError(render_to_string("500.html", archive(request)))
