from django.http import HttpRequest, HttpResponse, HttpResponseServerError
from django.template import TemplateDoesNotExist
from django.template.loader import render_to_string
from django.views import defaults

from didascalia.context_processors import archive


def server_error(request: HttpRequest) -> HttpResponse:
    """In the archive's name, but with nothing from the database, which may be what failed."""
    try:
        return HttpResponseServerError(render_to_string("500.html", archive(request)))
    except TemplateDoesNotExist:
        return defaults.server_error(request)
