"""JSON in and JSON out, for the desk's scripts."""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from records.errors import Refusal


def answers_json(view: Callable[..., Any]) -> Callable[..., HttpResponse]:
    """Send the view's dictionary. A refusal is a 422 with its message."""

    @wraps(view)
    def answer(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        try:
            reply = view(request, **kwargs)
        except Refusal as refusal:
            return JsonResponse({"error": str(refusal)}, status=422)
        return reply if isinstance(reply, HttpResponse) else JsonResponse(reply)

    return answer


def sent(request: HttpRequest) -> dict[str, Any]:
    try:
        data = json.loads(request.body)
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise Refusal(_("This was not understood. Reload the page."))
    return data
